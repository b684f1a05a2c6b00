package dev.faketenant.domain.pim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.change.Actor;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.conditionalaccess.AuthenticationContexts;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks one PIM request against its role's policy, and explains what would have passed. */
final class PolicyCheck {
  private final Map<String, String> failed = new LinkedHashMap<>();

  private PolicyCheck() {}

  /**
   * Refuses a request that breaks a rule.
   *
   * @param level the end of the ids of the rules that apply
   * @param eligible whether the principal may activate the role; true for any other request
   */
  static void require(
      Directory directory,
      ChangeContext context,
      ScheduleRequest request,
      RequestedPeriod term,
      String level,
      boolean eligible) {
    RolePolicy policy = RolePolicy.of(directory, request.subject());
    Actor actor = requireNonNull(context.actor());
    boolean activation = level.equals(RolePolicy.ACTIVATION);
    String claimed = activation ? policy.context() : null;
    boolean mfaInstead =
        claimed != null && AuthenticationContexts.fallsBackToMfa(directory, claimed);
    String needed = mfaInstead ? null : claimed;
    if (eligible && needed != null && !actor.assurance().contexts().contains(needed)) {
      throw Failure.CONTEXT_MISSING
          .refusal(
              URLEncoder.encode(
                      "{\"access_token\":{\"acrs\":{\"essential\":true, \"value\":\""
                          + needed
                          + "\"}}}",
                      UTF_8)
                  .replace("+", "%20"))
          .because("It would pass with a token whose acrs claim has '" + needed + "'.");
    }
    Duration longest = policy.maximumDuration(level);
    boolean justified =
        policy.requires(level, RolePolicy.JUSTIFICATION)
            || (activation
                && policy.approval().isTrue("isApprovalRequired")
                && !policy.approval().isFalse("isRequestorJustificationRequired"));

    PolicyCheck check = new PolicyCheck();
    check.rule(
        "EligibilityRule",
        eligible,
        request.subject().isOfRole()
            ? "an eligibility for the role at this scope when it starts"
            : "an eligibility for this access to the group when it starts");
    check.rule(
        "ExpirationRule",
        !(activation || policy.rule("Expiration" + level).isTrue("isExpirationRequired"))
            || !term.isLongerThan(longest),
        "an end at most "
            + policy.rule("Expiration" + level).text("maximumDuration")
            + " after the start");
    check.mfa(directory, actor, policy, level);
    check.rule(
        "MfaRule",
        !mfaInstead || actor.assurance().mfa(),
        "a token that passed MFA, since no Conditional Access policy is for the context '"
            + claimed
            + "'");
    check.rule(
        "JustificationRule", !justified || isGiven(request.justification()), "a justification");
    check.rule(
        "TicketingRule",
        !policy.requires(level, RolePolicy.TICKETING)
            || isGiven(request.values().nested("ticketInfo").text("ticketNumber")),
        "a ticketNumber");
    check.refuseIfBroken();
  }

  /** Refuses a request to extend or renew that lacks the MFA which an activation would need. */
  static void requireMfa(Directory directory, ChangeContext context, Assignment subject) {
    PolicyCheck check = new PolicyCheck();
    check.mfa(
        directory,
        requireNonNull(context.actor()),
        RolePolicy.of(directory, subject),
        RolePolicy.ACTIVATION);
    check.refuseIfBroken();
  }

  private void mfa(Directory directory, Actor actor, RolePolicy policy, String level) {
    boolean user = directory.find(EntityType.USER, actor.principalId()).isPresent();
    rule(
        "MfaRule",
        !user || !policy.requires(level, RolePolicy.MFA) || actor.assurance().mfa(),
        "a token that passed MFA");
  }

  private void refuseIfBroken() {
    if (!failed.isEmpty()) {
      throw Failure.POLICY_BROKEN
          .refusal(failed.keySet().stream().collect(Collectors.joining("\",\"", "[\"", "\"]")))
          .because("It would pass with " + String.join(", and ", failed.values()) + ".");
    }
  }

  private void rule(String name, boolean passes, String remedy) {
    if (!passes) {
      failed.put(name, remedy);
    }
  }

  private static boolean isGiven(@Nullable String text) {
    return text != null && !text.isBlank();
  }
}
