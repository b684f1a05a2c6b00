package dev.faketenant.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.Base64;
import java.util.List;

/** JSON with single quotes and bare keys, which is easier to read inside Java strings. */
public final class Relaxed {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .build();

  private Relaxed() {}

  public static JsonNode json(String text, Object... arguments) {
    try {
      return MAPPER.readTree(arguments.length == 0 ? text : text.formatted(arguments));
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + text, e);
    }
  }

  /** The claims of a JWT, unverified. */
  public static JsonNode claims(String token) {
    return json(new String(Base64.getUrlDecoder().decode(token.split("\\.")[1]), UTF_8));
  }

  public static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
