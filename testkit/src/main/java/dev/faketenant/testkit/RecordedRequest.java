package dev.faketenant.testkit;

import com.grack.nanojson.JsonObject;
import java.time.Instant;
import java.util.Optional;

/** One request in a tenant's journal. */
public final class RecordedRequest {
  private final JsonObject entry;

  RecordedRequest(JsonObject entry) {
    this.entry = entry;
  }

  /** The time on the tenant's clock. */
  public Instant getTime() {
    return Instant.parse(entry.getString("time"));
  }

  /** {@code aadgraph}, {@code msgraph}, {@code login}, {@code arm} or {@code portal}. */
  public String getApi() {
    return entry.getString("api");
  }

  public String getMethod() {
    return entry.getString("method");
  }

  /** The path after the tenant or version. */
  public String getPath() {
    return entry.getString("path");
  }

  public String getQuery() {
    return entry.getString("query");
  }

  /** The status, or 0 when the connection was dropped. */
  public int getStatus() {
    return entry.getInt("status");
  }

  public Optional<String> getCaller() {
    return Optional.ofNullable(entry.getString("caller"));
  }

  /** Why the request was refused, in more words than the real service would use. */
  public Optional<String> getExplanation() {
    return Optional.ofNullable(entry.getString("explanation"));
  }

  /** Kept only after {@link Tenant#setJournalBodies}. */
  public Optional<String> getRequestBody() {
    return Optional.ofNullable(entry.getString("requestBody"));
  }

  /** Kept only after {@link Tenant#setJournalBodies}. */
  public Optional<String> getResponseBody() {
    return Optional.ofNullable(entry.getString("responseBody"));
  }

  public boolean isStubbed() {
    return entry.has("stub");
  }

  @Override
  public String toString() {
    return getStatus()
        + " "
        + getMethod()
        + " "
        + getPath()
        + getCaller().map(caller -> " by " + caller).orElse("")
        + getExplanation().map(reason -> ": " + reason).orElse("");
  }
}
