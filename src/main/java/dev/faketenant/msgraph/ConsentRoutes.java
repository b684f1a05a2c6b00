package dev.faketenant.msgraph;

import dev.faketenant.audit.ObjectAudit;
import dev.faketenant.directory.Consents;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import java.util.List;
import java.util.stream.Stream;

/** Delegated permission grants: the whole set, and those of one user or client. */
final class ConsentRoutes {
  private static final Kind KIND = Kind.PERMISSION_GRANT;
  private static final String SET = " /" + KIND.path();

  private ConsentRoutes() {}

  static Reply list(MsSession session) {
    session.access().list(KIND);
    return session.page(Listing.of(KIND, Consents.shown(session.view()).table(KIND)));
  }

  static Reply listOwn(MsSession session) {
    List<DirectoryObject> grants = of(session, session.target()).toList();
    return session.page(Listing.computed(KIND, Listing.Style.OPEN, grants::stream));
  }

  /** The grants of a user or a client, once the caller may read them. */
  static Stream<DirectoryObject> of(MsSession session, DirectoryObject party) {
    session.access().readRelated(party, KIND.setName(), false);
    return Consents.shown(session.view())
        .table(KIND)
        .withValue(party.kind() == Kind.USER ? "principalId" : "clientId", party.id());
  }

  static Reply get(MsSession session) {
    return session.entity(named(session, "GET"), false);
  }

  static Reply create(MsSession session) {
    session.access().require("POST" + SET, null);
    Values grant = PropertyReader.forCreate(KIND, session.dialect(), session.body().map());
    session.require(Kind.SERVICE_PRINCIPAL, grant.required("clientId"));
    return session.created(
        session
            .change(
                (directory, context) ->
                    ObjectAudit.consented(Consents.create(directory, grant), context, grant, true))
            .require(KIND, Consents.idOf(grant)));
  }

  static Reply update(MsSession session) {
    DirectoryObject grant = named(session, "PATCH");
    Values patch = Writes.patchOf(session, grant, session.body().map());
    session.change(
        (directory, context) ->
            ObjectAudit.consented(
                Consents.update(directory, grant, patch),
                context,
                grant.values().patched(patch),
                true));
    return Reply.empty(204);
  }

  static Reply delete(MsSession session) {
    DirectoryObject grant = named(session, "DELETE");
    session.change(
        (directory, context) ->
            ObjectAudit.consented(
                Consents.delete(directory, grant), context, grant.values(), false));
    return Reply.empty(204);
  }

  private static DirectoryObject named(MsSession session, String method) {
    session.access().require(method + SET + "/{id}", null);
    return Consents.shown(session.view()).require(KIND, session.segment(1));
  }
}
