package dev.faketenant.domain.licenses;

import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The free seats of a tenant's SKUs during one change. Users are counted only if the seats could
 * run out.
 */
final class Seats {
  private final Subscriptions subscriptions;
  private final Directory directory;
  private @Nullable Map<String, Long> consumed;

  Seats(Subscriptions subscriptions, Directory directory) {
    this.subscriptions = subscriptions;
    this.directory = directory;
  }

  /** Takes a seat for a user, who may have one already. False if none is free. */
  boolean take(DirectoryObject user, String skuId) {
    long seats = subscriptions.find(skuId).map(Subscriptions::seats).orElse(Long.MAX_VALUE);
    if (seats >= directory.table(EntityType.USER).size()
        || subscriptions.heldBy(user).stream()
            .anyMatch(license -> skuId.equals(license.text(UserLicenses.SKU)))) {
      return true;
    }
    if (consumed == null) {
      consumed = new HashMap<>(subscriptions.consumedIn(directory));
    }
    return consumed.merge(skuId, 1L, Long::sum) <= seats;
  }
}
