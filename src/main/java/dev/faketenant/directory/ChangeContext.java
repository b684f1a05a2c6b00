package dev.faketenant.directory;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a change needs from outside the directory.
 *
 * @param actorId the user or service principal that makes the change, if any
 */
public record ChangeContext(
    Organization organization, Instant now, Supplier<String> ids, @Nullable String actorId) {

  /** The directory keeps whole seconds. */
  public Instant timestamp() {
    return now.truncatedTo(ChronoUnit.SECONDS);
  }
}
