package dev.faketenant.api.login.shared;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.FailureStatuses;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.BundledFiles;
import dev.faketenant.engine.text.Names;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A refusal as the sign-in service names it: a status, an OAuth error and an AADSTS number. */
public record SignInError(
    int status,
    String error,
    int number,
    String message,
    @Nullable String suberror,
    @Nullable String claims) {
  private SignInError(int status, String error, int number, String message) {
    this(status, error, number, message, null, null);
  }

  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Each row is a failure, its status, its error, its number and any suberror. */
  private static final Map<Failure, List<String>> ROWS =
      BundledFiles.lines("/sign-in/errors.txt").stream()
          .map(Names::words)
          .collect(Collectors.toUnmodifiableMap(row -> Failure.valueOf(row.get(0)), row -> row));

  public static SignInError of(Refusal refusal) {
    List<String> row = ROWS.get(refusal.failure());
    return row == null
        ? new SignInError(
            FailureStatuses.of(refusal.failure()), "invalid_request", 90023, refusal.getMessage())
        : new SignInError(
            Integer.parseInt(row.get(1)),
            row.get(2),
            Integer.parseInt(row.get(3)),
            refusal.getMessage(),
            row.size() > 4 ? row.get(4) : null,
            refusal.claims());
  }

  /** A failure of the server's own, or one that a fault rule asks for. */
  public static SignInError of(int status) {
    if (status == 429) {
      return new SignInError(
          status,
          "temporarily_unavailable",
          90055,
          "There are too many incoming requests. Please try again later.");
    }
    return status >= 500
        ? new SignInError(
            status,
            "temporarily_unavailable",
            90033,
            "A transient error has occurred. Please try again.")
        : new SignInError(status, "invalid_request", 90023, FailureStatuses.phrase(status) + ".");
  }

  /** The errors that have an AADSTS number, with gaps where their messages name something. */
  public static List<SignInError> numbered(String number) {
    return ROWS.entrySet().stream()
        .filter(row -> row.getValue().get(3).equals(number))
        .map(Map.Entry::getKey)
        .sorted()
        .map(failure -> of(failure.refusal("…", "…", "…", "…")))
        .toList();
  }

  public static String timestamp() {
    return TIMESTAMP.format(Instant.now());
  }

  public String headline() {
    return "AADSTS" + number + ": " + message;
  }

  public String description(Call call, String timestamp) {
    return headline()
        + " Trace ID: "
        + call.requestId()
        + " Correlation ID: "
        + call.clientRequestId()
        + " Timestamp: "
        + timestamp;
  }
}
