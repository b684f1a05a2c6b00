package dev.faketenant.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

/** Requests over HTTPS, made as a user of the testkit would make them. */
final class Calls {
  static final String HELPDESK = "729827e3-9c14-49f7-bb1b-9608f156bbb8";

  private final HttpClient http;
  private final String root;
  private final String token;

  Calls(Tenant tenant) {
    this(tenant, tenant.getMsGraphUrl().toString(), tenant.appToken(Tenant.MS_GRAPH));
  }

  Calls(Tenant tenant, String root, String token) {
    http = HttpClient.newBuilder().sslContext(tenant.getSslContext()).build();
    this.root = root;
    this.token = token;
  }

  JsonObject expect(int status, String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(root + path))
            .headers("Authorization", "Bearer " + token, "Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
            .build();
    HttpResponse<String> response =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return ControlClient.parse(response.body());
  }

  List<String> names(String path) {
    return expect(200, "GET", path, "").getArray("value").stream()
        .map(item -> ((JsonObject) item).getString("displayName"))
        .toList();
  }

  JsonObject activate(int status) {
    return expect(status, "POST", "/directoryRoles", "{'roleTemplateId': '" + HELPDESK + "'}");
  }

  /** Activates a role, adds the admin, lists, and removes. */
  static void runRoleLifecycle(Tenant tenant) {
    Calls graph = new Calls(tenant);
    String members = "/directoryRoles/" + graph.activate(201).getString("id") + "/members";
    graph.expect(
        204,
        "POST",
        members + "/$ref",
        "{'@odata.id': 'https://graph.microsoft.com/v1.0/users/" + tenant.getAdminId() + "'}");
    assertThat(
            new Calls(tenant, tenant.getAadGraphUrl().toString(), tenant.appToken(Tenant.AAD_GRAPH))
                .names(members + "?api-version=1.6"))
        .containsExactly("Administrator");
    graph.expect(204, "DELETE", members + "/" + tenant.getAdminId() + "/$ref", "");
    assertThat(graph.names(members)).isEmpty();
  }
}
