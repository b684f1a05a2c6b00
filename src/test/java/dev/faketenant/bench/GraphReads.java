package dev.faketenant.bench;

import dev.faketenant.support.Client;
import dev.faketenant.support.Sandbox;
import java.util.List;
import java.util.stream.Collectors;

/** Five everyday reads of Microsoft Graph on the binary, each in turns with WireMock. */
final class GraphReads {
  private static final String ADMIN = "c0a7050c-0000-4000-8000-000000000002";
  private static final List<String> PATHS =
      List.of(
          "/v1.0/directoryRoles",
          "/v1.0/users/" + ADMIN,
          "/v1.0/users?$filter=displayName%20eq%20%27Administrator%27",
          "/v1.0/users/" + ADMIN + "/memberOf",
          "/v1.0/roleManagement/directory/roleAssignments");

  private GraphReads() {}

  static void run() throws Exception {
    try (Subject binary = Subject.binary()) {
      Client graph = binary.signIn(Sandbox.MS_GRAPH);
      try (Subject wireMock =
          Subject.wireMock(
              PATHS.stream()
                  .collect(Collectors.toMap(path -> path, path -> graph.get(path).expect(200))))) {
        PATHS.forEach(path -> Benchmark.wrk(wireMock, graph, path, 6));
        for (String path : PATHS) {
          Samples theirs = new Samples();
          Samples ours = new Samples();
          for (int turn = 0; turn < 5; turn++) {
            theirs.add(Benchmark.wrk(wireMock, graph, path, 2));
            ours.add(Benchmark.wrk(binary, graph, path, 2));
          }
          System.out.printf(
              "%s a second: WireMock %s; native %s, %.2f times%n",
              path, theirs, ours, ours.median() / theirs.median());
        }
      }
    }
  }
}
