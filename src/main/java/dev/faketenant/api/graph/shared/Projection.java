package dev.faketenant.api.graph.shared;

import dev.faketenant.api.odata.Expand;
import dev.faketenant.api.odata.Navigation;
import dev.faketenant.api.odata.Query;
import dev.faketenant.authorization.policy.ObjectAttempts;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.GraphModel;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes objects as {@code $select} and {@code $expand} ask, and as far as the caller may see. */
public final class Projection {
  private static final int MAX_EXPANDED = 20;

  private record Expansion(Navigation navigation, Projection inner, int levels) {}

  private final GraphRequest request;
  private final Selection selection;
  private final List<Expansion> expansions;
  private final Map<EntityType, List<Property>> rowsByType = new EnumMap<>(EntityType.class);
  private final VisibleProperties visible;
  private PropertyWriter writer;

  /** For objects of one type, or of any when it is null. */
  public Projection(
      GraphRequest request,
      @Nullable EntityType type,
      @Nullable String select,
      @Nullable String expand) {
    this.request = request;
    writer = new PropertyWriter(request.dialect(), request.organization());
    selection = Selection.parse(request.dialect(), type, select);
    request.requireSelectable(selection.keys());
    visible = new VisibleProperties(request, !selection.keys().isEmpty());
    List<Expand> items =
        expand == null
            ? List.of()
            : expand.strip().equals("*") && type != null && type.isPim()
                ? everyNavigation(type)
                : Expand.parse(expand);
    if (items.size() > 1 && (type == null || !type.isPim())) {
      throw Failure.INVALID.refusal("Only one property can be expanded in a single query.");
    }
    if (items.stream().map(item -> Names.fold(item.name())).distinct().count() < items.size()) {
      throw Failure.QUERY_MALFORMED.refusal("A property is expanded twice.");
    }
    expansions = items.stream().map(item -> expansion(type, item)).toList();
  }

  /** As the request's own options ask. */
  public static Projection of(GraphRequest request, @Nullable EntityType type) {
    return new Projection(
        request, type, request.query().option("$select"), request.query().option("$expand"));
  }

  /** Shows a field that is otherwise secret. */
  public Projection revealing(String field) {
    writer = new PropertyWriter(request.dialect(), request.organization(), Set.of(field));
    return this;
  }

  public boolean selects(String key) {
    return selection.keys().contains(key);
  }

  /** What {@code @odata.context} says of this projection, such as {@code (id,displayName)}. */
  public String contextSuffix() {
    return selection.keys().isEmpty() && expansions.isEmpty() ? "" : listed();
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
    request.annotate(object.type(), mixed, out);
    List<Property> rows = rowsByType.computeIfAbsent(object.type(), selection::rows);
    writer.write(request.shown(object), rows, out);
    visible.restrict(object, rows, out);
    request.complete(object, out);
    for (Expansion expansion : expansions) {
      expand(object, expansion, expansion.levels(), out);
    }
    return out;
  }

  /** Whether two versions of an object are written differently. One that is absent always is. */
  public boolean differs(@Nullable DirectoryObject old, @Nullable DirectoryObject now) {
    return old == null
        || now == null
        || (!old.equals(now)
            && !write(old, false, new HashMap<>()).equals(write(now, false, new HashMap<>())));
  }

  /** An object with only the keys that are to be kept, or that differ from an earlier version's. */
  public Map<String, @Nullable Object> writeChanged(
      @Nullable DirectoryObject old, DirectoryObject now, Set<String> kept) {
    Map<String, @Nullable Object> entry = write(now, false, new LinkedHashMap<>());
    if (old != null) {
      Map<String, @Nullable Object> earlier = write(old, false, new HashMap<>());
      entry
          .entrySet()
          .removeIf(
              each ->
                  !kept.contains(each.getKey())
                      && Objects.equals(each.getValue(), earlier.get(each.getKey())));
    }
    return entry;
  }

  private String listed() {
    return Stream.concat(
            selection.keys().stream(),
            expansions.stream().map(each -> each.navigation().name() + each.inner().listed()))
        .collect(Collectors.joining(",", "(", ")"));
  }

  /**
   * Notes that a list of users selects what only their full profile has, even if the list is empty.
   */
  public Projection askingFor(@Nullable EntityType type) {
    if (type == EntityType.USER
        && !selection.keys().isEmpty()
        && selection.rows(type).stream()
            .anyMatch(row -> !ObjectAttempts.BASIC_PROFILE.contains(row.name()))) {
      request.access().asksFor(ObjectAttempts.readFullProfile(null));
    }
    return this;
  }

  /** But for the approval that beta's model gives every request, which PIM does not fill. */
  private List<Expand> everyNavigation(EntityType type) {
    return GraphModel.members(type.graphTypeName(), GraphModel.Aspect.NAVIGATION).stream()
        .filter(member -> member.existsIn(request.dialect()) && !member.name().equals("approval"))
        .map(member -> new Expand(member.name(), null, null, 1))
        .toList();
  }

  private Expansion expansion(@Nullable EntityType type, Expand item) {
    Navigation navigation =
        Optional.ofNullable(type)
            .flatMap(known -> request.navigation(known, item.name()))
            .orElseThrow(
                () ->
                    Failure.QUERY_MALFORMED.refusal(
                        "Could not find a navigation property named '"
                            + item.name()
                            + "' on this type."));
    boolean nests = navigation.target() != null && navigation.target().isPim();
    if ((item.expand() != null && !nests)
        || (item.levels() > 1 && !navigation.name().equals("manager"))) {
      throw Query.unsupported("$expand goes one level deep here.");
    }
    Projection inner = new Projection(request, navigation.target(), item.select(), item.expand());
    if (type == EntityType.ROLE_ASSIGNMENT && navigation.name().equals("principal")) {
      // Microsoft ignores the inner $select here, and gives a user's every directory property.
      inner = new Projection(request, null, null, null);
      inner.rowsByType.put(
          EntityType.USER,
          Schema.of(EntityType.USER, request.dialect()).stream()
              .filter(row -> row.isDefaultIn(request.dialect()))
              .toList());
    }
    return new Expansion(navigation, inner, item.levels());
  }

  private static void expand(
      DirectoryObject object, Expansion expansion, int levels, Map<String, @Nullable Object> out) {
    Navigation navigation = expansion.navigation();
    List<DirectoryObject> targets =
        navigation
            .targets()
            .apply(object)
            .limit(object.type().isPim() ? Long.MAX_VALUE : MAX_EXPANDED)
            .toList();
    List<Map<String, @Nullable Object>> written =
        expansion.inner().writeAll(targets, navigation.target() == null);
    if (!navigation.single()) {
      out.put(navigation.name(), written);
    } else if (!targets.isEmpty()) {
      out.put(navigation.name(), written.get(0));
      if (levels > 1 && !targets.get(0).equals(object)) {
        expand(targets.get(0), expansion, levels - 1, written.get(0));
      }
    } else if (!navigation.name().equals("manager")) {
      out.put(navigation.name(), null);
    }
  }
}
