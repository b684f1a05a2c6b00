package dev.faketenant.api.graph.microsoft;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.api.graph.shared.Projection;
import dev.faketenant.api.http.Reply;
import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One property as a path segment, such as {@code /applications/{id}/appRoles}. */
final class PropertyRoutes {
  private static final String RAW = "$value";

  private PropertyRoutes() {}

  static Reply get(MicrosoftGraphRequest request, DirectoryObject object) {
    request.query().allowOnly();
    List<String> steps = new ArrayList<>(request.path().property());
    boolean raw = steps.get(steps.size() - 1).equals(RAW) && steps.remove(RAW);
    Property row = Schema.find(object.type(), request.dialect(), steps.get(0)).orElse(null);
    if (row != null && row.has(Trait.UNSERVED)) {
      throw Failure.NOT_IMPLEMENTED.refusal("GET " + request.call().rest());
    }
    Map<String, @Nullable Object> written =
        new Projection(request, object.type(), steps.get(0), null)
            .revealing("key")
            .write(object, false, new LinkedHashMap<>());
    // An object leaves this out where it has no value.
    written.putIfAbsent(SignInHistory.ACTIVITY, null);
    Object value = written;
    for (String step : steps) {
      value = value == null ? null : field(value, step);
    }
    if (request.isCounting() && value instanceof List<?> list) {
      return Reply.of(200, "text/plain", Integer.toString(list.size()).getBytes(UTF_8));
    }
    request.requireUncounted();
    if (raw) {
      if (value instanceof Map || value instanceof List) {
        throw Failure.SEGMENT_UNKNOWN.refusal(RAW);
      }
      return value == null
          ? Reply.empty(204)
          : Reply.of(200, "text/plain; charset=utf-8", value.toString().getBytes(UTF_8));
    }
    Map<String, @Nullable Object> body =
        request.document(
            MicrosoftGraphRequest.setOf(object.type())
                + "('"
                + object.id()
                + "')/"
                + String.join("/", steps));
    if (value instanceof Map<?, ?> complex) {
      complex.forEach((name, field) -> body.put(name.toString(), field));
    } else {
      body.put("value", value);
    }
    return MicrosoftGraphRequest.json(200, body);
  }

  private static @Nullable Object field(Object value, String name) {
    if (value instanceof Map<?, ?> complex) {
      for (Map.Entry<?, ?> entry : complex.entrySet()) {
        if (name.equalsIgnoreCase(entry.getKey().toString())) {
          return entry.getValue();
        }
      }
    }
    throw Failure.SEGMENT_UNKNOWN.refusal(name);
  }
}
