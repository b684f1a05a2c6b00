package dev.faketenant.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testcontainers.containers.Container.ExecResult;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.ImageNameSubstitutor;
import org.testcontainers.utility.TestcontainersConfiguration;

/** Needs Docker, and the images faketenant (native) and faketenant-jvm. */
@Tag("docker")
class ContainerTest {
  private static void assertReachedAs(Tenant tenant, String origin) {
    assertThat(
            new Calls(tenant, origin, tenant.appToken(Tenant.MS_GRAPH))
                .expect(200, "GET", "/v1.0/users", "")
                .getString("@odata.context"))
        .startsWith(origin + "/v1.0/");
    assertThat(
            new Calls(tenant, origin, "none")
                .expect(
                    200, "GET", "/" + tenant.getId() + "/v2.0/.well-known/openid-configuration", "")
                .getString("issuer"))
        .isEqualTo(origin + "/" + tenant.getId() + "/v2.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"faketenant", "faketenant-jvm"})
  void runsTheRoleLifecycleAsNonRootPassesItsHealthCheckAndStopsOnSigterm(String image)
      throws Exception {
    try (FakeTenantContainer container = new FakeTenantContainer(image)) {
      container.start();
      Calls.runRoleLifecycle(container.createTenant());
      var config = container.getContainerInfo().getConfig();
      assertThat(config.getUser()).isEqualTo("65532:65532");
      List<String> check = config.getHealthcheck().getTest();
      assertThat(check.get(0)).isEqualTo("CMD");
      ExecResult health =
          container.execInContainer(check.subList(1, check.size()).toArray(String[]::new));
      assertThat(health.getExitCode()).as(health.getStderr()).isZero();
      // Were SIGTERM ignored, Docker would kill it, and the status would be 137.
      container
          .getDockerClient()
          .stopContainerCmd(container.getContainerId())
          .withTimeout(20)
          .exec();
      assertThat(container.getCurrentContainerInfo().getState().getExitCodeLong()).isEqualTo(143);
    }
  }

  @Test
  void isRightOnAMappedPortAndUnderAnAlias() {
    // Shown in docs/testkit.md.
    try (FakeTenantContainer container = new FakeTenantContainer().withNetworkAliases("entra")) {
      container.start();
      Tenant tenant = container.createTenant();
      assertReachedAs(tenant, container.getHttpsUrl().toString());
      assertReachedAs(tenant, "https://entra:" + container.getHttpsUrl().getPort());
    }
  }

  @Test
  void isRightOnARemoteDockerHostsName() {
    try (FakeTenantContainer container =
        new FakeTenantContainer() {
          @Override
          public String getHost() {
            return "docker-host.test";
          }
        }) {
      container.start();
      assertThat(container.getHttpsUrl()).hasHost("docker-host.test");
      assertReachedAs(container.createTenant(), container.getHttpsUrl().toString());
    }
  }

  @Test
  void aMissingImageGivesTheCommandThatBuildsIt() {
    assertThatThrownBy(new FakeTenantContainer("faketenant-missing")::start)
        .hasMessageContaining("docker build -f docker/Dockerfile.jvm -t faketenant-missing .");
  }

  @Test
  void aContainerThatIsToBeReusedIsFoundAgainWithItsTenants() {
    FakeTenantContainer first = new FakeTenantContainer().withReuse(true);
    try (FakeTenantContainer second = new FakeTenantContainer().withReuse(true)) {
      first.start();
      String id = first.createTenant().getId();
      first.close();
      second.start();
      assertThat(second.getContainerId()).isEqualTo(first.getContainerId());
      assertThat(new ControlClient(second).call("GET", "/tenants/" + id).getString("id"))
          .isEqualTo(id);
    } finally {
      first.stop();
    }
  }

  @Test
  void aPrefixForDockerHubLeavesTheLocalImageAlone() {
    Properties settings = TestcontainersConfiguration.getInstance().getUserProperties();
    settings.setProperty("hub.image.name.prefix", "localhost:1/");
    try {
      assertThat(
              ImageNameSubstitutor.instance().apply(DockerImageName.parse("faketenant")).toString())
          .startsWith("localhost:1/");
      assertThat(new FakeTenantContainer().getDockerImageName()).isEqualTo("faketenant:latest");
    } finally {
      settings.remove("hub.image.name.prefix");
    }
  }
}
