package dev.faketenant.store;

import java.time.Instant;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.PSortedSet;
import org.pcollections.TreePSet;

/** Every role assignment, in the orders in which they are looked up. Immutable. */
public final class Assignments {
  private static final Comparator<Assignment> REST =
      Comparator.comparing(Assignment::roleId)
          .thenComparing(Assignment::principalId)
          .thenComparing(Assignment::scope)
          .thenComparing(Assignment::eligible)
          .thenComparing(Assignment::scheduleId);

  static final Assignments NONE =
      new Assignments(
          TreePSet.empty(REST),
          TreePSet.empty(Comparator.comparing(Assignment::principalId).thenComparing(REST)),
          TreePSet.empty(Comparator.comparing(Assignment::scopeId).thenComparing(REST)),
          TreePSet.empty(Comparator.comparing(Assignment::due).thenComparing(REST)));

  private final PSortedSet<Assignment> byRole;
  private final PSortedSet<Assignment> byPrincipal;

  /** Only those below the tenant. */
  private final PSortedSet<Assignment> byScope;

  /** Only those that the clock will change. */
  private final PSortedSet<Assignment> byDue;

  private Assignments(
      PSortedSet<Assignment> byRole,
      PSortedSet<Assignment> byPrincipal,
      PSortedSet<Assignment> byScope,
      PSortedSet<Assignment> byDue) {
    this.byDue = byDue;
    this.byRole = byRole;
    this.byPrincipal = byPrincipal;
    this.byScope = byScope;
  }

  public Stream<Assignment> all() {
    return byRole.stream();
  }

  public Stream<Assignment> ofRole(String roleId) {
    return from(byRole, probe(roleId, "", ""), each -> each.roleId().equals(roleId));
  }

  public Stream<Assignment> ofPrincipal(String principalId) {
    return from(
        byPrincipal, probe("", principalId, ""), each -> each.principalId().equals(principalId));
  }

  /** Those at the unit or object with this id. */
  public Stream<Assignment> at(String scopeId) {
    return from(byScope, probe("", "", scopeId), each -> each.scopeId().equals(scopeId));
  }

  /** The one that the clock changes next. */
  public @Nullable Assignment nextDue() {
    return byDue.isEmpty() ? null : byDue.first();
  }

  public Assignments with(Assignment added) {
    return new Assignments(
        byRole.plus(added),
        byPrincipal.plus(added),
        added.isTenantWide() ? byScope : byScope.plus(added),
        added.due().equals(Instant.MAX) ? byDue : byDue.plus(added));
  }

  public Assignments without(Assignment removed) {
    return new Assignments(
        byRole.minus(removed),
        byPrincipal.minus(removed),
        byScope.minus(removed),
        byDue.minus(removed));
  }

  /** Without those whose role, principal or scope has this id. */
  Assignments withoutAny(String id) {
    Assignments rest = this;
    for (Assignment each :
        Stream.of(ofRole(id), ofPrincipal(id), at(id)).flatMap(found -> found).toList()) {
      rest = rest.without(each);
    }
    return rest;
  }

  private static Assignment probe(String roleId, String principalId, String scope) {
    return new Assignment(roleId, principalId, scope);
  }

  private static Stream<Assignment> from(
      PSortedSet<Assignment> index, Assignment start, Predicate<Assignment> matches) {
    return Stream.iterate(
        index.ceiling(start), each -> each != null && matches.test(each), index::higher);
  }
}
