package dev.faketenant.msgraph;

import dev.faketenant.audit.ObjectAudit;
import dev.faketenant.directory.Api;
import dev.faketenant.directory.AppRoles;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import java.util.stream.Stream;

/** App role assignments, from the side of the principal or of the resource. */
final class GrantRoutes {
  private GrantRoutes() {}

  static Reply list(MsSession session) {
    DirectoryObject holder = requireReadable(session, session.target());
    return session.page(
        Listing.computed(
            Kind.APP_ROLE_ASSIGNMENT, Listing.Style.OPEN, () -> assignments(session, holder)),
        set(session, holder));
  }

  static Reply get(MsSession session) {
    DirectoryObject holder = requireReadable(session, session.target());
    return session.entity(assignment(session, holder), false, set(session, holder));
  }

  static Reply create(MsSession session) {
    DirectoryObject holder = session.target();
    Values wanted;
    DirectoryObject resource;
    try {
      wanted =
          PropertyReader.forCreate(
              Kind.APP_ROLE_ASSIGNMENT, session.dialect(), session.body().map());
      resource = session.require(Kind.SERVICE_PRINCIPAL, wanted.required("resourceId"));
    } catch (Refusal unreadable) {
      session.access().require("POST" + route(session, holder), holder);
      throw unreadable;
    }
    session
        .access()
        .require("POST" + route(session, holder) + (Api.owns(resource) ? "#graph" : ""), resource);
    String side = isResourceSide(session) ? "resourceId" : "principalId";
    if (!holder.id().equals(wanted.text(side))) {
      throw Failure.PROPERTY_INVALID
          .refusal(side, "AppRoleAssignment")
          .because("It must be the id in the URL.");
    }
    DirectoryObject principal = session.require(null, wanted.required("principalId"));
    Directory changed =
        session.change(
            (directory, context) ->
                ObjectAudit.granted(
                    AppRoles.grant(
                        directory,
                        context,
                        principal.id(),
                        resource.id(),
                        wanted.required("appRoleId")),
                    context,
                    wanted,
                    true));
    DirectoryObject assignment =
        AppRoles.heldBy(changed, changed.require(principal.id()))
            .filter(each -> each.values().includes(wanted))
            .findFirst()
            .orElseThrow();
    return session.written(201, assignment, false, set(session, holder));
  }

  static Reply delete(MsSession session) {
    DirectoryObject assignment = assignment(session, session.target());
    DirectoryObject resource =
        session.require(Kind.SERVICE_PRINCIPAL, assignment.values().required("resourceId"));
    session
        .access()
        .require(
            "DELETE"
                + route(session, session.target())
                + "/{id}"
                + (Api.owns(resource) ? "#graph" : ""),
            resource);
    session.change(
        (directory, context) ->
            ObjectAudit.granted(
                AppRoles.revoke(directory, assignment), context, assignment.values(), false));
    return Reply.empty(204);
  }

  /** The assignments of a resource or of a principal, once the caller may read them. */
  static Stream<DirectoryObject> readable(
      MsSession session, DirectoryObject holder, boolean resourceSide) {
    session
        .access()
        .readRelated(holder, resourceSide ? "appRoleAssignedTo" : "appRoleAssignments", false);
    return resourceSide
        ? AppRoles.grantedOn(session.view(), holder)
        : AppRoles.heldBy(session.view(), holder);
  }

  private static boolean isResourceSide(MsSession session) {
    return session.segment(2).equalsIgnoreCase("appRoleAssignedTo");
  }

  private static DirectoryObject requireReadable(MsSession session, DirectoryObject holder) {
    session.access().readRelated(holder, session.segment(2), false);
    return holder;
  }

  private static String route(MsSession session, DirectoryObject holder) {
    return " /" + holder.kind().path() + "/{id}/" + session.segment(2);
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
        .orElseThrow(() -> Failure.NOT_FOUND.refusal(session.segment(3)));
  }

  private static String set(MsSession session, DirectoryObject holder) {
    return holder.kind().setName()
        + "('"
        + holder.id()
        + "')/"
        + (isResourceSide(session) ? "appRoleAssignedTo" : "appRoleAssignments");
  }
}
