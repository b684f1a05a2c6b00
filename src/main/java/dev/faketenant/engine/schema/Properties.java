package dev.faketenant.engine.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable bag of property values, by stored name. A value is a {@code String}, {@code
 * Boolean}, {@code Long}, {@code Instant}, a nested {@code Properties}, or a {@code List} of those.
 */
public final class Properties {
  public static final Properties NONE = new Properties(new Object[0]);

  /** In a patch, the value that clears a property. */
  public static final Object CLEARED = Cleared.VALUE;

  private enum Cleared {
    VALUE
  }

  private static final class Weighed<T> extends AbstractList<T> implements RandomAccess {
    private final List<T> items;
    private final long weight;

    Weighed(List<T> items, long weight) {
      this.items = items;
      this.weight = weight;
    }

    @Override
    public T get(int index) {
      return items.get(index);
    }

    @Override
    public int size() {
      return items.size();
    }
  }

  /** Names and values in turn. There are few, so this is both smaller and faster than a map. */
  private final Object[] slots;

  private Properties(Object[] slots) {
    this.slots = slots;
  }

  public static Properties from(Map<String, Object> map) {
    Object[] slots = new Object[2 * map.size()];
    int size = 0;
    for (Map.Entry<String, Object> entry : map.entrySet()) {
      slots[size++] = entry.getKey();
      slots[size++] = entry.getValue();
    }
    return new Properties(slots);
  }

  /** From alternating names and values. A null value or an empty list is left out. */
  public static Properties of(@Nullable Object... namesAndValues) {
    return NONE.merged(namesAndValues);
  }

  /** A list that all tenants share, and that therefore weighs nothing. */
  public static <T> List<T> shared(List<T> items) {
    return weighing(0, items);
  }

  /** A list whose weight is known, so that its items need not be weighed. */
  public static <T> List<T> weighing(long bytes, List<T> items) {
    return new Weighed<>(List.copyOf(items), bytes);
  }

  /** About how many bytes of heap a value holds. */
  public static long weightOf(@Nullable Object value) {
    long weight = 0;
    if (value instanceof String text) {
      weight = 56L + text.length();
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) > 255) {
          return weight + text.length();
        }
      }
    } else if (value instanceof Properties values) {
      weight = 40 + 6L * values.slots.length;
      for (int i = 1; i < values.slots.length; i += 2) {
        weight += weightOf(values.slots[i]);
      }
    } else if (value instanceof Weighed<?> list) {
      weight = list.weight;
    } else if (value instanceof List<?> list) {
      weight = 48 + 8L * list.size();
      for (Object item : list) {
        weight += weightOf(item);
      }
    } else if (value instanceof Instant || value instanceof Long) {
      weight = 24;
    }
    return weight;
  }

  public List<String> names() {
    return IntStream.range(0, slots.length / 2).mapToObj(i -> (String) slots[2 * i]).toList();
  }

  public boolean has(String name) {
    return get(name) != null;
  }

  public @Nullable Object get(String name) {
    int at = indexOf(slots, name);
    return at < 0 ? null : slots[at + 1];
  }

  public @Nullable String text(String name) {
    return get(name) instanceof String text ? text : null;
  }

  /** A text that the schema or a rule guarantees. */
  public String required(String name) {
    return requireNonNull(text(name), name);
  }

  public boolean isTrue(String name) {
    return get(name) instanceof Boolean flag && flag;
  }

  public boolean isFalse(String name) {
    return get(name) instanceof Boolean flag && !flag;
  }

  /** A whole number, which is zero if it is absent. */
  public long number(String name) {
    return get(name) instanceof Long number ? number : 0;
  }

  public @Nullable Instant time(String name) {
    return get(name) instanceof Instant time ? time : null;
  }

  public Properties nested(String name) {
    return get(name) instanceof Properties values ? values : NONE;
  }

  public List<String> texts(String name) {
    return list(name);
  }

  public List<Properties> entries(String name) {
    return list(name);
  }

  public Properties with(String name, @Nullable Object value) {
    return merged(name, value);
  }

  /** These values with the patch laid over them. Cleared properties and empty lists are dropped. */
  public Properties patched(Properties patch) {
    return merged(patch.slots);
  }

  /** The same names, each with another value. */
  public Properties map(UnaryOperator<Object> change) {
    Object[] changed = slots.clone();
    for (int i = 1; i < changed.length; i += 2) {
      changed[i] = change.apply(changed[i]);
    }
    return new Properties(changed);
  }

  /** This patch, made to clear a property that it does not name. */
  public Properties clearing(String name) {
    Object[] more = Arrays.copyOf(slots, slots.length + 2);
    more[slots.length] = name;
    more[slots.length + 1] = CLEARED;
    return new Properties(more);
  }

  /** These values with one more entry in a list. */
  public Properties adding(String name, Properties entry) {
    return with(name, Stream.concat(entries(name).stream(), Stream.of(entry)).toList());
  }

  /** Whether a property has another value here. An empty nested value is as good as none. */
  public boolean differs(Properties other, String name) {
    return !requireNonNullElse(get(name), NONE).equals(requireNonNullElse(other.get(name), NONE));
  }

  /** Whether every one of the other's values is here too. */
  public boolean includes(Properties other) {
    for (int i = 0; i < other.slots.length; i += 2) {
      if (!other.slots[i + 1].equals(get((String) other.slots[i]))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Properties that && slots.length == that.slots.length && includes(that);
  }

  @Override
  public int hashCode() {
    return Arrays.stream(slots).mapToInt(Object::hashCode).sum();
  }

  /** The names alone, since a value may be a secret. */
  @Override
  public String toString() {
    return "Properties" + names();
  }

  private Properties merged(@Nullable Object... patch) {
    Object[] merged = new Object[slots.length + patch.length];
    int size = 0;
    for (int i = 0; i < slots.length; i += 2) {
      if (indexOf(patch, (String) slots[i]) < 0) {
        merged[size++] = slots[i];
        merged[size++] = slots[i + 1];
      }
    }
    for (int i = 0; i < patch.length; i += 2) {
      Object value = patch[i + 1];
      if (value != null
          && !(value instanceof Cleared)
          && !(value instanceof List<?> list && list.isEmpty())) {
        merged[size++] = patch[i];
        merged[size++] = value;
      }
    }
    return new Properties(size == merged.length ? merged : Arrays.copyOf(merged, size));
  }

  private static int indexOf(@Nullable Object[] slots, String name) {
    for (int i = 0; i < slots.length; i += 2) {
      if (name.equals(slots[i])) {
        return i;
      }
    }
    return -1;
  }

  @SuppressWarnings("unchecked") // The schema gives each list one type of element.
  private <T> List<T> list(String name) {
    return get(name) instanceof List<?> list ? (List<T>) list : List.of();
  }
}
