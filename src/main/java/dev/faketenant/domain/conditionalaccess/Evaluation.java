package dev.faketenant.domain.conditionalaccess;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What all of a tenant's policies say of one sign-in. */
public record Evaluation(
    Directory directory, Circumstances circumstances, List<PolicyResult> results) {
  private static final int MAX_NAMED = 10;

  /** The first of all that the enforced policies still demand. Empty if the sign-in may go on. */
  public Optional<Requirement> firstUnmet() {
    return unmet().min(Comparator.naturalOrder());
  }

  public Stream<Requirement> unmet() {
    return results.stream().filter(PolicyResult::stops).flatMap(result -> result.unmet().stream());
  }

  /** As the sign-in log has it. */
  public String status() {
    if (results.stream().anyMatch(PolicyResult::stops)) {
      return "failure";
    }
    return results.stream().anyMatch(result -> result.applies() && result.policy().isEnforced())
        ? "success"
        : "notApplied";
  }

  /** As the sign-in log has them under {@code appliedConditionalAccessPolicies}. */
  public List<Properties> logged() {
    List<Properties> items = new ArrayList<>(results.size());
    long bytes = 0;
    for (PolicyResult result : results) {
      ConditionalAccessPolicy.Logged item = result.logged();
      items.add(item.values());
      bytes += item.bytes();
    }
    return Properties.weighing(bytes, items);
  }

  /** Whether an enforced policy wants more than one factor, whether or not it has been given. */
  public boolean wantsMfa() {
    return results.stream()
        .anyMatch(
            result ->
                result.applies()
                    && result.policy().isEnforced()
                    && result.policy().asksForFactor());
  }

  /** Microsoft's refusal, whose explanation names each policy that stops the sign-in. */
  public Optional<Refusal> refusal() {
    return firstUnmet().map(first -> refusalAs(failureOf(first)));
  }

  /** The same explanation and claims, for another failure. */
  public Refusal refusalAs(Failure failure) {
    List<PolicyResult> stopping =
        results.stream()
            .filter(PolicyResult::stops)
            .sorted(Comparator.comparing(result -> result.unmet().get(0)))
            .limit(MAX_NAMED)
            .toList();
    Refusal refusal =
        failure
            .refusal()
            .because(
                stopping.stream().map(this::explain).distinct().collect(Collectors.joining(" ")));
    return SecurityDefaults.areOn(directory) ? refusal : refusal.challenging(claims(stopping));
  }

  /** It repeats the contexts that were asked for, since a client sends it in place of its own. */
  private String claims(List<PolicyResult> stopping) {
    String policies =
        claim("capolids", stopping.stream().map(result -> result.policy().id()).toList());
    List<String> contexts =
        circumstances.target().contexts().stream().filter(AuthenticationContexts::isId).toList();
    return "{\"access_token\":{"
        + policies
        + (contexts.isEmpty() ? "" : "," + claim("acrs", contexts))
        + "}}";
  }

  private static String claim(String name, List<String> ids) {
    return "\"%s\":{\"essential\":true,\"values\":[\"%s\"]}"
        .formatted(name, String.join("\",\"", ids));
  }

  private Failure failureOf(Requirement first) {
    if (first == Requirement.BLOCK && SecurityDefaults.areOn(directory)) {
      return Failure.BLOCKED_BY_SECURITY_DEFAULTS;
    }
    return first.failure() == Failure.MFA_REQUIRED
            && new MethodsPolicy(directory).usableBy(circumstances.subject()).isEmpty()
        ? Failure.MFA_NOT_REGISTERED
        : first.failure();
  }

  private String explain(PolicyResult result) {
    ConditionalAccessPolicy policy = result.policy();
    return "The policy '"
        + policy.name()
        + "' "
        + result.unmet().stream()
            .map(
                requirement ->
                    requirement != Requirement.STRENGTH
                        ? requirement.words()
                        : requirement.words()
                            + " '"
                            + Strengths.find(directory, requireNonNull(policy.strengthId()))
                                .orElseThrow()
                                .displayName()
                            + "'")
            .collect(Collectors.joining(", and "))
        + ".";
  }
}
