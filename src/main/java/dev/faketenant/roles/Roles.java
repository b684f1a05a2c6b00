package dev.faketenant.roles;

import dev.faketenant.directory.ChangeContext;
import dev.faketenant.directory.Lifecycle;
import dev.faketenant.directory.Memberships;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Activating roles, and who holds them. */
public final class Roles {
  private Roles() {}

  /** The role for a template, once it has been activated. */
  public static Optional<DirectoryObject> active(Directory directory, String templateId) {
    return directory.findBy(Kind.ROLE, "roleTemplateId", templateId);
  }

  public static Directory activate(Directory directory, String templateId, String roleId) {
    DirectoryObject template =
        directory
            .catalogue()
            .template(templateId)
            .orElseThrow(
                () ->
                    Failure.PROPERTY_INVALID
                        .refusal("roleTemplateId", Kind.ROLE.typeName())
                        .because(
                            "The '"
                                + directory.catalogue().label()
                                + "' catalogue has no template "
                                + templateId
                                + "."));
    if (Catalogue.isImplicit(templateId)) {
      throw Failure.ROLE_IMPLICIT.refusal();
    }
    if (active(directory, templateId).isPresent()) {
      throw Failure.CONFLICT.refusal();
    }
    return Lifecycle.insert(directory, new DirectoryObject(Kind.ROLE, roleId, template.values()));
  }

  /** What holds the members of a role definition: the active role, or the custom definition. */
  public static Optional<DirectoryObject> holder(Directory directory, String definitionId) {
    return active(directory, definitionId)
        .or(() -> RoleDefinitions.custom(directory, definitionId));
  }

  /** Adds members to a built-in or custom role, and activates it if need be. */
  public static Directory assign(
      Directory directory, ChangeContext context, String definitionId, List<String> principalIds) {
    Directory ready =
        holder(directory, definitionId).isPresent()
            ? directory
            : activate(directory, definitionId, context.ids().get());
    DirectoryObject holder = holder(ready, definitionId).orElseThrow();
    if (holder.values().isFalse("isEnabled")) {
      throw Failure.INVALID.refusal("A disabled role definition cannot be assigned.");
    }
    return Memberships.add(ready, holder, Relation.MEMBERS, principalIds);
  }

  public static Directory unassign(
      Directory directory, ChangeContext context, String definitionId, String principalId) {
    DirectoryObject holder =
        holder(directory, definitionId).orElseThrow(() -> Failure.NOT_FOUND.refusal(definitionId));
    DirectoryObject member =
        Memberships.requireLinked(directory, holder, Relation.MEMBERS, principalId);
    if (definitionId.equals(Catalogue.COMPANY_ADMINISTRATOR)) {
      if (context.isBy(principalId)) {
        throw Failure.SELF_REMOVAL.refusal();
      }
      requireAnotherAdministrator(directory, member);
    }
    return Memberships.remove(directory, holder, Relation.MEMBERS, principalId);
  }

  /** Refuses to delete the last administrator, or a definition that is assigned. */
  public static void requireDeletable(Directory directory, DirectoryObject object) {
    requireAnotherAdministrator(directory, object);
    if (object.kind() == Kind.ROLE_DEFINITION
        && directory.related(Relation.MEMBERS, object.id()).findAny().isPresent()) {
      throw Failure.INVALID.refusal("A role definition that has assignments cannot be deleted.");
    }
  }

  /** The roles and custom definitions that a principal holds, itself or by a group. */
  public static List<DirectoryObject> heldBy(Directory directory, String principalId) {
    List<DirectoryObject> held = new ArrayList<>();
    collect(directory, principalId, held);
    return held;
  }

  /** Refuses to let the last user leave Company Administrator. */
  private static void requireAnotherAdministrator(Directory directory, DirectoryObject leaving) {
    DirectoryObject role = active(directory, Catalogue.COMPANY_ADMINISTRATOR).orElse(null);
    if (role != null
        && leaving.kind() == Kind.USER
        && directory.linkedIds(Relation.MEMBERS, role.id()).contains(leaving.id())
        && directory
            .related(Relation.MEMBERS, role.id())
            .noneMatch(other -> other.kind() == Kind.USER && !other.id().equals(leaving.id()))) {
      throw Failure.LAST_ADMINISTRATOR.refusal(role.displayName());
    }
  }

  /** Role-assignable groups hold no groups, so this goes one level deep at most. */
  private static void collect(Directory directory, String memberId, List<DirectoryObject> held) {
    for (String id : directory.linkedIds(Relation.MEMBER_OF, memberId)) {
      DirectoryObject role = directory.table(Kind.ROLE).get(id);
      DirectoryObject holder = role != null ? role : directory.table(Kind.ROLE_DEFINITION).get(id);
      if (holder != null) {
        held.add(holder);
      } else if (directory
          .find(Kind.GROUP, id)
          .filter(DirectoryObject::isRoleAssignableGroup)
          .isPresent()) {
        collect(directory, id, held);
      }
    }
  }
}
