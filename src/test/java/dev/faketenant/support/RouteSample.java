package dev.faketenant.support;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.STAFF;
import static dev.faketenant.support.Sandbox.SUPPLIER;

import dev.faketenant.api.graph.shared.Route;
import dev.faketenant.engine.text.Guids;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A request that a route of the table accepts in a {@link FullTenant}. A new route gets one by
 * itself if its keys can be listed and it needs no body. Otherwise the tests fail until it has a
 * case here or in {@link SampleBodies}.
 */
public record RouteSample(Sandbox tenant, Graph graph, Route<?> route, String target, String body) {

  /** The keys to try in a set. Those of any other set come from its list. */
  private static final Map<String, List<String>> KEYS =
      Map.ofEntries(
          Map.entry("users", List.of(ADA, BOB)),
          Map.entry("groups", List.of(STAFF)),
          Map.entry("directoryObjects", List.of(STAFF, ADA, BOB, FullTenant.DEVICE)),
          Map.entry("contacts", List.of(SUPPLIER)),
          Map.entry("applications", List.of(JOB_APPLICATION)),
          Map.entry("servicePrincipals", List.of(JOB)),
          Map.entry("administrativeUnits", List.of(FullTenant.UNIT)),
          Map.entry("directoryRoles", List.of(FullTenant.ROLE, FullTenant.HELPDESK_ROLE)),
          Map.entry("roleDefinitions", List.of(FullTenant.CUSTOM_ROLE)),
          Map.entry("members", List.of(BOB)),
          Map.entry("owners", List.of(BOB)),
          Map.entry("definitions", List.of(FullTenant.REVIEW, FullTenant.STAGED_REVIEW)),
          Map.entry("authenticationStrengthPolicies", List.of(FullTenant.STRENGTH)),
          Map.entry("authenticationMethodConfigurations", List.of("Email")),
          Map.entry("domains", List.of("spare.example")),
          Map.entry("rules", List.of("Expiration_Admin_Eligibility")));

  /** The writes that need another object than the first, by their last segments. */
  private static final Map<String, String> KEYS_OF_ACTIONS =
      Map.of("verify", "new.example", "changePassword", FullTenant.CHIEF);

  /** The routes that need another object of a set than its usual ones, by a part of their paths. */
  private static final Map<String, Map<String, String>> KEYS_OF_ROUTES =
      Map.of(
          "groups", Map.of("evaluateDynamicMembership", FullTenant.DYNAMIC_GROUP),
          "definitions",
              Map.of(
                  "/stages", FullTenant.STAGED_REVIEW, "applyDecisions", FullTenant.ENDED_REVIEW));

  /** The real services refuse to list all objects, whoever asks. */
  private static final String NEVER_ANSWERED = "GET /directoryObjects";

  /** One for each route of both APIs. */
  public static List<RouteSample> all(Sandbox tenant) {
    List<RouteSample> samples = new ArrayList<>();
    for (Graph graph : Graph.values()) {
      Client chief = FullTenant.as(tenant, graph, "chief");
      for (Route<?> route : graph.routes()) {
        if (!route.toString().equals(NEVER_ANSWERED)) {
          samples.add(
              new RouteSample(
                  tenant,
                  graph,
                  route,
                  target(graph, chief, route),
                  SampleBodies.of(tenant, graph, route)));
        }
      }
    }
    return samples;
  }

  /** The same request, to a copy of its tenant. */
  public RouteSample in(Sandbox copy) {
    return new RouteSample(
        copy,
        graph,
        route,
        target.replace(tenant.id(), copy.id()),
        body.replace(tenant.domain(), copy.domain()));
  }

  /** The same request, for an object that does not exist. */
  public RouteSample onMissing() {
    return new RouteSample(
        tenant,
        graph,
        route,
        target.replaceFirst("/[0-9a-f]{8}-[0-9a-f-]{27}", "/" + NOBODY),
        body);
  }

  public Answer send(Map<Graph, Client> clients) {
    return clients
        .get(graph)
        .send(route.method(), target, body.isEmpty() ? "" : Relaxed.json(body).toString());
  }

  @Override
  public String toString() {
    return graph + " " + route + " as " + target;
  }

  /** A read takes the first keys that it finds something with, and a write takes the first. */
  private static String target(Graph graph, Client chief, Route<?> route) {
    List<String> paths = List.of("");
    for (String step : route.path().substring(1).split("/")) {
      paths =
          paths.stream()
              .flatMap(path -> steps(graph, chief, route, path, step).map(path::concat))
              .toList();
    }
    if (route.method().equals("GET") && paths.size() > 1) {
      return paths.stream()
          .map(RouteSample::listed)
          .filter(path -> chief.get(path).status() == 200)
          .findFirst()
          .orElse(paths.get(0));
    }
    String path = paths.isEmpty() ? route.path().replaceAll("\\{\\w+}", NOBODY) : paths.get(0);
    if (route.toString().matches("DELETE .*/(members|owners|registered\\w+)/\\$ref")) {
      return path
          + "?@id=https://graph.microsoft.com/v1.0/directoryObjects/"
          + (path.contains("registered") ? ADA : BOB);
    }
    return route.method().equals("GET") ? listed(path) : path;
  }

  private static Stream<String> steps(
      Graph graph, Client chief, Route<?> route, String path, String step) {
    return switch (step) {
      case "{on}" ->
          Stream.of(
              "(on='"
                  + (path.contains("Approvals")
                      ? "approver"
                      : path.contains("accessReviews") ? "reviewer" : "principal")
                  + "')");
      case "{property}" -> Stream.of("/" + graph.idKey);
      default ->
          (step.startsWith("{") ? keys(graph, chief, route, path) : List.of(step))
              .stream().map("/"::concat);
    };
  }

  private static List<String> keys(Graph graph, Client chief, Route<?> route, String list) {
    String action = lastSegment(route.path());
    if (list.equals("/users") && route.toString().matches("POST .*/authentication/\\w+")) {
      return List.of(BOB);
    }
    if (list.equals("/users") && action.equals("disableSmsSignIn")) {
      return List.of(FullTenant.NEWCOMER);
    }
    if (list.endsWith("/authenticationStrength/policies")) {
      return List.of(FullTenant.STRENGTH);
    }
    if (KEYS_OF_ACTIONS.containsKey(action)) {
      return List.of(KEYS_OF_ACTIONS.get(action));
    }
    for (Map.Entry<String, String> special :
        KEYS_OF_ROUTES.getOrDefault(lastSegment(list), Map.of()).entrySet()) {
      if (route.path().contains(special.getKey())) {
        return List.of(special.getValue());
      }
    }
    if (list.endsWith("/authentication/operations")) {
      return List.of(Guids.derived("reset" + ADA));
    }
    if (list.endsWith("/operations")) {
      return keys(graph, chief, route, Pim.ALERTS + "/alertDefinitions").stream()
          .map("refresh:"::concat)
          .toList();
    }
    if (KEYS.containsKey(lastSegment(list))) {
      return KEYS.get(lastSegment(list));
    }
    if (list.endsWith("Approvals")) {
      return chief
          .get(
              (list.startsWith(Pim.GROUPS) ? Pim.GROUP_ACTIVE : Pim.ACTIVE)
                  + "/filterByCurrentUser(on='approver')")
          .each("approvalId");
    }
    String condition =
        action.equals("cancel")
            ? "status ne 'Provisioned'"
            : list.endsWith("/alerts")
                ? "incidentCount gt 0"
                : list.matches(".*/instances/.*/stages") ? "status eq 'InProgress'" : "";
    if (action.equals("remediate") && list.endsWith("/alertIncidents")) {
      // Some tests take the chief's role away, which needs another Global Administrator.
      return chief
          .get(list)
          .json()
          .path("value")
          .valueStream()
          .filter(
              incident -> !incident.path("assigneeUserPrincipalName").asText().startsWith("admin@"))
          .map(incident -> incident.get("id").asText())
          .toList();
    }
    String all = listed(list);
    Answer answer =
        chief.get(
            condition.isEmpty()
                ? all
                : all + (all.contains("?") ? " and " : "?$filter=") + condition);
    return answer.status() == 200
        ? answer.each(graph.idKey).stream().limit(10).toList()
        : List.of();
  }

  private static String lastSegment(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** A path with the query that its list insists on. */
  private static String listed(String path) {
    return path
        + switch (lastSegment(path)) {
          case "roleAssignments" -> "?$filter=principalId eq '" + ADA + "'";
          case "transitiveRoleAssignments" -> "?$count=true&$filter=principalId eq '" + ADA + "'";
          case "assignmentScheduleRequests",
              "assignmentSchedules",
              "assignmentScheduleInstances",
              "eligibilityScheduleRequests",
              "eligibilitySchedules",
              "eligibilityScheduleInstances" ->
              "?$filter=groupId eq '" + FullTenant.PIM_GROUP + "'";
          case "roleManagementPolicies",
              "roleManagementPolicyAssignments",
              "alerts",
              "alertDefinitions",
              "alertConfigurations" ->
              "?" + Pim.POLICY_FILTER;
          case "deletedItems" -> "/microsoft.graph.user";
          case "directoryAudits" -> "?$top=999";
          default -> "";
        };
  }
}
