package dev.faketenant.directory;

import dev.faketenant.schema.Dialect;
import dev.faketenant.schema.Property;
import dev.faketenant.schema.Property.Trait;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that readers see, some of which are worked out from others or from the tenant. */
public final class DerivedValues {
  private DerivedValues() {}

  /** A property's value for a reader in this dialect. */
  public static @Nullable Object shown(
      Property row, Dialect dialect, Organization organization, DirectoryObject object) {
    return row.toWire(
        dialect,
        row.has(Trait.DERIVED)
            ? derive(row.name(), organization, object)
            : row.valueIn(object.values()));
  }

  private static @Nullable Object derive(
      String name, Organization organization, DirectoryObject object) {
    Values values = object.values();
    return switch (name) {
      case "id" -> object.id();
      case "userPrincipalName" -> organization.userName(object);
      case "passwordProfile" -> Users.mustChangePassword(object) ? Users.profile(object) : null;
      case "mail" -> Groups.mail(organization, object);
      case "renewedDateTime" -> values.get("createdDateTime");
      case "securityIdentifier" -> Groups.securityIdentifier(object);
      case "addresses" -> List.of(address(values));
      case "phones" -> phones(values);
      case "publisherDomain" -> organization.domain();
      case "appOwnerOrganizationId" -> Api.owns(object) ? Api.MICROSOFT_TENANT : organization.id();
      case "publisherName" -> Api.owns(object) ? "Microsoft Services" : organization.displayName();
      default -> throw new IllegalArgumentException("Nothing derives " + name);
    };
  }

  private static Values address(Values contact) {
    return contact
        .with("countryOrRegion", contact.get("country"))
        .with("street", contact.get("streetAddress"));
  }

  private static List<Values> phones(Values contact) {
    return List.of(
        Values.of("type", "businessFax", "number", contact.get("faxNumber")),
        Values.of("type", "mobile", "number", contact.get("mobilePhone")),
        Values.of("type", "business", "number", contact.get("telephoneNumber")));
  }
}
