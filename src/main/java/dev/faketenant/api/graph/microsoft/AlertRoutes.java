package dev.faketenant.api.graph.microsoft;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.graph.shared.ObjectWrites;
import dev.faketenant.api.graph.shared.RequestBody;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.api.odata.Navigation;
import dev.faketenant.domain.alerts.Alert;
import dev.faketenant.domain.alerts.AlertKind;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Beta's {@code roleManagementAlerts}. An alert, its definition and its configuration share an id.
 */
final class AlertRoutes {

  private static final String ALERTS = "/" + EntityType.ALERT.path();
  private static final String READ = "GET " + ALERTS + "/{id}";
  private static final String WRITE = "PATCH " + ALERTS + "/{id}";
  private static final String REFRESH = "refresh:";
  private static final Instant NEVER = Instant.parse("0001-01-01T08:00:00Z");

  private AlertRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    for (EntityType type :
        List.of(EntityType.ALERT, EntityType.ALERT_DEFINITION, EntityType.ALERT_CONFIGURATION)) {
      routes
          .get("/" + type.path())
          .acrossTenant("GET " + ALERTS)
          .serve(request -> list(request, type));
      routes
          .get("/" + type.path() + "/{id}")
          .acrossTenant(READ)
          .serve(request -> request.entity(row(request, type, named(request)), false));
    }
    for (String navigation : List.of("alertDefinition", "alertConfiguration")) {
      routes
          .get(ALERTS + "/{id}/" + navigation)
          .acrossTenant(READ)
          .serve(
              request ->
                  RbacRoutes.follow(
                      request, row(request, EntityType.ALERT, named(request)), navigation));
    }
    String incidents = ALERTS + "/{id}/alertIncidents";
    routes
        .get(incidents)
        .acrossTenant(READ)
        .serve(
            request ->
                request.page(
                    Listing.computed(
                        EntityType.ALERT_INCIDENT,
                        Listing.Style.ALL_OPERATORS,
                        () -> incidents(request, named(request))),
                    incidentSet(request)));
    routes
        .get(incidents + "/{incidentId}")
        .acrossTenant(READ)
        .serve(request -> request.entity(namedIncident(request), false, incidentSet(request)));
    routes
        .post(incidents + "/{incidentId}/remediate")
        .acrossTenant(WRITE)
        .serve(AlertRoutes::remediate);
    routes.patch(ALERTS + "/{id}").acrossTenant().serve(AlertRoutes::dismiss);
    routes
        .post(ALERTS + "/{id}/refresh")
        .acrossTenant(WRITE)
        .serve(request -> refresh(request, List.of(named(request)), request.parameter("id")));
    routes.post(ALERTS + "/refresh").acrossTenant(WRITE).serve(AlertRoutes::refreshAll);
    routes
        .patch("/" + EntityType.ALERT_CONFIGURATION.path() + "/{id}")
        .acrossTenant(WRITE)
        .serve(AlertRoutes::configure);
    routes
        .get("/" + EntityType.LONG_RUNNING_OPERATION.path() + "/{id}")
        .acrossTenant(READ)
        .serve(AlertRoutes::operation);
  }

  static Navigation navigation(MicrosoftGraphRequest request, String name) {
    Function<DirectoryObject, AlertKind> kind = row -> find(request, row.id()).orElseThrow();
    if (name.equals("alertIncidents")) {
      return new Navigation(
          name, EntityType.ALERT_INCIDENT, false, row -> incidents(request, kind.apply(row)));
    }
    EntityType type =
        name.equals("alertDefinition")
            ? EntityType.ALERT_DEFINITION
            : EntityType.ALERT_CONFIGURATION;
    return new Navigation(name, type, true, row -> Stream.of(row(request, type, kind.apply(row))));
  }

  private static Reply list(MicrosoftGraphRequest request, EntityType type) {
    requireScope(
        request.query().takeEquality("scopeId").orElse(null),
        request.query().takeEquality("scopeType").orElse(null));
    return request.page(
        Listing.computed(
            type,
            Listing.Style.ALL_OPERATORS,
            () -> Stream.of(AlertKind.values()).map(kind -> row(request, type, kind))));
  }

  private static Reply dismiss(MicrosoftGraphRequest request) {
    AlertKind kind = named(request);
    Properties patch =
        ObjectWrites.patchOf(
            request, row(request, EntityType.ALERT, kind), request.body().only("isActive").map());
    if (!patch.isFalse("isActive")) {
      throw Failure.INVALID.refusal(
          "An alert can only be dismissed, with isActive set to false. Refresh it to make it active.");
    }
    request.change((directory, context) -> Alert.of(directory, kind).dismiss(context));
    return Reply.empty(204);
  }

  private static Reply configure(MicrosoftGraphRequest request) {
    AlertKind kind = named(request);
    DirectoryObject row = row(request, EntityType.ALERT_CONFIGURATION, kind);
    RequestBody body = request.body();
    String type = "microsoft.graph." + row.values().required(TypeShapes.SUBTYPE);
    if (!String.valueOf(body.get("@odata.type")).replace("#", "").equalsIgnoreCase(type)) {
      throw Failure.INVALID.refusal("The body needs the @odata.type #" + type + ".");
    }
    Properties patch = ObjectWrites.patchOf(request, row, body.map());
    request.change((directory, context) -> Alert.of(directory, kind).configure(patch));
    return Reply.empty(204);
  }

  private static Reply remediate(MicrosoftGraphRequest request) {
    AlertKind kind = named(request);
    String id = namedIncident(request).id();
    request.change((directory, context) -> Alert.of(directory, kind).remediate(context, id));
    return Reply.empty(200);
  }

  private static Reply refreshAll(MicrosoftGraphRequest request) {
    RequestBody body = request.body().only("scopeId", "scopeType");
    requireScope(body.text("scopeId"), body.text("scopeType"));
    return refresh(request, List.of(AlertKind.values()), provider(request));
  }

  private static Reply refresh(MicrosoftGraphRequest request, List<AlertKind> kinds, String id) {
    request.change(
        (directory, context) -> {
          Directory refreshed = directory;
          for (AlertKind kind : kinds) {
            refreshed = Alert.of(refreshed, kind).refresh(context);
          }
          return refreshed;
        });
    return Reply.empty(202)
        .header(
            "Location",
            MicrosoftGraphApi.root(request.call())
                + "/"
                + EntityType.LONG_RUNNING_OPERATION.path()
                + "/"
                + REFRESH
                + id);
  }

  /** A refresh is over by the time that it is answered. */
  private static Reply operation(MicrosoftGraphRequest request) {
    String id = request.parameter("id");
    Instant time =
        Stream.of(AlertKind.values())
            .filter(
                kind ->
                    id.equalsIgnoreCase(REFRESH + provider(request))
                        || id.equalsIgnoreCase(REFRESH + idOf(request, kind)))
            .flatMap(
                kind ->
                    Stream.ofNullable(
                        Alert.of(request.view(), kind).stored().time(Alert.REFRESHED_AT)))
            .max(Comparator.naturalOrder())
            .orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
    return request.entity(
        new DirectoryObject(
            EntityType.LONG_RUNNING_OPERATION,
            id,
            Properties.of(
                "status", "succeeded", "createdDateTime", time, "lastActionDateTime", time)),
        false);
  }

  private static DirectoryObject row(
      MicrosoftGraphRequest request, EntityType type, AlertKind kind) {
    String id = idOf(request, kind);
    Alert alert = Alert.of(request.view(), kind);
    if (type != EntityType.ALERT) {
      return new DirectoryObject(
          type,
          id,
          type == EntityType.ALERT_DEFINITION
              ? kind.definition()
              : alert
                  .configuration()
                  .with("alertDefinitionId", id)
                  .with(TypeShapes.SUBTYPE, kind.typePrefix() + "Configuration"));
    }
    long count = incidents(request, kind).count();
    Instant scanned =
        requireNonNullElse(
            alert.stored().time(Alert.DISMISSED_AT), request.now().truncatedTo(ChronoUnit.MILLIS));
    return new DirectoryObject(
        type,
        id,
        Properties.of(
            "alertDefinitionId",
            id,
            "incidentCount",
            count,
            "isActive",
            count > 0 && !alert.isDismissed(),
            "lastScannedDateTime",
            scanned,
            "lastModifiedDateTime",
            count == 0 ? NEVER : scanned));
  }

  private static Stream<DirectoryObject> incidents(MicrosoftGraphRequest request, AlertKind kind) {
    return Alert.of(request.view(), kind)
        .incidents(request.organization(), request.moment().state().signIns(), request.now())
        .stream()
        .map(
            incident ->
                incident.with(
                    incident.values().with(TypeShapes.SUBTYPE, kind.typePrefix() + "Incident")));
  }

  private static DirectoryObject namedIncident(MicrosoftGraphRequest request) {
    String id = request.parameter("incidentId");
    return incidents(request, named(request))
        .filter(incident -> incident.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }

  private static String incidentSet(MicrosoftGraphRequest request) {
    return EntityType.ALERT.path() + "('" + idOf(request, named(request)) + "')/alertIncidents";
  }

  private static void requireScope(@Nullable String id, @Nullable String type) {
    if (!Assignment.TENANT.equals(id) || !"DirectoryRole".equalsIgnoreCase(type)) {
      throw Failure.PROVIDER_MISSING
          .refusal()
          .because("Alerts need the scopeId '/' and the scopeType 'DirectoryRole'.");
    }
  }

  private static AlertKind named(MicrosoftGraphRequest request) {
    String id = request.parameter("id");
    return find(request, id)
        .orElseThrow(
            () ->
                Failure.NOT_FOUND
                    .refusal(id)
                    .because("An alert's id is like " + idOf(request, AlertKind.REDUNDANT) + "."));
  }

  private static Optional<AlertKind> find(MicrosoftGraphRequest request, String id) {
    return Stream.of(AlertKind.values())
        .filter(kind -> idOf(request, kind).equalsIgnoreCase(id))
        .findFirst();
  }

  private static String idOf(MicrosoftGraphRequest request, AlertKind kind) {
    return provider(request) + "_" + kind.alertName();
  }

  private static String provider(MicrosoftGraphRequest request) {
    return "DirectoryRole_" + request.tenant().id();
  }
}
