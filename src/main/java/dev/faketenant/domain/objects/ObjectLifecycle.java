package dev.faketenant.domain.objects;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.applications.DelegatedGrants;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.StoredObjects;
import dev.faketenant.domain.roles.Roles;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.RoleTemplates;
import dev.faketenant.engine.store.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Creating, changing, deleting and restoring objects. */
public final class ObjectLifecycle {
  private static final Duration RESTORABLE_FOR = Duration.ofDays(30);

  private static final Map<EntityType, Table> BUILT_IN =
      Map.of(
          EntityType.SERVICE_PRINCIPAL,
          Table.EMPTY.with(GraphApi.AAD_GRAPH.principal()).with(GraphApi.MS_GRAPH.principal()));

  private ObjectLifecycle() {}

  /** A directory with nothing in it but the service principals of the two Graph APIs. */
  public static Directory empty(RoleTemplates catalogue) {
    return Directory.of(catalogue, BUILT_IN);
  }

  /** Adds an object, with the values that the service fills in. */
  public static Directory create(
      Directory directory, ChangeContext context, EntityType type, String id, Properties given) {
    return StoredObjects.insert(directory, completed(directory, context, type, id, given));
  }

  /** A new object, with the values that the service fills in. */
  public static DirectoryObject completed(
      Directory directory, ChangeContext context, EntityType type, String id, Properties given) {
    return new DirectoryObject(type, id, TypeRules.of(type).created(directory, context, id, given));
  }

  /**
   * What inserting each of these live users into a directory with no objects would give, without
   * the garbage of a new version for each. It is empty when one would be refused.
   */
  public static Optional<Directory> withUsers(Directory start, List<DirectoryObject> users) {
    Table table = Table.of(EntityType.USER, users);
    boolean clash =
        table.size() < users.size()
            || users.stream().anyMatch(GraphApi::owns)
            || Schema.indexed(EntityType.USER).stream()
                .anyMatch(row -> row.has(Trait.UNIQUE) && table.hasRepeats(row.name()));
    return clash ? Optional.empty() : Optional.of(start.withUsers(table));
  }

  public static Directory update(
      Directory directory, ChangeContext context, EntityType type, String id, Properties patch) {
    DirectoryObject before = directory.require(type, id);
    if (GraphApi.owns(before)) {
      return withOwnSettings(directory, before, patch);
    }
    requireChangeable(before);
    return StoredObjects.put(
        directory, before.with(TypeRules.of(type).updated(directory, context, before, patch)));
  }

  /** A tenant may describe a Graph API's service principal, and change nothing else of it. */
  public static Directory withOwnSettings(
      Directory directory, DirectoryObject principal, Properties patch) {
    Properties values = principal.values().patched(patch);
    for (Property row : Schema.of(EntityType.SERVICE_PRINCIPAL, Dialect.SEED)) {
      if (!GraphApi.SETTINGS.contains(row.name())
          && !Objects.equals(row.valueIn(values), row.valueIn(principal.values()))) {
        GraphApi.requireTenantsOwn(principal);
      }
    }
    return directory.with(principal.with(values));
  }

  public static Directory delete(
      Directory directory, ChangeContext context, EntityType type, String id) {
    DirectoryObject object = directory.require(type, id);
    Roles.requireDeletable(directory, object);
    requireChangeable(object);
    TypeRules.of(type).checkDelete(directory, object);
    return TypeRules.of(type).isRestorable(object)
        ? StoredObjects.softDelete(directory, context, object)
        : directory.withoutTrace(object);
  }

  /** Whether a deleted object is still among the deleted items. */
  public static boolean isKept(DirectoryObject deleted, Instant now) {
    return requireNonNull(deleted.values().time(DirectoryObject.DELETED_AT))
        .plus(RESTORABLE_FOR)
        .isAfter(now);
  }

  public static DirectoryObject requireDeleted(Directory directory, Instant now, String id) {
    return directory
        .findDeleted(id)
        .filter(object -> isKept(object, now))
        .orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }

  /** Brings a deleted object back, with its memberships and any new values. */
  public static Directory restore(
      Directory directory, ChangeContext context, String id, Properties patch) {
    DirectoryObject object = requireDeleted(directory, context.now(), id);
    TypeRules.of(object.type()).checkRestore(directory, object);
    return StoredObjects.put(
        directory.without(object),
        object.with(object.values().patched(patch).with(DirectoryObject.DELETED_AT, null)));
  }

  public static Directory purge(Directory directory, ChangeContext context, String id) {
    DirectoryObject object = requireDeleted(directory, context.now(), id);
    if (object.type() == EntityType.ADMINISTRATIVE_UNIT) {
      throw Failure.INVALID.refusal("A deleted administrative unit cannot be deleted permanently.");
    }
    return DelegatedGrants.without(directory, id).withoutTrace(object);
  }

  /** Without the deleted items whose time is up, which reads already leave out. */
  public static Directory withoutExpired(Directory directory, Instant now) {
    Directory rest = directory;
    for (EntityType type : EntityType.DIRECTORY_OBJECTS) {
      for (DirectoryObject item :
          directory.deletedTable(type).all().filter(each -> !isKept(each, now)).toList()) {
        rest = DelegatedGrants.without(rest, item.id()).withoutTrace(item);
      }
    }
    return rest;
  }

  /** Refuses an object that is mastered elsewhere: by Microsoft, on premises or in Exchange. */
  static DirectoryObject requireChangeable(DirectoryObject object) {
    TypeRules.of(object.type()).checkChangeable(object);
    return object;
  }
}
