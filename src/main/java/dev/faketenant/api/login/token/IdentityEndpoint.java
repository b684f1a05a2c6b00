package dev.faketenant.api.login.token;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.JournalDraft;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.login.shared.LoginReplies;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.SignInError;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.IdentityHost;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.domain.applications.ManagedIdentities;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.tenant.registry.Tenant;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Managed identities' tokens, as App Service serves them. */
public final class IdentityEndpoint {
  private static final List<String> SELECTORS =
      List.of("client_id", "clientid", "object_id", "principal_id", "mi_res_id");

  /** A managed identity's token. */
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public record IdentityToken(
      String accessToken, String expiresOn, String resource, String tokenType, String clientId) {}

  /** App Service's error. */
  @RegisterForReflection
  public record ErrorBody(int statusCode, String message, String correlationId) {}

  private IdentityEndpoint() {}

  public static IdentityToken answer(
      Call call, JournalDraft draft, Tenant tenant, TokenIssuer issuer) {
    String secret =
        requireNonNullElse(
            call.header("X-IDENTITY-HEADER"), requireNonNullElse(call.header("secret"), ""));
    if (!Secrets.match(IdentityHost.secret(tenant), secret)) {
      throw Failure.INVALID.refusal(
          "The X-IDENTITY-HEADER header must hold the value of IDENTITY_HEADER.");
    }
    TokenRequest request =
        new TokenRequest(
            call, TokenRequest.fieldsOf(call), true, tenant, tenant.moment().visibleDirectory());
    request.required("api-version");
    DirectoryObject identity = identity(request);
    draft.caller(identity.displayName());
    TokenSubject grant =
        SignInChecks.forApplication(
            request,
            Flow.MANAGED_IDENTITY,
            identity,
            ClientProof.CERTIFICATE,
            RequestedScopes.resource(request, request.required("resource")));
    Instant expiry = request.now().plus(Duration.ofHours(24));
    return new IdentityToken(
        issuer.accessToken(grant, expiry),
        Long.toString(expiry.getEpochSecond()),
        request.required("resource"),
        "Bearer",
        grant.clientId());
  }

  /** Clients retry a 404, so a refusal is a 400. */
  public static Reply error(Call call, SignInError error) {
    int status = error.status() == 404 ? 400 : error.status();
    return LoginReplies.json(
        status, new ErrorBody(status, error.message(), call.clientRequestId()));
  }

  private static DirectoryObject identity(TokenRequest request) {
    List<String> selectors = SELECTORS.stream().filter(request.form()::containsKey).toList();
    if (selectors.size() > 1) {
      throw Failure.INVALID.refusal("Name an identity by only one of " + selectors + ".");
    }
    List<DirectoryObject> all = ManagedIdentities.all(request.directory()).toList();
    Optional<DirectoryObject> found;
    if (all.isEmpty() && selectors.isEmpty()) {
      // So that any tenant can be reached this way, its own client stands in.
      found =
          request
              .directory()
              .find(
                  EntityType.SERVICE_PRINCIPAL,
                  request.tenant().blueprint().accounts().clientPrincipalId());
    } else {
      found =
          all.stream()
              .filter(
                  each ->
                      selectors.isEmpty()
                          ? ManagedIdentities.isSystemAssigned(each)
                          : isNamed(each, selectors.get(0), request.required(selectors.get(0))))
              .findFirst();
    }
    return found.filter(DirectoryObject::isEnabled).orElseThrow(Failure.IDENTITY_UNKNOWN::refusal);
  }

  private static boolean isNamed(DirectoryObject identity, String selector, String value) {
    return selector.equals("mi_res_id")
        ? ManagedIdentities.hasName(identity, value)
        : value.equalsIgnoreCase(
            selector.startsWith("client") ? identity.values().text("appId") : identity.id());
  }
}
