package dev.faketenant.api.odata;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.objects.DerivedValues;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the paths in a filter mean.
 *
 * @param type null when the objects are of several types
 */
record FilterPaths(QueryContext context, @Nullable EntityType type) {
  /** Marks a path inside {@code tolower}, which changes nothing since case is ignored anyway. */
  static final String LOWERED = "tolower:";

  private static final Set<String> OF_EVERY_TYPE = Set.of("id", "displayName");
  private static final Set<String> THROUGH_NAVIGATIONS =
      Names.setOf("manager/id roleDefinition/isPrivileged");
  private static final Set<String> COUNTED = Names.setOf("owners ownedObjects");

  /** A property of the object, a field inside one, or a property of its one target. */
  Field property(String path) {
    boolean pim = type != null && type.isPim();
    if (path.startsWith(LOWERED)) {
      if (!pim) {
        throw Query.unsupported("The function 'tolower' is not supported.");
      }
      return property(path.substring(LOWERED.length()));
    }
    Dialect dialect = context.dialect();
    List<String> steps =
        Stream.of(path.split("/", -1))
            .filter(step -> !pim || !step.startsWith("microsoft.graph."))
            .toList();
    for (int used = steps.size(); used > 0; used--) {
      // In a list of mixed types only what all types have can be tested, and a group has it.
      Property row =
          Schema.find(
                  requireNonNullElse(type, EntityType.GROUP),
                  dialect,
                  String.join(".", steps.subList(0, used)))
              .orElse(null);
      if (row == null || (type == null && !OF_EVERY_TYPE.contains(row.name()))) {
        continue;
      }
      if (row.has(Trait.UNSERVED) && !row.isFilterableIn(dialect)) {
        throw Failure.NOT_IMPLEMENTED.refusal("filtering on '" + path + "'");
      }
      if (!row.isFilterableIn(dialect)) {
        throw notFilterable(path);
      }
      if (type != null) {
        context.requireVisible(type, row);
      }
      Function<Object, @Nullable Object> reader =
          object ->
              row.toWire(
                  dialect,
                  DerivedValues.of(
                      row,
                      context.organization(),
                      row.has(Trait.ACTIVITY)
                          ? context.shown((DirectoryObject) object)
                          : (DirectoryObject) object));
      return inside(
          new Field(
              row.nameIn(dialect),
              row,
              row.shapeIn(dialect).has(Trait.LIST),
              row.has(Trait.ADVANCED),
              reader),
          steps.subList(used, steps.size()));
    }
    Navigation navigation =
        navigation(steps.get(0))
            .filter(
                found ->
                    found.single()
                        && steps.size() == 2
                        && (pim || THROUGH_NAVIGATIONS.contains(Names.fold(path))))
            .orElseThrow(() -> notFilterable(path));
    Field id = new FilterPaths(context, navigation.target()).property(steps.get(1));
    return new Field(
        path,
        id.row(),
        false,
        false,
        object ->
            navigation
                .targets()
                .apply((DirectoryObject) object)
                .findFirst()
                .map(id.reader())
                .orElse(null));
  }

  /** The element that a lambda's variable stands for, or a field inside it. */
  Field element(Field list, String variable, String path) {
    List<String> steps = List.of(path.split("/", -1));
    if (!steps.get(0).equals(variable)) {
      throw notFilterable(path);
    }
    return inside(
        new Field(list.name(), list.row(), false, list.advanced(), element -> element),
        steps.subList(1, steps.size()));
  }

  /** The navigation that a path names, if a filter may count its targets. */
  Optional<Navigation> counted(String path) {
    return navigation(path).filter(found -> COUNTED.contains(Names.fold(path)));
  }

  Refusal notFilterable(String property) {
    return Failure.QUERY_UNSUPPORTED.refusal(
        "Unsupported or invalid query filter clause specified for property '"
            + property
            + "' of resource '"
            + (type == null ? "DirectoryObject" : type.typeName())
            + "'.");
  }

  private Optional<Navigation> navigation(String name) {
    return type == null || context.dialect().isAadGraph()
        ? Optional.empty()
        : context.navigation(type, name);
  }

  private Field inside(Field outer, List<String> steps) {
    if (steps.isEmpty()) {
      return outer;
    }
    Property row =
        Schema.find(outer.row().fields(), context.dialect(), steps.get(0))
            .filter(found -> !outer.isList() && found.isFilterableIn(context.dialect()))
            .orElseThrow(() -> notFilterable(steps.get(0)));
    return inside(
        new Field(
            outer.name(),
            row,
            row.has(Trait.LIST),
            outer.advanced(),
            item ->
                outer.reader().apply(item) instanceof Properties values
                    ? row.valueIn(values)
                    : null),
        steps.subList(1, steps.size()));
  }
}
