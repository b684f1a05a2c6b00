package dev.faketenant.tenant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faketenant.domain.change.SystemActor;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.seed.documents.Node;
import dev.faketenant.seed.loading.SeedReader;
import dev.faketenant.support.Parallel;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.clientstate.SortedPageCache;
import dev.faketenant.tenant.journal.Needs;
import dev.faketenant.tenant.limits.ServerLimits;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.registry.TenantRegistry;
import dev.faketenant.tenant.simulation.Stub;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever tenants do in parallel, and whatever is refused, deleting them gives back all their
 * room.
 */
class MemoryPropertyTest {
  private record Note(String text, Instant expiry) implements SignInState.Expiring {}

  private static int emptyTenantsThatFit(TenantRegistry tenants, SeedReader reader) {
    List<Tenant> made = new ArrayList<>();
    assertThatThrownBy(
            () ->
                Stream.generate(() -> tenants.create(reader.read(Node.empty()))).forEach(made::add))
        .hasMessageContaining("memory limit");
    made.forEach(tenants::delete);
    return made.size();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void noRoomIsLostOrMadeUp(long seed) {
    TenantRegistry tenants =
        new TenantRegistry(
            new ServerLimits(10_000, 1_000_000, 0, 0, 1 << 20),
            InstantSource.system(),
            Guids::random);
    SeedReader reader = new SeedReader(Catalogue.DOCUMENTED, tenants);
    int atFirst = emptyTenantsThatFit(tenants, reader);
    List<Tenant> all =
        new CopyOnWriteArrayList<>(
            List.of(
                tenants.create(reader.read(Node.empty())),
                tenants.create(reader.read(Node.empty()))));
    List<Long> refused =
        Parallel.run(
            4,
            thread -> {
              Random random = new Random(seed * 4 + thread);
              return IntStream.range(0, 1500)
                  .filter(i -> isRefused(() -> step(tenants, all, random)))
                  .count();
            });
    all.forEach(tenants::delete);
    assertThat(refused).allMatch(count -> count > 0);
    assertThat(emptyTenantsThatFit(tenants, reader)).isEqualTo(atFirst);
  }

  private static boolean isRefused(Runnable step) {
    try {
      step.run();
      return false;
    } catch (Refusal refusal) {
      return refusal.failure() == Failure.MEMORY_FULL;
    }
  }

  private static void step(TenantRegistry tenants, List<Tenant> all, Random random) {
    int index = random.nextInt(all.size());
    Tenant tenant = all.get(index);
    String text = "x".repeat(random.nextInt(40_000));
    switch (random.nextInt(14)) {
      case 0 -> all.add(tenants.copy(tenant));
      case 1 -> tenants.delete(index < 2 ? tenants.copy(tenant) : tenant);
      case 2 -> tenant.reset();
      case 3 -> tenant.stubs().add(new Stub(tenant.newId(), null, "/", 200, text));
      case 4 -> tenant.signInState().put("k" + random.nextInt(5), new Note(text, Instant.MAX));
      case 5 -> tenant.snapshots().keep(tenant.directory());
      case 6 ->
          tenant.usage().add(tenant.newId(), () -> "caller", false, new Needs(), Set.of(text));
      case 7 ->
          tenant
              .sortedPages()
              .keep(
                  new SortedPageCache.SortedKeys(
                      text, new WeakReference<>(tenant.directory()), 0, Instant.EPOCH, List.of()));
      case 8 ->
          tenant.changeSettings(
              old ->
                  new TenantSettings(
                      100,
                      Duration.ofHours(random.nextInt(2)),
                      old.objectQuota(),
                      true,
                      old.license(),
                      null,
                      false,
                      false,
                      false,
                      SignInOrigin.UNSAID,
                      0,
                      false));
      case 9 ->
          tenant.change(
              SystemActor.TEST,
              (directory, context) ->
                  directory
                      .table(EntityType.GROUP)
                      .all()
                      .findFirst()
                      .map(directory::withoutTrace)
                      .orElse(directory));
      default ->
          tenant.change(
              SystemActor.TEST,
              (directory, context) ->
                  directory.with(
                      new DirectoryObject(
                          EntityType.GROUP, tenant.newId(), Properties.of("description", text))));
    }
  }
}
