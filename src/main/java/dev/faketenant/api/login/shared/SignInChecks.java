package dev.faketenant.api.login.shared;

import dev.faketenant.api.tokens.Audience;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.applications.AppRoles;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.domain.change.SystemActor;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.tenant.registry.Tenant;
import java.util.List;
import java.util.Optional;

/** The checks of the user and the client that every sign-in flow makes before a token is issued. */
public final class SignInChecks {
  private SignInChecks() {}

  public static DirectoryObject enabled(
      Tenant tenant, String name, Optional<DirectoryObject> found) {
    DirectoryObject user = found.orElseThrow(() -> Failure.USER_UNKNOWN.refusal(name, tenant.id()));
    if (!user.isEnabled()) {
      throw Failure.USER_DISABLED.refusal();
    }
    return user;
  }

  /** The user of a sign-in that still holds. */
  public static DirectoryObject user(TokenRequest request, UserSignIn signIn) {
    DirectoryObject user =
        enabled(
            request.tenant(),
            signIn.userId(),
            request.directory().find(EntityType.USER, signIn.userId()));
    if (!signIn.holdsFor(request.tenant(), user)) {
      throw Failure.REFRESH_TOKEN_EXPIRED.refusal();
    }
    return user;
  }

  /** A Global Administrator needs no assignment. */
  public static void requireAssigned(
      Directory directory, DirectoryObject subject, DirectoryObject gate) {
    if (!gate.values().isTrue("appRoleAssignmentRequired")
        || !AppRoles.idsHeld(directory, subject, gate).isEmpty()) {
      return;
    }
    String appId = gate.values().required("appId");
    if (subject.type() != EntityType.USER) {
      throw Failure.APPLICATION_UNASSIGNED.refusal(
          subject.values().required("appId"), subject.displayName(), appId, gate.displayName());
    }
    if (StoredAssignments.heldBy(directory, subject.id()).stream()
        .noneMatch(
            held -> held.isTenantWide() && held.roleId().equals(Catalogue.COMPANY_ADMINISTRATOR))) {
      throw Failure.ASSIGNMENT_MISSING.refusal(appId, gate.displayName());
    }
  }

  public static TokenSubject forApplication(
      TokenRequest request,
      Flow flow,
      DirectoryObject client,
      ClientProof proof,
      Audience resource) {
    SignInOrigin from = request.tenant().settings().signInFrom();
    SignInGate gate = SignInGate.ofApplication(request, flow, client, resource, from);
    return gate.finish(
        () -> {
          gate.requireAllowed();
          requireAssigned(request.directory(), client, resource.principal());
          provision(request, resource.principal());
          return new TokenSubject(
              request.tenant(),
              request.directory(),
              request.call().origin(),
              client,
              proof,
              null,
              resource,
              List.of(),
              UserSignIn.NONE,
              from);
        });
  }

  public static TokenSubject forUser(
      TokenRequest request,
      Flow flow,
      DirectoryObject client,
      ClientProof proof,
      UserSignIn signIn,
      RequestedScopes asked) {
    DirectoryObject user = existing(request, signIn);
    SignInGate gate = SignInGate.ofUser(request, flow, client, user, signIn, asked);
    return gate.finish(
        () -> {
          user(request, signIn);
          gate.requireAllowed();
          RequestedScopes target = asked.granted(request.directory(), client, signIn);
          List<DirectoryObject> entered = List.of(client, target.resource().principal());
          entered.forEach(each -> requireAssigned(request.directory(), user, each));
          entered.forEach(each -> provision(request, each));
          UserSignIn allowed =
              signIn.asking(
                  signIn
                      .asked()
                      .withContexts(
                          gate.contextsMet(signIn.asked().contexts(), target.resource())));
          return new TokenSubject(
              request.tenant(),
              request.directory(),
              request.call().origin(),
              client,
              proof,
              user,
              target.resource(),
              target.scopes(),
              allowed,
              gate.circumstances().origin());
        });
  }

  /** The user of a sign-in, whether or not it still holds. */
  public static DirectoryObject existing(TokenRequest request, UserSignIn signIn) {
    return request
        .directory()
        .find(EntityType.USER, signIn.userId())
        .orElseThrow(() -> Failure.USER_UNKNOWN.refusal(signIn.userId(), request.tenant().id()));
  }

  /** Gives an application its service principal, at its first use. */
  public static void provision(TokenRequest request, DirectoryObject principal) {
    if (request.directory().find(EntityType.SERVICE_PRINCIPAL, principal.id()).isEmpty()) {
      request
          .tenant()
          .change(
              SystemActor.PROVISIONING,
              (directory, context) -> Applications.provision(directory, context, principal));
    }
  }
}
