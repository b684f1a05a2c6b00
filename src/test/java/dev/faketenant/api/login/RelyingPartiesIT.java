package dev.faketenant.api.login;

import static dev.faketenant.support.Sandbox.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Chromium;
import dev.faketenant.support.LocalSite;
import dev.faketenant.support.Portal;
import dev.faketenant.support.ServerProcess;
import dev.faketenant.support.Visitor;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * The applications in src/test/relying-parties. .ci/run installs their libraries and builds
 * Spring's.
 */
@Tag("recipes")
class RelyingPartiesIT {
  private static final Path SOURCES = Path.of("src/test/relying-parties");
  private static final Path INSTALLED = Path.of("target/recipes");

  @TempDir Path folder;

  @Test
  void openidClientCompletesItsFlows() throws IOException {
    Path script =
        Files.copy(
            SOURCES.resolve("openid-client.mjs"),
            INSTALLED.resolve("openid-client.mjs"),
            StandardCopyOption.REPLACE_EXISTING);
    Path seed =
        Files.writeString(folder.resolve("seed.yaml"), Portal.SEED + "domain: shop.example");
    ServerProcess.Outcome outcome =
        ServerProcess.run(
            "exec",
            "--seed",
            seed.toString(),
            "--",
            "node",
            script.toString(),
            Portal.APP,
            PASSWORD,
            "ada@shop.example");
    assertThat(outcome.out())
        .as(outcome.err())
        .isEqualTo("code Ada\nuserinfo ada@example.com\nrefresh Ada\ndevice Bob\n");
  }

  @Test
  void msalBrowserSignsInRenewsAndSignsOut() throws Exception {
    Portal portal =
        new Portal(
            "oauth2PermissionGrants: [{clientId: %s, resourceId: Microsoft Graph, scope: Directory.Read.All}]"
                .formatted(Portal.APP));
    LocalSite site = LocalSite.withMsal(portal);
    ChromeDriver browser = Chromium.open("--ignore-certificate-errors");
    try {
      String groups = "Helpdesk Administrator,Interns,Staff";
      browser.get(site.url("/"));
      Chromium.await(browser, "output", "signed out"::equals);
      browser.findElement(By.id("in")).click();
      browser.findElement(By.name("username")).sendKeys("ada@" + portal.tenant.domain());
      Chromium.screenshot(browser, "sign-in");
      browser.findElement(By.name("password")).sendKeys(PASSWORD, Keys.ENTER);
      Chromium.await(browser, "output", ("signed in: " + groups)::equals);
      browser.findElement(By.id("renew")).click();
      Chromium.await(browser, "output", ("refresh: " + groups + "; frame: " + groups)::equals);
      assertThat(portal.tenant.control().get("/requests").each("query"))
          .anyMatch(query -> query.contains("prompt=none"));
      browser.findElement(By.id("out")).click();
      Chromium.await(browser, "output", "signed out"::equals);
      browser.findElement(By.id("in")).click();
      Chromium.await(browser, "h1", "Sign in"::equals);
    } finally {
      browser.quit();
      site.close();
    }
  }

  @Test
  void springLetsInOnlyAHelpdeskAdministrator() throws Exception {
    Portal portal = new Portal();
    Path port = folder.resolve("port");
    String client = "--spring.security.oauth2.client.";
    Process spring =
        new ProcessBuilder(
                ServerProcess.java(),
                "-XX:TieredStopAtLevel=1",
                "-DPORTFILE=" + port,
                "-jar",
                INSTALLED.resolve("spring/helpdesk.jar").toString(),
                "--server.port=0",
                "--server.address=127.0.0.1",
                client + "provider.entra.issuer-uri=" + portal.url("/v2.0"),
                client + "registration.entra.client-id=" + Portal.APP,
                client + "registration.entra.client-secret=" + PASSWORD,
                client + "registration.entra.scope=openid,profile")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      for (int tries = 0; port.toFile().length() == 0; tries++) {
        assertThat(tries < 1200 && !spring.waitFor(100, TimeUnit.MILLISECONDS))
            .as(Files.readString(folder.resolve("log")))
            .isTrue();
      }
      String home = "http://localhost:" + Files.readString(port) + "/";
      assertThat(visit(portal, home, "ada").expect(200).body()).isEqualTo("Hello, Ada");
      visit(portal, home, "bob").expect(403);
    } finally {
      spring.destroy();
    }
  }

  private static Answer visit(Portal portal, String home, String alias) {
    Visitor visitor = new Visitor();
    UnaryOperator<Answer> follow =
        first ->
            Stream.iterate(
                    first,
                    answer ->
                        visitor.get(
                            URI.create(home).resolve(answer.headers().get("Location")).toString()))
                .limit(8)
                .filter(answer -> answer.status() != 302)
                .findFirst()
                .orElseThrow();
    return follow.apply(
        visitor.submit(
            follow.apply(visitor.get(home)),
            "username",
            alias + "@" + portal.tenant.domain(),
            "password",
            PASSWORD));
  }
}
