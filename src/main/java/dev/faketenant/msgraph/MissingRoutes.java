package dev.faketenant.msgraph;

import dev.faketenant.schema.Kind;
import dev.faketenant.text.Names;
import java.util.List;
import java.util.Set;

/** Routes that Microsoft Graph has and this server does not. They are answered by 501. */
final class MissingRoutes {
  private static final Set<String> SETS =
      Names.setOf(
          """
          $metadata admin agreementAcceptances agreements appCatalogs applicationTemplates auditLogs
          authenticationMethodConfigurations authenticationMethodsPolicy
          certificateBasedAuthConfiguration chats communications compliance connections contracts copilot
          dataPolicyOperations deviceAppManagement deviceManagement devices domainDnsRecords drive drives
          education employeeExperience external filterOperators functions groupLifecyclePolicies
          groupSettings groupSettingTemplates identity identityGovernance identityProtection
          identityProviders informationProtection invitations oauth2PermissionGrants permissionGrants
          places planner policies print privacy reports schemaExtensions scopedRoleMemberships search
          security shares sites solutions storage subscribedSkus subscriptions teams teamsTemplates
          teamwork tenantRelationships""");
  private static final Set<String> ON_SETS =
      Names.setOf("delta getAvailableExtensionProperties getByIds validateProperties");
  private static final Set<String> ON_OBJECTS =
      Names.setOf(
          """
          acceptedSenders activities addFavorite addKey addTokenSigningCertificate adhocCalls
          agreementAcceptances appManagementPolicies assignLicense authentication branding calendar
          calendarGroups calendars calendarView certificateBasedAuthConfiguration changePassword chats
          checkGrantedPermissionsForApp claimsMappingPolicies cloudClipboard contactFolders contacts
          conversations createdObjects createdOnBehalfOf dataSecurityAndGovernance
          delegatedPermissionClassifications deviceManagementTroubleshootingEvents directReports
          domainNameReferences drive drives employeeExperience endpoints events exportPersonalData
          extensionProperties extensions federatedIdentityCredentials federationConfiguration
          findMeetingTimes followedSites forceDelete getMailTips groupLifecyclePolicies
          homeRealmDiscoveryPolicies inferenceClassification insights joinedTeams licenseDetails logo
          mailboxSettings mailFolders managedAppRegistrations managedDevices manager
          membersWithLicenseErrors messages oauth2PermissionGrants onenote onlineMeetings outlook
          ownedDevices people permissionGrants photo photos planner presence promote registeredDevices
          rejectedSenders reminderView remoteDesktopSecurityConfiguration removeFavorite removeKey renew
          reprocessLicenseAssignment resetUnseenCount restore retryServiceProvisioning
          revokeSignInSessions rootDomain scopedMembers scopedRoleMemberOf sendMail
          serviceConfigurationRecords serviceProvisioningErrors setMobileDeviceManagementAuthority
          settings setVerifiedPublisher sites solutions sponsors subscribeByMail synchronization team
          teamwork threads todo tokenIssuancePolicies tokenLifetimePolicies translateExchangeIds
          unsetVerifiedPublisher unsubscribeByMail validateProperties verificationDnsRecords verify""");
  private static final Set<String> UNDER_DIRECTORY =
      Names.setOf(
          """
          administrativeUnits attributeSets customSecurityAttributeDefinitions deviceLocalCredentials
          federationConfigurations onPremisesSynchronization publicKeyInfrastructure subscriptions""");
  private static final Set<String> UNDER_ROLE_MANAGEMENT =
      Names.setOf(
          """
          entitlementManagement inheritsPermissionsFrom appScope resourceNamespaces
          roleAssignmentScheduleInstances roleAssignmentScheduleRequests roleAssignmentSchedules
          roleEligibilityScheduleInstances roleEligibilityScheduleRequests roleEligibilitySchedules""");
  private static final Set<String> TYPES =
      Names.setOf("administrativeUnit device endpoint appRoleAssignment");

  private MissingRoutes() {}

  static boolean includes(String method, List<String> segments) {
    List<String> path = segments.stream().map(Names::fold).toList();
    if (path.isEmpty() || SETS.contains(path.get(0))) {
      return true;
    }
    String set = path.get(0);
    String second = path.size() > 1 ? path.get(1) : "";
    if (set.equals("rolemanagement")) {
      return path.stream().anyMatch(UNDER_ROLE_MANAGEMENT::contains)
          || (path.size() < 3 && method.equals("GET") && Set.of("", "directory").contains(second));
    }
    if (set.equals("directory")) {
      return second.isEmpty()
          || UNDER_DIRECTORY.contains(second)
          || (path.size() > 2 && (TYPES.contains(path.get(2)) || ON_SETS.contains(path.get(2))));
    }
    if (Kind.ofSet(set).isEmpty() && !set.equals("directoryobjects")) {
      return false;
    }
    if (!method.equals("GET") && (set.equals("domains") || set.equals("organization"))) {
      return true;
    }
    boolean offered =
        (set.equals("directoryroles") && second.equals("delta"))
            || (second.equals("getbyids") && !set.equals("directoryroletemplates"));
    return (ON_SETS.contains(second) && !offered)
        || (path.size() > 2 && ON_OBJECTS.contains(path.get(2)))
        || (path.size() > 3 && TYPES.contains(path.get(3)));
  }

  static boolean isNavigation(String name) {
    return ON_OBJECTS.contains(Names.fold(name))
        || UNDER_ROLE_MANAGEMENT.contains(Names.fold(name));
  }
}
