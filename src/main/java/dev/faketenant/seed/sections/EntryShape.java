package dev.faketenant.seed.sections;

import static dev.faketenant.rehearsal.importer.records.AssignmentColumn.FLAG;

import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.schema.PropertyReader;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Findings;
import dev.faketenant.seed.documents.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that a seed's entry for one type of object may have, and how they are read. */
public final class EntryShape {
  private final EntityType type;
  private final List<String> shorthands;
  private final List<Property> rows;
  private final List<String> keys;

  public EntryShape(EntityType type, List<String> shorthands) {
    this.type = type;
    this.shorthands = shorthands;
    rows = Schema.of(type, Dialect.SEED);
    keys = Stream.concat(shorthands.stream(), keysUnder(rows, "").stream()).toList();
  }

  /** The keys that are not properties. */
  public List<String> shorthands() {
    return shorthands;
  }

  public List<Property> rows() {
    return rows;
  }

  Fields fields(Node item) {
    return Findings.gather(findings -> fields(item, findings));
  }

  /** What the service works out for itself is passed over, so that its own replies load. */
  Fields fields(Node item, Findings findings) {
    return item.fields(
        keys,
        key ->
            isWorkedOut(Schema.of(type, Dialect.MS_BETA), key)
                || isWorkedOut(Schema.of(type, Dialect.MS_V1), key),
        findings);
  }

  /** The item's properties, checked against the schema. */
  Properties values(Node item, Fields fields) {
    try {
      return read(item, fields.all());
    } catch (Refusal first) {
      return Findings.gather(
          findings -> {
            fields
                .all()
                .forEach((key, node) -> findings.attempt(() -> read(item, Map.of(key, node))));
            throw first;
          });
    }
  }

  private Properties read(Node item, Map<String, Node> entries) {
    return item.placed(
        () -> PropertyReader.forCreate(type, Dialect.SEED, plain(entries, rows, "", shorthands)));
  }

  private static boolean isWorkedOut(List<Property> rows, String name) {
    return name.contains("@odata.")
        || rows.stream().anyMatch(row -> row.nameIn(Dialect.MS_V1).equalsIgnoreCase(name));
  }

  /** The next step of each dotted name that has this prefix. */
  public static List<String> keysUnder(List<Property> rows, String prefix) {
    return rows.stream()
        .filter(row -> row.existsIn(Dialect.SEED) && row.name().startsWith(prefix))
        .map(row -> row.name().substring(prefix.length()).split("\\.")[0])
        .distinct()
        .toList();
  }

  private static Map<String, Object> plain(
      Map<String, Node> entries, List<Property> rows, String prefix, List<String> skipped) {
    Map<String, Object> body = new HashMap<>();
    entries.forEach(
        (key, node) -> {
          if (!skipped.contains(key)) {
            body.put(
                key,
                Schema.find(rows, Dialect.SEED, prefix + key)
                    .map(row -> value(row, node))
                    .orElseGet(() -> nested(node, rows, prefix + key + ".")));
          }
        });
    return body;
  }

  private static Object nested(Node node, List<Property> rows, String prefix) {
    Fields fields =
        Findings.gather(
            findings ->
                node.fields(
                    keysUnder(rows, prefix), key -> isWorkedOut(rows, prefix + key), findings));
    return plain(fields.all(), rows, prefix, List.of());
  }

  private static Object value(Property row, Node node) {
    return row.has(Trait.LIST)
        ? node.items().stream().map(item -> element(row, item)).toList()
        : element(row, node);
  }

  private static Object element(Property row, Node node) {
    return switch (row.type()) {
      case FLAG -> node.flag();
      case NUMBER -> (long) node.number(0, Integer.MAX_VALUE);
      case GUID -> node.guid();
      case COMPLEX ->
          shorthandOf(row)
              .filter(any -> node.shape == Node.Shape.SCALAR)
              .<Object>map(field -> Map.of(field.name(), element(field, node)))
              .orElseGet(() -> nested(node, row.fields(), ""));
      case TIME -> node.time().toString();
      case TEXT, BINARY -> node.text();
    };
  }

  /** The field whose value may stand for the whole of a complex value. */
  public static Optional<Property> shorthandOf(Property row) {
    return row.fields().stream().filter(field -> field.has(Trait.SHORTHAND)).findFirst();
  }
}
