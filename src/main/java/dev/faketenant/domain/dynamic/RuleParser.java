package dev.faketenant.domain.dynamic;

import static java.util.Objects.requireNonNull;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one membership rule. Comparisons bind tightest, then {@code -not}, {@code -and}, {@code
 * -or}, and the quantifiers.
 */
final class RuleParser {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_SOURCE_GROUPS = 50;
  private static final String PLAN = "assignedplan.";

  private final Tokens tokens;
  private final Comparisons comparisons;
  private final Function<String, Optional<Attribute>> vocabulary;
  private @Nullable EntityType memberType;

  /** The list whose items the parser is among. */
  private @Nullable Attribute quantified;

  private List<String> sourceGroups = List.of();
  private @Nullable Expression memberOf;
  private int depth;

  /** The vocabulary finds a property by the name that a rule has for it. */
  RuleParser(String rule, Function<String, Optional<Attribute>> vocabulary) {
    this.vocabulary = vocabulary;
    tokens = new Tokens(rule);
    comparisons = new Comparisons(tokens);
  }

  MembershipRule parse() {
    Token first = tokens.peek(0);
    boolean reports = first.keyword().equals("direct");
    Expression whole = reports ? directReports() : or();
    if (tokens.peek(0).kind() != Token.Kind.END) {
      throw tokens
          .peek(0)
          .unexpected(reports ? "the end, since this rule stands alone" : "-and, -or, or the end");
    }
    if (memberOf != null && !memberOf.equals(whole)) {
      throw first.unexpected("memberOf to stand alone");
    }
    return new MembershipRule(
        requireNonNull(memberType), whole, sourceGroups, comparisons.offsets());
  }

  private Expression directReports() {
    Token first = tokens.take();
    tokens.expect("reports");
    tokens.expect("for");
    Token manager = tokens.take();
    if (!Guids.isGuid(manager.text())) {
      throw manager.unexpected("the manager's id");
    }
    memberType = EntityType.USER;
    String id = Names.fold(manager.text());
    return new Expression(
        tokens.since(first),
        null,
        List.of(),
        user -> user.directory().linkedIds(Relation.MANAGER, user.object().id()).contains(id));
  }

  private Expression or() {
    return joined(
        "or",
        this::and,
        (parts, candidate) -> parts.stream().anyMatch(part -> part.holdsFor(candidate)));
  }

  private Expression and() {
    return joined(
        "and",
        this::unary,
        (parts, candidate) -> parts.stream().allMatch(part -> part.holdsFor(candidate)));
  }

  private Expression joined(
      String keyword, Supplier<Expression> part, BiPredicate<List<Expression>, Candidate> test) {
    Token first = tokens.peek(0);
    List<Expression> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (tokens.takeIf(keyword));
    return parts.size() == 1
        ? parts.get(0)
        : new Expression(
            tokens.since(first), null, parts, candidate -> test.test(parts, candidate));
  }

  private Expression unary() {
    Token first = tokens.peek(0);
    if (++depth > MAX_DEPTH) {
      throw first.unexpected("at most " + MAX_DEPTH + " levels");
    }
    Expression expression;
    if (tokens.takeIf("not")) {
      Expression negated = unary();
      expression =
          new Expression(tokens.since(first), null, List.of(negated), negated.test().negate());
    } else if (tokens.takeIfSign("(")) {
      expression = or();
      tokens.expectSign(")");
    } else {
      expression = ofProperty();
    }
    depth--;
    return expression;
  }

  private Expression ofProperty() {
    Token name = tokens.take();
    if (name.keyword().matches("(user|device)\\.memberof")) {
      return memberOf(name);
    }
    Attribute attribute = attribute(name);
    Predicate<Candidate> test =
        tokens.peek(0).keyword().matches("any|all")
            ? quantifier(attribute)
            : comparisons.read(attribute);
    return new Expression(tokens.since(name), attribute, List.of(), test);
  }

  private Attribute attribute(Token name) {
    if (name.kind() != Token.Kind.WORD) {
      throw name.unexpected("a property such as user.department");
    }
    if (!isItem(name)) {
      takeMemberType(name);
    } else if (quantified == null
        || (quantified.kind() == Attribute.Kind.PLANS) == name.text().equals("_")) {
      throw name.unexpected("this only inside -any or -all, over a list of such items");
    }
    String own = name.text().substring(name.text().indexOf('.') + 1);
    if (own.matches("(?i)extension_\\p{XDigit}{32}_\\w+")) {
      throw Failure.NOT_IMPLEMENTED.refusal("extension properties in membership rules");
    }
    return vocabulary
        .apply(name.text())
        .orElseThrow(
            () ->
                name.mistake(
                    "Unsupported property '" + own + "'",
                    "Rules have no such property. Some have other names than in Microsoft Graph."));
  }

  private void takeMemberType(Token name) {
    String folded = Names.fold(name.text());
    EntityType type =
        folded.startsWith("user.")
            ? EntityType.USER
            : folded.startsWith("device.") ? EntityType.DEVICE : null;
    if (type == null || (memberType != null && memberType != type)) {
      throw Failure.RULE_OBJECT_TYPE_INVALID
          .refusal()
          .because(
              name.place()
                  + "Expected it to start with "
                  + (memberType == null
                      ? "user. or device."
                      : memberType.graphTypeName() + ". as the others do."));
    }
    memberType = type;
  }

  private Predicate<Candidate> quantifier(Attribute list) {
    Token operator = tokens.take();
    if (list.kind() != Attribute.Kind.TEXTS && list.kind() != Attribute.Kind.PLANS) {
      throw operator.mistake(
          "Invalid operands found for operator " + operator.text(),
          list.name() + " is not a list.");
    }
    if (quantified != null) {
      throw operator.unexpected("parentheses around the earlier -any or -all");
    }
    quantified = list;
    Expression body = endsWithItsParentheses() ? unary() : or();
    quantified = null;
    return operator.keyword().equals("all")
        ? candidate -> list.itemsOf(candidate).stream().map(candidate::at).allMatch(body.test())
        : candidate -> list.itemsOf(candidate).stream().map(candidate::at).anyMatch(body.test());
  }

  /** Whether a quantifier's body is in parentheses, and what comes next is not about its items. */
  private boolean endsWithItsParentheses() {
    if (!tokens.peek(0).isSign("(")) {
      return false;
    }
    int ahead = 1;
    for (int open = 1; open > 0 && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
      open += tokens.peek(ahead).isSign("(") ? 1 : tokens.peek(ahead).isSign(")") ? -1 : 0;
    }
    while (tokens.peek(ahead).isSign("(") || tokens.peek(ahead).keyword().matches("and|or|not")) {
      ahead++;
    }
    return !isItem(tokens.peek(ahead));
  }

  private static boolean isItem(Token name) {
    return name.keyword().equals("_") || name.keyword().startsWith(PLAN);
  }

  private Expression memberOf(Token name) {
    takeMemberType(name);
    tokens.expect("any");
    boolean enclosed = tokens.takeIfSign("(");
    tokens.expect("group.objectid");
    tokens.expect("in");
    Token list = tokens.peek(0);
    List<String> groups = comparisons.list();
    if (groups.size() > MAX_SOURCE_GROUPS || !groups.stream().allMatch(Guids::isGuid)) {
      throw list.unexpected("the ids of at most " + MAX_SOURCE_GROUPS + " groups");
    }
    if (enclosed) {
      tokens.expectSign(")");
    }
    sourceGroups = groups;
    memberOf =
        new Expression(
            tokens.since(name),
            null,
            List.of(),
            candidate ->
                groups.stream()
                    .anyMatch(
                        id ->
                            candidate.directory().find(EntityType.GROUP, id).isPresent()
                                && candidate
                                    .directory()
                                    .linkedIds(Relation.MEMBERS, id)
                                    .contains(candidate.object().id())));
    return memberOf;
  }
}
