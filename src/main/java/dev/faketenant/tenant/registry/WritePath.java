package dev.faketenant.tenant.registry;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.audit.AuditLog;
import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.tenant.limits.MemoryBudget;
import dev.faketenant.tenant.simulation.ReplicationLag;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a tenant's state changes. Under the tenant's lock, a write brings time up to
 * date, runs its work in a {@link Transaction}, checks the limits, and publishes the result.
 */
final class WritePath {
  private final ReentrantLock lock = new ReentrantLock();
  private final Tenant tenant;
  private final TenantServices services;
  private final MemoryFootprint footprint;
  private volatile TenantState state;
  private boolean closed;

  WritePath(Tenant tenant, TenantState start, TenantServices services, MemoryFootprint footprint) {
    this.tenant = tenant;
    this.services = services;
    this.footprint = footprint;
    state = start;
  }

  TenantState published() {
    return state;
  }

  long heldBytes() {
    return footprint.heldBytes();
  }

  /** Null while timed work is due. It never waits. */
  @Nullable TenantMoment momentIfCurrent() {
    TenantState seen = state;
    Instant now = seen.clock().at(services.realTime().instant());
    return seen.due().isAfter(now) ? new TenantMoment(seen, now, true) : null;
  }

  TenantMoment moment() {
    TenantMoment current = momentIfCurrent();
    return current != null ? current : locked(this::bringUpToDate);
  }

  <T> T write(Function<Transaction, T> work) {
    return locked(
        () -> {
          TenantMoment start = bringUpToDate();
          Transaction transaction = new Transaction(start, services.ids());
          T result = work.apply(transaction);
          if (!transaction.isEmpty()) {
            publish(withinLimits(start, transaction));
          }
          return result;
        });
  }

  /**
   * Changes the state with no audit entry and no check: the settings, the clock, or all of it for a
   * reset.
   */
  TenantState adjust(UnaryOperator<TenantState> change) {
    return locked(() -> publish(change.apply(state)));
  }

  /**
   * When memory is short, older entries make room. Without those, the sign-in is not remembered.
   */
  void logSignIn(Properties entry) {
    locked(
        () -> {
          SignInHistory longer = state.signIns().after(entry, state.directory());
          return publishIfItFits(longer)
              .or(() -> publishIfItFits(longer.noHeavierThan(state.signIns())));
        });
  }

  private Optional<TenantState> publishIfItFits(SignInHistory history) {
    TenantState next = state.with(history);
    return !closed && footprint.tryTake(MemoryBudget.Use.TIMED_WORK, next)
        ? Optional.of(publish(next))
        : Optional.empty();
  }

  /** Runs work while no other write can. */
  <T> T locked(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  /** The same, if that needs neither waiting nor timed work. */
  <T> Optional<T> lockedIfIdle(Supplier<T> work) {
    if (!lock.tryLock()) {
      return Optional.empty();
    }
    try {
      return momentIfCurrent() == null ? Optional.empty() : Optional.of(work.get());
    } finally {
      lock.unlock();
    }
  }

  /** Gives the tenant's objects back to the server's budget, and refuses every later write. */
  void close() {
    locked(
        () -> {
          closed = true;
          services.objects().take(-state.directory().size());
          return state;
        });
  }

  /**
   * Timed work cannot be refused. Where its result does not fit, it serves one reader and is let
   * go.
   */
  private TenantMoment bringUpToDate() {
    TenantState before = state;
    Instant now = before.clock().at(services.realTime().instant());
    if (before.due().isAfter(now)) {
      return new TenantMoment(before, now, true);
    }
    Transaction latest = runTimedWork(before, now);
    Set<List<?>> seenByReads = new HashSet<>();
    ReplicationLag lag =
        before
            .lag()
            .at(
                now,
                older -> {
                  Transaction lagging =
                      runTimedWork(before.with(older, Log.EMPTY, ReplicationLag.NONE), now);
                  lagging.auditLog().all().map(AuditLog::eventOf).forEach(seenByReads::add);
                  return lagging.directory();
                });
    // The end of an assignment must not show in the log before the write that made it.
    if (!lag.equals(ReplicationLag.NONE)) {
      lag =
          lag.alsoHiding(
              latest
                  .auditLog()
                  .all()
                  .filter(
                      entry ->
                          entry.sequence() > before.auditLog().last()
                              && !seenByReads.contains(AuditLog.eventOf(entry)))
                  .map(Log.Entry::sequence)
                  .toList());
    }
    TenantState current = before.with(latest.directory(), latest.auditLog(), lag);
    boolean fits = !closed && footprint.tryTake(MemoryBudget.Use.TIMED_WORK, current);
    return new TenantMoment(fits ? publish(current) : current, now, fits);
  }

  private Transaction runTimedWork(TenantState from, Instant now) {
    return new Transaction(new TenantMoment(from, now, false), services.ids()).runTimedWork();
  }

  /**
   * The state after a write, with room taken for it. Deleted items whose time is up go when room is
   * short.
   */
  private TenantState withinLimits(TenantMoment start, Transaction transaction) {
    Directory next = transaction.directory();
    if (next.size() > start.directory().size() && next.size() > start.settings().objectQuota()) {
      next = ObjectLifecycle.withoutExpired(next, start.now());
      start.settings().requireWithinQuota(next.size());
    }
    TenantState wanted = lagging(start, next, transaction.auditLog());
    if (footprint.tryTake(MemoryBudget.Use.WRITE, wanted)) {
      return wanted;
    }
    tenant.sortedPages().clear();
    tenant.signInState().dropExpired(start.now());
    wanted =
        lagging(start, ObjectLifecycle.withoutExpired(next, start.now()), transaction.auditLog());
    return footprint.tryTake(MemoryBudget.Use.WRITE, wanted) ? wanted : asDeletion(start, wanted);
  }

  /** Deleting must work when memory is full, so it keeps nothing that it can do without. */
  private TenantState asDeletion(TenantMoment start, TenantState wanted) {
    Directory next = wanted.directory();
    long roomForLog = state.auditLog().weight() + state.directory().weight() - next.weight();
    TenantState least =
        wanted.with(
            next, wanted.auditLog().within(AuditLog.MAX_ENTRIES, roomForLog), ReplicationLag.NONE);
    if (!next.isLessThan(start.directory())
        || (!start.published() && !footprint.tryTake(MemoryBudget.Use.READ, least))) {
      throw footprint.refusal(wanted);
    }
    tenant.snapshots().clear();
    return least;
  }

  private static TenantState lagging(TenantMoment start, Directory next, Log auditLog) {
    TenantState before = start.state();
    Duration lag = before.settings().replicationLag();
    return before.with(
        next,
        auditLog,
        lag.isZero() || next.equals(before.directory())
            ? before.lag()
            : before
                .lag()
                .hiding(
                    start.now().plus(lag),
                    before.directory(),
                    before.auditLog().last() + 1,
                    auditLog.last()));
  }

  private TenantState publish(TenantState next) {
    if (closed) {
      throw Failure.TENANT_UNKNOWN.refusal();
    }
    TenantState before = state;
    try {
      services.objects().take(next.directory().size() - before.directory().size());
      state = next;
    } finally {
      footprint.recount(state);
    }
    if (!next.organization().otherDomains().equals(before.organization().otherDomains())) {
      services.onNewDomains().accept(tenant);
    }
    return next;
  }
}
