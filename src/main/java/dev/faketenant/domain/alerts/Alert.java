package dev.faketenant.domain.alerts;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.pim.RolePolicy;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.domain.roles.Roles;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One alert in one directory. Its incidents are worked out whenever they are asked for.
 *
 * @param stored its settings that are not the default ones, and when it was dismissed or refreshed
 */
public record Alert(AlertKind kind, Directory directory, Properties stored) {
  public static final String DISMISSED_AT = "dismissedDateTime";
  public static final String REFRESHED_AT = "refreshedDateTime";
  private static final String KEPT = "keptIncidentIds";

  public static Alert of(Directory directory, AlertKind kind) {
    return new Alert(
        kind,
        directory,
        directory
            .find(EntityType.ALERT_CONFIGURATION, kind.alertName())
            .map(DirectoryObject::values)
            .orElse(Properties.NONE));
  }

  public Properties configuration() {
    return kind.defaults().patched(stored);
  }

  public boolean isDismissed() {
    return stored.has(DISMISSED_AT);
  }

  /** A dismissed alert keeps those that it had and that still hold, and gets no new ones. */
  public List<DirectoryObject> incidents(
      Organization organization, SignInHistory signIns, Instant now) {
    if (stored.isFalse("isEnabled")) {
      return List.of();
    }
    Set<String> kept = Set.copyOf(stored.texts(KEPT));
    return new Incidents(directory, organization, signIns, now, configuration())
        .of(kind)
        .filter(incident -> !isDismissed() || kept.contains(incident.id()))
        .toList();
  }

  public Directory configure(Properties patch) {
    for (String name : patch.names()) {
      if (!kind.defaults().has(name)
          && !Set.of("isEnabled", DISMISSED_AT, REFRESHED_AT, KEPT).contains(name)) {
        throw Failure.PROPERTY_UNKNOWN
            .refusal(name)
            .because(kind.alertName() + " has no such setting.");
      }
    }
    Alert changed = new Alert(kind, directory, stored.patched(patch));
    changed.requireDays(
        "duration", kind == AlertKind.STALE ? 1 : 0, kind == AlertKind.STALE ? 365 : 100);
    changed.requireDays("timeIntervalBetweenActivations", 0, 100);
    return changed.save();
  }

  public Directory dismiss(ChangeContext context) {
    return configure(
        Properties.of(
            DISMISSED_AT,
            context.timestamp(),
            KEPT,
            incidents(context.organization(), context.signIns(), context.now()).stream()
                .map(DirectoryObject::id)
                .toList()));
  }

  /** It also makes a dismissed alert active again. */
  public Directory refresh(ChangeContext context) {
    return configure(
        Properties.of(REFRESHED_AT, context.timestamp()).clearing(DISMISSED_AT).clearing(KEPT));
  }

  public Directory remediate(ChangeContext context, String incidentId) {
    DirectoryObject incident =
        incidents(context.organization(), context.signIns(), context.now()).stream()
            .filter(each -> each.id().equals(incidentId))
            .findFirst()
            .orElseThrow(() -> Failure.NOT_FOUND.refusal(incidentId));
    if (!kind.hasRemedy()) {
      throw Failure.INVALID.refusal(kind.alertName() + " has no remedy.");
    }
    String roleId =
        requireNonNullElse(
            incident.values().text("roleTemplateId"), Catalogue.COMPANY_ADMINISTRATOR);
    if (kind == AlertKind.NO_MFA) {
      RolePolicy policy = RolePolicy.of(directory, Assignment.Target.ROLE, roleId);
      String rule = "Enablement" + RolePolicy.ACTIVATION;
      return policy
          .with(
              directory,
              rule,
              Properties.of(
                  "enabledRules",
                  Stream.concat(
                          Stream.of(RolePolicy.MFA),
                          policy.rule(rule).texts("enabledRules").stream())
                      .toList()))
          .saveIn(directory, context);
    }
    Directory rest = directory;
    for (Assignment held :
        directory
            .assignments()
            .ofPrincipal(incident.values().required("assigneeId"))
            .filter(each -> each.roleId().equals(roleId) && isAbout(each))
            .toList()) {
      rest =
          held.isActive()
              ? Roles.unassign(rest, context, held)
              : StoredAssignments.remove(rest, held);
    }
    return rest;
  }

  private boolean isAbout(Assignment held) {
    return switch (kind) {
      case OUTSIDE_PIM -> held.schedule() == null;
      case REDUNDANT -> held.eligible();
      default -> true;
    };
  }

  private void requireDays(String name, int least, int most) {
    String text = stored.text(name);
    if (text != null
        && Times.duration(text)
            .filter(
                length -> length.toDays() >= least && length.compareTo(Duration.ofDays(most)) <= 0)
            .isEmpty()) {
      throw Failure.INVALID.refusal(
          "The "
              + name
              + " of "
              + kind.alertName()
              + " is from "
              + least
              + " to "
              + most
              + " days, written as in P30D.");
    }
  }

  private Directory save() {
    return directory.with(
        new DirectoryObject(EntityType.ALERT_CONFIGURATION, kind.alertName(), stored));
  }
}
