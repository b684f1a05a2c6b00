package dev.faketenant.domain.conditionalaccess;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one policy says of one sign-in.
 *
 * @param mismatch absent if the policy applies
 */
public record PolicyResult(
    ConditionalAccessPolicy policy, @Nullable Mismatch mismatch, List<Requirement> unmet) {

  public boolean applies() {
    return mismatch == null;
  }

  public boolean stops() {
    return policy.isEnforced() && !unmet.isEmpty();
  }

  ConditionalAccessPolicy.Logged logged() {
    return policy.logged(outcome());
  }

  private String outcome() {
    if (policy.isDisabled()) {
      return "notEnabled";
    }
    if (policy.isEnforced()) {
      return !applies() ? "notApplied" : unmet.isEmpty() ? "success" : "failure";
    }
    if (!applies()) {
      return "reportOnlyNotApplied";
    }
    return unmet.isEmpty()
        ? "reportOnlySuccess"
        : unmet.stream().allMatch(Requirement::interrupts)
            ? "reportOnlyInterrupted"
            : "reportOnlyFailure";
  }
}
