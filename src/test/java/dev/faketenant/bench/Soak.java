package dev.faketenant.bench;

import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Parallel;
import dev.faketenant.support.Pim;
import dev.faketenant.support.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Creates, uses and expires tenants for ten minutes, and prints the native binary's memory. */
final class Soak {
  private static final int MINUTES = 10;
  private static final int CLIENTS = 2;

  private Soak() {}

  static void run() throws Exception {
    try (Subject binary = Subject.binary("--no-default-tenant", "--max-memory", "512m")) {
      for (int minute = 1; minute <= MINUTES; minute++) {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        int tenants =
            Parallel.run(CLIENTS, client -> churn(binary, end)).stream()
                .mapToInt(count -> count)
                .sum();
        System.out.printf(
            "Minute %d: %,d tenants, RSS %.0f MiB%n", minute, tenants, binary.residentMib());
      }
      Thread.sleep(6000);
      try (Wire wire = new Wire(binary.port)) {
        assertThat(wire.control().get("/tenants").each("id")).isEmpty();
        // Two thirds of the limit are one tenant's, and this is most of that. A leak in the count
        // would refuse it.
        wire.control().send("POST", "/tenants", Scale.seed(250_000)).expect(201);
      }
      assertThat(Files.readString(Path.of("target/bench/server.log")))
          .doesNotContain("ERROR", "WARN");
      System.out.println("No request failed, every tenant expired, and their memory came back.");
    }
  }

  private static int churn(Subject binary, long end) {
    int count = 0;
    try (Wire wire = new Wire(binary.port)) {
      for (; System.nanoTime() < end; count++) {
        Sandbox tenant =
            Sandbox.on(wire.control(), SAMPLE + "ttl: 5s\nsettings: {replicationLag: 1s}");
        Client graph = tenant.ms();
        String link = graph.get("/directoryRoles/delta").text("/@odata.deltaLink");
        String role = "/directoryRoles/" + Graph.activate(graph, HELPDESK).id();
        String user = graph.post("/users", tenant.user("eve")).id();
        tenant.advance("1s");
        Graph.MS.add(graph, role, user).expect(204);
        tenant.control().post("/faults", "{status: 429, times: 1}").expect(201);
        graph.get("/users").expect(429);
        assertThat(graph.follow(link).names()).hasSize(1);
        Pim.request(graph, Pim.ELIGIBLE, "adminAssign", Sandbox.ADA, Pim.lasting("PT1H"))
            .expect(201);
        tenant
            .login()
            .form("/oauth2/v2.0/devicecode", "client_id=%s&scope=openid", Sandbox.JOB_APP_ID)
            .expect(200);
        tenant.control().post("/stubs", "{path: '/teams'}").expect(201);
        assertThat(tenant.control().get("/changes").each("type"))
            .contains("user", "roleAssignment");
        tenant.control().post("/clone", "").expect(201);
      }
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
