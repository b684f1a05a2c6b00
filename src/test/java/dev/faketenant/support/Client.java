package dev.faketenant.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Sends requests under one path prefix. Bodies are {@link Relaxed} JSON. */
public record Client(
    Transport transport, String prefix, String query, Map<String, String> headers) {
  public static Client of(Transport transport, String prefix) {
    return new Client(transport, prefix, "", Map.of());
  }

  public Client with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Client(transport, prefix, query, more);
  }

  public Client bearing(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public Client under(String otherPrefix) {
    return new Client(transport, otherPrefix, query, headers);
  }

  public Client version(String version) {
    return new Client(
        transport, prefix, version.isEmpty() ? "" : "api-version=" + version, headers);
  }

  public Answer get(String path) {
    return send("GET", path, "");
  }

  public Answer delete(String path) {
    return send("DELETE", path, "");
  }

  public Answer post(String path, String body, Object... arguments) {
    return send("POST", path, body.isEmpty() ? "" : Relaxed.json(body, arguments).toString());
  }

  public Answer patch(String path, String body, Object... arguments) {
    return send("PATCH", path, Relaxed.json(body, arguments).toString());
  }

  /** Sends a body exactly as given, as JSON unless a type has been set. */
  public Answer send(String method, String path, String body) {
    return send(method, path, body.getBytes(UTF_8));
  }

  public Answer send(String method, String path, byte[] body) {
    Map<String, String> all = new HashMap<>(headers);
    if (body.length > 0) {
      all.putIfAbsent("Content-Type", "application/json");
    }
    String target = prefix + path.replace(" ", "%20").replace("\"", "%22");
    return transport.send(
        method,
        query.isEmpty() ? target : target + (path.contains("?") ? "&" : "?") + query,
        all,
        body);
  }

  /** Follows an absolute link of Microsoft Graph's. */
  public Answer follow(String link) {
    assertThat(link).startsWith(transport.origin() + prefix + "/");
    return get(link.substring((transport.origin() + prefix).length()));
  }

  /** Posts a form. The values fill the template's %s, percent-encoded. */
  public Answer form(String path, String template, String... values) {
    Object[] encoded =
        Arrays.stream(values).map(value -> URLEncoder.encode(value, UTF_8)).toArray();
    return with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", path, template.formatted(encoded));
  }

  public Answer put(String path, String body, Object... arguments) {
    return send("PUT", path, Relaxed.json(body, arguments).toString());
  }
}
