package dev.faketenant.msgraph;

import dev.faketenant.access.Action;
import dev.faketenant.access.Actions;
import dev.faketenant.directory.AppRoles;
import dev.faketenant.directory.Condition;
import dev.faketenant.directory.Dialect;
import dev.faketenant.directory.Directory;
import dev.faketenant.directory.DirectoryObject;
import dev.faketenant.directory.Kind;
import dev.faketenant.directory.PropertyReader;
import dev.faketenant.directory.Values;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import java.util.List;
import java.util.stream.Stream;

/** App role assignments, from the side of the principal or of the resource. */
final class GrantRoutes {
  private GrantRoutes() {}

  static Reply list(MsSession session) {
    DirectoryObject holder = readableHolder(session);
    return session.page(
        Listing.computed(
            Kind.APP_ROLE_ASSIGNMENT, Listing.Style.OPEN, () -> assignments(session, holder)),
        set(session, holder));
  }

  static Reply get(MsSession session) {
    DirectoryObject holder = readableHolder(session);
    return session.entity(assignment(session, holder), false, set(session, holder));
  }

  static Reply create(MsSession session) {
    DirectoryObject holder = holder(session);
    session.policy().require(Action.GRANT_APP_ROLE, null);
    Values wanted =
        PropertyReader.forCreate(Kind.APP_ROLE_ASSIGNMENT, Dialect.MS_GRAPH, session.body().map());
    String side = isResourceSide(session) ? "resourceId" : "principalId";
    if (!holder.id().equals(wanted.text(side))) {
      throw Condition.PROPERTY_INVALID
          .refusal(side, "AppRoleAssignment")
          .because("It must be the id in the URL.");
    }
    DirectoryObject principal = session.require(null, wanted.required("principalId"));
    DirectoryObject resource =
        session.require(Kind.SERVICE_PRINCIPAL, wanted.required("resourceId"));
    session.policy().require(Actions.grant(resource), resource);
    Directory changed =
        session.change(
            (directory, context) ->
                AppRoles.grant(
                    directory,
                    context,
                    principal.id(),
                    resource.id(),
                    wanted.required("appRoleId")));
    DirectoryObject assignment =
        AppRoles.heldBy(changed, changed.require(principal.id()))
            .filter(each -> each.values().includes(wanted))
            .findFirst()
            .orElseThrow();
    return session.written(201, assignment, false, set(session, holder));
  }

  static Reply delete(MsSession session) {
    DirectoryObject assignment = assignment(session, holder(session));
    DirectoryObject resource =
        session.require(Kind.SERVICE_PRINCIPAL, assignment.values().required("resourceId"));
    session.policy().require(Actions.grant(resource), resource);
    session.change((directory, context) -> AppRoles.revoke(directory, assignment));
    return Reply.empty(204);
  }

  private static boolean isResourceSide(MsSession session) {
    return session.segment(2).equalsIgnoreCase("appRoleAssignedTo");
  }

  private static DirectoryObject holder(MsSession session) {
    DirectoryObject holder = session.target();
    if (isResourceSide(session) && holder.kind() != Kind.SERVICE_PRINCIPAL) {
      throw Condition.SEGMENT_UNKNOWN.refusal(session.segment(2));
    }
    return holder;
  }

  private static DirectoryObject readableHolder(MsSession session) {
    DirectoryObject holder = holder(session);
    session
        .policy()
        .requireAny(
            List.of(Actions.read(session.caller(), holder), Action.GRANT_GRAPH_PERMISSION), holder);
    return holder;
  }

  private static Stream<DirectoryObject> assignments(MsSession session, DirectoryObject holder) {
    return isResourceSide(session)
        ? AppRoles.grantedOn(session.view(), holder)
        : AppRoles.heldBy(session.view(), holder);
  }

  private static DirectoryObject assignment(MsSession session, DirectoryObject holder) {
    return assignments(session, holder)
        .filter(each -> each.id().equals(session.segment(3)))
        .findFirst()
        .orElseThrow(() -> Condition.NOT_FOUND.refusal(session.segment(3)));
  }

  private static String set(MsSession session, DirectoryObject holder) {
    return holder.kind().setName()
        + "('"
        + holder.id()
        + "')/"
        + (isResourceSide(session) ? "appRoleAssignedTo" : "appRoleAssignments");
  }
}
