package dev.faketenant.bench;

import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.NOBODY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cost of operations, and of loading a seed, at 100,000 users against 10,000. */
final class Scale {
  private static final List<Integer> SIZES = List.of(10_000, 100_000);
  private static final int ROUNDS = 3000;
  private static final int LOADS = 5;

  private record Operation(String name, BiConsumer<Sandbox, Integer> work) {}

  private Scale() {}

  static String id(int user) {
    return UUID.nameUUIDFromBytes(("user" + user).getBytes(UTF_8)).toString();
  }

  /** Every user is in one group, which is in another. */
  static byte[] seed(int users) {
    String entries =
        IntStream.range(0, users)
            .mapToObj(
                i ->
                    "{\"id\":\"%s\",\"userPrincipalName\":\"user%d\",\"displayName\":\"User %d\"}"
                        .formatted(id(i), i, i))
            .collect(Collectors.joining(",\n"));
    String members =
        IntStream.range(0, users)
            .mapToObj(i -> "\"" + id(i) + "\"")
            .collect(Collectors.joining(","));
    return "{\"users\":[%s],\"groups\":[{\"id\":\"%s\",\"displayName\":\"All\",\"members\":[%s]},{\"id\":\"%s\",\"members\":[\"All\"]}],\"roles\":{\"%s\":{\"id\":\"%s\"}}}"
        .formatted(entries, Sandbox.INTERNS, members, Sandbox.STAFF, HELPDESK, NOBODY)
        .getBytes(UTF_8);
  }

  static void run() throws Exception {
    try (Subject binary = Subject.binary()) {
      loading(binary);
    }
    try (Subject binary = Subject.binary()) {
      operations(binary.wire.control());
    }
  }

  private static void operations(Client control) {
    List<Sandbox> tenants =
        SIZES.stream()
            .map(size -> new Sandbox(control, control.send("POST", "/tenants", seed(size))))
            .toList();
    List<Operation> operations =
        List.of(
            new Operation(
                "get", (tenant, user) -> tenant.aad().get("/users/" + id(user)).expect(200)),
            new Operation(
                "add member",
                (tenant, user) ->
                    Graph.AAD.add(tenant.aad(), "/directoryRoles/" + NOBODY, id(user)).expect(204)),
            new Operation("first page", (tenant, user) -> tenant.ms().get("/users").expect(200)),
            new Operation(
                "indexed filter",
                (tenant, user) ->
                    assertThat(
                            tenant
                                .ms()
                                .get("/users?$filter=displayName eq 'User " + user + "'")
                                .body())
                        .contains(id(user))),
            new Operation(
                "getMemberObjects",
                (tenant, user) ->
                    tenant
                        .aad()
                        .post(
                            "/users/" + id(user) + "/getMemberObjects",
                            "{securityEnabledOnly: false}")
                        .expect(200)),
            new Operation(
                "clone and delete",
                (tenant, user) ->
                    control
                        .delete("/tenants/" + tenant.control().post("/clone", "").id())
                        .expect(204)),
            new Operation(
                "reset", (tenant, user) -> tenant.control().post("/reset", "").expect(204)));
    for (Operation operation : operations) {
      List<Samples> micros = List.of(new Samples(), new Samples());
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < 2; i++) {
          Sandbox tenant = tenants.get(i);
          int user = round * (SIZES.get(i) / ROUNDS);
          micros.get(i).time(() -> operation.work().accept(tenant, user));
        }
      }
      System.out.printf(
          "Native, %s: %.0f us at 10,000 users, %.0f us at 100,000, %.2f times%n",
          operation.name(),
          micros.get(0).median(),
          micros.get(1).median(),
          micros.get(1).median() / micros.get(0).median());
    }
  }

  private static void loading(Subject binary) throws IOException {
    List<byte[]> seeds = SIZES.stream().map(Scale::seed).toList();
    List<Samples> millis = List.of(new Samples(), new Samples());
    Samples others = new Samples();
    Client bystander = binary.signIn();
    try (Wire uploads = new Wire(binary.port)) {
      for (int round = 0; round < 2 * LOADS; round++) {
        byte[] seed = seeds.get(round % 2);
        long start = System.nanoTime();
        CompletableFuture<Answer> load =
            CompletableFuture.supplyAsync(() -> uploads.control().send("POST", "/tenants", seed));
        CompletableFuture<Long> end = load.thenApply(answer -> System.nanoTime());
        while (!load.isDone()) {
          others.time(() -> bystander.get(Subject.ROLES).expect(200));
          LockSupport.parkNanos(2_000_000);
        }
        millis.get(round % 2).add((end.join() - start) / 1e6);
        uploads.control().delete("/tenants/" + load.join().id()).expect(204);
      }
    }
    System.out.printf(
        "Native, loading a seed: %s ms for 10,000 users, %s ms for 100,000, %.1f times. Meanwhile another tenant answers in %.1f ms, at worst %.0f ms%n",
        millis.get(0),
        millis.get(1),
        millis.get(1).median() / millis.get(0).median(),
        others.median() / 1e3,
        others.max() / 1e3);
  }
}
