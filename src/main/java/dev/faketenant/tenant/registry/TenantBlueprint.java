package dev.faketenant.tenant.registry;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.tenant.simulation.Fault;
import dev.faketenant.tenant.simulation.ReplicationLag;
import dev.faketenant.tenant.simulation.Stub;
import dev.faketenant.tenant.simulation.TenantClock;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a tenant starts from, and that a reset goes back to.
 *
 * @param key opens this tenant's part of the control API
 */
public record TenantBlueprint(
    Organization organization,
    Directory directory,
    Log auditLog,
    SignInHistory signIns,
    TenantAccounts accounts,
    String key,
    TenantSettings settings,
    @Nullable Duration ttl,
    TenantClock clock,
    List<Fault> faults,
    List<Stub> stubs) {
  /** About how many bytes its directory and its log hold. Clones share those. */
  long weight() {
    return directory.weight() + auditLog.weight();
  }

  TenantState state() {
    return TenantState.of(
        organization, directory, auditLog, signIns, settings, clock, ReplicationLag.NONE);
  }

  public TenantBlueprint with(Directory other, TenantSettings otherSettings) {
    return new TenantBlueprint(
        organization,
        other,
        auditLog,
        signIns,
        accounts,
        key,
        otherSettings,
        ttl,
        clock,
        faults,
        stubs);
  }
}
