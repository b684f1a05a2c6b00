package dev.faketenant.tenant.registry;

import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.tenant.clientstate.DeltaSnapshots;
import dev.faketenant.tenant.limits.MemoryBudget;

/** Keeps a tenant's account in step with what its state holds. Its tenant's lock guards it. */
final class MemoryFootprint {
  private final MemoryBudget.Account account;
  private final TenantBlueprint start;
  private final DeltaSnapshots snapshots;
  private volatile long charged;

  MemoryFootprint(MemoryBudget.Account account, TenantBlueprint start, DeltaSnapshots snapshots) {
    this.account = account;
    this.start = start;
    this.snapshots = snapshots;
  }

  /** All that the tenant's versions hold, which bounds the work of any request to it. */
  long heldBytes() {
    return start.weight() + charged;
  }

  /** Takes the room that a next state needs. Old versions for delta links go, if that is enough. */
  boolean tryTake(MemoryBudget.Use use, TenantState next) {
    if (resize(use, bytes(next) + snapshots.bytesBehind(next.directory()))) {
      return true;
    }
    boolean fits = resize(use, bytes(next));
    if (fits) {
      snapshots.clear();
    }
    return fits;
  }

  Refusal refusal(TenantState next) {
    return account.refusal(MemoryBudget.Use.WRITE, bytes(next) - charged);
  }

  /** Counts what a state holds, whether or not it fits. */
  void recount(TenantState state) {
    long now = bytes(state) + snapshots.bytesBehind(state.directory());
    account.force(now - charged);
    charged = now;
  }

  private boolean resize(MemoryBudget.Use use, long wanted) {
    boolean fits = account.tryTake(use, wanted - charged);
    if (fits) {
      charged = wanted;
    }
    return fits;
  }

  /** Beyond what the tenant started from, which a reset needs whole. */
  private long bytes(TenantState state) {
    Directory latest = state.directory();
    return latest.weight()
        - start.directory().weight()
        + latest.retiredSince(start.directory())
        + state.auditLog().weightSince(start.auditLog())
        + state.lag().bytesBehind(latest)
        + (state.signIns().equals(start.signIns()) ? 0 : state.signIns().weight());
  }
}
