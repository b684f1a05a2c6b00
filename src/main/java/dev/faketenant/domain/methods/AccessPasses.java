package dev.faketenant.domain.methods;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * Temporary Access Passes. A user has one at most, which signs them in with the strength of MFA.
 */
public final class AccessPasses {
  public static final String SECRET = "temporaryAccessPass";
  static final String LIFETIME = "lifetimeInMinutes";
  private static final String ONCE = "isUsableOnce";
  private static final String USED = "isUsed";
  private static final String USABLE = "EnabledByPolicy";

  private AccessPasses() {}

  public static Optional<Properties> of(DirectoryObject user) {
    return UserMethods.of(user, MethodKind.TEMPORARY_ACCESS_PASS).findFirst();
  }

  /**
   * Gives a user a pass, in place of any earlier one. The methods policy bounds it, and has its
   * defaults.
   */
  public static Directory issue(
      Directory directory, ChangeContext context, String userId, Properties wanted) {
    DirectoryObject user = directory.require(EntityType.USER, userId);
    Properties policy = new MethodsPolicy(directory).configuration(MethodsPolicy.PASS);
    long lifetime =
        wanted.get(LIFETIME) instanceof Long minutes
            ? minutes
            : policy.number("defaultLifetimeInMinutes");
    long least = policy.number("minimumLifetimeInMinutes");
    long most = policy.number("maximumLifetimeInMinutes");
    if (lifetime < least || lifetime > most) {
      throw Failure.METHOD_INVALID.refusal(
          "Invalid LifetimeInMinutes specified. The valid range is from "
              + least
              + " to "
              + most
              + ".");
    }
    if (policy.isTrue(ONCE) && wanted.isFalse(ONCE)) {
      throw Failure.METHOD_INVALID.refusal(
          "The authentication methods policy does not allow a pass that can be used more than once.");
    }
    if (user.isGuest()) {
      throw Failure.METHOD_INVALID.refusal(
          "A Temporary Access Pass cannot be added to an external guest user.");
    }
    String secret =
        Names.cut(Secrets.generate() + Secrets.generate(), (int) policy.number("defaultLength"));
    Properties pass =
        UserMethods.completed(
            wanted.patched(
                Properties.of(
                    SECRET,
                    secret,
                    LIFETIME,
                    lifetime,
                    ONCE,
                    policy.isTrue(ONCE) || wanted.isTrue(ONCE))),
            context);
    return UserMethods.add(
        of(user)
            .map(earlier -> UserMethods.remove(directory, context, userId, earlier.required("id")))
            .orElse(directory),
        userId,
        pass);
  }

  /** The pass, with whether and why it can be used now. */
  public static Properties shown(
      Directory directory, DirectoryObject user, Properties pass, Instant now) {
    String reason = usability(directory, user, pass, now);
    return pass.with("isUsable", reason.equals(USABLE)).with("methodUsabilityReason", reason);
  }

  /**
   * The factor that a typed text is, if it is the user's pass. One that cannot be used now is
   * refused.
   */
  public static Optional<MethodMode> match(
      Directory directory, DirectoryObject user, String typed, Instant now) {
    return of(user)
        .filter(pass -> Secrets.match(pass.text(SECRET), typed))
        .map(
            pass -> {
              if (!isUsable(directory, user, pass, now)) {
                throw Failure.PASS_UNUSABLE
                    .refusal()
                    .because(
                        "Its methodUsabilityReason is "
                            + usability(directory, user, pass, now)
                            + ".");
              }
              return pass.isTrue(ONCE)
                  ? MethodMode.TEMPORARY_ACCESS_PASS_ONE_TIME
                  : MethodMode.TEMPORARY_ACCESS_PASS_MULTI_USE;
            });
  }

  /** Whether a sign-in was made with the user's pass, and so has ended with it. */
  public static boolean hasEnded(
      DirectoryObject user, Set<MethodMode> factors, Instant signedIn, Instant now) {
    return (factors.contains(MethodMode.TEMPORARY_ACCESS_PASS_ONE_TIME)
            || factors.contains(MethodMode.TEMPORARY_ACCESS_PASS_MULTI_USE))
        && of(user)
            .map(AccessPasses::endOf)
            .filter(end -> signedIn.isBefore(end) && !now.isBefore(end))
            .isPresent();
  }

  /** Uses a one-time pass up. Of two sign-ins at once, the second is refused here. */
  public static Directory spend(
      Directory directory, ChangeContext context, String userId, String typed) {
    DirectoryObject user = directory.require(EntityType.USER, userId);
    if (match(directory, user, typed, context.now()).isEmpty()) {
      throw Failure.PASSWORD_WRONG.refusal();
    }
    return UserMethods.update(
        directory, userId, of(user).orElseThrow().required("id"), Properties.of(USED, true));
  }

  /** A method without what signing in changes. */
  public static Properties asRegistered(Properties method) {
    return method.with(USED, null);
  }

  static boolean isUsable(Directory directory, DirectoryObject user, Properties pass, Instant now) {
    return usability(directory, user, pass, now).equals(USABLE);
  }

  private static String usability(
      Directory directory, DirectoryObject user, Properties pass, Instant now) {
    Instant start = requireNonNull(pass.time("startDateTime"));
    if (!new MethodsPolicy(directory).allows(MethodsPolicy.PASS, user)) {
      return "DisabledByPolicy";
    }
    if (pass.isTrue(USED)) {
      return "OneTimeUsed";
    }
    if (now.isBefore(start)) {
      return "NotYetValid";
    }
    return now.isBefore(endOf(pass)) ? USABLE : "Expired";
  }

  private static Instant endOf(Properties pass) {
    return requireNonNull(pass.time("startDateTime"))
        .plus(Duration.ofMinutes(pass.number(LIFETIME)));
  }
}
