package dev.faketenant.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.Test;

// Shown in docs/pim.md.
@FakeTenantTest
class PimTest {
  private static final String ADA = "aaaaaaaa-0000-4000-8000-000000000001";
  private static final String RBAC = "/beta/roleManagement/directory";

  @Test
  @Seed(
      """
      users:
        - {userPrincipalName: ada, id: aaaaaaaa-0000-4000-8000-000000000001}
        - {userPrincipalName: bob}
      roleAssignments:
        - {role: Helpdesk Administrator, principal: ada, eligible: true}
      rolePolicies:
        Helpdesk Administrator: {maximumDuration: 30m, require: [mfa], approvers: [bob]}
      """)
  void adaIsAnAdministratorForHalfAnHour(Tenant tenant) throws Exception {
    String ada = tenant.userTokenWithMfa(Tenant.MS_GRAPH, "ada");
    String bob = tenant.userToken(Tenant.MS_GRAPH, "bob");
    String requests = RBAC + "/roleAssignmentScheduleRequests";
    String activate =
        """
        {"action": "selfActivate", "principalId": "%s", "directoryScopeId": "/",
         "roleDefinitionId": "729827e3-9c14-49f7-bb1b-9608f156bbb8", "justification": "Ticket 7"}"""
            .formatted(ADA);
    String signOutBob = "/v1.0/users/bob@" + tenant.getDomain() + "/revokeSignInSessions";

    String withoutMfa = tenant.userToken(Tenant.MS_GRAPH, "ada");
    assertTrue(send(tenant, withoutMfa, "POST", requests, activate).body().contains("MfaRule"));

    String request = id(send(tenant, ada, "POST", requests, activate));
    assertEquals(403, send(tenant, ada, "POST", signOutBob, "").statusCode());

    String steps = RBAC + "/roleAssignmentApprovals/" + request + "/steps";
    String step = steps + "/" + id(send(tenant, bob, "GET", steps, ""));
    send(tenant, bob, "PATCH", step, "{\"reviewResult\": \"Approve\", \"justification\": \"OK\"}");
    assertEquals(200, send(tenant, ada, "POST", signOutBob, "").statusCode());

    tenant.advanceClock(Duration.ofMinutes(30));
    assertEquals(403, send(tenant, ada, "POST", signOutBob, "").statusCode());
  }

  private static HttpResponse<String> send(
      Tenant tenant, String token, String method, String path, String body) throws Exception {
    URI uri = tenant.getMsGraphUrl().resolve(path);
    var request =
        HttpRequest.newBuilder(uri)
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    var http = HttpClient.newBuilder().sslContext(tenant.getSslContext()).build();
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private static String id(HttpResponse<String> response) {
    return response.body().replaceFirst(".*?\"id\":\"([^\"]+)\".*", "$1");
  }
}
