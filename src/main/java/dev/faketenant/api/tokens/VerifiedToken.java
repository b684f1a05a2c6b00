package dev.faketenant.api.tokens;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.applications.Permissions;
import dev.faketenant.domain.change.Assurance;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.text.Names;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A token whose signature is good. Its times and its tenant are checked at each use.
 *
 * @param watchedSession absent unless continuous access evaluation is for it
 */
public record VerifiedToken(
    String text,
    String tenantId,
    String incarnation,
    String audience,
    @Nullable GraphApi api,
    String subjectId,
    String clientId,
    boolean delegated,
    Set<String> permissions,
    Assurance assurance,
    @Nullable String watchedSession,
    long notBefore,
    long expiry) {

  static VerifiedToken of(String text, Properties claims) {
    String scopes = claims.text("scp");

    Set<String> permissions =
        Set.copyOf(
            scopes == null
                ? Signatures.texts(claims, "roles")
                : Names.words(
                    scopes.replace(MicrosoftApps.ACT_AS_USER, Permissions.ACCESS_AS_USER)));
    String audience = Signatures.texts(claims, "aud").stream().findFirst().orElse("");
    return new VerifiedToken(
        text,
        requireNonNullElse(claims.text("tid"), ""),
        requireNonNullElse(claims.text(Claims.INCARNATION), ""),
        audience,
        GraphApi.named(audience).orElse(null),
        requireNonNullElse(claims.text("oid"), ""),
        requireNonNullElse(claims.text("appid"), ""),
        scopes != null || "user".equals(claims.text("idtyp")),
        permissions,
        new Assurance(
            Signatures.texts(claims, "amr").contains("mfa"), Signatures.texts(claims, "acrs")),
        Signatures.texts(claims, "xms_cc").stream()
                .anyMatch(Claims.TAKES_CHALLENGES::equalsIgnoreCase)
            ? claims.text(Claims.WATCHED_SESSION)
            : null,
        Signatures.seconds(claims, "nbf"),
        Signatures.seconds(claims, "exp"));
  }
}
