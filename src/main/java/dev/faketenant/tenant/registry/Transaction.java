package dev.faketenant.tenant.registry;

import dev.faketenant.domain.alerts.ActivationHistory;
import dev.faketenant.domain.applications.ServicePrincipalRules;
import dev.faketenant.domain.audit.AuditEntry;
import dev.faketenant.domain.audit.AuditLog;
import dev.faketenant.domain.change.Change;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.Initiator;
import dev.faketenant.domain.change.Reaction;
import dev.faketenant.domain.change.TimedWork;
import dev.faketenant.domain.dynamic.DynamicMembership;
import dev.faketenant.domain.licenses.GroupLicensing;
import dev.faketenant.domain.pim.PimGroups;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.tenant.simulation.ReplicationLag;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The changes of one write, which a tenant gets together or not at all. Each is applied, reacted to
 * and audited here, and {@link WritePath} then checks the limits and publishes them.
 */
public final class Transaction {
  private static final List<Reaction> REACTIONS =
      List.of(
          ServicePrincipalRules::followApplications,
          DynamicMembership::follow,
          StoredAssignments::followGroupLinks,
          PimGroups::followDeletions,
          GroupLicensing::follow,
          ActivationHistory::follow);

  private final TenantMoment start;
  private final Supplier<String> ids;
  private Directory directory;
  private Log auditLog;

  Transaction(TenantMoment start, Supplier<String> ids) {
    this.start = start;
    this.ids = ids;
    directory = start.directory();
    auditLog = start.state().auditLog();
  }

  /** The tenant as the write's next step sees it. Its own earlier steps do not lag. */
  public TenantMoment moment() {
    return isEmpty()
        ? start
        : new TenantMoment(
            start.state().with(directory, auditLog, ReplicationLag.NONE), start.now(), false);
  }

  /** The latest directory, with the changes so far. */
  public Directory directory() {
    return directory;
  }

  /** Makes a change, and returns the directory after it. */
  public Directory apply(Initiator initiator, Change change) {
    apply(context(initiator, start.now()), change);
    return directory;
  }

  /** Logs an event that no difference between directories shows. */
  public void log(Initiator initiator, AuditEntry entry) {
    auditLog =
        AuditLog.append(auditLog, List.of(entry), directory, context(initiator, start.now()));
  }

  /** Takes back every change so far. */
  public void discard() {
    directory = start.directory();
    auditLog = start.state().auditLog();
  }

  /** Does the timed work that is due, each step as of its own time. */
  Transaction runTimedWork() {
    for (Instant due = Timetable.nextDue(directory);
        !due.isAfter(start.now());
        due = Timetable.nextDue(directory)) {
      TimedWork work = Timetable.next(directory);
      apply(context(work.initiator(), due), work::runNext);
    }
    return this;
  }

  boolean isEmpty() {
    return directory.equals(start.directory()) && auditLog.equals(start.state().auditLog());
  }

  Log auditLog() {
    return auditLog;
  }

  private void apply(ChangeContext context, Change change) {
    Difference asked = new Difference(directory, change.apply(directory, context));
    Directory next = asked.after();
    for (Reaction reaction : REACTIONS) {
      next = reaction.follow(new Difference(directory, next), context);
    }
    // What was asked for is logged ahead of what followed from it.
    List<AuditEntry> entries = new ArrayList<>(AuditLog.entriesFor(asked, context));
    if (!next.equals(asked.after())) {
      entries.addAll(AuditLog.entriesFor(new Difference(asked.after(), next), context));
    }
    auditLog = AuditLog.append(auditLog, entries, directory, context);
    directory = next;
  }

  private ChangeContext context(Initiator initiator, Instant time) {
    return new ChangeContext(start.organization(), time, ids, initiator, start.state().signIns());
  }
}
