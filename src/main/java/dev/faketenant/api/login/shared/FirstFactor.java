package dev.faketenant.api.login.shared;

import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.change.SystemActor;
import dev.faketenant.domain.methods.AccessPasses;
import dev.faketenant.domain.methods.MethodMode;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.domain.users.Invitations;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.tenant.registry.Tenant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a user's name with their password or Temporary Access Pass, and logs a wrong one. */
public record FirstFactor(
    TokenRequest request, Flow flow, DirectoryObject client, Channel channel) {
  public UserSignIn byPassword(String name, String password) {
    return check(name, password, null, false);
  }

  /** The sign-in that a page's form stands for. It may tick MFA, and set a new password. */
  public UserSignIn byForm(Map<String, String> form) {
    String name = form.getOrDefault("username", "").strip();
    Organization organization = request.tenant().organization();
    if (name.contains("@")
        && !organization.isNamed(name.substring(name.lastIndexOf('@') + 1))
        && find(name).isEmpty()) {
      throw Failure.USER_FOREIGN.refusal(name, organization.displayName());
    }
    return check(
        name, form.getOrDefault("password", ""), form.get("new_password"), form.containsKey("mfa"));
  }

  private UserSignIn check(
      String name, String password, @Nullable String newPassword, boolean mfa) {
    Tenant tenant = request.tenant();
    DirectoryObject user = find(name).orElseThrow(() -> unknown(name));
    UserSignIn tried =
        UserSignIn.of(tenant, user, Proof.usual(false, request.now())).through(channel);
    return SignInGate.ofUser(request, flow, client, user, tried, target())
        .step(
            () -> {
              SignInChecks.enabled(tenant, name, Optional.of(user));
              Lockout.requireUnlocked(tenant, user.id());
              MethodMode factor = factorOf(user, password);
              Lockout.clear(tenant, user.id());
              if (flow == Flow.PASSWORD) {
                // A bad scope is refused before it can use up a pass.
                RequestedScopes.single(request);
              }
              Proof proof =
                  mfa && factor == MethodMode.PASSWORD
                      ? Proof.usual(true, request.now())
                      : Proof.of(Set.of(factor), request.now());
              SignInGate.requireAskedMfa(request, proof);
              if (factor == MethodMode.TEMPORARY_ACCESS_PASS_ONE_TIME) {
                tenant.change(
                    SystemActor.TEST,
                    (directory, context) ->
                        AccessPasses.spend(directory, context, user.id(), password));
              }
              if (factor != MethodMode.PASSWORD) {
                return tried.proving(proof);
              }
              if (newPassword != null) {
                return tried
                    .proving(proof.withChangedPassword())
                    .renewedFor(tenant, changePassword(user, password, newPassword));
              }
              if (Users.mustChangePassword(user)) {
                throw Failure.PASSWORD_EXPIRED
                    .refusal()
                    .because(
                        "The user's passwordProfile forces a change at the next sign-in. Azure AD Graph sets that unless told not to.");
              }
              return tried.proving(proof);
            });
  }

  private MethodMode factorOf(DirectoryObject user, String typed) {
    if (Secrets.match(Users.password(user), typed)) {
      return MethodMode.PASSWORD;
    }
    return AccessPasses.match(request.directory(), user, typed, request.now())
        .orElseThrow(
            () -> {
              Lockout.countFailure(request.tenant(), user.id(), typed);
              return Failure.PASSWORD_WRONG.refusal();
            });
  }

  private DirectoryObject changePassword(DirectoryObject user, String current, String wanted) {
    return request
        .tenant()
        .change(
            request.actor(user, client),
            (directory, context) ->
                ObjectLifecycle.update(
                    directory,
                    context,
                    EntityType.USER,
                    user.id(),
                    Users.passwordChange(
                        directory.require(EntityType.USER, user.id()), current, wanted)))
        .require(user.id());
  }

  /** A guest may give their mail address. */
  private Optional<DirectoryObject> find(String name) {
    return name.contains("@")
        ? Users.find(request.directory(), request.tenant().organization(), name)
            .or(() -> Invitations.invited(request.directory(), name))
        : Optional.empty();
  }

  private Refusal unknown(String name) {
    Refusal refusal = Failure.USER_UNKNOWN.refusal(name, request.tenant().id());
    return name.contains("@")
        ? refusal
        : refusal.because(
            "Add the domain, as in "
                + Names.cut(name, 64)
                + "@"
                + request.tenant().organization().domain()
                + ".");
  }

  /** For the log. A scope that cannot be read is refused later, after the password. */
  private @Nullable RequestedScopes target() {
    try {
      return RequestedScopes.first(request);
    } catch (Refusal unreadable) {
      return null;
    }
  }
}
