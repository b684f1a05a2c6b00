package dev.faketenant.directory;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable bag of property values, by stored name. A value is a {@code String}, {@code
 * Boolean}, {@code Long}, {@code Instant}, a nested {@code Values}, or a {@code List} of those.
 */
public record Values(Map<String, Object> map) {
  public static final Values NONE = new Values(Map.of());

  /** In a patch, the value that clears a property. */
  public static final Object CLEARED = Cleared.VALUE;

  private enum Cleared {
    VALUE
  }

  public Values {
    map = Map.copyOf(map);
  }

  /** From alternating names and values. A null value is left out. */
  public static Values of(@Nullable Object... namesAndValues) {
    Map<String, Object> map = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value != null) {
        map.put(String.valueOf(namesAndValues[i]), value);
      }
    }
    return new Values(map);
  }

  public boolean has(String name) {
    return map.containsKey(name);
  }

  public @Nullable Object get(String name) {
    return map.get(name);
  }

  public @Nullable String text(String name) {
    return map.get(name) instanceof String text ? text : null;
  }

  /** A text that the schema or a rule guarantees. */
  public String required(String name) {
    return requireNonNull(text(name), name);
  }

  public boolean isTrue(String name) {
    return map.get(name) instanceof Boolean flag && flag;
  }

  public boolean isFalse(String name) {
    return map.get(name) instanceof Boolean flag && !flag;
  }

  public @Nullable Instant time(String name) {
    return map.get(name) instanceof Instant time ? time : null;
  }

  public Values nested(String name) {
    return map.get(name) instanceof Values values ? values : NONE;
  }

  public List<String> texts(String name) {
    return list(name, String.class);
  }

  public List<Values> entries(String name) {
    return list(name, Values.class);
  }

  public Values with(String name, @Nullable Object value) {
    return patched(new Values(Map.of(name, value == null ? CLEARED : value)));
  }

  /** These values with the patch laid over them. Cleared properties and empty lists are dropped. */
  public Values patched(Values patch) {
    Map<String, Object> merged = new HashMap<>(map);
    merged.putAll(patch.map);
    merged.values().removeIf(value -> value instanceof Cleared || value.equals(List.of()));
    return new Values(merged);
  }

  /** These values with one more entry in a list. */
  public Values adding(String name, Values entry) {
    return with(name, Stream.concat(entries(name).stream(), Stream.of(entry)).toList());
  }

  private <T> List<T> list(String name, Class<T> type) {
    return map.get(name) instanceof List<?> list
        ? list.stream().map(type::cast).toList()
        : List.of();
  }
}
