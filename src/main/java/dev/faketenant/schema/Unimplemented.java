package dev.faketenant.schema;

import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.text.Names;
import java.util.Map;
import java.util.Set;

/** Properties that Microsoft Graph has and the schema lacks: they get 501, not "no such thing". */
public final class Unimplemented {
  private static final Map<Kind, Set<String>> PROPERTIES =
      Map.of(
          Kind.USER,
          Names.setOf(
              """
              aboutMe authorizationInfo birthday customSecurityAttributes employeeLeaveDateTime
              employeeOrgData externalUserState externalUserStateChangeDateTime hireDate identities
              imAddresses interests isManagementRestricted isResourceAccount lastPasswordChangeDateTime
              licenseAssignmentStates mailboxSettings mySite onPremisesDomainName
              onPremisesExtensionAttributes onPremisesSamAccountName onPremisesUserPrincipalName
              pastProjects preferredDataLocation preferredName responsibilities schools
              securityIdentifier serviceProvisioningErrors signInActivity skills"""),
          Kind.GROUP,
          Names.setOf(
              """
              allowExternalSenders assignedLabels assignedLicenses autoSubscribeNewMembers
              hasMembersWithLicenseErrors hideFromAddressLists hideFromOutlookClients isArchived
              isManagementRestricted isSubscribedByMail licenseProcessingState
              serviceProvisioningErrors uniqueName unseenCount"""),
          Kind.APPLICATION,
          Names.setOf(
              """
              applicationTemplateId authenticationBehaviors certification defaultRedirectUri
              disabledByMicrosoftStatus logo nativeAuthenticationApisEnabled
              requestSignatureVerification serviceManagementReference
              servicePrincipalLockConfiguration verifiedPublisher web.redirectUriSettings"""),
          Kind.SERVICE_PRINCIPAL,
          Names.setOf(
              """
              appDescription applicationTemplateId customSecurityAttributes disabledByMicrosoftStatus
              info resourceSpecificApplicationPermissions samlSingleSignOnSettings verifiedPublisher"""),
          Kind.ROLE_ASSIGNMENT,
          Names.setOf("appScopeId failure principalOrganizationId"));

  private Unimplemented() {}

  /** The refusal for a property name that the schema does not have. */
  public static Refusal propertyRefusal(Kind kind, Dialect dialect, String name) {
    return dialect == Dialect.MS_GRAPH
            && PROPERTIES.getOrDefault(kind, Set.of()).contains(Names.fold(name))
        ? Failure.NOT_IMPLEMENTED.refusal("the property '" + name + "' of " + kind.setName())
        : Failure.PROPERTY_UNKNOWN.refusal(name);
  }
}
