package dev.faketenant.api.graph.microsoft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.graph.shared.GraphError;
import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.FailureStatuses;
import dev.faketenant.api.http.MicrosoftHosts;
import dev.faketenant.api.http.Reply;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.seed.documents.Json;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Microsoft Graph's {@code error} envelope. */
final class MicrosoftGraphErrors {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private MicrosoftGraphErrors() {}

  static Reply of(Call call, Refusal refusal) {
    Failure failure = refusal.failure();
    GraphError error =
        switch (failure) {
          case TOKEN_MISSING,
              TOKEN_MALFORMED,
              TOKEN_NOT_BEARER,
              TOKEN_EXPIRED,
              TOKEN_REVOKED,
              TOKEN_FOR_OTHER_AUDIENCE ->
              new GraphError(401, "InvalidAuthenticationToken");
          case SEGMENT_UNKNOWN,
              ME_WITHOUT_USER,
              QUERY_MALFORMED,
              BODY_EMPTY,
              BODY_MALFORMED,
              LINK_URL_INVALID,
              URL_INVALID,
              REVIEW_INVALID,
              CONDITIONAL_ACCESS_INVALID ->
              new GraphError(400, "BadRequest");
          case METHOD_INVALID -> new GraphError(400, "badRequest");
          case METHODS_DENIED -> new GraphError(403, "accessDenied");
          case POLICY_DENIED, CONDITIONAL_ACCESS_UNLICENSED -> new GraphError(403, "AccessDenied");
          case LOG_DENIED -> new GraphError(403, "Authentication_MSGraphPermissionMissing");
          case REPORT_NEEDS_PREMIUM ->
              new GraphError(403, "Authentication_RequestFromNonPremiumTenantOrB2CTenant");
          case RESULT_TOO_LARGE -> new GraphError(400, "DirectoryResultSizeLimitExceeded");
          case DELTA_TOKEN_EXPIRED -> new GraphError(410, "resyncRequired");
          case CONSENT_EXISTS -> new GraphError(409, "Request_MultipleObjectsWithSameKeyValue");
          case GRANT_EXISTS -> new GraphError(400, "RoleAssignmentExists");
          case GRANT_MISSING -> new GraphError(400, "RoleAssignmentDoesNotExist");
          case POLICY_BROKEN -> new GraphError(400, "RoleAssignmentRequestPolicyValidationFailed");
          case ACTIVE_TOO_SHORT -> new GraphError(400, "ActiveDurationTooShort");
          case REQUEST_PENDING -> new GraphError(400, "PendingRoleAssignmentRequest");
          case CONTEXT_MISSING -> new GraphError(400, "RoleAssignmentRequestAcrsValidationFailed");
          case SUBJECT_NOT_FOUND -> new GraphError(404, "SubjectNotFound");
          case ROLE_NOT_FOUND -> new GraphError(404, "RoleNotFound");
          case LAST_ADMIN_ASSIGNMENT -> new GraphError(400, "CannotDeleteLastAdminAssignment");
          case REQUEST_INVALID -> new GraphError(400, "InvalidRoleAssignmentRequest");
          case POLICY_INVALID -> new GraphError(400, "InvalidPolicy");
          case MFA_AND_CONTEXT -> new GraphError(400, "MfaAndAcrsConflict");
          case NOT_CANCELABLE -> new GraphError(400, "RequestCannotBeCancelled");
          case GROUP_NOT_FOUND -> new GraphError(404, "ResourceNotFound");
          case GROUP_UNSUPPORTED -> new GraphError(400, "ResourceTypeNotSupported");
          case GROUP_FILTER_MISSING -> new GraphError(400, "MissingParameters");
          case ALREADY_REVIEWED -> new GraphError(409, "Conflict");
          case P2_REQUIRED -> new GraphError(400, "AadPremiumLicenseRequired");
          case SCOPE_NOT_GRANTED -> new GraphError(403, "UnknownError");
          case PROVIDER_MISSING, CULTURE_UNKNOWN, BEFORE_RETENTION ->
              new GraphError(400, "UnknownError");
          default -> GraphError.of(failure);
        };
    String message =
        switch (failure) {
          case TOKEN_MISSING -> "Access token is empty.";
          case TOKEN_MALFORMED, TOKEN_NOT_BEARER -> malformedToken(call);
          case TOKEN_EXPIRED -> "Lifetime validation failed, the token is expired.";
          case TOKEN_FOR_OTHER_AUDIENCE -> "Access token validation failure. Invalid audience.";
          case SCOPE_NOT_GRANTED -> wrapped("PermissionScopeNotGranted", refusal);
          case PROVIDER_MISSING -> wrapped("MissingProvider", refusal);
          case CULTURE_UNKNOWN ->
              new String(
                  Json.write(
                      Json.object(
                          "ErrorCode",
                          "CultureNotFoundException",
                          "Message",
                          refusal.getMessage(),
                          "InstanceAnnotations",
                          List.of())),
                  UTF_8);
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
              + MicrosoftHosts.login(call.origin())
              + "/common/oauth2/authorize\", client_id=\""
              + GraphApi.MS_GRAPH.appId()
              + "\""
              + Optional.ofNullable(refusal.claims())
                  .map(
                      claims ->
                          ", error=\"insufficient_claims\", claims=\""
                              + Base64.getEncoder().encodeToString(claims.getBytes(UTF_8))
                              + "\"")
                  .orElse(""));
    }
    return error.status() == 410
        ? reply.header(
            "Location", MicrosoftGraphRequest.link(call, "").replaceFirst("[^/]*/*\\?$", "delta"))
        : reply;
  }

  static Reply failure(Call call, int status) {
    String phrase = FailureStatuses.phrase(status);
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

  /** Some of PIM's errors come as JSON inside the message. */
  private static String wrapped(String code, Refusal refusal) {
    return new String(
        Json.write(
            Json.object(
                "errorCode",
                code,
                "message",
                refusal.getMessage(),
                "instanceAnnotations",
                List.of())),
        UTF_8);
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
