package dev.faketenant.api.login;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.MS_GRAPH;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Visitor;
import org.junit.jupiter.api.Test;

/** Consent in the browser, and the grants that it is. */
class ConsentIT {
  private static final String GRANTS = "/oauth2PermissionGrants";
  private static final String GRAPH = "00000003-0000-0000-c000-000000000000";
  private static final String REGISTERED =
      """
      {requiredResourceAccess: [{resourceAppId: '%s', resourceAccess: [
        {id: '06da0dbc-49e2-44d2-8312-53f166ab848a', type: 'Scope'}, {id: 'df021288-bdef-4463-88db-98f22de89214', type: 'Role'}]}]}"""
          .formatted(GRAPH);

  private final Portal portal = new Portal();
  private final Sandbox tenant = portal.tenant;
  private final Client graph = tenant.ms();
  private final Visitor visitor = portal.visitor;

  private Answer asAda(String scope) {
    return portal.token(
        "grant_type=password&password="
            + PASSWORD
            + "&username=ada@"
            + tenant.domain()
            + "&scope="
            + scope);
  }

  @Test
  void aUsersConsentIsAGrantThatCanBeRevoked() {
    Answer page = portal.signIn(portal.authorize("scope=mail.read User.Read"), "ada");
    assertThat(page.body())
        .contains("Mail.Read of Microsoft Graph")
        .doesNotContain("User.Read of", "everyone");
    Portal.redirected(visitor.submit(page, "consent", "decline"), "access_denied", 65004);
    Portal.shown(visitor.submit(page, "consent", "accept", "everyone", "true"), 90094);
    assertThat(Visitor.result(visitor.submit(page, "consent", "accept"))).containsKey("code");
    assertThat(Portal.claims(asAda("User.Read"), "access_token").get("scp").asText().split(" "))
        .containsExactlyInAnyOrder("User.Read", "Mail.Read");
    String id = Guids.pack(portal.principal(Portal.APP), portal.principal(GRAPH), ADA);
    assertThat(tenant.reloaded().ms().get("/users/" + ADA + GRANTS).each("id")).containsExactly(id);
    portal.signIn(portal.authorize("prompt=login&scope=Mail.Read"), "bob").expect(200);
    graph.delete(GRANTS + "/" + id).expect(204);
    Portal.refused(asAda("Mail.Read"), "invalid_grant", 65001);
    asAda("User.Read").expect(200);
  }

  @Test
  void usersCannotConsentToAdminScopesNorAgainstThePolicy() {
    Portal.shown(portal.signIn(portal.authorize("scope=Directory.Read.All"), "ada"), 90094);
    graph
        .patch(
            "/policies/authorizationPolicy",
            "{defaultUserRolePermissions: {allowedToCreateApps: false}}")
        .expect(204);
    portal.authorize("scope=Mail.Read").expect(200);
    graph
        .patch(
            "/policies/authorizationPolicy",
            "{defaultUserRolePermissions: {permissionGrantPoliciesAssigned: []}}")
        .expect(204);
    Portal.shown(portal.authorize("scope=Mail.Read"), 90094);
    assertThat(
            tenant
                .reloaded()
                .ms()
                .get("/policies/authorizationPolicy")
                .json()
                .at("/defaultUserRolePermissions/permissionGrantPoliciesAssigned"))
        .isEmpty();
    Portal seeded =
        new Portal(
            "authorizationPolicy: {defaultUserRolePermissions: {permissionGrantPoliciesAssigned: []}}");
    Portal.shown(seeded.signIn(seeded.authorize("scope=Mail.Read"), "ada"), 90094);
  }

  @Test
  void adminConsentGrantsTheWholeRegistration() {
    portal.change(Portal.APP, REGISTERED);
    String url =
        portal.url(
            "/v2.0/adminconsent?state=s&client_id="
                + Portal.APP
                + "&redirect_uri="
                + Portal.WEB
                + "&scope="
                + MS_GRAPH
                + "/.default");
    Portal.shown(portal.signIn(visitor.get(url), "ada"), 90094);
    Visitor admin = new Visitor();
    Answer page =
        admin.submit(
            admin.get(url),
            "username",
            tenant.get("/admin/userPrincipalName"),
            "password",
            tenant.get("/admin/password"));
    Portal.redirected(admin.submit(page, "consent", "decline"), "consent_required", 65004);
    assertThat(Visitor.result(admin.submit(page, "consent", "accept")))
        .containsEntry("admin_consent", "True")
        .containsEntry("tenant", tenant.id());
    asAda("Directory.Read.All").expect(200);
    assertThat(
            Relaxed.texts(
                Portal.claims(
                        portal.token(
                            "grant_type=client_credentials&scope=" + MS_GRAPH + "/.default"),
                        "access_token")
                    .get("roles")))
        .containsExactly("User.Read.All");
  }

  @Test
  void consentGivesANewApplicationItsServicePrincipal() {
    String appId =
        graph
            .post(
                "/applications",
                "{displayName: 'new', publicClient: {redirectUris: ['%s']}}",
                Portal.WEB)
            .text("/appId");
    Answer page = portal.signIn(portal.authorize("client_id=" + appId), "ada");
    String code = Visitor.result(visitor.submit(page, "consent", "accept")).get("code");
    portal.token("client_secret=&client_id=" + appId + "&code=" + code).expect(200);
    assertThat(graph.get("/servicePrincipals/" + portal.principal(appId) + GRANTS).each("scope"))
        .containsExactly("User.Read");
  }

  @Test
  void aSignInUnderLagDoesNotBringADeletedClientBack() {
    String client = portal.principal(Portal.APP);
    tenant.control().patch("/settings", "{replicationLag: '1m'}").expect(200);
    graph.delete("/servicePrincipals/" + client).expect(204);
    asAda("User.Read").expect(200);
    tenant.advance("2m");
    Portal.refused(asAda("User.Read"), "invalid_client", 7000229);
  }

  @Test
  void aPreAuthorizedClientNeedsNoConsent() {
    Portal.refused(asAda("api://orders/Orders.Write"), "invalid_grant", 65001);
    portal.change(
        Portal.API,
        "{api: {preAuthorizedApplications: [{appId: '%s', delegatedPermissionIds: ['%s']}]}}"
            .formatted(Portal.APP, NOBODY));
    asAda("api://orders/Orders.Write").expect(200);
  }

  @Test
  void seededConsentIsListedAndChangedAsGrants() {
    String client = portal.principal(Portal.APP);
    String orders = portal.principal(Portal.API);
    String id = Guids.pack(client, orders);
    String delta = graph.get(GRANTS + "/delta").text("/@odata.deltaLink");
    assertThat(
            graph.get("/oAuth2PermissionGrants?$filter=clientId eq '" + client + "'").each("scope"))
        .containsExactlyInAnyOrder("User.Read", "User.Read", "Orders.Read");
    String body =
        "{clientId: '%s', resourceId: '%s', consentType: 'AllPrincipals', scope: 'Orders.Write'}"
            .formatted(client, orders);
    graph.post(GRANTS, body).fails(409, "Request_MultipleObjectsWithSameKeyValue");
    graph.post(GRANTS, body.replace("AllPrincipals", "Principal")).expect(400);
    graph.post(GRANTS, body.replace(orders, NOBODY)).expect(404);
    Graph.MS
        .as(tenant, "user: 'ada'")
        .patch(GRANTS + "/" + id, "{scope: 'Orders.Write'}")
        .expect(403);
    graph.patch(GRANTS + "/" + id, "{scope: ' Orders.Write'}").expect(204);
    assertThat(graph.follow(delta).each("id")).containsExactly(id);
    Portal.refused(asAda("api://orders/Orders.Read"), "invalid_grant", 65001);
    graph.delete(GRANTS + "/" + id).expect(204);
    graph
        .post(GRANTS, body)
        .is(
            201,
            "{'@odata.context': '%s/v1.0/$metadata#oauth2PermissionGrants/$entity', id: '%s', clientId: '%s', consentType: 'AllPrincipals', principalId: null, resourceId: '%s', scope: 'Orders.Write'}",
            tenant.origin(),
            id,
            client,
            orders);
    graph.delete("/servicePrincipals/" + orders).expect(204);
    tenant.reloaded().ms().get(GRANTS + "/" + id).expect(404);
    graph.post("/directory/deletedItems/" + orders + "/restore", "{}").expect(200);
    graph.get(GRANTS + "/" + id).expect(200);
    graph.delete("/servicePrincipals/" + orders).expect(204);
    graph.delete("/directory/deletedItems/" + orders).expect(204);
    ObjectNode export = (ObjectNode) Relaxed.json(tenant.reloaded().export());
    assertThat(export.without("directoryAudits").toString()).doesNotContain(orders);
  }
}
