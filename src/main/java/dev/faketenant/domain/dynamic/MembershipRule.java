package dev.faketenant.domain.dynamic;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.DirectoryObject;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A rule that has been read.
 *
 * @param memberType users, or devices
 * @param sourceGroups the groups that a {@code memberOf} rule names
 * @param offsets how far from the present each of its {@code system.now} is
 */
public record MembershipRule(
    EntityType memberType,
    Expression expression,
    List<String> sourceGroups,
    List<Duration> offsets) {
  public static final String TEXT = "membershipRule";
  public static final String STATE = "membershipRuleProcessingState";
  public static final int MAX_LENGTH = 3072;

  /**
   * Each write tries every rule. One is kept while a directory has its text, and there is memory to
   * spare.
   */
  private static final Map<String, SoftReference<MembershipRule>> PARSED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The same for the device filters of Conditional Access. */
  private static final Map<String, SoftReference<MembershipRule>> PARSED_FILTERS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Refuses a text that is no rule. */
  public static MembershipRule parse(String text) {
    return parse(text, PARSED, Attribute::named);
  }

  /** The same for a device filter, which has the grammar of a rule and Microsoft Graph's names. */
  public static MembershipRule parseDeviceFilter(String text) {
    return parse(text, PARSED_FILTERS, Attribute::inDeviceFilter);
  }

  private static MembershipRule parse(
      String text,
      Map<String, SoftReference<MembershipRule>> parsed,
      Function<String, Optional<Attribute>> vocabulary) {
    SoftReference<MembershipRule> kept = parsed.get(text);
    MembershipRule rule = kept == null ? null : kept.get();
    if (rule == null) {
      rule = new RuleParser(text, vocabulary).parse();
      parsed.put(text, new SoftReference<>(rule));
    }
    return rule;
  }

  public static MembershipRule of(DirectoryObject container) {
    return parse(container.values().required(TEXT));
  }

  public boolean admits(Candidate candidate) {
    return candidate.object().type() == memberType && expression.holdsFor(candidate);
  }

  public boolean isMemberOf() {
    return !sourceGroups.isEmpty();
  }

  /**
   * When the clock alone may next change what the rule says of someone; the end of time if never.
   */
  Instant nextChange(Candidate candidate) {
    Instant hired = offsets.isEmpty() ? null : candidate.object().values().time("employeeHireDate");
    return hired == null
        ? Instant.MAX
        : offsets.stream()
            .map(hired::minus)
            .flatMap(reached -> Stream.of(reached, reached.plusMillis(1)))
            .filter(candidate.now()::isBefore)
            .min(Comparator.naturalOrder())
            .orElse(Instant.MAX);
  }
}
