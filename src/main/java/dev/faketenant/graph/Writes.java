package dev.faketenant.graph;

import dev.faketenant.access.Authorizer;
import dev.faketenant.access.Operation;
import dev.faketenant.access.OperationChooser;
import dev.faketenant.directory.Api;
import dev.faketenant.directory.Applications;
import dev.faketenant.directory.DerivedValues;
import dev.faketenant.directory.Groups;
import dev.faketenant.directory.Lifecycle;
import dev.faketenant.directory.Memberships;
import dev.faketenant.directory.Users;
import dev.faketenant.refusal.Failure;
import dev.faketenant.roles.RoleDefinitions;
import dev.faketenant.roles.Roles;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.token.Caller;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The writes that both APIs offer. Each checks the permission first, and then reads the body. */
public final class Writes {
  /** What a dialect adds to a create or an update: the links that its body binds. */
  public interface Bindings {
    Bindings NONE = body -> Map.of();

    Map<Relation, List<String>> in(Body body);
  }

  private Writes() {}

  /** Creates an object from the request's body, which {@code adjust} may complete or refuse. */
  public static DirectoryObject create(
      Session session,
      Kind kind,
      Supplier<Body> source,
      Bindings bindings,
      UnaryOperator<Values> adjust) {
    Authorizer authorizer = session.authorizer();
    authorizer.requireAny(OperationChooser.create(kind), null);
    Body body = source.get();
    Map<Relation, List<String>> links = bindings.in(body);
    Values values =
        adjust.apply(PropertyReader.forCreate(kind, session.dialect(), properties(body, links)));
    Operation action =
        values.isTrue("isAssignableToRole")
            ? Operation.CREATE_ROLE_ASSIGNABLE_GROUP
            : OperationChooser.create(kind).get(0);
    // The right to make a service principal depends on its application, as reads see it.
    boolean needsApplication =
        kind == Kind.SERVICE_PRINCIPAL && Api.named(values.required("appId")).isEmpty();
    authorizer.require(
        action,
        needsApplication
            ? Applications.requireApplication(session.view(), values.required("appId"))
            : null);
    if (kind == Kind.USER) {
      Users.requireStrongPassword(values);
    }
    // Whoever makes a Microsoft 365 group and names no owner becomes its owner.
    boolean owned =
        authorizer.createsAsOwner(action)
            || (session.caller().isUser()
                && Groups.isUnified(values)
                && links.getOrDefault(Relation.OWNERS, List.of()).isEmpty());
    String id = session.tenant().newId();
    return session
        .change(
            (directory, context) -> {
              Directory created =
                  Lifecycle.create(
                      directory,
                      context,
                      kind,
                      id,
                      kind == Kind.ROLE_DEFINITION
                          ? RoleDefinitions.created(directory, id, values)
                          : values);
              DirectoryObject object = created.require(kind, id);
              if (kind == Kind.GROUP) {
                Groups.requireManaged(object.values());
              }
              return link(created, object, owned ? withOwner(links, session.caller()) : links);
            })
        .require(kind, id);
  }

  public static void update(
      Session session, DirectoryObject object, Supplier<Body> source, Bindings bindings) {
    requireWritable(session, object);
    Authorizer authorizer = session.authorizer();
    List<Operation> possible =
        new ArrayList<>(OperationChooser.anyUpdate(session.caller(), object));
    if (object.kind() == Kind.GROUP) {
      possible.add(OperationChooser.link(object, Relation.MEMBERS));
    }
    authorizer.requireAny(possible, object);
    Body body = source.get();
    Map<Relation, List<String>> links = bindings.in(body);
    Values patch = patchOf(session, object, properties(body, links));
    patch
        .names()
        .forEach(
            property ->
                authorizer.require(
                    OperationChooser.update(session.caller(), object, property), object));
    links
        .keySet()
        .forEach(relation -> authorizer.require(OperationChooser.link(object, relation), object));
    if (object.kind() == Kind.ROLE_DEFINITION) {
      RoleDefinitions.checkUpdate(session.view(), patch);
    }
    session.change(
        (directory, context) ->
            link(
                Lifecycle.update(directory, context, object.kind(), object.id(), patch),
                object,
                links));
  }

  public static void delete(Session session, DirectoryObject object) {
    requireWritable(session, object);
    session
        .authorizer()
        .require(OperationChooser.deleteOrRestore(session.caller(), object), object);
    if (object.isUnifiedGroup() && session.dialect().isAadGraph()) {
      throw Failure.INVALID.refusal("Only security groups can be deleted through this API.");
    }
    session.change(
        (directory, context) -> {
          Roles.requireDeletable(directory, object);
          return Lifecycle.delete(directory, context, object.kind(), object.id());
        });
  }

  public static DirectoryObject activateRole(Session session) {
    session.authorizer().require(Operation.ACTIVATE_ROLE, null);
    String templateId =
        PropertyReader.forCreate(
                Kind.ROLE, session.dialect(), session.body().only("roleTemplateId").map())
            .required("roleTemplateId");
    Directory changed =
        session.change(
            (directory, context) -> Roles.activate(directory, templateId, context.ids().get()));
    return Roles.active(changed, templateId).orElseThrow();
  }

  /** Adds the members or owners that {@code targets} reads from the body: all, or none. */
  public static void addLinks(
      Session session,
      DirectoryObject container,
      Relation relation,
      Supplier<List<DirectoryObject>> targets) {
    session.authorizer().require(OperationChooser.link(container, relation), container);
    List<String> ids = targets.get().stream().map(DirectoryObject::id).toList();
    session.change(
        (directory, context) ->
            container.kind() == Kind.ROLE
                ? Roles.assign(directory, context, container.definitionId(), ids)
                : link(directory, container, Map.of(relation, ids)));
  }

  public static void removeLink(
      Session session, DirectoryObject container, Relation relation, String id) {
    session.authorizer().require(OperationChooser.link(container, relation), container);
    session.change(
        (directory, context) ->
            container.kind() == Kind.ROLE
                ? Roles.unassign(directory, context, container.definitionId(), id)
                : Memberships.remove(directory, container, relation, id));
  }

  /** What a body would change. A value that cannot be changed may be repeated. */
  public static Values patchOf(Session session, DirectoryObject object, Map<?, ?> body) {
    return PropertyReader.forUpdate(
        object.kind(),
        session.dialect(),
        body,
        row -> DerivedValues.of(row, session.organization(), object));
  }

  /** The key under which a body binds links, as in {@code members@odata.bind}. */
  public static String bindKey(Relation relation) {
    return relation.wireName() + "@odata.bind";
  }

  /** A path through directoryObjects or a member list reaches what no typed route changes. */
  private static void requireWritable(Session session, DirectoryObject object) {
    if (object.kind() == Kind.ROLE
        || (object.kind() == Kind.CONTACT && !session.dialect().isAadGraph())) {
      throw Failure.METHOD_NOT_ALLOWED.refusal();
    }
  }

  private static Map<?, ?> properties(Body body, Map<Relation, List<String>> links) {
    return body.without(links.keySet().stream().map(Writes::bindKey).toList()).map();
  }

  private static Map<Relation, List<String>> withOwner(
      Map<Relation, List<String>> links, Caller owner) {
    Map<Relation, List<String>> all = new HashMap<>(links);
    all.put(
        Relation.OWNERS,
        Stream.concat(
                links.getOrDefault(Relation.OWNERS, List.of()).stream(),
                Stream.of(owner.principal().id()))
            .distinct()
            .toList());
    return all;
  }

  private static Directory link(
      Directory directory, DirectoryObject object, Map<Relation, List<String>> links) {
    Directory linked = directory;
    for (Map.Entry<Relation, List<String>> entry : links.entrySet()) {
      if (!entry.getKey().appliesTo(object.kind())) {
        throw Failure.PROPERTY_UNKNOWN.refusal(entry.getKey().wireName());
      }
      linked =
          entry.getKey() == Relation.MANAGER
              ? Memberships.setManager(linked, object, entry.getValue().get(0))
              : Memberships.add(linked, object, entry.getKey(), entry.getValue());
    }
    return linked;
  }
}
