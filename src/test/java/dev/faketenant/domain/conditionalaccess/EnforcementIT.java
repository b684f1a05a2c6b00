package dev.faketenant.domain.conditionalaccess;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Pim;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Visitor;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What policies do to each flow. */
class EnforcementIT {
  private static final String ROLE = "users: {includeRoles: ['" + Sandbox.HELPDESK + "']}";
  private static final String CONTEXT =
      "claims={\"access_token\":{\"acrs\":{\"essential\":true,\"value\":\"c1\"}}}";

  private final Portal portal =
      new Portal(
          """
      devices: [{displayName: laptop, isCompliant: true}, {displayName: lost, accountEnabled: false}]
      namedLocations: [{id: %s, displayName: Office, isTrusted: true, ipRanges: [203.0.113.0/24]}]
      """
              .formatted(NOBODY));
  private final Sandbox tenant = portal.tenant;

  @Test
  void aRefusalHasMicrosoftsCodeAndClaimsAndTheJournalNamesThePolicy() {
    String id = Policies.add(tenant, ROLE, Policies.MFA);
    password("bob", "").expect(200);
    Portal.refused(password("ada", ""), "interaction_required", 50079);
    addPhone();
    Answer refusal = password("ada", "");
    assertThat(tenant.explanation())
        .isEqualTo("The policy 'Guard' needs multifactor authentication.");
    Portal.refused(refusal, "interaction_required", 50076);
    assertThat(Relaxed.json(refusal.text("/claims")))
        .isEqualTo(
            Relaxed.json("{access_token: {capolids: {essential: true, values: ['%s']}}}", id));
  }

  @Test
  void aBrowserIsAskedForAFactorThatTheUserHasAndItsRefreshTokenKeepsIt() {
    addPhone();
    Policies.add(tenant, "", Policies.MFA);
    Answer verify = portal.signIn(portal.authorize(""), "ada");
    assertThat(verify.body())
        .contains("Verify your identity", "value=\"sms\"")
        .doesNotContain("fido2");
    assertThat(portal.visitor.submit(verify, "method", "fido2").expect(200).body())
        .contains("Verify your identity");
    Answer tokens =
        portal.token(
            "code=" + Visitor.result(portal.visitor.submit(verify, "method", "sms")).get("code"));
    assertThat(Relaxed.texts(Portal.claims(refresh(tokens), "access_token").get("amr")))
        .containsExactly("pwd", "mfa");
    Policies.add(tenant, "", Policies.PHISHING_RESISTANT);
    Portal.refused(refresh(tokens), "interaction_required", 50076);
    Portal.redirected(portal.authorize("prompt=none"), "interaction_required", 50076);
    Portal.shown(portal.authorize(""), 50079);
  }

  @Test
  void aUserWithNoSecondFactorRegistersOneUnlessAPolicyForbidsIt() {
    Policies.add(tenant, "", Policies.MFA);
    Policies.add(
        tenant,
        "applications: {includeUserActions: ['urn:user:registersecurityinfo']}, locations: {includeLocations: ['All'], excludeLocations: ['AllTrusted']}",
        Policies.BLOCK);
    Portal.shown(portal.signIn(portal.authorize(""), "bob"), 50079);
    Policies.signInFrom(tenant, "{ipAddress: '203.0.113.9'}");
    assertThat(Visitor.result(portal.visitor.submit(portal.authorize(""), "method", "register")))
        .containsKey("code");
    assertThat(
            tenant
                .ms()
                .get("/users/" + BOB + "/authentication/microsoftAuthenticatorMethods")
                .each("id"))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      locations: {includeLocations: ['All'], excludeLocations: ['AllTrusted']} | block | {ipAddress: '198.51.100.1'} | 53003 | {ipAddress: '203.0.113.255'}
      platforms: {includePlatforms: ['all'], excludePlatforms: ['windows']} | block | {} | 53003 | {device: 'laptop'}
      devices: {deviceFilter: {mode: 'include', rule: 'device.isCompliant -ne True'}} | block | {} | 53003 | {device: 'laptop'}
      signInRiskLevels: ['high'] | block | {signInRiskLevel: 'high'} | 53003 | {}
      clientAppTypes: ['other', 'browser'] | block | {clientAppType: 'other'} | 53003 | {}
      clientAppTypes: ['all'] | compliantDevice | {} | 53000 | {device: 'laptop'}
      clientAppTypes: ['all'] | compliantDevice | {device: 'lost'} | 135011 | {device: 'laptop'}
      clientAppTypes: ['all'] | approvedApplication | {} | 53002 | {satisfiedControls: ['approvedApplication']}
      """)
  void whereASignInComesFromDecides(
      String condition, String control, String stopped, int code, String allowed) {
    Policies.add(tenant, condition, Policies.grant(control));
    Policies.signInFrom(tenant, stopped);
    password("bob", "").expect(400).saying("AADSTS" + code + ": ");
    Policies.signInFrom(tenant, allowed);
    password("bob", "").expect(200);
  }

  @Test
  void onlyARoleThatIsActiveAcrossTheTenantIsTargeted() {
    Policies.add(tenant, ROLE, Policies.BLOCK);
    String unit = tenant.ms().post("/directory/administrativeUnits", "{displayName: 'North'}").id();
    Pim.request(
            tenant.ms(),
            Pim.ACTIVE,
            "adminAssign",
            BOB,
            "directoryScopeId: '/administrativeUnits/" + unit + "', " + Pim.lasting("P1D"))
        .expect(201);
    Pim.request(tenant.ms(), Pim.ELIGIBLE, "adminAssign", BOB, Pim.lasting("P1D")).expect(201);
    password("bob", "").expect(200);
    Pim.request(Pim.user(tenant, "bob"), Pim.ACTIVE, "selfActivate", BOB, Pim.lasting("PT1H"))
        .expect(201);
    Portal.refused(password("bob", ""), "invalid_grant", 53003);
    tenant.advance("61m");
    password("bob", "").expect(200);
  }

  @Test
  void aSignInFrequencyEndsRefreshTokensAndSessions() {
    Policies.add(
        tenant,
        "",
        "sessionControls: {signInFrequency: {isEnabled: true, value: 2, type: 'hours'}}");
    Answer tokens = portal.token("code=" + portal.code(""));
    tenant.advance("90m");
    Answer renewed = refresh(tokens).expect(200);
    tenant.advance("31m");
    Portal.refused(refresh(renewed), "invalid_grant", 70043);
    assertThat(Visitor.result(portal.signIn(portal.authorize(""), "ada"))).containsKey("code");
  }

  @Test
  void anApisChallengeLeadsItsClientToTheSamePolicy() {
    addPhone();
    Policies.add(
        tenant,
        "applications: {includeApplications: ['00000003-0000-0000-c000-000000000000']}",
        Policies.MFA);
    String scope = "scope=api://orders/Orders.Read";
    Answer refusal = onBehalfOf(portal.token("code=" + portal.code(scope)));
    Portal.refused(refusal, "interaction_required", 50076);
    Answer verify = portal.authorize(scope + "&claims=" + refusal.text("/claims"));
    onBehalfOf(
            portal.token(
                "code="
                    + Visitor.result(portal.visitor.submit(verify, "method", "sms")).get("code")))
        .expect(200);
  }

  @Test
  void anExcludedApplicationCanBeSignedInTo() {
    Policies.add(
        tenant,
        "applications: {includeApplications: ['All'], excludeApplications: ['" + Portal.APP + "']}",
        Policies.BLOCK);
    password("bob", "").expect(200);
    Portal.refused(
        password("bob", "scope=openid api://orders/Orders.Read"), "invalid_grant", 53003);
  }

  @Test
  void aContextIsIssuedOnceItsPoliciesAreMetAndPimGoesByIt() {
    tenant
        .ms()
        .patch(
            "/identity/conditionalAccess/authenticationContextClassReferences/c1",
            "{displayName: 'Activation'}")
        .expect(204);
    assertThat(Relaxed.texts(Portal.claims(password("bob", CONTEXT), "access_token").get("acrs")))
        .containsExactly("c1");
    Sandbox pim =
        tenant.reloaded(
            export ->
                export.set(
                    "rolePolicies",
                    Relaxed.json(
                        "{'Helpdesk Administrator': {require: [], authenticationContext: 'c1'}}")));
    Pim.request(pim.ms(), Pim.ELIGIBLE, "adminAssign", BOB, Pim.lasting("P1D")).expect(201);
    Function<String, Answer> activate =
        token ->
            Pim.request(
                Graph.MS.as(pim, "user: 'bob', " + token),
                Pim.ACTIVE,
                "selfActivate",
                BOB,
                Pim.lasting("PT1H"));
    activate
        .apply("claims: {acrs: ['c1']}")
        .fails(400, "RoleAssignmentRequestPolicyValidationFailed")
        .saying("MfaRule");
    List.of(tenant, pim)
        .forEach(
            each ->
                Policies.add(
                    each,
                    "applications: {includeAuthenticationContextClassReferences: ['c1']}",
                    Policies.grant("compliantDevice")));
    activate.apply("mfa: true").fails(400, "RoleAssignmentRequestAcrsValidationFailed");
    activate.apply("claims: {acrs: ['c1']}").expect(201);
    password("bob", "").expect(200);
    Portal.refused(password("bob", CONTEXT), "interaction_required", 53000);
  }

  @Test
  void aWorkloadIsStoppedOnlyByAPolicyForWorkloads() {
    String grant = "grant_type=client_credentials&scope=https://graph.microsoft.com/.default";
    Policies.add(tenant, "", Policies.BLOCK);
    portal.token(grant).expect(200);
    Policies.add(
        tenant,
        "users: {includeUsers: ['None']}, clientApplications: {includeServicePrincipals: ['"
            + portal.principal(Portal.APP)
            + "']}",
        Policies.BLOCK);
    Portal.refused(portal.token(grant), "invalid_grant", 53003);
  }

  @Test
  void securityDefaultsAskAdministratorsForMfaAndBlockLegacyClients() {
    tenant
        .ms()
        .patch("/policies/identitySecurityDefaultsEnforcementPolicy", "{isEnabled: true}")
        .expect(204);
    Portal.refused(password("ada", ""), "interaction_required", 50079);
    password("bob", "").expect(200);
    Portal.refused(
        password(
            "bob",
            "client_secret=&client_id="
                + Portal.CLI
                + "&scope=https://management.azure.com/.default"),
        "interaction_required",
        50079);
    Policies.signInFrom(tenant, "{clientAppType: 'exchangeActiveSync'}");
    Portal.refused(password("bob", ""), "invalid_grant", 530035);
  }

  @Test
  void aMintedTokenIsJudgedOnlyIfItDescribesASignIn() {
    Policies.add(tenant, "", Policies.PHISHING_RESISTANT);
    tenant.token("{user: 'ada', mfa: true}");
    tenant
        .control()
        .post("/tokens", "{user: 'ada', methods: ['password', 'sms']}")
        .expect(403)
        .saying("AADSTS50079")
        .saying("'Guard'");
    JsonNode claims =
        Relaxed.claims(
            tenant.token(
                "{user: 'ada', methods: ['fido2'], ipAddress: '203.0.113.7', device: 'laptop'}"));
    assertThat(
            List.of(
                claims.get("amr").toString(),
                claims.get("ipaddr").asText(),
                claims.get("deviceid").asText()))
        .containsExactly(
            "[\"fido\",\"mfa\"]",
            "203.0.113.7",
            tenant.ms().get("/devices?$filter=displayName eq 'laptop'").text("/value/0/deviceId"));
    tenant
        .control()
        .post("/tokens", "{user: 'ada', ipAddress: 'localhost'}")
        .expect(400)
        .saying("/ipAddress");
  }

  @Test
  void theAutomaticUserPassesWhatTheyCan() {
    tenant.control().patch("/settings", "{autoSignIn: 'bob'}").expect(200);
    Policies.add(tenant, "", Policies.MFA);
    assertThat(Visitor.result(portal.authorize(""))).containsKey("code");
    Policies.add(tenant, "", Policies.PHISHING_RESISTANT);
    Portal.shown(portal.authorize(""), 50079);
  }

  private void addPhone() {
    tenant
        .ms()
        .post(
            "/users/" + ADA + "/authentication/phoneMethods",
            "{phoneNumber: '+1 2025550123', phoneType: 'mobile'}")
        .expect(201);
  }

  private Answer password(String alias, String changes) {
    return portal.password(alias, PASSWORD, changes);
  }

  private Answer refresh(Answer tokens) {
    return portal.refresh(tokens, "");
  }

  private Answer onBehalfOf(Answer tokens) {
    return portal.token(
        "grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&requested_token_use=on_behalf_of&scope=Directory.Read.All&client_id="
            + Portal.API
            + "&assertion="
            + tokens.expect(200).text("/access_token"));
  }
}
