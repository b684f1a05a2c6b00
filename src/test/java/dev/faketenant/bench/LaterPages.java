package dev.faketenant.bench;

import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Sandbox;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cost of a later page of each kind of list, and of some look-ups, at ten times the size. */
final class LaterPages {
  private static final List<Integer> SIZES = List.of(10_000, 100_000);
  private static final String RBAC = "/roleManagement/directory/";
  private static final String GROUP = "/groups/" + Sandbox.INTERNS;
  private static final List<String> LISTS =
      List.of(
          "/users",
          "/users?$filter=startswith(displayName,'User')",
          "/users?$filter=startswith(displayName,'User 1')",
          "/users?$search=\"displayName:User\"",
          "/users?$orderby=createdDateTime&$count=true",
          GROUP + "/members",
          GROUP + "/members?$orderby=displayName&$count=true",
          "/groups/" + Sandbox.STAFF + "/transitiveMembers",
          RBAC + "roleAssignments",
          RBAC + "roleAssignmentScheduleInstances",
          RBAC + "roleEligibilitySchedules",
          "/auditLogs/directoryAudits",
          "/users/delta");

  private LaterPages() {}

  private static byte[] seed(int users) {
    String eligible =
        IntStream.range(0, users / 2)
            .mapToObj(
                i ->
                    "{\"role\":\"%s\",\"principal\":\"%s\",\"eligible\":%s}"
                        .formatted(Sandbox.READERS, Scale.id(i), i % 2 == 0))
            .collect(Collectors.joining(","));
    return new String(Scale.seed(users), StandardCharsets.UTF_8)
        .replaceFirst("\\{", "{\"roleAssignments\":[" + eligible + "],")
        .getBytes(StandardCharsets.UTF_8);
  }

  static void run() throws Exception {
    try (Subject binary = Subject.binary()) {
      Client control = binary.wire.control();
      List<Sandbox> tenants =
          SIZES.stream()
              .map(size -> new Sandbox(control, control.send("POST", "/tenants", seed(size))))
              .toList();
      for (Sandbox tenant : tenants) {
        IntStream.range(0, 400)
            .forEach(
                i -> tenant.ms().patch("/users/" + Scale.id(0), "{city: 'c%d'}", i).expect(204));
      }
      for (String list : LISTS) {
        compare(
            "the third page of " + list,
            tenants,
            tenant -> {
              Client graph = tenant.ms().with("ConsistencyLevel", "eventual");
              String link =
                  Graph.MS.next(graph, graph.get(list).expect(200)).text("/@odata.nextLink");
              return () -> graph.follow(link).expect(200);
            });
      }
      compare(
          "assignments by principal",
          tenants,
          tenant ->
              () ->
                  tenant
                      .ms()
                      .get(RBAC + "roleAssignments?$filter=principalId eq '" + Scale.id(1) + "'")
                      .expect(200));
      compare(
          "a delta of one change",
          tenants,
          tenant -> {
            String link =
                tenant.ms().get("/groups/delta?$deltatoken=latest").text("/@odata.deltaLink");
            Graph.MS.remove(tenant.ms(), GROUP, Scale.id(2)).expect(204);
            return () -> tenant.ms().follow(link).expect(200);
          });
      compare("the changes", tenants, tenant -> () -> tenant.control().get("/changes").expect(200));
    }
  }

  private static void compare(
      String name, List<Sandbox> tenants, Function<Sandbox, Runnable> prepare) {
    List<Runnable> work = tenants.stream().map(prepare).toList();
    List<Samples> micros = List.of(new Samples(), new Samples());
    for (int turn = 0; turn < 600; turn++) {
      micros.get(turn % 2).time(work.get(turn % 2));
    }
    System.out.printf(
        "Native, %s: %.0f us at 10,000 users, %.0f us at 100,000, %.2f times%n",
        name,
        micros.get(0).median(),
        micros.get(1).median(),
        micros.get(1).median() / micros.get(0).median());
  }
}
