package dev.faketenant.token;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.Api;
import dev.faketenant.schema.Values;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A token whose signature is good. Its times and its tenant are checked at each use. */
record VerifiedToken(
    String text,
    String tenantId,
    String incarnation,
    String audience,
    @Nullable Api api,
    String subjectId,
    String clientId,
    boolean delegated,
    Set<String> permissions,
    long notBefore,
    long expiry) {

  static VerifiedToken of(String text, Values claims) {
    String scopes = claims.text("scp");
    Set<String> permissions =
        Set.copyOf(scopes == null ? claims.texts("roles") : List.of(scopes.split(" ")));
    return new VerifiedToken(
        text,
        claims.required("tid"),
        claims.required(Claims.INCARNATION),
        claims.required("aud"),
        Api.named(claims.required("aud")).orElse(null),
        claims.required("oid"),
        requireNonNullElse(claims.text("appid"), ""),
        claims.has("name"),
        permissions,
        Signatures.seconds(claims, "nbf"),
        Signatures.seconds(claims, "exp"));
  }
}
