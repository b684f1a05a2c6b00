package dev.faketenant.tenant;

import dev.faketenant.refusal.Failure;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tenant's fault rules. The oldest rule that matches a request applies. */
public final class Faults {
  private static final int MAX_RULES = 100;

  private volatile List<Fault> rules = List.of();

  Faults() {}

  public List<Fault> list() {
    return rules;
  }

  public synchronized void add(Fault rule) {
    if (rules.size() == MAX_RULES) {
      throw Failure.INVALID.refusal("A tenant can have at most " + MAX_RULES + " fault rules.");
    }
    rules = Stream.concat(rules.stream(), Stream.of(rule)).toList();
  }

  /** Removes one rule, and says whether it was there. */
  public synchronized boolean remove(String id) {
    int before = rules.size();
    rules = rules.stream().filter(rule -> !rule.id().equals(id)).toList();
    return rules.size() < before;
  }

  public synchronized void clear() {
    rules = List.of();
  }

  /** The rule for this request, if any, which is used up once. */
  public @Nullable Fault take(String method, String path) {
    return rules.isEmpty() ? null : takeMatch(method, path);
  }

  private synchronized @Nullable Fault takeMatch(String method, String path) {
    Fault match =
        rules.stream().filter(rule -> rule.matches(method, path)).findFirst().orElse(null);
    if (match != null && match.times() != null) {
      int left = match.times() - 1;
      rules =
          rules.stream()
              .filter(rule -> left > 0 || !rule.equals(match))
              .map(rule -> rule.equals(match) ? rule.withTimes(left) : rule)
              .toList();
    }
    return match;
  }
}
