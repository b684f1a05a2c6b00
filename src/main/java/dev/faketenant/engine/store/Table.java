package dev.faketenant.engine.store;

import static java.util.Objects.requireNonNull;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The objects of one type, in id order, with the indexes that the schema asks for. Immutable. */
public final class Table {
  /** A table of this size keeps no indexes, and works one out when asked: most tenants are tiny. */
  private static final int SMALL = 8;

  public static final Table EMPTY = new Table(Tree.empty(), Map.of());

  /** A position in an index: a value in lower case, then an id to break ties. */
  public record Key(String value, String id) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int order = compareNames(value, other.value);
      return order != 0 ? order : id.compareTo(other.id);
    }

    /** The service sorts {@code @} first, so that {@code ada@} comes before {@code ada2@}. */
    private static int compareNames(String left, String right) {
      int common = Math.min(left.length(), right.length());
      for (int i = 0; i < common; i++) {
        char a = left.charAt(i);
        char b = right.charAt(i);
        if (a != b) {
          return a == '@' ? -1 : b == '@' ? 1 : a - b;
        }
      }
      return left.length() - right.length();
    }
  }

  private final Tree<String, DirectoryObject> byId;

  private final Map<String, Tree<Key, Boolean>> indexes;

  /** What {@link #derived} last worked out. */
  private volatile @Nullable Object derived;

  private Table(Tree<String, DirectoryObject> byId, Map<String, Tree<Key, Boolean>> indexes) {
    this.byId = byId;
    this.indexes = indexes;
  }

  /**
   * A value that follows from the objects alone. It is worked out once, and kept while they are.
   */
  public <T> T derived(Class<T> type, Function<Table, T> derivation) {
    Object known = derived;
    if (type.isInstance(known)) {
      return type.cast(known);
    }
    T value = derivation.apply(this);
    derived = value;
    return value;
  }

  public int size() {
    return byId.size();
  }

  public @Nullable DirectoryObject get(String id) {
    return byId.get(id);
  }

  public Stream<DirectoryObject> all() {
    return byId.values(null);
  }

  /** The objects whose ids follow this one. */
  public Stream<DirectoryObject> after(String id) {
    return byId.values(id);
  }

  /** The ids past one whose objects only one of the two tables has, or that differ. */
  public Stream<String> differences(Table other, String after) {
    return byId.differences(other.byId, after);
  }

  /** The objects that have this value for an indexed property. */
  public Stream<DirectoryObject> withValue(String property, String value) {
    String folded = Names.fold(value);
    return from(property, folded, key -> key.value().equals(folded));
  }

  @Nullable DirectoryObject firstWith(String property, String value) {
    String folded = Names.fold(value);
    // Requests look their client up here, and for one value a scan is cheaper than making an index.
    return (size() <= SMALL
            ? all().filter(object -> indexValues(property, object).contains(folded))
            : withValue(property, folded))
        .findFirst()
        .orElse(null);
  }

  /** The objects that have a value with this prefix for an indexed property. */
  public Stream<DirectoryObject> withPrefix(String property, String prefix) {
    String folded = Names.fold(prefix);
    return from(property, folded, key -> key.value().startsWith(folded));
  }

  /** The objects in the order of an indexed property, from just past a position. */
  public Stream<DirectoryObject> sortedBy(
      String property, boolean descending, @Nullable Key position) {
    Tree<Key, Boolean> keys = index(property);
    return (descending ? keys.keysDescending(position) : keys.keys(position)).map(this::objectAt);
  }

  public Table with(DirectoryObject object) {
    return changed(object, byId.with(object.id(), object));
  }

  /** A table built in one pass, from objects of one type. It is smaller when two share an id. */
  public static Table of(EntityType type, List<DirectoryObject> objects) {
    List<DirectoryObject> sorted = new ArrayList<>(objects.size());
    Guids.nearlySorted(objects, DirectoryObject::id)
        .sorted(Comparator.comparing(DirectoryObject::id))
        .forEach(
            object -> {
              if (sorted.isEmpty() || !sorted.get(sorted.size() - 1).id().equals(object.id())) {
                sorted.add(object);
              }
            });
    return indexed(type, Tree.ofSorted(sorted, DirectoryObject::id, object -> object), objects);
  }

  /** Whether two objects share a value of an indexed property. */
  public boolean hasRepeats(String property) {
    String previous = null;
    for (Key key : index(property).keys(null).toList()) {
      if (key.value().equals(previous)) {
        return true;
      }
      previous = key.value();
    }
    return false;
  }

  Table without(DirectoryObject object) {
    return changed(object, byId.without(object.id()));
  }

  /** The values under which an object stands in a property's index. */
  public static Set<String> indexValues(String property, @Nullable DirectoryObject object) {
    Object value = object == null ? null : object.values().get(property);
    if (value instanceof List<?> list) {
      Set<String> values = new HashSet<>();
      list.forEach(each -> values.add(indexValue(each)));
      return values;
    }
    return value == null ? Set.of() : Set.of(indexValue(value));
  }

  private static String indexValue(Object value) {
    return value instanceof Properties grant
        ? grant.required("resourceId")
        : Names.fold(value.toString());
  }

  /** Whether an object other than this one has a value, which is in lower case. */
  public boolean isTaken(String property, String value, String id) {
    return index(property)
        .keys(new Key(value, ""))
        .takeWhile(key -> key.value().equals(value))
        .anyMatch(key -> !key.id().equals(id));
  }

  private Stream<DirectoryObject> from(String property, String start, Predicate<Key> matches) {
    return index(property).keys(new Key(start, "")).takeWhile(matches).map(this::objectAt);
  }

  private DirectoryObject objectAt(Key key) {
    return requireNonNull(get(key.id()));
  }

  private Tree<Key, Boolean> index(String property) {
    return size() <= SMALL
        ? keysOf(property, all().toList())
        : indexes.getOrDefault(property, Tree.empty());
  }

  private static Tree<Key, Boolean> keysOf(String property, Collection<DirectoryObject> objects) {
    List<Key> keys = new ArrayList<>();
    objects.forEach(
        object ->
            indexValues(property, object).forEach(value -> keys.add(new Key(value, object.id()))));
    Collections.sort(keys);
    return Tree.ofSorted(keys, key -> key, key -> true);
  }

  /** The objects are those of the map. In the order of their making, they lie close in memory. */
  private static Table indexed(
      EntityType type, Tree<String, DirectoryObject> byId, Collection<DirectoryObject> objects) {
    if (byId.size() <= SMALL) {
      return new Table(byId, Map.of());
    }
    Map<String, Tree<Key, Boolean>> indexes = new HashMap<>();
    for (Property row : Schema.indexed(type)) {
      indexes.put(row.name(), keysOf(row.name(), objects));
    }
    return new Table(byId, Map.copyOf(indexes));
  }

  /** This table after one object has come, changed or gone. */
  private Table changed(DirectoryObject object, Tree<String, DirectoryObject> after) {
    if (size() <= SMALL || after.size() <= SMALL) {
      return indexed(object.type(), after, after.values(null).toList());
    }
    Map<String, Tree<Key, Boolean>> changed = new HashMap<>(indexes);
    for (Property row : Schema.indexed(object.type())) {
      Set<String> old = indexValues(row.name(), get(object.id()));
      Set<String> now = indexValues(row.name(), after.get(object.id()));
      if (old.equals(now)) {
        continue;
      }
      Tree<Key, Boolean> keys = requireNonNull(indexes.get(row.name()));
      for (String value : old) {
        keys = keys.without(new Key(value, object.id()));
      }
      for (String value : now) {
        keys = keys.with(new Key(value, object.id()), true);
      }
      changed.put(row.name(), keys);
    }
    return new Table(after, Map.copyOf(changed));
  }
}
