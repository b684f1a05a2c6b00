package dev.faketenant.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

@FakeTenantTest
class SignInTest {
  private static final String CLI = "client_id=04b07795-8ddb-461a-bbee-02f9e1bf7b46";

  @Test
  void approvesAndDeclinesDevices(Tenant tenant) throws Exception {
    String approved = post(tenant, "devicecode", CLI + "&scope=openid").body();
    String declined = post(tenant, "devicecode", CLI + "&scope=openid").body();
    tenant.approveDevice(field(approved, "user_code"), "admin");
    tenant.declineDevice(field(declined, "user_code"));
    String poll = CLI + "&grant_type=device_code&device_code=";
    assertEquals(200, post(tenant, "token", poll + field(approved, "device_code")).statusCode());
    assertEquals(
        "authorization_declined",
        field(post(tenant, "token", poll + field(declined, "device_code")).body(), "error"));
  }

  @Test
  void setsHowBrowsersSignIn(Tenant tenant) throws Exception {
    tenant.setAutoSignIn("admin");
    tenant.setMicrosoftIssuer(true);
    assertEquals(
        302, post(tenant, "authorize", CLI + "&scope=openid&response_type=code").statusCode());
    assertTrue(tenant.export().contains("\"microsoftIssuer\":true"));
  }

  @Test
  @Seed(
      """
      applications:
        - appId: 0b6e2c3a-1d1e-4f55-8a57-3f1f5d0c9e01
          federatedIdentityCredentials:
            - {name: main, issuer: 'https://ci.example', subject: main, audiences: ['api://AzureADTokenExchange']}
      """)
  void reachesFederatedAndManagedIdentities(Tenant tenant) throws Exception {
    String form =
        "grant_type=client_credentials&client_id=0b6e2c3a-1d1e-4f55-8a57-3f1f5d0c9e01&scope=https://vault.azure.net/.default"
            + "&client_assertion_type=urn:ietf:params:oauth:client-assertion-type:jwt-bearer&client_assertion=";
    assertEquals(
        200,
        post(tenant, "token", form + tenant.assertion("https://ci.example", "main")).statusCode());
    Map<String, String> variables = tenant.identityVariables();
    URI uri =
        URI.create(
            variables.get("IDENTITY_ENDPOINT")
                + "?api-version=2019-08-01&resource=https://vault.azure.net");
    String reply =
        send(
                tenant,
                HttpRequest.newBuilder(uri)
                    .header("X-IDENTITY-HEADER", variables.get("IDENTITY_HEADER")))
            .body();
    assertEquals(tenant.getClientId(), field(reply, "client_id"));
  }

  private static HttpResponse<String> post(Tenant tenant, String endpoint, String form)
      throws Exception {
    return send(
        tenant,
        HttpRequest.newBuilder(URI.create(tenant.getAuthority() + "/oauth2/v2.0/" + endpoint))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form)));
  }

  private static HttpResponse<String> send(Tenant tenant, HttpRequest.Builder request)
      throws Exception {
    return HttpClient.newBuilder()
        .sslContext(tenant.getSslContext())
        .build()
        .send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private static String field(String json, String name) {
    return json.replaceFirst(".*?\"" + name + "\":\"([^\"]+)\".*", "$1");
  }
}
