package dev.faketenant.seed.sections;

import static dev.faketenant.rehearsal.importer.records.AssignmentColumn.FLAG;

import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import java.util.List;

/**
 * Reads the values of a log's entry. It is a record of what happened, so only its shape is checked.
 */
final class LogValues {
  private LogValues() {}

  static Properties read(Fields fields, List<Property> rows) {
    Properties values = Properties.NONE;
    for (Property row : rows) {
      Node node = fields.get(row.name()).orElse(null);
      if (node != null) {
        values =
            values.with(
                row.name(),
                row.has(Trait.LIST)
                    ? node.items().stream().map(item -> value(row, item)).toList()
                    : value(row, node));
      }
    }
    return values;
  }

  private static Object value(Property row, Node node) {
    return switch (row.type()) {
      case COMPLEX -> read(node.fields(EntryShape.keysUnder(row.fields(), "")), row.fields());
      case TIME -> node.time();
      case FLAG -> node.flag();
      case NUMBER -> (long) node.number(0, Integer.MAX_VALUE);
      case TEXT, GUID, BINARY -> node.shape == Node.Shape.SCALAR ? node.scalar : node.text();
    };
  }
}
