package dev.faketenant.tenant;

import dev.faketenant.text.Encodings;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Secrets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a sign-in leaves behind for a while: codes, device codes and browsers' sessions. Each type
 * is bounded on its own, and its oldest go first. Holders check their own times.
 */
public final class Tickets {
  /** How many of one type are kept. */
  public static final int MAX = 1000;

  private Map<Class<?>, Map<String, Object>> byType = Map.of();

  Tickets() {}

  public synchronized void put(String key, Record ticket) {
    if (byType.isEmpty()) {
      byType = new HashMap<>();
    }
    Map<String, Object> kept =
        byType.computeIfAbsent(ticket.getClass(), type -> new LinkedHashMap<>());
    kept.put(key, ticket);
    if (kept.size() > MAX) {
      kept.remove(kept.keySet().iterator().next());
    }
  }

  public synchronized <T extends Record> Optional<T> find(Class<T> type, String key) {
    return Optional.ofNullable(byType.getOrDefault(type, Map.of()).get(key)).map(type::cast);
  }

  /** Replaces a ticket, and returns it as it was. */
  public synchronized <T extends Record> Optional<T> change(
      Class<T> type, String key, UnaryOperator<T> change) {
    Optional<T> before = find(type, key);
    before.ifPresent(ticket -> put(key, change.apply(ticket)));
    return before;
  }

  public synchronized <T extends Record> Optional<T> remove(Class<T> type, String key) {
    Map<String, Object> kept = byType.get(type);
    return Optional.ofNullable(kept == null ? null : kept.remove(key)).map(type::cast);
  }

  synchronized void clear() {
    byType = Map.of();
  }

  /** A key that cannot be guessed, and that names its tenant. */
  public static String newKey(Tenant tenant) {
    return Guids.pack(tenant.id()) + "." + Encodings.base64Url(Secrets.randomBytes(24));
  }

  /** The id of the tenant that a key names. */
  public static Optional<String> tenantOf(String key) {
    return Guids.unpack(key.substring(0, Math.max(0, key.indexOf('.')))).stream().findFirst();
  }
}
