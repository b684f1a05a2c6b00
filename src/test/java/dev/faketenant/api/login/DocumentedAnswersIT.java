package dev.faketenant.api.login;

import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Sandbox;
import java.util.Base64;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The answers that Microsoft documents for sign-ins that go wrong, or nearly do. */
class DocumentedAnswersIT {
  private static final String CAPABLE =
      "claims={\"access_token\":{\"xms_cc\":{\"values\":[\"cp1\"]}}}";

  private final Portal portal = new Portal();
  private final Sandbox tenant = portal.tenant;

  @Test
  void onlyAGlobalAdministratorNeedsNoAssignment() {
    tenant
        .ms()
        .patch(
            "/servicePrincipals/" + portal.principal(Portal.API),
            "{appRoleAssignmentRequired: true}")
        .expect(204);
    Portal.refused(
        portal.password("bob", PASSWORD, "scope=api://orders/Orders.Read"), "invalid_grant", 50105);
    Portal.refused(
        portal.token("grant_type=client_credentials&scope=api://orders/.default"),
        "invalid_grant",
        501051);
    Graph.MS
        .add(tenant.ms(), "/directoryRoles/roleTemplateId=" + Sandbox.COMPANY_ADMINISTRATOR, BOB)
        .expect(204);
    portal.password("bob", PASSWORD, "scope=api://orders/Orders.Read").expect(200);
  }

  @Test
  void aConfidentialClientsRefreshTokenOutlivesANewPasswordAndNotARevocation() {
    Answer confidential = portal.password("bob", PASSWORD, "");
    Answer open = portal.password("bob", PASSWORD, "client_secret=");
    tenant.ms().patch("/users/" + BOB, "{passwordProfile: {password: 'An0ther-one'}}").expect(204);
    Portal.refused(portal.refresh(open, "client_secret="), "invalid_grant", 50173);
    Answer renewed = portal.refresh(confidential, "").expect(200);
    tenant.ms().post("/users/" + BOB + "/revokeSignInSessions", "").expect(200);
    Stream.of(confidential, renewed)
        .forEach(tokens -> Portal.refused(portal.refresh(tokens, ""), "invalid_grant", 50173));
  }

  @Test
  void anIdleRefreshTokenAndBadScopesHaveTheirOwnCodes() {
    Answer tokens = portal.password("bob", PASSWORD, "");
    tenant.advance("91d");
    Portal.refused(portal.refresh(tokens, ""), "invalid_grant", 700082);
    Portal.refused(
        portal.password("bob", PASSWORD, "scope=User.Read api://orders/Orders.Read"),
        "invalid_scope",
        700022);
    Portal.refused(
        portal.password(
            "bob",
            PASSWORD,
            "scope="
                + IntStream.range(0, 100_000)
                    .mapToObj(i -> "s" + i)
                    .collect(Collectors.joining(" "))),
        "invalid_scope",
        70011);
  }

  @Test
  void aWildcardStandsForOneLabel() {
    portal.change(Portal.APP, "{web: {redirectUris: ['https://*.app.example/in']}}");
    assertThat(
            portal
                .signIn(portal.authorize("redirect_uri=https://blue.app.example/in"), "ada")
                .expect(302)
                .headers()
                .get("Location"))
        .startsWith("https://blue.app.example/in?code=");
    Stream.of(
            "https://other.example/.app.example/in",
            "https://a.b.app.example/in",
            "https://blue.app.example/out")
        .forEach(uri -> Portal.shown(portal.authorize("redirect_uri=" + uri), 50011));
  }

  @Test
  void differentWrongPasswordsLockAnAccountForAMinuteOnceThatIsTurnedOn() {
    IntStream.range(0, 12)
        .forEach(
            i -> Portal.refused(portal.password("bob", "wrong" + i, ""), "invalid_grant", 50126));
    tenant.control().patch("/settings", "{lockoutThreshold: 2}").expect(200);
    Stream.of("one", "one", "one", "two")
        .forEach(
            wrong -> Portal.refused(portal.password("bob", wrong, ""), "invalid_grant", 50126));
    Portal.refused(portal.password("bob", PASSWORD, ""), "invalid_grant", 50053);
    tenant.advance("61s");
    portal.password("bob", PASSWORD, "").expect(200);
  }

  @Test
  void aCapableClientIsChallengedAfterARevocationOnceThatIsTurnedOn() {
    Answer before = portal.password("bob", PASSWORD, CAPABLE);
    tenant.control().patch("/settings", "{continuousAccessEvaluation: true}").expect(200);
    Answer capable = portal.password("bob", PASSWORD, CAPABLE);
    Answer plain = portal.password("bob", PASSWORD, "");
    assertThat(capable.text("/expires_in")).isEqualTo("86399");
    tenant.ms(capable.text("/access_token")).get("/me").expect(200);
    tenant.ms().post("/users/" + BOB + "/revokeSignInSessions", "").expect(200);
    Stream.of(before, plain)
        .forEach(tokens -> tenant.ms(tokens.text("/access_token")).get("/me").expect(200));
    String challenge =
        tenant
            .ms(capable.text("/access_token"))
            .get("/me")
            .fails(401, "InvalidAuthenticationToken")
            .headers()
            .get("WWW-Authenticate");
    assertThat(challenge).contains("error=\"insufficient_claims\"");
    assertThat(
            new String(
                Base64.getDecoder().decode(challenge.replaceFirst(".* claims=\"(.*)\"", "$1")),
                UTF_8))
        .startsWith("{\"access_token\":{\"nbf\":");
  }

  @Test
  void theAutomaticUserFinishesADeviceCodeAndAnExpiredOneIsCalledSo() {
    Supplier<Answer> start =
        () ->
            tenant
                .login()
                .form("/oauth2/v2.0/devicecode", "client_id=%s&scope=User.Read", Portal.APP);
    Answer late = start.get();
    tenant.advance("16m");
    assertThat(
            portal
                .visitor
                .get(late.text("/verification_uri") + "?otc=" + late.text("/user_code"))
                .body())
        .contains("AADSTS70020");
    tenant.control().patch("/settings", "{autoSignIn: 'bob'}").expect(200);
    assertThat(
            Portal.claims(
                    portal.token(
                        "grant_type=device_code&device_code=" + start.get().text("/device_code")),
                    "access_token")
                .get("oid")
                .asText())
        .isEqualTo(BOB);
  }

  @Test
  void aPageSaysWhatToDoAboutABareNameOrAnUnregisteredAddress() {
    assertThat(
            portal
                .visitor
                .submit(portal.authorize(""), "username", "ada", "password", PASSWORD)
                .body())
        .contains("Add the domain, as in ada@" + tenant.domain());
    assertThat(
            portal
                .visitor
                .get(
                    portal.url(
                        "/oauth2/v2.0/logout?post_logout_redirect_uri=https://other.example"))
                .expect(200)
                .body())
        .contains("so it was not followed");
  }
}
