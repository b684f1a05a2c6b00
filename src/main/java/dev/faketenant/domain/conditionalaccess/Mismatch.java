package dev.faketenant.domain.conditionalaccess;

/**
 * The first condition of a policy that a sign-in does not meet.
 *
 * @param condition as {@code analysisReasons} names it
 * @param unknown whether nothing was said of what the condition asks about
 */
public record Mismatch(String condition, boolean unknown) {
  static Mismatch of(String condition) {
    return new Mismatch(condition, false);
  }

  public String analysisReason() {
    return unknown ? "notEnoughInformation" : condition;
  }
}
