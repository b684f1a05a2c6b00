package dev.faketenant.authorization.tables;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.applications.Permissions;
import dev.faketenant.domain.roles.ResourceAction;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.text.BundledFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The operations that are served, by their routes in Microsoft Graph. */
public final class Operations {
  private static final String USER = " /users/{id}";
  private static final Map<String, Operation> BY_ROUTE = new HashMap<>();

  /** The case of a PATCH, by its route and a property. */
  private static final Map<String, String> CASES = new HashMap<>();

  private static final Map<String, List<Operation>> WITH_CASES = new HashMap<>();
  private static final Map<String, Integer> REACH = new HashMap<>();

  private static final Set<String> PUBLISHED;

  static {
    RoutePermissions permissions = new RoutePermissions();
    PUBLISHED = Set.copyOf(permissions.routes());
    for (String line : BundledFiles.lines("/rights/operations.txt")) {
      List<String> words = List.of(line.split(" +"));
      String route = words.get(0) + " " + words.get(1);
      add(route, route, words, permissions);
      if (route.contains(USER)) {
        add(own(route), route, words, permissions);
      }
    }
    for (Operation operation : BY_ROUTE.values()) {
      WITH_CASES
          .computeIfAbsent(operation.route().split("#")[0], none -> new ArrayList<>())
          .add(operation);
      operation.application().or(operation.delegated()).ways().stream()
          .flatMap(List::stream)
          .distinct()
          .forEach(name -> REACH.merge(name, 1, Integer::sum));
    }
  }

  private Operations() {}

  public static Operation of(String route) {
    return requireNonNull(BY_ROUTE.get(route), route);
  }

  public static Optional<Operation> find(String route) {
    return Optional.ofNullable(BY_ROUTE.get(route));
  }

  /** A case of a route, or the route itself where it has no such case. */
  public static Operation orCase(String route, String suffix) {
    Operation special = BY_ROUTE.get(route + suffix);
    return special != null ? special : of(route);
  }

  /** The case of a PATCH that a property comes under. */
  public static Operation update(String route, String property) {
    return of(CASES.getOrDefault(route + " " + property, route + "#basic"));
  }

  /** A route's own operation, if it has one, and those of its cases. */
  public static List<Operation> withCases(String route) {
    return WITH_CASES.getOrDefault(route, List.of());
  }

  /** An operation on a user, as it is for the signed-in user. */
  public static Operation onSelf(Operation operation) {
    return BY_ROUTE.getOrDefault(own(operation.route()), operation);
  }

  /** The permissions that some operation accepts, in order. */
  public static List<String> permissions() {
    return REACH.keySet().stream().sorted().toList();
  }

  /** How many operations a permission has a part in. */
  public static int reach(String permission) {
    return REACH.getOrDefault(permission, 0);
  }

  private static String own(String route) {
    return route.replace(USER, " /me");
  }

  private static void add(
      String route, String listed, List<String> words, RoutePermissions permissions) {
    List<ResourceAction> actions =
        Stream.of(words.get(2).split(",")).map(ResourceAction::parse).toList();
    List<String> aad = new ArrayList<>(List.of(Permissions.ACCESS_AS_USER));
    if (actions.get(0).isRead()) {
      aad.addAll(List.of("Directory.Read.All", "Directory.ReadWrite.All"));
      if (!route.equals(listed)) {
        aad.addAll(
            List.of("User.Read", "User.Read.All", "Group.Read.All", "Group.ReadWrite.All")
                .subList(0, listed.endsWith("{id}") ? 2 : 4));
      }
    }
    Set<String> traits = new HashSet<>();
    PermissionLimit limit = null;
    Failure refusal = Failure.DENIED;
    for (String word : words.subList(3, words.size())) {
      if (word.startsWith("aad=")) {
        aad.addAll(List.of(word.substring(4).split(",")));
      } else if (word.startsWith("for=")) {
        Stream.of(word.substring(4).split(","))
            .forEach(property -> CASES.put(route.split("#")[0] + " " + property, route));
      } else if (word.startsWith("permission-only-if=")) {
        limit = PermissionLimit.parse(word.substring(word.indexOf('=') + 1));
      } else if (word.startsWith("refused-as=")) {
        refusal = Failure.valueOf(word.substring(word.indexOf('=') + 1));
      } else {
        traits.add(word);
      }
    }
    BY_ROUTE.put(
        route,
        new Operation(
            route,
            actions,
            Set.copyOf(traits),
            limit,
            refusal,
            permissions.of(route, false),
            permissions.of(route, true),
            ofAadGraph(aad, false),
            ofAadGraph(aad, true)));
  }

  private static AcceptedPermissions ofAadGraph(List<String> names, boolean delegated) {
    return AcceptedPermissions.of(names)
        .where(name -> Permissions.AAD_GRAPH.find(name, delegated).isPresent());
  }

  /** Whether Microsoft lists permissions for a route, be it served or not. */
  public static boolean isPublished(String route) {
    return PUBLISHED.contains(route);
  }
}
