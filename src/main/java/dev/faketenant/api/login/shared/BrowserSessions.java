package dev.faketenant.api.login.shared;

import dev.faketenant.api.tokens.Claims;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.users.Invitations;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The users who are signed in to one tenant in one browser. */
public record BrowserSessions(SessionCookie cookie, Tenant tenant) {
  private static final Duration LIFETIME = Duration.ofHours(24);

  /**
   * One signed-in user.
   *
   * @param clients the applications that they have entered, by app id
   */
  public record Account(String key, UserSignIn signIn, Set<String> clients)
      implements SignInState.Expiring {
    @Override
    public Instant expiry() {
      return signIn.proof().time().plus(LIFETIME);
    }
  }

  public List<Account> accounts() {
    return cookie.keys().stream().flatMap(key -> find(key).stream()).toList();
  }

  /**
   * A session of this browser that has not ended, by its time, a revocation or its user's being
   * disabled.
   */
  public Optional<Account> find(String key) {
    return tenant
        .signInState()
        .find(Account.class, key)
        .filter(account -> cookie.keys().contains(key) && account.expiry().isAfter(tenant.now()))
        .filter(
            account ->
                tenant
                    .directory()
                    .find(EntityType.USER, account.signIn.userId())
                    .filter(user -> user.isEnabled() && account.signIn.holdsFor(tenant, user))
                    .isPresent());
  }

  /**
   * Whether a hint names an account: by its session, its user name, a guest's address or its
   * login_hint claim.
   */
  public boolean isNamed(Account account, String hint) {
    return hint.equals(account.signIn.sid())
        || hint.equals(Claims.loginHint(tenant, account.signIn.userId()))
        || hint.equalsIgnoreCase(userName(account))
        || Invitations.invited(tenant.directory(), hint)
            .filter(guest -> guest.id().equals(account.signIn.userId()))
            .isPresent();
  }

  public String userName(Account account) {
    return tenant.organization().userName(tenant.directory().require(account.signIn.userId()));
  }

  /**
   * Signs a user in. One who has a session goes on in it, so that each application's {@code sid}
   * stays true.
   */
  public Account add(UserSignIn signIn) {
    Optional<Account> earlier =
        accounts().stream()
            .filter(account -> account.signIn.userId().equals(signIn.userId()))
            .findFirst();
    Account account =
        earlier
            .map(same -> new Account(same.key, signIn.inSession(same.signIn.sid()), same.clients))
            .orElseGet(() -> new Account(SignInState.newKey(tenant.id()), signIn, Set.of()));
    tenant.signInState().put(account.key, account);
    cookie.remove(account.key);
    cookie.add(account.key);
    return account;
  }

  public void entered(Account account, String clientId) {
    tenant
        .signInState()
        .change(
            Account.class,
            account.key,
            before ->
                new Account(
                    before.key,
                    before.signIn,
                    Stream.concat(before.clients.stream(), Stream.of(clientId))
                        .collect(Collectors.toUnmodifiableSet())));
  }

  public void remove(Account account) {
    tenant.signInState().remove(Account.class, account.key);
    cookie.remove(account.key);
  }
}
