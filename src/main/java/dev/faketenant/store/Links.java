package dev.faketenant.store;

import dev.faketenant.text.Guids;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pcollections.PSortedMap;
import org.pcollections.PSortedSet;
import org.pcollections.TreePMap;
import org.pcollections.TreePSet;

/** Every link between objects, in both directions. Immutable. */
public final class Links {
  static final Links NONE =
      new Links(Collections.nCopies(Relation.values().length, TreePMap.empty()));

  private final List<PSortedMap<String, PSortedSet<String>>> byRelation;

  private Links(List<PSortedMap<String, PSortedSet<String>>> byRelation) {
    this.byRelation = byRelation;
  }

  PSortedSet<String> from(Relation relation, String id) {
    PSortedSet<String> targets = byRelation.get(slot(relation)).get(id);
    return targets == null ? TreePSet.empty() : targets;
  }

  public Links with(Relation relation, String source, String target) {
    return set(relation, source, from(relation, source).plus(target))
        .set(relation.inverse(), target, from(relation.inverse(), target).plus(source));
  }

  /** With many links from one source. Rebuilding a map beats copying a path for each of them. */
  public Links withAll(Relation relation, String source, List<String> targets) {
    PSortedMap<String, PSortedSet<String>> inverse = byRelation.get(slot(relation.inverse()));
    if (targets.size() < 16 + inverse.size() / 8) {
      Links links = this;
      for (String target : targets) {
        links = links.with(relation, source, target);
      }
      return links;
    }
    TreeSet<String> all = new TreeSet<>(from(relation, source));
    Guids.nearlySorted(targets, id -> id).forEach(all::add);
    TreeMap<String, PSortedSet<String>> rebuilt = new TreeMap<>(inverse);
    PSortedSet<String> onlySource = TreePSet.singleton(source);
    all.forEach(
        target -> rebuilt.merge(target, onlySource, (earlier, same) -> earlier.plus(source)));
    return set(relation, source, TreePSet.fromSortedSet(all))
        .replace(relation.inverse(), TreePMap.fromSortedMap(rebuilt));
  }

  public Links without(Relation relation, String source, String target) {
    return set(relation, source, from(relation, source).minus(target))
        .set(relation.inverse(), target, from(relation.inverse(), target).minus(source));
  }

  public Links withoutAny(String id) {
    Links links = this;
    for (Relation relation : Relation.values()) {
      links = links.withoutAll(relation, id);
    }
    return links;
  }

  public Links withoutAll(Relation relation, String id) {
    Links links = this;
    for (String target : from(relation, id)) {
      links = links.without(relation, id, target);
    }
    return links;
  }

  private Links set(Relation relation, String id, PSortedSet<String> targets) {
    PSortedMap<String, PSortedSet<String>> map = byRelation.get(slot(relation));
    return replace(relation, targets.isEmpty() ? map.minus(id) : map.plus(id, targets));
  }

  private Links replace(Relation relation, PSortedMap<String, PSortedSet<String>> map) {
    List<PSortedMap<String, PSortedSet<String>>> changed = new ArrayList<>(byRelation);
    changed.set(slot(relation), map);
    return new Links(List.copyOf(changed));
  }

  @SuppressWarnings("EnumOrdinal") // A short list is a fraction of an EnumMap's size.
  private static int slot(Relation relation) {
    return relation.ordinal();
  }
}
