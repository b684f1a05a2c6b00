package dev.faketenant.api.odata;

import dev.faketenant.api.odata.Filter.Operator;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A recursive-descent parser for {@code $filter}, in OData 3 or 4. */
final class FilterParser {

  private static final Pattern TOKEN = Pattern.compile("[\\w$./]+");
  private static final Pattern BARE_LITERAL = Pattern.compile("[\\w:.+-]+");
  private static final Set<String> TEXT_FUNCTIONS = Set.of("startswith", "endswith", "contains");

  private final String text;
  private final boolean version4;
  private int position;
  private int depth;

  private FilterParser(String text, boolean version4) {
    this.text = text;
    this.version4 = version4;
  }

  static Filter parse(String text, Dialect dialect) {
    Query.requireWithinLength("$filter", text);
    FilterParser parser = new FilterParser(text, !dialect.isAadGraph());
    Filter filter = parser.or();
    parser.skipSpaces();
    if (parser.position < text.length()) {
      throw parser.syntaxError();
    }
    return filter;
  }

  private Filter or() {
    List<Filter> terms = new ArrayList<>();
    do {
      terms.add(and());
    } while (takeWord("or"));
    return terms.size() == 1 ? terms.get(0) : new Filter.Or(terms);
  }

  private Filter and() {
    List<Filter> terms = new ArrayList<>();
    do {
      terms.add(term());
    } while (takeWord("and"));
    return terms.size() == 1 ? terms.get(0) : new Filter.And(terms);
  }

  private Filter term() {
    if (takeWord("not")) {
      return new Filter.Not(nested(this::term));
    }
    if (take('(')) {
      return closed(nested(this::or));
    }
    String path = next(TOKEN);
    if (path.equalsIgnoreCase("tolower") && take('(')) {
      String inner = next(TOKEN);
      expect(')');
      return comparison(FilterPaths.LOWERED + inner);
    }
    if (take('(')) {
      return Names.fold(path).endsWith("/any")
          ? any(path.substring(0, path.length() - "/any".length()))
          : function(Names.fold(path));
    }
    return version4 && takeWord("in") ? in(path) : comparison(path);
  }

  /** With no predicate, it asks whether the list has any item. */
  private Filter any(String path) {
    if (take(')')) {
      return new Filter.Any(path, "", new Filter.And(List.of()));
    }
    String variable = next(TOKEN);
    expect(':');
    return closed(new Filter.Any(path, variable, nested(this::or)));
  }

  private Filter function(String name) {
    if (!TEXT_FUNCTIONS.contains(name)) {
      throw Query.unsupported("The function '" + name + "' is not supported.");
    }
    String path = next(TOKEN);
    expect(',');
    Filter test = closed(new Filter.TextTest(name, path, quoted()));
    if (!takeWord("eq")) {
      return test;
    }
    if (literal() instanceof Boolean wanted) {
      return wanted ? test : new Filter.Not(test);
    }
    throw syntaxError();
  }

  private Filter in(String path) {
    expect('(');
    List<Filter> terms = new ArrayList<>();
    do {
      terms.add(new Filter.Compare(path, Operator.EQ, literal()));
    } while (take(','));
    return closed(new Filter.Or(terms));
  }

  private Filter comparison(String path) {
    for (Operator operator : Operator.values()) {
      if (takeWord(operator.name())) {
        return new Filter.Compare(path, operator, literal());
      }
    }
    throw syntaxError();
  }

  private @Nullable Object literal() {
    if (isAt('\'')) {
      return quoted();
    }
    String word = Names.fold(next(BARE_LITERAL));
    if (!version4 && text.startsWith("'", position)) {
      return typed(word, quoted());
    }
    if (word.equals("null")) {
      return null;
    }
    if (word.equals("true") || word.equals("false")) {
      return Boolean.valueOf(word);
    }
    if (word.matches("-?[0-9]{1,18}")) {
      return Long.valueOf(word);
    }
    if (!version4) {
      throw syntaxError();
    }
    return typed(Guids.isGuid(word) ? "guid" : "datetime", word.toUpperCase(Locale.ROOT));
  }

  private Object typed(String type, String value) {
    if (type.equals("guid") && Guids.isGuid(value)) {
      return value;
    }
    return Times.parse(type.equals("datetime") || type.equals("datetimeoffset") ? value : "")
        .orElseThrow(this::syntaxError);
  }

  private String quoted() {
    expect('\'');
    StringBuilder value = new StringBuilder();
    while (true) {
      int quote = text.indexOf('\'', position);
      if (quote < 0) {
        position = text.length();
        throw syntaxError();
      }
      value.append(text, position, quote);
      position = quote + 1;
      if (!text.startsWith("'", position)) {
        return value.toString();
      }
      value.append('\'');
      position++;
    }
  }

  private Filter nested(Supplier<Filter> inner) {
    Query.requireWithinDepth("$filter", ++depth);
    Filter filter = inner.get();
    depth--;
    return filter;
  }

  private Filter closed(Filter filter) {
    expect(')');
    return filter;
  }

  private String next(Pattern pattern) {
    skipSpaces();
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      throw syntaxError();
    }
    position = matcher.end();
    return matcher.group();
  }

  private boolean takeWord(String word) {
    skipSpaces();
    int end = position + word.length();
    if (!text.regionMatches(true, position, word, 0, word.length())
        || (end < text.length() && " \t('".indexOf(text.charAt(end)) < 0)) {
      return false;
    }
    position = end;
    return true;
  }

  private boolean isAt(char expected) {
    skipSpaces();
    return position < text.length() && text.charAt(position) == expected;
  }

  private boolean take(char expected) {
    boolean found = isAt(expected);
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char expected) {
    if (!take(expected)) {
      throw syntaxError();
    }
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private Refusal syntaxError() {
    return Failure.QUERY_MALFORMED.refusal(
        "Invalid filter clause: Syntax error at position " + position + " in '" + text + "'.");
  }
}
