package dev.faketenant.api.graph.microsoft;

import static java.util.Objects.requireNonNull;

import dev.faketenant.api.graph.shared.AppRoleAssignments;
import dev.faketenant.api.graph.shared.PermissionGrants;
import dev.faketenant.api.odata.Navigation;
import dev.faketenant.authorization.policy.ObjectAttempts;
import dev.faketenant.domain.applications.FederatedCredentials;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.GraphModel;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What Microsoft Graph can expand beside the direct links that both APIs have. */
final class MicrosoftGraphNavigations {
  private MicrosoftGraphNavigations() {}

  /** For a navigation that the type has in Microsoft's schema. */
  static Optional<Navigation> find(MicrosoftGraphRequest request, EntityType type, String given) {
    String name = requireNonNull(GraphModel.member(type.graphTypeName(), given)).name();
    if (type == EntityType.REVIEW_STAGE || ReviewShapes.covers(type)) {
      return Optional.ofNullable(ReviewReadRoutes.navigation(request, type, name));
    }
    return Optional.ofNullable(
        switch (name) {
          case "alertDefinition", "alertConfiguration", "alertIncidents" ->
              AlertRoutes.navigation(request, name);
          case "principal" ->
              new Navigation(
                  name,
                  null,
                  true,
                  row -> request.view().find(row.values().required("principalId")).stream());
          case "roleDefinition" ->
              new Navigation(
                  name,
                  EntityType.ROLE_DEFINITION,
                  true,
                  row -> definition(request, row.values().required("roleDefinitionId")));
          case "directoryScope" -> new Navigation(name, null, true, row -> scope(request, row));
          case "group" ->
              new Navigation(
                  name,
                  EntityType.GROUP,
                  true,
                  row -> request.view().find(row.values().required("groupId")).stream());
          case "scopedMembers", "scopedRoleMembers", "scopedRoleMemberOf" ->
              new Navigation(
                  name,
                  EntityType.SCOPED_MEMBERSHIP,
                  false,
                  guarded(request, name, object -> UnitRoutes.memberships(request, object)));
          case "oauth2PermissionGrants" ->
              new Navigation(
                  name,
                  EntityType.PERMISSION_GRANT,
                  false,
                  guarded(request, name, party -> PermissionGrants.of(request, party)));
          case "federatedIdentityCredentials" ->
              type == EntityType.APPLICATION
                  ? new Navigation(
                      name,
                      EntityType.FEDERATED_CREDENTIAL,
                      false,
                      guarded(request, name, FederatedCredentials::of))
                  : null;
          case "authenticationMethodConfigurations" ->
              new Navigation(
                  name,
                  EntityType.METHOD_CONFIGURATION,
                  false,
                  policy -> MethodsPolicyRoutes.configurations(request));
          case "activatedUsing" -> ScheduleRoutes.activatedUsing(request, type);
          case "targetSchedule" -> ScheduleRoutes.targetSchedule(request, type);
          case "policy" ->
              new Navigation(
                  name,
                  EntityType.ROLE_POLICY,
                  true,
                  row -> Stream.of(PolicyRoutes.policyOf(request, row)));
          case "rules", "effectiveRules" ->
              new Navigation(
                  name,
                  EntityType.POLICY_RULE,
                  false,
                  policy -> PolicyRoutes.rulesOf(request, policy));
          case "steps", "stages" -> ApprovalRoutes.steps(request, type, name);
          case "appScope" -> new Navigation(name, null, true, row -> Stream.empty());
          case "inheritsPermissionsFrom" ->
              new Navigation(
                  name,
                  EntityType.ROLE_DEFINITION,
                  false,
                  row ->
                      row.values().entries(name).stream()
                          .flatMap(parent -> definition(request, parent.required("id"))));
          case "appRoleAssignments", "appRoleAssignedTo" ->
              new Navigation(
                  name,
                  EntityType.APP_ROLE_ASSIGNMENT,
                  false,
                  guarded(
                      request,
                      name,
                      holder -> new AppRoleAssignments(type, name).of(request, holder)));
          case "transitiveMembers", "transitiveMemberOf" ->
              new Navigation(
                  name,
                  null,
                  false,
                  guarded(
                      request,
                      name,
                      object -> LinkRoutes.transitive(request, object, name).after().apply("")));
          default -> null;
        });
  }

  private static Stream<DirectoryObject> scope(MicrosoftGraphRequest request, DirectoryObject row) {
    String scope = row.values().required("directoryScopeId");
    return scope.equals(Assignment.TENANT) && row.type().isPim()
        ? Stream.of(new DirectoryObject(EntityType.TENANT_SCOPE, scope, Properties.NONE))
        : request.view().find(scope.replaceFirst(".*/", "")).stream();
  }

  private static Stream<DirectoryObject> definition(MicrosoftGraphRequest request, String id) {
    return request.find(EntityType.ROLE_DEFINITION, id).stream();
  }

  /** Following a navigation in a query option needs what its own route does. */
  private static Function<DirectoryObject, Stream<DirectoryObject>> guarded(
      MicrosoftGraphRequest request,
      String name,
      Function<DirectoryObject, Stream<DirectoryObject>> targets) {
    return object -> {
      request.access().needs(ObjectAttempts.readRelated(object, name));
      return targets.apply(object);
    };
  }
}
