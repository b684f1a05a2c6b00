package dev.faketenant.odata;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.DerivedValues;
import dev.faketenant.odata.Filter.Operator;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.schema.Dialect;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Property;
import dev.faketenant.schema.Property.Trait;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Unimplemented;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Names;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks a filter against what the service supports, and turns it into a test of objects. */
final class FilterCompiler {
  /** How much of the grammar a collection allows. */
  enum Level {
    /** {@code eq} alone, as on roles. */
    EQUALITY,
    STANDARD,
    /** Microsoft Graph with {@code ConsistencyLevel: eventual} and {@code $count=true}. */
    ADVANCED
  }

  /** A value that a path reaches, from an object or from the element that a lambda binds. */
  private record Field(
      String name,
      Property.Type type,
      List<Property> fields,
      boolean isList,
      Function<Object, @Nullable Object> reader) {}

  private static final Set<String> SUFFIX_INDEXED =
      Set.of("mail", "otherMails", "proxyAddresses", "userPrincipalName");

  private final QueryContext session;
  private final Dialect dialect;
  private final @Nullable Kind kind;
  private final Level level;

  FilterCompiler(QueryContext session, @Nullable Kind kind, Level level) {
    this.session = session;
    this.dialect = session.dialect();
    this.kind = kind;
    this.level = level;
  }

  Predicate<DirectoryObject> compile(Filter filter) {
    return compile(filter, this::property)::test;
  }

  /** Reads a text property, or each text of a list, for {@code $search}. */
  Function<DirectoryObject, List<?>> texts(String path) {
    Field field = property(path);
    if (field.type() != Property.Type.TEXT) {
      throw notFilterable(path);
    }
    return object -> elements(field.reader().apply(object));
  }

  private Predicate<Object> compile(Filter filter, Function<String, Field> scope) {
    if (filter instanceof Filter.And and) {
      List<Predicate<Object>> terms =
          and.terms().stream().map(term -> compile(term, scope)).toList();
      return item -> terms.stream().allMatch(term -> term.test(item));
    }
    if (filter instanceof Filter.Or or) {
      requireFewAlternatives(or);
      List<Predicate<Object>> terms =
          or.terms().stream().map(term -> compile(term, scope)).toList();
      return item -> terms.stream().anyMatch(term -> term.test(item));
    }
    if (filter instanceof Filter.Not not) {
      requireAdvanced(Query.unsupported("The operator 'not' needs an advanced query."));
      return compile(not.term(), scope).negate();
    }
    if (filter instanceof Filter.Any any) {
      return any(any, scope.apply(any.path()));
    }
    if (filter instanceof Filter.TextTest test) {
      return textTest(test, scope.apply(test.path()));
    }
    Filter.Compare compare = (Filter.Compare) filter;
    return compare.path().endsWith("/$count")
        ? emptiness(
            compare, scope.apply(compare.path().substring(0, compare.path().lastIndexOf('/'))))
        : compare(compare, scope.apply(compare.path()));
  }

  private void requireFewAlternatives(Filter.Or or) {
    int limit = dialect.isAadGraph() ? 10 : 15;
    long count = alternatives(or);
    if (count > limit && level != Level.ADVANCED) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "Too many child clauses specified in search filter expression containing 'OR' operators: "
              + count
              + ". Max allowed: "
              + limit
              + ".");
    }
  }

  private static long alternatives(Filter filter) {
    return filter instanceof Filter.Or or
        ? or.terms().stream().mapToLong(FilterCompiler::alternatives).sum()
        : 1;
  }

  private Predicate<Object> any(Filter.Any any, Field list) {
    if (!list.isList()) {
      throw notFilterable(list.name());
    }
    Predicate<Object> body = compile(any.body(), path -> element(list, any.variable(), path));
    return item -> elements(list.reader().apply(item)).stream().anyMatch(body);
  }

  private Predicate<Object> textTest(Filter.TextTest test, Field field) {
    if (level == Level.EQUALITY || test.function().equals("contains")) {
      throw Query.unsupported("The function '" + test.function() + "' is not supported here.");
    }
    boolean suffix = test.function().equals("endswith");
    if (suffix) {
      requireAdvanced(
          dialect.isAadGraph()
              ? Query.unsupported("The function 'endswith' is not supported.")
              : Failure.QUERY_UNSUPPORTED.refusal(
                  "Operator 'endsWith' is not supported because the required parameters might be missing. Try adding $count=true query parameter and ConsistencyLevel:eventual header."));
    }
    if (field.isList()
        || field.type() != Property.Type.TEXT
        || field.name().equals("id")
        || (suffix && !SUFFIX_INDEXED.contains(field.name()))) {
      throw notFilterable(field.name());
    }
    String wanted = Names.fold(test.text());
    return item ->
        field.reader().apply(item) instanceof String text
            && (suffix ? Names.fold(text).endsWith(wanted) : Names.fold(text).startsWith(wanted));
  }

  private Predicate<Object> emptiness(Filter.Compare compare, Field list) {
    requireAdvanced(notFilterable(list.name()));
    boolean equality = compare.operator() == Operator.EQ || compare.operator() == Operator.NE;
    if (!list.isList() || !equality || !Objects.equals(compare.value(), 0L)) {
      throw notFilterable(list.name());
    }
    return item -> compare.operator().holds(elements(list.reader().apply(item)).size());
  }

  private Predicate<Object> compare(Filter.Compare compare, Field field) {
    Operator operator = compare.operator();
    boolean standard =
        operator == Operator.EQ
            || (level != Level.EQUALITY && (operator == Operator.GE || operator == Operator.LE));
    if (!standard) {
      requireAdvanced(
          Failure.QUERY_UNSUPPORTED.refusal(
              "Unsupported property filter clause operator '" + operator.matchName + "'."));
    }
    Object wanted = compare.value();
    boolean equality = operator == Operator.EQ || operator == Operator.NE;
    if (field.isList() || (!equality && (wanted == null || field.type() == Property.Type.FLAG))) {
      throw notFilterable(field.name());
    }
    if (wanted == null) {
      requireAdvanced(notFilterable(field.name()));
      return item -> operator.holds(field.reader().apply(item) == null ? 0 : 1);
    }
    requireSameType(field, wanted);
    Object folded = wanted instanceof String text ? Names.fold(text) : wanted;
    return item -> {
      Object value = field.reader().apply(item);
      return value == null ? operator == Operator.NE : operator.holds(order(value, folded));
    };
  }

  private static int order(Object value, Object wanted) {
    if (value instanceof String text) {
      return Names.fold(text).compareTo((String) wanted);
    }
    return value instanceof Instant time
        ? time.compareTo((Instant) wanted)
        : value.equals(wanted) ? 0 : 1;
  }

  private void requireSameType(Field field, Object value) {
    boolean same =
        switch (field.type()) {
          case TEXT, BINARY, GUID -> value instanceof String;
          case FLAG -> value instanceof Boolean;
          case NUMBER -> value instanceof Long;
          case TIME -> value instanceof Instant;
          case COMPLEX -> false;
        };
    if (!same) {
      throw Failure.QUERY_MALFORMED.refusal(
          "Invalid filter clause: A binary operator with incompatible types was detected for property '"
              + field.name()
              + "'.");
    }
    if (field.type() == Property.Type.GUID && !Guids.isGuid(value.toString())) {
      throw notFilterable(field.name());
    }
  }

  private Field property(String path) {
    // In a list of mixed kinds only what all kinds have can be tested, and a group has it.
    Property row =
        Schema.find(requireNonNullElse(kind, Kind.GROUP), dialect, path.replace('/', '.'))
            .orElse(null);
    if (row == null && kind != null) {
      Refusal unknown = Unimplemented.propertyRefusal(kind, dialect, path);
      throw unknown.failure() == Failure.NOT_IMPLEMENTED ? unknown : notFilterable(path);
    }
    if (row == null
        || !isFilterable(row)
        || (kind == null && !Set.of("id", "displayName").contains(row.name()))) {
      throw notFilterable(path);
    }
    if (kind != null) {
      session.requireVisible(kind, row);
    }
    Property shape = row.shapeIn(dialect);
    return new Field(
        row.nameIn(dialect),
        shape.type(),
        shape.fields(),
        shape.has(Trait.LIST),
        object ->
            DerivedValues.shown(row, dialect, session.organization(), (DirectoryObject) object));
  }

  private Field element(Field list, String variable, String path) {
    if (path.equals(variable)) {
      return new Field(list.name(), list.type(), List.of(), false, element -> element);
    }
    Property row =
        Schema.find(
                list.fields(),
                dialect,
                path.startsWith(variable + "/") ? path.substring(variable.length() + 1) : "")
            .filter(this::isFilterable)
            .orElseThrow(() -> notFilterable(path));
    return new Field(
        list.name(), row.type(), List.of(), false, element -> row.valueIn((Values) element));
  }

  private boolean isFilterable(Property row) {
    return row.has(Trait.FILTER)
        || (row.has(Trait.FILTER_IN_MS_GRAPH) && !dialect.isAadGraph())
        || (row.has(Trait.FILTER_WHEN_ADVANCED) && level == Level.ADVANCED);
  }

  private static List<?> elements(@Nullable Object value) {
    return value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
  }

  private void requireAdvanced(Refusal otherwise) {
    if (level != Level.ADVANCED) {
      throw otherwise;
    }
  }

  private Refusal notFilterable(String property) {
    return Failure.QUERY_UNSUPPORTED.refusal(
        "Unsupported or invalid query filter clause specified for property '"
            + property
            + "' of resource '"
            + (kind == null ? "DirectoryObject" : kind.typeName())
            + "'.");
  }
}
