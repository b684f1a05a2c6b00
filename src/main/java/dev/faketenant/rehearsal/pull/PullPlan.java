package dev.faketenant.rehearsal.pull;

import dev.faketenant.domain.licenses.UserLicenses;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.rehearsal.importer.notes.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a pull reads. The objects and their links follow from the sections of a seed, so a new type
 * joins by itself.
 */
final class PullPlan {
  private static final String LARGEST_PAGE = "$top=999";
  private static final String ROLES = "/roleManagement/directory/";

  /** Selecting this needs a permission of its own, and without that the whole list is refused. */
  private static final String LEAVE_DATE = "employeeLeaveDateTime";

  static final List<Reading> SETTINGS =
      List.of(
          new Reading("the organization", "/organization", ReadPermission.DIRECTORY, Topic.VALUES),
          new Reading("the domains", "/domains", ReadPermission.DIRECTORY, Topic.VALUES),
          new Reading("the licences", "/subscribedSkus", ReadPermission.DIRECTORY, Topic.VALUES),
          new Reading(
              "the default rights of users, so the copy has Microsoft's, which may be wider",
              "/policies/authorizationPolicy",
              ReadPermission.POLICIES,
              Topic.UNREAD));

  static final List<Reading> ASSIGNMENTS =
      List.of(
          new Reading(
              "consent",
              "/oauth2PermissionGrants?" + LARGEST_PAGE,
              ReadPermission.DIRECTORY,
              Topic.ASSIGNMENTS),
          new Reading(
              "the activated roles", "/directoryRoles", ReadPermission.ROLES, Topic.OBJECTS),
          new Reading(
              "role assignments",
              ROLES + "roleAssignments",
              ReadPermission.ROLES,
              Topic.ASSIGNMENTS),
          new Reading(
              "which role assignments end, so they are taken as permanent",
              ROLES + "roleAssignmentSchedules?$expand=activatedUsing",
              ReadPermission.ROLES,
              Topic.ASSIGNMENTS),
          new Reading(
              "eligible assignments",
              ROLES + "roleEligibilitySchedules",
              ReadPermission.ROLES,
              Topic.ASSIGNMENTS),
          new Reading(
              "PIM's policies, so the copy has the default ones, which ask for no approval",
              "/policies/roleManagementPolicyAssignments?$filter=scopeId eq '/' and scopeType eq 'DirectoryRole'&$expand=policy($expand=rules)",
              ReadPermission.ROLES,
              Topic.UNREAD));

  /**
   * What protects sign-ins, and what a list of users or groups gives only when it is asked by
   * itself.
   */
  static final List<Reading> PROTECTION =
      List.of(
          policy(
              "Conditional Access policies, so the copy has none",
              EntityType.CONDITIONAL_ACCESS_POLICY),
          policy("named locations", EntityType.NAMED_LOCATION),
          policy("authentication strengths", EntityType.AUTHENTICATION_STRENGTH),
          policy("whether security defaults are on", EntityType.SECURITY_DEFAULTS),
          policy("the authentication methods policy", EntityType.METHODS_POLICY),
          new Reading(
              "authentication contexts",
              "/" + EntityType.AUTHENTICATION_CONTEXT.path(),
              ReadPermission.CONTEXTS,
              Topic.POLICIES),
          new Reading(
              "the licences of groups",
              "/groups?$filter=assignedLicenses/any()&$select=id,assignedLicenses",
              ReadPermission.DIRECTORY,
              Topic.VALUES),
          new Reading(
              "users' authentication methods",
              "/" + EntityType.REGISTRATION.path() + "?" + LARGEST_PAGE,
              ReadPermission.SIGN_INS,
              Topic.VALUES),
          new Reading(
              "when users last signed in",
              "/users?$select=id,userPrincipalName,signInActivity&" + LARGEST_PAGE,
              ReadPermission.SIGN_INS,
              Topic.VALUES));

  static final Reading REVIEWS =
      new Reading(
          "access reviews", "/" + EntityType.REVIEW.path(), ReadPermission.REVIEWS, Topic.POLICIES);

  /** Only beta has this. */
  static final Reading ALERTS =
      new Reading(
          "the settings of PIM's alerts",
          "/"
              + EntityType.ALERT_CONFIGURATION.path()
              + "?$filter=scopeId eq '/' and scopeType eq 'DirectoryRole'",
          ReadPermission.ALERTS,
          Topic.POLICIES);

  /** What PIM has for each group, whose id takes the place of <code>{id}</code>. */
  static final List<Reading> OF_EACH_GROUP =
      List.of(
          new Reading(
              "which places in groups end, so they are taken as permanent",
              "/"
                  + EntityType.GROUP_ASSIGNMENT_SCHEDULE.path()
                  + "?$filter=groupId eq '{id}'&$expand=activatedUsing",
              ReadPermission.GROUP_ASSIGNMENTS,
              Topic.ASSIGNMENTS),
          new Reading(
              "who is eligible for groups",
              "/" + EntityType.GROUP_ELIGIBILITY_SCHEDULE.path() + "?$filter=groupId eq '{id}'",
              ReadPermission.GROUP_ELIGIBILITIES,
              Topic.ASSIGNMENTS),
          new Reading(
              "PIM's policies for groups",
              "/"
                  + EntityType.POLICY_ASSIGNMENT.path()
                  + "?$filter=scopeId eq '{id}' and scopeType eq 'Group'&$expand=policy($expand=rules)",
              ReadPermission.GROUP_POLICIES,
              Topic.UNREAD));

  private PullPlan() {}

  private static Reading policy(String what, EntityType type) {
    return new Reading(what, "/" + type.path(), ReadPermission.POLICIES, Topic.UNREAD);
  }

  /** Where the objects of a type are, in both versions. */
  private static String setPath(EntityType type) {
    return (type == EntityType.ADMINISTRATIVE_UNIT ? "/directory/" : "/") + type.path();
  }

  /** The list of a type's objects. A link to one object, such as the manager, comes with it. */
  static Reading objects(EntityType type) {
    if (!type.isDirectoryObject()) {
      return new Reading(
          plural(type),
          setPath(type),
          type == EntityType.ROLE_DEFINITION ? ReadPermission.ROLES : ReadPermission.DIRECTORY,
          Topic.UNREAD);
    }
    List<String> query = new ArrayList<>(List.of(LARGEST_PAGE));
    if (type == EntityType.USER) {
      query.add("$select=" + userProperties());
    }
    links(type)
        .filter(Relation::isSingle)
        .forEach(link -> query.add("$expand=" + link.wireName() + "($select=id)"));
    return new Reading(
        plural(type),
        setPath(type) + "?" + String.join("&", query),
        ReadPermission.DIRECTORY,
        Topic.UNREAD);
  }

  /** The lists that each object of a type has. */
  static List<Reading> lists(EntityType type) {
    String each = setPath(type) + "/{id}/";
    List<Reading> lists = new ArrayList<>();
    links(type)
        .filter(link -> !link.isSingle())
        .forEach(
            link ->
                lists.add(
                    new Reading(
                        "the " + link.noun() + "s of " + plural(type),
                        each + link.wireName() + "?$select=id&" + LARGEST_PAGE,
                        link == Relation.MEMBERS
                            ? ReadPermission.HIDDEN_MEMBERS
                            : ReadPermission.DIRECTORY,
                        Topic.LINKS)));
    if (type == EntityType.APPLICATION) {
      lists.add(
          new Reading(
              "the federated credentials of applications",
              each + "federatedIdentityCredentials",
              ReadPermission.APPLICATIONS,
              Topic.VALUES));
    }
    if (type == EntityType.SERVICE_PRINCIPAL) {
      lists.add(
          new Reading(
              "who holds the app roles of service principals",
              each + "appRoleAssignedTo?" + LARGEST_PAGE,
              ReadPermission.DIRECTORY,
              Topic.ASSIGNMENTS));
    }
    return lists;
  }

  private static Stream<Relation> links(EntityType type) {
    return type.relations().stream().filter(Relation::isForward);
  }

  private static String plural(EntityType type) {
    return type.noun() + "s";
  }

  /**
   * Unasked, v1.0 gives only eleven. These are all that the directory itself holds, and a seed can
   * have.
   */
  private static String userProperties() {
    return Stream.concat(
            Stream.of("id", UserLicenses.STATES),
            Schema.of(EntityType.USER, Dialect.SEED).stream()
                .filter(
                    row ->
                        row.existsIn(Dialect.MS_V1)
                            && row.isDefaultIn(Dialect.MS_BETA)
                            && !row.holdsSecret())
                .map(row -> row.keyIn(Dialect.MS_V1))
                .filter(name -> !name.equals(LEAVE_DATE)))
        .distinct()
        .collect(Collectors.joining(","));
  }
}
