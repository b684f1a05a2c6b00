package dev.faketenant.tenant;

/**
 * The server-wide bounds that options can raise.
 *
 * @param journalEntries for each tenant
 * @param journalBytes for all tenants together
 */
public record Limits(int tenants, long objects, int journalEntries, long journalBytes) {
  /** For trying a seed out. */
  public static final Limits NONE = new Limits(1, Long.MAX_VALUE, 0, 0);

  public static final Limits DEFAULT = new Limits(200_000, 2_000_000, 1000, 64L << 20);
}
