package dev.faketenant.graph;

import dev.faketenant.audit.ObjectAudit;
import dev.faketenant.directory.Consents;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Names;
import java.util.Optional;
import java.util.stream.Stream;

/** Delegated permission grants: the whole set, and those of one user or client. */
public final class PermissionGrants {
  private static final Kind KIND = Kind.PERMISSION_GRANT;
  private static final String SET = " /" + KIND.path();

  private PermissionGrants() {}

  public static Listing listing(Session session) {
    session.access().list(KIND);
    Directory view = session.view();
    Optional<String> clientId = session.query().equality("clientId");
    return Listing.computed(
            KIND,
            Listing.Style.OPEN,
            () ->
                clientId
                    .map(id -> Consents.ofClient(view, Names.fold(id)))
                    .or(
                        () ->
                            session
                                .query()
                                .equality("principalId")
                                .map(id -> Consents.ofUser(view, Names.fold(id))))
                    .orElseGet(() -> Consents.shown(view).table(KIND).all()))
        .foundBy(id -> Consents.find(view, id));
  }

  /** The grants of the user or client that the path names. */
  public static Listing ownListing(Session session) {
    DirectoryObject party = session.target();
    session.access().readRelated(party, KIND.setName(), false);
    return Listing.computed(KIND, Listing.Style.OPEN, () -> of(session, party))
        .foundBy(id -> Consents.find(session.view(), id));
  }

  /** The grants of a user or a client, once the caller may read them. */
  public static Stream<DirectoryObject> of(Session session, DirectoryObject party) {
    session.access().readRelated(party, KIND.setName(), false);
    return party.kind() == Kind.USER
        ? Consents.ofUser(session.view(), party.id())
        : Consents.ofClient(session.view(), party.id());
  }

  public static DirectoryObject get(Session session) {
    return named(session, "GET");
  }

  public static DirectoryObject create(Session session) {
    session.access().require("POST" + SET, null);
    Values grant = PropertyReader.forCreate(KIND, session.dialect(), session.body().map());
    session.require(Kind.SERVICE_PRINCIPAL, grant.required("clientId"));
    return session
        .change(
            (directory, context) ->
                ObjectAudit.consented(Consents.create(directory, grant), context, grant, true))
        .require(KIND, Consents.idOf(grant));
  }

  public static Reply update(Session session) {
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

  public static Reply delete(Session session) {
    DirectoryObject grant = named(session, "DELETE");
    session.change(
        (directory, context) ->
            ObjectAudit.consented(
                Consents.delete(directory, grant), context, grant.values(), false));
    return Reply.empty(204);
  }

  private static DirectoryObject named(Session session, String method) {
    session.access().require(method + SET + "/{id}", null);
    String id = session.segment(1);
    return Consents.find(session.view(), id).orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }
}
