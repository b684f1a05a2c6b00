package dev.faketenant.domain.conditionalaccess;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.dynamic.Candidate;
import dev.faketenant.domain.dynamic.MembershipRule;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries the conditions of any number of policies on one sign-in. */
final class ConditionMatcher {
  static final String TRUSTED = "AllTrusted";

  private static final DirectoryObject UNREGISTERED =
      new DirectoryObject(EntityType.DEVICE, "", Properties.NONE);
  private static final Map<SignInOrigin.Risk, String> RISK_CONDITIONS =
      new EnumMap<>(
          Map.of(
              SignInOrigin.Risk.SIGN_IN,
              "signInRiskLevels",
              SignInOrigin.Risk.USER,
              "userRiskLevels",
              SignInOrigin.Risk.SERVICE_PRINCIPAL,
              "servicePrincipalRiskLevels"));

  private interface Condition {
    Optional<Mismatch> tryOn(ConditionMatcher matcher, ConditionalAccessPolicy policy);
  }

  /** In the order in which a what-if answer gives its reasons. */
  private static final List<Condition> CONDITIONS =
      List.of(
          (matcher, policy) -> matcher.ofSubject(policy.conditions()),
          ConditionMatcher::ofTarget,
          (matcher, policy) -> matcher.ofPlatform(policy.conditions().nested("platforms")),
          (matcher, policy) ->
              matcher.ofDevice(policy.conditions().nested("devices").nested("deviceFilter")),
          (matcher, policy) -> matcher.ofClient(policy.conditions().texts("clientAppTypes")),
          (matcher, policy) -> matcher.ofLocation(policy.conditions().nested("locations")),
          (matcher, policy) -> matcher.ofRisks(policy.conditions()),
          (matcher, policy) -> matcher.ofFlow(policy.conditions().nested("authenticationFlows")));

  private final ConditionalAccess tenant;
  private final Circumstances circumstances;
  private final SignInOrigin origin;
  private final SubjectMatcher subject;
  private @Nullable Set<String> locations;

  ConditionMatcher(ConditionalAccess tenant, Circumstances circumstances) {
    this.tenant = tenant;
    this.circumstances = circumstances;
    origin = circumstances.origin();
    subject = new SubjectMatcher(tenant.directory(), circumstances);
  }

  /** Empty if the policy applies. */
  Optional<Mismatch> firstMismatch(ConditionalAccessPolicy policy) {
    if (policy.isDisabled()) {
      return Optional.of(Mismatch.of("policyNotEnabled"));
    }
    for (Condition condition : CONDITIONS) {
      Optional<Mismatch> mismatch = condition.tryOn(this, policy);
      if (mismatch.isPresent()) {
        return mismatch;
      }
    }
    return Optional.empty();
  }

  private Optional<Mismatch> ofSubject(Properties conditions) {
    return circumstances.isOfUser()
        ? unless(subject.coversUser(conditions.nested("users")), "users", false)
        : unless(
            subject.coversWorkload(conditions.nested("clientApplications")),
            "workloadIdentities",
            false);
  }

  private Optional<Mismatch> ofTarget(ConditionalAccessPolicy policy) {
    AccessTarget target = circumstances.target();
    Properties wanted = policy.conditions().nested("applications");
    if (target.policyIds().contains(policy.id())) {
      return Optional.empty();
    }
    if (!policy.contexts().isEmpty()) {
      return unless(
          !Collections.disjoint(policy.contexts(), target.contexts()),
          target.contexts().isEmpty() ? mainTarget() : "authenticationContext",
          false);
    }
    List<String> actions = wanted.texts("includeUserActions");
    if (!actions.isEmpty()) {
      return unless(
          target.userAction() != null && actions.contains(target.userAction()),
          mainTarget(),
          false);
    }
    List<String> included = wanted.texts("includeApplications");
    List<String> excluded = wanted.texts("excludeApplications");
    boolean met =
        target.resourceId() != null
            && included.contains(target.resourceId())
            && !excluded.contains(target.resourceId());
    for (String appId : target.applications()) {
      met |= names(included, appId) && !names(excluded, appId);
    }
    return unless(met, mainTarget(), false);
  }

  private String mainTarget() {
    AccessTarget target = circumstances.target();
    return target.userAction() != null
        ? "userActions"
        : target.applications().isEmpty() ? "authenticationContext" : "application";
  }

  private static boolean names(List<String> listed, String appId) {
    for (String entry : listed) {
      if (entry.equals(SubjectMatcher.ALL)
          || entry.equals(appId)
          || ApplicationSuites.includes(entry, appId)) {
        return true;
      }
    }
    return false;
  }

  private Optional<Mismatch> ofPlatform(Properties platforms) {
    List<String> included = platforms.texts("includePlatforms");
    if (included.isEmpty()) {
      return Optional.empty();
    }
    String platform = requireNonNullElse(circumstances.platform(), "");
    return unless(
        (included.contains("all") || included.contains(platform))
            && !platforms.texts("excludePlatforms").contains(platform),
        "devicePlatform",
        platform.isEmpty());
  }

  private Optional<Mismatch> ofDevice(Properties filter) {
    if (!filter.has("rule")) {
      return Optional.empty();
    }
    boolean matches =
        MembershipRule.parseDeviceFilter(filter.required("rule"))
            .admits(
                new Candidate(
                    tenant.directory(),
                    tenant.organization(),
                    tenant.now(),
                    requireNonNullElse(circumstances.device(), UNREGISTERED)));
    return unless(matches == "include".equals(filter.text("mode")), "devices", false);
  }

  private Optional<Mismatch> ofClient(List<String> types) {
    String type = origin.clientAppType();
    return unless(
        types.contains("all") || (type != null && (type.equals("all") || types.contains(type))),
        "clientApps",
        type == null);
  }

  private Optional<Mismatch> ofLocation(Properties wanted) {
    List<String> included = wanted.texts("includeLocations");
    if (included.isEmpty()) {
      return Optional.empty();
    }
    if (locations == null) {
      locations = NamedLocations.containing(tenant.directory(), origin);
    }
    return unless(
        !Collections.disjoint(locations, included)
            && Collections.disjoint(locations, wanted.texts("excludeLocations")),
        "location",
        origin.ipAddress() == null && origin.country() == null);
  }

  /** A risk of which nothing is said meets no condition. */
  private Optional<Mismatch> ofRisks(Properties conditions) {
    for (Map.Entry<SignInOrigin.Risk, String> condition : RISK_CONDITIONS.entrySet()) {
      List<String> levels = conditions.texts(condition.getValue());
      String level = origin.risks().get(condition.getKey());
      if (!levels.isEmpty() && (level == null || !levels.contains(level))) {
        return Optional.of(
            new Mismatch(
                condition.getKey() == SignInOrigin.Risk.USER ? "userRisk" : "signInRisk",
                level == null));
      }
    }
    String wanted = conditions.text("insiderRiskLevels");
    String level = origin.risks().get(SignInOrigin.Risk.INSIDER);
    return unless(
        wanted == null || ConditionalAccessPolicy.hasFlag(wanted, level),
        "insiderRisk",
        level == null);
  }

  private Optional<Mismatch> ofFlow(Properties flows) {
    String wanted = flows.text("transferMethods");
    return unless(
        wanted == null
            || wanted.equalsIgnoreCase("none")
            || ConditionalAccessPolicy.hasFlag(wanted, circumstances.transferMethod()),
        "authenticationFlow",
        false);
  }

  private static Optional<Mismatch> unless(boolean met, String condition, boolean unknown) {
    return met ? Optional.empty() : Optional.of(new Mismatch(condition, unknown));
  }
}
