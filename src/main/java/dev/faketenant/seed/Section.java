package dev.faketenant.seed;

import dev.faketenant.document.Fields;
import dev.faketenant.document.Node;
import dev.faketenant.schema.Dialect;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Property;
import dev.faketenant.schema.Property.Trait;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A seed's lists of objects, in the order in which they are loaded. */
enum Section {
  USERS(Kind.USER, "password"),
  CONTACTS(Kind.CONTACT),
  GROUPS(Kind.GROUP, "members", "owners"),
  APPLICATIONS(Kind.APPLICATION, "secret", "permissions", "delegatedPermissions", "owners"),
  SERVICE_PRINCIPALS(Kind.SERVICE_PRINCIPAL, "permissions", "owners"),
  ROLE_DEFINITIONS(Kind.ROLE_DEFINITION, "members");

  final Kind kind;

  /** The keys that are not properties. */
  final List<String> shorthands;

  private final List<Property> rows;
  private final List<String> keys;

  Section(Kind kind, String... shorthands) {
    this.kind = kind;
    this.shorthands = Stream.concat(Stream.of("id"), Stream.of(shorthands)).toList();
    rows = Schema.of(kind, Dialect.SEED);
    keys = Stream.concat(this.shorthands.stream(), keysUnder(rows, "").stream()).toList();
  }

  String key() {
    return kind.setName();
  }

  List<Property> rows() {
    return rows;
  }

  Fields fields(Node item) {
    return item.fields(keys);
  }

  /** The item's properties, checked against the schema. */
  Values values(Node item, Fields fields) {
    return item.placed(
        () -> PropertyReader.forCreate(kind, Dialect.SEED, plain(fields, rows, "", shorthands)));
  }

  /** The next step of each dotted name that has this prefix. */
  static List<String> keysUnder(List<Property> rows, String prefix) {
    return rows.stream()
        .filter(row -> row.existsIn(Dialect.SEED) && row.name().startsWith(prefix))
        .map(row -> row.name().substring(prefix.length()).split("\\.")[0])
        .distinct()
        .toList();
  }

  private static Map<String, Object> plain(
      Fields fields, List<Property> rows, String prefix, List<String> skipped) {
    Map<String, Object> body = new HashMap<>();
    fields
        .all()
        .forEach(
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
    return plain(node.fields(keysUnder(rows, prefix)), rows, prefix, List.of());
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
      case COMPLEX -> nested(node, row.fields(), "");
      case TEXT, BINARY, TIME -> node.text();
    };
  }
}
