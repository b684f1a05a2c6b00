package dev.faketenant.seed;

import dev.faketenant.directory.ChangeContext;
import dev.faketenant.directory.Memberships;
import dev.faketenant.document.Fields;
import dev.faketenant.document.Node;
import dev.faketenant.roles.RoleAssignments;
import dev.faketenant.roles.Roles;
import dev.faketenant.roles.Scopes;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Assignment;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A seed's {@code roleAssignments}: the long form of {@code roles}. */
final class AssignmentSection {
  static final String KEY = "roleAssignments";
  static final List<String> KEYS = List.of("role", "principal", "scope");

  private AssignmentSection() {}

  static void load(Loader loader, ChangeContext context, Fields seed, boolean complete) {
    for (Node item : seed.items(KEY)) {
      Fields fields = item.fields(KEYS);
      Directory directory = loader.directory();
      Node role = required(item, fields, "role");
      Node principal = required(item, fields, "principal");
      DirectoryObject holder =
          loader.activated(
              role, References.role(directory, role, role.text()), context.ids().get());
      DirectoryObject member = References.resolve(directory, context.organization(), principal);
      principal.placed(() -> Memberships.requireAccepted(holder, Relation.MEMBERS, member));
      Assignment assignment =
          new Assignment(
              holder.definitionId(),
              member.id(),
              fields
                  .get("scope")
                  .map(node -> scope(directory, context, node))
                  .orElse(Assignment.TENANT));
      // An export may hold what has been deleted, disabled or redefined since it was assigned.
      loader.change(
          item,
          before ->
              RoleAssignments.add(
                  complete ? before : Roles.readyFor(before, context, assignment), assignment));
    }
  }

  /** Whether {@code roles} can say all of an assignment. */
  static boolean isPlain(Assignment assignment) {
    return assignment.isTenantWide();
  }

  static void write(Directory directory, Map<String, Object> seed) {
    List<Map<String, Object>> entries =
        directory
            .assignments()
            .all()
            .filter(each -> !isPlain(each))
            .map(AssignmentSection::entry)
            .toList();
    if (!entries.isEmpty()) {
      seed.put(KEY, entries);
    }
  }

  private static Map<String, Object> entry(Assignment assignment) {
    Map<String, Object> out = new LinkedHashMap<>();
    out.put("role", assignment.roleId());
    out.put("principal", assignment.principalId());
    out.put("scope", assignment.scope());
    return out;
  }

  /**
   * A {@code directoryScopeId}, or a reference. Here an application's name means the application.
   */
  private static String scope(Directory directory, ChangeContext context, Node node) {
    String text = node.text().strip();
    String id = Names.fold(text.substring(text.lastIndexOf('/') + 1));
    if (text.equals(Assignment.TENANT)) {
      return Assignment.TENANT;
    }
    if (Guids.isGuid(id)) {
      return Scopes.of(
          directory
              .find(id)
              .or(() -> directory.findDeleted(id))
              .orElseThrow(() -> node.problem("Unknown scope '" + text + "'.")));
    }
    return Scopes.of(
        Stream.of(Kind.ADMINISTRATIVE_UNIT, Kind.APPLICATION)
            .filter(kind -> directory.findBy(kind, "displayName", text).isPresent())
            .findFirst()
            .map(kind -> References.resolve(directory, context.organization(), node, List.of(kind)))
            .orElseGet(
                () ->
                    References.resolve(
                        directory,
                        context.organization(),
                        node,
                        List.of(
                            Kind.ADMINISTRATIVE_UNIT,
                            Kind.USER,
                            Kind.GROUP,
                            Kind.SERVICE_PRINCIPAL))));
  }

  private static Node required(Node item, Fields fields, String key) {
    return fields.get(key).orElseThrow(() -> item.problem("Give a '" + key + "'."));
  }
}
