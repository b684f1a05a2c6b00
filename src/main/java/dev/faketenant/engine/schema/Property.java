package dev.faketenant.engine.schema;

import static dev.faketenant.rehearsal.importer.records.AssignmentColumn.FLAG;

import java.util.List;
import java.util.Set;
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

  /** What Microsoft Graph can ask of a property in a filter. */
  public enum Operator {
    /** Also {@code in}, and in an advanced query {@code ne}. */
    EQ,
    RANGE,
    STARTS,
    ENDS,
    NULL,
    /** Whether a list is empty. */
    COUNT
  }

  /** What else is true of a property. */
  public enum Trait {
    LIST,
    /** Needed to create the object, and never cleared. */
    REQUIRED,

    /** Set by the service. A seed may set it. */
    READ_ONLY,
    CREATE_ONLY,
    GRAPH_CREATE_ONLY,
    UPDATE_ONLY,
    SET_ONCE,
    /** A patch changes the fields that it names, and keeps the others. */
    MERGE,
    /** Neither a request nor a seed sets it. */
    COMPUTED,
    /** Readers see a value that is worked out, and not the stored one. */
    DERIVED,
    /** It has no value here, and setting one is a 501. */
    UNSERVED,
    /** Another service, such as Exchange, holds it. Here it is only stored. */
    ELSEWHERE,
    /** Reads as null, except in an export. */
    SECRET,
    /** Microsoft Graph gives it only when it is selected. */
    SELECT,
    SELECT_V1,
    SELECT_BETA,
    /** One of the few that v1.0 gives for a user without {@code $select}. */
    BASIC,
    AAD_FILTER,
    /** Only an advanced query filters on it. */
    ADVANCED,
    /** Letter case counts in a filter of v1.0. */
    EXACT_V1,
    SORT,
    SORT_ADVANCED,
    /** A seed may give this field's value in place of the whole object that it is in. */
    SHORTHAND,
    /** Sign-ins change it, and they are kept beside the directory. */
    ACTIVITY,
    INDEXED,
    UNIQUE
  }

  private final String name;
  private final String graphName;
  private final String graphKey;
  private final String aadName;
  private final Type type;
  private final String typeName;
  private final List<Property> fields;
  private final Set<Trait> traits;
  private final Set<Operator> operators;
  private final Set<Dialect> dialects;
  private final ValueLimits limits;
  private final @Nullable Object defaultValue;
  private final @Nullable AzureAdShape aadShape;
  private final Property aadRow;

  /**
   * Makes a row.
   *
   * @param typeName as the model names it, after a {@code *} for a list
   */
  Property(PropertyRules rules, String typeName, List<Property> fields, Set<Dialect> dialects) {
    String element = typeName.replace("*", "");
    this.fields = fields;
    this.dialects = dialects;
    graphName = rules.name().intern();
    graphKey = graphName.split("\\.")[0];
    name = rules.text("stored", graphName).intern();
    aadName = rules.text("aad", graphName);
    type = typeOf(element);
    this.typeName = element;
    traits = rules.traits();
    if (typeName.startsWith("*")) {
      traits.add(Trait.LIST);
    }
    operators = rules.operators();
    limits = ValueLimits.of(rules, GraphModel.values(element));
    defaultValue =
        rules.has("default")
            ? parseDefault(rules.text("default", ""), type, traits.contains(Trait.LIST))
            : null;
    aadShape =
        rules.has("aad-shape")
            ? AzureAdShape.valueOf(PropertyRules.constant(rules.text("aad-shape", "")))
            : null;
    aadRow =
        aadShape == null
            ? this
            : new Property(PropertyRules.parse(aadName), aadShape.type, List.of(), dialects);
  }

  /** The name under which the value is stored. */
  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  /** The name that Microsoft Graph has for the type of a value. */
  public String typeName() {
    return typeName;
  }

  public List<Property> fields() {
    return fields;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean offers(Operator operator) {
    return operators.contains(operator);
  }

  public boolean isFilterableIn(Dialect dialect) {
    return dialect.isAadGraph() ? has(Trait.AAD_FILTER) : !operators.isEmpty();
  }

  public boolean existsIn(Dialect dialect) {
    return dialects.contains(dialect);
  }

  /** Whether a reply in this dialect has the property without being asked. */
  public boolean isDefaultIn(Dialect dialect) {
    return !dialect.isMsGraph()
        || !(has(Trait.SELECT)
            || has(Trait.ELSEWHERE)
            || has(dialect == Dialect.MS_V1 ? Trait.SELECT_V1 : Trait.SELECT_BETA));
  }

  public String nameIn(Dialect dialect) {
    return dialect.isAadGraph() ? aadName : graphName;
  }

  /** The top-level key under which the property is written. */
  public String keyIn(Dialect dialect) {
    return dialect.isAadGraph() ? aadName : graphKey;
  }

  /** The row that describes this property's value on the wire. */
  public Property shapeIn(Dialect dialect) {
    return dialect.isAadGraph() ? aadRow : this;
  }

  /** A stored value, as this dialect shapes it. */
  public @Nullable Object toWire(Dialect dialect, @Nullable Object value) {
    return value != null && aadShape != null && dialect.isAadGraph()
        ? aadShape.toWire(value)
        : value;
  }

  /** The stored value, or the default. */
  public @Nullable Object valueIn(Properties values) {
    Object value = values.get(name);
    return value == null ? defaultValue : value;
  }

  public Object fromWire(Dialect dialect, Object value) {
    return aadShape != null && dialect.isAadGraph() ? aadShape.fromWire(value) : value;
  }

  ValueLimits limits() {
    return limits;
  }

  private static Type typeOf(String element) {
    return switch (element) {
      case "String", "Stream", "Duration", "TimeOfDay", "Date" -> Type.TEXT;
      case "Guid" -> Type.GUID;
      case "Binary" -> Type.BINARY;
      case "Boolean" -> Type.FLAG;
      case "Int32", "Int64" -> Type.NUMBER;
      case "DateTimeOffset" -> Type.TIME;
      default -> GraphModel.values(element).isEmpty() ? Type.COMPLEX : Type.TEXT;
    };
  }

  private static Object parseDefault(String text, Type type, boolean isList) {
    return switch (type) {
      case FLAG -> Boolean.valueOf(text);
      case NUMBER -> Long.valueOf(text);
      case COMPLEX -> Properties.NONE;
      default -> isList ? List.of(text.split(",")) : text.replace("\\x20", " ");
    };
  }

  /** Whether it, or a field inside it, is a secret. */
  public boolean holdsSecret() {
    return has(Trait.SECRET) || fields().stream().anyMatch(Property::holdsSecret);
  }
}
