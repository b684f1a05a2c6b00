package dev.faketenant.directory;

import java.util.Map;
import java.util.Set;

/** Properties that Microsoft Graph has and the schema lacks: they get 501, not "no such thing". */
public final class Unimplemented {
  private static final Map<Kind, Set<String>> PROPERTIES =
      Map.of(
          Kind.USER,
          names(
              """
              aboutMe authorizationInfo birthday customSecurityAttributes employeeLeaveDateTime
              employeeOrgData externalUserState externalUserStateChangeDateTime hireDate identities
              imAddresses interests isManagementRestricted isResourceAccount lastPasswordChangeDateTime
              licenseAssignmentStates mailboxSettings mySite onPremisesDomainName
              onPremisesExtensionAttributes onPremisesSamAccountName onPremisesUserPrincipalName
              pastProjects preferredDataLocation preferredName responsibilities schools
              securityIdentifier serviceProvisioningErrors signInActivity skills"""),
          Kind.GROUP,
          names(
              """
              allowExternalSenders assignedLabels assignedLicenses autoSubscribeNewMembers
              hasMembersWithLicenseErrors hideFromAddressLists hideFromOutlookClients isArchived
              isManagementRestricted isSubscribedByMail licenseProcessingState
              serviceProvisioningErrors uniqueName unseenCount"""),
          Kind.APPLICATION,
          names(
              """
              applicationTemplateId authenticationBehaviors certification defaultRedirectUri
              disabledByMicrosoftStatus logo nativeAuthenticationApisEnabled
              requestSignatureVerification serviceManagementReference
              servicePrincipalLockConfiguration verifiedPublisher web.redirectUriSettings"""),
          Kind.SERVICE_PRINCIPAL,
          names(
              """
              appDescription applicationTemplateId customSecurityAttributes disabledByMicrosoftStatus
              info resourceSpecificApplicationPermissions samlSingleSignOnSettings verifiedPublisher"""),
          Kind.ROLE_ASSIGNMENT,
          names("appScopeId condition principalOrganizationId"));

  private Unimplemented() {}

  /** The refusal for a property name that the schema does not have. */
  public static Refusal propertyRefusal(Kind kind, Dialect dialect, String name) {
    return dialect == Dialect.MS_GRAPH
            && PROPERTIES.getOrDefault(kind, Set.of()).contains(Names.fold(name))
        ? Condition.NOT_IMPLEMENTED.refusal("the property '" + name + "' of " + kind.setName())
        : Condition.PROPERTY_UNKNOWN.refusal(name);
  }

  /** The words of a text, in lower case. */
  public static Set<String> names(String words) {
    return Set.of(Names.fold(words).strip().split("\\s+"));
  }
}
