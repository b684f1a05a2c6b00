package dev.faketenant.access;

import dev.faketenant.directory.Permission;
import dev.faketenant.directory.Users;
import dev.faketenant.refusal.Failure;
import dev.faketenant.roles.RoleDefinitions;
import dev.faketenant.roles.Roles;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.token.Caller;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides what one caller may do, from its token's permissions and the roles it holds now. */
public final class Authorizer {
  private enum Verdict {
    REFUSED,
    /** Allowed, and what the caller creates is its own. */
    AS_OWNER,
    ALLOWED
  }

  private final Caller caller;
  private final Directory directory;
  private final boolean enforced;
  private @Nullable List<DirectoryObject> roles;

  public Authorizer(Caller caller) {
    this.caller = caller;
    directory = caller.tenant().directory();
    enforced = caller.tenant().settings().enforcePermissions();
  }

  /** Whether the caller may act on the object. With none, it may if it could be an owner. */
  public boolean allows(Operation action, @Nullable DirectoryObject target) {
    return decide(action.rule, target) != Verdict.REFUSED;
  }

  public void require(Operation action, @Nullable DirectoryObject target) {
    if (!allows(action, target)) {
      throw Failure.DENIED.refusal().because(explain(action));
    }
  }

  public void requireAny(List<Operation> actions, @Nullable DirectoryObject target) {
    if (actions.stream().noneMatch(action -> allows(action, target))) {
      require(actions.get(0), target);
    }
  }

  /** Whether the caller's right to create holds only for objects that it will own. */
  public boolean createsAsOwner(Operation action) {
    return decide(action.rule, null) == Verdict.AS_OWNER;
  }

  private Verdict decide(Rule rule, @Nullable DirectoryObject target) {
    if (!enforced) {
      return Verdict.ALLOWED;
    }
    if (caller.isUser()) {
      if (!hasScope(rule)) {
        return Verdict.REFUSED;
      }
      return hasRole(rule)
          ? Verdict.ALLOWED
          : hasDefaultRight(rule, target) ? Verdict.AS_OWNER : Verdict.REFUSED;
    }
    if (hasPermission(rule, permission -> permission != Permission.APPLICATION_WRITE_OWNED)
        || hasRole(rule)) {
      return Verdict.ALLOWED;
    }
    return hasPermission(rule, permission -> true)
            && (rule.anyone != Rule.Anyone.OWNERS || owns(target))
        ? Verdict.AS_OWNER
        : Verdict.REFUSED;
  }

  private boolean hasScope(Rule rule) {
    return caller.permissions().contains(Permission.ACCESS_AS_USER)
        || hasPermission(rule, permission -> true);
  }

  private boolean hasPermission(Rule rule, Predicate<Permission> considered) {
    if (rule.alsoNeeded != null && !caller.permissions().contains(rule.alsoNeeded)) {
      return false;
    }
    for (Permission permission : caller.permissions()) {
      if (rule.accepts(permission, caller.api(), caller.isUser()) && considered.test(permission)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasRole(Rule rule) {
    return roles().stream()
        .anyMatch(
            role ->
                role.kind() == Kind.ROLE
                    ? rule.isGivenByBuiltIn(role.definitionId())
                    : !role.values().isFalse("isEnabled")
                        && RoleDefinitions.actions(role.values()).anyMatch(rule::isGivenByAction));
  }

  private boolean hasDefaultRight(Rule rule, @Nullable DirectoryObject target) {
    return switch (rule.anyone) {
      case NOBODY -> false;
      case OWNERS -> owns(target);
      case MEMBERS -> !Users.isGuest(caller.principal());
      case USERS -> true;
    };
  }

  private boolean owns(@Nullable DirectoryObject target) {
    Set<String> owned = directory.linkedIds(Relation.OWNED, caller.principal().id());
    return target == null ? !owned.isEmpty() : owned.contains(target.id());
  }

  private List<DirectoryObject> roles() {
    if (roles == null) {
      roles = Roles.heldBy(directory, caller.principal().id());
    }
    return roles;
  }

  private String explain(Operation action) {
    Rule rule = action.rule;
    String held =
        " '"
            + caller.name()
            + "' has the permissions "
            + caller.permissions().stream().map(Permission::value).toList()
            + " and the roles "
            + roles().stream().limit(20).map(DirectoryObject::displayName).toList()
            + ".";
    String start = "For '" + action.describe() + "', ";
    String permissions = permissionsFor(rule);
    if (!caller.isUser()) {
      return start
          + "an application needs "
          + (permissions.isEmpty() ? "" : "one of the permissions " + permissions + ", or ")
          + rolesFor(rule)
          + "."
          + (permissions.isEmpty() ? " No application permission of this API is enough." : "")
          + held;
    }
    if (!hasScope(rule)) {
      return start
          + "the token needs the scope "
          + Permission.ACCESS_AS_USER.value()
          + (permissions.isEmpty() ? "" : " or one of " + permissions)
          + "."
          + held;
    }
    String otherwise =
        switch (rule.anyone) {
          case OWNERS -> "to own the object, or ";
          case MEMBERS -> "to be a member and not a guest, or ";
          default -> "";
        };
    return start + "a user needs " + otherwise + rolesFor(rule) + "." + held;
  }

  private String permissionsFor(Rule rule) {
    List<String> names =
        Arrays.stream(Permission.values())
            .filter(each -> rule.accepts(each, caller.api(), caller.isUser()))
            .filter(
                each ->
                    caller.isUser()
                        ? each.isScopeOf(caller.api())
                        : each.appRoleId(caller.api()) != null)
            .map(
                each ->
                    each == Permission.APPLICATION_WRITE_OWNED && rule.anyone == Rule.Anyone.OWNERS
                        ? each.value() + " (as an owner)"
                        : each.value())
            .toList();
    return names.isEmpty()
        ? ""
        : names + (rule.alsoNeeded == null ? "" : " together with " + rule.alsoNeeded.value());
  }

  private String rolesFor(Rule rule) {
    if (rule.isRead) {
      return "a role that reads the directory, such as Directory Readers";
    }
    return "one of the roles "
        + rule.roles.stream()
            .flatMap(id -> directory.catalogue().template(id).stream())
            .map(DirectoryObject::displayName)
            .toList();
  }
}
