package dev.faketenant.api.login.shared;

import dev.faketenant.api.tokens.Claims;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A user's wrong passwords since their last right one.
 *
 * @param latest digests of the last few. As at Microsoft, repeating one of those does not count.
 */
record Lockout(int failures, List<String> latest, Instant lastFailure)
    implements SignInState.Expiring {
  private static final Duration LOCKED_FOR = Duration.ofSeconds(60);
  private static final int REMEMBERED = 3;

  @Override
  public Instant expiry() {
    return lastFailure.plus(Duration.ofDays(1));
  }

  static void requireUnlocked(Tenant tenant, String userId) {
    int threshold = tenant.settings().lockoutThreshold();
    if (threshold > 0
        && tenant
            .signInState()
            .find(Lockout.class, userId)
            .filter(
                state ->
                    state.failures >= threshold
                        && state.lastFailure.plus(LOCKED_FOR).isAfter(tenant.now()))
            .isPresent()) {
      throw Failure.ACCOUNT_LOCKED
          .refusal()
          .because(
              "The lockoutThreshold is "
                  + threshold
                  + ". The account opens again "
                  + LOCKED_FOR.toSeconds()
                  + " seconds after the last wrong password, on the tenant's clock.");
    }
  }

  static void countFailure(Tenant tenant, String userId, String password) {
    if (tenant.settings().lockoutThreshold() == 0) {
      return;
    }
    String digest = Claims.digest(password);
    SignInState states = tenant.signInState();
    synchronized (states) {
      Lockout before =
          states.find(Lockout.class, userId).orElse(new Lockout(0, List.of(), Instant.EPOCH));
      if (!before.latest.contains(digest)) {
        states.put(
            userId,
            new Lockout(
                before.failures + 1,
                Stream.concat(Stream.of(digest), before.latest.stream()).limit(REMEMBERED).toList(),
                tenant.now()));
      }
    }
  }

  static void clear(Tenant tenant, String userId) {
    tenant.signInState().remove(Lockout.class, userId);
  }
}
