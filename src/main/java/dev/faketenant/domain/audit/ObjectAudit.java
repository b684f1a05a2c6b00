package dev.faketenant.domain.audit;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.applications.AppRoles;
import dev.faketenant.domain.applications.DelegatedGrants;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.licenses.GroupLicensing;
import dev.faketenant.domain.licenses.UserLicenses;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.domain.objects.TypeRules;
import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The entries for objects that have been added, changed, deleted or restored. */
record ObjectAudit(Difference difference, ChangeContext context) {
  /** These have entries of their own, or only keep count. */
  private static final Set<String> UNLISTED =
      Set.of(
          AppRoles.GRANTS,
          DelegatedGrants.SEEDED,
          Users.REVOCATIONS,
          UserMethods.PROPERTY,
          UserLicenses.STATES,
          Subscriptions.LACKS_DEFAULT,
          GroupLicensing.HAS_ERRORS,
          "createdByAppId",
          "hasOwnConsentPolicies");

  /** PIM words its own types, and {@link PermissionAudit} the grants. */
  private static final List<EntityType> TYPES =
      EntityType.STORED.stream()
          .filter(
              type -> !type.isPim() && !type.isBookkeeping() && type != EntityType.PERMISSION_GRANT)
          .toList();

  Stream<AuditEntry> entries() {
    return TYPES.stream()
        .flatMap(type -> difference.objects(type).stream())
        .flatMap(this::entriesFor);
  }

  private Stream<AuditEntry> entriesFor(Difference.OfObject change) {
    DirectoryObject old = change.old();
    DirectoryObject now = change.now();
    DirectoryObject object = change.latest();
    if (now == null && Organization.isSetting(object)) {
      return updated(object, object.with(TypeRules.of(object.type()).unchanged(object.id())));
    }
    if (now == null || now.isDeleted()) {
      boolean purged = old != null && old.isDeleted();
      return Stream.of(
          entry(
              object,
              purged ? "Hard Delete " + object.type().noun() : AuditWording.deletion(object),
              "Delete",
              List.of()));
    }
    if (old == null && !Organization.isSetting(now)) {
      return Stream.of(
          entry(
              now,
              AuditWording.addition(now),
              "Add",
              now.type() == EntityType.ROLE
                  ? List.of(AuditEntry.linked("TemplateId", now.definitionId(), true))
                  : modified(Properties.NONE, now)));
    }
    return old != null && old.isDeleted()
        ? Stream.of(entry(now, "Restore " + now.type().noun(), "Restore", List.of()))
        : updated(old == null ? now.with(TypeRules.of(now.type()).unchanged(now.id())) : old, now);
  }

  private Stream<AuditEntry> updated(DirectoryObject stored, DirectoryObject now) {
    DirectoryObject old = withDefaults(stored, now);
    List<String> events = AuditWording.events(context, old, now);
    List<Properties> modified = modified(old.values(), now);
    boolean onlyTimes =
        events.isEmpty() && changedNames(old.values(), now.values()).findAny().isPresent();
    return Stream.concat(
        events.stream().map(activity -> entry(now, activity, "Update", List.of())),
        modified.isEmpty() && !onlyTimes
            ? Stream.empty()
            : Stream.of(entry(now, AuditWording.update(old, now), "Update", modified)));
  }

  private AuditEntry entry(
      DirectoryObject object, String activity, String operation, List<Properties> modified) {
    Organization organization = context.organization();
    AuditEntry entry = AuditEntry.about(object.type(), activity, operation);
    return switch (object.type()) {
      case ORGANIZATION ->
          entry.target(
              "Directory",
              organization.id(),
              requireNonNullElse(object.values().text("displayName"), organization.displayName()),
              modified);
      case DOMAIN ->
          entry.target(
              "Domain",
              Domains.nameOf(organization, object),
              Domains.nameOf(organization, object),
              modified);
      default ->
          object.type().auditCategory().equals("Policy")
              ? entry.target("Policy", object.id(), object.displayName(), modified)
              : entry.target(organization, object, true, modified);
    };
  }

  /** Each value stands in a list, as at Microsoft. */
  private List<Properties> modified(Properties before, DirectoryObject now) {
    Properties old = flattened(now.with(before));
    Properties after = flattened(now);
    return changedNames(old, after)
        .filter(name -> !name.endsWith("DateTime"))
        .sorted()
        .map(
            name ->
                AuditEntry.change(
                    Character.toUpperCase(name.charAt(0)) + name.substring(1),
                    listed(now.type(), old, name),
                    listed(now.type(), after, name)))
        .toList();
  }

  /** A setting's nested values are listed by their paths. */
  private static Properties flattened(DirectoryObject object) {
    Properties flat = object.values();
    for (String name : Organization.isSetting(object) ? flat.names() : List.<String>of()) {
      Properties nested = object.values().nested(name);
      for (String field : nested.names()) {
        flat = flat.with(name, null).with(name + "." + field, nested.get(field));
      }
    }
    return flat;
  }

  private static Stream<String> changedNames(Properties before, Properties after) {
    return Stream.concat(before.names().stream(), after.names().stream())
        .distinct()
        .filter(name -> after.differs(before, name) && !UNLISTED.contains(name));
  }

  /**
   * The object with the default of each property that it did not store, and that the other does.
   */
  private static DirectoryObject withDefaults(DirectoryObject object, DirectoryObject other) {
    Properties values = object.values();
    for (String name : other.values().names()) {
      if (!values.has(name)) {
        values =
            values.with(
                name,
                Schema.find(object.type(), Dialect.SEED, name)
                    .map(row -> row.valueIn(object.values()))
                    .orElse(null));
      }
    }
    return object.with(values);
  }

  private List<?> listed(EntityType type, Properties values, String name) {
    boolean open =
        Schema.find(type, Dialect.SEED, name).filter(row -> !row.holdsSecret()).isPresent();
    Object value = values.get(name);
    Stream<?> all = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return all.filter(each -> open || !(each instanceof Properties))
        .map(
            each ->
                name.equals("userPrincipalName")
                    ? context.organization().fullName(each.toString())
                    : each)
        .toList();
  }
}
