package dev.faketenant.msgraph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.access.Operation;
import dev.faketenant.access.OperationChooser;
import dev.faketenant.directory.Credentials;
import dev.faketenant.directory.PropertyWriter;
import dev.faketenant.graph.Body;
import dev.faketenant.graph.MemberFunctions;
import dev.faketenant.graph.Projection;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Dialect;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Property;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.text.Secrets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reading and writing the objects of the top-level sets. */
final class ObjectRoutes {
  private static final int MAX_BOUND = 20;

  private ObjectRoutes() {}

  static Reply list(MsSession session) {
    Kind kind = session.setKind() == null ? session.cast() : session.setKind();
    if (kind == null) {
      throw session.unsearchable();
    }
    return session.page(session.listing(kind));
  }

  static Reply get(MsSession session) {
    DirectoryObject object = session.target();
    boolean anySet = session.setKind() == null;
    if (anySet) {
      session.authorizer().require(Operation.READ_ANY_OBJECT, object);
    }
    return session.entity(session.readable(object), anySet);
  }

  static Reply create(MsSession session) {
    return session.created(
        Writes.create(
            session,
            requireNonNull(session.setKind()),
            body -> bound(session, body),
            values -> values));
  }

  static Reply update(MsSession session) {
    Writes.update(
        session, session.cast(session.target()), session::body, body -> bound(session, body));
    return Reply.empty(204);
  }

  static Reply delete(MsSession session) {
    Writes.delete(session, session.cast(session.target()));
    return Reply.empty(204);
  }

  static Reply byIds(MsSession session) {
    Kind set = session.setKind();
    session.authorizer().require(Operation.READ_ANY_OBJECT, null);
    List<DirectoryObject> objects =
        MemberFunctions.byIds(
                session,
                session.body().only("ids", "types"),
                "ids",
                (kind, type) -> kind.graphTypeName().equalsIgnoreCase(type))
            .stream()
            .filter(object -> set == null || object.kind() == set)
            .toList();
    Projection projection = Projection.of(session, null);
    return session.value(
        "directoryObjects" + projection.contextSuffix(), projection.writeAll(objects, true));
  }

  static Reply addPassword(MsSession session) {
    DirectoryObject holder = credentialHolder(session);
    Object given =
        session.call().body().length == 0
            ? null
            : session.body().only("passwordCredential").map().get("passwordCredential");
    Values wanted =
        PropertyReader.forEntry(
            holder.kind(),
            Dialect.MS_GRAPH,
            Credentials.PASSWORDS,
            requireNonNullElse(given, Map.of()));
    if (wanted.has("secretText")) {
      throw Failure.PROPERTY_READ_ONLY.refusal("secretText");
    }
    Values credential =
        wanted
            .with("keyId", session.tenant().newId())
            .with("secretText", Secrets.generate())
            .with("hint", null);
    Values stored =
        session
            .change(
                (directory, context) ->
                    Credentials.addPassword(directory, context, holder, credential))
            .require(holder.kind(), holder.id())
            .values();
    Property row =
        Schema.find(holder.kind(), Dialect.MS_GRAPH, Credentials.PASSWORDS).orElseThrow();
    Map<String, @Nullable Object> body = session.document("microsoft.graph.passwordCredential");
    body.putAll(
        new PropertyWriter(Dialect.MS_GRAPH, session.organization())
            .writeEntry(
                row,
                Credentials.withKeyId(
                        stored.entries(Credentials.PASSWORDS), credential.text("keyId"))
                    .orElseThrow()));
    // This is the one time that the secret is shown.
    body.put("secretText", credential.text("secretText"));
    return MsSession.json(200, body);
  }

  static Reply removePassword(MsSession session) {
    DirectoryObject holder = credentialHolder(session);
    String keyId = session.body().only("keyId").guid("keyId");
    session.change(
        (directory, context) -> Credentials.removePassword(directory, context, holder, keyId));
    return Reply.empty(204);
  }

  private static DirectoryObject credentialHolder(MsSession session) {
    DirectoryObject holder = session.target();
    session
        .authorizer()
        .require(OperationChooser.update(session.caller(), holder, Credentials.PASSWORDS), holder);
    return holder;
  }

  /** The objects in {@code members@odata.bind} and {@code owners@odata.bind}. */
  private static Map<Relation, List<String>> bound(MsSession session, Body body) {
    Map<Relation, List<String>> links = new EnumMap<>(Relation.class);
    for (Relation relation : List.of(Relation.MEMBERS, Relation.OWNERS)) {
      if (body.has(Writes.bindKey(relation))) {
        links.put(
            relation,
            body.texts(Writes.bindKey(relation), MAX_BOUND).stream()
                .map(url -> session.linked(url).id())
                .toList());
      }
    }
    if (links.values().stream().mapToInt(List::size).sum() > MAX_BOUND) {
      throw Failure.INVALID.refusal(
          "A resource cannot contain more than '" + MAX_BOUND + "' link changes.");
    }
    return links;
  }
}
