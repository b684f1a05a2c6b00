package dev.faketenant.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The entries of a map, under their proper spellings. A key with no value counts as absent. */
public final class Fields {
  private final Map<String, Node> entries = new LinkedHashMap<>();

  Fields(Node map, List<String> keys) {
    for (Node entry : map.entries()) {
      if (entries.put(entry.oneOf("key", entry.key(), keys), entry) != null) {
        throw entry.problem("This key is given twice.");
      }
    }
    entries.values().removeIf(Node::isNull);
  }

  public Optional<Node> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  public List<Node> items(String key) {
    return get(key).map(Node::items).orElse(List.of());
  }

  public Map<String, Node> all() {
    return entries;
  }
}
