package dev.faketenant.msgraph;

import dev.faketenant.graph.DeletedItems;
import dev.faketenant.http.Reply;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;

/** {@code directory/deletedItems}. */
final class DeletedRoutes {
  private DeletedRoutes() {}

  static Reply list(MsSession session) {
    Kind kind = session.cast();
    if (kind == null || kind == Kind.ROLE || kind == Kind.CONTACT) {
      throw session.unsearchable();
    }
    return session.page(DeletedItems.listing(session, kind));
  }

  static Reply get(MsSession session) {
    return session.entity(session.readable(item(session)), true);
  }

  static Reply restore(MsSession session) {
    return session.written(
        200,
        DeletedItems.restore(session, item(session), () -> Values.NONE),
        true,
        "directoryObjects");
  }

  static Reply purge(MsSession session) {
    return DeletedItems.purge(session, item(session));
  }

  private static DirectoryObject item(MsSession session) {
    return session.cast(DeletedItems.require(session, session.segment(2)));
  }
}
