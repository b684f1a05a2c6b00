package dev.faketenant.tenant.registry;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.journal.Journals;
import dev.faketenant.tenant.limits.MemoryBudget;
import dev.faketenant.tenant.limits.ObjectBudget;
import dev.faketenant.tenant.limits.ServerLimits;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The registry: finds tenants by id or domain, and deletes them when their time is up. */
public final class TenantRegistry {
  private final ServerLimits limits;
  private final InstantSource realTime;
  private final Supplier<String> ids;
  private final Journals journals;
  private final ObjectBudget budget;
  private final Map<String, Tenant> byName = new ConcurrentHashMap<>();
  private final NavigableMap<String, Tenant> byId = new ConcurrentSkipListMap<>();
  private final Map<String, Set<Tenant>> byOtherDomain = new HashMap<>();
  private final Map<Tenant, List<String>> indexedDomains = new HashMap<>();
  private final Map<Tenant, Future<?>> expiries = new HashMap<>();
  private final ScheduledThreadPoolExecutor reaper;
  private final TenantServices services;
  private final MemoryBudget memory;
  private final SignInState unclaimed;

  private volatile @Nullable DeviceApprover deviceApprover;

  public TenantRegistry(ServerLimits limits, InstantSource realTime, Supplier<String> ids) {
    this.limits = limits;
    this.realTime = realTime;
    this.ids = ids;
    journals = new Journals(limits);
    budget = new ObjectBudget(limits.objects());
    memory = new MemoryBudget(limits);
    unclaimed =
        new SignInState(memory.open(ObjectLifecycle.empty(Catalogue.DOCUMENTED), Log.EMPTY));
    services = new TenantServices(realTime, ids, budget, this::indexDomains);
    reaper =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "tenant-reaper");
              thread.setDaemon(true);
              return thread;
            });
    reaper.setRemoveOnCancelPolicy(true);
    Future<?> unused =
        reaper.scheduleWithFixedDelay(this::dropExpiredSignIns, 1, 1, TimeUnit.MINUTES);
  }

  public Instant realNow() {
    return realTime.instant();
  }

  /** The state of sign-ins whose tenant is not known yet. */
  public SignInState unclaimed() {
    return unclaimed;
  }

  public String newId() {
    return ids.get();
  }

  /** A domain that no tenant has, for one that was given none. */
  public String newDomain() {
    String domain;
    do {
      domain = "t-" + ids.get().substring(0, 8) + ".onmicrosoft.com";
    } while (byName.containsKey(domain));
    return domain;
  }

  /** Refuses a seed that cannot fit, before the work of loading it. */
  public void requireRoomFor(int objects) {
    budget.requireRoom(objects);
  }

  /** The same, by the bytes that it would hold. */
  public void requireBytes(long bytes) {
    memory.requireRoom(bytes);
  }

  public ServerLimits limits() {
    return limits;
  }

  public Tenant create(TenantBlueprint blueprint) {
    return register(blueprint, ids.get());
  }

  /** Creates a tenant whose tokens outlive a restart, when the signing key does. */
  public Tenant createAtStart(TenantBlueprint blueprint) {
    return register(blueprint, "start");
  }

  /** A new tenant that shares the source's directory, log and clock. It has no faults or stubs. */
  public Tenant copy(Tenant source) {
    TenantBlueprint from = source.current();
    Organization old = from.organization();
    return create(
        new TenantBlueprint(
            new Organization(
                ids.get(),
                newDomain(),
                old.displayName(),
                old.otherDomains(),
                old.createdAt(),
                old.license(),
                old.skus()),
            from.directory(),
            from.auditLog(),
            from.signIns(),
            from.accounts(),
            Secrets.generate(),
            from.settings(),
            from.ttl(),
            from.clock(),
            List.of(),
            List.of()));
  }

  /**
   * The tenant with this id or domain. A further domain names the tenant that has had it longest.
   */
  public @Nullable Tenant find(String idOrDomain) {
    String name = Names.fold(idOrDomain);
    Tenant tenant = byName.get(name);
    return tenant != null || name.indexOf('.') < 0 ? tenant : findByOtherDomain(name);
  }

  /** Up to {@code count} of the wanted tenants, whose ids follow this one. */
  public List<Tenant> after(String id, int count, Predicate<Tenant> wanted) {
    return byId.tailMap(id, false).values().stream().filter(wanted).limit(count).toList();
  }

  public void delete(Tenant tenant) {
    if (unregister(tenant)) {
      tenant.close();
    }
  }

  private synchronized Tenant register(TenantBlueprint blueprint, String incarnation) {
    Organization organization = blueprint.organization();
    if (byName.containsKey(organization.id())) {
      throw Failure.TENANT_TAKEN.refusal("id", organization.id()).at("/id");
    }
    if (byName.containsKey(organization.domain())) {
      throw Failure.TENANT_TAKEN.refusal("domain", organization.domain()).at("/domain");
    }
    if (byId.size() >= limits.tenants()) {
      throw Failure.TENANT_LIMIT.refusal(limits.tenants());
    }
    MemoryBudget.Account account = memory.open(blueprint.directory(), blueprint.auditLog());
    Tenant tenant;
    try {
      tenant = new Tenant(blueprint, incarnation, services, journals.new Journal(), account);
      account.take(MemoryBudget.Use.SEED, blueprint.signIns().weight());
      budget.take(blueprint.directory().size());
    } catch (Refusal noRoom) {
      account.close();
      throw noRoom;
    }

    byId.put(organization.id(), tenant);
    byName.put(organization.id(), tenant);
    byName.put(organization.domain(), tenant);
    indexDomains(tenant);
    if (blueprint.ttl() != null) {
      expiries.put(
          tenant,
          reaper.schedule(() -> delete(tenant), blueprint.ttl().toMillis(), TimeUnit.MILLISECONDS));
    }
    return tenant;
  }

  private synchronized boolean unregister(Tenant tenant) {
    if (!byId.remove(tenant.id(), tenant)) {
      return false;
    }
    byName.remove(tenant.id());
    byName.remove(tenant.organization().domain());
    indexDomains(tenant);
    Future<?> expiry = expiries.remove(tenant);
    if (expiry != null) {
      expiry.cancel(false);
    }
    return true;
  }

  /** Files a tenant under the further domains that it has now, or under none once it is gone. */
  private synchronized void indexDomains(Tenant tenant) {
    List<String> domains =
        tenant.equals(byId.get(tenant.id())) ? tenant.organization().otherDomains() : List.of();
    Set<String> lost =
        new HashSet<>(
            requireNonNullElse(
                domains.isEmpty()
                    ? indexedDomains.remove(tenant)
                    : indexedDomains.put(tenant, domains),
                List.of()));
    for (String domain : domains) {
      lost.remove(domain);
      byOtherDomain.computeIfAbsent(domain, name -> new LinkedHashSet<>()).add(tenant);
    }
    lost.forEach(
        domain ->
            byOtherDomain.computeIfPresent(
                domain,
                (name, holders) -> holders.remove(tenant) && holders.isEmpty() ? null : holders));
  }

  /** Real time ends codes and sessions too, in tenants that nobody calls any more. */
  private void dropExpiredSignIns() {
    unclaimed.dropExpired(realNow());
    byId.values().forEach(tenant -> tenant.signInState().dropExpired(tenant.now()));
  }

  private synchronized @Nullable Tenant findByOtherDomain(String domain) {
    Set<Tenant> holders = byOtherDomain.getOrDefault(domain, Set.of());
    return holders.isEmpty() ? null : holders.iterator().next();
  }

  /** A user of a tenant who approves every device sign-in that could be theirs. */
  public record DeviceApprover(Tenant tenant, String userId) {}

  public Optional<DeviceApprover> deviceApprover() {
    return Optional.ofNullable(deviceApprover);
  }

  public void approveDevicesAs(DeviceApprover approver) {
    deviceApprover = approver;
  }
}
