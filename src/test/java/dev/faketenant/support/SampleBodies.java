package dev.faketenant.support;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.STAFF;

import dev.faketenant.api.graph.shared.Route;
import dev.faketenant.engine.text.Guids;

/** The bodies of {@link RouteSample}s. Each one that writes changes something. */
final class SampleBodies {
  private SampleBodies() {}

  static String of(Sandbox tenant, Graph graph, Route<?> route) {
    if (route.method().matches("GET|DELETE")) {
      return "";
    }
    if (route.path().matches(".*(/\\$ref|/\\$links/.*)")) {
      return graph == Graph.MS
          ? Sandbox.link(FullTenant.NEWCOMER)
          : "{url: 'https://graph.windows.net/myorganization/directoryObjects/"
              + FullTenant.NEWCOMER
              + "'}";
    }
    String name = route.path().replaceAll("/\\{\\w+}", "").replaceAll(".*/", "");
    if (route.path().matches(".*(/authentication|/conditionalAccess|Licens|SecurityDefaults).*")) {
      return protection(route.method() + " " + name, route.path().contains("Strength"));
    }
    if (name.equals("definitions")) {
      return Reviews.body(
          "/groups/" + STAFF + "/members",
          FullTenant.CHIEF,
          "settings: {instanceDurationInDays: 5, recurrence: {pattern: {type: 'weekly', interval: 2}}}");
    }
    if (route.path().matches(".*/instances/\\{\\w+}(/stages/\\{\\w+})?")) {
      return "{reviewers: [{query: '/users/" + ADA + "'}]}";
    }
    return route.method().equals("PATCH") ? patch(name) : post(tenant, graph, route, name);
  }

  /** For Conditional Access, authentication methods and licences. */
  private static String protection(String request, boolean ofStrength) {
    if (ofStrength) {
      return request.startsWith("PATCH")
          ? "{description: 'changed'}"
          : request.endsWith("Combinations")
              ? "{allowedCombinations: ['windowsHelloForBusiness']}"
              : "{displayName: 'new', allowedCombinations: ['fido2']}";
    }
    return switch (request) {
      case "POST assignLicense" ->
          "{addLicenses: [{skuId: '" + FullTenant.SKU + "'}], removeLicenses: []}";
      case "POST phoneMethods", "PATCH phoneMethods" ->
          "{phoneNumber: '+1 2065550199', phoneType: 'mobile'}";
      case "POST emailMethods", "PATCH emailMethods" -> "{emailAddress: 'other@example.com'}";
      case "PATCH authenticationMethodsPolicy" -> "{reconfirmationInDays: 30}";
      case "PATCH authenticationMethodConfigurations" ->
          "{'@odata.type': '#microsoft.graph.emailAuthenticationMethodConfiguration', state: 'enabled'}";
      case "POST policies" -> Policies.body("", Policies.MFA).replace("'enabled'", "'disabled'");
      case "POST namedLocations" ->
          "{'@odata.type': '#microsoft.graph.countryNamedLocation', displayName: 'new', countriesAndRegions: ['NO']}";
      case "PATCH namedLocations" ->
          "{'@odata.type': '#microsoft.graph.ipNamedLocation', displayName: 'renamed'}";
      case "PATCH policies", "PATCH authenticationContextClassReferences" ->
          "{displayName: 'renamed'}";
      case "POST authenticationContextClassReferences" -> "{id: 'c8', displayName: 'new'}";
      case "PATCH identitySecurityDefaultsEnforcementPolicy" -> "{isEnabled: true}";
      case "POST evaluate" ->
          "{signInIdentity: {userId: '"
              + ADA
              + "'}, signInContext: {includeApplications: ['00000003-0000-0000-c000-000000000000']}, signInConditions: {}}";
      default -> "{}";
    };
  }

  private static String patch(String name) {
    return switch (name) {
      case "users", "contacts", "organization" -> "{city: 'Oslo'}";
      case "applications", "devices" -> "{displayName: 'renamed'}";
      case "servicePrincipals" -> "{accountEnabled: false}";
      case "passwordCredentials" -> "{value: []}";
      case "keyCredentials" -> "{value: [{type: 'Symmetric', usage: 'Verify', value: 'a2V5'}]}";
      case "domains" -> "{passwordValidityPeriodInDays: 30}";
      case "oauth2PermissionGrants" -> "{scope: 'Write'}";
      case "authorizationPolicy" -> "{allowInvitesFrom: 'adminsAndGuestInviters'}";
      case "decisions" -> "{decision: 'Deny'}";
      case "alerts" -> "{isActive: false}";
      case "alertConfigurations" ->
          "{'@odata.type': '#microsoft.graph.invalidLicenseAlertConfiguration', isEnabled: false}";
      case "steps", "stages" -> "{reviewResult: 'Approve', justification: 'Agreed'}";
      case "rules" -> "{isExpirationRequired: true}";
      case "roleManagementPolicies" ->
          "{rules: [{'@odata.type': '#microsoft.graph.unifiedRoleManagementPolicyExpirationRule', id: 'Expiration_Admin_Eligibility', isExpirationRequired: true}]}";
      default -> "{description: 'changed'}";
    };
  }

  private static String post(Sandbox tenant, Graph graph, Route<?> route, String name) {
    String grant =
        "{principalId: '%s', resourceId: '%s', "
            + (graph == Graph.MS ? "appRoleId" : "id")
            + ": '"
            + Guids.ZERO
            + "'}";
    String assignment =
        "principalId: '%s', roleDefinitionId: '%s', directoryScopeId: '/'"
            .formatted(FullTenant.NEWCOMER, HELPDESK);
    return switch (name) {
      case "users" -> tenant.user("eve");
      case "groups" -> Sandbox.group("new");
      case "members" ->
          "{'@odata.type': '#microsoft.graph.group', " + Sandbox.group("new").substring(1);
      case "applications", "administrativeUnits" -> "{displayName: 'new'}";
      case "servicePrincipals" ->
          "{appId: '"
              + tenant
                  .ms()
                  .get("/applications?$filter=displayName eq 'bare'")
                  .text("/value/0/appId")
              + "'}";
      case "devices" ->
          "{accountEnabled: true, displayName: 'new', deviceId: '%s', operatingSystem: 'Linux', operatingSystemVersion: '1', alternativeSecurityIds: [{type: 2, key: 'a2V5'}]}"
              .formatted(NOBODY);
      case "directoryRoles" -> "{roleTemplateId: '" + FullTenant.INACTIVE_ROLE + "'}";
      case "roleDefinitions" ->
          "{displayName: 'new', rolePermissions: [{allowedResourceActions: ['microsoft.directory/users/create']}]}";
      case "roleAssignments" -> "{" + assignment + "}";
      case "roleAssignmentScheduleRequests", "roleEligibilityScheduleRequests" ->
          "{action: 'adminAssign', %s, justification: 'Needed', %s}"
              .formatted(assignment, Pim.lasting("P5D"));
      case "assignmentScheduleRequests", "eligibilityScheduleRequests" ->
          "{action: 'adminAssign', accessId: 'member', groupId: '%s', principalId: '%s', justification: 'Needed', %s}"
              .formatted(FullTenant.PIM_GROUP, FullTenant.NEWCOMER, Pim.lasting("P5D"));
      case "evaluateDynamicMembership" ->
          "{memberId: '" + ADA + "', membershipRule: 'user.city -eq null'}";
      case "batchRecordDecisions" -> "{decision: 'Deny'}";
      case "refresh" -> "{scopeId: '/', scopeType: 'DirectoryRole'}";
      case "scopedRoleMembers" ->
          "{roleId: '%s', roleMemberInfo: {id: '%s'}}"
              .formatted(FullTenant.HELPDESK_ROLE, FullTenant.NEWCOMER);
      case "appRoleAssignedTo" -> grant.formatted(BOB, JOB);
      case "appRoleAssignments" ->
          grant.formatted(
              route.path().startsWith("/users")
                  ? ADA
                  : route.path().startsWith("/groups") ? STAFF : JOB,
              tenant.get("/client/id"));
      case "getMemberGroups", "getMemberObjects" -> "{securityEnabledOnly: false}";
      case "checkMemberGroups" -> "{groupIds: ['" + STAFF + "']}";
      case "checkMemberObjects", "getByIds" -> "{ids: ['" + STAFF + "']}";
      case "getObjectsByObjectIds" -> "{objectIds: ['" + STAFF + "']}";
      case "isMemberOf" -> "{groupId: '%s', memberId: '%s'}".formatted(STAFF, ADA);
      case "removePassword" -> "{keyId: '" + FullTenant.KEY + "'}";
      case "changePassword" -> "{currentPassword: 's3cret-Pass', newPassword: 'An0ther-one'}";
      case "invitations" ->
          "{invitedUserEmailAddress: 'guest@example.com', inviteRedirectUrl: 'https://example.com'}";
      case "domains" -> "{id: 'other.example'}";
      case "federatedIdentityCredentials" ->
          "{name: 'new', issuer: 'ci', subject: 'new', audiences: ['ci']}";
      case "oauth2PermissionGrants" ->
          "{clientId: '%1$s', resourceId: '%1$s', consentType: 'Principal', principalId: '%2$s', scope: 'Read'}"
              .formatted(JOB, BOB);
      default -> "{}";
    };
  }
}
