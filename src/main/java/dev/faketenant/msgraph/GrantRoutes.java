package dev.faketenant.msgraph;

import dev.faketenant.graph.AppRoleAssignments;
import dev.faketenant.http.Reply;
import dev.faketenant.store.DirectoryObject;

/** App role assignments, from the side of the principal or of the resource. */
final class GrantRoutes {
  private GrantRoutes() {}

  static Reply list(MsSession session) {
    return session.page(AppRoleAssignments.listing(session), set(session));
  }

  static Reply get(MsSession session) {
    return session.entity(AppRoleAssignments.get(session), false, set(session));
  }

  static Reply create(MsSession session) {
    return session.written(201, AppRoleAssignments.create(session), false, set(session));
  }

  private static String set(MsSession session) {
    DirectoryObject holder = session.target();
    return holder.kind().setName() + "('" + holder.id() + "')/" + AppRoleAssignments.side(session);
  }
}
