package dev.faketenant.importer;

import dev.faketenant.schema.Kind;
import dev.faketenant.text.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out what a saved object is: by its own word, by its reply's, or else by its keys. */
final class Kinds {
  /** What a reply's URL ends in, before any list of selected properties. */
  private static final Pattern SET =
      Pattern.compile(
          "[#/](?:[\\w.]+\\.)?(\\w+)(?:\\([^/]*\\))?(?:/\\$(?:entity|delta)|/@Element)?$");

  private static final Map<String, Kind> BY_NAME = new HashMap<>();

  static {
    for (Kind kind : Kind.values()) {
      Stream.of(kind.setName(), kind.typeName(), kind.graphTypeName())
          .forEach(name -> BY_NAME.put(Keys.plain(name), kind));
    }
    BY_NAME.putAll(
        Map.of(
            "role",
            Kind.ROLE,
            "company",
            Kind.ORGANIZATION,
            "tenantdetails",
            Kind.ORGANIZATION,
            "approleassignedto",
            Kind.APP_ROLE_ASSIGNMENT,
            "scopedrolemembers",
            Kind.SCOPED_MEMBERSHIP,
            "transitiveroleassignments",
            Kind.ROLE_ASSIGNMENT));
  }

  private Kinds() {}

  /** The type that an object gives for itself, without its namespace; or nothing. */
  static String declared(Saved saved) {
    String type =
        saved.text("@odata.type").isEmpty() ? saved.text("objectType") : saved.text("@odata.type");
    return type.substring(type.lastIndexOf('.') + 1);
  }

  static Optional<Kind> of(Saved saved) {
    // A row about an assignment has the type of its principal.
    if (saved.names("roleName", "roleDefinitionId") && !saved.names("action")) {
      boolean eligible =
          Names.fold(saved.origin() + declared(saved) + saved.text("assignmentState"))
                  .contains("eligib")
              || (!saved.names("assignmentType", "assignmentState")
                  && saved.names("scheduleInfo", "roleEligibilityScheduleId", "createdUsing"));
      return Optional.of(eligible ? Kind.ELIGIBILITY_SCHEDULE : Kind.ROLE_ASSIGNMENT);
    }
    String declared = Keys.plain(declared(saved));
    if (!declared.isEmpty() && !declared.equals("directoryobject")) {
      return Optional.ofNullable(BY_NAME.get(declared));
    }
    return Names.words(saved.origin()).stream()
        .filter(url -> url.contains("#"))
        .map(SET::matcher)
        .filter(Matcher::find)
        .map(set -> BY_NAME.get(Keys.plain(set.group(1))))
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> byKeys(saved));
  }

  private static Optional<Kind> byKeys(Saved saved) {
    Kind kind =
        saved.names("action")
            ? Kind.ASSIGNMENT_REQUEST
            : saved.names("userPrincipalName")
                ? Kind.USER
                : saved.names("roleMemberInfo")
                    ? Kind.SCOPED_MEMBERSHIP
                    : saved.names("consentType")
                        ? Kind.PERMISSION_GRANT
                        : saved.names("principalId") && saved.names("resourceId")
                            ? Kind.APP_ROLE_ASSIGNMENT
                            : saved.names("rolePermissions", "isBuiltIn")
                                ? Kind.ROLE_DEFINITION
                                : saved.names("roleTemplateId")
                                    ? Kind.ROLE
                                    : saved.names("appId")
                                        ? saved.names(
                                                "servicePrincipalType",
                                                "servicePrincipalNames",
                                                "appDisplayName",
                                                "appOwnerOrganizationId",
                                                "applicationType",
                                                "appRoleAssignmentRequired")
                                            ? Kind.SERVICE_PRINCIPAL
                                            : Kind.APPLICATION
                                        : saved.names(
                                                "securityEnabled",
                                                "groupTypes",
                                                "groupType",
                                                "mailEnabled",
                                                "isAssignableToRole")
                                            ? Kind.GROUP
                                            : saved.names("verifiedDomains")
                                                ? Kind.ORGANIZATION
                                                : saved.names("isVerified")
                                                    ? Kind.DOMAIN
                                                    : saved.names(
                                                            "isMemberManagementRestricted",
                                                            "membershipType",
                                                            "visibility")
                                                        ? Kind.ADMINISTRATIVE_UNIT
                                                        : null;
    return Optional.ofNullable(kind);
  }
}
