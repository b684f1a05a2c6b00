package dev.faketenant.domain.groups;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.domain.change.StoredObjects;
import dev.faketenant.domain.dynamic.DynamicSettings;
import dev.faketenant.domain.dynamic.MembershipRule;
import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import org.jspecify.annotations.Nullable;

/** The checks on a group's properties and members. */
public final class GroupRules implements ObjectRules {

  private static final int MAX_ROLE_ASSIGNABLE = 500;

  @Override
  public Properties created(
      Directory directory, ChangeContext context, String id, Properties given) {
    Properties values =
        Properties.of("createdDateTime", context.timestamp())
            .patched(
                checked(
                    directory, context, null, new DirectoryObject(EntityType.GROUP, id, given)));
    if (context.isRequest()) {
      values = requested(directory, context, values);
    }
    if (!given.isTrue("isAssignableToRole")) {
      return values;
    }
    if (directory.table(EntityType.GROUP).withValue("isAssignableToRole", "true").count()
        >= MAX_ROLE_ASSIGNABLE) {
      throw Failure.INVALID.refusal(
          "A tenant can have at most " + MAX_ROLE_ASSIGNABLE + " role-assignable groups.");
    }
    return context.isRequest() && Groups.hidesMembers(values)
        ? values
        : values.with("visibility", "Private");
  }

  @Override
  public Properties updated(
      Directory directory, ChangeContext context, DirectoryObject group, Properties patch) {
    Properties before = group.values();
    if (Groups.isUnified(before) != Groups.isUnified(before.patched(patch))) {
      throw Failure.PROPERTY_READ_ONLY
          .refusal("groupTypes")
          .because("Only DynamicMembership can be added to groupTypes, or dropped.");
    }
    Properties after = checked(directory, context, group, group.with(before.patched(patch)));
    Groups.requireManaged(after);
    if (Groups.hidesMembers(before) != Groups.hidesMembers(after)) {
      throw Failure.PROPERTY_INVALID
          .refusal("visibility", "Group")
          .because(Groups.HIDDEN + " is decided when a group is created.");
    }
    if (Groups.isUnified(after)
        && !after.required("mailNickname").equalsIgnoreCase(before.text("mailNickname"))) {
      requireFreeNickname(directory, after, group.id());
    }
    return after;
  }

  @Override
  public Properties reloaded(
      Directory directory, ChangeContext context, String id, Properties given) {
    return DynamicSettings.checked(
        directory, context, null, new DirectoryObject(EntityType.GROUP, id, given));
  }

  @Override
  public void checkChangeable(DirectoryObject group) {
    ObjectRules.super.checkChangeable(group);
    Groups.requireManaged(group.values());
  }

  @Override
  public void checkLink(DirectoryObject group, Relation relation, DirectoryObject target) {
    if (relation != Relation.MEMBERS) {
      return;
    }
    if (target.isUnifiedGroup()) {
      throw Failure.INVALID.refusal("Unified Groups cannot be added as members of a group.");
    }
    boolean user = target.type() == EntityType.USER;
    if ((group.isUnifiedGroup() && !user)
        || (group.isRoleAssignableGroup() && !user && target.type() != EntityType.SERVICE_PRINCIPAL)
        || target.id().equals(group.id())) {
      throw StoredObjects.unsupportedLink(target, relation);
    }
  }

  @Override
  public void checkDelete(Directory directory, DirectoryObject group) {
    if (group.values().has(Subscriptions.ASSIGNED)) {
      throw Failure.INVALID.refusal("A group with active licenses assigned cannot be deleted.");
    }
  }

  @Override
  public boolean isRestorable(DirectoryObject group) {
    return group.isUnifiedGroup();
  }

  @Override
  public void checkRestore(Directory directory, DirectoryObject group) {
    if (group.isUnifiedGroup()) {
      requireFreeNickname(directory, group.values(), group.id());
    }
  }

  /** Two Microsoft 365 groups cannot share a nickname. Security groups can. */
  private static void requireFreeNickname(Directory directory, Properties group, String id) {
    if (directory
        .table(EntityType.GROUP)
        .withValue("mailNickname", group.required("mailNickname"))
        .anyMatch(other -> other.isUnifiedGroup() && !other.id().equals(id))) {
      throw Failure.PROPERTY_TAKEN.refusal("mailNickname");
    }
  }

  private static Properties requested(
      Directory directory, ChangeContext context, Properties given) {
    Properties group = given.with("createdByAppId", context.appId());
    if (!Groups.isUnified(group)) {
      if (Groups.hidesMembers(group)) {
        throw Failure.PROPERTY_INVALID
            .refusal("visibility", "Group")
            .because("Only a Microsoft 365 group can hide its members.");
      }
      return group;
    }
    requireFreeNickname(directory, group, "");
    String domain = Domains.defaultName(directory, context.organization());
    return Properties.of(
            "visibility",
            "Public",
            "mail",
            domain.equals(context.organization().domain())
                ? null
                : group.text("mailNickname") + "@" + domain)
        .patched(group);
  }

  private static Properties checked(
      Directory directory,
      ChangeContext context,
      @Nullable DirectoryObject old,
      DirectoryObject now) {
    Properties group = now.values();
    boolean dynamic = now.isDynamic() || group.has(MembershipRule.TEXT);
    if (group.isTrue("isAssignableToRole")
        && (dynamic
            || !group.isTrue("securityEnabled")
            || group.isTrue("onPremisesSyncEnabled")
            || "Public".equals(group.text("visibility")))) {
      throw Failure.INVALID.refusal(
          "A role-assignable group must be private and security-enabled, and neither dynamic nor"
              + " synchronized.");
    }
    return DynamicSettings.checked(directory, context, old, now);
  }
}
