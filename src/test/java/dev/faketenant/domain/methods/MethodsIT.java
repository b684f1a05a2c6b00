package dev.faketenant.domain.methods;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Visitor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Authentication methods, and signing in with a Temporary Access Pass. */
class MethodsIT {
  private static final String OF_ADA = "/users/" + ADA + "/authentication";
  private static final String OF_BOB = "/users/" + BOB + "/authentication";
  private static final String PASSES = "/temporaryAccessPassMethods";
  private static final String RESET = "/methods/28c10230-6103-485e-b985-444c60001490/resetPassword";
  private static final String CONFIGURATIONS =
      "/policies/authenticationMethodsPolicy/authenticationMethodConfigurations/";
  private static final String PHONE = "{phoneNumber: '%s', phoneType: '%s'}";

  private final Portal portal = new Portal("catalogue: current");
  private final Sandbox tenant = portal.tenant;
  private final Client graph = tenant.ms();

  @Test
  void aSeededUsersMethodsAreListedByTypeReportedAndRemoved() {
    Sandbox seeded =
        Sandbox.seeded(
            "users: [{id: "
                + ADA
                + ", userPrincipalName: ada, authenticationMethods: [fido2, phone]}]");
    Answer methods = seeded.ms().get(OF_ADA + "/methods");
    assertThat(methods.each("@odata.type"))
        .containsExactly(
            "#microsoft.graph.passwordAuthenticationMethod",
            "#microsoft.graph.fido2AuthenticationMethod",
            "#microsoft.graph.phoneAuthenticationMethod");
    assertThat(seeded.reloaded().ms().get(OF_ADA + "/methods").json().get("value"))
        .isEqualTo(methods.json().get("value"));
    assertThat(
            seeded
                .ms()
                .get(
                    "/reports/authenticationMethods/userRegistrationDetails?$filter=methodsRegistered/any(m:m eq 'passKeyDeviceBound') and isMfaCapable eq true")
                .each("id"))
        .containsExactly(ADA);
    seeded.ms().delete(OF_ADA + "/phoneMethods/" + methods.text("/value/1/id")).expect(404);
    seeded.ms().delete(OF_ADA + "/fido2Methods/" + methods.text("/value/1/id")).expect(204);
    assertThat(seeded.control().get("/changes").each("method")).containsExactly("fido2");
    assertThat(seeded.ms().get("/auditLogs/directoryAudits").each("activityDisplayName"))
        .containsExactly("Admin deleted security info");
  }

  @Test
  void phonesKeepMicrosoftsRules() {
    graph.post(OF_BOB + "/phoneMethods", PHONE, "2025550123", "mobile").expect(400);
    graph
        .post(OF_BOB + "/phoneMethods", PHONE, "+1 2025550123", "alternateMobile")
        .fails(400, "badRequest");
    String mobile =
        OF_BOB
            + "/phoneMethods/"
            + graph.post(OF_BOB + "/phoneMethods", PHONE, "+1 2025550123", "mobile").id();
    graph.post(OF_BOB + "/phoneMethods", PHONE, "+1 2025550124", "mobile").fails(400, "badRequest");
    graph.patch(mobile, PHONE, "+47 5550123x12", "mobile").expect(204);
    graph.patch(mobile, "{phoneType: 'office'}").fails(400, "badRequest");
    assertThat(graph.get(mobile).text("/phoneNumber")).isEqualTo("+47 5550123x12");
  }

  @Test
  void aPassSignsInWithMfaWhileItLasts() {
    Policies.add(tenant, "", Policies.MFA);
    String pass =
        graph
            .post(OF_BOB + PASSES, "{lifetimeInMinutes: 60}")
            .expect(201)
            .text("/temporaryAccessPass");
    assertThat(graph.get(OF_BOB + PASSES).each("temporaryAccessPass")).containsExactly("null");
    assertThat(
            Visitor.result(
                portal.visitor.submit(
                    portal.authorize(""), "username", "bob@" + tenant.domain(), "password", pass)))
        .containsKey("code");
    graph
        .patch(CONFIGURATIONS + "TemporaryAccessPass", "{excludeTargets: [{id: 'all_users'}]}")
        .expect(204);
    assertUnusable(pass, "DisabledByPolicy");
    graph.delete(CONFIGURATIONS + "TemporaryAccessPass").expect(204);
    portal.password("bob", pass, "").expect(200);
    tenant.advance("61m");
    assertUnusable(pass, "Expired");
  }

  @Test
  void aOneTimePassWorksOnceAndThePolicyBoundsItsLifetime() {
    String pass = graph.post(OF_BOB + PASSES, "{isUsableOnce: true}").text("/temporaryAccessPass");
    portal.password("bob", pass, "").expect(200);
    assertUnusable(pass, "OneTimeUsed");
    graph
        .patch(CONFIGURATIONS + "TemporaryAccessPass", "{maximumLifetimeInMinutes: 480}")
        .expect(204);
    graph
        .post(OF_BOB + PASSES, "{lifetimeInMinutes: 481}")
        .fails(400, "badRequest")
        .saying("10 to 480");
    graph.patch(CONFIGURATIONS + "Sms", "{maximumLifetimeInMinutes: 480}").expect(400);
  }

  @Test
  void whoMayTouchWhoseMethodsFollowsTheRoles() {
    String admin = "/users/" + tenant.get("/admin/id") + "/authentication";
    tenant
        .control()
        .post("/roles", "{role: 'Authentication Administrator', members: ['bob']}")
        .expect(204);
    String plain = "/users/" + graph.post("/users", tenant.user("eve")).id() + "/authentication";
    Client bob =
        Graph.MS.as(tenant, "user: 'bob', scopes: 'UserAuthenticationMethod.ReadWrite.All'");
    bob.post(plain + PASSES, "{}").expect(201);
    Stream.of(admin, OF_ADA)
        .forEach(target -> bob.post(target + PASSES, "{}").fails(403, "accessDenied"));
    bob.post(OF_BOB + RESET, "").expect(403);
    Graph.MS.as(tenant, "user: 'ada'").post(plain + PASSES, "{}").fails(403, "accessDenied");
    Client ownOnly = Graph.MS.as(tenant, "user: 'admin', scopes: 'UserAuthenticationMethod.Read'");
    ownOnly.get("/me/authentication/methods").expect(200);
    ownOnly.get(OF_BOB + "/methods").fails(403, "accessDenied");
    Graph.MS
        .as(tenant, "client: 'orders', claims: {roles: ['UserAuthenticationMethod.ReadWrite.All']}")
        .post(admin + PASSES, "{}")
        .expect(201);
    graph.post(plain + RESET, "").expect(403);
  }

  @Test
  void aResetPasswordIsChangedAtTheNextSignIn() {
    Client admin = Graph.MS.as(tenant, "user: 'admin'");
    Answer reset = admin.post(OF_BOB + RESET, "").expect(202);
    assertThat(admin.follow(reset.headers().get("Location")).text("/status"))
        .isEqualTo("succeeded");
    String given = reset.text("/newPassword");
    Portal.refused(portal.password("bob", given, ""), "invalid_grant", 50055);
    Answer form =
        portal.visitor.submit(
            portal.authorize(""), "username", "bob@" + tenant.domain(), "password", given);
    assertThat(
            portal
                .visitor
                .submit(
                    form,
                    "username",
                    "bob@" + tenant.domain(),
                    "password",
                    given,
                    "new_password",
                    "weak")
                .body())
        .contains("AADSTS120018", "name=\"new_password\"");
    assertThat(
            Visitor.result(
                portal.visitor.submit(
                    form,
                    "username",
                    "bob@" + tenant.domain(),
                    "password",
                    given,
                    "new_password",
                    "An0ther-one")))
        .containsKey("code");
    portal.password("bob", "An0ther-one", "").expect(200);
  }

  private void assertUnusable(String pass, String reason) {
    Portal.refused(portal.password("bob", pass, ""), "invalid_grant", 130503);
    assertThat(graph.get(OF_BOB + PASSES).each("methodUsabilityReason")).containsExactly(reason);
  }
}
