package dev.faketenant.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** faketenant as a child process on free loopback ports, for machines without Docker. */
public final class FakeTenantProcess implements FakeTenantServer {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);

  private record Running(Process process, Path folder, Thread hook) {}

  private final Path executable;
  private final List<String> arguments = new ArrayList<>();
  private final String adminKey = UUID.randomUUID().toString();
  private @Nullable Running running;
  private volatile @Nullable JsonObject addresses;

  /** For the native binary, or for the jar, which is run by this JVM's own Java. */
  public FakeTenantProcess(Path executable) {
    this.executable = executable.toAbsolutePath();
  }

  /** Adds command-line options, such as {@code "--catalogue", "current"}. */
  public FakeTenantProcess withArguments(String... more) {
    arguments.addAll(List.of(more));
    return this;
  }

  @Override
  public synchronized void start() {
    if (running != null) {
      return;
    }
    if (!Files.isRegularFile(executable)) {
      throw new FakeTenantException(
          "There is no "
              + executable
              + ". Build it in faketenant's checkout: ./mvnw package -Dquick");
    }
    try {
      Path folder = Files.createTempDirectory("faketenant");
      Path ready = folder.resolve("ready.json");
      Process process = launch(ready, folder.resolve("log"));
      running = new Running(process, folder, new Thread(() -> stop(process, folder)));
      Runtime.getRuntime().addShutdownHook(running.hook());
      if (!Polling.until(START_TIMEOUT, () -> Files.exists(ready) || !process.isAlive())
          || !process.isAlive()) {
        String log = new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
        close();
        throw new FakeTenantException("faketenant did not start: " + log.strip());
      }
      addresses = ControlClient.parse(Files.readString(ready));
    } catch (IOException e) {
      close();
      throw new FakeTenantException("Cannot run " + executable, e);
    }
  }

  @Override
  public synchronized void close() {
    Running current = running;
    running = null;
    addresses = null;
    if (current != null) {
      stop(current.process(), current.folder());
      try {
        Runtime.getRuntime().removeShutdownHook(current.hook());
      } catch (IllegalStateException alreadyShuttingDown) {
        // The hook will find nothing left to do.
      }
    }
  }

  @Override
  public URI getHttpUrl() {
    return address("http");
  }

  @Override
  public URI getHttpsUrl() {
    return address("https");
  }

  @Override
  public String getAdminKey() {
    return adminKey;
  }

  private Process launch(Path ready, Path log) throws IOException {
    List<String> command = new ArrayList<>();
    if (executable.toString().endsWith(".jar")) {
      command.addAll(
          List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar"));
    }
    command.addAll(List.of(executable.toString(), "--ready-file", ready.toString()));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "FAKETENANT_PORT",
                "0",
                "FAKETENANT_HTTPS_PORT",
                "0",
                "FAKETENANT_ADMIN_KEY",
                adminKey));
    return builder.start();
  }

  private URI address(String name) {
    JsonObject current = addresses;
    if (current == null) {
      throw new IllegalStateException("The server is not running. Call start() first.");
    }
    return URI.create(current.getString(name));
  }

  private static void stop(Process process, Path folder) {
    process.destroy();
    if (!Polling.until(Duration.ofSeconds(10), () -> !process.isAlive())) {
      process.destroyForcibly();
    }
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      file.delete();
    }
    folder.toFile().delete();
  }
}
