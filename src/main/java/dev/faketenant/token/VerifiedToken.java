package dev.faketenant.token;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.Api;
import dev.faketenant.directory.Assurance;
import dev.faketenant.schema.Values;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
    Assurance assurance,
    long notBefore,
    long expiry) {

  static VerifiedToken of(String text, Values claims) {
    String scopes = claims.text("scp");
    // The control API can put any claim into a token, so none is taken to have its usual type.
    Set<String> permissions =
        Set.copyOf(scopes == null ? texts(claims, "roles") : List.of(scopes.split(" ")));
    String audience = texts(claims, "aud").stream().findFirst().orElse("");
    return new VerifiedToken(
        text,
        requireNonNullElse(claims.text("tid"), ""),
        requireNonNullElse(claims.text(Claims.INCARNATION), ""),
        audience,
        Api.named(audience).orElse(null),
        requireNonNullElse(claims.text("oid"), ""),
        requireNonNullElse(claims.text("appid"), ""),
        scopes != null || "user".equals(claims.text("idtyp")),
        permissions,
        new Assurance(texts(claims, "amr").contains("mfa"), texts(claims, "acrs")),
        Signatures.seconds(claims, "nbf"),
        Signatures.seconds(claims, "exp"));
  }

  private static List<String> texts(Values claims, String name) {
    Object value = claims.get(name);
    return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
        .map(String::valueOf)
        .toList();
  }
}
