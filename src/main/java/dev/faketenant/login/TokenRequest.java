package dev.faketenant.login;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.http.Call;
import dev.faketenant.http.Multipart;
import dev.faketenant.http.Urls;
import dev.faketenant.refusal.Failure;
import dev.faketenant.store.Directory;
import dev.faketenant.tenant.Tenant;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A form posted to a token endpoint, and the tenant that it is for. */
record TokenRequest(
    Call call, Map<String, String> form, boolean version2, Tenant tenant, Directory directory) {
  private static final String BASIC = "Basic ";

  /** The form's fields, with a client's HTTP Basic credentials among them. */
  static Map<String, String> formOf(Call call) {
    Map<String, String> form = new HashMap<>();
    if (call.mediaType().equals("application/x-www-form-urlencoded")) {
      form.putAll(Urls.parameters(new String(call.body(), UTF_8)));
    } else if (call.mediaType().equals(Multipart.TYPE)) {
      form.putAll(Multipart.fields(call));
    }
    form.values().removeIf(String::isEmpty);
    String header = requireNonNullElse(call.header("Authorization"), "");
    if (header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      String[] pair = decodeBasic(header.substring(BASIC.length()).strip()).split(":", 2);
      form.putIfAbsent("client_id", Urls.decode(pair[0]));
      if (pair.length == 2 && !pair[1].isEmpty()) {
        form.putIfAbsent("client_secret", Urls.decode(pair[1]));
      }
    }
    return form;
  }

  static String required(Map<String, String> form, String name) {
    String value = form.get(name);
    if (value == null) {
      throw Failure.PARAMETER_MISSING.refusal(name);
    }
    return value;
  }

  String required(String name) {
    return required(form, name);
  }

  /** The words of the {@code scope} field. */
  List<String> scopes() {
    return Arrays.stream(form.getOrDefault("scope", "").split(" "))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  Instant now() {
    return tenant.clock().now();
  }

  private static String decodeBasic(String encoded) {
    try {
      return new String(Base64.getDecoder().decode(encoded), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      throw Failure.INVALID.refusal("The Basic credentials are not base64.");
    }
  }
}
