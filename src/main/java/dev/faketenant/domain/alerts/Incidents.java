package dev.faketenant.domain.alerts;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.pim.RolePolicy;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.domain.roles.Roles;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Schedule;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what an alert is about. Only built-in roles are looked at. */
record Incidents(
    Directory directory,
    Organization organization,
    SignInHistory signIns,
    Instant now,
    Properties configuration) {
  Stream<DirectoryObject> of(AlertKind kind) {
    if ((organization.license() == License.P2) == (kind == AlertKind.NO_LICENSE)) {
      return Stream.empty();
    }
    Stream<DirectoryObject> found =
        switch (kind) {
          case TOO_MANY_ADMINISTRATORS -> tooManyAdministrators();
          case OUTSIDE_PIM ->
              inForce()
                  .filter(held -> held.schedule() == null)
                  .map(held -> about(held, Properties.NONE));
          case REDUNDANT ->
              inForce()
                  .filter(held -> held.eligible() && isOfUser(held))
                  .flatMap(held -> unused(held).stream());
          case STALE -> inForce().filter(this::isOfUser).flatMap(held -> stale(held).stream());
          case FREQUENT_ACTIVATIONS ->
              directory
                  .table(EntityType.ROLE_ACTIVATION)
                  .all()
                  .flatMap(history -> frequent(history.values()).stream());
          case NO_MFA ->
              RolePolicy.stored(directory)
                  .filter(
                      policy ->
                          isBuiltIn(policy.targetId())
                              && !policy.requires(RolePolicy.ACTIVATION, RolePolicy.MFA)
                              && policy.context() == null)
                  .map(policy -> incident(policy.targetId(), role(policy.targetId())));
          case NO_LICENSE ->
              Stream.of(
                  incident(
                      Guids.derived(kind.alertName()),
                      Properties.of("tenantLicenseStatus", "NotLicensed")));
        };
    // One principal may hold a role at several scopes.
    Set<String> seen = new HashSet<>();
    return found.filter(incident -> seen.add(incident.id()));
  }

  /**
   * Both the count of users, and their share of users' assignments, must reach their thresholds.
   */
  private Stream<DirectoryObject> tooManyAdministrators() {
    List<Assignment> all =
        inForce().filter(held -> isOfUser(held) && !held.isActivation()).toList();
    List<String> administrators =
        all.stream()
            .filter(held -> held.roleId().equals(Catalogue.COMPANY_ADMINISTRATOR))
            .map(Assignment::principalId)
            .distinct()
            .toList();
    long assignments =
        all.stream().map(held -> held.principalId() + held.roleId()).distinct().count();
    boolean tooMany =
        administrators.size() >= number("globalAdminCountThreshold")
            && 100L * administrators.size()
                >= number("percentageOfGlobalAdminsOutOfRolesThreshold") * assignments;
    return tooMany ? administrators.stream().map(id -> incident(id, assignee(id))) : Stream.empty();
  }

  private Optional<DirectoryObject> stale(Assignment held) {
    DirectoryObject user = directory.require(held.principalId());
    return Optional.of(held)
        .filter(any -> signIns.isIdleSince(user, now.minus(duration("duration"))))
        .map(
            any ->
                about(
                    held,
                    Properties.of(
                        "lastSignInDateTime",
                        signIns.lastSuccessOf(user).orElse(null),
                        "assignmentCreatedDateTime",
                        held.start())));
  }

  private Optional<DirectoryObject> unused(Assignment eligibility) {
    Optional<Instant> last =
        ActivationHistory.of(directory, eligibility).stream().max(Comparator.naturalOrder());
    Instant start = requireNonNull(eligibility.start());
    boolean active =
        StoredAssignments.like(directory, eligibility.asActive())
            .anyMatch(held -> held.isActivation() && held.isActive());
    boolean idle =
        !active
            && !last.filter(start::isBefore).orElse(start).plus(duration("duration")).isAfter(now);
    return idle
        ? Optional.of(
            about(eligibility, Properties.of("lastActivationDateTime", last.orElse(null))))
        : Optional.empty();
  }

  /** The latest run of activations in which each starts within the interval of the one before. */
  private Optional<DirectoryObject> frequent(Properties history) {
    Assignment subject =
        new Assignment(
            history.required("roleDefinitionId"),
            history.required("principalId"),
            Assignment.TENANT);
    List<Instant> starts = ActivationHistory.of(directory, subject);
    Properties latest = null;
    int first = 0;
    for (int i = 1; i < starts.size(); i++) {
      first =
          starts.get(i - 1).plus(duration("timeIntervalBetweenActivations")).isBefore(starts.get(i))
              ? i
              : first;
      long count = i - first + 1L;
      if (count >= number("sequentialActivationCounterThreshold")) {
        latest =
            Properties.of(
                "activationCount",
                count,
                "sequenceStartDateTime",
                starts.get(first),
                "sequenceEndDateTime",
                starts.get(i));
      }
    }
    return Optional.ofNullable(latest)
        .filter(any -> isBuiltIn(subject.roleId()) && isOfUser(subject))
        .map(run -> about(subject, run));
  }

  private Stream<Assignment> inForce() {
    return directory
        .assignments()
        .all()
        .filter(
            held ->
                held.phase() == Schedule.Phase.CURRENT
                    && isBuiltIn(held.roleId())
                    && StoredAssignments.isVisible(directory, held));
  }

  private boolean isBuiltIn(String roleId) {
    return directory.catalogue().template(roleId).isPresent();
  }

  private boolean isOfUser(Assignment held) {
    return directory.find(EntityType.USER, held.principalId()).isPresent();
  }

  private DirectoryObject about(Assignment held, Properties more) {
    return incident(
        Guids.derived(held.principalId() + held.roleId()),
        assignee(held.principalId()).patched(role(held.roleId())).patched(more));
  }

  private Properties assignee(String id) {
    DirectoryObject principal = directory.require(id);
    return Properties.of(
        "assigneeId",
        id,
        "assigneeDisplayName",
        principal.displayName(),
        "assigneeUserPrincipalName",
        principal.type() == EntityType.USER ? organization.userName(principal) : null);
  }

  private Properties role(String id) {
    return Properties.of(
        "roleDefinitionId",
        id,
        "roleTemplateId",
        id,
        "roleDisplayName",
        Roles.nameOf(directory, id));
  }

  private static DirectoryObject incident(String id, Properties values) {
    return new DirectoryObject(EntityType.ALERT_INCIDENT, id, values);
  }

  private long number(String setting) {
    return (Long) requireNonNull(configuration.get(setting));
  }

  private Duration duration(String setting) {
    return Times.duration(configuration.required(setting)).orElseThrow();
  }
}
