package dev.faketenant.bench;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Parallel;
import dev.faketenant.support.ServerProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Measures faketenant beside WireMock. The arguments choose parts; src/bench/run starts it. */
public final class Benchmark {
  private static final int STARTS = 21;
  private static final int TENANTS = 50_000;
  private static final int MAX_TENANTS = 200_000;
  static final int CONNECTIONS = 4;

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    List<String> parts =
        arguments.length > 0
            ? List.of(arguments)
            : List.of(
                "start",
                "token",
                "policies",
                "sign-ins",
                "throughput",
                "reads",
                "tenants",
                "full",
                "scale",
                "pages",
                "dynamic",
                "import",
                "pull");
    for (String part : parts) {
      switch (part) {
        case "start" -> start();
        case "throughput" -> throughput();
        case "tenants" -> tenants();
        case "scale" -> Scale.run();
        case "token" -> token();
        case "policies" -> SignInScale.policies();
        case "sign-ins" -> SignInScale.memory();
        case "reads" -> GraphReads.run();
        case "pages" -> LaterPages.run();
        case "import" -> ImportScale.run();
        case "dynamic" -> DynamicScale.run();
        case "pull" -> PullScale.run();
        case "full" -> full();
        case "earlier" -> EarlierRelease.run();
        case "soak" -> Soak.run();
        default -> throw new IllegalArgumentException("There is no part named " + part);
      }
    }
  }

  private static void start() throws Exception {
    String[] state = {"--state-dir", "target/bench/state"};
    Answer reply;
    try (Subject first = Subject.binary(state)) {
      reply = first.signIn().get(Subject.ROLES).expect(200);
    }
    Samples stub = new Samples();
    Samples stubMemory = new Samples();
    Samples ready = new Samples();
    Samples cold = new Samples();
    Samples warm = new Samples();
    Samples memory = new Samples();
    for (int i = 0; i < STARTS; i++) {
      try (Subject wireMock = Subject.wireMock(reply)) {
        stub.add(wireMock.readyMillis);
        stubMemory.add(wireMock.residentMib());
      }
      try (Subject binary = Subject.binary()) {
        binary.signIn().get(Subject.ROLES).expect(200);
        cold.add(binary.millisSinceExec());
        ready.add(binary.readyMillis);
        memory.add(binary.residentMib());
      }
      try (Subject binary = Subject.binary(state)) {
        binary.signIn().get(Subject.ROLES).expect(200);
        warm.add(binary.millisSinceExec());
      }
    }
    System.out.printf("WireMock, exec to first reply: %s ms; RSS %s MiB%n", stub, stubMemory);
    System.out.printf(
        "Native, exec to ready: %s ms, %.1f times sooner%n", ready, stub.median() / ready.median());
    System.out.printf(
        "Native, exec to role list: %s ms, %.1f times sooner%n",
        cold, stub.median() / cold.median());
    System.out.printf(
        "The same with a warm state folder: %s ms, %.1f times sooner%n",
        warm, stub.median() / warm.median());
    System.out.printf(
        "Native, RSS then: %s MiB, %.2f of WireMock's%n",
        memory, memory.median() / stubMemory.median());
  }

  private static void token() throws Exception {
    Samples signature = new Samples();
    List<String> names = List.of("four primes", "two primes, from a state folder", "the JDK's RSA");
    List<Samples> micros = List.of(new Samples(), new Samples(), new Samples());
    try (Subject fresh = Subject.binary();
        Subject kept = Subject.binary("--state-dir", "target/bench/state");
        Subject jdk = Subject.binary("-Dfaketenant.benchmark.jdkRsa=true")) {
      List<Subject> subjects = List.of(fresh, kept, jdk);
      for (int turn = 0; turn < 5; turn++) {
        String report =
            ServerProcess.run(
                    new ProcessBuilder("openssl", "speed", "-mr", "-seconds", "1", "rsa2048"))
                .out();
        signature.add(
            1e6 / Double.parseDouble(report.substring(report.indexOf("+F2:")).split(":")[3]));
        for (int i = 0; i < 900; i++) {
          micros.get(i % 3).time(subjects.get(i % 3)::signIn);
        }
      }
    }
    System.out.printf("OpenSSL's signature: %s us%n", signature);
    for (int i = 0; i < names.size(); i++) {
      System.out.printf(
          "Native, a token with %s: %s us, %.1f times%n",
          names.get(i), micros.get(i), micros.get(i).median() / signature.median());
    }
  }

  private static void throughput() throws Exception {
    try (Subject jar = Subject.jar();
        Subject binary = Subject.binary();
        Subject wireMock = Subject.wireMock(jar.signIn().get(Subject.ROLES).expect(200))) {
      List<Subject> subjects = List.of(wireMock, jar, binary);
      List<Client> clients = List.of(jar.signIn(), jar.signIn(), binary.signIn());
      List<Samples> rates = List.of(new Samples(), new Samples(), new Samples());
      for (int i = 0; i < subjects.size(); i++) {
        wrk(subjects.get(i), clients.get(i), Subject.ROLES, 30);
      }
      for (int round = 0; round < 3; round++) {
        for (int i = 0; i < subjects.size(); i++) {
          rates.get(i).add(wrk(subjects.get(i), clients.get(i), Subject.ROLES, 8));
        }
      }
      double stub = rates.get(0).median();
      System.out.printf(
          "Requests a second: WireMock %s; jar %s, %.2f times; native %s, %.2f times%n",
          rates.get(0),
          rates.get(1),
          rates.get(1).median() / stub,
          rates.get(2),
          rates.get(2).median() / stub);
    }
  }

  static double wrk(Subject subject, Client client, String path, int seconds) {
    String report =
        ServerProcess.run(
                new ProcessBuilder(
                    "wrk",
                    "-t1",
                    "-c32",
                    "-d" + seconds + "s",
                    "-H",
                    "Authorization: " + client.headers().get("Authorization"),
                    subject.wire.origin() + path))
            .out();
    Matcher rate = Pattern.compile("Requests/sec: +([0-9.]+)").matcher(report);
    if (!rate.find() || report.contains("Non-2xx")) {
      throw new IllegalStateException(report);
    }
    return Double.parseDouble(rate.group(1));
  }

  private static void tenants() throws Exception {
    try (Subject binary = Subject.binary()) {
      binary.signIn();
      double before = binary.residentMib();
      long start = System.nanoTime();
      Parallel.run(CONNECTIONS, connection -> createTenants(binary, TENANTS));
      double seconds = (System.nanoTime() - start) / 1e9;
      System.out.printf(
          "Native, %,d empty tenants: %,.0f a second, %.1f KiB of RSS each%n",
          TENANTS, TENANTS / seconds, (binary.residentMib() - before) * 1024 / TENANTS);
    }
  }

  /** Fills a server with a capped heap up to the default limit on tenants. */
  private static void full() throws Exception {
    try (Subject binary = Subject.binary("-Xmx4g", "--no-default-tenant")) {
      Parallel.run(CONNECTIONS, connection -> createTenants(binary, MAX_TENANTS));
      Samples refusals = new Samples();
      for (int i = 0; i < 100; i++) {
        refusals.time(
            () ->
                binary
                    .wire
                    .control()
                    .post("/tenants", "")
                    .expect(409)
                    .saying(MAX_TENANTS + " tenants"));
      }
      System.out.printf(
          "Native, %,d tenants in a heap of 4 GiB: RSS %.0f MiB, and one more is refused in %s us%n",
          MAX_TENANTS, binary.residentMib(), refusals);
    }
  }

  /** One connection's share of the tenants. */
  static boolean createTenants(Subject subject, int inAll) {
    try (Wire wire = new Wire(subject.port)) {
      for (int i = 0; i < inAll / CONNECTIONS; i++) {
        if (wire.send("POST", "/_fake/tenants", Map.of(), new byte[0]).status() != 201) {
          throw new IllegalStateException("A tenant was refused.");
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
