package dev.faketenant.seed;

import dev.faketenant.directory.Api;
import dev.faketenant.directory.AppRoles;
import dev.faketenant.directory.Catalogue;
import dev.faketenant.directory.Context;
import dev.faketenant.directory.Credentials;
import dev.faketenant.directory.Directory;
import dev.faketenant.directory.DirectoryObject;
import dev.faketenant.directory.Kind;
import dev.faketenant.directory.Lifecycle;
import dev.faketenant.directory.Memberships;
import dev.faketenant.directory.Permission;
import dev.faketenant.directory.Relation;
import dev.faketenant.directory.Roles;
import dev.faketenant.directory.Users;
import dev.faketenant.directory.Values;
import dev.faketenant.tenant.Settings;
import dev.faketenant.tenant.Tenant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builds one directory from a seed's objects, links and roles. */
final class Loader {
  private record Linked(DirectoryObject container, Relation relation, Node targets) {}

  private record Client(Node item, Fields fields, String appId) {}

  private final Context context;
  private final Settings settings;
  private final boolean complete;
  private final List<Linked> links = new ArrayList<>();
  private final Map<String, Client> clients = new LinkedHashMap<>();
  private Directory directory;

  Loader(Context context, Catalogue catalogue, Settings settings, boolean complete) {
    this.context = context;
    this.settings = settings;
    this.complete = complete;
    directory = Directory.empty(catalogue);
  }

  Directory directory() {
    return directory;
  }

  void change(Node place, UnaryOperator<Directory> change) {
    directory = place.placed(() -> change.apply(directory));
    Tenant.requireWithinQuota(directory, settings);
  }

  void loadObjects(Fields seed) {
    for (Section section : Section.values()) {
      int number = 0;
      for (Node item : seed.items(section.key())) {
        load(section, item, ++number);
      }
    }
    if (!complete) {
      for (Client client : clients.values()) {
        Values values = granted(Values.of("appId", client.appId()), client.fields());
        change(
            client.item(),
            before ->
                Lifecycle.create(
                    before, context, Kind.SERVICE_PRINCIPAL, context.ids().get(), values));
      }
    }
  }

  /** Links come after all objects, so that a group may name one that is listed below it. */
  void loadLinks() {
    for (Linked linked : links) {
      for (Node reference : linked.targets().items()) {
        link(
            reference,
            linked.container(),
            linked.relation(),
            References.resolve(directory, context.organization(), reference));
      }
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

  /** Naming a member twice does no harm. */
  void link(Node place, DirectoryObject container, Relation relation, DirectoryObject target) {
    if (!directory.linkedIds(relation, container.id()).contains(target.id())) {
      change(place, before -> Memberships.link(before, container, relation, target));
    }
  }

  private void load(Section section, Node item, int number) {
    Fields fields = section.fields(item);
    Kind kind = section.kind;
    String id = fields.get("id").map(Node::guid).orElseGet(context.ids());
    Values given = section.values(item, fields);
    Values values =
        expanded(kind, fields, item.placed(() -> Defaults.complete(kind, given, context, number)));
    boolean deleted = values.has("deletedDateTime");
    if (deleted && !Lifecycle.isRestorable(new DirectoryObject(kind, id, values))) {
      throw item.problem("This kind of object is never among the deleted items.");
    }
    change(item, before -> add(before, kind, id, values, complete || deleted));
    if (kind == Kind.APPLICATION && !deleted) {
      clients.put(values.required("appId"), new Client(item, fields, values.required("appId")));
    }
    DirectoryObject object = new DirectoryObject(kind, id, values);
    for (Relation relation : List.of(Relation.MEMBERS, Relation.OWNERS)) {
      fields
          .get(relation.wireName())
          .ifPresent(targets -> links.add(new Linked(object, relation, targets)));
    }
  }

  /** An exact object gets none of the values that the service would fill in. */
  private Directory add(Directory before, Kind kind, String id, Values values, boolean exact) {
    if (!exact || kind == Kind.ROLE_DEFINITION) {
      return Lifecycle.create(before, context, kind, id, values);
    }
    Values stored =
        kind == Kind.USER
            ? values.with(
                "userPrincipalName",
                Users.checkedName(context.organization(), values.required("userPrincipalName")))
            : values;
    return Lifecycle.insert(before, new DirectoryObject(kind, id, stored));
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
    if (kind != Kind.SERVICE_PRINCIPAL || values.has("deletedDateTime")) {
      return values;
    }
    Client client = clients.remove(values.required("appId"));
    return granted(client == null ? values : granted(values, client.fields()), fields);
  }

  private Values granted(Values principal, Fields fields) {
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
    return scopes.isEmpty() ? values : values.with("delegatedPermissions", scopes);
  }

  private static Permission applicationPermission(Node node) {
    List<String> known =
        StandardAccounts.APPLICATION_PERMISSIONS.stream().map(Permission::value).toList();
    return Permission.named(node.oneOf("application permission", node.text(), known)).orElseThrow();
  }

  /** A scope of the Graph APIs, or one that a seeded application exposes. */
  private String scope(Node node) {
    Stream<String> graph =
        Arrays.stream(Permission.values())
            .filter(each -> each.isScopeOf(Api.MS_GRAPH))
            .map(Permission::value);
    Stream<String> own =
        directory
            .table(Kind.APPLICATION)
            .all()
            .flatMap(
                application -> application.values().entries("api.oauth2PermissionScopes").stream())
            .map(scope -> scope.required("value"));
    return node.oneOf(
        "delegated permission",
        node.text(),
        Stream.of(Stream.of("*"), graph, own).flatMap(names -> names).toList());
  }
}
