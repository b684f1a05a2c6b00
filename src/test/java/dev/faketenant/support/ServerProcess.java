package dev.faketenant.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The packaged server, jar or native binary, as a child process. */
public final class ServerProcess implements AutoCloseable {
  /** How a run that ends by itself went. */
  public record Outcome(int status, String out, String err) {}

  private static ServerProcess shared;

  private final Process process;
  private final Path folder;
  private final JsonNode ready;

  private ServerProcess(Process process, Path folder, JsonNode ready) {
    this.process = process;
    this.folder = folder;
    this.ready = ready;
  }

  /** The server that most tests share. Each of them makes its own tenant. */
  public static synchronized ServerProcess shared() {
    if (shared == null) {
      shared = start();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The command line. Arguments that start with -X are for the runtime. */
  public static List<String> command(String... arguments) {
    String executable = System.getProperty("faketenant.executable");
    boolean jar = executable.endsWith(".jar");
    List<String> command = new ArrayList<>(List.of(jar ? java() : executable));
    Arrays.stream(arguments).takeWhile(each -> each.startsWith("-X")).forEach(command::add);
    // The serial collector starts sooner. A test that sizes the heap gets the one that users have.
    if (jar && command.size() == 1) {
      command.add("-XX:+UseSerialGC");
    }
    command.addAll(
        jar
            ? List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:SharedArchiveFile=" + classArchive(executable),
                "-Xlog:disable",
                "-jar",
                executable)
            : List.of());
    Arrays.stream(arguments).dropWhile(each -> each.startsWith("-X")).forEach(command::add);
    return command;
  }

  /** The jar's classes as the JVM keeps them, which halves the time of each of the many starts. */
  private static synchronized Path classArchive(String jar) {
    Path archive =
        Path.of("target", "classes-" + Path.of(jar).toFile().lastModified() + ".jsa")
            .toAbsolutePath();
    // One of the test JVMs makes it, and the others wait. Without an archive a JVM starts as usual.
    try (FileChannel lock = FileChannel.open(Path.of("target", "classes.lock"), CREATE, WRITE)) {
      lock.lock();
      if (!Files.exists(archive)) {
        run(
            new ProcessBuilder(
                java(),
                "-XX:TieredStopAtLevel=1",
                "-XX:ArchiveClassesAtExit=" + archive,
                "-jar",
                jar,
                "exec",
                "--",
                java(),
                "-version"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return archive;
  }

  public static ServerProcess start(String... arguments) {
    return start(Map.of(), arguments);
  }

  /** Starts on free ports, in a folder of its own. */
  public static ServerProcess start(Map<String, String> environment, String... arguments) {
    try {
      Path folder = Files.createTempDirectory(Path.of("target"), "server").toAbsolutePath();
      List<String> command = command(arguments);
      command.addAll(List.of("--port", "0", "--https-port", "0", "--ready-file", "ready.json"));
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("log").toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      for (int tries = 0; !Files.readString(folder.resolve("log")).contains("Try it:"); tries++) {
        if (process.waitFor(10, TimeUnit.MILLISECONDS) || tries > 6000) {
          process.destroyForcibly();
          throw new AssertionError(
              "The server did not start: " + Files.readString(folder.resolve("log")));
        }
      }
      return new ServerProcess(
          process, folder, Relaxed.json(Files.readString(folder.resolve("ready.json"))));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Outcome run(String... arguments) {
    return run(new ProcessBuilder(command(arguments)));
  }

  public static Outcome run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile(Path.of("target"), "out", ".log");
      Path err = Files.createTempFile(Path.of("target"), "err", ".log");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      if (!process.waitFor(3, TimeUnit.MINUTES)) {
        process.destroy();
        throw new AssertionError("Still running: " + builder.command());
      }
      Outcome outcome =
          new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      Files.delete(out);
      Files.delete(err);
      return outcome;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public JsonNode ready() {
    return ready;
  }

  public Path folder() {
    return folder;
  }

  public long pid() {
    return process.pid();
  }

  public String http() {
    return ready.get("http").asText();
  }

  public String https() {
    return ready.get("https").asText().replace("127.0.0.1", "localhost");
  }

  public Client control() {
    return Client.of(Transport.http(http()), "/_fake");
  }

  /** The control API through the JDK's client, for many, large or unusual requests. */
  public Client plainControl() {
    return Client.of(
        Transport.plain(
            http(), HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()),
        "/_fake");
  }

  public Trust trust() {
    return Trust.of(control().get("/ca.pem").expect(200).body());
  }

  public String log() {
    try {
      return Files.readString(folder.resolve("log"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A bare connection to the HTTP port. */
  public Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(http()).getPort());
    socket.setSoTimeout(30_000);
    return socket;
  }

  /** Sends bytes as they are, and returns what comes back until the server closes. */
  public String exchange(String request) {
    try (Socket socket = connect()) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().orTimeout(20, TimeUnit.SECONDS).join();
  }
}
