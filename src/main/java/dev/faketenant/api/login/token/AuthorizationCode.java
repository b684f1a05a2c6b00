package dev.faketenant.api.login.token;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.RedirectUri;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Encodings;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.tenant.clientstate.SignInState;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * An authorization code, and its redemption.
 *
 * @param asked the parameters of the request that it answers
 */
public record AuthorizationCode(
    String clientId,
    RedirectUri redirect,
    Map<String, String> asked,
    UserSignIn signIn,
    Instant expiry,
    boolean spent)
    implements SignInState.Expiring {
  private static final Duration LIFETIME = Duration.ofMinutes(10);
  private static final Duration SPA_LIFETIME = Duration.ofHours(24);

  public static String issue(
      TokenRequest request, DirectoryObject client, RedirectUri redirect, UserSignIn signIn) {
    Instant expiry = request.now().plus(LIFETIME);
    String key = SignInState.dated(SignInState.newKey(request.tenant().id()), expiry);
    Map<String, String> asked = new HashMap<>(request.form());
    asked
        .keySet()
        .retainAll(
            Set.of(
                "scope",
                "resource",
                "claims",
                "code_challenge",
                "code_challenge_method",
                "redirect_uri"));
    request
        .tenant()
        .signInState()
        .put(
            key,
            new AuthorizationCode(
                client.values().required("appId"), redirect, asked, signIn, expiry, false));
    return key;
  }

  static TokenResponse redeem(TokenIssuer issuer, TokenRequest given) {
    String key = given.required("code");
    SignInState signInState = given.tenant().signInState();
    if (!SignInState.tenantOf(key)
        .orElseThrow(Failure.CODE_MALFORMED::refusal)
        .equals(given.tenant().id())) {
      throw Failure.CODE_FOREIGN.refusal();
    }
    DirectoryObject client = ClientAuthentication.find(given.latest());
    AuthorizationCode code =
        signInState
            .find(AuthorizationCode.class, key)
            .orElseThrow(
                () ->
                    SignInState.isPastItsDate(key, given.now())
                        ? Failure.CODE_EXPIRED.refusal()
                        : Failure.CODE_MALFORMED
                            .refusal()
                            .because(
                                "The tenant did not issue this code, or was reset, or has issued "
                                    + SignInState.MAX
                                    + " since."));
    TokenRequest request = given.after(code.asked);
    if (!code.clientId.equals(client.values().text("appId"))) {
      throw Failure.REFRESH_TOKEN_INVALID
          .refusal()
          .because("The code was issued to another client.");
    }
    ClientProof proof = code.authenticate(issuer, request, client);
    code.requireFresh(request.now());
    code.requireSameRequest(request, client);
    UserSignIn.Asked asked = code.signIn.asked();
    if (code.redirect.type() == RedirectUri.Type.SPA) {
      asked = asked.until(request.now().plus(SPA_LIFETIME).getEpochSecond());
    }
    TokenSubject grant =
        SignInChecks.forUser(
            request,
            Flow.CODE_REDEMPTION,
            client,
            proof,
            code.signIn.asking(asked),
            given.form().containsKey("scope") && given.version2()
                ? RequestedScopes.single(request)
                : RequestedScopes.first(request));
    signInState
        .change(AuthorizationCode.class, key, AuthorizationCode::asSpent)
        .orElse(code)
        .requireFresh(request.now());
    return new TokenResponse(request, grant);
  }

  /** The type of the redirect URI decides what the client must show. */
  private ClientProof authenticate(
      TokenIssuer issuer, TokenRequest request, DirectoryObject client) {
    if (redirect.type() != RedirectUri.Type.SPA) {
      request.requireNoOrigin();
    }
    if (redirect.type() == RedirectUri.Type.WEB) {
      // Azure AD Graph has one list of reply URLs, so a native client that it made has them as web
      // ones.
      return ClientAuthentication.authenticate(issuer, request, client, !request.version2());
    }
    if (request.hasCredential()) {
      throw Failure.CLIENT_IS_PUBLIC.refusal();
    }
    if (redirect.type() == RedirectUri.Type.SPA && request.call().header("Origin") == null) {
      throw Failure.SPA_NEEDS_ORIGIN.refusal();
    }
    return ClientProof.NONE;
  }

  private void requireFresh(Instant now) {
    if (spent || !expiry.isAfter(now)) {
      throw (spent ? Failure.CODE_REUSED : Failure.CODE_EXPIRED).refusal();
    }
  }

  private void requireSameRequest(TokenRequest request, DirectoryObject client) {
    String uri =
        asked.containsKey("redirect_uri")
            ? request.required("redirect_uri")
            : request.form().get("redirect_uri");
    if (uri != null
        && !RedirectUri.match(
                request.call(), ClientAuthentication.registration(request.directory(), client), uri)
            .isSame(redirect)) {
      throw Failure.REDIRECT_DIFFERS.refusal(uri);
    }
    if (asked.containsKey("resource")
        && !request.version2()
        && !request.required("resource").equalsIgnoreCase(asked.get("resource"))) {
      throw Failure.REFRESH_TOKEN_INVALID
          .refusal()
          .because("The resource differs from the one that the code was asked for.");
    }
    String verifier = request.form().getOrDefault("code_verifier", "");
    String proved =
        "S256".equals(asked.get("code_challenge_method"))
            ? Encodings.base64Url(Encodings.digest("SHA-256", verifier.getBytes(UTF_8)))
            : verifier;
    if (asked.containsKey("code_challenge")
        && !Secrets.match(asked.get("code_challenge"), proved)) {
      throw Failure.VERIFIER_WRONG.refusal();
    }
  }

  private AuthorizationCode asSpent() {
    return new AuthorizationCode(clientId, redirect, Map.of(), signIn, expiry, true);
  }
}
