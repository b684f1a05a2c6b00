package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.methods.MethodMode;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The one evaluation of a tenant's policies. It is a pure function, which sign-ins and what-if
 * questions both call.
 */
public record ConditionalAccess(Directory directory, Organization organization, Instant now) {
  public static boolean isInUse(Directory directory) {
    return directory.table(EntityType.CONDITIONAL_ACCESS_POLICY).size() > 0
        || SecurityDefaults.areOn(directory);
  }

  public Evaluation evaluate(Circumstances circumstances, Proof proof) {
    ConditionMatcher conditions = new ConditionMatcher(this, circumstances);
    ControlChecks controls = new ControlChecks(this, circumstances, proof);
    List<PolicyResult> results = new ArrayList<>();
    Consumer<ConditionalAccessPolicy> judge =
        policy -> {
          Mismatch mismatch = conditions.firstMismatch(policy).orElse(null);
          if (mismatch == null || !SecurityDefaults.isPartOf(policy)) {
            results.add(
                new PolicyResult(
                    policy, mismatch, mismatch == null ? controls.unmet(policy) : List.of()));
          }
        };
    SecurityDefaults.policiesIn(directory).forEach(judge);
    ConditionalAccessPolicy.all(directory).forEach(judge);
    return new Evaluation(directory, circumstances, results);
  }

  /**
   * The factors that the user has, and of which each would meet something that a policy still
   * demands.
   */
  public List<MethodMode> helpfulFactors(Circumstances circumstances, Proof proof) {
    return new MethodsPolicy(directory)
        .usableBy(circumstances.subject()).stream()
            .filter(mode -> helps(circumstances, proof, mode))
            .toList();
  }

  public boolean helps(Circumstances circumstances, Proof proof, MethodMode mode) {
    return missingFactors(circumstances, proof.with(mode, now))
        < missingFactors(circumstances, proof);
  }

  private long missingFactors(Circumstances circumstances, Proof proof) {
    return evaluate(circumstances, proof).unmet().filter(Requirement::asksForFactor).count();
  }
}
