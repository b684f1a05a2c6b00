package dev.faketenant.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Runs sample test classes on an engine of their own, and looks at what happened. */
class ExtensionTest {
  private static final int TESTS = 200;
  private static final Set<String> TENANTS = ConcurrentHashMap.newKeySet();
  private static final Set<FakeTenantServer> SERVERS = ConcurrentHashMap.newKeySet();
  private static final CountDownLatch ALL_RUNNING = new CountDownLatch(TESTS);

  @FakeTenantTest
  static class Many {
    @RepeatedTest(TESTS)
    void usesItsOwnTenant(Tenant tenant) throws InterruptedException {
      TENANTS.add(tenant.getId());
      SERVERS.add(tenant.getServer());
      ALL_RUNNING.countDown();
      assertThat(ALL_RUNNING.await(2, TimeUnit.MINUTES)).isTrue();
      Calls.runRoleLifecycle(tenant);
    }

    @AfterAll
    static void onlyTheDefaultTenantIsLeft(FakeTenantServer server) {
      assertThat(new ControlClient(server).call("GET", "/tenants").getArray("value")).hasSize(1);
    }
  }

  @FakeTenantTest
  static class Failing {
    @Test
    void isRefused(@Seed("users: [{userPrincipalName: ada}]") Tenant tenant) {
      new Calls(tenant, tenant.getMsGraphUrl().toString(), tenant.userToken(Tenant.MS_GRAPH, "ada"))
          .activate(201);
    }
  }

  @FakeTenantTest
  @SharedTenant
  @Seed("users: [{userPrincipalName: ada}]")
  static class Sharing {
    static final Set<Tenant> SEEN = ConcurrentHashMap.newKeySet();

    @BeforeAll
    static void prepares(Tenant tenant) {
      SEEN.add(tenant);
      new Calls(tenant).activate(201);
    }

    @RepeatedTest(3)
    void findsWhatWasPrepared(Tenant tenant, Tenant own) {
      SEEN.add(tenant);
      assertThat(new Calls(tenant).names("/users")).contains("ada");
      assertThat(tenant.changes())
          .extracting(Change::getName)
          .containsExactly("Helpdesk Administrator");
      assertThat(own.changes()).isEmpty();
    }
  }

  @Test
  void aClassCanShareOneTenant() {
    assertThat(run(Sharing.class).failed().list()).isEmpty();
    assertThat(Sharing.SEEN).hasSize(1);
  }

  private static Events run(Class<?> sample) {
    String prefix = "junit.jupiter.execution.parallel.";
    return EngineTestKit.engine("junit-jupiter")
        .enableImplicitConfigurationParameters(true)
        .configurationParameters(
            Map.of(
                prefix + "enabled",
                "true",
                prefix + "mode.default",
                "concurrent",
                prefix + "config.strategy",
                "fixed",
                prefix + "config.fixed.parallelism",
                String.valueOf(TESTS + 8)))
        .selectors(selectClass(sample))
        .execute()
        .allEvents();
  }

  @Test
  void twoHundredParallelTestsShareOneServerWhichThenStops() {
    assertThat(run(Many.class).failed().list()).isEmpty();
    assertThat(TENANTS).hasSize(TESTS);
    assertThat(SERVERS).hasSize(1);
    assertThatThrownBy(SERVERS.iterator().next()::getHttpUrl).hasMessageContaining("not running");
  }

  @Test
  void aFailureShowsTheRefusedRequests() {
    Throwable failure =
        run(Failing.class)
            .failed()
            .list()
            .get(0)
            .getRequiredPayload(TestExecutionResult.class)
            .getThrowable()
            .orElseThrow();
    assertThat(failure.getSuppressed())
        .singleElement()
        .extracting(Throwable::getMessage)
        .asString()
        .contains("403 POST /directoryRoles by ada@", "Company Administrator");
  }
}
