package dev.faketenant.domain.methods;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a user has proved who they are.
 *
 * @param time when they gave their first factor
 * @param verifiedAt when they gave their latest
 * @param changedPassword whether they set a new password on the way
 */
public record Proof(
    Set<MethodMode> modes, Instant time, Instant verifiedAt, boolean changedPassword) {
  /** For an application, which has no factors. */
  public static final Proof NONE = of(Set.of(), Instant.EPOCH);

  public Proof {
    modes = Set.copyOf(modes);
  }

  public static Proof of(Set<MethodMode> modes, Instant now) {
    return new Proof(modes, now, now, false);
  }

  /** By password, and perhaps the usual second factor. */
  public static Proof usual(boolean mfa, Instant now) {
    return of(mfa ? MethodMode.USUAL_MFA : Set.of(MethodMode.PASSWORD), now);
  }

  public boolean isMultifactor() {
    return Combinations.isAnyMetBy(Combinations.MULTIFACTOR, modes);
  }

  /** After one more factor. */
  public Proof with(MethodMode mode, Instant now) {
    return new Proof(
        Stream.concat(modes.stream(), Stream.of(mode)).collect(Collectors.toSet()),
        time,
        now,
        changedPassword);
  }

  public Proof withChangedPassword() {
    return new Proof(modes, time, verifiedAt, true);
  }

  /** The values of the {@code amr} claim. */
  public List<String> references() {
    return Stream.concat(
            modes.stream().sorted().flatMap(mode -> mode.reference().stream()),
            isMultifactor() ? Stream.of("mfa") : Stream.empty())
        .distinct()
        .toList();
  }
}
