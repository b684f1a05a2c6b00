package dev.faketenant.api.odata;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Urls;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.text.Names;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The OData options of one request. An empty option counts as absent. */
public final class Query {
  private static final int MAX_LENGTH = 4096;
  private static final int MAX_DEPTH = 32;
  private static final Set<String> SHARED =
      Set.of("$filter", "$top", "$select", "$expand", "$orderby", "$skiptoken", "$format");
  private static final Set<String> MS_GRAPH_ONLY = Set.of("$count", "$search", "$deltatoken");

  private final Map<String, String> options = new HashMap<>();
  private final Call call;
  private final Dialect dialect;
  private @Nullable List<Filter> terms;

  public Query(Call call, Dialect dialect) {
    this.call = call;
    this.dialect = dialect;
    call.parameters().forEach(this::accept);
    String format = option("$format");
    if (format != null && !Names.fold(format).contains("json")) {
      throw Failure.NOT_IMPLEMENTED.refusal("the format '" + format + "'");
    }
  }

  /** The service's bare refusal, with the reason kept for the journal. */
  public static Refusal unsupported(String reason) {
    return Failure.QUERY_UNSUPPORTED.refusal("Unsupported Query.").because(reason);
  }

  static void requireWithinLength(String option, String expression) {
    if (expression.length() > MAX_LENGTH) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "The " + option + " is longer than the limit of " + MAX_LENGTH + " characters.");
    }
  }

  static void requireWithinDepth(String option, int depth) {
    if (depth > MAX_DEPTH) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "The " + option + " nests deeper than the limit of " + MAX_DEPTH + ".");
    }
  }

  public @Nullable String option(String name) {
    return options.get(name);
  }

  /** The parsed {@code $filter}, less the terms that have been taken out of it. */
  @Nullable Filter filter() {
    List<Filter> rest = terms();
    return rest.isEmpty()
        ? null
        : rest.size() == 1 ? rest.get(0) : new Filter.And(List.copyOf(rest));
  }

  /** The text that the filter says a property must equal. That term then no longer filters. */
  public Optional<String> takeEquality(String property) {
    Optional<Filter.Compare> term = equalityTerm(property);
    term.ifPresent(terms()::remove);
    return term.map(found -> (String) found.value());
  }

  /** The same, where the term still filters. */
  public Optional<String> equality(String property) {
    return equalityTerm(property).map(found -> (String) found.value());
  }

  private Optional<Filter.Compare> equalityTerm(String property) {
    for (Filter term : terms()) {
      if (term instanceof Filter.Compare compare
          && compare.path().equalsIgnoreCase(property)
          && compare.operator() == Filter.Operator.EQ
          && compare.value() instanceof String) {
        return Optional.of(compare);
      }
    }
    return Optional.empty();
  }

  /** The times that the filter's terms say a property must be at or after. */
  public Stream<Instant> lowerBounds(String property) {
    return terms().stream()
        .flatMap(
            term ->
                term instanceof Filter.Compare compare
                        && compare.path().equalsIgnoreCase(property)
                        && compare.operator().holds(1)
                        && compare.operator() != Filter.Operator.NE
                        && compare.value() instanceof Instant time
                    ? Stream.of(time)
                    : Stream.empty());
  }

  private List<Filter> terms() {
    if (terms == null) {
      String text = option("$filter");
      terms =
          text == null
              ? new ArrayList<>()
              : conjuncts(FilterParser.parse(text, dialect))
                  .collect(Collectors.toCollection(ArrayList::new));
    }
    return terms;
  }

  private static Stream<Filter> conjuncts(Filter filter) {
    return filter instanceof Filter.And and
        ? and.terms().stream().flatMap(Query::conjuncts)
        : Stream.of(filter);
  }

  /** Refuses every option but these. */
  public void allowOnly(String... allowed) {
    for (String name : options.keySet()) {
      if (!name.equals("$format") && !List.of(allowed).contains(name)) {
        throw unsupported("The option " + name + " is not supported here.");
      }
    }
  }

  /** Whether this is an advanced query. With {@code counting}, the path ended in /$count. */
  public boolean isAdvanced(boolean counting) {
    return (wantsCount() || counting || option("$search") != null)
        && !dialect.isAadGraph()
        && "eventual".equalsIgnoreCase(call.header("ConsistencyLevel"));
  }

  boolean wantsCount() {
    String count = requireNonNullElse(option("$count"), "false");
    if (!count.equalsIgnoreCase("true") && !count.equalsIgnoreCase("false")) {
      throw Failure.QUERY_MALFORMED.refusal("'" + count + "' is not a valid count option.");
    }
    return count.equalsIgnoreCase("true");
  }

  @Nullable Integer top() {
    return top(999);
  }

  @Nullable Integer top(int largest) {
    String top = option("$top");
    if (top == null) {
      return null;
    }
    if (!top.matches("-?[0-9]{1,9}")) {
      throw Failure.QUERY_MALFORMED.refusal(
          "Invalid value '"
              + top
              + "' for $top query option found. The $top query option requires a non-negative integer value.");
    }
    int size = Integer.parseInt(top);
    if (size < 1 || size > largest) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "Invalid page size specified: '"
              + top
              + "'. Must be between 1 and "
              + largest
              + " inclusive.");
    }
    return size;
  }

  /** The query of a next link: these of the request's options, and then the token. */
  public String continued(String token, String... repeated) {
    StringBuilder query = new StringBuilder();
    for (String name : repeated) {
      String value = option(name);
      if (value != null) {
        query.append(name).append('=').append(Urls.encode(value)).append('&');
      }
    }
    return query.append("$skiptoken=").append(token).toString();
  }

  private void accept(String given, String value) {
    // Microsoft Graph takes its options with or without the dollar sign.
    String name = given.startsWith("$") || dialect.isAadGraph() ? given : "$" + given;
    if (SHARED.contains(name) || (MS_GRAPH_ONLY.contains(name) && !dialect.isAadGraph())) {
      if (!value.isBlank()) {
        options.put(name, value.strip());
      }
    } else if (given.startsWith("$") || name.equals("$skip")) {
      throw Failure.QUERY_UNSUPPORTED.refusal("'" + given + "' is not supported by the service.");
    }
  }
}
