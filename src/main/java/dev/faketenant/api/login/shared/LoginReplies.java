package dev.faketenant.api.login.shared;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Reply;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sign-in service's headers, and its replies in JSON. */
public final class LoginReplies {
  private static final Set<Integer> WITHOUT_URI = Set.of(70003, 700038);
  private static final List<Map.Entry<String, String>> HEADERS =
      List.of(
          Map.entry("Cache-Control", "no-cache, no-store"),
          Map.entry("Pragma", "no-cache"),
          Map.entry("Expires", "-1"),
          Map.entry("X-Content-Type-Options", "nosniff"));

  /** OAuth's error, with Microsoft's additions. */
  @RegisterForReflection
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record ErrorBody(
      String error,
      String errorDescription,
      List<Integer> errorCodes,
      String timestamp,
      String traceId,
      String correlationId,
      @Nullable String errorUri,
      @Nullable String suberror,
      @Nullable String claims) {}

  private LoginReplies() {}

  public static Reply json(int status, Object body) {
    return Reply.json(status, "application/json; charset=utf-8", body);
  }

  public static Reply withHeaders(Call call, Reply reply) {
    return reply
        .sharing(HEADERS)
        .header("x-ms-request-id", call.requestId())
        .header("client-request-id", call.clientRequestId());
  }

  public static Reply error(Call call, SignInError error) {
    String timestamp = SignInError.timestamp();
    return json(
        error.status(),
        new ErrorBody(
            error.error(),
            error.description(call, timestamp),
            List.of(error.number()),
            timestamp,
            call.requestId(),
            call.clientRequestId(),
            WITHOUT_URI.contains(error.number())
                ? null
                : call.origin() + "/error?code=" + error.number(),
            error.suberror(),
            error.claims()));
  }
}
