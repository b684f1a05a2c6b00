package dev.faketenant.api.login;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.api.http.Urls;
import dev.faketenant.support.Answer;
import dev.faketenant.support.BrowserUser;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.LocalSite;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Transport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.WindowType;

/**
 * The sign-in pages in a real browser: none is a dead end, claims a false success or logs an error.
 */
@Tag("browser")
class SignInPagesIT {
  private static final String LANDING = "/login/oauth2/code/entra";
  private static final String RETURN = "Return to the application";
  private static final String ANOTHER = "Use another account";
  private static final String TICK = "Pass multifactor authentication";

  private static BrowserUser user;

  private final Portal portal = new Portal();
  private final Sandbox tenant = portal.tenant;
  private final String ada = "ada@" + tenant.domain();
  private final String bob = "bob@" + tenant.domain();
  private LocalSite site;

  @BeforeAll
  static void openBrowser() {
    user = new BrowserUser();
  }

  @BeforeEach
  void startSite() throws IOException {
    site = new LocalSite(Map.of());
  }

  @AfterEach
  void checkConsole() {
    site.close();
    user.leave();
  }

  @AfterAll
  static void closeBrowser() {
    user.close();
  }

  @ParameterizedTest
  @CsvSource({"scope, 90094", "adminconsent, 90094", "assignment, 50105"})
  void aRefusedUserCanReturnOrUseAnotherAccount(String obstacle, int code) throws Exception {
    makeAdministrator(Sandbox.ADA);
    if (obstacle.equals("assignment")) {
      requireAssignment();
    }
    String url =
        obstacle.equals("adminconsent")
            ? adminConsent()
            : request(obstacle.equals("scope") ? "scope=openid Directory.Read.All" : "");
    Map<String, String> result =
        user.open(url).signIn(bob).sees("AADSTS" + code).click(RETURN).result();
    assertThat(result).containsEntry("error", "access_denied").containsEntry("state", "s");
    assertThat(result.get("error_description")).startsWith("AADSTS" + code);

    user.open(url).sees("AADSTS" + code).click(ANOTHER).sees("User name").signIn(ada);
    if (!obstacle.equals("assignment")) {
      user.sees("Permissions requested").click("Accept");
    }
    assertThat(user.result()).doesNotContainKey("error").containsEntry("state", "s");
  }

  @Test
  void aDisabledUserOrAMistypedDomainIsToldAboveTheForm() throws Exception {
    tenant.ms().patch("/users/" + Sandbox.BOB, "{accountEnabled: false}").expect(204);
    user.open(request(""))
        .signIn(bob)
        .sees("AADSTS50057", "User name")
        .signIn("ada@nowhere.example")
        .sees("AADSTS50020", "User name");
    assertThat(user.signIn(ada).result()).containsKey("code");
  }

  @ParameterizedTest
  @CsvSource({"scope, 90094", "assignment, 50105", "mfa, 50076"})
  void aDeviceCodeThatWouldGetNoTokenStaysUsable(String obstacle, int code) throws Exception {
    makeAdministrator(Sandbox.ADA);
    if (obstacle.equals("assignment")) {
      requireAssignment();
    }
    Answer device =
        startDevice(
            switch (obstacle) {
              case "scope" -> "Directory.Read.All";
              case "mfa" ->
                  "User.Read&claims="
                      + Urls.encode("{\"access_token\":{\"amr\":{\"values\":[\"mfa\"]}}}");
              default -> "User.Read";
            });
    openDevicePage(device).signIn(bob).sees("AADSTS" + code);
    Portal.refused(poll(device), "authorization_pending", 70016);

    user.signIn(ada).sees("The device is signed in");
    assertThat(Portal.claims(poll(device), "access_token").get("oid").asText())
        .isEqualTo(Sandbox.ADA);
  }

  @Test
  void aDeviceCodeOfAnUnknownClientIsNotSignedIn() throws Exception {
    Answer device =
        Client.of(Transport.http(tenant.origin()), "/organizations")
            .form("/oauth2/v2.0/devicecode", "client_id=%s&scope=User.Read", Sandbox.NOBODY)
            .expect(200);
    user.open(device.text("/verification_uri"))
        .type("otc", device.text("/user_code"))
        .type("username", ada)
        .type("password", Sandbox.PASSWORD)
        .click("Next")
        .sees("AADSTS700016", "User name");
  }

  @Test
  void theDevicePageNamesTheApplicationAndItsScopesAndCancels() throws Exception {
    Answer device = startDevice("User.Read Calendars.Read");
    user.open(tenant.origin() + "/devicelogin")
        .sees("Enter the code")
        .type("otc", device.text("/user_code"))
        .type("username", ada)
        .type("password", Sandbox.PASSWORD)
        .click("Next")
        .sees("<b>Portal</b>", "Calendars.Read", ada)
        .click("Cancel")
        .sees("was not signed in");
    Portal.refused(poll(device), "authorization_declined", 65004);
  }

  @Test
  void adminConsentSaysThatItIsForEveryone() throws Exception {
    makeAdministrator(Sandbox.ADA);
    assertThat(
            user.open(adminConsent())
                .signIn(ada)
                .sees("for everyone in your organization")
                .click("Cancel")
                .result())
        .containsKey("error");
  }

  @Test
  void signingOutAtTheCommonAuthorityEndsEveryTenantsSession() throws Exception {
    List<Portal> portals = List.of(portal, new Portal());
    String landing = "redirect_uri=" + site.url(LANDING);
    for (Portal each : portals) {
      assertThat(user.open(each.request(landing)).signIn("ada@" + each.tenant.domain()).result())
          .containsKey("code");
    }
    user.open(tenant.origin() + "/common/oauth2/v2.0/logout").sees("Signed out");
    for (Portal each : portals) {
      assertThat(user.open(each.request(landing + "&prompt=none")).result())
          .containsEntry("error", "login_required");
    }
  }

  @Test
  void anApplicationIsSignedOutOfTheSessionThatItHolds() throws Exception {
    portal.change(
        Portal.APP,
        "{web: {redirectUris: ['http://localhost%s'], logoutUrl: '%s'}}"
            .formatted(LANDING, site.url("/out")));
    portal.change(Portal.API, "{web: {redirectUris: ['http://localhost%s']}}".formatted(LANDING));
    String held = user.open(request("")).signIn(ada).result().get("session_state");
    assertThat(
            user.open(request("prompt=login&scope=Directory.Read.All&client_id=" + Portal.API))
                .signIn(ada)
                .result())
        .containsKey("code");
    user.open(portal.url("/oauth2/v2.0/logout")).sees("Signed out");
    assertThat(site.visits()).contains("/out?sid=" + held);
  }

  @Test
  void theBoxForMfaStaysTickedAfterAWrongPassword() throws Exception {
    String code =
        user.open(request(""))
            .click(TICK)
            .signIn(ada, "wrong")
            .sees("AADSTS50126")
            .signIn(ada)
            .result()
            .get("code");
    Answer tokens = portal.token("code=" + code + "&redirect_uri=" + site.url(LANDING));
    assertThat(Portal.claims(tokens, "access_token").get("amr").toString()).contains("mfa");
  }

  @Test
  void cancellingInASecondTabIsARefusalAndTheFormNeedsItsSession() throws Exception {
    String url = request("scope=openid Calendars.Read");
    String first =
        user.open(url).signIn(ada).sees("Permissions requested").browser.getWindowHandle();
    user.browser.switchTo().newWindow(WindowType.TAB);
    assertThat(user.open(url).sees("Permissions requested").click("Accept").result())
        .containsKey("code");
    user.browser.close();
    user.browser.switchTo().window(first);
    assertThat(user.click("Cancel").result())
        .containsEntry("error", "access_denied")
        .doesNotContainKey("code");

    user.open(request("scope=openid Mail.Read")).sees("Permissions requested");
    user.browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    user.click("Accept").sees("User name");
    assertThat(tenant.export()).doesNotContain("Mail.Read");
  }

  @Test
  void aGuestSignsInByMailAddress() throws Exception {
    String guest =
        tenant
            .ms()
            .post(
                "/invitations",
                "{invitedUserEmailAddress: 'eve@partner.example', inviteRedirectUrl: 'https://app.example'}")
            .expect(201)
            .text("/invitedUser/id");
    tenant
        .ms()
        .patch("/users/" + guest, "{passwordProfile: {password: '%s'}}", Sandbox.PASSWORD)
        .expect(204);
    String code = user.open(request("")).signIn("eve@partner.example").result().get("code");
    assertThat(
            Portal.claims(
                    portal.token("code=" + code + "&redirect_uri=" + site.url(LANDING)),
                    "access_token")
                .get("oid")
                .asText())
        .isEqualTo(guest);
  }

  @Test
  void anErrorsAddressIsAPage() throws Exception {
    user.open(portal.password("ada", "wrong", "").expect(400).text("/error_uri"))
        .sees("AADSTS50126", "journal");
  }

  @Test
  void aPageForABadRequestLogsNoError() throws Exception {
    user.open(portal.request("redirect_uri=https://elsewhere.example")).sees("AADSTS50011");
  }

  private String request(String changes) {
    return portal.request("redirect_uri=" + site.url(LANDING) + "&" + changes);
  }

  private String adminConsent() {
    return portal.url(
        "/adminconsent?state=s&client_id=" + Portal.APP + "&redirect_uri=" + site.url(LANDING));
  }

  private void makeAdministrator(String id) {
    Graph.MS
        .add(tenant.ms(), "/directoryRoles/roleTemplateId=" + Sandbox.COMPANY_ADMINISTRATOR, id)
        .expect(204);
  }

  private void requireAssignment() {
    tenant
        .ms()
        .patch(
            "/servicePrincipals/" + portal.principal(Portal.APP),
            "{appRoleAssignmentRequired: true}")
        .expect(204);
  }

  private Answer startDevice(String scope) {
    return tenant
        .login()
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", "/oauth2/v2.0/devicecode", "client_id=" + Portal.APP + "&scope=" + scope)
        .expect(200);
  }

  private static BrowserUser openDevicePage(Answer device) throws InterruptedException {
    return user.open(device.text("/verification_uri") + "?otc=" + device.text("/user_code"))
        .sees("on another device");
  }

  private Answer poll(Answer device) {
    return portal.token(
        "client_secret=&grant_type=urn:ietf:params:oauth:grant-type:device_code&device_code="
            + device.text("/device_code"));
  }
}
