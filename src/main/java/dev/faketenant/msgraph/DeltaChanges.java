package dev.faketenant.msgraph;

import dev.faketenant.access.Access;
import dev.faketenant.graph.Projection;
import dev.faketenant.http.Json;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What changed about each object of a kind between two values of the directory. */
final class DeltaChanges {
  private static final List<Relation> TRACKED =
      List.of(Relation.MEMBERS, Relation.OWNERS, Relation.MANAGER);

  private final Kind kind;
  private final Access access;
  private final Directory before;
  private final Directory after;
  private final Projection projection;
  private final List<Relation> relations;
  private final boolean minimal;

  DeltaChanges(MsSession session, Kind kind, String select, Directory before, Directory after) {
    this.kind = kind;
    access = session.access();
    this.before = before;
    this.after = after;
    minimal = session.preferences().contains("return=minimal");
    List<String> selected =
        Arrays.stream(select.split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
    boolean defaults = selected.isEmpty() || selected.contains("*");
    relations =
        TRACKED.stream()
            .filter(relation -> relation.appliesTo(kind))
            .filter(
                relation ->
                    (defaults && relation == Relation.MEMBERS)
                        || selected.stream().anyMatch(relation.wireName()::equalsIgnoreCase))
            .toList();
    projection =
        new Projection(session, kind, defaults ? null : String.join(",", selected) + ",id", null);
  }

  /** The id after this one among the objects that may have changed, or null. */
  @Nullable String nextId(String id) {
    return Stream.of(after.table(kind), before.table(kind), before.deletedTable(kind))
        .map(table -> table.idAfter(id))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** An object's entry in the reply; null when nothing that is tracked has changed. */
  @Nullable Map<String, @Nullable Object> of(String id) {
    DirectoryObject old = before.table(kind).get(id);
    DirectoryObject now = after.table(kind).get(id);
    if (now == null) {
      boolean restorable = after.deletedTable(kind).get(id) != null;
      return old == null && restorable
          ? null
          : Json.object("id", id, "@removed", Map.of("reason", restorable ? "changed" : "deleted"));
    }
    Map<String, @Nullable Object> links = new LinkedHashMap<>();
    for (Relation relation : relations) {
      List<Map<String, @Nullable Object>> changed = linkChanges(relation, id, old != null);
      if (!changed.isEmpty() && (relation != Relation.MEMBERS || access.seesMembers(now))) {
        links.put(relation.wireName() + "@delta", changed);
      }
    }
    if (links.isEmpty() && now.equals(old)) {
      return null;
    }
    Map<String, @Nullable Object> entry = projection.write(now, false, new LinkedHashMap<>());
    Map<String, @Nullable Object> earlier =
        old == null ? Map.of() : projection.write(old, false, new LinkedHashMap<>());
    if (links.isEmpty() && entry.equals(earlier)) {
      return null;
    }
    if (minimal && old != null) {
      entry
          .entrySet()
          .removeIf(
              each ->
                  !each.getKey().equals("id")
                      && Objects.equals(each.getValue(), earlier.get(each.getKey())));
    }
    entry.putAll(links);
    return entry;
  }

  private List<Map<String, @Nullable Object>> linkChanges(
      Relation relation, String id, boolean known) {
    List<DirectoryObject> old = known ? before.related(relation, id).toList() : List.of();
    List<DirectoryObject> now = after.related(relation, id).toList();
    List<Map<String, @Nullable Object>> removed = onlyIn(old, now).toList();
    removed.forEach(member -> member.put("@removed", Map.of("reason", "deleted")));
    return Stream.concat(onlyIn(now, old), removed.stream()).toList();
  }

  private static Stream<Map<String, @Nullable Object>> onlyIn(
      List<DirectoryObject> one, List<DirectoryObject> other) {
    Set<String> others = other.stream().map(DirectoryObject::id).collect(Collectors.toSet());
    return one.stream()
        .filter(member -> !others.contains(member.id()))
        .map(
            member ->
                Json.object("@odata.type", MsSession.typeOf(member.kind()), "id", member.id()));
  }
}
