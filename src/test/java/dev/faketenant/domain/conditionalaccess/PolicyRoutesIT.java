package dev.faketenant.domain.conditionalaccess;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.STAFF;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.ServerProcess;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Storing policies, locations, strengths and contexts, and Microsoft's refusals. */
class PolicyRoutesIT {
  private static final String STRENGTHS = "/policies/authenticationStrengthPolicies";
  private static final String DEFAULTS = "/policies/identitySecurityDefaultsEnforcementPolicy";
  private static final String OFFICE =
      "{'@odata.type': '#microsoft.graph.ipNamedLocation', displayName: 'Office', ipRanges: [{cidrAddress: '%s'}]}";

  private final Sandbox tenant =
      Sandbox.seeded(Sandbox.SAMPLE + "clock: {frozenAt: '2030-01-01T00:00:00Z'}");
  private final Client graph = tenant.ms();

  @Test
  void aPolicyReadsBackWithItsUnusedPartsEmpty() {
    String id = Policies.add(tenant, "", Policies.MFA);
    graph
        .get(Policies.PATH + "/" + id)
        .is(
            200,
            """
      {'@odata.context': '%s/v1.0/$metadata#identity/conditionalAccess/policies/$entity', id: '%s', templateId: null, displayName: 'Guard',
       createdDateTime: '2030-01-01T00:00:00Z', modifiedDateTime: null, state: 'enabled',
       conditions: {userRiskLevels: [], signInRiskLevels: [], clientAppTypes: ['all'], servicePrincipalRiskLevels: [], insiderRiskLevels: null,
         platforms: null, locations: null, devices: null, clientApplications: null, authenticationFlows: null,
         applications: {includeApplications: ['All'], excludeApplications: [], includeUserActions: [], includeAuthenticationContextClassReferences: [], applicationFilter: null},
         users: {includeUsers: ['All'], excludeUsers: [], includeGroups: [], excludeGroups: [], includeRoles: [], excludeRoles: [], includeGuestsOrExternalUsers: null, excludeGuestsOrExternalUsers: null}},
       grantControls: {operator: 'OR', builtInControls: ['mfa'], customAuthenticationFactors: [], termsOfUse: [], authenticationStrength: null}, sessionControls: null}
      """,
            tenant.origin(),
            id);
    assertThat(
            graph
                .get("/auditLogs/directoryAudits?$filter=loggedByService eq 'Conditional Access'")
                .each("activityDisplayName"))
        .containsExactly("Add conditional access policy");
    assertThat(tenant.control().get("/changes").each("type"))
        .containsExactly("conditionalAccessPolicy");
  }

  @Test
  void aPatchKeepsWhatItDoesNotNameAndACopyCanBePosted() {
    String path = Policies.PATH + "/" + Policies.add(tenant, "", Policies.PHISHING_RESISTANT);
    graph.patch(path, "{conditions: {users: {excludeUsers: ['%s']}}}", ADA).expect(204);
    Answer policy = tenant.beta().get(path);
    assertThat(
            List.of(
                policy.text("/conditions/users/includeUsers/0"),
                policy.text("/conditions/users/excludeUsers/0"),
                policy.text("/grantControls/authenticationStrength/displayName")))
        .containsExactly("All", ADA, "Phishing-resistant MFA");
    assertThat(
            tenant
                .beta()
                .send("POST", Policies.PATH, policy.body())
                .expect(201)
                .json()
                .get("conditions"))
        .isEqualTo(policy.json().get("conditions"));
    assertThat(tenant.reloaded().ms().get(path).json().get("grantControls"))
        .isEqualTo(graph.get(path).json().get("grantControls"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      colour: 'red' | grantControls: {operator: 'OR', builtInControls: ['mfa']} | 1007
      clientAppTypes: ['fax'] | grantControls: {operator: 'OR', builtInControls: ['mfa']} | 1007
      users: {includeUsers: ['ada']} | grantControls: {operator: 'OR', builtInControls: ['mfa']} | It takes ids
      users: {excludeUsers: ['None']} | grantControls: {operator: 'OR', builtInControls: ['mfa']} | include some users
      applications: {includeApplications: ['All'], includeUserActions: ['urn:user:registerdevice']} | grantControls: {operator: 'OR', builtInControls: ['mfa']} | exactly one of
      applications: {includeApplications: ['aaaaaaaa-0000-4000-8000-000000000008']} | grantControls: {operator: 'OR', builtInControls: ['mfa']} | 1034
      locations: {includeLocations: ['ffffffff-ffff-ffff-ffff-ffffffffffff']} | grantControls: {operator: 'OR', builtInControls: ['mfa']} | 1040
      devices: {deviceFilter: {mode: 'include', rule: 'device.colour -eq 1'}} | grantControls: {operator: 'OR', builtInControls: ['mfa']} | device filter
      userRiskLevels: ['high'] | grantControls: {operator: 'OR', builtInControls: ['mfa', 'passwordChange']} | 1032
      userRiskLevels: [] | grantControls: null | at least one
      userRiskLevels: [] | grantControls: {builtInControls: ['mfa']} | operator
      userRiskLevels: [] | grantControls: {operator: 'OR', builtInControls: ['mfa'], authenticationStrength: {id: '00000000-0000-0000-0000-000000000002'}} | both mfa
      userRiskLevels: [] | grantControls: {operator: 'OR', authenticationStrength: {id: 'strong'}} | does not exist
      userRiskLevels: [] | sessionControls: {signInFrequency: {isEnabled: true, value: 24, type: 'hours'}} | 1 to 23 hours
      """)
  void aBadPolicyIsRefusedAndChangesNothing(String conditions, String controls, String reason) {
    String before = tenant.export();
    graph
        .post(Policies.PATH, Policies.body(conditions, controls))
        .fails(400, "BadRequest")
        .saying(reason);
    assertThat(tenant.export()).isEqualTo(before);
  }

  @Test
  void whatAPolicyRefersToCannotBeDeleted() {
    graph
        .post(Policies.LOCATIONS, OFFICE, "10.0.0.0/7")
        .fails(400, "BadRequest")
        .saying("/8 or narrower");
    graph.post(Policies.LOCATIONS, OFFICE, "localhost/32").fails(400, "BadRequest").saying("CIDR");
    Answer office = graph.post(Policies.LOCATIONS, OFFICE, "2001:db8::/32").expect(201);
    assertThat(office.text("/ipRanges/0/@odata.type")).isEqualTo("#microsoft.graph.iPv6CidrRange");
    String strength =
        graph
            .post(STRENGTHS, "{displayName: 'Texts', allowedCombinations: ['sms, password']}")
            .id();
    String policy =
        Policies.add(
            tenant,
            "locations: {includeLocations: ['" + office.id() + "']}",
            "grantControls: {operator: 'OR', authenticationStrength: {id: '" + strength + "'}}");
    assertThat(graph.get(STRENGTHS + "/" + strength + "/usage").text("/mfa/0/id"))
        .isEqualTo(policy);
    List<String> used = List.of(Policies.LOCATIONS + "/" + office.id(), STRENGTHS + "/" + strength);
    used.forEach(path -> graph.delete(path).fails(400, "BadRequest").saying("referenced"));
    graph.delete(Policies.PATH + "/" + policy).expect(204);
    used.forEach(path -> graph.delete(path).expect(204));
    graph
        .delete(STRENGTHS + "/00000000-0000-0000-0000-000000000002")
        .fails(400, "BadRequest")
        .saying("built-in");
  }

  @Test
  void securityDefaultsAndEnabledPoliciesExcludeEachOther() {
    graph.patch(DEFAULTS, "{isEnabled: true}").expect(204);
    graph
        .post(Policies.PATH, Policies.body("", Policies.MFA))
        .fails(400, "BadRequest")
        .saying("Security Defaults is enabled");
    String path =
        Policies.PATH
            + "/"
            + graph
                .post(
                    Policies.PATH,
                    Policies.body("", Policies.MFA)
                        .replace("'enabled'", "'enabledForReportingButNotEnforced'"))
                .id();
    graph.patch(DEFAULTS, "{isEnabled: false}").expect(204);
    graph.patch(path, "{state: 'enabled'}").expect(204);
    graph
        .patch(DEFAULTS, "{isEnabled: true}")
        .fails(400, "BadRequest")
        .saying("policies are enabled");
  }

  @Test
  void writingNeedsALicenceARoleAndBothPermissions() {
    String body = Policies.body("", Policies.MFA);
    Graph.MS.as(tenant, "user: 'ada'").get(Policies.PATH).fails(403, "AccessDenied");
    Graph.MS
        .as(tenant, "client: 'job', claims: {roles: ['Policy.Read.All', 'Application.Read.All']}")
        .post(Policies.PATH, body)
        .fails(403, "AccessDenied");
    Graph.MS
        .as(
            tenant,
            "client: 'job', claims: {roles: ['Policy.Read.All', 'Policy.ReadWrite.ConditionalAccess']}")
        .post(Policies.PATH, body)
        .expect(201);
    tenant.control().patch("/settings", "{license: 'free'}").expect(200);
    graph.post(Policies.PATH, body).fails(403, "AccessDenied").saying("not licensed");
  }

  @Test
  void aConditionOnRiskNeedsTheHigherLicence() {
    tenant.control().patch("/settings", "{license: 'P1'}").expect(200);
    String risk = "userRiskLevels: ['high']";
    graph
        .post(Policies.PATH, Policies.body(risk, Policies.BLOCK))
        .fails(400, "BadRequest")
        .saying("1039: ");
    String policy = Policies.PATH + "/" + Policies.add(tenant, "", Policies.MFA);
    graph.patch(policy, "{conditions: {" + risk + "}}").fails(400, "BadRequest").saying("1039: ");
    graph.patch(policy, "{conditions: {userRiskLevels: []}}").expect(204);
  }

  @Test
  void aSeedNamesWhatItMeansAndAWrongNameHasItsPlace() {
    String seed =
        """
      groups: [{id: %s, displayName: Staff}]
      namedLocations: [{id: %s, displayName: Office, ipRanges: [203.0.113.0/24]}]
      conditionalAccessPolicies:
        - displayName: Admins
          state: enabled
          conditions:
            users: {includeRoles: [Global Administrator], excludeGroups: [%s]}
            applications: {includeApplications: [Azure Resource Manager]}
            locations: {includeLocations: [all], excludeLocations: [Office]}
          grantControls: {operator: OR, authenticationStrength: Phishing-resistant MFA}
      """;
    JsonNode conditions =
        Sandbox.seeded(seed.formatted(STAFF, NOBODY, "Staff"))
            .ms()
            .get(Policies.PATH)
            .json()
            .at("/value/0/conditions");
    assertThat(
            Stream.of(
                    "/users/includeRoles",
                    "/users/excludeGroups",
                    "/applications/includeApplications",
                    "/locations/includeLocations",
                    "/locations/excludeLocations")
                .map(list -> conditions.at(list + "/0").asText()))
        .containsExactly(
            Sandbox.COMPANY_ADMINISTRATOR,
            STAFF,
            "797f4846-ba00-4fd7-ba43-dac1f8f63013",
            "All",
            NOBODY);
    ServerProcess.shared()
        .control()
        .with("Content-Type", "application/yaml")
        .send("POST", "/tenants", seed.formatted(STAFF, NOBODY, "Stuff"))
        .expect(400)
        .saying("Line 7, /conditionalAccessPolicies/0/conditions/users/excludeGroups")
        .saying("Staff");
  }
}
