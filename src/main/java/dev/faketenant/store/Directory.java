package dev.faketenant.store;

import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's objects and the links between them, as an immutable value. It only stores: the rules
 * are in the packages above.
 *
 * <p>A deleted object keeps its links, which no read shows, so that restoring it brings them back.
 */
public final class Directory {

  private final RoleTemplates catalogue;
  private final Map<Kind, Table> live;
  private final Map<Kind, Table> deleted;
  private final Links links;
  private final Assignments assignments;
  private final int size;

  private Directory(
      RoleTemplates catalogue,
      Map<Kind, Table> live,
      Map<Kind, Table> deleted,
      Links links,
      Assignments assignments,
      int size) {
    this.assignments = assignments;
    this.catalogue = catalogue;
    this.live = live;
    this.deleted = deleted;
    this.links = links;
    this.size = size;
  }

  /** A directory with only these tables, whose objects count against no quota. */
  public static Directory of(RoleTemplates catalogue, Map<Kind, Table> builtIn) {
    return new Directory(catalogue, builtIn, Map.of(), Links.NONE, Assignments.NONE, 0);
  }

  public RoleTemplates catalogue() {
    return catalogue;
  }

  /** The number of objects that count against quotas: live and deleted, but not built in. */
  public int size() {
    return size;
  }

  public Table table(Kind kind) {
    return live.getOrDefault(kind, Table.EMPTY);
  }

  public Table deletedTable(Kind kind) {
    return deleted.getOrDefault(kind, Table.EMPTY);
  }

  public Optional<DirectoryObject> find(Kind kind, String id) {
    return Optional.ofNullable(table(kind).get(id));
  }

  /** The live directory object with this id, of whatever kind. */
  public Optional<DirectoryObject> find(String id) {
    return Optional.ofNullable(search(live, id));
  }

  public Optional<DirectoryObject> findDeleted(String id) {
    return Optional.ofNullable(search(deleted, id));
  }

  /** An object with this value for an indexed property. */
  public Optional<DirectoryObject> findBy(Kind kind, String property, String value) {
    return Optional.ofNullable(table(kind).firstWith(property, value));
  }

  public DirectoryObject require(Kind kind, String id) {
    return find(kind, id).orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }

  public DirectoryObject require(String id) {
    return find(id).orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }

  /** The live directory objects at the other end of a relation, in id order. */
  public Stream<DirectoryObject> related(Relation relation, String id) {
    return objects(links.from(relation, id).stream());
  }

  /** The same, from just past an id. */
  public Stream<DirectoryObject> relatedAfter(Relation relation, String id, String after) {
    return objects(links.from(relation, id).after(after));
  }

  /** Every id at the other end of a relation, deleted objects and custom roles included. */
  public IdSet linkedIds(Relation relation, String id) {
    return links.from(relation, id);
  }

  /** The ids past one whose links of a relation may be others in another directory. */
  public Stream<String> relinked(Directory other, Relation relation, String after) {
    return links.differences(other.links, relation, after);
  }

  public boolean isIdTaken(String id) {
    return search(live, id) != null
        || search(deleted, id) != null
        || table(Kind.ROLE_DEFINITION).get(id) != null;
  }

  public Directory with(DirectoryObject object) {
    Table before = table(object.kind());
    Table after = before.with(object);
    return new Directory(
        catalogue,
        replace(live, object.kind(), after),
        deleted,
        links,
        assignments,
        object.kind().isCounted() ? size + after.size() - before.size() : size);
  }

  /** With a whole table of users, in a directory that has none. */
  public Directory withUsers(Table users) {
    return new Directory(
        catalogue,
        replace(live, Kind.USER, users),
        deleted,
        links,
        assignments,
        size + users.size());
  }

  public Directory withDeleted(DirectoryObject object) {
    Table after = deletedTable(object.kind()).with(object);
    return new Directory(
        catalogue, live, replace(deleted, object.kind(), after), links, assignments, size + 1);
  }

  /** Without a live or deleted object, but still with its links. */
  public Directory without(DirectoryObject object) {
    return new Directory(
        catalogue,
        replace(live, object.kind(), table(object.kind()).without(object)),
        replace(deleted, object.kind(), deletedTable(object.kind()).without(object)),
        links,
        assignments,
        object.kind().isCounted() ? size - 1 : size);
  }

  public Directory withLinks(UnaryOperator<Links> change) {
    return new Directory(catalogue, live, deleted, change.apply(links), assignments, size);
  }

  public Assignments assignments() {
    return assignments;
  }

  public Directory withAssignments(Assignments changed) {
    return new Directory(catalogue, live, deleted, links, changed, size);
  }

  /** Without an object, or any link or assignment that refers to it. */
  public Directory withoutTrace(DirectoryObject object) {
    return without(object)
        .withLinks(all -> all.withoutAny(object.id()))
        .withAssignments(assignments.withoutAny(object.id()));
  }

  private Stream<DirectoryObject> objects(Stream<String> ids) {
    return ids.map(id -> search(live, id)).filter(Objects::nonNull);
  }

  private static @Nullable DirectoryObject search(Map<Kind, Table> tables, String id) {
    for (Kind kind : Kind.OBJECTS) {
      DirectoryObject object = tables.getOrDefault(kind, Table.EMPTY).get(id);
      if (object != null) {
        return object;
      }
    }
    return null;
  }

  private static Map<Kind, Table> replace(Map<Kind, Table> tables, Kind kind, Table table) {
    Map<Kind, Table> changed = tables.isEmpty() ? new EnumMap<>(Kind.class) : new EnumMap<>(tables);
    changed.put(kind, table);
    return changed;
  }

  public long weight() {
    return 0;
  }
}
