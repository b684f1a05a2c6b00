package dev.faketenant.store;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Values;

/**
 * A user, group, role or other object. It holds neither its tenant's id nor its own domain, so that
 * a clone can share it.
 */
public record DirectoryObject(Kind kind, String id, Values values) {
  /** The property that an object has while it is among the deleted items. */
  public static final String DELETED_AT = Schema.DELETED_AT;

  public String displayName() {
    return requireNonNullElse(values.text("displayName"), id);
  }

  public boolean isDeleted() {
    return values.has(DELETED_AT);
  }

  public boolean isEnabled() {
    return !values.isFalse("accountEnabled");
  }

  /** Whether this is an active role or a custom definition, whose members are its assignments. */
  public boolean isRole() {
    return kind == Kind.ROLE || kind == Kind.ROLE_DEFINITION;
  }

  public boolean isRoleAssignableGroup() {
    return values.isTrue("isAssignableToRole");
  }

  /** Whether this is a Microsoft 365 group. */
  public boolean isUnifiedGroup() {
    return values.texts("groupTypes").contains("Unified");
  }

  /** The template of a role, or the id of a role definition. */
  public String definitionId() {
    return kind == Kind.ROLE ? values.required("roleTemplateId") : id;
  }

  public DirectoryObject with(Values changed) {
    return new DirectoryObject(kind, id, changed);
  }
}
