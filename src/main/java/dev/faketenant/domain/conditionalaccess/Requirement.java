package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.engine.error.Failure;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a policy can demand of a sign-in, in the order in which Microsoft asks for it. */
public enum Requirement {
  BLOCK("block", "Block", Failure.SIGN_IN_BLOCKED, "blocks this sign-in"),
  MFA("mfa", "Mfa", Failure.MFA_REQUIRED, "needs multifactor authentication"),
  STRENGTH("", "Mfa", Failure.MFA_REQUIRED, "needs the authentication strength"),
  COMPLIANT_DEVICE(
      "compliantDevice",
      "RequireCompliantDevice",
      Failure.DEVICE_NOT_COMPLIANT,
      "needs a compliant device"),
  JOINED_DEVICE(
      "domainJoinedDevice",
      "RequireDomainJoinedDevice",
      Failure.DEVICE_NOT_JOINED,
      "needs a hybrid joined device"),
  APPROVED_APPLICATION(
      "approvedApplication",
      "RequireApprovedApp",
      Failure.APPLICATION_NOT_APPROVED,
      "needs an approved application"),
  PROTECTED_APPLICATION(
      "compliantApplication",
      "RequireCompliantApp",
      Failure.APPLICATION_NOT_PROTECTED,
      "needs an app protection policy"),
  PASSWORD_CHANGE(
      "passwordChange",
      "RequirePasswordChange",
      Failure.PASSWORD_CHANGE_REQUIRED,
      "needs a new password"),
  RISK_REMEDIATION(
      "riskRemediation",
      "RequireRiskRemediation",
      Failure.PASSWORD_CHANGE_REQUIRED,
      "needs a new password"),
  EXTERNAL(
      "",
      "ExternalChallenge",
      Failure.EXTERNAL_CHALLENGE,
      "needs its terms of use or custom factors"),
  FRESH_SIGN_IN("", "SignInFrequency", Failure.SIGN_IN_TOO_OLD, "needs a more recent sign-in"),
  FRESH_MFA(
      "", "SignInFrequency", Failure.MFA_TOO_OLD, "needs more recent multifactor authentication");

  private static final Map<String, Requirement> BUILT_IN =
      Stream.of(values())
          .filter(each -> !each.control.isEmpty())
          .collect(Collectors.toUnmodifiableMap(each -> each.control, each -> each));

  private final String control;
  private final String logName;
  private final Failure failure;
  private final String words;

  Requirement(String control, String logName, Failure failure, String words) {
    this.control = control;
    this.logName = logName;
    this.failure = failure;
    this.words = words;
  }

  /** That of one of a policy's {@code builtInControls}. */
  static Optional<Requirement> of(String control) {
    return Optional.ofNullable(BUILT_IN.get(control));
  }

  String control() {
    return control;
  }

  String logName() {
    return logName;
  }

  Failure failure() {
    return failure;
  }

  String words() {
    return words;
  }

  /** Whether one more factor can meet it. */
  public boolean asksForFactor() {
    return this == MFA || this == STRENGTH || this == FRESH_MFA;
  }

  /** Whether a user would be asked for it, and not simply refused. */
  boolean interrupts() {
    return asksForFactor() || compareTo(PASSWORD_CHANGE) >= 0;
  }
}
