package dev.faketenant.domain.change;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;

/** What is special about one type of object. A type that has no rules class gets these defaults. */
public interface ObjectRules {
  /** The values of a new object, with those that the service fills in. */
  default Properties created(
      Directory directory, ChangeContext context, String id, Properties given) {
    return given;
  }

  /** The values of an object after a patch. */
  default Properties updated(
      Directory directory, ChangeContext context, DirectoryObject object, Properties patch) {
    return object.values().patched(patch);
  }

  /** The values of an object that an export lists, to which the service adds nothing. */
  default Properties reloaded(
      Directory directory, ChangeContext context, String id, Properties given) {
    return given;
  }

  /** Refuses an object that no request may update, link to others or delete. */
  default void checkChangeable(DirectoryObject object) {
    if (object.values().isTrue("onPremisesSyncEnabled")) {
      throw Failure.SYNCHRONIZED.refusal();
    }
  }

  /** Refuses a member or an owner that this object cannot have, though others of its type may. */
  default void checkLink(DirectoryObject object, Relation relation, DirectoryObject target) {}

  /** Refuses to delete an object that something depends on. */
  default void checkDelete(Directory directory, DirectoryObject object) {}

  /** The values of a setting that has never been changed, beyond its properties' defaults. */
  default Properties unchanged(String id) {
    return Properties.NONE;
  }

  /** Whether deleting the object leaves it among the deleted items. */
  default boolean isRestorable(DirectoryObject object) {
    return object.type().isSoftDeleted();
  }

  /** Refuses to restore a deleted object. */
  default void checkRestore(Directory directory, DirectoryObject object) {}
}
