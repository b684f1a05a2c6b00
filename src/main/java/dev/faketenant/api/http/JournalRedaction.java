package dev.faketenant.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Queries and bodies as the journal keeps them: short, and without their secrets. */
final class JournalRedaction {
  private static final int MAX_BODY = 8192;
  private static final String MASK = "***";
  private static final Pattern SECRET_PARAMETER =
      Pattern.compile(
          "(?i)(^|&)([^&=]{0,40}(?:secret|password|assertion|access_token|refresh_token|id_token|id_token_hint|key)=)[^&]*");
  private static final Pattern SECRET_KEY =
      Pattern.compile(
          "(?is).*(password|secret|secretText|temporaryAccessPass|token|assertion|device_code|authorization)|key");
  private static final Set<String> SECRET_FIELDS = Set.of("code", "code_verifier", "id_token_hint");

  private JournalRedaction() {}

  static String query(String query) {
    boolean versionOnly = query.startsWith("api-version=") && query.indexOf('&') < 0;
    return query.isEmpty() || versionOnly
        ? query
        : SECRET_PARAMETER.matcher(query).replaceAll("$1$2" + MASK);
  }

  /** JSON and forms are kept. Of anything else only the size is, since it could hide a secret. */
  static @Nullable String body(byte[] body, String type, String path) {
    if (body.length == 0) {
      return null;
    }
    try {
      String text =
          type.contains("x-www-form-urlencoded") && body[0] != '{'
              ? form(new String(body, UTF_8))
              : new String(
                  Json.write(json(Json.read(body), Names.fold(path).contains("credentials"))),
                  UTF_8);
      return text.length() > MAX_BODY ? Names.cut(text, MAX_BODY) + "…" : text;
    } catch (Refusal unreadable) {
      return "(" + body.length + " bytes that are neither JSON nor a form)";
    }
  }

  private static String form(String text) {
    return Urls.parameters(text).entrySet().stream()
        .map(
            field ->
                Urls.encode(field.getKey())
                    + "="
                    + (SECRET_KEY.matcher(field.getKey().strip()).matches()
                            || SECRET_FIELDS.contains(field.getKey())
                        ? MASK
                        : Urls.encode(field.getValue())))
        .collect(Collectors.joining("&"));
  }

  /** In Azure AD Graph, a credential's secret is its {@code value}. */
  private static @Nullable Object json(@Nullable Object value, boolean inCredential) {
    if (value instanceof List<?> list) {
      return list.stream().map(each -> json(each, inCredential)).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Map<String, @Nullable Object> masked = new LinkedHashMap<>();
    map.forEach(
        (key, inner) -> {
          String name = Names.fold(key.toString());
          boolean secret =
              SECRET_KEY.matcher(name).matches() || (inCredential && name.equals("value"));
          masked.put(
              key.toString(),
              secret && (inner instanceof String || inner instanceof Number)
                  ? MASK
                  : json(inner, inCredential || name.endsWith("credentials")));
        });
    return masked;
  }
}
