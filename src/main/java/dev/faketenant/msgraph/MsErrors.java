package dev.faketenant.msgraph;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.Api;
import dev.faketenant.graph.GraphError;
import dev.faketenant.http.Call;
import dev.faketenant.http.Json;
import dev.faketenant.http.Origins;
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
import org.jspecify.annotations.Nullable;

/** Microsoft Graph's {@code error} envelope. */
final class MsErrors {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private MsErrors() {}

  static Reply of(Call call, Refusal refusal) {
    Failure failure = refusal.failure();
    GraphError error =
        switch (failure) {
          case TOKEN_MISSING,
              TOKEN_MALFORMED,
              TOKEN_NOT_BEARER,
              TOKEN_EXPIRED,
              TOKEN_FOR_OTHER_AUDIENCE ->
              new GraphError(401, "InvalidAuthenticationToken");
          case SEGMENT_UNKNOWN,
              ME_WITHOUT_USER,
              QUERY_MALFORMED,
              BODY_EMPTY,
              BODY_MALFORMED,
              LINK_URL_INVALID,
              URL_INVALID ->
              new GraphError(400, "BadRequest");
          case RESULT_TOO_LARGE -> new GraphError(400, "DirectoryResultSizeLimitExceeded");
          case DELTA_TOKEN_EXPIRED -> new GraphError(410, "resyncRequired");
          default -> GraphError.of(failure);
        };
    String message =
        switch (failure) {
          case TOKEN_MISSING -> "Access token is empty.";
          case TOKEN_MALFORMED, TOKEN_NOT_BEARER -> malformedToken(call);
          case TOKEN_EXPIRED -> "Lifetime validation failed, the token is expired.";
          case TOKEN_FOR_OTHER_AUDIENCE -> "Access token validation failure. Invalid audience.";
          case BODY_EMPTY -> "Empty Payload. JSON content expected.";
          default -> refusal.getMessage();
        };
    Map<String, @Nullable Object> body = Json.object("code", error.code(), "message", message);
    if (failure == Failure.PROPERTY_TAKEN) {
      body.put(
          "details",
          List.of(
              Json.object(
                  "code",
                  "ObjectConflict",
                  "message",
                  message,
                  "target",
                  refusal.arguments().get(0))));
    }
    Reply reply = reply(call, error.status(), body, Json.object());
    if (error.status() == 401) {
      reply.header(
          "WWW-Authenticate",
          "Bearer realm=\"\", authorization_uri=\""
              + Origins.login(call.origin())
              + "/common/oauth2/authorize\", client_id=\""
              + Api.MS_GRAPH.appId()
              + "\"");
    }
    return error.status() == 410
        ? reply.header("Location", MsSession.link(call, "").replaceFirst("[^/]*/*\\?$", "delta"))
        : reply;
  }

  static Reply failure(Call call, int status) {
    String phrase = Statuses.phrase(status);
    String code = status == 409 ? "Directory_ConcurrencyViolation" : phrase.replaceAll("\\W", "");
    return GraphError.typicalOf(status, call)
        .map(refusal -> of(call, refusal))
        .orElseGet(
            () ->
                reply(
                    call,
                    status,
                    Json.object("code", code, "message", phrase + "."),
                    Json.object()));
  }

  static Reply throttled(Call call) {
    return reply(
        call,
        429,
        Json.object("code", "TooManyRequests", "message", "Please retry again later."),
        Json.object("code", "429", "message", "Please retry after", "status", "429"));
  }

  private static String malformedToken(Call call) {
    return requireNonNullElse(call.header("Authorization"), "").contains(".")
        ? "Access token validation failure."
        : "IDX14100: JWT is not well formed, there are no dots (.).";
  }

  private static Reply reply(
      Call call,
      int status,
      Map<String, @Nullable Object> error,
      Map<String, @Nullable Object> inner) {
    inner.putAll(
        Json.object(
            "date",
            DATE.format(Instant.now()),
            "request-id",
            call.requestId(),
            "client-request-id",
            call.clientRequestId()));
    error.put("innerError", inner);
    return Reply.json(status, Json.TYPE, Map.of("error", error));
  }
}
