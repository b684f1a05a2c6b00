package dev.faketenant.api.login.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.domain.conditionalaccess.AuthenticationContexts;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The {@code claims} parameter, by which a client asks for a context or names its capabilities. */
public final class ClaimsParameter {
  private static final int MAX_VALUES = 25;

  private ClaimsParameter() {}

  /** The values that are asked for one claim of the access token or the id token. */
  static List<String> values(Map<String, String> form, String claim) {
    String text = form.get("claims");
    if (text == null) {
      return List.of();
    }
    if (!(Json.read(text.getBytes(UTF_8)) instanceof Map<?, ?> tokens)) {
      throw Failure.INVALID.refusal("The 'claims' parameter must be a JSON object.");
    }
    List<String> values = new ArrayList<>();
    for (Object token : tokens.values()) {
      if (token instanceof Map<?, ?> claims && claims.get(claim) instanceof Map<?, ?> wanted) {
        (wanted.get("values") instanceof List<?> list
                ? list.stream()
                : Stream.ofNullable(wanted.get("value")))
            .forEach(value -> values.add(Names.fold(Names.cut(String.valueOf(value), 64))));
      }
    }
    return values.stream().distinct().limit(MAX_VALUES).toList();
  }

  /**
   * Whether the request itself needs MFA. A context that Conditional Access governs is left to
   * that.
   */
  public static boolean asksForMfa(TokenRequest request) {
    return asksForMfa(
        request.form(),
        context -> !AuthenticationContexts.isGoverned(request.directory(), context));
  }

  /** The same, while the tenant is not known. */
  public static boolean asksForMfa(Map<String, String> form) {
    return asksForMfa(form, context -> true);
  }

  private static boolean asksForMfa(Map<String, String> form, Predicate<String> needsMfa) {
    return values(form, "acrs").stream().anyMatch(needsMfa)
        || values(form, "amr").contains("mfa")
        || form.getOrDefault("amr_values", "").contains("mfa");
  }
}
