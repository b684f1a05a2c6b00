package dev.faketenant.api.graph.shared;

import dev.faketenant.api.http.Call;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.Scalars;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Json;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JSON object in a request, for actions that take named parameters.
 *
 * @param anyCase whether keys may come in any letter case, as in Microsoft Graph
 */
public record RequestBody(Map<?, ?> map, boolean anyCase) {
  /** The body's JSON, of whatever shape. */
  public static @Nullable Object json(Call call) {
    if (call.body().length > 0 && !call.mediaType().equals(Json.TYPE)) {
      throw call.mediaType().endsWith("xml")
          ? Failure.NOT_IMPLEMENTED.refusal("XML request bodies")
          : Failure.CONTENT_TYPE_UNSUPPORTED.refusal(call.mediaType(), Json.TYPE);
    }
    return Json.read(call.body());
  }

  public static RequestBody of(@Nullable Object json, Dialect dialect) {
    if (json instanceof Map<?, ?> map) {
      return new RequestBody(map, dialect.isMsGraph());
    }
    throw Failure.BODY_MALFORMED.refusal("An object was expected.");
  }

  /** Refuses any parameter but these. */
  public RequestBody only(String... names) {
    for (Object key : map.keySet()) {
      boolean annotation =
          key.toString().endsWith("odata.type") || (anyCase && key.equals("@odata.context"));
      if (!annotation && Stream.of(names).noneMatch(name -> is(key, name))) {
        throw Failure.PROPERTY_UNKNOWN.refusal(key);
      }
    }
    return this;
  }

  public boolean has(String name) {
    return get(name) != null;
  }

  public @Nullable Object get(String name) {
    Object exact = map.get(name);
    return exact != null
        ? exact
        : map.keySet().stream().filter(key -> is(key, name)).findFirst().map(map::get).orElse(null);
  }

  public boolean flag(String name) {
    return Optional.ofNullable(Scalars.flag(get(name))).orElseThrow(() -> invalid(name));
  }

  public String text(String name) {
    return typed(name, String.class);
  }

  public String guid(String name) {
    return checkedGuid(text(name));
  }

  public List<?> list(String name) {
    return typed(name, List.class);
  }

  public List<String> texts(String name, int limit) {
    List<?> list = list(name);
    if (list.size() > limit) {
      throw Failure.INVALID.refusal(
          "The parameter '" + name + "' has more than the limit of " + limit + " values.");
    }
    if (!list.stream().allMatch(String.class::isInstance)) {
      throw invalid(name);
    }
    return list.stream().map(Object::toString).toList();
  }

  public List<String> guids(String name, int limit) {
    return texts(name, limit).stream().map(RequestBody::checkedGuid).distinct().toList();
  }

  public RequestBody without(Collection<String> names) {
    Map<?, ?> rest = new LinkedHashMap<>(map);
    rest.keySet().removeIf(key -> names.stream().anyMatch(name -> is(key, name)));
    return new RequestBody(rest, anyCase);
  }

  private boolean is(Object key, String name) {
    return anyCase ? name.equalsIgnoreCase(key.toString()) : name.equals(key);
  }

  private <T> T typed(String name, Class<T> type) {
    Object value = get(name);
    if (!type.isInstance(value)) {
      throw invalid(name);
    }
    return type.cast(value);
  }

  private static String checkedGuid(String text) {
    if (!Guids.isGuid(text)) {
      throw Failure.GUID_INVALID.refusal();
    }
    return Names.fold(text);
  }

  private static Refusal invalid(String name) {
    return Failure.INVALID.refusal(
        "The parameter '" + name + "' is missing or has the wrong type.");
  }
}
