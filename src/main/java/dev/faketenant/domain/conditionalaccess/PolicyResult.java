package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.engine.schema.Properties;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one policy says of one sign-in.
 *
 * @param mismatch absent if the policy applies
 */
public record PolicyResult(
    ConditionalAccessPolicy policy, @Nullable Mismatch mismatch, List<Requirement> unmet) {
  private static final Map<String, String> SESSION_CONTROLS =
      new TreeMap<>(
          Map.of(
              "applicationEnforcedRestrictions",
              "AppEnforcedRestrictions",
              "cloudAppSecurity",
              "CloudAppSecurity",
              "persistentBrowser",
              "PersistentBrowserSessionMode",
              "signInFrequency",
              "SignInFrequency"));

  public boolean applies() {
    return mismatch == null;
  }

  public boolean stops() {
    return policy.isEnforced() && !unmet.isEmpty();
  }

  /** As the sign-in log has it among {@code appliedConditionalAccessPolicies}. */
  public Properties logged() {
    List<String> grants = new ArrayList<>(1);
    ControlChecks.grantsOf(policy).forEach(requirement -> grants.add(requirement.logName()));
    List<String> sessions =
        !policy.row().values().has("sessionControls")
            ? List.of()
            : SESSION_CONTROLS.entrySet().stream()
                .filter(control -> policy.session().nested(control.getKey()).isTrue("isEnabled"))
                .map(Map.Entry::getValue)
                .toList();
    return Properties.of(
        "id",
        policy.id(),
        "displayName",
        policy.name(),
        "enforcedGrantControls",
        grants,
        "enforcedSessionControls",
        sessions,
        "result",
        outcome());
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
