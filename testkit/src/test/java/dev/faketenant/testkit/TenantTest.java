package dev.faketenant.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@FakeTenantTest
@Seed("{users: [{userPrincipalName: ada}], applications: [{displayName: job}]}")
class TenantTest {
  private Tenant prepared;

  @BeforeEach
  void prepare(Tenant tenant) {
    prepared = tenant;
  }

  @Test
  void runsTheRoleLifecycleAndChangesNoDefault(Tenant tenant) throws Exception {
    SSLContext before = SSLContext.getDefault();
    Calls.runRoleLifecycle(tenant);
    assertThat(tenant).isSameAs(prepared);
    assertThat(SSLContext.getDefault()).isSameAs(before);
    assertThat(
            new Calls(tenant, tenant.getAuthority().toString(), "none")
                .expect(200, "GET", "/v2.0/.well-known/openid-configuration", "")
                .getString("issuer"))
        .isEqualTo(tenant.getAuthority() + "/v2.0");
  }

  @Test
  void eachParameterIsATenantWithTheNearestSeed(
      Tenant first, @Seed(resource = "seed.yaml") Tenant second) {
    assertThat(new Calls(first).names("/users")).containsExactly("ada", "Administrator");
    assertThat(new Calls(second).names("/users")).containsExactly("Administrator", "from-file");
  }

  @Test
  void mintsTokensForOtherCallersAndExplainsTheirRefusals(Tenant tenant) {
    String root = tenant.getMsGraphUrl().toString();
    assertThat(
            new Calls(tenant, root, tenant.userToken(Tenant.MS_GRAPH, "ada", "User.Read"))
                .expect(200, "GET", "/me", "")
                .getString("displayName"))
        .isEqualTo("ada");
    Calls job = new Calls(tenant, root, tenant.appToken(Tenant.MS_GRAPH, "job"));
    job.activate(403);
    assertThat(tenant.refusedRequests())
        .singleElement()
        .asString()
        .startsWith("403 POST /directoryRoles by job: ")
        .contains("RoleManagement.ReadWrite.Directory");
    tenant.setEnforcePermissions(false);
    tenant.setObjectQuota(1);
    assertThat(job.activate(403).toString()).contains("Directory_QuotaExceeded");
    tenant.clearRequests();
    assertThat(tenant.requests()).isEmpty();
    assertThatThrownBy(() -> tenant.userToken(Tenant.MS_GRAPH, "adda"))
        .isInstanceOf(FakeTenantException.class)
        .hasMessageContaining("The nearest is 'ada'");
  }

  @Test
  void controlsTheClockLagFaultsClonesAndResets(Tenant tenant) {
    Calls graph = new Calls(tenant);
    // Shown in docs/testkit.md.
    tenant.freezeClock();
    tenant.setReplicationLag(Duration.ofSeconds(30));
    tenant.addFault(Fault.throttle(Duration.ofSeconds(2)).withPath("/directoryRoles*").times(1));
    Instant start = tenant.now();
    graph.activate(429);
    graph.activate(201);
    assertThat(graph.names("/directoryRoles")).hasSize(1);
    tenant.advanceClock(Duration.ofSeconds(30));
    assertThat(tenant.now()).isEqualTo(start.plusSeconds(30));
    assertThat(graph.names("/directoryRoles")).hasSize(2);

    Tenant clone = tenant.cloneTenant();
    tenant.addFault(Fault.status(500).withMethod("GET").afterApplying());
    graph.expect(500, "GET", "/users", "");
    tenant.reset();
    assertThat(graph.names("/directoryRoles")).hasSize(1);
    assertThat(clone.export()).contains(Calls.HELPDESK);
    tenant.close();
    assertThatThrownBy(clone::export).hasMessageContaining("There is no tenant");
  }

  @Test
  void stubsBodiesChangesAndLeastPrivilege(Tenant tenant) {
    tenant.setJournalBodies(true);
    tenant.addStub(
        Stub.forPath("/teams/*").withMethod("GET").withBody("{\"displayName\": \"Desk\"}"));
    Calls graph = new Calls(tenant);
    assertThat(graph.expect(200, "GET", "/teams/1", "").getString("displayName")).isEqualTo("Desk");
    assertThat(tenant.requests().get(0).isStubbed()).isTrue();
    graph.activate(201);
    assertThat(tenant.requests().get(1).getRequestBody().orElseThrow()).contains(Calls.HELPDESK);
    assertThat(tenant.changes())
        .singleElement()
        .hasToString("added the directory role Helpdesk Administrator");
    assertThat(tenant.leastPrivilege().get(0).getLeastPermissions())
        .containsExactly("RoleManagement.ReadWrite.Directory");
    assertThat(tenant.leastPrivilege().get(0).getRolesBesidePermissions()).isEmpty();
    tenant.clearStubs();
    graph.expect(501, "GET", "/teams/1", "");
  }
}
