package dev.faketenant.domain.conditionalaccess;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.applications.Applications;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.groups.Nesting;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Whether a policy is for one user or workload. Their groups and roles are looked up once. */
final class SubjectMatcher {
  static final String ALL = "All";
  static final String GUESTS = "GuestsOrExternalUsers";
  static final String OWN_WORKLOADS = "ServicePrincipalsInMyTenant";

  private final Directory directory;
  private final DirectoryObject subject;
  private final Circumstances.GuestStatus guest;
  private @Nullable Set<String> groups;
  private @Nullable Set<String> roles;

  SubjectMatcher(Directory directory, Circumstances circumstances) {
    this.directory = directory;
    subject = circumstances.subject();
    guest = circumstances.guest();
  }

  /** An exclusion beats any inclusion. */
  boolean coversUser(Properties users) {
    return isAmong(
            users.texts("includeUsers"),
            users.texts("includeGroups"),
            users.texts("includeRoles"),
            users.nested("includeGuestsOrExternalUsers"))
        && !isAmong(
            users.texts("excludeUsers"),
            users.texts("excludeGroups"),
            users.texts("excludeRoles"),
            users.nested("excludeGuestsOrExternalUsers"));
  }

  /** Only the tenant's own single-tenant applications are covered, and no managed identity is. */
  boolean coversWorkload(Properties workloads) {
    List<String> included = workloads.texts("includeServicePrincipals");
    return (included.contains(subject.id()) || included.contains(OWN_WORKLOADS))
        && !workloads.texts("excludeServicePrincipals").contains(subject.id())
        && Applications.applicationOf(directory, subject)
            .filter(
                application ->
                    !MicrosoftApps.owns(subject)
                        && requireNonNullElse(
                                application.values().text("signInAudience"), "AzureADMyOrg")
                            .equals("AzureADMyOrg"))
            .isPresent();
  }

  private boolean isAmong(
      List<String> userIds, List<String> groupIds, List<String> roleIds, Properties guests) {
    return userIds.contains(ALL)
        || userIds.contains(subject.id())
        || (guest.isGuestOrExternal() && (userIds.contains(GUESTS) || isAmongGuests(guests)))
        || (!groupIds.isEmpty() && !Collections.disjoint(groups(), groupIds))
        || (!roleIds.isEmpty() && !Collections.disjoint(roles(), roleIds));
  }

  /** An internal guest has no other tenant, so a list of tenants does not narrow those. */
  private boolean isAmongGuests(Properties guests) {
    Properties tenants = guests.nested("externalTenants");
    return ConditionalAccessPolicy.hasFlag(guests.text("guestOrExternalUserTypes"), guest.type())
        && (!"enumerated".equals(tenants.text("membershipKind"))
            || guest.type().equals("internalGuest")
            || (guest.homeTenantId() != null
                && tenants.texts("members").contains(guest.homeTenantId())));
  }

  private Set<String> groups() {
    if (groups == null) {
      groups =
          Nesting.transitive(directory, Relation.MEMBER_OF, subject.id()).stream()
              .filter(each -> each.type() == EntityType.GROUP)
              .map(DirectoryObject::id)
              .collect(Collectors.toSet());
    }
    return groups;
  }

  /** The built-in roles that are active across the tenant. No other counts. */
  private Set<String> roles() {
    if (roles == null) {
      roles =
          StoredAssignments.heldBy(directory, subject.id()).stream()
              .filter(
                  held ->
                      held.isTenantWide()
                          && directory.catalogue().template(held.roleId()).isPresent())
              .map(Assignment::roleId)
              .collect(Collectors.toSet());
    }
    return roles;
  }
}
