package dev.faketenant.tenant;

import dev.faketenant.directory.License;
import java.time.Duration;

/** How one tenant behaves. */
public record Settings(
    int pageSize,
    Duration replicationLag,
    int objectQuota,
    boolean enforcePermissions,
    License license) {
  public static final Settings DEFAULT =
      new Settings(100, Duration.ZERO, 300_000, true, License.P2);
}
