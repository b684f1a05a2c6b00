package dev.faketenant.msgraph;

import dev.faketenant.audit.ObjectAudit;
import dev.faketenant.directory.Lifecycle;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Table;
import dev.faketenant.text.Guids;
import java.time.Instant;

/** {@code directory/deletedItems}. */
final class DeletedRoutes {
  private DeletedRoutes() {}

  static Reply list(MsSession session) {
    Kind kind = session.cast();
    if (kind == null || kind == Kind.ROLE || kind == Kind.CONTACT) {
      throw session.unsearchable();
    }
    session.access().list(kind);
    Table deleted = session.view().deletedTable(kind);
    Instant now = session.tenant().clock().now();
    return session.page(
        new Listing(
            kind,
            Listing.Style.OPEN,
            after -> deleted.after(after).filter(each -> Lifecycle.isKept(each, now)),
            null));
  }

  static Reply get(MsSession session) {
    return session.entity(session.readable(item(session)), true);
  }

  static Reply restore(MsSession session) {
    DirectoryObject item = controlled(session, "POST /directory/deletedItems/{id}/restore");
    Directory changed =
        session.change(
            (directory, context) ->
                ObjectAudit.lifecycle(
                    Lifecycle.restore(directory, context, item.id()), context, "Restore", item));
    return session.written(200, changed.require(item.id()), true, "directoryObjects");
  }

  static Reply purge(MsSession session) {
    DirectoryObject item = controlled(session, "DELETE /directory/deletedItems/{id}");
    session.change(
        (directory, context) ->
            ObjectAudit.lifecycle(
                Lifecycle.purge(directory, context, item.id()), context, "Hard Delete", item));
    return Reply.empty(204);
  }

  private static DirectoryObject item(MsSession session) {
    return session.cast(
        Lifecycle.requireDeleted(
            session.view(), session.tenant().clock().now(), Guids.require(session.segment(2))));
  }

  private static DirectoryObject controlled(MsSession session, String route) {
    DirectoryObject item = item(session);
    session.access().require(route + "#" + item.kind().setName(), item);
    return item;
  }
}
