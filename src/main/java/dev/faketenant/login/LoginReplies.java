package dev.faketenant.login;

import dev.faketenant.http.Call;
import dev.faketenant.http.Json;
import dev.faketenant.http.Reply;
import dev.faketenant.http.Statuses;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sign-in service's headers, and its AADSTS errors. */
final class LoginReplies {
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Set<Integer> WITHOUT_URI = Set.of(70003, 700038);
  private static final List<Map.Entry<String, String>> HEADERS =
      List.of(
          Map.entry("Cache-Control", "no-cache, no-store"),
          Map.entry("Pragma", "no-cache"),
          Map.entry("Expires", "-1"),
          Map.entry("X-Content-Type-Options", "nosniff"));

  private record Code(int status, String error, int number) {}

  private LoginReplies() {}

  static Reply json(int status, Object body) {
    return Reply.json(status, "application/json; charset=utf-8", body);
  }

  static Reply withHeaders(Call call, Reply reply) {
    return reply
        .sharing(HEADERS)
        .header("x-ms-request-id", call.requestId())
        .header("client-request-id", call.clientRequestId());
  }

  static Reply refusal(Call call, Refusal refusal) {
    return error(call, codeOf(refusal.failure()), refusal.getMessage());
  }

  static Reply failure(Call call, int status) {
    if (status == 429) {
      return error(
          call,
          new Code(status, "temporarily_unavailable", 90055),
          "There are too many incoming requests. Please try again later.");
    }
    return status >= 500
        ? error(
            call,
            new Code(status, "temporarily_unavailable", 90033),
            "A transient error has occurred. Please try again.")
        : error(call, new Code(status, "invalid_request", 90023), Statuses.phrase(status) + ".");
  }

  private static Code codeOf(Failure failure) {
    return switch (failure) {
      case SIGN_IN_TENANT_UNKNOWN -> new Code(400, "invalid_request", 90002);
      case SIGN_IN_TENANT_MALFORMED -> new Code(400, "invalid_request", 900023);
      case SIGN_IN_TENANT_MISSING -> new Code(400, "invalid_request", 50059);
      case PARAMETER_MISSING -> new Code(400, "invalid_request", 900144);
      case CROSS_ORIGIN -> new Code(400, "invalid_request", 9002326);
      case GRANT_NEEDS_TENANT -> new Code(400, "invalid_request", 9001023);
      case METHOD_NOT_ALLOWED -> new Code(400, "invalid_request", 900561);
      case SEGMENT_UNKNOWN -> new Code(404, "invalid_request", 90023);
      case GRANT_UNSUPPORTED -> new Code(400, "unsupported_grant_type", 70003);
      case CLIENT_UNKNOWN -> new Code(400, "unauthorized_client", 700016);
      case CLIENT_ID_INVALID -> new Code(400, "unauthorized_client", 700038);
      case CLIENT_DISABLED -> new Code(400, "unauthorized_client", 7000112);
      case CLIENT_CREDENTIAL_MISSING -> new Code(401, "invalid_client", 7000218);
      case SECRET_WRONG -> new Code(401, "invalid_client", 7000215);
      case SECRET_EXPIRED -> new Code(401, "invalid_client", 7000222);
      case ASSERTION_INVALID -> new Code(401, "invalid_client", 700027);
      case RESOURCE_UNKNOWN -> new Code(400, "invalid_resource", 500011);
      case SCOPE_NOT_DEFAULT -> new Code(400, "invalid_scope", 1002012);
      case SCOPE_INVALID -> new Code(400, "invalid_scope", 70011);
      case CONSENT_MISSING -> new Code(400, "invalid_grant", 65001);
      case ASSIGNMENT_MISSING -> new Code(400, "invalid_grant", 50105);
      case USER_UNKNOWN -> new Code(400, "invalid_grant", 50034);
      case USER_DISABLED -> new Code(400, "invalid_grant", 50057);
      case PASSWORD_WRONG -> new Code(400, "invalid_grant", 50126);
      case PASSWORD_EXPIRED -> new Code(400, "invalid_grant", 50055);
      case REFRESH_TOKEN_INVALID -> new Code(400, "invalid_grant", 70000);
      case REFRESH_TOKEN_EXPIRED -> new Code(400, "invalid_grant", 50173);
      case INSTANCE_UNKNOWN -> new Code(400, "invalid_instance", 50049);
      default -> new Code(Statuses.of(failure), "invalid_request", 90023);
    };
  }

  private static Reply error(Call call, Code code, String message) {
    String timestamp = TIMESTAMP.format(Instant.now());
    Map<String, @Nullable Object> body =
        Json.object(
            "error", code.error(),
            "error_description",
                "AADSTS"
                    + code.number()
                    + ": "
                    + message
                    + " Trace ID: "
                    + call.requestId()
                    + " Correlation ID: "
                    + call.clientRequestId()
                    + " Timestamp: "
                    + timestamp,
            "error_codes", List.of(code.number()),
            "timestamp", timestamp,
            "trace_id", call.requestId(),
            "correlation_id", call.clientRequestId());
    if (!WITHOUT_URI.contains(code.number())) {
      body.put("error_uri", call.origin() + "/error?code=" + code.number());
    }
    if (code.number() == 65001) {
      body.put("suberror", "consent_required");
    }
    return withHeaders(call, json(code.status(), body));
  }
}
