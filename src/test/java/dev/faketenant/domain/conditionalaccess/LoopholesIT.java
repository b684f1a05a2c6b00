package dev.faketenant.domain.conditionalaccess;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import org.junit.jupiter.api.Test;

/** Ways around a policy or the log that must not work. */
class LoopholesIT {
  private static final String CONTEXT =
      "applications: {includeAuthenticationContextClassReferences: ['c1']}";

  private final Portal portal = new Portal();
  private final Sandbox tenant = portal.tenant;

  @Test
  void anExcludedClientGetsNoWiderTokenByAskingForLess() {
    Policies.add(
        tenant,
        "applications: {includeApplications: ['All'], excludeApplications: ['"
            + Portal.APP
            + "', '"
            + Portal.API
            + "']}",
        Policies.BLOCK);
    portal.password("bob", Sandbox.PASSWORD, "scope=openid").expect(200);
    Portal.refused(
        portal.password("bob", Sandbox.PASSWORD, "scope=openid&client_id=" + Portal.API),
        "invalid_grant",
        53003);
  }

  @Test
  void aPolicyForOfficeCoversItsDataInMicrosoftGraph() {
    Policies.add(tenant, "applications: {includeApplications: ['Office365']}", Policies.BLOCK);
    String request =
        "user: 'bob', methods: ['password'], resource: 'https://graph.microsoft.com', scopes: ";
    mint(request + "'User.Read'").expect(200);
    mint(request + "'Mail.Read'").expect(403).saying("AADSTS53003");
  }

  @Test
  void aJudgedMintRefusesADisabledUserAndAContextThatIsNotMet() {
    Policies.add(tenant, CONTEXT, Policies.PHISHING_RESISTANT);
    mint("user: 'ada', methods: ['password'], claims: {acrs: ['c1']}")
        .expect(403)
        .saying("Phishing-resistant");
    mint("user: 'ada', methods: ['fido2'], claims: {acrs: ['c1']}").expect(200);
    tenant.ms().patch("/users/" + Sandbox.BOB, "{accountEnabled: false}").expect(204);
    mint("user: 'bob', methods: ['password']").expect(403).saying("AADSTS50057");
  }

  @Test
  void aChallengeKeepsTheContextAndAMistypedContextIsNotIssued() {
    Policies.add(tenant, CONTEXT, Policies.MFA);
    String asking = "claims={\"access_token\":{\"acrs\":{\"value\":\"%s\"}}}";
    Answer refusal = portal.password("bob", Sandbox.PASSWORD, asking.formatted("c1")).expect(400);
    assertThat(Relaxed.json(refusal.text("/claims")).at("/access_token/acrs/values/0").asText())
        .isEqualTo("c1");
    assertThat(
            Portal.claims(
                    portal.password("bob", Sandbox.PASSWORD, asking.formatted("cl")),
                    "access_token")
                .has("acrs"))
        .isFalse();
  }

  @Test
  void aGuestsHomeTenantIsWhatTheTestSays() {
    tenant
        .ms()
        .post(
            "/invitations",
            "{invitedUserEmailAddress: 'eve@partner.example', inviteRedirectUrl: 'https://app.example', invitedUserDisplayName: 'Eve'}")
        .expect(201);
    Policies.add(
        tenant,
        "users: {includeGuestsOrExternalUsers: {guestOrExternalUserTypes: 'b2bCollaborationGuest', externalTenants: {membershipKind: 'enumerated', members: ['"
            + Sandbox.NOBODY
            + "']}}}",
        Policies.BLOCK);
    mint("user: 'Eve', methods: ['password']").expect(200);
    Policies.signInFrom(tenant, "{homeTenantId: '" + Sandbox.NOBODY + "'}");
    mint("user: 'Eve', methods: ['password']").expect(403);
  }

  @Test
  void aPassOutlivesABadScopeAndItsSessionEndsWithIt() {
    String pass =
        tenant
            .ms()
            .post(
                "/users/" + Sandbox.BOB + "/authentication/temporaryAccessPassMethods",
                "{isUsableOnce: true}")
            .expect(201)
            .text("/temporaryAccessPass");
    Portal.refused(
        portal.password("bob", pass, "scope=api://nowhere/Read"), "invalid_resource", 500011);
    Answer tokens = portal.refresh(portal.password("bob", pass, ""), "");
    tenant.advance("61m");
    Portal.refused(portal.refresh(tokens, ""), "invalid_grant", 50173);
  }

  @Test
  void aRefusedRefreshAndAnUnknownResourceAreLogged() {
    Answer tokens = portal.password("bob", Sandbox.PASSWORD, "");
    tenant.advance("91d");
    portal.refresh(tokens, "").expect(400);
    portal.token("grant_type=client_credentials&scope=api://nowhere/.default").expect(400);
    assertThat(
            tenant
                .beta()
                .get("/auditLogs/signIns?$filter=signInEventTypes/any(t:t ne 'interactiveUser')")
                .json()
                .findValuesAsText("errorCode"))
        .containsExactlyInAnyOrder("700082", "500011");
  }

  @Test
  void theJournalNamesAnExclusionThatMatchesNobody() {
    Policies.add(
        tenant,
        "users: {includeUsers: ['All'], excludeGroups: ['" + Sandbox.ADA + "']}",
        Policies.BLOCK);
    assertThat(tenant.explanation()).contains("match nobody: excludeGroups " + Sandbox.ADA);
    tenant
        .control()
        .patch("/settings", "{signInFrom: {satisfiedControls: ['mfa']}}")
        .expect(400)
        .saying("judges this control itself");
  }

  private Answer mint(String fields) {
    return tenant.control().post("/tokens", "{" + fields + "}");
  }
}
