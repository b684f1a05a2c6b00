package dev.faketenant.tenant.registry;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.change.Change;
import dev.faketenant.domain.change.Initiator;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Tree;
import dev.faketenant.tenant.clientstate.DeltaSnapshots;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.clientstate.SortedPageCache;
import dev.faketenant.tenant.journal.Journals;
import dev.faketenant.tenant.journal.PermissionUsage;
import dev.faketenant.tenant.limits.MemoryBudget;
import dev.faketenant.tenant.simulation.Faults;
import dev.faketenant.tenant.simulation.Stubs;
import dev.faketenant.tenant.simulation.TenantClock;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One tenant. A read takes its state as one value and no lock. Writes take its {@link WritePath},
 * one at a time.
 */
public final class Tenant {
  private final TenantBlueprint blueprint;
  private final String incarnation;
  private final @Nullable Instant expiresAt;
  private final TenantServices services;
  private final MemoryBudget.Account account;
  private final Journals.Journal journal;
  private final Faults faults;
  private final Stubs stubs;
  private final DeltaSnapshots snapshots = new DeltaSnapshots();
  private final SortedPageCache sortedPages;
  private final PermissionUsage usage;
  private final SignInState signInState;
  private final WritePath writes;

  /** By user, how many resets have undone a change of password or a revocation. */
  private volatile Tree<String, Long> sessionResets = Tree.empty();

  Tenant(
      TenantBlueprint blueprint,
      String incarnation,
      TenantServices services,
      Journals.Journal journal,
      MemoryBudget.Account account) {
    this.blueprint = blueprint;
    this.incarnation = incarnation;
    this.services = services;
    this.journal = journal;
    this.account = account;
    expiresAt =
        blueprint.ttl() == null ? null : services.realTime().instant().plus(blueprint.ttl());
    faults = new Faults(account);
    stubs = new Stubs(account);
    faults.startWith(blueprint.faults());
    stubs.startWith(blueprint.stubs());
    sortedPages = new SortedPageCache(account);
    usage = new PermissionUsage(account);
    signInState = new SignInState(account);
    writes =
        new WritePath(
            this, blueprint.state(), services, new MemoryFootprint(account, blueprint, snapshots));
  }

  public String id() {
    return blueprint.organization().id();
  }

  /** What the tenant was created from. */
  public TenantBlueprint blueprint() {
    return blueprint;
  }

  /** Tells this tenant from an earlier one with the same id, whose tokens must not work here. */
  public String incarnation() {
    return incarnation;
  }

  public @Nullable Instant expiresAt() {
    return expiresAt;
  }

  public String newId() {
    return services.ids().get();
  }

  public Faults faults() {
    return faults;
  }

  public Stubs stubs() {
    return stubs;
  }

  public DeltaSnapshots snapshots() {
    return snapshots;
  }

  public SortedPageCache sortedPages() {
    return sortedPages;
  }

  public SignInState signInState() {
    return signInState;
  }

  public PermissionUsage usage() {
    return usage;
  }

  public Journals.Journal journal() {
    return journal;
  }

  public Organization organization() {
    return writes.published().organization();
  }

  public TenantSettings settings() {
    return writes.published().settings();
  }

  public TenantClock clock() {
    return writes.published().clock();
  }

  public Instant now() {
    return clock().at(realNow());
  }

  public Instant realNow() {
    return services.realTime().instant();
  }

  /** About how many bytes its versions and its log hold, which bounds the work of any request. */
  public long heldBytes() {
    return writes.heldBytes();
  }

  /**
   * The tenant now. This does any timed work that is due, so it may take long, or wait for a write.
   */
  public TenantMoment moment() {
    return writes.moment();
  }

  /** The same, but null where that would take any work. */
  public @Nullable TenantMoment momentIfCurrent() {
    return writes.momentIfCurrent();
  }

  /** The latest directory now. As {@link #moment}, it may take long. */
  public Directory directory() {
    return moment().directory();
  }

  /**
   * The directory of the last write, without the timed work since. It tells who exists, and not
   * what they hold.
   */
  public Directory lastWritten() {
    return writes.published().directory();
  }

  /** Runs work under the tenant's lock, and keeps all of its changes or none. */
  public <T> T write(Function<Transaction, T> work) {
    return writes.write(work);
  }

  /** A write of one change, which returns the directory after it. */
  public Directory change(Initiator initiator, Change change) {
    return write(transaction -> transaction.apply(initiator, change));
  }

  /** Runs work that writes, if it would neither wait for the lock nor have timed work to do. */
  public <T> Optional<T> ifIdle(Supplier<T> work) {
    return writes.lockedIfIdle(work);
  }

  /** Adds a sign-in to the log, and to its user's activity. It is never refused. */
  public void logSignIn(Properties entry) {
    writes.logSignIn(entry);
  }

  public TenantSettings changeSettings(UnaryOperator<TenantSettings> change) {
    return writes.adjust(state -> state.with(change.apply(state.settings()))).settings();
  }

  /** Moves the clock on. It stays frozen or running, unless told otherwise. */
  public void moveClock(Duration advance, @Nullable Boolean frozen) {
    writes.adjust(
        state ->
            state.with(
                state
                    .clock()
                    .moved(
                        realNow(), advance, requireNonNullElse(frozen, state.clock().isFrozen()))));
    signInState.dropExpired(now());
  }

  /** Puts back all but the settings. */
  public void reset() {
    writes.locked(
        () -> {
          Directory undone = lastWritten();
          services.objects().requireRoom(blueprint.directory().size() - undone.size());
          keepSessionsEnded(undone);
          snapshots.clear();
          TenantState fresh = writes.adjust(state -> blueprint.state().with(state.settings()));
          faults.keep(blueprint.faults());
          stubs.keep(blueprint.stubs());
          sortedPages.clear();
          usage.clear();
          signInState.clear();
          journal.clear();
          return fresh;
        });
  }

  /**
   * Stands for a user's password and revocations. A session holds for as long as it stays the same.
   */
  public String sessionState(DirectoryObject user) {
    return Users.sessionState(user) + requireNonNullElse(sessionResets.get(user.id()), "");
  }

  /** The same, but for the password, which a confidential client's refresh tokens outlive. */
  public String revocationState(DirectoryObject user) {
    return user.id()
        + " "
        + user.values().number(Users.REVOCATIONS)
        + " "
        + requireNonNullElse(sessionResets.get(user.id()), 0L);
  }

  /**
   * The tenant as it is at one moment, from which an equal one can be made. Every write is visible
   * in that.
   */
  public TenantBlueprint current() {
    TenantState state = moment().state();
    return new TenantBlueprint(
        state.organization(),
        state.directory(),
        state.auditLog(),
        state.signIns(),
        blueprint.accounts(),
        blueprint.key(),
        state.settings(),
        blueprint.ttl(),
        state.clock(),
        faults.list(),
        stubs.list());
  }

  void close() {
    writes.close();
    account.close();
    journal.clear();
  }

  /**
   * A reset brings back a user's first password, and must not bring back the sessions that had
   * ended.
   */
  private void keepSessionsEnded(Directory undone) {
    for (Difference.OfObject change :
        new Difference(blueprint.directory(), undone).objects(EntityType.USER)) {
      DirectoryObject first = change.old();
      DirectoryObject last = change.now();
      if (first != null
          && (last == null || !Users.sessionState(first).equals(Users.sessionState(last)))) {
        sessionResets =
            sessionResets.with(
                first.id(), 1 + requireNonNullElse(sessionResets.get(first.id()), 0L));
      }
    }
  }
}
