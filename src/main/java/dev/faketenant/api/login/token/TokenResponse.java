package dev.faketenant.api.login.token;

import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.Claims;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Encodings;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Json;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A token request that has been granted, and what its reply says. */
public record TokenResponse(TokenRequest request, TokenSubject subject) {

  TokenBody body(TokenIssuer issuer) {
    Instant now = request.now();
    Instant expiry = now.plus(subject.lifetime());
    Object lifetime = number(subject.lifetime().toSeconds() - 1);
    boolean version2 = request.version2();
    DirectoryObject user = subject.user();
    UserSignIn.Asked asked = subject.signIn().asked();
    boolean refreshes =
        !version2
            || asked.openId().contains("offline_access")
            || request.form().containsKey("refresh_token");
    return new TokenBody(
        "Bearer",
        user == null ? null : scope(),
        lifetime,
        lifetime,
        version2 ? null : number(expiry.getEpochSecond()),
        version2 ? null : number(now.getEpochSecond() - Claims.BACKDATED_SECONDS),
        version2 ? null : request.form().getOrDefault("resource", subject.resource().audience()),
        issuer.accessToken(subject, expiry),
        user != null && refreshes ? issuer.refreshToken(subject) : null,
        user != null && asked.deadline() != 0
            ? number(asked.deadline() - request.now().getEpochSecond())
            : null,
        user != null && asked.openId().contains("openid")
            ? issuer.idToken(subject, version2, now.plus(Duration.ofHours(1)), null)
            : null,
        user != null && "1".equals(request.form().get("client_info"))
            ? clientInfo(subject.tenant(), user.id())
            : null);
  }

  /** MSAL's name for an account. */
  public static String clientInfo(Tenant tenant, String userId) {
    return Encodings.base64Url(Json.write(Json.object("uid", userId, "utid", tenant.id())));
  }

  private Object number(long value) {
    return request.version2() ? value : Long.toString(value);
  }

  /** MSAL caches by these, so the v2 endpoint repeats each scope as it was asked for. */
  public String scope() {
    if (!request.version2()) {
      return String.join(" ", subject.scopes());
    }
    String audience = subject.resource().audience();
    List<String> asked =
        request.scopes().stream()
            .filter(scope -> !scope.equals("offline_access") && isForResource(scope))
            .toList();
    String prefix =
        asked.stream()
            .filter(scope -> !RequestedScopes.OPENID.contains(scope))
            .findFirst()
            .map(scope -> scope.substring(0, scope.lastIndexOf('/') + 1))
            .orElse(audience.equals(GraphApi.MS_GRAPH.uri()) ? "" : audience + "/");
    Stream<String> others =
        subject.scopes().stream()
            .map(name -> RequestedScopes.OPENID.contains(name) ? name : prefix + name)
            .filter(scope -> asked.stream().noneMatch(scope::equalsIgnoreCase));
    return Stream.concat(others, asked.stream()).collect(Collectors.joining(" "));
  }

  /** A sign-in may have named other resources than the token's. */
  private boolean isForResource(String scope) {
    return RequestedScopes.OPENID.contains(Names.fold(scope))
        || RequestedScopes.resource(
                request,
                scope.contains("/")
                    ? scope.substring(0, scope.lastIndexOf('/'))
                    : GraphApi.MS_GRAPH.uri())
            .appId()
            .equals(subject.resource().appId());
  }
}
