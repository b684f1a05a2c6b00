package dev.faketenant.msgraph;

import static java.util.Objects.requireNonNull;

import dev.faketenant.access.Operation;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import dev.faketenant.odata.Navigation;
import dev.faketenant.refusal.Failure;
import dev.faketenant.roles.RoleAssignments;
import dev.faketenant.roles.Roles;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Role definitions and assignments, under {@code roleManagement/directory}. */
final class RbacRoutes {
  private RbacRoutes() {}

  static Reply list(MsSession session) {
    return session.page(session.listing(kind(session)));
  }

  static Reply get(MsSession session) {
    DirectoryObject object = session.readable(target(session));
    return session.path().property().isEmpty()
        ? session.entity(object, false)
        : PropertyRoutes.get(session, object);
  }

  static Reply follow(MsSession session) {
    DirectoryObject object = session.readable(target(session));
    Navigation navigation = session.navigation(object.kind(), session.segment(4)).orElseThrow();
    Supplier<Stream<DirectoryObject>> targets = () -> navigation.targets().apply(object);
    return navigation.single()
        ? session.entity(
            targets
                .get()
                .findFirst()
                .orElseThrow(() -> Failure.NOT_FOUND.refusal(navigation.name())),
            navigation.target() == null)
        : session.page(Listing.whole(requireNonNull(navigation.target()), targets));
  }

  static Reply define(MsSession session) {
    return session.created(
        Writes.create(
            session, Kind.ROLE_DEFINITION, session::body, Writes.Bindings.NONE, values -> values));
  }

  static Reply redefine(MsSession session) {
    Writes.update(session, custom(session), session::body, Writes.Bindings.NONE);
    return Reply.empty(204);
  }

  static Reply undefine(MsSession session) {
    Writes.delete(session, custom(session));
    return Reply.empty(204);
  }

  static Reply assign(MsSession session) {
    session.authorizer().require(Operation.ASSIGN_ROLE, null);
    Values wanted =
        PropertyReader.forCreate(Kind.ROLE_ASSIGNMENT, session.dialect(), session.body().map());
    String scope = wanted.text("directoryScopeId");
    if (scope == null) {
      throw Failure.INVALID.refusal("Must specify valid property scope of entity RoleAssignment");
    }
    if (!scope.equals("/")) {
      throw scope.startsWith("/")
          ? Failure.NOT_IMPLEMENTED.refusal("role assignments at the scope '" + scope + "'")
          : Failure.PROPERTY_INVALID.refusal("directoryScopeId", Kind.ROLE_ASSIGNMENT.typeName());
    }
    String definitionId =
        session.require(Kind.ROLE_DEFINITION, wanted.required("roleDefinitionId")).id();
    String principalId = session.require(null, wanted.required("principalId")).id();
    session.change(
        (directory, context) ->
            RoleAssignments.create(directory, context, definitionId, principalId));
    return session.created(RoleAssignments.of(definitionId, principalId));
  }

  static Reply unassign(MsSession session) {
    Values assignment = target(session).values();
    session.authorizer().require(Operation.ASSIGN_ROLE, null);
    session.change(
        (directory, context) ->
            Roles.unassign(
                directory,
                context,
                assignment.required("roleDefinitionId"),
                assignment.required("principalId")));
    return Reply.empty(204);
  }

  private static Kind kind(MsSession session) {
    return Kind.ofSet(session.segment(2)).orElseThrow();
  }

  private static DirectoryObject target(MsSession session) {
    return session.require(kind(session), session.segment(3));
  }

  private static DirectoryObject custom(MsSession session) {
    DirectoryObject definition = target(session);
    session.authorizer().require(Operation.DEFINE_ROLE, definition);
    if (definition.values().isTrue("isBuiltIn")) {
      throw Failure.INVALID.refusal("A built-in role definition cannot be changed or deleted.");
    }
    return definition;
  }
}
