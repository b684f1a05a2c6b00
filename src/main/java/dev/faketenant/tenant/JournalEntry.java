package dev.faketenant.tenant;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One request that a tenant answered. Bodies and headers are never kept.
 *
 * @param path the part after the tenant or version, as fault rules see it
 * @param status 0 when the connection was dropped
 */
public record JournalEntry(
    Instant time,
    String api,
    String method,
    String path,
    String query,
    int status,
    @Nullable String caller,
    @Nullable String explanation,
    String requestId) {

  /** An upper estimate of the heap that the entry holds. */
  int weight() {
    int text = method.length() + path.length() + query.length();
    text +=
        (caller == null ? 0 : caller.length()) + (explanation == null ? 0 : explanation.length());
    return 400 + 2 * text;
  }
}
