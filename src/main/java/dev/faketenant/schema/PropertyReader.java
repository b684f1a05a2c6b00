package dev.faketenant.schema;

import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.schema.Property.Trait;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Names;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks what a caller sent against the schema, and turns it into stored values. */
public final class PropertyReader {
  private static final int MAX_LIST_SIZE = 1200;
  private static final Pattern ZONED = Pattern.compile("[^T]*T.{0,30}([Zz]|[+-]\\d\\d:\\d\\d)");

  private final Kind kind;
  private final Dialect dialect;
  private final boolean creating;

  private PropertyReader(Kind kind, Dialect dialect, boolean creating) {
    this.kind = kind;
    this.dialect = dialect;
    this.creating = creating;
  }

  /** The values of a new object. A seed may leave out required ones, which then get defaults. */
  public static Values forCreate(Kind kind, Dialect dialect, Map<?, ?> body) {
    return Values.NONE.patched(
        new PropertyReader(kind, dialect, true)
            .read(Schema.of(kind, dialect), body, dialect != Dialect.SEED));
  }

  /** A patch, in which null has become {@link Values#CLEARED}. */
  public static Values forUpdate(Kind kind, Dialect dialect, Map<?, ?> body) {
    return new PropertyReader(kind, dialect, false).read(Schema.of(kind, dialect), body, false);
  }

  /** One entry of a list of complex values, as an action's parameter. */
  public static Values forEntry(Kind kind, Dialect dialect, String property, Object entry) {
    Property row = Schema.find(kind, dialect, property).orElseThrow();
    return (Values) new PropertyReader(kind, dialect, true).element(row, entry);
  }

  /** An instant in ISO 8601, from the years that the directory can hold. */
  public static Optional<Instant> parseTime(String text) {
    try {
      boolean zoned = ZONED.matcher(text).matches();
      String full = text.contains("T") ? text : text + "T00:00";
      OffsetDateTime time =
          OffsetDateTime.parse(zoned ? full : full + "Z").withOffsetSameInstant(ZoneOffset.UTC);
      return time.getYear() < 1 || time.getYear() > 9999
          ? Optional.empty()
          : Optional.of(time.toInstant());
    } catch (DateTimeException malformed) {
      return Optional.empty();
    }
  }

  private Values read(List<Property> rows, Map<?, ?> body, boolean whole) {
    Map<String, Object> values = new HashMap<>();
    readInto(values, rows, "", body);
    for (Property row : rows) {
      if (row.has(Trait.REQUIRED) && isEmpty(values.get(row.name()))) {
        if (whole) {
          throw Failure.PROPERTY_REQUIRED.refusal(row.nameIn(dialect), kind.typeName());
        }
        if (values.containsKey(row.name())) {
          throw invalid(row.nameIn(dialect));
        }
      }
    }
    return Values.from(values);
  }

  private void readInto(
      Map<String, Object> values, List<Property> rows, String prefix, Map<?, ?> body) {
    for (Map.Entry<?, ?> entry : body.entrySet()) {
      String name = prefix + entry.getKey();
      Object value = entry.getValue();
      if (isAnnotation(entry.getKey().toString())) {
        continue;
      }
      Property row = row(rows, name);
      if (row != null) {
        Object stored = value == null ? Values.CLEARED : convert(row, value);
        if (isWritable(row)) {
          values.put(row.name(), stored);
        } else if (!(creating && isEmpty(stored)) && !repeatsDefault(row, stored)) {
          throw Failure.PROPERTY_READ_ONLY.refusal(name);
        }
      } else if (rows.stream().noneMatch(each -> each.nameIn(dialect).startsWith(name + "."))) {
        throw Unimplemented.propertyRefusal(kind, dialect, name);
      } else if (value instanceof Map<?, ?> nested) {
        readInto(values, rows, name + ".", nested);
      } else if (value != null) {
        throw invalid(name);
      }
    }
  }

  private @Nullable Property row(List<Property> rows, String name) {
    for (Property row : rows) {
      if (row.nameIn(dialect).equals(name) && row.existsIn(dialect)) {
        return row;
      }
    }
    return null;
  }

  private boolean isAnnotation(String name) {
    return name.endsWith("odata.type") || (dialect.isAadGraph() && name.equals("objectType"));
  }

  private boolean isWritable(Property row) {
    return dialect == Dialect.SEED
        || !(row.has(Trait.COMPUTED)
            || row.has(Trait.READ_ONLY)
            || (row.has(Trait.CREATE_ONLY) && !creating)
            || (row.has(Trait.READ_ONLY_IN_MS_GRAPH) && dialect == Dialect.MS_GRAPH));
  }

  private static boolean repeatsDefault(Property row, Object value) {
    return !row.has(Trait.CREATE_ONLY) && value.equals(row.valueIn(Values.NONE));
  }

  private static boolean isEmpty(@Nullable Object value) {
    return value == null
        || value.equals(Values.CLEARED)
        || value.equals(List.of())
        || (value instanceof String text && text.isBlank());
  }

  private Object convert(Property row, Object value) {
    Property.Conversion conversion = row.conversionIn(dialect);
    if (conversion != null) {
      return conversion.fromWire().apply(convert(conversion.wire(), value));
    }
    if (!row.has(Trait.LIST)) {
      return element(row, value);
    }
    // The service adds to some lists, so an export may hold a longer one than a caller can send.
    if (!(value instanceof List<?> list)
        || (list.size() > MAX_LIST_SIZE && dialect != Dialect.SEED)) {
      throw invalid(row.nameIn(dialect));
    }
    return list.stream().map(each -> element(row, each)).toList();
  }

  private Object element(Property row, @Nullable Object value) {
    String text = value instanceof String string ? string : null;
    Object stored =
        switch (row.type()) {
          case TEXT -> text != null && !text.isEmpty() && row.accepts(text) ? text : null;
          case GUID -> text != null && Guids.isGuid(text) ? Names.fold(text) : null;
          case BINARY -> text != null && isBase64(text) ? text : null;
          case TIME -> text == null ? null : parseTime(text).orElse(null);
          case FLAG -> value instanceof Boolean ? value : null;
          case NUMBER -> value instanceof Long && row.accepts(value.toString()) ? value : null;
          case COMPLEX ->
              value instanceof Map<?, ?> map
                  ? Values.NONE.patched(read(row.fields(), map, true))
                  : null;
        };
    if (stored == null) {
      throw invalid(row.nameIn(dialect));
    }
    return stored;
  }

  private static boolean isBase64(String text) {
    try {
      return Base64.getDecoder().decode(text).length <= 16_384;
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  private Refusal invalid(String name) {
    return Failure.PROPERTY_INVALID.refusal(name, kind.typeName());
  }
}
