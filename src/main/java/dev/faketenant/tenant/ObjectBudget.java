package dev.faketenant.tenant;

import dev.faketenant.refusal.Failure;

/** Counts the objects of all tenants against the server's limit. */
final class ObjectBudget {
  private final long limit;
  private long used;

  ObjectBudget(long limit) {
    this.limit = limit;
  }

  /** Takes objects from the budget, or gives them back when the count is negative. */
  synchronized void take(int count) {
    requireRoom(count);
    used += count;
  }

  synchronized void requireRoom(int count) {
    if (count > 0 && used + count > limit) {
      throw Failure.QUOTA_EXCEEDED
          .refusal("Server", limit)
          .because(
              "All tenants together hold too many objects. Raise the limit with --max-objects.");
    }
  }
}
