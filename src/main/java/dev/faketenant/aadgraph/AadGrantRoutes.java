package dev.faketenant.aadgraph;

import dev.faketenant.graph.AppRoleAssignments;
import dev.faketenant.graph.Body;
import dev.faketenant.graph.DeletedItems;
import dev.faketenant.graph.PermissionGrants;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;

/** App role assignments, permission grants and deleted applications. */
final class AadGrantRoutes {
  private AadGrantRoutes() {}

  static Reply listAssignments(AadSession session) {
    return session.page(AppRoleAssignments.listing(session), ownPath(session));
  }

  static Reply listGrants(AadSession session) {
    return session.page(PermissionGrants.listing(session), Kind.PERMISSION_GRANT.setName());
  }

  static Reply listOwnGrants(AadSession session) {
    return session.page(PermissionGrants.ownListing(session), ownPath(session));
  }

  static Reply listDeleted(AadSession session) {
    return session.page(DeletedItems.listing(session, Kind.APPLICATION), "deletedApplications");
  }

  static Reply getDeleted(AadSession session) {
    return session.entity(session.readable(deleted(session)));
  }

  /** New URIs let an application come back when another has taken its old ones. */
  static Reply restore(AadSession session) {
    DirectoryObject item = deleted(session);
    return session.written(
        200,
        DeletedItems.restore(
            session,
            item,
            () -> {
              Body body =
                  session.call().body().length == 0 ? null : session.body().only("identifierUris");
              return body == null || !body.has("identifierUris")
                  ? Values.NONE
                  : Writes.patchOf(session, item, body.map());
            }));
  }

  static Reply purge(AadSession session) {
    return DeletedItems.purge(session, deleted(session));
  }

  private static DirectoryObject deleted(AadSession session) {
    DirectoryObject item = DeletedItems.require(session, session.segment(1));
    if (item.kind() != Kind.APPLICATION) {
      throw Failure.NOT_FOUND.refusal(item.id());
    }
    return item;
  }

  private static String ownPath(AadSession session) {
    DirectoryObject holder = session.target();
    return holder.kind().setName() + "/" + holder.id() + "/" + session.segment(2);
  }
}
