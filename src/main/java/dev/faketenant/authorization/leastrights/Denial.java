package dev.faketenant.authorization.leastrights;

import dev.faketenant.authorization.policy.AccessPolicy;
import dev.faketenant.authorization.policy.AccessRequirement;
import dev.faketenant.authorization.policy.Decision;
import dev.faketenant.authorization.policy.Principal;
import dev.faketenant.authorization.tables.Operation;
import dev.faketenant.authorization.tables.Operations;
import dev.faketenant.authorization.tables.PermissionLimit;
import dev.faketenant.domain.applications.Permissions;
import dev.faketenant.domain.roles.Roles;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A 403, with the explanation that the real service keeps to itself.
 *
 * @param refused the decisions that found rights lacking, in the order in which they were made
 */
public record Denial(AccessPolicy policy, String callerName, List<Decision> refused) {
  private static final int MAX_LISTED = 8;

  public Refusal refusal() {
    AccessRequirement first = refused.get(0).requirement();
    Failure failure = failure(Operations.of(first.route()));
    boolean pimScope =
        Operations.of(first.route()).is("pim")
            && !first.grants().isMetBy(policy.principal().permissions());
    String accepted =
        first.grants().where(name -> !name.equals(Permissions.ACCESS_AS_USER)).ways().stream()
            .map(way -> way.get(0))
            .collect(Collectors.joining(","));
    return (pimScope ? Failure.SCOPE_NOT_GRANTED.refusal(accepted) : failure.refusal())
        .because(
            "For '"
                + first.route()
                + "', "
                + needs(first)
                + ". The least grant that would fix it is "
                + least()
                + ". "
                + holdings());
  }

  private Failure failure(Operation first) {
    if (withoutRole().anyMatch(AccessRequirement::restricted)) {
      return Failure.RESTRICTED;
    }
    PermissionLimit limit = first.permissionLimit();
    Principal principal = policy.principal();
    return limit != null
            && !principal.isUser()
            && first.application().isMetBy(principal.permissions())
        ? limit.failure()
        : first.refusal();
  }

  private String needs(AccessRequirement requirement) {
    String action =
        requirement.right().actions().isEmpty()
            ? ""
            : " (" + requirement.right().actions().get(0) + ")";
    String roles =
        "one of the roles "
            + names(LeastRightsSearch.sufficientRoles(requirement, templateIds()))
            + action
            + (requirement.restricted() ? ", at a restricted unit that the target is in" : "")
            + (requirement.right().protection() == null
                ? ""
                : ", since the target is protected as an administrator");
    if (!policy.principal().isUser()) {
      return "an application needs "
          + (requirement.grants().ways().isEmpty()
              ? roles + ". No application permission of this API is enough"
              : "one of the permissions "
                  + requirement.grants()
                  + (action.isEmpty() ? "" : ", or " + roles));
    }
    return refused.get(0).lacksRole()
        ? "a user needs " + roles
        : "the token needs one of the scopes " + requirement.grants();
  }

  private String least() {
    List<String> permissions =
        new ArrayList<>(
            LeastRightsSearch.permissions(
                refused.stream()
                    .filter(each -> !each.hasPermission())
                    .map(Decision::requirement)
                    .toList(),
                name -> true));
    permissions.removeAll(policy.principal().permissions());
    List<String> roles =
        LeastRightsSearch.roles(
            withoutRole()
                .filter(each -> policy.principal().isUser() || each.grants().ways().isEmpty())
                .toList(),
            templateIds());
    List<String> parts = new ArrayList<>();
    if (!permissions.isEmpty()) {
      parts.add(
          (policy.principal().isUser() ? "the scope " : "the permission ")
              + String.join(" and ", permissions));
    }
    if (!roles.isEmpty()) {
      parts.add("the role " + String.join(" and ", names(roles)));
    }
    return parts.isEmpty()
        ? "none that this tenant's catalogue has"
        : String.join(", with ", parts);
  }

  private String holdings() {
    List<String> roles =
        policy.roles().stream()
            .limit(20)
            .map(
                each ->
                    Roles.nameOf(policy.directory(), each.roleId())
                        + (each.isTenantWide()
                            ? ""
                            : " at " + policy.directory().require(each.scopeId()).displayName()))
            .toList();
    return "'"
        + callerName
        + "' has the permissions "
        + policy.principal().permissions().stream().sorted().limit(20).toList()
        + (policy.principal().permissions().size() > 20 ? " and more," : "")
        + " and the roles "
        + roles
        + ".";
  }

  private List<String> names(List<String> roleIds) {
    return roleIds.stream()
        .limit(MAX_LISTED)
        .map(id -> Roles.nameOf(policy.directory(), id))
        .toList();
  }

  private List<String> templateIds() {
    return policy.directory().catalogue().templates().stream().map(DirectoryObject::id).toList();
  }

  private Stream<AccessRequirement> withoutRole() {
    return refused.stream().filter(Decision::lacksRole).map(Decision::requirement);
  }
}
