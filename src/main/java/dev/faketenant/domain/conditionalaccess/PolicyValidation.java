package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.dynamic.MembershipRule;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.text.Guids;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The rules that a whole policy must keep. */
record PolicyValidation(Directory directory, ConditionalAccessPolicy policy) {
  /** The conditions that a policy which demands a new password may have. */
  private static final Set<String> WITH_PASSWORD_CHANGE =
      Set.of("users", "applications", "userRiskLevels", "clientAppTypes");

  void check() {
    checkConditions(policy.conditions());
    checkGrant();
    checkFrequency(policy.session().nested("signInFrequency"));
    require(
        policy.row().values().has(ConditionalAccessPolicy.GRANT)
            || policy.row().values().has("sessionControls"),
        "A policy needs at least one grant control or session control.");
    require(
        !policy.isEnforced() || !SecurityDefaults.areOn(directory),
        "Security Defaults is enabled in the tenant. You must disable Security defaults before enabling a Conditional Access policy.");
  }

  /**
   * Refuses a new entry that is known not to be the app id of a service principal. An unknown one
   * may be Microsoft's.
   */
  void checkApplications(Properties oldConditions) {
    List<String> earlier = PolicyReferences.APPLICATIONS.entriesIn(oldConditions).toList();
    for (String id :
        PolicyReferences.APPLICATIONS
            .entriesIn(policy.conditions())
            .filter(entry -> !earlier.contains(entry))
            .toList()) {
      boolean wrong =
          directory.findBy(EntityType.SERVICE_PRINCIPAL, "appId", id).isEmpty()
              && (directory.find(id).isPresent()
                  || directory.findBy(EntityType.APPLICATION, "appId", id).isPresent());
      require(
          !wrong,
          "1034: Policy contains invalid applications: {\""
              + id
              + "\":\"ServicePrincipalNotFound\"}");
    }
  }

  private void checkConditions(Properties conditions) {
    Properties applications = conditions.nested("applications");
    long targets =
        Stream.of(
                applications.has("includeApplications") || applications.has("applicationFilter"),
                applications.has("includeUserActions"),
                !policy.contexts().isEmpty())
            .filter(given -> given)
            .count();
    require(
        targets == 1,
        "The applications condition needs exactly one of includeApplications, includeUserActions and includeAuthenticationContextClassReferences.");
    require(
        conditions.nested("clientApplications").has("includeServicePrincipals")
            || conditions.nested("clientApplications").has("servicePrincipalFilter")
            || conditions.nested("users").names().stream()
                .anyMatch(name -> name.startsWith("include")),
        "The conditions must include some users, or some clientApplications.");
    require(
        !conditions.has("locations") || conditions.nested("locations").has("includeLocations"),
        "The locations condition needs includeLocations.");
    require(
        !conditions.has("platforms") || conditions.nested("platforms").has("includePlatforms"),
        "The platforms condition needs includePlatforms.");
    for (String id : policy.locations()) {
      // The zero id stands for the addresses that the older MFA service trusts.
      require(
          !Guids.isGuid(id)
              || id.equals(Guids.ZERO)
              || directory.find(EntityType.NAMED_LOCATION, id).isPresent(),
          "1040: NamedLocation with id " + id + " does not exist in the directory.");
    }
    String rule = conditions.nested("devices").nested("deviceFilter").text("rule");
    if (rule != null) {
      checkDeviceFilter(rule);
    }
  }

  private static void checkDeviceFilter(String text) {
    MembershipRule rule;
    try {
      rule = MembershipRule.parseDeviceFilter(text);
    } catch (Refusal unreadable) {
      throw unreadable.failure() == Failure.NOT_IMPLEMENTED
          ? unreadable
          : Failure.CONDITIONAL_ACCESS_INVALID
              .refusal("The rule of the device filter is not valid.")
              .because(unreadable.describe());
    }
    require(
        rule.memberType() == EntityType.DEVICE && !rule.isMemberOf(),
        "The rule of a device filter tests only properties of the device.");
  }

  private void checkGrant() {
    List<String> controls = policy.controls();
    String strength = policy.strengthId();
    require(
        !policy.row().values().has(ConditionalAccessPolicy.GRANT) || policy.grant().has("operator"),
        "The grant controls need an operator, which is AND or OR.");
    require(
        strength == null || !controls.contains("mfa"),
        "A policy cannot require both mfa and an authentication strength.");
    require(
        strength == null || Strengths.find(directory, strength).isPresent(),
        "The authentication strength " + strength + " does not exist.");
    Properties conditions = policy.conditions();
    require(
        !conditions.nested("clientApplications").has("includeServicePrincipals")
            || policy.grants().equals(List.of(Requirement.BLOCK)),
        "A policy for workload identities can only block.");
    if (controls.contains("passwordChange")) {
      require(
          "AND".equals(policy.grant().text("operator"))
              && (controls.contains("mfa") || strength != null)
              && conditions.has("userRiskLevels")
              && WITH_PASSWORD_CHANGE.containsAll(conditions.names())
              && conditions
                  .nested("applications")
                  .equals(Properties.of("includeApplications", List.of(SubjectMatcher.ALL)))
              && conditions.texts("clientAppTypes").contains("all"),
          "1032: InvalidPasswordResetControl. The control passwordChange needs mfa with AND, user risk, all applications, and no other condition.");
    }
  }

  private static void checkFrequency(Properties frequency) {
    if ("everyTime".equals(frequency.text("frequencyInterval"))) {
      require(
          !frequency.has("value") && !frequency.has("type"),
          "A sign-in frequency of everyTime has no value and no type.");
    } else if (frequency.isTrue("isEnabled")) {
      long value = frequency.number("value");
      require(
          frequency.has("type")
              && value >= 1
              && value <= ("days".equals(frequency.text("type")) ? 365 : 23),
          "A sign-in frequency is 1 to 23 hours, or 1 to 365 days.");
    }
  }

  private static void require(boolean kept, String message) {
    if (!kept) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(message);
    }
  }
}
