package dev.faketenant.seed.sections;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A seed's list of rows that are stored as they are given, such as PIM's requests. Exports write
 * most of them.
 *
 * @param required the properties without which a row cannot be read
 */
public record RowSection(String key, EntityType type, List<String> required) {
  /** The shape of its entries. */
  public EntryShape shape() {
    return new EntryShape(type, List.of("id"));
  }

  /** Whether its rows have names for ids, which an entry must then give. */
  public boolean hasNamedIds() {
    return type == EntityType.ALERT_CONFIGURATION
        || type == EntityType.METHOD_CONFIGURATION
        || type == EntityType.AUTHENTICATION_CONTEXT;
  }

  /** Has each row stored, by a function that may refuse it. */
  void load(
      SeedLoader loader,
      ChangeContext context,
      Fields seed,
      BiFunction<Directory, DirectoryObject, Directory> store) {
    loader.each(
        seed.items(key),
        item -> {
          DirectoryObject row = read(item, context.ids());
          loader.change(item, directory -> store.apply(directory, row));
        });
  }

  DirectoryObject read(Node item, Supplier<String> ids) {
    EntryShape shape = shape();
    Fields fields = shape.fields(item);
    Properties values = shape.values(item, fields);
    if (!required.stream().allMatch(values::has)) {
      throw item.problem("An entry needs " + required + ".");
    }
    return new DirectoryObject(
        type,
        hasNamedIds()
            ? fields.required(item, "id").text()
            : fields.get("id").map(Node::guid).orElseGet(ids),
        values);
  }

  void write(Directory directory, PropertyWriter writer, Map<String, Object> seed) {
    if (directory.table(type).size() > 0) {
      seed.put(
          key,
          (Iterable<Object>)
              () ->
                  directory
                      .table(type)
                      .all()
                      .map(row -> entry(writer, row, new LinkedHashMap<>(Map.of("id", row.id()))))
                      .iterator());
    }
  }

  static Object entry(
      PropertyWriter writer, DirectoryObject row, Map<String, @Nullable Object> out) {
    writer.write(row, Schema.of(row.type(), Dialect.SEED), out);
    return out;
  }
}
