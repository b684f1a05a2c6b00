package dev.faketenant.domain.audit;

import static dev.faketenant.rehearsal.importer.records.AssignmentColumn.ROLE;

import dev.faketenant.domain.applications.Credentials;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.groups.AdministrativeUnits;
import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Microsoft's activity names in the audit log. A type that is not listed here gets "Add", "Update"
 * and "Delete" with its own name.
 */
final class AuditWording {
  private AuditWording() {}

  static String addition(DirectoryObject object) {
    return switch (object.type()) {
      case ROLE -> "Add role from template";
      case DOMAIN -> "Add " + domain(object);
      default -> "Add " + object.type().noun();
    };
  }

  static String deletion(DirectoryObject object) {
    return switch (object.type()) {
      case SERVICE_PRINCIPAL -> "Remove service principal";
      case DOMAIN -> "Remove " + domain(object);
      default -> "Delete " + object.type().noun();
    };
  }

  static String update(DirectoryObject old, DirectoryObject now) {
    if (now.type() == EntityType.DOMAIN && Domains.isVerified(now) && !Domains.isVerified(old)) {
      return "Verify domain";
    }
    return now.type() == EntityType.ORGANIZATION
        ? "Set Company Information"
        : "Update " + now.type().noun();
  }

  /** The parts of an update that have an entry of their own. */
  static List<String> events(ChangeContext context, DirectoryObject old, DirectoryObject now) {
    List<String> events = new ArrayList<>();
    if (now.type() == EntityType.USER) {
      if (!Objects.equals(Users.password(old), Users.password(now))) {
        events.add(context.isBy(now.id()) ? "Change user password" : "Reset user password");
      }
      if (old.isEnabled() != now.isEnabled()) {
        events.add(now.isEnabled() ? "Enable account" : "Disable account");
      }
      if (now.values().differs(old.values(), Users.REVOCATIONS)) {
        events.add("Update StsRefreshTokenValidFrom Timestamp");
      }
    }
    if (now.values().differs(old.values(), Subscriptions.ASSIGNED)
        || now.values().differs(old.values(), Subscriptions.LACKS_DEFAULT)) {
      events.add(now.type() == EntityType.USER ? "Change user license" : "Set group license");
    }
    if (now.values().differs(old.values(), Credentials.PASSWORDS)
        || now.values().differs(old.values(), Credentials.KEYS)) {
      // Microsoft's name for the first ends in a space.
      events.add(
          now.type() == EntityType.APPLICATION
              ? "Update application – Certificates and secrets management "
              : (credentials(now) < credentials(old) ? "Remove" : "Add")
                  + " service principal credentials");
    }
    return events;
  }

  static String link(DirectoryObject source, Relation relation, boolean added) {
    if (relation.isSingle()) {
      return (added ? "Set " : "Remove ") + source.type().noun() + " " + relation.auditNoun();
    }
    return (added ? "Add " : "Remove ")
        + relation.auditNoun()
        + (added ? " to " : " from ")
        + (AdministrativeUnits.isRestricted(source) ? "restricted management " : "")
        + source.type().noun();
  }

  private static String domain(DirectoryObject domain) {
    return Domains.isVerified(domain) ? "verified domain" : "unverified domain";
  }

  private static int credentials(DirectoryObject holder) {
    return holder.values().entries(Credentials.PASSWORDS).size()
        + holder.values().entries(Credentials.KEYS).size();
  }
}
