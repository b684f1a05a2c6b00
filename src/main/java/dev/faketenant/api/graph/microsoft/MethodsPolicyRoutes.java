package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.ObjectWrites;
import dev.faketenant.api.graph.shared.Projection;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.domain.methods.MethodConfigurations;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The authentication methods policy, and its configuration for each sort of method. */
final class MethodsPolicyRoutes {
  private static final EntityType CONFIGURATION = EntityType.METHOD_CONFIGURATION;
  private static final String POLICY = "/" + EntityType.METHODS_POLICY.path();
  private static final String CONFIGURATIONS = "/" + CONFIGURATION.path();

  /** The sorts that Microsoft has too. */
  private static final Set<String> UNSERVED =
      Names.setOf("HardwareOath QRCodePin VerifiableCredentials");

  private MethodsPolicyRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    routes.get(POLICY).acrossTenant().serve(MethodsPolicyRoutes::get);
    routes.patch(POLICY).acrossTenant().serve(MethodsPolicyRoutes::update);
    routes
        .get(CONFIGURATIONS)
        .acrossTenant("GET " + POLICY)
        .serve(
            request -> request.page(Listing.unpaged(CONFIGURATION, () -> configurations(request))));
    routes
        .get(CONFIGURATIONS + "/{id}")
        .acrossTenant("GET " + POLICY)
        .serve(request -> request.entity(named(request), false));
    routes
        .patch(CONFIGURATIONS + "/{id}")
        .acrossTenant("PATCH " + POLICY)
        .serve(MethodsPolicyRoutes::configure);
    routes
        .delete(CONFIGURATIONS + "/{id}")
        .acrossTenant("PATCH " + POLICY)
        .serve(MethodsPolicyRoutes::restoreDefaults);
  }

  static Stream<DirectoryObject> configurations(MicrosoftGraphRequest request) {
    return MethodConfigurations.ids().stream().map(id -> configuration(request.view(), id));
  }

  /** A target has only the keys that its configuration's sort gives it. */
  static void reshape(DirectoryObject configuration, Map<String, @Nullable Object> out) {
    TypeShapes.narrow(MethodConfigurations.graphTypeName(configuration.id()), out);
    if (out.get(MethodConfigurations.INCLUDED) instanceof List<?> targets) {
      targets.forEach(
          target ->
              ((Map<?, ?>) target)
                  .values()
                  .removeIf(value -> value == null || value.equals(List.of())));
    }
  }

  /** The configurations come without being asked for. */
  private static Reply get(MicrosoftGraphRequest request) {
    request.requireUncounted();
    request.query().allowOnly("$select", "$expand");
    String select = request.query().option("$select");
    boolean whole =
        select == null || Names.fold(select).contains(Names.fold(CONFIGURATION.setName()));
    Projection projection =
        new Projection(
            request,
            EntityType.METHODS_POLICY,
            select,
            whole ? CONFIGURATION.setName() : request.query().option("$expand"));
    return MicrosoftGraphRequest.json(
        200,
        projection.write(
            new MethodsPolicy(request.view()).asObject(),
            false,
            request.document(MethodsPolicy.ID)));
  }

  private static Reply update(MicrosoftGraphRequest request) {
    Map<?, ?> body = request.body().map();
    request.change(
        (directory, context) -> {
          MethodsPolicy policy = new MethodsPolicy(directory);
          return policy.patched(
              ObjectWrites.patchOf(request, policy.asObject(), body)
                  .with("lastModifiedDateTime", context.timestamp()));
        });
    return Reply.empty(204);
  }

  private static Reply configure(MicrosoftGraphRequest request) {
    String id = named(request).id();
    Map<?, ?> body = request.body().without(List.of("id")).map();
    request.change(
        (directory, context) -> {
          DirectoryObject old = configuration(directory, id);
          return MethodConfigurations.save(
              directory, id, old.values().patched(ObjectWrites.patchOf(request, old, body)));
        });
    return Reply.empty(204);
  }

  private static Reply restoreDefaults(MicrosoftGraphRequest request) {
    String id = named(request).id();
    request.change(
        (directory, context) ->
            MethodConfigurations.save(directory, id, MethodConfigurations.defaults(id)));
    return Reply.empty(204);
  }

  private static DirectoryObject named(MicrosoftGraphRequest request) {
    String id = request.parameter("id");
    return configuration(
        request.view(),
        MethodConfigurations.named(id)
            .orElseThrow(
                () ->
                    UNSERVED.contains(Names.fold(id))
                        ? Failure.NOT_IMPLEMENTED.refusal("the configuration of " + id)
                        : Failure.NOT_FOUND.refusal(id)));
  }

  private static DirectoryObject configuration(Directory directory, String id) {
    return new DirectoryObject(CONFIGURATION, id, new MethodsPolicy(directory).configuration(id));
  }
}
