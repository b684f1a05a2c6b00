package dev.faketenant.domain.conditionalaccess;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.methods.Combinations;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.engine.schema.Properties;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries the controls of any number of policies on one sign-in. */
record ControlChecks(ConditionalAccess tenant, Circumstances circumstances, Proof proof) {
  /** A policy that wants a sign-in "every time" takes one that is this recent. */
  private static final Duration EVERY_TIME = Duration.ofMinutes(5);

  /**
   * What a policy that applies still demands. Of alternatives, that is the one which is asked for
   * first.
   */
  List<Requirement> unmet(ConditionalAccessPolicy policy) {
    List<Requirement> grants = policy.grants();
    if (grants.contains(Requirement.BLOCK)) {
      return List.of(Requirement.BLOCK);
    }
    boolean anyOne = "OR".equals(policy.grant().text("operator"));
    List<Requirement> unmet = new ArrayList<>(grants);
    unmet.removeIf(requirement -> isMet(requirement, policy, anyOne));
    Collections.sort(unmet);
    if (anyOne && !unmet.isEmpty()) {
      unmet.subList(unmet.size() < grants.size() ? 0 : 1, unmet.size()).clear();
    }
    overdue(policy.session().nested("signInFrequency")).ifPresent(unmet::add);
    return unmet;
  }

  private boolean isMet(Requirement requirement, ConditionalAccessPolicy policy, boolean anyOne) {
    Properties device =
        circumstances.device() == null ? Properties.NONE : circumstances.device().values();
    List<String> satisfied = circumstances.origin().satisfiedControls();
    return switch (requirement) {
      case MFA -> proof.isMultifactor();
      case STRENGTH ->
          Strengths.find(tenant.directory(), requireNonNull(policy.strengthId()))
              .filter(
                  strength ->
                      Combinations.isAnyMetBy(
                          strength.values().texts(Strengths.COMBINATIONS), proof.modes()))
              .isPresent();
      case COMPLIANT_DEVICE -> device.isTrue("isCompliant");
      case JOINED_DEVICE -> "ServerAd".equals(device.text("trustType"));
      case APPROVED_APPLICATION, PROTECTED_APPLICATION -> satisfied.contains(requirement.control());
      case PASSWORD_CHANGE, RISK_REMEDIATION -> proof.changedPassword();
      case EXTERNAL -> {
        Stream<String> challenges =
            Stream.concat(
                policy.grant().texts("termsOfUse").stream(),
                policy.grant().texts("customAuthenticationFactors").stream());
        yield anyOne
            ? challenges.anyMatch(satisfied::contains)
            : challenges.allMatch(satisfied::contains);
      }
      case BLOCK, FRESH_SIGN_IN, FRESH_MFA -> false;
    };
  }

  private Optional<Requirement> overdue(Properties frequency) {
    if (!frequency.isTrue("isEnabled") || !circumstances.isOfUser()) {
      return Optional.empty();
    }
    Duration longest =
        "everyTime".equals(frequency.text("frequencyInterval"))
            ? EVERY_TIME
            : Duration.of(
                frequency.number("value"),
                "days".equals(frequency.text("type")) ? ChronoUnit.DAYS : ChronoUnit.HOURS);
    boolean secondFactor = "secondaryAuthentication".equals(frequency.text("authenticationType"));
    return (secondFactor ? proof.verifiedAt() : proof.time()).plus(longest).isAfter(tenant.now())
        ? Optional.empty()
        : Optional.of(secondFactor ? Requirement.FRESH_MFA : Requirement.FRESH_SIGN_IN);
  }
}
