package dev.faketenant.graph;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.access.Operation;
import dev.faketenant.access.OperationChooser;
import dev.faketenant.directory.PropertyWriter;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Property;
import dev.faketenant.schema.Property.Trait;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Unimplemented;
import dev.faketenant.store.DirectoryObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes objects as {@code $select} and {@code $expand} ask, and as far as the caller may see. */
public final class Projection {
  private static final int MAX_EXPANDED = 20;
  private static final Pattern EXPAND_ITEM =
      Pattern.compile("(\\w+)(?:\\( *\\$select=([\\w, ]+)\\))?");

  private record Expansion(String name, Projection inner) {}

  private final Session session;
  private final PropertyWriter writer;
  private final List<String> selected;
  private final @Nullable Expansion expansion;
  private final Map<Kind, List<Property>> rowsByKind = new EnumMap<>(Kind.class);
  private final Map<Operation, Boolean> verdicts = new EnumMap<>(Operation.class);

  /** For objects of one kind, or of any when it is null. */
  public Projection(
      Session session, @Nullable Kind kind, @Nullable String select, @Nullable String expand) {
    this.session = session;
    writer = new PropertyWriter(session.dialect(), session.organization());
    selected =
        select == null || select.equals("*")
            ? List.of()
            : Arrays.stream(select.split(",", -1))
                .map(name -> spelling(kind, name.strip()))
                .distinct()
                .toList();
    expansion = expand == null ? null : expansion(kind, expand);
  }

  /** As the request's own options ask. */
  public static Projection of(Session session, @Nullable Kind kind) {
    return new Projection(
        session, kind, session.query().option("$select"), session.query().option("$expand"));
  }

  /** What {@code @odata.context} says of this projection, such as {@code (id,displayName)}. */
  public String contextSuffix() {
    List<String> parts = new ArrayList<>(selected);
    if (expansion != null) {
      parts.add(expansion.name() + "(" + String.join(",", expansion.inner().selected) + ")");
    }
    return parts.isEmpty() ? "" : "(" + String.join(",", parts) + ")";
  }

  /** Objects that the request has been allowed to read. */
  public List<Map<String, @Nullable Object>> writeAll(
      List<DirectoryObject> objects, boolean mixed) {
    List<Map<String, @Nullable Object>> written = new ArrayList<>(objects.size());
    for (DirectoryObject object : objects) {
      written.add(write(object, mixed, new LinkedHashMap<>()));
    }
    return written;
  }

  /** Adds an object to {@code out}. A mixed collection names each object's type. */
  public Map<String, @Nullable Object> write(
      DirectoryObject object, boolean mixed, Map<String, @Nullable Object> out) {
    session.annotate(object.kind(), mixed, out);
    List<Property> rows = rowsByKind.computeIfAbsent(object.kind(), this::rows);
    writer.write(session.shown(object), rows, out);
    Set<String> readable = readable(object);
    if (readable != null) {
      for (Property row : rows) {
        if (!readable.contains(row.name())) {
          out.put(
              key(row),
              row.shapeIn(session.dialect()).has(Trait.LIST) && !row.name().contains(".")
                  ? List.of()
                  : null);
        }
      }
    }
    if (expansion != null) {
      out.put(expansion.name(), expanded(object, expansion));
    }
    return out;
  }

  /** The only properties that the caller may see, or null for all. */
  private @Nullable Set<String> readable(DirectoryObject object) {
    if (Kind.OBJECTS.contains(object.kind())
        && !allows(OperationChooser.read(session.caller(), object))) {
      return Set.of("id");
    }
    boolean basicOnly =
        object.kind() == Kind.USER
            && !session.caller().is(object)
            && !allows(Operation.READ_FULL_PROFILE);
    return basicOnly ? OperationChooser.BASIC_PROFILE : null;
  }

  private boolean allows(Operation action) {
    return session.hasWritten()
        || verdicts.computeIfAbsent(action, each -> session.authorizer().allows(each, null));
  }

  private List<Property> rows(Kind kind) {
    List<Property> all = Schema.of(kind, session.dialect());
    if (!selected.isEmpty()) {
      return selected.stream()
          .flatMap(name -> all.stream().filter(row -> key(row).equals(name)))
          .toList();
    }
    return kind == Kind.USER && !session.dialect().isAadGraph()
        ? all.stream().filter(row -> row.has(Trait.BASIC)).toList()
        : all;
  }

  /** The top-level key under which a property is written. */
  private String key(Property row) {
    String name = row.nameIn(session.dialect());
    return session.dialect().isAadGraph() || !name.contains(".")
        ? name
        : name.substring(0, name.indexOf('.'));
  }

  private String spelling(@Nullable Kind kind, String name) {
    if (session.dialect().isAadGraph() && name.equals("objectType")) {
      return name;
    }
    return (kind == null ? Kind.OBJECTS : List.of(kind))
        .stream()
            .flatMap(each -> Schema.of(each, session.dialect()).stream())
            .map(this::key)
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    Unimplemented.propertyRefusal(
                        requireNonNullElse(kind, Kind.USER), session.dialect(), name));
  }

  private Expansion expansion(@Nullable Kind kind, String item) {
    Matcher matcher = EXPAND_ITEM.matcher(item);
    if (!matcher.matches()) {
      throw item.contains(",") && !item.contains("(")
          ? Failure.INVALID.refusal("Only one property can be expanded in a single query.")
          : Failure.QUERY_MALFORMED.refusal(
              "Parsing OData Select and Expand failed: '"
                  + item
                  + "' is not one property, with at most a $select.");
    }
    String name = session.navigationName(kind, matcher.group(1));
    Kind inner = name.equals("roleDefinition") ? Kind.ROLE_DEFINITION : null;
    return new Expansion(name, new Projection(session, inner, matcher.group(2), null));
  }

  private @Nullable Object expanded(DirectoryObject object, Expansion expansion) {
    List<DirectoryObject> targets =
        session.navigate(object, expansion.name()).limit(MAX_EXPANDED).toList();
    List<Map<String, @Nullable Object>> written =
        expansion.inner().writeAll(targets, !expansion.name().equals("roleDefinition"));
    // Every navigation property of an assignment has one target at most.
    return object.kind() != Kind.ROLE_ASSIGNMENT
        ? written
        : written.isEmpty() ? null : written.get(0);
  }
}
