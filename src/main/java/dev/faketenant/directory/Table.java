package dev.faketenant.directory;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.PSortedMap;
import org.pcollections.PSortedSet;
import org.pcollections.TreePMap;
import org.pcollections.TreePSet;

/** The objects of one kind, in id order, with the indexes that the schema asks for. Immutable. */
public final class Table {
  static final Table EMPTY = new Table(TreePMap.empty(), Map.of());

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

  private final PSortedMap<String, DirectoryObject> byId;
  private final Map<String, PSortedSet<Key>> indexes;

  private Table(PSortedMap<String, DirectoryObject> byId, Map<String, PSortedSet<Key>> indexes) {
    this.byId = byId;
    this.indexes = indexes;
  }

  public int size() {
    return byId.size();
  }

  public @Nullable DirectoryObject get(String id) {
    return byId.get(id);
  }

  public Stream<DirectoryObject> all() {
    return byId.values().stream();
  }

  /** The objects whose ids follow this one. */
  public Stream<DirectoryObject> after(String id) {
    return byId.tailMap(id, false).values().stream();
  }

  /** The objects that have this value for an indexed property. */
  public Stream<DirectoryObject> withValue(String property, String value) {
    String folded = Names.fold(value);
    return from(property, folded, key -> key.value().equals(folded));
  }

  /** The objects that have a value with this prefix for an indexed property. */
  public Stream<DirectoryObject> withPrefix(String property, String prefix) {
    String folded = Names.fold(prefix);
    return from(property, folded, key -> key.value().startsWith(folded));
  }

  /** The objects in the order of an indexed property, from just past a position. */
  public Stream<DirectoryObject> sortedBy(
      String property, boolean descending, @Nullable Key position) {
    PSortedSet<Key> keys = descending ? index(property).descendingSet() : index(property);
    return (position == null ? keys : keys.tailSet(position, false)).stream().map(this::objectAt);
  }

  Table with(DirectoryObject object) {
    return new Table(byId.plus(object.id(), object), reindex(object, get(object.id()), object));
  }

  Table without(DirectoryObject object) {
    return new Table(byId.minus(object.id()), reindex(object, get(object.id()), null));
  }

  /** The values under which an object stands in a property's index. */
  static Set<String> indexValues(Property row, @Nullable DirectoryObject object) {
    Object value = object == null ? null : object.values().get(row.name());
    if (value instanceof List<?> list) {
      return list.stream().map(Table::indexValue).collect(Collectors.toSet());
    }
    return value == null ? Set.of() : Set.of(indexValue(value));
  }

  private static String indexValue(Object value) {
    return value instanceof Values grant
        ? grant.required("resourceId")
        : Names.fold(value.toString());
  }

  /** Steps from key to key, which for a few matches is cheaper than cutting out a subtree. */
  private Stream<DirectoryObject> from(String property, String start, Predicate<Key> matches) {
    PSortedSet<Key> keys = index(property);
    return Stream.iterate(
            keys.ceiling(new Key(start, "")), key -> key != null && matches.test(key), keys::higher)
        .map(this::objectAt);
  }

  private DirectoryObject objectAt(Key key) {
    return requireNonNull(get(key.id()));
  }

  private PSortedSet<Key> index(String property) {
    return indexes.getOrDefault(property, TreePSet.empty());
  }

  private Map<String, PSortedSet<Key>> reindex(
      DirectoryObject object, @Nullable DirectoryObject before, @Nullable DirectoryObject after) {
    Map<String, PSortedSet<Key>> changed = new HashMap<>(indexes);
    for (Property row : Schema.indexed(object.kind())) {
      Set<String> old = indexValues(row, before);
      Set<String> now = indexValues(row, after);
      if (old.equals(now)) {
        continue;
      }
      PSortedSet<Key> keys = index(row.name());
      for (String value : old) {
        keys = keys.minus(new Key(value, object.id()));
      }
      for (String value : now) {
        keys = keys.plus(new Key(value, object.id()));
      }
      changed.put(row.name(), keys);
    }
    return Map.copyOf(changed);
  }
}
