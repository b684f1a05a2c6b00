package dev.faketenant.domain.activity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Tree;
import java.time.Instant;
import java.util.Optional;

/**
 * A tenant's sign-in logs, and when each user last signed in. It is immutable, and kept beside the
 * directory, so that a sign-in is no change to that.
 *
 * @param background the sign-ins that no user took part in. They have a log of their own, so that
 *     they push no other out.
 * @param activity by user id, the part of {@code signInActivity} that is newer than the seed's
 */
public record SignInHistory(Log interactive, Log background, Tree<String, Properties> activity) {
  public static final SignInHistory EMPTY = new SignInHistory(Log.EMPTY, Log.EMPTY, Tree.empty());
  public static final String ACTIVITY = "signInActivity";
  public static final String TIME = "createdDateTime";
  public static final String REQUEST_ID = "originalRequestId";
  public static final int MAX_ENTRIES = 1000;

  /** An entry lists every policy, so a tenant with many keeps fewer. */
  private static final long MAX_INTERACTIVE_BYTES = 16 << 20;

  private static final long MAX_BACKGROUND_BYTES = 2 << 20;
  private static final int ACTIVITY_BYTES = 600;
  private static final String LAST_SUCCESS = "lastSuccessfulSignIn";

  /** The activity of a user whose last sign-in was interactive, and succeeded. */
  public static Properties activityAt(Instant time, String requestId) {
    return stamp("lastSignIn", time, requestId).patched(stamp(LAST_SUCCESS, time, requestId));
  }

  /** With one more entry in its log, which says nothing of users' activity. */
  public SignInHistory withEntry(Properties entry) {
    return entry.isFalse("isInteractive")
        ? new SignInHistory(
            interactive, appended(background, entry, MAX_BACKGROUND_BYTES), activity)
        : new SignInHistory(
            appended(interactive, entry, MAX_INTERACTIVE_BYTES), background, activity);
  }

  /**
   * After a sign-in. The users are the tenant's, and the activity of any others goes once there is
   * much of it.
   */
  public SignInHistory after(Properties entry, Directory directory) {
    SignInHistory logged = withEntry(entry);
    String userId = entry.text("userId");
    if (userId == null) {
      return logged;
    }
    Instant time = requireNonNull(entry.time(TIME));
    String requestId = entry.required(REQUEST_ID);
    Properties latest =
        requireNonNullElse(activity.get(userId), Properties.NONE)
            .patched(
                stamp(
                    entry.isFalse("isInteractive") ? "lastNonInteractiveSignIn" : "lastSignIn",
                    time,
                    requestId));
    if (entry.nested("status").number("errorCode") == 0) {
      latest = latest.patched(stamp(LAST_SUCCESS, time, requestId));
    }
    return new SignInHistory(
        logged.interactive, logged.background, ofExistingUsers(directory).with(userId, latest));
  }

  /** Without as many of the oldest entries as make each log no heavier than an earlier one. */
  public SignInHistory noHeavierThan(SignInHistory earlier) {
    return new SignInHistory(
        interactive.within(MAX_ENTRIES, earlier.interactive.weight()),
        background.within(MAX_ENTRIES, earlier.background.weight()),
        activity);
  }

  /** The user with their latest {@code signInActivity}. */
  public DirectoryObject withActivity(DirectoryObject user) {
    Properties latest = activity.get(user.id());
    return latest == null
        ? user
        : user.with(user.values().with(ACTIVITY, user.values().nested(ACTIVITY).patched(latest)));
  }

  public Optional<Instant> lastSuccessOf(DirectoryObject user) {
    return Optional.ofNullable(
        withActivity(user).values().nested(ACTIVITY).time(LAST_SUCCESS + "DateTime"));
  }

  /** Whether a user has existed since a time, and has not signed in after it. */
  public boolean isIdleSince(DirectoryObject user, Instant time) {
    return lastSuccessOf(user)
        .or(() -> Optional.ofNullable(user.values().time(TIME)))
        .filter(time::isBefore)
        .isEmpty();
  }

  /** About how many bytes of heap it holds. */
  public long weight() {
    return interactive.weight() + background.weight() + (long) ACTIVITY_BYTES * activity.size();
  }

  private Tree<String, Properties> ofExistingUsers(Directory directory) {
    Tree<String, Properties> kept = activity;
    if (activity.size()
        > 2
            * (directory.table(EntityType.USER).size()
                + directory.deletedTable(EntityType.USER).size())) {
      for (String id : activity.keys(null).filter(each -> !directory.isIdTaken(each)).toList()) {
        kept = kept.without(id);
      }
    }
    return kept;
  }

  private static Log appended(Log log, Properties entry, long maxBytes) {
    return log.with(new Log.Entry(log.last() + 1, entry)).within(MAX_ENTRIES, maxBytes);
  }

  private static Properties stamp(String name, Instant time, String requestId) {
    return Properties.of(
        (name + "DateTime").intern(), time, (name + "RequestId").intern(), requestId);
  }
}
