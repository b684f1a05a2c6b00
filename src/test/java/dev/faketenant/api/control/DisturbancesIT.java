package dev.faketenant.api.control;

import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.SAMPLE;
import static dev.faketenant.support.Sandbox.STAFF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.ServerProcess;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The clock, lag, faults, settings and the journal. */
class DisturbancesIT {
  private final Sandbox tenant = Sandbox.on(ServerProcess.shared().plainControl(), SAMPLE);
  private final Client control = tenant.control();

  private void fault(String rule) {
    control.post("/faults", rule).expect(201);
  }

  @Test
  void timestampsAndTokensFollowTheClock() {
    Instant frozen = Instant.parse(control.post("/clock", "{freeze: true}").text("/now"));
    assertThat(control.post("/clock", "{advance: 'PT48H'}").text("/now"))
        .isEqualTo(frozen.plus(Duration.ofDays(2)).toString());
    Instant second = frozen.plus(Duration.ofDays(2)).truncatedTo(ChronoUnit.SECONDS);
    assertThat(tenant.ms().post("/groups", Sandbox.group("late")).text("/createdDateTime"))
        .isEqualTo(second.toString());
    assertThat(Relaxed.claims(tenant.token("{expiresIn: 10}")).get("exp").asLong())
        .isEqualTo(second.getEpochSecond() + 10);
  }

  @ParameterizedTest
  @EnumSource
  void lagBreaksCreateThenAssignUntilTheClockAdvances(Graph api) {
    Client graph = api.of(tenant);
    String role = "/directoryRoles/" + Graph.activate(graph, HELPDESK).id();
    control.post("/clock", "{freeze: true}").expect(200);
    control
        .patch("/settings", "{replicationLag: '30s'}")
        .is(
            200,
            "{pageSize: 100, replicationLag: '30s', objectQuota: 300000, enforcePermissions: true, license: 'P2', autoSignIn: null, microsoftIssuer: false, journalBodies: false, checkAcceptLanguage: false, signInFrom: {}, lockoutThreshold: 0, continuousAccessEvaluation: false}");
    String user = graph.post("/users", tenant.user("eve")).id();
    api.add(graph, role, user).fails(404, "Request_ResourceNotFound").saying(user);
    assertThat(tenant.explanation()).contains("replication lag");
    graph.post("/users", tenant.user("eve")).expect(400);
    graph
        .post(
            "/servicePrincipals",
            "{appId: '%s'}",
            graph.post("/applications", "{displayName: 'new'}").text("/appId"))
        .expect(400)
        .saying("valid application");
    tenant.advance("29s");
    graph.get("/users/" + user).expect(404);
    tenant.advance("1s");
    api.add(graph, role, user).expect(204);
    assertThat(graph.get(role + "/members").names()).isEmpty();
    control.patch("/settings", "{replicationLag: '0s'}").expect(200);
    assertThat(graph.get(role + "/members").names()).containsExactly("eve");
  }

  @Test
  void throttlesInEachServicesOwnForm() {
    fault("{status: 429, retryAfter: '7s', times: 3}");
    List<Answer> answers =
        List.of(
            tenant
                .aad()
                .get("/users")
                .fails(503, "Request_ThrottledTemporarily")
                .saying("Please try after 7 seconds."),
            tenant.ms().get("/users").fails(429, "TooManyRequests"),
            tenant.login().form("/oauth2/token", "grant_type=x").expect(429).saying("AADSTS"));
    assertThat(answers)
        .allSatisfy(answer -> assertThat(answer.headers()).containsEntry("Retry-After", "7"));
    assertThat(control.get("/faults").each("id")).isEmpty();
    tenant.ms().get("/users").expect(200);
  }

  @ParameterizedTest
  @EnumSource
  void failsBeforeOrAfterTheWrite(Graph api) {
    Client graph = api.of(tenant);
    fault("{method: 'post', path: '/directoryRoles*', status: 500, times: 1}");
    fault("{method: 'POST', path: '/directoryRoles*', status: 504, afterApplying: true, times: 1}");
    Graph.activate(graph, HELPDESK).expect(500);
    assertThat(graph.get("/directoryRoles").names()).hasSize(1);
    Graph.activate(graph, HELPDESK).expect(504);
    assertThat(graph.get("/directoryRoles").names()).hasSize(2);
  }

  @Test
  void dropsTheConnectionUntilTheRuleIsRemoved() {
    String rule = control.post("/faults", "{method: 'POST', drop: true, afterApplying: true}").id();
    Client graph = tenant.ms();
    assertThatThrownBy(() -> Graph.activate(graph, HELPDESK))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(control.get("/requests").each("status")).containsExactly("0");
    control.delete("/faults/" + rule).expect(204);
    Graph.activate(graph, HELPDESK).expect(400).saying("conflicting");
  }

  @Test
  void aDelayHoldsOneRequestAndNoOther() {
    Client graph = tenant.ms();
    fault("{path: '/groups', delay: '50ms'}");
    assertThat(graph.get("/groups").names()).hasSize(2);
    fault("{path: '/users', delay: '100s', times: 1}");
    CompletableFuture<Answer> held = CompletableFuture.supplyAsync(() -> graph.get("/users"));
    while (control.get("/faults").each("path").contains("/users") && !held.isDone()) {
      Thread.onSpinWait();
    }
    graph.get("/users").expect(200);
    assertThat(held).isNotDone();
  }

  @Test
  void aDelayedWriteLandsAfterItsCallerHasGivenUp() throws Exception {
    String body = "{\"roleTemplateId\": \"" + HELPDESK + "\"}";
    String token = tenant.ms().headers().get("Authorization");
    fault("{delay: '300ms', times: 1}");
    try (Socket socket = ServerProcess.shared().connect()) {
      socket
          .getOutputStream()
          .write(
              "POST /v1.0/directoryRoles HTTP/1.1\r\nHost: localhost\r\nAuthorization: %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
                  .formatted(token, body.length(), body)
                  .getBytes(UTF_8));
      for (int tries = 0; !control.get("/faults").each("id").isEmpty() && tries < 2000; tries++) {
        Thread.sleep(10);
      }
    }
    for (int tries = 0;
        control.get("/requests").each("status").isEmpty() && tries < 2000;
        tries++) {
      Thread.sleep(10);
    }
    assertThat(control.get("/requests").each("status")).containsExactly("201");
  }

  @Test
  void settingsForcePagingSetAQuotaAndSwitchPermissionsOff() {
    control
        .patch("/settings", "{pageSize: 1, objectQuota: 11, enforcePermissions: false}")
        .expect(200);
    Client job = Graph.MS.as(tenant, "client: 'job'");
    assertThat(job.get("/users?$top=999").names()).hasSize(1);
    job.post("/users", tenant.user("eve")).fails(403, "Directory_QuotaExceeded").saying("11");
    job.delete("/groups/" + STAFF).expect(204);
    job.post("/users", tenant.user("eve")).expect(201);
    job.delete("/users/" + BOB).expect(204);
    job.post("/users", tenant.user("next")).expect(403);
    tenant.advance("31d");
    tenant.ms().post("/users", tenant.user("next")).expect(201);
    job.bearing("x").get("/users").expect(401);
  }

  @Test
  void theJournalExplainsRefusalsAndCanBeFiltered() {
    tenant.aad().get("/users?$top=1").expect(200);
    Graph.activate(Graph.MS.as(tenant, "client: 'job'"), HELPDESK).expect(403);
    tenant.aad().bearing("x").under("/" + tenant.domain()).get("/groups").expect(401);
    Answer refused = control.get("/requests?status=403");
    refused.is(
        200,
        """
        {value: [{sequence: 2, time: '%s', api: 'msgraph', method: 'POST', path: '/directoryRoles', query: '',
          status: 403, caller: 'job', requestId: '%s',
          explanation: "For 'POST /directoryRoles', an application needs one of the permissions [RoleManagement.ReadWrite.Directory], or one of the roles [Company Administrator] (microsoft.directory/directoryRoles/allProperties/allTasks). The least grant that would fix it is the permission RoleManagement.ReadWrite.Directory. 'job' has the permissions [] and the roles []."}]}""",
        refused.text("/value/0/time"),
        refused.text("/value/0/requestId"));
    assertThat(control.get("/requests?status=4xx&method=get").each("explanation"))
        .singleElement()
        .asString()
        .contains("not a JWT signed by this server");
    assertThat(control.get("/requests?path=/u*&caller=faketenant*").each("query"))
        .containsExactly("$top=1&api-version=1.6");
    assertThat(control.get("/requests?after=2").each("path")).containsExactly("/groups");
    control.get("/requests?colour=red").expect(400);
    control.delete("/requests").expect(204);
    assertThat(control.get("/requests").each("path")).isEmpty();
  }

  @Test
  void oneTenantsFaultClockLagAndResetLeaveAnotherAlone() {
    Sandbox other = Sandbox.sample();
    Client theirs = Graph.MS.as(other, "expiresIn: 600");
    Graph.activate(theirs, HELPDESK).expect(201);
    fault("{status: 500}");
    control.patch("/settings", "{replicationLag: '1h'}").expect(200);
    tenant.advance("2h");
    tenant.ms().get("/users").expect(500);
    theirs.get("/users/" + theirs.post("/users", other.user("eve")).id()).expect(200);
    control.post("/reset", "").expect(204);
    assertThat(theirs.get("/directoryRoles").names()).hasSize(2);
    assertThat(other.control().get("/requests").each("status"))
        .containsExactly("201", "201", "200", "200");
  }
}
