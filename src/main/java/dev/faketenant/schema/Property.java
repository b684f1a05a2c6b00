package dev.faketenant.schema;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of the schema. Its stored name is Microsoft Graph's; a dotted name sits inside a nested
 * object there. Reading, writing, validating, filtering and seeding all work from these rows.
 */
public final class Property {
  /** The type of a value, or of each element of a list. */
  public enum Type {
    TEXT,
    GUID,
    BINARY,
    FLAG,
    NUMBER,
    TIME,
    COMPLEX
  }

  /** What else is true of a property. */
  public enum Trait {
    LIST,
    /** Needed to create the object, and never cleared. */
    REQUIRED,
    /** Set by the service. A seed may set it. */
    READ_ONLY,
    READ_ONLY_IN_MS_GRAPH,
    CREATE_ONLY,
    /** Worked out when it is read, and never stored. */
    COMPUTED,
    /** Readers see a value that is worked out, and not the stored one. */
    DERIVED,
    /** Reads as null, except in an export. */
    SECRET,
    FILTER,
    FILTER_IN_MS_GRAPH,
    FILTER_WHEN_ADVANCED,
    SORTABLE,
    INDEXED,
    UNIQUE,
    /** One of the few that Microsoft Graph gives for a user without {@code $select}. */
    BASIC,
    NOT_IN_AAD_GRAPH,
    NOT_IN_MS_GRAPH
  }

  /** Translates a value that Azure AD Graph shapes differently. */
  record Conversion(Property wire, UnaryOperator<Object> toWire, UnaryOperator<Object> fromWire) {}

  // A row is built by the package-private methods below, inside Schema, and never changes after.
  private final String name;
  private final Type type;
  private final List<Property> fields;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private String aadName;
  private Dialect since = Dialect.AAD_2013_04;
  private @Nullable Object defaultValue;
  private Predicate<String> validText = text -> true;

  private @Nullable Conversion conversion;

  private Property(String name, Type type, List<Property> fields) {
    this.name = name;
    this.aadName = name;
    this.type = type;
    this.fields = fields;
  }

  static Property of(String name, Type type) {
    return new Property(name, type, List.of());
  }

  static Property text(String name) {
    return of(name, Type.TEXT).upTo(1024);
  }

  static Property texts(String name) {
    return text(name).is(Trait.LIST);
  }

  static Property guid(String name) {
    return of(name, Type.GUID);
  }

  static Property flag(String name) {
    return of(name, Type.FLAG);
  }

  static Property time(String name) {
    return of(name, Type.TIME);
  }

  static Property complex(String name, Property... fields) {
    return new Property(name, Type.COMPLEX, List.of(fields));
  }

  static Property entries(String name, Property... fields) {
    return complex(name, fields).is(Trait.LIST);
  }

  Property is(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  Property aad(String nameThere) {
    aadName = nameThere;
    return this;
  }

  Property aad(Property wire, UnaryOperator<Object> toWire, UnaryOperator<Object> fromWire) {
    conversion = new Conversion(wire, toWire, fromWire);
    return aad(wire.name);
  }

  Property aadOnly() {
    return is(Trait.NOT_IN_MS_GRAPH);
  }

  Property msOnly() {
    return is(Trait.NOT_IN_AAD_GRAPH);
  }

  Property seedOnly() {
    return aadOnly().msOnly();
  }

  /** A property for which this server never has a value. */
  Property unset() {
    return is(Trait.COMPUTED);
  }

  Property since(Dialect version) {
    since = version;
    return this;
  }

  Property or(Object value) {
    defaultValue = value;
    return this;
  }

  Property upTo(int length) {
    validText = text -> text.length() <= length;
    return this;
  }

  Property matching(String regex) {
    validText = validText.and(Pattern.compile(regex).asMatchPredicate());
    return this;
  }

  Property derived() {
    return is(Trait.DERIVED);
  }

  Property computed() {
    return is(Trait.DERIVED, Trait.COMPUTED);
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public List<Property> fields() {
    return fields;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean existsIn(Dialect dialect) {
    return switch (dialect) {
      case SEED -> !has(Trait.COMPUTED);
      case MS_GRAPH -> !has(Trait.NOT_IN_MS_GRAPH);
      default -> !has(Trait.NOT_IN_AAD_GRAPH) && !dialect.isBefore(since);
    };
  }

  public String nameIn(Dialect dialect) {
    return dialect.isAadGraph() ? aadName : name;
  }

  /** The row that describes this property's value on the wire. */
  public Property shapeIn(Dialect dialect) {
    Conversion converted = conversionIn(dialect);
    return converted == null ? this : converted.wire();
  }

  /** A stored value, as this dialect shapes it. */
  public @Nullable Object toWire(Dialect dialect, @Nullable Object value) {
    Conversion converted = conversionIn(dialect);
    if (value == null || converted == null) {
      return value;
    }
    Object wire = converted.toWire().apply(value);
    return wire.equals(Values.CLEARED) ? null : wire;
  }

  /** The stored value, or the default. */
  public @Nullable Object valueIn(Values values) {
    Object value = values.get(name);
    return value == null ? defaultValue : value;
  }

  @Nullable Conversion conversionIn(Dialect dialect) {
    return dialect.isAadGraph() ? conversion : null;
  }

  boolean accepts(String text) {
    return validText.test(text);
  }
}
