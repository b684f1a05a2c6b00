package dev.faketenant.seed;

import dev.faketenant.directory.Api;
import dev.faketenant.directory.AppRoles;
import dev.faketenant.directory.ChangeContext;
import dev.faketenant.directory.Consents;
import dev.faketenant.directory.Credentials;
import dev.faketenant.directory.Lifecycle;
import dev.faketenant.directory.Memberships;
import dev.faketenant.directory.Users;
import dev.faketenant.document.Fields;
import dev.faketenant.document.Node;
import dev.faketenant.rights.Permissions;
import dev.faketenant.roles.RoleAssignments;
import dev.faketenant.roles.RoleDefinitions;
import dev.faketenant.roles.Roles;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds one directory from a seed's objects, links and roles. */
final class Loader {
  private record Linked(DirectoryObject container, Relation relation, Node targets) {}

  private record Client(Node item, Fields fields) {}

  private final ChangeContext context;

  private final boolean complete;
  private final List<Linked> links = new ArrayList<>();
  private final Map<String, Client> clients = new LinkedHashMap<>();
  private Directory directory;

  /** Worked out at the first use, when every application has been loaded. */
  private @Nullable List<String> ownScopes;

  Loader(ChangeContext context, Directory start, boolean complete) {
    this.context = context;

    this.complete = complete;
    directory = start;
  }

  Directory directory() {
    return directory;
  }

  void change(Node place, UnaryOperator<Directory> change) {
    directory = place.placed(() -> change.apply(directory));
  }

  void loadObjects(Fields seed) {
    loadUsers(seed.items(Section.USERS.key()));
    for (Section section : EnumSet.complementOf(EnumSet.of(Section.USERS))) {
      int number = 0;
      for (Node item : seed.items(section.key())) {
        load(section, item, ++number);
      }
    }
    if (!complete) {
      clients.forEach(this::createPrincipal);
    }
  }

  /** Links come after all objects, so that a group may name one that is listed below it. */
  void loadLinks() {
    for (Linked linked : links) {
      if (linked.relation() == Relation.MANAGER && linked.targets().items().size() > 1) {
        throw linked.targets().problem("Expected one manager.");
      }
      List<String> ids = new ArrayList<>();
      for (Node reference : linked.targets().items()) {
        DirectoryObject target = References.resolve(directory, context.organization(), reference);
        ids.add(
            reference
                .placed(
                    () ->
                        Memberships.requireAccepted(linked.container(), linked.relation(), target))
                .id());
      }
      directory =
          linked.container().isRole()
              ? RoleAssignments.addMembers(directory, linked.container(), ids)
              : Memberships.link(directory, linked.container(), linked.relation(), ids);
    }
  }

  void loadRoles(Node roles) {
    for (Node entry : roles.entries()) {
      String definitionId = References.role(directory, entry, entry.key());
      Fields details =
          (entry.shape == Node.Shape.MAP ? entry : Node.empty()).fields(List.of("id", "members"));
      DirectoryObject role =
          activated(
              entry, definitionId, details.get("id").map(Node::guid).orElseGet(context.ids()));
      links.add(
          new Linked(
              role,
              Relation.MEMBERS,
              entry.shape == Node.Shape.MAP ? details.get("members").orElse(Node.empty()) : entry));
    }
  }

  DirectoryObject activated(Node place, String definitionId, String roleId) {
    if (Roles.holder(directory, definitionId).isEmpty()) {
      change(place, before -> Roles.activate(before, definitionId, roleId));
    }
    return Roles.holder(directory, definitionId).orElseThrow();
  }

  /** Users come first, and may be very many, so they go in at once unless one of them clashes. */
  private void loadUsers(List<Node> items) {
    if (items.isEmpty()) {
      return;
    }
    List<DirectoryObject> users = new ArrayList<>(items.size());
    for (Node item : items) {
      Fields fields = Section.USERS.shape.fields(item);
      users.add(read(Section.USERS, item, fields, users.size() + 1));
      noteLinks(users.get(users.size() - 1), fields);
    }
    Optional<Directory> live =
        Lifecycle.withUsers(directory, users.stream().filter(user -> !user.isDeleted()).toList());
    directory = live.orElse(directory);
    for (int i = 0; i < users.size(); i++) {
      DirectoryObject user = users.get(i);
      if (live.isEmpty() || user.isDeleted()) {
        change(items.get(i), before -> Lifecycle.insert(before, user));
      }
    }
  }

  private void createPrincipal(String appId, Client client) {
    Values values = granted(Values.of("appId", appId), client.fields());
    String id = context.ids().get();
    change(
        client.item(),
        before -> Lifecycle.create(before, context, Kind.SERVICE_PRINCIPAL, id, values));
  }

  private void load(Section section, Node item, int number) {
    Fields fields = section.shape.fields(item);
    Optional<DirectoryObject> api =
        fields.get("id").flatMap(id -> directory.find(section.kind, id.guid())).filter(Api::owns);
    if (api.isPresent()) {
      change(
          item,
          before ->
              Lifecycle.withOwnSettings(before, api.get(), section.shape.values(item, fields)));
      noteLinks(api.get(), fields);
      return;
    }
    DirectoryObject object = read(section, item, fields, number);
    change(item, before -> Lifecycle.insert(before, object));
    if (section == Section.APPLICATIONS && !object.isDeleted()) {
      clients.put(object.values().required("appId"), new Client(item, fields));
    }
    noteLinks(object, fields);
  }

  private void noteLinks(DirectoryObject object, Fields fields) {
    for (Relation relation : Section.LINKS) {
      fields
          .get(relation.wireName())
          .ifPresent(targets -> links.add(new Linked(object, relation, targets)));
    }
  }

  private DirectoryObject read(Section section, Node item, Fields fields, int number) {
    Kind kind = section.kind;
    String id = fields.get("id").map(Node::guid).orElseGet(context.ids());
    Values given = section.shape.values(item, fields);
    DirectoryObject object =
        item.placed(
            () ->
                completed(
                    kind,
                    id,
                    expanded(kind, fields, Defaults.complete(kind, given, context, number))));
    if (object.isDeleted() && !Lifecycle.isRestorable(object)) {
      throw item.problem("This kind of object is never among the deleted items.");
    }
    return object;
  }

  /** An exported or deleted object gets none of the values that the service would fill in. */
  private DirectoryObject completed(Kind kind, String id, Values values) {
    if (!complete && !values.has(DirectoryObject.DELETED_AT)) {
      return Lifecycle.completed(
          directory,
          context,
          kind,
          id,
          kind == Kind.ROLE_DEFINITION ? RoleDefinitions.created(directory, id, values) : values);
    }
    Values kept =
        switch (kind) {
          case USER ->
              values.with(
                  "userPrincipalName",
                  Users.checkedName(context.organization(), values.required("userPrincipalName")));
          case ROLE_DEFINITION -> RoleDefinitions.exported(directory, id, values);
          default -> values;
        };
    return new DirectoryObject(kind, id, kept);
  }

  /** The values with the shorthand keys spelled out. */
  private Values expanded(Kind kind, Fields fields, Values values) {
    Node password = fields.get("password").orElse(null);
    Node secret = fields.get("secret").orElse(null);
    if (password != null) {
      return values.with(
          "passwordProfile", values.nested("passwordProfile").with("password", password.text(256)));
    }
    if (secret != null) {
      return values.adding(
          Credentials.PASSWORDS, StandardAccounts.lastingSecret(secret.text(1024), context));
    }
    if (kind != Kind.SERVICE_PRINCIPAL || values.has(DirectoryObject.DELETED_AT)) {
      return values;
    }
    Client client = clients.remove(values.required("appId"));
    return granted(client == null ? values : granted(values, client.fields()), fields);
  }

  Values granted(Values principal, Fields fields) {
    Values values = principal;
    for (Values grant :
        Api.grantsOf(
            fields.items("permissions").stream()
                .map(Loader::applicationPermission)
                .distinct()
                .toList())) {
      if (!values.entries(AppRoles.GRANTS).contains(grant)) {
        values = values.adding(AppRoles.GRANTS, grant);
      }
    }
    List<String> scopes = fields.items("delegatedPermissions").stream().map(this::scope).toList();
    return scopes.isEmpty() ? values : values.with(Consents.SEEDED, scopes);
  }

  private static String applicationPermission(Node node) {
    return Permissions.MS_GRAPH
        .find(node.text().strip(), false)
        .map(Permissions.Permission::name)
        .orElseGet(
            () ->
                node.oneOf(
                    "application permission",
                    node.text(),
                    Permissions.MS_GRAPH.all(false).map(Permissions.Permission::name).toList()));
  }

  /** A scope of the Graph APIs, or one that a seeded application exposes. */
  private String scope(Node node) {
    // A seeded application's own spelling wins, since it may predate a scope of that name in Graph.
    if (ownScopes == null) {
      ownScopes =
          Stream.concat(
                  Stream.of("*"),
                  directory
                      .table(Kind.APPLICATION)
                      .all()
                      .flatMap(
                          application ->
                              application.values().entries("api.oauth2PermissionScopes").stream())
                      .map(scope -> scope.required("value")))
              .distinct()
              .toList();
    }
    List<String> own = ownScopes;
    String name = node.text().strip();
    return own.contains(name)
        ? name
        : Permissions.MS_GRAPH
            .find(name, true)
            .map(Permissions.Permission::name)
            .orElseGet(
                () ->
                    node.oneOf(
                        "delegated permission",
                        name,
                        Stream.concat(
                                own.stream(),
                                Permissions.MS_GRAPH.all(true).map(Permissions.Permission::name))
                            .toList()));
  }
}
