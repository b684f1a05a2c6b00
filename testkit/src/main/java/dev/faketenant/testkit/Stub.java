package dev.faketenant.testkit;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.util.HashMap;
import java.util.Map;

/**
 * A canned reply, for Graph requests that would get a 501. It is immutable: each method gives a
 * copy.
 */
public final class Stub {
  private final Map<String, Object> fields;

  private Stub(Map<String, Object> fields) {
    this.fields = Map.copyOf(fields);
  }

  /** For a glob on the path after the tenant or version, such as {@code /teams*}. */
  public static Stub forPath(String glob) {
    return new Stub(Map.of("path", glob));
  }

  public Stub withMethod(String method) {
    return with("method", method);
  }

  /** The default is 200. */
  public Stub withStatus(int status) {
    return with("status", status);
  }

  public Stub withBody(String json) {
    try {
      return with("body", JsonParser.any().from(json));
    } catch (JsonParserException malformed) {
      throw new IllegalArgumentException("A stub's body must be JSON.", malformed);
    }
  }

  Map<String, Object> fields() {
    return fields;
  }

  private Stub with(String name, Object value) {
    Map<String, Object> changed = new HashMap<>(fields);
    changed.put(name, value);
    return new Stub(changed);
  }
}
