package dev.faketenant.bench;

import static dev.faketenant.support.Sandbox.AAD_GRAPH;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.ServerProcess;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A server under measurement, from its exec to its first answer and on. Linux only. */
final class Subject implements AutoCloseable {
  static final String ROLES = "/myorganization/directoryRoles?api-version=1.6";

  final int port;
  final Wire wire;
  final double readyMillis;
  private final Process process;
  private final long started;

  private Subject(List<String> command, String readyPath) throws IOException, InterruptedException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(command.stream(), Stream.of("--port", String.valueOf(port))).toList())
            .redirectErrorStream(true)
            .redirectOutput(new File("target/bench/server.log"));
    started = System.nanoTime();
    process = builder.start();
    wire = awaitAnswer(readyPath);
    readyMillis = millisSinceExec();
  }

  static Subject binary(String... options) throws IOException, InterruptedException {
    return faketenant(List.of("target/faketenant"), options);
  }

  static Subject binaryIn(String folder) throws IOException, InterruptedException {
    return faketenant(List.of(folder + "/faketenant"));
  }

  static Subject jar() throws IOException, InterruptedException {
    return jarIn("target");
  }

  static Subject jarIn(String folder) throws IOException, InterruptedException {
    return faketenant(List.of(ServerProcess.java(), "-jar", folder + "/faketenant.jar"));
  }

  static Subject wireMock(Answer reply) throws IOException, InterruptedException {
    return wireMock(Map.of(ROLES, reply));
  }

  /** WireMock with a stub for each URL, which repeats a reply of ours with its headers. */
  static Subject wireMock(Map<String, Answer> replies) throws IOException, InterruptedException {
    Path root = Path.of("target/bench/wiremock");
    List<?> stubs =
        replies.entrySet().stream()
            .map(
                each ->
                    Map.of(
                        "request",
                        Map.of("method", "GET", "url", each.getKey()),
                        "response",
                        Map.of(
                            "status",
                            200,
                            "body",
                            each.getValue().body(),
                            "headers",
                            each.getValue().headers())))
            .toList();
    new ObjectMapper()
        .writeValue(
            Files.createDirectories(root.resolve("mappings")).resolve("roles.json").toFile(),
            Map.of("mappings", stubs));
    return new Subject(
        List.of(
            ServerProcess.java(),
            "-jar",
            "target/bench/wiremock-standalone.jar",
            "--root-dir",
            root.toString(),
            "--bind-address",
            "127.0.0.1",
            "--no-request-journal",
            "--disable-request-logging",
            "--disable-banner"),
        replies.keySet().iterator().next());
  }

  private static Subject faketenant(List<String> executable, String... options)
      throws IOException, InterruptedException {
    return new Subject(
        Stream.of(executable, List.of(options), List.of("--https-port", "0"))
            .flatMap(List::stream)
            .toList(),
        "/_fake/health");
  }

  /** Signs the default tenant's client in, at the token endpoint. */
  Client signIn() {
    return signIn(AAD_GRAPH);
  }

  Client signIn(String resource) {
    Answer token =
        Client.of(wire, "/contoso.onmicrosoft.com")
            .form(
                "/oauth2/token",
                "grant_type=client_credentials&client_id=c0a7050c-0000-4000-8000-000000000004&client_secret=Contoso-client-1&resource=%s",
                resource);
    return Client.of(wire, "").bearing(token.expect(200).text("/access_token"));
  }

  double millisSinceExec() {
    return (System.nanoTime() - started) / 1e6;
  }

  double residentMib() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
        .sum();
  }

  private Wire awaitAnswer(String path) throws InterruptedException {
    while (process.isAlive() && millisSinceExec() < 60_000) {
      try {
        Wire attempt = new Wire(port);
        if (attempt.send("GET", path, Map.of(), new byte[0]).status() == 200) {
          return attempt;
        }
        attempt.close();
      } catch (IOException | UncheckedIOException notYet) {
        // The port is not open.
      }
      Thread.sleep(1);
    }
    process.destroyForcibly();
    throw new IllegalStateException("The server did not start. See target/bench/server.log.");
  }

  @Override
  public void close() throws IOException {
    wire.close();
    process.destroy();
    process.onExit().join();
  }
}
