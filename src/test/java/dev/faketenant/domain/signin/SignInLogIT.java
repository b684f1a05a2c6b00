package dev.faketenant.domain.signin;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.INTERNS;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static dev.faketenant.support.Sandbox.STAFF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Pim;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Reviews;
import dev.faketenant.support.Sandbox;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sign-in log, {@code signInActivity}, and what goes by them. */
class SignInLogIT {
  private static final String LOG = "/auditLogs/signIns";
  private static final String IDLE =
      """
      clock: {frozenAt: '2030-06-01T00:00:00Z'}
      users:
        - {id: %s, userPrincipalName: ada, password: s3cret-Pass, lastSignIn: 120d}
        - {id: %s, userPrincipalName: bob, lastSignIn: 2d}
      groups: [{id: %s, displayName: Staff, members: [ada, bob]}]
      roles: {Helpdesk Administrator: [ada, bob]}
      """
          .formatted(ADA, BOB, STAFF);

  private final Portal portal = new Portal("clock: {frozenAt: '2030-06-01T00:00:00Z'}");
  private final Sandbox tenant = portal.tenant;

  @Test
  void eachAttemptIsOneEntryAndOnlyInteractiveOnesAreListedUnasked() {
    portal.refresh(portal.token("code=" + portal.code("")), "").expect(200);
    portal.password("bob", "wrong", "").expect(400);
    portal
        .token("grant_type=client_credentials&scope=https://graph.microsoft.com/.default")
        .expect(200);
    Answer log = tenant.ms().get(LOG + "?$top=1000");
    assertThat(log.each("userPrincipalName"))
        .containsExactly("bob@" + tenant.domain(), "ada@" + tenant.domain());
    assertThat(log.each("clientAppUsed"))
        .containsExactly("Mobile Apps and Desktop clients", "Browser");
    assertThat(
            tenant
                .ms()
                .get(
                    LOG
                        + "?$filter=status/errorCode eq 50126 and createdDateTime ge 2030-01-01T00:00:00Z")
                .each("userId"))
        .containsExactly(BOB);
    assertThat(tenant.ms().get(LOG + "/" + log.text("/value/1/id")).text("/appId"))
        .isEqualTo(Portal.APP);
    assertThat(
            tenant
                .beta()
                .get(LOG + "?$filter=signInEventTypes/any(t:t ne 'interactiveUser')")
                .each("isInteractive"))
        .containsExactly("false", "false");
    assertThat(tenant.control().get("/changes").each("type")).isEmpty();
  }

  @Test
  void copiesHaveTheLogAndItsEntriesGoWithTimeWhileActivityStays() {
    portal.password("bob", PASSWORD, "").expect(200);
    tenant.advance("1h");
    portal.password("bob", "wrong", "").expect(400);
    for (Sandbox copy : List.of(tenant.cloned(), tenant.reloaded())) {
      assertThat(copy.ms().get(LOG).each("userPrincipalName"))
          .containsExactly("bob@" + copy.domain(), "bob@" + copy.domain());
      copy.advance("32d");
      assertThat(copy.ms().get(LOG).each("id")).isEmpty();
      Answer bob = copy.ms().get("/users/" + BOB + "?$select=signInActivity");
      assertThat(
              List.of(
                  bob.text("/signInActivity/lastSignInDateTime"),
                  bob.text("/signInActivity/lastSuccessfulSignInDateTime")))
          .containsExactly("2030-06-01T01:00:00Z", "2030-06-01T00:00:00Z");
    }
    assertThat(tenant.ms().get("/users/" + ADA + "?$select=id,signInActivity").keys())
        .containsExactly("@odata.context", "id");
    tenant.control().post("/reset", "").expect(204);
    assertThat(Graph.MS.as(tenant, "user: 'admin'").get(LOG).each("id")).isEmpty();
  }

  @Test
  void readingTakesAuditLogReadAndPremiumAndPoliciesTakeMore() {
    Policies.add(tenant, "", Policies.BLOCK);
    portal.password("bob", PASSWORD, "").expect(400);
    Graph.MS
        .as(tenant, "client: 'orders', claims: {roles: ['User.Read.All']}")
        .get("/users?$select=signInActivity")
        .fails(403, "Authentication_MSGraphPermissionMissing");
    assertThat(
            Graph.MS
                .as(tenant, "client: 'orders', claims: {roles: ['AuditLog.Read.All']}")
                .get(LOG)
                .json()
                .at("/value/0/appliedConditionalAccessPolicies"))
        .isEmpty();
    assertThat(tenant.ms().get(LOG).text("/value/0/appliedConditionalAccessPolicies/0/result"))
        .isEqualTo("failure");
    tenant.control().patch("/settings", "{license: 'P1'}").expect(200);
    assertThat(tenant.ms().get(LOG).each("riskLevelDuringSignIn")).containsExactly("hidden");
    tenant.control().patch("/settings", "{license: 'free'}").expect(200);
    Stream.of(
            LOG,
            "/users?$select=signInActivity",
            "/reports/authenticationMethods/userRegistrationDetails")
        .forEach(
            path ->
                tenant
                    .ms()
                    .get(path)
                    .fails(403, "Authentication_RequestFromNonPremiumTenantOrB2CTenant"));
  }

  @Test
  void anIdleUserIsFoundByFilterAndAlertUntilTheySignIn() {
    Sandbox idle = Sandbox.seeded(IDLE);
    String stale = "/users?$filter=signInActivity/lastSignInDateTime le 2030-03-01T00:00:00Z";
    String incidents =
        Pim.ALERTS + "/alerts/" + Pim.alertId(idle, "StaleSignInAlert") + "/alertIncidents";
    assertThat(idle.ms().get(stale).each("id")).containsExactly(ADA);
    idle.ms().get(stale + " and accountEnabled eq true").fails(400, "Request_UnsupportedQuery");
    assertThat(idle.beta().get(incidents).each("lastSignInDateTime"))
        .containsExactly("2030-02-01T00:00:00Z");
    idle.token("{user: 'ada', methods: 'password'}");
    assertThat(idle.ms().get(stale).each("id")).isEmpty();
    assertThat(idle.beta().get(incidents).each("id")).isEmpty();
  }

  @Test
  void aReviewRecommendsBySignInsAndCanBeOfTheIdleAlone() {
    Sandbox idle =
        Sandbox.seeded(
            IDLE
                + """
      accessReviews:
        - {id: %s, displayName: All, scope: {query: /groups/Staff/members}, settings: {instanceDurationInDays: 3, recommendationsEnabled: true}}
        - {id: %s, displayName: Idle, scope: {query: /groups/Staff/members, inactiveDuration: P90D}, settings: {instanceDurationInDays: 3}}
      """
                    .formatted(JOB, INTERNS));
    Function<String, Stream<String>> decisions =
        review ->
            idle.ms()
                .get(Reviews.instance(idle.ms(), review) + "/decisions")
                .json()
                .get("value")
                .valueStream()
                .map(
                    item ->
                        item.at("/principal/displayName").asText()
                            + " "
                            + item.get("recommendation").asText());
    assertThat(decisions.apply(JOB)).containsExactlyInAnyOrder("ada Deny", "bob Approve");
    assertThat(decisions.apply(INTERNS)).containsExactly("ada NoInfoAvailable");
  }
}
