package dev.faketenant.domain.reviews;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Times;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a review makes of users' sign-ins: whom it is about, and what it recommends. */
final class Inactivity {
  private static final String DURATION = "inactiveDuration";
  private static final String LOOK_BACK = "recommendationLookBackDuration";
  private static final Duration USUAL_LOOK_BACK = Duration.ofDays(30);
  private static final Duration LONGEST = Duration.ofDays(730);

  private Inactivity() {}

  /** Refuses a definition whose durations cannot be read. */
  static void check(Properties definition) {
    if (parts(definition.nested("scope"))
        .anyMatch(
            part ->
                part.has(DURATION)
                    && duration(part, DURATION)
                        .filter(length -> length.compareTo(LONGEST) <= 0)
                        .isEmpty())) {
      throw Failure.REVIEW_INVALID.refusal(
          "An inactiveDuration is at most " + LONGEST.toDays() + " days, written as in P30D.");
    }
  }

  /**
   * Whether a principal is reviewed. A scope with an {@code inactiveDuration} takes only the users
   * who have been idle so long.
   */
  static boolean admits(Properties scope, ChangeContext context, DirectoryObject principal) {
    return parts(scope)
        .flatMap(part -> duration(part, DURATION).stream())
        .allMatch(
            length ->
                principal.type() == EntityType.USER
                    && context.signIns().isIdleSince(principal, context.now().minus(length)));
  }

  /** Approve for a user who has signed in lately, and Deny for any other user. */
  static @Nullable String recommendation(
      Properties definition, ChangeContext context, DirectoryObject principal) {
    Properties settings = definition.nested("settings");
    boolean wanted =
        settings.isTrue("recommendationsEnabled")
            || definition.entries("stageSettings").stream()
                .anyMatch(stage -> stage.isTrue("recommendationsEnabled"));
    if (!wanted || principal.type() != EntityType.USER) {
      return null;
    }
    Duration lookBack =
        Stream.concat(
                settings.entries("recommendationInsightSettings").stream(), Stream.of(settings))
            .flatMap(part -> duration(part, LOOK_BACK).stream())
            .findFirst()
            .orElse(USUAL_LOOK_BACK);
    return context
            .signIns()
            .lastSuccessOf(principal)
            .filter(context.now().minus(lookBack)::isBefore)
            .isPresent()
        ? Decisions.APPROVE
        : Decisions.DENY;
  }

  private static Stream<Properties> parts(Properties scope) {
    return Stream.of(
            List.of(scope), scope.entries("principalScopes"), scope.entries("resourceScopes"))
        .flatMap(List::stream);
  }

  private static Optional<Duration> duration(Properties values, String name) {
    return Optional.ofNullable(values.text(name)).flatMap(Times::duration);
  }
}
