package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.List;
import java.util.stream.Stream;

/**
 * The one switch that stands for a few fixed policies. It cannot be on beside an enabled policy.
 */
public final class SecurityDefaults {
  private static final String ID = "00000000-0000-0000-0000-000000000005";
  private static final String POLICY_ID = "SecurityDefaults";
  private static final String RESOURCE_MANAGER = "797f4846-ba00-4fd7-ba43-dac1f8f63013";
  private static final List<String> ALL = List.of(SubjectMatcher.ALL);
  private static final List<String> ADMINISTRATORS =
      Stream.of(
              "Global",
              "Application",
              "Authentication",
              "Authentication Policy",
              "Billing",
              "Cloud Application",
              "Conditional Access",
              "Exchange",
              "Helpdesk",
              "Identity Governance",
              "Password",
              "Privileged Authentication",
              "Privileged Role",
              "Security",
              "SharePoint",
              "User")
          .map(name -> roleId(name + " Administrator"))
          .toList();
  private static final List<ConditionalAccessPolicy> POLICIES =
      List.of(
          policy(Properties.of("includeRoles", ADMINISTRATORS), ALL, List.of("all"), "mfa"),
          policy(
              Properties.of("includeUsers", ALL), List.of(RESOURCE_MANAGER), List.of("all"), "mfa"),
          policy(
              Properties.of("includeUsers", ALL),
              ALL,
              List.of("exchangeActiveSync", "other"),
              "block"));

  private SecurityDefaults() {}

  public static DirectoryObject asObject(Directory directory) {
    return new DirectoryObject(
        EntityType.SECURITY_DEFAULTS, ID, Properties.of("isEnabled", areOn(directory)));
  }

  public static boolean areOn(Directory directory) {
    return directory.table(EntityType.SECURITY_DEFAULTS).size() > 0;
  }

  public static Directory set(Directory directory, boolean enabled) {
    if (enabled
        && ConditionalAccessPolicy.all(directory).stream()
            .anyMatch(ConditionalAccessPolicy::isEnforced)) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "Conditional access policies are enabled. Please disable and try again.");
    }
    DirectoryObject row =
        new DirectoryObject(EntityType.SECURITY_DEFAULTS, ID, Properties.of("isEnabled", true));
    return enabled == areOn(directory)
        ? directory
        : enabled ? directory.with(row) : directory.without(row);
  }

  static List<ConditionalAccessPolicy> policiesIn(Directory directory) {
    return areOn(directory) ? POLICIES : List.of();
  }

  public static boolean isPartOf(ConditionalAccessPolicy policy) {
    return policy.id().equals(POLICY_ID);
  }

  private static ConditionalAccessPolicy policy(
      Properties users, List<String> applications, List<String> clients, String control) {
    Properties conditions =
        Properties.of(
            "users",
            users.with("excludeRoles", List.of(roleId("Directory Synchronization Accounts"))),
            "applications",
            Properties.of("includeApplications", applications),
            "clientAppTypes",
            clients);
    return new ConditionalAccessPolicy(
        new DirectoryObject(
            EntityType.CONDITIONAL_ACCESS_POLICY,
            POLICY_ID,
            Properties.of(
                "displayName",
                "Security Defaults",
                "state",
                ConditionalAccessPolicy.ENABLED,
                "conditions",
                conditions,
                ConditionalAccessPolicy.GRANT,
                Properties.of("operator", "OR", "builtInControls", List.of(control)))));
  }

  private static String roleId(String name) {
    return Catalogue.CURRENT.templateNamed(name).orElseThrow().id();
  }
}
