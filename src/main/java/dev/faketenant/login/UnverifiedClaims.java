package dev.faketenant.login;

import dev.faketenant.http.Json;
import dev.faketenant.refusal.Refusal;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;

/** Peeks into a JWT to learn whose key must verify it. Nothing read here is trusted. */
final class UnverifiedClaims {
  private UnverifiedClaims() {}

  static Optional<String> text(String token, String claim) {
    String[] parts = token.split("\\.");
    try {
      return parts.length > 1
              && Json.read(Base64.getUrlDecoder().decode(parts[1])) instanceof Map<?, ?> claims
              && claims.get(claim) instanceof String text
          ? Optional.of(text)
          : Optional.empty();
    } catch (IllegalArgumentException | Refusal notAJwt) {
      return Optional.empty();
    }
  }
}
