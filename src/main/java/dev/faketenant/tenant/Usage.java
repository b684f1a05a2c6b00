package dev.faketenant.tenant;

import dev.faketenant.rights.Demand;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What each of a tenant's callers has needed. It outlasts the journal, and is bounded by itself.
 */
public final class Usage {
  private static final int MAX_CALLERS = 500;
  private static final int MAX_DEMANDS = 1000;

  /**
   * One caller's needs.
   *
   * @param held the permissions or scopes that its tokens had
   * @param usedRoles the roles without which a request would have been refused
   */
  public record Needs(
      String id,
      String name,
      boolean user,
      Set<Demand> demands,
      Set<String> held,
      Set<String> usedRoles) {}

  private static final class Entry {
    final Needs needs;
    Set<String> lastHeld = Set.of();

    Entry(Needs needs) {
      this.needs = needs;
    }
  }

  /** Absent until the first request. Past the bound, the caller that was quiet longest goes. */
  private @Nullable Map<String, Entry> callers;

  Usage() {}

  /** Notes one request. */
  public synchronized void add(
      String id,
      Supplier<String> name,
      boolean user,
      List<Demand> demands,
      Set<String> held,
      Collection<String> usedRoles) {
    if (callers == null) {
      callers = new LinkedHashMap<>(2, 0.75f, true);
    }
    Entry entry = callers.get(id);
    if (entry == null) {
      if (callers.size() == MAX_CALLERS) {
        callers.remove(callers.keySet().iterator().next());
      }
      entry =
          new Entry(
              new Needs(id, name.get(), user, new HashSet<>(), new HashSet<>(), new HashSet<>()));
      callers.put(id, entry);
    }
    for (Demand demand : demands) {
      if (entry.needs.demands().size() < MAX_DEMANDS) {
        entry.needs.demands().add(demand);
      }
    }
    if (!entry.lastHeld.equals(held)) {
      entry.lastHeld = held;
      entry.needs.held().addAll(held);
    }
    if (entry.needs.usedRoles().size() < MAX_DEMANDS) {
      entry.needs.usedRoles().addAll(usedRoles);
    }
  }

  public synchronized List<Needs> all() {
    return callers == null
        ? List.of()
        : callers.values().stream()
            .map(entry -> entry.needs)
            .map(
                each ->
                    new Needs(
                        each.id(),
                        each.name(),
                        each.user(),
                        Set.copyOf(each.demands()),
                        Set.copyOf(each.held()),
                        Set.copyOf(each.usedRoles())))
            .sorted(Comparator.comparing(Needs::name))
            .toList();
  }

  synchronized void clear() {
    callers = null;
  }
}
