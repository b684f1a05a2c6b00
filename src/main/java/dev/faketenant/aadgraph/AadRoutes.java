package dev.faketenant.aadgraph;

import static java.util.Objects.requireNonNull;

import dev.faketenant.directory.Credentials;
import dev.faketenant.directory.Memberships;
import dev.faketenant.directory.PropertyWriter;
import dev.faketenant.graph.AppRoleAssignments;
import dev.faketenant.graph.Body;
import dev.faketenant.graph.LinkWrites;
import dev.faketenant.graph.MemberFunctions;
import dev.faketenant.graph.PermissionGrants;
import dev.faketenant.graph.Projection;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Reply;
import dev.faketenant.http.Routes;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Property;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Azure AD Graph's routes, after the tenant, and what each does. */
public final class AadRoutes {
  private static final int MAX_MEMBER_IDS = 2046;
  private static final String OBJECT =
      "/{users,groups,contacts,applications,servicePrincipals,directoryRoles,directoryObjects}/{id}";
  private static final String CHANGEABLE =
      "/{users,groups,contacts,applications,servicePrincipals,directoryObjects}/{id}";
  private static final String CREDENTIALS =
      "/{applications,servicePrincipals}/{id}/{passwordCredentials,keyCredentials}";

  private static final String ASSIGNMENTS =
      "/{users,groups,servicePrincipals}/{id}/appRoleAssignments";
  private static final String ASSIGNED = "/servicePrincipals/{id}/appRoleAssignedTo";
  private static final String MANAGER = "/{users,contacts}/{id}/$links/manager";

  static final Routes<Function<AadSession, Reply>> TABLE =
      new Routes<Function<AadSession, Reply>>()
          .add(
              "GET /{directoryRoles,directoryRoleTemplates,users,groups,contacts,applications,servicePrincipals,tenantDetails,domains}",
              AadRoutes::list)
          .add("GET /directoryObjects", AadRoutes::listEverything)
          .add("GET " + OBJECT, AadRoutes::get)
          .add("GET /{directoryRoleTemplates,tenantDetails,domains}/{id}", AadRoutes::get)
          .add("POST /directoryRoles", AadRoutes::activate)
          .add("POST /{users,groups,applications,servicePrincipals}", AadRoutes::create)
          .add("PATCH " + CHANGEABLE, AadRoutes::update)
          .add("DELETE " + CHANGEABLE, AadRoutes::delete)
          .add(
              "GET " + OBJECT + "/{members,memberOf,owners,ownedObjects,directReports}",
              AadLinkRoutes::related)
          .add(
              "GET " + OBJECT + "/$links/{members,memberOf,owners,ownedObjects,directReports}",
              AadLinkRoutes::links)
          .add("POST " + OBJECT + "/$links/{members,owners}", AadLinkRoutes::addLinks)
          .add("DELETE " + OBJECT + "/$links/{members,owners}/{id}", AadLinkRoutes::removeLink)
          .add(
              "GET " + OBJECT + "/objectId",
              session ->
                  session.value(
                      "Edm.String", session.shown(session.readable(session.target())).id()))
          .add(
              "GET /{users,contacts}/{id}/manager",
              session -> session.entity(LinkWrites.manager(session)))
          .add("GET " + MANAGER, session -> session.link("manager", LinkWrites.manager(session)))
          .add("PUT " + MANAGER, AadLinkRoutes::setManager)
          .add("DELETE " + MANAGER, LinkWrites::removeManager)
          .add("GET /oauth2PermissionGrants", AadGrantRoutes::listGrants)
          .add(
              "POST /oauth2PermissionGrants",
              session -> session.created(PermissionGrants.create(session)))
          .add(
              "GET /oauth2PermissionGrants/{id}",
              session -> session.entity(PermissionGrants.get(session)))
          .add("PATCH /oauth2PermissionGrants/{id}", PermissionGrants::update)
          .add("DELETE /oauth2PermissionGrants/{id}", PermissionGrants::delete)
          .add(
              "GET /{users,servicePrincipals}/{id}/oauth2PermissionGrants",
              AadGrantRoutes::listOwnGrants)
          .add("GET /deletedApplications", AadGrantRoutes::listDeleted)
          .add("GET /deletedApplications/{id}", AadGrantRoutes::getDeleted)
          .add("DELETE /deletedApplications/{id}", AadGrantRoutes::purge)
          .add("POST /deletedApplications/{id}/restore", AadGrantRoutes::restore)
          .add("GET " + CREDENTIALS, AadRoutes::credentials)
          .add("PATCH " + CREDENTIALS, AadRoutes::replaceCredentials)
          .add(
              "POST " + CHANGEABLE + "/{getMemberObjects,getMemberGroups,checkMemberGroups}",
              AadRoutes::memberIds)
          .add("POST /isMemberOf", AadRoutes::isMemberOf)
          .add("POST /getObjectsByObjectIds", AadRoutes::byIds);

  static {
    for (String side : List.of(ASSIGNMENTS, ASSIGNED)) {
      TABLE
          .add("GET " + side, AadGrantRoutes::listAssignments)
          .add("POST " + side, session -> session.created(AppRoleAssignments.create(session)))
          .add("GET " + side + "/{id}", session -> session.entity(AppRoleAssignments.get(session)))
          .add("DELETE " + side + "/{id}", AppRoleAssignments::delete);
    }
  }

  private AadRoutes() {}

  public static List<String> patterns() {
    return Stream.concat(
            TABLE.patterns().stream(), Stream.of("GET /", "GET /$metadata", "POST /$batch"))
        .toList();
  }

  private static Reply list(AadSession session) {
    if (Differential.isAsked(session.call())) {
      return Differential.answer(session);
    }
    Kind kind = requireNonNull(session.setKind());
    return session.page(
        session.listing(kind), "directoryObjects/$/" + session.version().typeName(kind));
  }

  private static Reply listEverything(AadSession session) {
    if (!Differential.isAsked(session.call())) {
      throw session.unsearchable();
    }
    return Differential.answer(session);
  }

  private static Reply get(AadSession session) {
    return session.entity(session.readable(session.target()));
  }

  private static Reply activate(AadSession session) {
    if (session.version().isLegacy()) {
      throw Failure.METHOD_NOT_ALLOWED
          .refusal()
          .because("Before version 1.5 every role is already present.");
    }
    return session.created(Writes.activateRole(session));
  }

  private static Reply create(AadSession session) {
    Kind kind = requireNonNull(session.setKind());
    return session.created(
        Writes.create(
            session,
            kind,
            null,
            session::body,
            Writes.Bindings.NONE,
            values -> withDefaults(session, kind, values)));
  }

  /** The defaults in which this API differs from its successor. */
  private static Values withDefaults(AadSession session, Kind kind, Values values) {
    if (kind == Kind.USER) {
      return values.with(
          "passwordProfile",
          Values.of("forceChangePasswordNextSignIn", true)
              .patched(values.nested("passwordProfile")));
    }
    if (kind != Kind.APPLICATION || values.isTrue("isFallbackPublicClient")) {
      return values;
    }
    String title = "Access " + values.text("displayName");
    Values scope =
        Values.of(
            "adminConsentDescription",
            "Allow the application to access "
                + values.text("displayName")
                + " on behalf of the signed-in user.",
            "adminConsentDisplayName",
            title,
            "id",
            session.tenant().newId(),
            "type",
            "User",
            "userConsentDescription",
            "Allow the application to access " + values.text("displayName") + " on your behalf.",
            "userConsentDisplayName",
            title,
            "value",
            "user_impersonation");
    return Values.of("api.oauth2PermissionScopes", List.of(scope)).patched(values);
  }

  private static Reply update(AadSession session) {
    Writes.update(session, session.target(), session::body, Writes.Bindings.NONE);
    return Reply.empty(204);
  }

  private static Reply delete(AadSession session) {
    Writes.delete(session, session.target());
    return Reply.empty(204);
  }

  private static Reply credentials(AadSession session) {
    DirectoryObject holder = session.readable(session.target());
    Property row = credentialsRow(session, holder);
    PropertyWriter writer = new PropertyWriter(session.dialect(), session.organization());
    String type = row.name().equals(Credentials.KEYS) ? "KeyCredential" : "PasswordCredential";
    return session.value(
        "Collection(" + session.version().namespace() + type + ")",
        holder.values().entries(row.name()).stream()
            .map(entry -> writer.writeEntry(row, entry))
            .toList());
  }

  private static Reply replaceCredentials(AadSession session) {
    DirectoryObject holder = session.target();
    String name = credentialsRow(session, holder).name();
    Writes.update(
        session,
        holder,
        () -> new Body(Map.of(name, session.body().only("value").list("value")), false),
        Writes.Bindings.NONE);
    return Reply.empty(204);
  }

  private static Property credentialsRow(AadSession session, DirectoryObject holder) {
    return Schema.find(holder.kind(), session.dialect(), session.segment(2)).orElseThrow();
  }

  private static Reply memberIds(AadSession session) {
    return session.value(
        "Collection(Edm.String)",
        MemberFunctions.call(session, session.target(), session.segment(2), MAX_MEMBER_IDS));
  }

  private static Reply isMemberOf(AadSession session) {
    session.access().list(Kind.GROUP);
    Body body = session.body().only("groupId", "memberId");
    DirectoryObject group = session.require(Kind.GROUP, body.guid("groupId"));
    DirectoryObject member = session.require(null, body.guid("memberId"));
    return session.value(
        "Edm.Boolean",
        Memberships.transitive(session.view(), Relation.MEMBER_OF, member.id()).contains(group));
  }

  private static Reply byIds(AadSession session) {
    session.access().require("POST /directoryObjects/getByIds", null);
    Body body = session.body().only("objectIds", "types", "includeDirectoryObjectReferences");
    List<DirectoryObject> objects =
        MemberFunctions.byIds(
            session,
            body,
            "objectIds",
            (kind, type) ->
                kind.typeName().equalsIgnoreCase(type)
                    || (kind == Kind.ROLE && type.equalsIgnoreCase("Role")));
    return session.value("directoryObjects", Projection.of(session, null).writeAll(objects, true));
  }
}
