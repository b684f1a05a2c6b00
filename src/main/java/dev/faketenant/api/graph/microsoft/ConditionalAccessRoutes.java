package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.ObjectWrites;
import dev.faketenant.api.graph.shared.RequestBody;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.domain.conditionalaccess.NamedLocations;
import dev.faketenant.domain.conditionalaccess.PolicyReferences;
import dev.faketenant.domain.conditionalaccess.SecurityDefaults;
import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.organization.License;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.PropertyReader;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Conditional Access policies, named locations, authentication contexts and security defaults. */
final class ConditionalAccessRoutes {
  private static final EntityType CONTEXT = EntityType.AUTHENTICATION_CONTEXT;

  /** What a client that copies an object sends along, and the service passes over. */
  private static final List<String> PASSED_OVER =
      List.of(
          "id",
          "createdDateTime",
          "modifiedDateTime",
          "deletedDateTime",
          "policyType",
          "requirementsSatisfied");

  private ConditionalAccessRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    for (EntityType type :
        List.of(EntityType.CONDITIONAL_ACCESS_POLICY, EntityType.NAMED_LOCATION, CONTEXT)) {
      String set = "/" + type.path();
      routes
          .get(set)
          .acrossTenant()
          .serve(
              request ->
                  request.page(Listing.of(type, request.view().table(type)).withAllOperators()));
      routes
          .get(set + "/{id}")
          .acrossTenant("GET " + set)
          .serve(request -> request.entity(named(request, type), false));
      routes.post(set).acrossTenant().serve(request -> create(request, type));
      routes
          .patch(set + "/{id}")
          .acrossTenant()
          .serve(
              request ->
                  type == CONTEXT ? upsertContext(request) : update(request, named(request, type)));
      routes
          .delete(set + "/{id}")
          .acrossTenant()
          .serve(request -> delete(request, named(request, type)));
    }
    String defaults = "/" + EntityType.SECURITY_DEFAULTS.path();
    routes
        .get(defaults)
        .acrossTenant()
        .serve(request -> request.entity(SecurityDefaults.asObject(request.view()), false));
    routes.patch(defaults).acrossTenant().serve(ConditionalAccessRoutes::switchSecurityDefaults);
  }

  static Reply create(MicrosoftGraphRequest request, EntityType type) {
    DirectoryObject created =
        add(request, type, type == CONTEXT ? request.body().text("id") : request.tenant().newId());
    noteUnknownSubjects(request, created);
    return request.created(created);
  }

  static Reply update(MicrosoftGraphRequest request, DirectoryObject object) {
    requireLicense(request);
    Map<?, ?> body = request.body().without(PASSED_OVER).map();
    DirectoryObject updated =
        ObjectWrites.patch(
            request,
            object,
            latest ->
                licensed(
                    request,
                    fitting(object.type(), () -> ObjectWrites.patchOf(request, latest, body))));
    noteUnknownSubjects(request, updated);
    return Reply.empty(204);
  }

  /** A tenant that has lost its licence can still delete. */
  static Reply delete(MicrosoftGraphRequest request, DirectoryObject object) {
    request.change(
        (directory, context) ->
            ObjectLifecycle.delete(directory, context, object.type(), object.id()));
    return Reply.empty(204);
  }

  static void requireLicense(MicrosoftGraphRequest request) {
    if (request.organization().license() == License.FREE) {
      throw Failure.CONDITIONAL_ACCESS_UNLICENSED
          .refusal()
          .because("Conditional Access needs P1, and the tenant's license setting is free.");
    }
  }

  /** The same values, unless they have a condition on risk and the tenant lacks P2. */
  private static Properties licensed(MicrosoftGraphRequest request, Properties values) {
    Properties conditions = values.nested("conditions");
    if (request.organization().license() != License.P2
        && Stream.of("signInRiskLevels", "userRiskLevels")
            .anyMatch(risk -> !conditions.texts(risk).isEmpty())) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "1039: Cannot create or update policies with premium P2 features. Upgrade to a premium P2 license and try again.");
    }
    return values;
  }

  /** Words a body's misfit as this service does, which does not say what is wrong. */
  static Properties fitting(EntityType type, Supplier<Properties> reader) {
    try {
      return reader.get();
    } catch (Refusal misfit) {
      throw misfit.failure() == Failure.NOT_IMPLEMENTED
          ? misfit
          : Failure.CONDITIONAL_ACCESS_INVALID
              .refusal(
                  "1007: Incoming "
                      + type.typeName()
                      + " object is null or does not match the schema of "
                      + type.typeName()
                      + " type.")
              .because(misfit.describe());
    }
  }

  /** Such a policy is accepted, though an exclusion that names nobody may lock everybody out. */
  private static void noteUnknownSubjects(MicrosoftGraphRequest request, DirectoryObject object) {
    List<String> unknown =
        PolicyReferences.unknownSubjects(
            request.moment().directory(), object.values().nested("conditions"));
    if (!unknown.isEmpty()) {
      request.note("These entries of the policy match nobody: " + String.join(", ", unknown) + ".");
    }
  }

  private static DirectoryObject add(MicrosoftGraphRequest request, EntityType type, String id) {
    requireLicense(request);
    RequestBody body = request.body();
    Properties values =
        fitting(
            type,
            () -> {
              Properties read =
                  PropertyReader.forCreate(
                      type, request.dialect(), body.without(PASSED_OVER).map());
              if (type == EntityType.NAMED_LOCATION
                  && !Names.fold(body.text("@odata.type"))
                      .endsWith(Names.fold(NamedLocations.graphTypeName(read)))) {
                throw Failure.INVALID.refusal(
                    "The @odata.type does not go with the location's ranges or countries.");
              }
              return read;
            });
    return request
        .change(
            (directory, context) -> {
              if (directory.find(type, id).isPresent()) {
                throw Failure.CONDITIONAL_ACCESS_INVALID.refusal("The id " + id + " is in use.");
              }
              return ObjectLifecycle.create(
                  directory, context, type, id, licensed(request, values));
            })
        .require(type, id);
  }

  private static Reply upsertContext(MicrosoftGraphRequest request) {
    String id = Names.fold(request.parameter("id"));
    Optional<DirectoryObject> existing = request.moment().directory().find(CONTEXT, id);
    if (existing.isPresent()) {
      return update(request, existing.get());
    }
    add(request, CONTEXT, id);
    return Reply.empty(204);
  }

  private static Reply switchSecurityDefaults(MicrosoftGraphRequest request) {
    boolean enabled =
        request.body().only("isEnabled", "id", "displayName", "description").flag("isEnabled");
    request.change((directory, context) -> SecurityDefaults.set(directory, enabled));
    return Reply.empty(204);
  }

  private static DirectoryObject named(MicrosoftGraphRequest request, EntityType type) {
    return request.view().require(type, Names.fold(request.parameter("id")));
  }
}
