package dev.faketenant.authorization.policy;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.authorization.tables.AcceptedPermissions;
import dev.faketenant.authorization.tables.Operation;
import dev.faketenant.authorization.tables.Operations;
import dev.faketenant.authorization.tables.PermissionLimit;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.groups.AdministrativeUnits;
import dev.faketenant.domain.pim.Approvals;
import dev.faketenant.domain.pim.ScheduleRequest;
import dev.faketenant.domain.roles.ResourceAction;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what an operation on a target takes, for one principal. */
record AccessRequirements(Principal principal, Directory directory) {
  private static final String OWNED_BY = "Application.ReadWrite.OwnedBy";
  private static final String MANAGE_ROLES = "RoleManagement.ReadWrite.Directory";
  private static final Set<String> SECURITY = Set.of("security", "assignedMembership");
  private static final Set<String> UNIFIED = Set.of("unified", "assignedMembership");

  /**
   * An operation has a case of its own for a user on themselves, and in PIM for those whom a row
   * concerns.
   */
  Operation caseFor(Attempt attempt) {
    DirectoryObject target = attempt.target();
    Operation operation = attempt.operation();
    if (principal.isUser() && principal.is(target)) {
      return Operations.onSelf(operation);
    }
    return target != null && target.type().isPim() && concerns(operation, target)
        ? Operations.orCase(operation.route(), "#own")
        : operation;
  }

  /**
   * Principals read their own rows and those that they may decide on, and withdraw only what they
   * asked for.
   */
  private boolean concerns(Operation operation, DirectoryObject row) {
    boolean own = principal.id().equals(row.values().text("principalId"));
    if (!row.values().has("action")) {
      return own;
    }
    ScheduleRequest request = new ScheduleRequest(row);
    return operation.isRead()
        ? own || Approvals.mayDecide(directory, request, principal.id())
        : own && request.action().isOwn();
  }

  AccessRequirement of(Operation operation, @Nullable DirectoryObject target) {
    if (operation.is("pim-group")) {
      return inPimForGroups(operation, target);
    }
    boolean aadGraph = principal.api() == GraphApi.AAD_GRAPH;
    boolean self = principal.isUser() && principal.is(target);
    AcceptedPermissions grants = operation.grants(aadGraph, principal.isUser());
    List<ResourceAction> actions = operation.actions();
    UserProtection protection = null;
    boolean restricted = false;
    if (target != null && !operation.isRead()) {
      if (target.isRoleAssignableGroup()) {
        actions =
            actions.stream()
                .filter(action -> action.resource().equals("groups") && action.subtypes().isEmpty())
                .map(action -> action.on("groupsAssignableToRoles"))
                .toList();
        grants =
            grants
                .and(MANAGE_ROLES)
                .where(
                    name ->
                        principal.api().permissions().find(name, principal.isUser()).isPresent());
      }
      if (!operation.route().equals("POST /applications")
          && !directory.linkedIds(Relation.OWNED, principal.id()).contains(target.id())) {
        grants = grants.where(name -> !name.equals(OWNED_BY));
      }
      protection =
          operation.is("reset") || operation.is("sensitive")
              ? protectionOf(target, operation.is("reset"))
              : null;
      restricted =
          !aadGraph
              && operation.is("guarded")
              && !(self && operation.is("self"))
              && !AdministrativeUnits.restricting(directory, target.id()).isEmpty();
      // An application may end anyone's sessions, but takes over no administrator by permission
      // alone.
      PermissionLimit limit = operation.permissionLimit();
      if (!principal.isUser()
          && (restricted
              || (limit != null && !limit.admits(target))
              || (protection != null
                  && !operation.is("self")
                  && !operation.is("permission-reaches-all")))) {
        grants = AcceptedPermissions.NONE;
      }
    }
    if ((operation.is("pim") || operation.is("permission-needed")) && !principal.isUser()) {
      actions = List.of();
    }
    RequiredAction right =
        new RequiredAction(
            actions, target == null ? Set.of() : subtypesOf(target), target != null, protection);
    boolean byDefault =
        principal.isUser()
            && !restricted
            && new DefaultRights(directory, principal.object(), aadGraph)
                .give(operation, right, target);
    return new AccessRequirement(operation.route(), grants, right, byDefault, restricted);
  }

  /**
   * The target is a group, or one of PIM's rows about a group. A role that is only for one sort of
   * group does not count, and a role-assignable group takes no further permission.
   */
  private AccessRequirement inPimForGroups(Operation operation, @Nullable DirectoryObject target) {
    DirectoryObject group =
        target == null || target.type() == EntityType.GROUP
            ? target
            : directory.find(requireNonNullElse(target.values().text("groupId"), "")).orElse(null);
    List<ResourceAction> actions =
        operation.actions().stream()
            .flatMap(
                action -> {
                  ResourceAction onAssignable = action.on("groupsAssignableToRoles");
                  if (action.isRead() || (group != null && !group.isRoleAssignableGroup())) {
                    return Stream.of(action);
                  }
                  return group == null ? Stream.of(action, onAssignable) : Stream.of(onAssignable);
                })
            .toList();
    RequiredAction right =
        new RequiredAction(principal.isUser() ? actions : List.of(), Set.of(), false, null);
    boolean owner =
        group != null && directory.linkedIds(Relation.OWNED, principal.id()).contains(group.id());
    return new AccessRequirement(
        operation.route(),
        operation.grants(false, principal.isUser()),
        right,
        principal.isUser() && (owner || operation.is("anyone")),
        false);
  }

  /**
   * Null for a user who is no administrator. Groups that hold roles are newer than Azure AD Graph.
   */
  private @Nullable UserProtection protectionOf(DirectoryObject user, boolean reset) {
    Set<String> roles = new HashSet<>();
    for (Assignment held : StoredAssignments.heldBy(directory, user.id())) {
      boolean restricted =
          held.isAtUnit() && AdministrativeUnits.isRestricted(directory.require(held.scopeId()));
      roles.add(restricted ? UserProtection.HIGHEST : held.roleId());
    }
    if (principal.api() == GraphApi.MS_GRAPH
        && Stream.of(Relation.MEMBER_OF, Relation.OWNED)
            .flatMap(relation -> directory.related(relation, user.id()))
            .anyMatch(DirectoryObject::isRoleAssignableGroup)) {
      roles.add(UserProtection.HIGHEST);
    }
    UserProtection protection = new UserProtection(roles, reset);
    return protection.isNone() ? null : protection;
  }

  private static Set<String> subtypesOf(DirectoryObject target) {
    return switch (target.type()) {
      case GROUP -> target.isUnifiedGroup() ? UNIFIED : SECURITY;
      case APPLICATION ->
          requireNonNullElse(target.values().text("signInAudience"), "AzureADMyOrg")
                  .equals("AzureADMyOrg")
              ? Set.of("myOrganization")
              : Set.of();
      default -> Set.of();
    };
  }
}
