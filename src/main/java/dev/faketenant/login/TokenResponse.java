package dev.faketenant.login;

import dev.faketenant.http.Json;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Encodings;
import dev.faketenant.token.Grant;
import dev.faketenant.token.TokenIssuer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body of a successful token request. The v1 endpoint writes its numbers as strings. */
record TokenResponse(TokenIssuer issuer, TokenRequest request, Grant grant) {
  private static final long VALID_SECONDS = 3900;

  Map<String, @Nullable Object> body() {
    Instant expiry = request.now().plusSeconds(3600);
    long lifetime = TokenIssuer.LIFETIME.toSeconds();
    DirectoryObject user = grant.user();
    Map<String, @Nullable Object> body = Json.object("token_type", "Bearer");
    if (user != null) {
      body.put("scope", scope());
    }
    body.put("expires_in", number(lifetime));
    body.put("ext_expires_in", number(lifetime));
    if (!request.version2()) {
      body.put("expires_on", number(expiry.getEpochSecond()));
      body.put("not_before", number(expiry.getEpochSecond() - VALID_SECONDS));
      body.put("resource", request.form().getOrDefault("resource", grant.resource().audience()));
    }
    body.put("access_token", issuer.accessToken(grant, expiry));
    if (user == null) {
      return body;
    }
    if (!request.version2()
        || request.scopes().contains("offline_access")
        || request.form().containsKey("refresh_token")) {
      body.put("refresh_token", issuer.refreshToken(grant));
    }
    if (request.scopes().contains("openid")) {
      body.put("id_token", issuer.idToken(grant, request.version2(), expiry));
    }
    if ("1".equals(request.form().get("client_info"))) {
      byte[] info = Json.write(Json.object("uid", user.id(), "utid", grant.tenant().id()));
      body.put("client_info", Encodings.base64Url(info));
    }
    return body;
  }

  private Object number(long value) {
    return request.version2() ? value : Long.toString(value);
  }

  /** MSAL caches by these, so the v2 endpoint repeats each scope as it was asked for. */
  private String scope() {
    if (!request.version2()) {
      return String.join(" ", grant.scopes());
    }
    List<String> asked =
        request.scopes().stream().filter(scope -> !scope.equals("offline_access")).toList();
    Stream<String> granted =
        asked.stream()
            .filter(scope -> scope.endsWith(".default"))
            .flatMap(scope -> grant.scopes().stream().map(name -> scope.replace(".default", name)));
    return asked.isEmpty()
        ? String.join(" ", grant.scopes())
        : Stream.concat(granted, asked.stream()).collect(Collectors.joining(" "));
  }
}
