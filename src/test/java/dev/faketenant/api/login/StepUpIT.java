package dev.faketenant.api.login;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.faketenant.support.BrowserUser;
import dev.faketenant.support.Chromium;
import dev.faketenant.support.LocalSite;
import dev.faketenant.support.Pim;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** Conditional Access as the users of a single-page application meet it, with MSAL in a browser. */
@Tag("recipes")
class StepUpIT {
  private static final String SEED =
      """
      oauth2PermissionGrants: [{clientId: %s, resourceId: Microsoft Graph, scope: Directory.Read.All}]
      roleAssignments: [{role: Helpdesk Administrator, principal: bob, eligible: true}]
      """
          .formatted(Portal.APP);
  private static final String PASSKEY = "Passkey (FIDO2)";

  private final Portal portal =
      new Portal(SEED)
          .edited(
              export ->
                  export
                      .get("users")
                      .forEach(
                          user ->
                              ((ObjectNode) user)
                                  .putArray("authenticationMethods")
                                  .add("fido2")
                                  .add("microsoftAuthenticator")));
  private final Sandbox tenant = portal.tenant;

  @Test
  void anAdministratorIsSteppedUpToTheStrengthAndToNothingWeaker() throws Exception {
    protectAdministrators();
    try (LocalSite site = LocalSite.withMsal(portal);
        BrowserUser ada = new BrowserUser()) {
      start(ada, site)
          .type("username", "ada@" + tenant.domain())
          .click("Pass multifactor authentication")
          .signIn("ada@" + tenant.domain())
          .sees("Verify your identity", "Phishing-resistant MFA");
      assertThat(ada.browser.findElements(By.name("method")))
          .extracting(WebElement::getText)
          .containsExactly(PASSKEY);
      Chromium.screenshot(ada.browser, "step-up");
      ada.click(PASSKEY)
          .sees("signed in: Helpdesk Administrator")
          .click("Renew")
          .sees("refresh: Helpdesk Administrator", "frame: Helpdesk Administrator");
    }
    assertThat(tenant.ms().get("/auditLogs/signIns").each("conditionalAccessStatus"))
        .containsExactly("success", "failure");
  }

  @Test
  void anOrdinaryUserIsNotAskedUntilTheyActivateARole() throws Exception {
    protectAdministrators();
    try (LocalSite site = LocalSite.withMsal(portal);
        BrowserUser bob = new BrowserUser()) {
      start(bob, site)
          .signIn("bob@" + tenant.domain())
          .sees("signed in:")
          .click("Renew")
          .sees("refresh:", "frame:");
      Pim.request(
              Pim.user(tenant, "bob"), Pim.ACTIVE, "selfActivate", Sandbox.BOB, Pim.lasting("PT1H"))
          .expect(201);

      bob.click("Renew").sees("InteractionRequiredAuthError", "AADSTS50076");
      // The browser reports the token endpoint's 400, as it does Microsoft's.
      assertThat(bob.errors()).singleElement().asString().contains("/oauth2/v2.0/token", "400");
      bob.click("Sign in")
          .sees("Verify your identity")
          .click(PASSKEY)
          .sees("signed in:")
          .click("Renew")
          .sees("refresh: Helpdesk Administrator");
    }
  }

  @Test
  void aBlockedUserReturnsToTheApplicationWithTheError() throws Exception {
    Policies.add(tenant, "", Policies.BLOCK);
    try (LocalSite site = LocalSite.withMsal(portal);
        BrowserUser bob = new BrowserUser()) {
      start(bob, site)
          .signIn("bob@" + tenant.domain())
          .sees("AADSTS53003", "Guard")
          .click("Return to the application")
          .sees("Renew", "access_denied", "AADSTS53003");
    }
  }

  private void protectAdministrators() {
    Policies.add(
        tenant, "users: {includeRoles: ['" + Sandbox.HELPDESK + "']}", Policies.PHISHING_RESISTANT);
  }

  private static BrowserUser start(BrowserUser user, LocalSite site) throws InterruptedException {
    return user.open(site.url("/")).sees("signed out").click("Sign in").sees("User name");
  }
}
