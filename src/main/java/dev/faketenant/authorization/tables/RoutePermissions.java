package dev.faketenant.authorization.tables;

import dev.faketenant.domain.applications.Permissions;
import dev.faketenant.engine.text.BundledFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What each route of Microsoft Graph accepts: the published table, and our departures from it.
 * Three departures hold for every route:
 *
 * <ul>
 *   <li>Directory.ReadWrite.All reads what Directory.Read.All does, which some rows omit.
 *   <li>Directory.AccessAsUser.All is enough for a signed-in user, which most rows omit.
 *   <li>User.Read, User.ReadWrite and their like for authentication methods reach only the
 *       signed-in user, whose routes are under /me.
 * </ul>
 */
final class RoutePermissions {
  private static final String USER = "/users/{id}";
  private static final Pattern OWN =
      Pattern.compile("(User|UserAuthenticationMethod|UserAuthMethod-\\w+)\\.Read(Write)?");

  private record Row(AcceptedPermissions application, AcceptedPermissions delegated) {
    static final Row NONE = new Row(AcceptedPermissions.NONE, AcceptedPermissions.NONE);

    Row or(Row other) {
      return new Row(application.or(other.application), delegated.or(other.delegated));
    }
  }

  private final Map<String, Row> rows = new HashMap<>();

  RoutePermissions() {
    String route = "";
    for (String line : BundledFiles.lines("/rights/route-permissions.txt")) {
      if (line.startsWith(" ")) {
        List<String> words = List.of(line.strip().split(" "));
        AcceptedPermissions grants = AcceptedPermissions.of(words.subList(1, words.size()));
        rows.merge(
            route,
            new Row(
                words.get(0).equals("user") ? AcceptedPermissions.NONE : grants,
                words.get(0).equals("application") ? AcceptedPermissions.NONE : grants),
            Row::or);
      } else {
        route = line;
      }
    }
    for (String line : BundledFiles.lines("/rights/departures.txt")) {
      String[] words = line.substring(0, line.indexOf(" | ")).split(" +", 4);
      String departing = words[0] + " " + words[1];
      rows.put(departing, departed(departing, words[2], words[3]));
    }
  }

  /** What a route, or a case of one, accepts from a user or from an application. */
  AcceptedPermissions of(String route, boolean delegated) {
    Row row = row(route);
    AcceptedPermissions grants = delegated ? row.delegated() : row.application();
    if (route.contains(" /me")) {
      grants = grants.or(row(route.replace(" /me", " " + USER)).delegated());
    } else if (route.contains(USER)) {
      grants = grants.where(name -> !OWN.matcher(name).matches());
    }
    return grants
        .standingIn("Directory.ReadWrite.All", "Directory.Read.All")
        .or(AcceptedPermissions.of(List.of(Permissions.ACCESS_AS_USER)))
        .where(name -> Permissions.MS_GRAPH.find(name, delegated).isPresent());
  }

  private Row row(String route) {
    return rows.getOrDefault(route, rows.getOrDefault(route.split("#")[0], Row.NONE));
  }

  private Row departed(String route, String verb, String argument) {
    Row row = row(route);
    if (verb.equals("like")) {
      return row(argument);
    }
    List<String> words = List.of(argument.split(","));
    AcceptedPermissions listed = AcceptedPermissions.of(words);
    if (!verb.equals("keep") && !listed.where(RoutePermissions::isKnown).equals(listed)) {
      throw new IllegalArgumentException(
          "The departure for " + route + " names an unknown permission.");
    }
    Predicate<String> kept = name -> words.stream().anyMatch(name::startsWith);
    return switch (verb) {
      case "only" -> new Row(listed, listed);
      case "add" -> row.or(new Row(listed, listed));
      case "add-user" -> row.or(new Row(AcceptedPermissions.NONE, listed));
      case "keep" -> new Row(row.application().where(kept), row.delegated().where(kept));
      default -> throw new IllegalArgumentException(verb);
    };
  }

  private static boolean isKnown(String permission) {
    return Permissions.MS_GRAPH
        .find(permission, true)
        .or(() -> Permissions.MS_GRAPH.find(permission, false))
        .isPresent();
  }

  Set<String> routes() {
    return rows.keySet();
  }
}
