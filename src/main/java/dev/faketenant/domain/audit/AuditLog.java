package dev.faketenant.domain.audit;

import dev.faketenant.domain.change.Actor;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A tenant's audit log: what goes into it, and how its entries are shown. */
public final class AuditLog {
  /** The property of a shown entry that orders it among those of the same time. */
  public static final String SEQUENCE = "sequence";

  public static final int MAX_ENTRIES = 2000;

  /** Added to an entry's number, so that every id ends in as many digits. */
  private static final long NUMBERED_FROM = 100_000_000_000L;

  private static final Pattern ID = Pattern.compile(".*_(1[0-9]{11})");

  private AuditLog() {}

  /** The earliest time that the licence keeps entries from. */
  public static Instant horizon(Organization organization, Instant now) {
    return now.truncatedTo(ChronoUnit.DAYS)
        .minus(Duration.ofDays(organization.license() == License.FREE ? 7 : 30));
  }

  /** The entries that follow from a change, in the order in which Microsoft logs them. */
  public static List<AuditEntry> entriesFor(Difference difference, ChangeContext context) {
    PimAudit pim = new PimAudit(difference, context);
    return Stream.of(
            pim.opening(),
            new ReviewAudit(difference).entries(),
            new AlertAudit(difference).entries(),
            new ObjectAudit(difference, context).entries(),
            new MethodAudit(difference, context).entries(),
            new LinkAudit(difference, context, pim.isPimsChange()).entries(),
            new PermissionAudit(difference, context.organization()).entries(),
            new AssignmentAudit(difference, context, pim.isPimsChange()).entries(),
            pim.closing())
        .flatMap(entries -> entries)
        .toList();
  }

  /** The log with the entries of a change that was made to this directory. */
  public static Log append(
      Log log, List<AuditEntry> entries, Directory before, ChangeContext context) {
    Log longer = log;
    for (AuditEntry entry :
        entries.subList(Math.max(0, entries.size() - MAX_ENTRIES), entries.size())) {
      String correlationId =
          context.initiator() instanceof Actor actor
              ? actor.requestId()
              : Guids.derived(context.now() + " " + log.last());
      longer =
          longer.with(
              new Log.Entry(
                  longer.last() + 1,
                  TenantPlaceholders.put(
                      context.organization(), entry.finished(before, context, correlationId))));
    }
    return longer.within(MAX_ENTRIES, Long.MAX_VALUE);
  }

  /** An entry as one tenant shows it. */
  public static DirectoryObject shown(Log.Entry entry, Organization organization) {
    return new DirectoryObject(
        EntityType.AUDIT,
        idOf(entry),
        TenantPlaceholders.fill(organization, entry.values())
            .with(SEQUENCE, Long.toString(NUMBERED_FROM + entry.sequence())));
  }

  public static String idOf(Log.Entry entry) {
    String correlationId = entry.values().required("correlationId");
    return ("PIM".equals(entry.values().text("loggedByService")) ? "PIM_" : "Directory_")
        + correlationId
        + "_"
        + Names.cut(correlationId, 5).toUpperCase(Locale.ROOT)
        + "_"
        + (NUMBERED_FROM + entry.sequence());
  }

  /**
   * What an entry says happened, which is the same in every version of a directory that it happens
   * in.
   */
  public static List<?> eventOf(Log.Entry entry) {
    return Stream.of("activityDisplayName", "activityDateTime", "targetResources")
        .map(entry.values()::get)
        .toList();
  }

  /** The number that an entry's id ends in. */
  public static Optional<Long> sequenceOf(String id) {
    return Optional.of(ID.matcher(id))
        .filter(Matcher::matches)
        .map(number -> Long.parseLong(number.group(1)) - NUMBERED_FROM);
  }
}
