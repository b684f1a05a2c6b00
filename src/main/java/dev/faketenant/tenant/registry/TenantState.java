package dev.faketenant.tenant.registry;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.tenant.simulation.ReplicationLag;
import dev.faketenant.tenant.simulation.TenantClock;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * All that a read of a tenant sees, as one immutable value.
 *
 * @param due when the clock next changes it
 */
public record TenantState(
    Organization organization,
    Directory directory,
    Log auditLog,
    SignInHistory signIns,
    TenantSettings settings,
    TenantClock clock,
    ReplicationLag lag,
    Instant due) {

  static TenantState of(
      Organization organization,
      Directory directory,
      Log auditLog,
      SignInHistory signIns,
      TenantSettings settings,
      TenantClock clock,
      ReplicationLag lag) {
    Instant due =
        Collections.min(
            List.of(
                Timetable.nextDue(directory),
                Timetable.nextDue(lag.visible(directory)),
                lag.nextReplication()));
    return new TenantState(
        organization.with(settings.license()),
        directory,
        auditLog,
        signIns,
        settings,
        clock,
        lag,
        due);
  }

  /**
   * With a later version of the directory, which may give the organization another name or domains.
   */
  TenantState with(Directory next, Log longer, ReplicationLag nextLag) {
    boolean sameOrganization =
        next.table(EntityType.DOMAIN).equals(directory.table(EntityType.DOMAIN))
            && next.table(EntityType.ORGANIZATION).equals(directory.table(EntityType.ORGANIZATION));
    return of(
        sameOrganization ? organization : organization.in(next),
        next,
        longer,
        signIns,
        settings,
        clock,
        nextLag);
  }

  /** Turning lag off makes every write visible at once. */
  TenantState with(TenantSettings changed) {
    return of(
        organization,
        directory,
        auditLog,
        signIns,
        changed,
        clock,
        changed.replicationLag().isZero() ? ReplicationLag.NONE : lag);
  }

  TenantState with(TenantClock moved) {
    return new TenantState(organization, directory, auditLog, signIns, settings, moved, lag, due);
  }

  TenantState with(SignInHistory later) {
    return new TenantState(organization, directory, auditLog, later, settings, clock, lag, due);
  }
}
