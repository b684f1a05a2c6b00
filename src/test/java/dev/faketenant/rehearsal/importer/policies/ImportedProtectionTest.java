package dev.faketenant.rehearsal.importer.policies;

import static dev.faketenant.rehearsal.importer.Imported.imported;
import static dev.faketenant.rehearsal.importer.Imported.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faketenant.rehearsal.importer.ImportOptions;
import dev.faketenant.rehearsal.importer.Imported;
import dev.faketenant.support.Sandbox;
import org.junit.jupiter.api.Test;

/** Saved policies, methods and licences. */
class ImportedProtectionTest {
  private static final String USERS =
      json(
          "{value: [{id: '%s', userPrincipalName: 'ada@x.example', assignedLicenses: [{skuId: '%s', disabledPlans: []}]}]}",
          Sandbox.ADA, Sandbox.STAFF);
  private static final String POLICY =
      """
      {'@odata.context': 'https://graph.microsoft.com/v1.0/$metadata#identity/conditionalAccess/policies', value: [
        {id: '%s', displayName: 'Keys for Ada', state: 'enabled', sessionControls: null,
         conditions: {clientAppTypes: ['all'], platforms: null, users: {includeUsers: ['%s'], excludeUsers: ['%s']}, applications: {includeApplications: ['All']}%s},
         grantControls: {operator: 'OR', builtInControls: [],
           authenticationStrength: {id: '%s', displayName: 'Keys', policyType: 'custom', allowedCombinations: ['fido2']}}}]}""";

  private static String policy(String moreConditions) {
    return json(POLICY, Sandbox.JOB, Sandbox.ADA, Sandbox.NOBODY, moreConditions, Sandbox.INTERNS);
  }

  @Test
  void aPolicyBringsItsStrengthAndNotesWhomNoFileHolds() {
    imported("users.json", USERS, "policies.json", policy(""))
        .has("/conditionalAccessPolicies/0/conditions/users/includeUsers", "['%s']", Sandbox.ADA)
        .has(
            "/conditionalAccessPolicies/0/grantControls/authenticationStrength",
            "{id: '%s'}",
            Sandbox.INTERNS)
        .has("/authenticationStrengthPolicies/0/allowedCombinations", "['fido2']")
        .noting("name users or groups that no file holds", Sandbox.NOBODY);
  }

  @Test
  void aPolicyIsLeftOutRatherThanWidened() {
    imported("users.json", USERS, "policies.json", policy(", times: {includeDays: ['monday']}"))
        .lacks("/conditionalAccessPolicies")
        .noting("Keys for Ada: times");
    assertThatThrownBy(
            () ->
                imported(
                    Imported.STRICT,
                    UTF_8,
                    "users.json",
                    USERS,
                    "policies.json",
                    policy(", times: {includeDays: ['monday']}")))
        .hasMessageContaining("Keys for Ada: times");
  }

  @Test
  void terraformsPoliciesAndLocations() {
    String state =
        json(
            """
        {version: 4, terraform_version: '1.9.0', resources: [
          {mode: 'managed', type: 'azuread_named_location', instances: [{attributes: {id: '/identity/conditionalAccess/namedLocations/%1$s', object_id: '%1$s',
            display_name: 'Office', country: [], ip: [{ip_ranges: ['203.0.113.0/24'], trusted: true}]}}]},
          {mode: 'managed', type: 'azuread_conditional_access_policy', instances: [{attributes: {id: '/identity/conditionalAccess/policies/%2$s', object_id: '%2$s',
            display_name: 'Away', state: 'enabled',
            conditions: [{client_app_types: ['all'], devices: [], platforms: [], insider_risk_levels: '', authentication_flow_transfer_methods: ['deviceCodeFlow'],
              applications: [{included_applications: ['All'], excluded_applications: []}], locations: [{included_locations: ['All'], excluded_locations: ['%1$s']}],
              users: [{included_users: ['All'], included_guests_or_external_users: [], excluded_roles: ['%3$s']}]}],
            grant_controls: [{operator: 'OR', built_in_controls: ['mfa'], authentication_strength_policy_id: ''}],
            session_controls: [{sign_in_frequency: 4, sign_in_frequency_period: 'hours', sign_in_frequency_interval: 'timeBased', cloud_app_security_policy: '', persistent_browser_mode: ''}]}}]}]}""",
            Sandbox.STAFF, Sandbox.JOB, Sandbox.HELPDESK);
    String policy = "/conditionalAccessPolicies/0";
    imported("users.json", USERS, "terraform.tfstate", state)
        .has("/namedLocations/0/ipRanges/0/cidrAddress", "'203.0.113.0/24'")
        .has("/namedLocations/0/isTrusted", "true")
        .has(policy + "/conditions/locations/excludeLocations", "['%s']", Sandbox.STAFF)
        .has(policy + "/conditions/users/excludeRoles", "['%s']", Sandbox.HELPDESK)
        .has(policy + "/conditions/authenticationFlows/transferMethods", "'deviceCodeFlow'")
        .has(policy + "/grantControls/builtInControls", "['mfa']")
        .has(policy + "/sessionControls/signInFrequency/value", "4");
  }

  @Test
  void methodsComeFromTheReportAndLicencesFromTheSkus() {
    String context =
        "{'@odata.context': 'https://graph.microsoft.com/v1.0/$metadata#%s', value: [%s]}";
    imported(
            "users.json",
            USERS,
            "report.json",
            json(
                context,
                "reports/authenticationMethods/userRegistrationDetails",
                "{id: '"
                    + Sandbox.ADA
                    + "', userPrincipalName: 'ada@x.example', methodsRegistered: ['passKeyDeviceBound', 'mobilePhone', 'securityQuestion']}"),
            "skus.json",
            json(
                context,
                "subscribedSkus",
                "{skuId: '"
                    + Sandbox.STAFF
                    + "', skuPartNumber: 'SPE_E3', prepaidUnits: {enabled: 7}, servicePlans: []}"))
        .has("/users/0/authenticationMethods", "['fido2', 'phone']")
        .has("/users/0/assignedLicenses/0/skuId", "'%s'", Sandbox.STAFF)
        .has("/subscribedSkus/0/prepaidUnits/enabled", "7")
        .noting("securityQuestion");
  }

  @Test
  void anAnonymizedPolicyKeepsItsMeaningAndLosesItsNames() {
    Imported result =
        imported(
                new ImportOptions(null, false, true, () -> Imported.NOW),
                UTF_8,
                "users.json",
                USERS,
                "policies.json",
                policy(
                    ", devices: {deviceFilter: {mode: 'exclude', rule: 'device.displayName -eq \"ada-laptop\"'}}"))
            .has("/conditionalAccessPolicies/0/state", "'enabled'")
            .has(
                "/conditionalAccessPolicies/0/conditions/applications/includeApplications",
                "['All']")
            .noting("may decide otherwise in the copy", "Keys for Ada");
    assertThat(result.yaml()).contains("device.displayName -eq").doesNotContain("Keys", "ada");
  }
}
