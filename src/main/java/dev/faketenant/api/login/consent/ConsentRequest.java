package dev.faketenant.api.login.consent;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.authorization.policy.AccessPolicy;
import dev.faketenant.authorization.policy.Attempt;
import dev.faketenant.authorization.policy.Decision;
import dev.faketenant.authorization.policy.ObjectAttempts;
import dev.faketenant.authorization.policy.Principal;
import dev.faketenant.domain.applications.AppRoles;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.domain.applications.DelegatedGrants;
import dev.faketenant.domain.audit.AuditEntry;
import dev.faketenant.domain.change.Actor;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a user must agree to before a client gets what it asks for, and whether they may.
 *
 * @param appRoles application permissions, which only admin consent gives
 */
public record ConsentRequest(
    TokenRequest request,
    DirectoryObject client,
    DirectoryObject user,
    List<RequestedScopes> scopes,
    List<RequestedScopes> appRoles) {

  public List<String> descriptions() {
    return Stream.of(
            describe(scopes, ""),
            describe(appRoles, ", as the application itself"),
            ofKnownApis().stream()
                .flatMap(api -> describe(api.scopes, ", for " + api.client.displayName())))
        .flatMap(each -> each)
        .toList();
  }

  /** Whether the user's roles let them consent for everyone. */
  public boolean isAdministrator() {
    AccessPolicy policy =
        new AccessPolicy(request.tenant().directory(), Principal.withEveryScope(user));
    Stream<Attempt> attempts =
        Stream.concat(
            Stream.of(Attempt.of("POST /oauth2PermissionGrants", null)),
            appRoles.stream()
                .map(
                    target ->
                        new Attempt(
                            ObjectAttempts.changeAppRole(
                                    "POST /servicePrincipals/{id}/appRoleAssignedTo",
                                    target.resource().principal())
                                .operation(),
                            null)));
    return !request.tenant().settings().enforcePermissions()
        || attempts.map(policy::decide).allMatch(Decision::isAllowed);
  }

  public void requireAllowed(boolean forEveryone) {
    requireOwnAllowed(forEveryone);
    ofKnownApis().forEach(api -> api.requireOwnAllowed(forEveryone));
  }

  private void requireOwnAllowed(boolean forEveryone) {
    AuthorizationPolicy policy = AuthorizationPolicy.of(request.tenant().directory());
    List<String> reserved =
        scopes.stream()
            .flatMap(
                target ->
                    DelegatedGrants.offered(target.resource().principal())
                        .filter(scope -> target.scopes().contains(scope.required("value")))
                        .filter(
                            scope ->
                                "Admin".equals(scope.text("type"))
                                    || !policy.letsUsersConsent(scope.required("value"))
                                    || client.values().isTrue("appRoleAssignmentRequired"))
                        .map(scope -> scope.required("value")))
            .toList();
    if ((forEveryone || !reserved.isEmpty()) && !isAdministrator()) {
      throw Failure.ADMIN_CONSENT_NEEDED
          .refusal()
          .because(
              "'"
                  + user.displayName()
                  + "' may not consent to "
                  + (forEveryone ? descriptions() + " for the tenant" : reserved)
                  + ".");
    }
  }

  /** Checks the user's right, and stores the consent, as one write. */
  public void give(boolean forEveryone) {
    Actor actor = request.actor(user, client);
    request
        .tenant()
        .write(
            transaction -> {
              SignInChecks.enabled(
                  request.tenant(),
                  user.id(),
                  transaction.directory().find(EntityType.USER, user.id()));
              requireAllowed(forEveryone);
              Directory consented =
                  transaction.apply(
                      actor,
                      (before, context) -> {
                        Directory directory = store(before, context, forEveryone);
                        for (ConsentRequest api : ofKnownApis()) {
                          directory = api.store(directory, context, forEveryone);
                        }
                        return directory;
                      });
              transaction.log(
                  actor,
                  AuditEntry.core(client.type().auditCategory(), "Consent to application", "Update")
                      .target(
                          request.tenant().organization(),
                          stored(consented, client),
                          true,
                          List.of()));
              return consented;
            });
  }

  private Directory store(Directory before, ChangeContext context, boolean forEveryone) {
    Directory directory = Applications.provision(before, context, client);
    for (RequestedScopes target : scopes) {
      directory = Applications.provision(directory, context, target.resource().principal());
      Properties grant =
          DelegatedGrants.grant(
              stored(directory, client).id(),
              stored(directory, target.resource().principal()).id(),
              forEveryone ? null : user.id(),
              target.scopes());
      directory = DelegatedGrants.add(directory, grant);
    }
    for (RequestedScopes target : appRoles) {
      directory = assign(directory, context, target);
    }
    return directory;
  }

  private Directory assign(Directory before, ChangeContext context, RequestedScopes target) {
    Directory directory = before;
    DirectoryObject resource = target.resource().principal();
    for (Properties role : resource.values().entries("appRoles")) {
      DirectoryObject principal = stored(directory, client);
      if (target.scopes().contains(requireNonNullElse(role.text("value"), ""))
          && !AppRoles.idsHeld(directory, principal, resource).contains(role.required("id"))) {
        directory =
            AppRoles.grant(directory, context, principal.id(), resource.id(), role.required("id"));
      }
    }
    return directory;
  }

  /**
   * The APIs among the scopes that name this client as known, whose own needs its consent covers.
   */
  private List<ConsentRequest> ofKnownApis() {
    return scopes.stream()
        .filter(
            any ->
                request.scopes().stream().anyMatch(scope -> scope.endsWith(".default"))
                    || !request.version2())
        .map(RequestedScopes::resource)
        .filter(
            api ->
                api.application()
                        .texts("api.knownClientApplications")
                        .contains(client.values().required("appId"))
                    && !api.principal().id().equals(client.id()))
        .map(
            api ->
                new ConsentRequest(
                    request,
                    api.principal(),
                    user,
                    RequiredConsent.registered(request, api.principal(), "Scope"),
                    List.of()))
        .toList();
  }

  private static Stream<String> describe(List<RequestedScopes> targets, String how) {
    return targets.stream()
        .flatMap(
            target ->
                target.scopes().stream()
                    .map(
                        name -> name + " of " + target.resource().principal().displayName() + how));
  }

  private static DirectoryObject stored(Directory directory, DirectoryObject principal) {
    return directory
        .findBy(EntityType.SERVICE_PRINCIPAL, "appId", principal.values().required("appId"))
        .orElseThrow();
  }
}
