package dev.faketenant.domain.objects;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.ManagedIdentities;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.groups.Groups;
import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that readers see, some of which are worked out from others or from the tenant. */
public final class DerivedValues {
  private DerivedValues() {}

  /** A property's value for a reader. */
  public static @Nullable Object of(
      Property row, Organization organization, DirectoryObject object) {
    return row.has(Trait.DERIVED)
        ? derive(row.name(), organization, object)
        : row.valueIn(object.values());
  }

  private static @Nullable Object derive(
      String name, Organization organization, DirectoryObject object) {
    Properties values = object.values();
    return switch (name) {
      case "id" -> object.id();
      case "userPrincipalName" -> organization.userName(object);
      case "passwordProfile" -> Users.mustChangePassword(object) ? Users.profile(object) : null;
      case "mail" -> organization.groupMail(object);
      case "proxyAddresses" -> Groups.proxyAddresses(organization, object);
      case "legalAgeGroupClassification" -> legalAgeGroup(values);
      case "lastPasswordChangeDateTime" ->
          values.has(name) ? values.get(name) : values.get("createdDateTime");
      case "assignedPlans" -> new Subscriptions(organization).assignedPlans(object);
      case "licenseProcessingState" ->
          values.has(Subscriptions.ASSIGNED) ? Properties.of("state", "ProcessingComplete") : null;
      case "identities" -> identities(organization, object);
      case "organizationId", "principalOrganizationId" -> organization.id();
      case "web.redirectUriSettings" -> redirectUriSettings(values);
      case "supportedServices" -> Domains.services(values);
      case "renewedDateTime" -> values.get("createdDateTime");
      case "securityIdentifier" -> securityIdentifier(object);
      case "addresses" -> List.of(address(values));
      case "phones" -> phones(values);
      case "publisherDomain" -> organization.domain();
      case "appOwnerOrganizationId" ->
          ManagedIdentities.isOne(values)
              ? null
              : MicrosoftApps.owns(object) ? GraphApi.MICROSOFT_TENANT : organization.id();
      case "publisherName" ->
          MicrosoftApps.owns(object) ? "Microsoft Services" : organization.displayName();
      default -> throw new IllegalArgumentException("Nothing derives " + name);
    };
  }

  private static String securityIdentifier(DirectoryObject object) {
    ByteBuffer bytes = ByteBuffer.wrap(Guids.toBytes(object.id())).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder identifier = new StringBuilder("S-1-12-1");
    while (bytes.hasRemaining()) {
      identifier.append('-').append(Integer.toUnsignedString(bytes.getInt()));
    }
    return identifier.toString();
  }

  private static @Nullable String legalAgeGroup(Properties user) {
    return switch (Names.fold(requireNonNullElse(user.text("ageGroup"), ""))) {
      case "adult" -> "Adult";
      case "notadult" -> "NotAdult";
      case "minor" ->
          switch (Names.fold(requireNonNullElse(user.text("consentProvidedForMinor"), ""))) {
            case "granted" -> "MinorWithParentalConsent";
            case "notrequired" -> "MinorNoParentalConsentRequired";
            default -> "MinorWithOutParentalConsent";
          };
      default -> null;
    };
  }

  /** The user name is always one of a user's identities. */
  private static List<Properties> identities(Organization organization, DirectoryObject user) {
    Properties own =
        Properties.of(
            "signInType",
            "userPrincipalName",
            "issuer",
            organization.domain(),
            "issuerAssignedId",
            organization.userName(user));
    return Stream.concat(
            user.values().entries("identities").stream()
                .filter(each -> !"userPrincipalName".equals(each.text("signInType"))),
            Stream.of(own))
        .toList();
  }

  private static List<Properties> redirectUriSettings(Properties application) {
    List<Properties> stored = application.entries("web.redirectUriSettings");
    return application.texts("web.redirectUris").stream()
        .map(
            uri ->
                stored.stream()
                    .filter(each -> uri.equals(each.text("uri")))
                    .findFirst()
                    .orElse(Properties.of("uri", uri)))
        .toList();
  }

  private static Properties address(Properties contact) {
    return contact
        .with("countryOrRegion", contact.get("country"))
        .with("street", contact.get("streetAddress"));
  }

  private static List<Properties> phones(Properties contact) {
    return List.of(
        Properties.of("type", "businessFax", "number", contact.get("faxNumber")),
        Properties.of("type", "mobile", "number", contact.get("mobilePhone")),
        Properties.of("type", "business", "number", contact.get("telephoneNumber")));
  }
}
