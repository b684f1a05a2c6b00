package dev.faketenant.api.login.shared;

import dev.faketenant.api.tokens.Signatures;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.domain.applications.Credentials;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Secrets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Client authentication: by secret, by assertion, or none for a public client. */
public final class ClientAuthentication {
  private static final String JWT_BEARER = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
  private static final long SKEW_SECONDS = 300;

  private ClientAuthentication() {}

  /** The enabled service principal of the client that the request names. */
  public static DirectoryObject find(TokenRequest request) {
    return find(request, MicrosoftApps::find);
  }

  /** The same, where a user's consent can give an application its service principal. */
  public static DirectoryObject findForConsent(TokenRequest request) {
    return find(request, id -> Applications.find(request.directory(), id));
  }

  public static Properties registration(Directory directory, DirectoryObject client) {
    return Applications.applicationOf(directory, client)
        .map(DirectoryObject::values)
        .orElse(Properties.NONE);
  }

  private static DirectoryObject find(
      TokenRequest request, Function<String, Optional<DirectoryObject>> unprovisioned) {
    // ADAL leaves client_id out beside an assertion, whose subject then names the client.
    String assertion = request.form().get("client_assertion");
    String clientId =
        assertion == null || request.form().containsKey("client_id")
            ? request.required("client_id")
            : UnverifiedClaims.text(assertion, "sub")
                .orElseGet(() -> request.required("client_id"));
    if (clientId.equals(Guids.ZERO)) {
      throw Failure.CLIENT_ID_INVALID.refusal(clientId);
    }
    DirectoryObject client =
        request
            .directory()
            .findBy(EntityType.SERVICE_PRINCIPAL, "servicePrincipalNames", clientId)
            .or(
                () ->
                    unprovisioned
                        .apply(clientId)
                        .map(
                            application ->
                                Applications.principalFor(request.directory(), application)))
            .orElseThrow(() -> unknown(request, clientId));
    if (!client.isEnabled() || client.values().isTrue("isDisabled")) {
      throw Failure.CLIENT_DISABLED.refusal(clientId, client.displayName());
    }
    return client;
  }

  private static Refusal unknown(TokenRequest request, String clientId) {
    Refusal refusal =
        Applications.find(request.directory(), clientId).isPresent()
            ? Failure.CLIENT_WITHOUT_PRINCIPAL.refusal(clientId, request.tenant().id())
            : Failure.CLIENT_UNKNOWN.refusal(
                clientId, request.tenant().organization().displayName());
    return refusal.because(
        "No service principal has this appId, or replication lag still hides it.");
  }

  public static ClientProof authenticate(
      TokenIssuer issuer, TokenRequest request, DirectoryObject client, boolean mayBePublic) {
    String secret = request.form().get("client_secret");
    if (secret != null) {
      checkSecret(request, client, secret);
      return ClientProof.SECRET;
    }
    if (request.form().containsKey("client_assertion")) {
      checkAssertion(issuer, request, client);
      return ClientProof.CERTIFICATE;
    }
    if (!mayBePublic
        || !registration(request.directory(), client).isTrue("isFallbackPublicClient")) {
      throw Failure.CLIENT_CREDENTIAL_MISSING.refusal();
    }
    return ClientProof.NONE;
  }

  private static void checkSecret(TokenRequest request, DirectoryObject client, String secret) {
    List<Properties> matches =
        Credentials.of(request.directory(), client, Credentials.PASSWORDS).stream()
            .filter(credential -> Secrets.match(credential.text("secretText"), secret))
            .toList();
    if (matches.isEmpty()) {
      throw Failure.SECRET_WRONG.refusal();
    }
    if (matches.stream()
        .noneMatch(credential -> Credentials.isCurrent(credential, request.now()))) {
      throw Failure.SECRET_EXPIRED.refusal(client.values().required("appId"));
    }
  }

  private static void checkAssertion(
      TokenIssuer issuer, TokenRequest request, DirectoryObject client) {
    if (!request.required("client_assertion_type").equals(JWT_BEARER)) {
      throw Failure.ASSERTION_INVALID.refusal(
          "The client_assertion_type must be " + JWT_BEARER + ".");
    }
    if (FederatedAssertions.applies(request)) {
      FederatedAssertions.check(issuer, request, client);
      return;
    }
    Properties claims =
        Credentials.of(request.directory(), client, Credentials.KEYS).stream()
            .filter(credential -> Credentials.isCurrent(credential, request.now()))
            .flatMap(credential -> Credentials.certificate(credential).stream())
            .flatMap(
                certificate ->
                    Signatures.verifyAssertion(
                        request.required("client_assertion"), certificate.getPublicKey())
                        .stream())
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.ASSERTION_INVALID.refusal(
                        "No current certificate of the application verifies its signature."));
    String appId = client.values().required("appId");
    if (!appId.equalsIgnoreCase(claims.text("iss"))
        || !appId.equalsIgnoreCase(claims.text("sub"))) {
      throw Failure.ASSERTION_INVALID.refusal("Its 'iss' and 'sub' claims must be the client id.");
    }
    Object audience = claims.get("aud");
    if ((audience instanceof List<?> list ? list.stream() : Stream.ofNullable(audience))
        .noneMatch(each -> isTokenEndpoint(request, String.valueOf(each)))) {
      throw Failure.ASSERTION_INVALID.refusal(
          "Its 'aud' claim must be this tenant's token endpoint.");
    }
    // A client signs by its own clock, which is real time wherever the tenant's has been moved.
    if (!isValidAt(claims, request.now()) && !isValidAt(claims, request.tenant().realNow())) {
      throw Failure.ASSERTION_INVALID.refusal("It is not within its valid time range.");
    }
  }

  private static boolean isValidAt(Properties claims, Instant time) {
    long now = time.getEpochSecond();
    return Signatures.seconds(claims, "exp") > now - SKEW_SECONDS
        && Signatures.seconds(claims, "nbf") <= now + SKEW_SECONDS;
  }

  private static boolean isTokenEndpoint(TokenRequest request, String audience) {
    String origin = request.call().origin() + "/";
    if (!Names.fold(audience).startsWith(origin)) {
      return false;
    }
    String[] parts = audience.substring(origin.length()).split("/", 2);
    return parts.length == 2
        && (request.tenant().organization().isNamed(parts[0])
            || parts[0].equals(request.call().firstSegment()))
        && Set.of("oauth2/token", "oauth2/v2.0/token", "v2.0").contains(parts[1]);
  }
}
