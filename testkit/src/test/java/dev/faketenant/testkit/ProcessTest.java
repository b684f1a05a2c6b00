package dev.faketenant.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProcessTest {
  private final Path executable = Path.of(System.getProperty("faketenant.executable"));

  @Test
  void startsWithOptions() {
    // Shown in docs/testkit.md.
    try (FakeTenantServer server =
        new FakeTenantProcess(executable).withArguments("--catalogue", "current")) {
      server.start();
      Tenant tenant = server.createTenant("users: [{userPrincipalName: ada}]");
      assertThat(tenant.export()).contains("\"catalogue\":\"current\"");
    }
  }

  @Test
  void saysWhyItCannotStart() {
    assertThatThrownBy(new FakeTenantProcess(Path.of("missing.jar"))::start)
        .hasMessageContaining("./mvnw package");
    assertThatThrownBy(new FakeTenantProcess(executable).withArguments("--colour")::start)
        .hasMessageContaining("--colour");
  }

  @Test
  void bringsNoServerLibraryOntoTheClassPath() {
    for (String name :
        List.of("io.quarkus.runtime.Quarkus", "io.vertx.core.Vertx", "io.netty.buffer.ByteBuf")) {
      assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
    }
  }
}
