package dev.faketenant.api.login;

import static dev.faketenant.support.Sandbox.AAD_GRAPH;
import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.MS_GRAPH;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.api.http.Urls;
import dev.faketenant.engine.text.Encodings;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Visitor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The authorization endpoint, a browser's sessions, and logout. */
class AuthorizeIT {
  private static final String IMPLICIT =
      "{web: {implicitGrantSettings: {enableIdTokenIssuance: true, enableAccessTokenIssuance: true}}}";

  private final Portal portal = new Portal();
  private final Sandbox tenant = portal.tenant;
  private final Visitor visitor = portal.visitor;

  @Test
  void aUserSignsInOnAPlainPageAndPassesThroughAfterwards() {
    Answer page = portal.authorize("login_hint=\"><i>");
    assertThat(page.body())
        .contains("a fake", "&lt;b&gt;Portal", "&quot;&gt;&lt;i&gt;")
        .doesNotContain("<script", "<b>", "<i>");
    Answer again = visitor.submit(page, "username", "ada@" + tenant.domain(), "password", "wrong");
    assertThat(again.body()).contains("AADSTS50126").doesNotContain("wrong");
    Answer redirect = portal.signIn(again, "ada");
    assertThat(redirect.headers().get("Location"))
        .startsWith(Portal.WEB + "?code=")
        .endsWith("&state=s#");
    Answer tokens = portal.token("code=" + Visitor.result(redirect).get("code"));
    assertThat(Portal.claims(tokens, "id_token").get("sid").asText())
        .isEqualTo(Visitor.result(redirect).get("session_state"));
    assertThat(tenant.ms(tokens.text("/access_token")).get("/me").id()).isEqualTo(ADA);
    assertThat(Visitor.result(portal.authorize("prompt=none"))).containsKey("code");
    assertThat(portal.authorize("prompt=login").body()).contains("name=\"password\"");
    tenant.advance("61s");
    portal.authorize("max_age=60").expect(200);
    portal.authorize("max_age=600").expect(302);
    tenant.advance("24h");
    Portal.redirected(portal.authorize("prompt=none"), "login_required", 50058);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      redirect_uri=https://app.example/IN               | 50011
      redirect_uri=https://app.example/in/              | 50011
      redirect_uri=https://app.example/in?x             | 50011
      redirect_uri=https://app.example:8443/in          | 50011
      redirect_uri=http://localhost:80@other.example/   | 50011
      redirect_uri=https://other.example/&prompt=none   | 50011
      client_id=bbbbbbbb-0000-4000-8000-000000000002    | 500113
      client_id=ffffffff-ffff-ffff-ffff-ffffffffffff    | 700016
      client_id=                                        | 900144
      """)
  void neverRedirectsWhereTheClientHasNotRegistered(String changes, int code) {
    Portal.shown(portal.authorize(changes), code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      response_type=                        | invalid_request           | 90014
      response_type=id_token&nonce=n        | unsupported_response_type | 700054
      response_type=token                   | unsupported_response_type | 70005
      response_mode=mail                    | invalid_request           | 70007
      code_challenge=short                  | invalid_request           | 501491
      redirect_uri=https://app.example/spa  | invalid_request           | 9002325
      scope=User.Fly                        | invalid_client            | 650053
      scope=api://none/Read                 | invalid_resource          | 500011
      scope=                                | invalid_request           | 900144
      prompt=none                           | login_required            | 50058
      prompt=never                          | invalid_request           | 90023
      claims=[                              | invalid_request           | 90023
      """)
  void sendsOtherErrorsToTheClient(String changes, String error, int code) {
    Portal.redirected(portal.authorize(changes), error, code);
    assertThat(tenant.explanation()).isNotEmpty();
  }

  @Test
  void refusesUsersWhoMayNotEnter() {
    assertThat(
            visitor
                .submit(
                    portal.authorize(""),
                    "username",
                    "ada@" + new Portal().tenant.domain(),
                    "password",
                    PASSWORD)
                .expect(200)
                .body())
        .contains("AADSTS50020: ", "name=\"username\"");
    Portal.shown(
        visitor.get(
            portal.request("domain_hint=" + tenant.domain()).replace(tenant.id(), "common")),
        50194);
    Portal.redirected(
        portal.signIn(portal.authorize("scope=https://vault.azure.net/.default"), "ada"),
        "invalid_client",
        650057);
    Portal.redirected(portal.authorize("prompt=none&scope=Mail.Read"), "consent_required", 65001);
    tenant
        .ms()
        .patch(
            "/servicePrincipals/" + portal.principal(Portal.APP),
            "{appRoleAssignmentRequired: true}")
        .expect(204);
    Portal.shown(portal.authorize(""), 50105);
    Portal.redirected(portal.authorize("prompt=none"), "interaction_required", 50105);
  }

  @Test
  void severalUsersGetAPickerOrAHint() {
    portal.code("");
    portal.signIn(portal.authorize("prompt=select_account"), "bob").expect(302);
    Portal.redirected(portal.authorize("prompt=none"), "interaction_required", 16000);
    String hinted =
        Visitor.result(portal.authorize("prompt=none&login_hint=ADA@" + tenant.domain()))
            .get("code");
    assertThat(Portal.claims(portal.token("code=" + hinted), "id_token").get("name").asText())
        .isEqualTo("Ada");
    Answer picker = portal.authorize("");
    String bob =
        picker.body().replaceFirst("(?s).*name=\"account\" value=\"([^\"]*)\"[^>]*>bob@.*", "$1");
    String picked = Visitor.result(visitor.submit(picker, "account", bob)).get("code");
    assertThat(Portal.claims(portal.token("code=" + picked), "id_token").get("name").asText())
        .isEqualTo("Bob");
  }

  @Test
  void aCookieOpensNoOtherTenantAndEndsWithARevocation() {
    portal.code("");
    Portal.redirected(visitor.get(new Portal().request("prompt=none")), "login_required", 50058);
    String clone = tenant.control().post("/clone", "").id();
    Portal.redirected(
        visitor.get(portal.request("prompt=none").replace(tenant.id(), clone)),
        "login_required",
        50058);
    tenant.ms().post("/users/" + ADA + "/revokeSignInSessions", "").expect(200);
    Portal.redirected(portal.authorize("prompt=none"), "login_required", 50058);
  }

  @Test
  void stateStaysTextInEveryMode() {
    portal.code("");
    String state = "\"><script>x</script>\r\nSet-Cookie: a=b&é #";
    assertThat(Visitor.result(portal.authorize("state=" + Urls.encode(state))))
        .containsEntry("state", state);
    assertThat(
            Visitor.result(portal.authorize("response_mode=fragment&state=" + Urls.encode(state))))
        .containsEntry("state", state);
    Answer post = portal.authorize("response_mode=form_post&state=" + Urls.encode(state));
    assertThat(Visitor.action(post)).isEqualTo(Portal.WEB);
    assertThat(Visitor.hidden(post)).containsEntry("state", state).containsKey("code");
    assertThat(post.body()).doesNotContain("<script>x");
    assertThat(post.headers()).doesNotContainKey("X-Frame-Options");
  }

  @Test
  void hybridAndImplicitRepliesCarryTheirHashes() {
    portal.change(Portal.APP, IMPLICIT);
    portal.code("");
    Answer hybrid = portal.authorize("response_type=code id_token token&nonce=n");
    assertThat(hybrid.headers().get("Location")).startsWith(Portal.WEB + "#");
    Map<String, String> result = Visitor.result(hybrid);
    JsonNode claims = Relaxed.claims(result.get("id_token"));
    Map.of("c_hash", "code", "at_hash", "access_token")
        .forEach(
            (claim, field) ->
                assertThat(claims.get(claim).asText())
                    .isEqualTo(
                        Encodings.base64Url(
                            Arrays.copyOf(
                                Encodings.digest("SHA-256", result.get(field).getBytes(UTF_8)),
                                16))));
    assertThat(claims.get("nonce").asText()).isEqualTo("n");
    Portal.redirected(portal.authorize("response_type=id_token"), "invalid_request", 90014);
    Portal.redirected(
        portal.authorize("response_type=id_token&nonce=n&response_mode=query"),
        "invalid_request",
        70007);
    Portal.redirected(
        portal.authorize("response_type=id_token&nonce=n&scope=User.Read"),
        "unsupported_response_type",
        70005);
  }

  @Test
  void autoSignInNeedsNoPageAndSurvivesAnExport() {
    tenant.control().patch("/settings", "{autoSignIn: 'eve'}").expect(400);
    tenant.control().patch("/settings", "{autoSignIn: 'bob'}").expect(200);
    Answer tokens =
        portal.token("code=" + Visitor.result(portal.authorize("scope=Mail.Read")).get("code"));
    assertThat(Portal.claims(tokens, "access_token").get("oid").asText()).isEqualTo(BOB);
    assertThat(tenant.reloaded().control().get("/settings").text("/autoSignIn")).isEqualTo("bob");
    tenant.control().patch("/settings", "{autoSignIn: null}").expect(200);
    new Visitor().get(portal.request("")).expect(200);
  }

  @Test
  void aClaimsChallengeStepsUpToMfa() {
    String challenge =
        "claims="
            + Urls.encode(
                "{\"access_token\":{\"acrs\":{\"value\":\"c1\"},\"xms_cc\":{\"values\":[\"CP1\"]}}}");
    String refresh =
        "grant_type=refresh_token&refresh_token="
            + portal.token("code=" + portal.code("")).text("/refresh_token");
    Portal.refused(portal.token(refresh + "&" + challenge), "interaction_required", 50076);
    Portal.redirected(portal.authorize("prompt=none&" + challenge), "interaction_required", 50076);
    Answer page = portal.signIn(portal.authorize(challenge), "ada");
    Answer passed =
        visitor.submit(
            page, "username", "ada@" + tenant.domain(), "password", PASSWORD, "mfa", "true");
    Answer tokens = portal.token("code=" + Visitor.result(passed).get("code"));
    JsonNode claims =
        Portal.claims(
            portal.token("grant_type=refresh_token&refresh_token=" + tokens.text("/refresh_token")),
            "access_token");
    assertThat(Stream.of("amr", "acrs", "xms_cc").map(name -> Relaxed.texts(claims.get(name))))
        .containsExactly(List.of("pwd", "mfa"), List.of("c1"), List.of("cp1"));
  }

  @Test
  void logoutEndsTheSessionAndTellsItsApplications() {
    String logout = portal.url("/oauth2/v2.0/logout?state=s&post_logout_redirect_uri=");
    portal.code("");
    assertThat(visitor.get(logout + "https://other.example/").expect(200).body())
        .doesNotContain("other.example");
    Portal.redirected(portal.authorize("prompt=none"), "login_required", 50058);
    portal.code("");
    assertThat(visitor.get(logout + Portal.WEB).headers())
        .containsEntry("Location", Portal.WEB + "?state=s");
    portal.change(Portal.APP, "{web: {logoutUrl: 'https://app.example/out'}}");
    String sid = Visitor.result(portal.signIn(portal.authorize(""), "ada")).get("session_state");
    Answer page = visitor.get(logout + Portal.WEB);
    assertThat(page.body()).contains("src=\"https://app.example/out?sid=" + sid + "\"");
    assertThat(page.headers()).containsEntry("Refresh", "0; url=" + Portal.WEB + "?state=s");
  }

  @Test
  void microsoftsCliSignsInAtASharedAuthority() {
    String cli = "client_id=" + Portal.CLI + "&redirect_uri=http://localhost:8400";
    int before = tenant.ms().get("/servicePrincipals").names().size();
    Answer page =
        visitor.get(
            portal
                    .request(
                        cli + "&scope=https://management.core.windows.net//.default offline_access")
                    .replace(tenant.id(), "organizations")
                + "&domain_hint="
                + tenant.domain());
    assertThat(tenant.ms().get("/servicePrincipals").names()).hasSize(before);
    Answer redirect = portal.signIn(page, "ada");
    assertThat(redirect.headers().get("Location")).startsWith("http://localhost:8400/?code=");
    Answer tokens =
        portal.token(
            tenant.login().under("/organizations"),
            cli + "&client_secret=&code=" + Visitor.result(redirect).get("code"));
    assertThat(Portal.claims(tokens, "access_token").get("aud").asText())
        .isEqualTo("https://management.core.windows.net/");
    String refresh =
        cli
            + "&client_secret=&grant_type=refresh_token&refresh_token="
            + tokens.text("/refresh_token")
            + "&scope=";
    tenant
        .ms(portal.token(refresh + MS_GRAPH + "//.default").text("/access_token"))
        .get("/directoryRoles")
        .expect(200);
    tenant
        .aad(portal.token(refresh + AAD_GRAPH + "/.default").text("/access_token"))
        .get("/directoryRoles")
        .expect(200);
    Portal.refused(
        portal.token(refresh + "RoleManagement.Read.Directory"), "invalid_request", 65002);
    assertThat(tenant.reloaded().ms().get("/servicePrincipals").names())
        .hasSize(before + 2)
        .contains("Microsoft Azure CLI", "Azure Resource Manager");
  }
}
