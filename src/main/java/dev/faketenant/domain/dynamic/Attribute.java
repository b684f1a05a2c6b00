package dev.faketenant.domain.dynamic;

import static dev.faketenant.rehearsal.importer.records.AssignmentColumn.FLAG;

import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A property that a rule can test. Rules have names of their own for some. */
public record Attribute(String name, Kind kind, Function<Candidate, @Nullable Object> reader) {
  /** What its value is. */
  public enum Kind {
    TEXT,
    FLAG,
    TIME,
    TEXTS,
    PLANS
  }

  /** Each is a rule's name, and after an equals sign Microsoft Graph's where that differs. */
  private static final String OF_USERS =
      """
      accountEnabled dirSyncEnabled=onPremisesSyncEnabled employeeHireDate city companyName country department displayName
      employeeId facsimileTelephoneNumber=faxNumber givenName jobTitle mail mailNickName=mailNickname mobile=mobilePhone
      onPremisesDistinguishedName onPremisesSecurityIdentifier passwordPolicies physicalDeliveryOfficeName=officeLocation
      postalCode preferredLanguage sipProxyAddress state streetAddress surname usageLocation userType otherMails proxyAddresses
      """;

  private static final String OF_DEVICES =
      """
      accountEnabled isRooted deviceId displayName deviceCategory deviceManagementAppId=mdmAppId deviceManufacturer=manufacturer
      deviceModel=model deviceOSType=operatingSystem deviceOSVersion=operatingSystemVersion deviceOwnership deviceTrustType=trustType
      enrollmentProfileName managementType profileType devicePhysicalIds=physicalIds systemLabels
      """;

  private static final Set<String> OF_DEVICE_FILTERS =
      Names.setOf(
          "deviceId displayName deviceOwnership enrollmentProfileName isCompliant manufacturer mdmAppId model operatingSystem operatingSystemVersion physicalIds profileType systemLabels trustType");

  private static final int EXTENSION_ATTRIBUTES = 15;

  /** By their whole names in lower case, such as {@code user.city}. */
  private static final Map<String, Attribute> ALL = new HashMap<>();

  static {
    addStored(EntityType.USER, OF_USERS, "onPremisesExtensionAttributes");
    addStored(EntityType.DEVICE, OF_DEVICES, "extensionAttributes");
    add(
        "user.",
        "userPrincipalName",
        Kind.TEXT,
        user -> user.organization().userName(user.object()));
    add(
        "user.",
        "telephoneNumber",
        Kind.TEXT,
        user -> user.object().values().texts("businessPhones").stream().findFirst().orElse(null));
    add(
        "user.",
        "assignedPlans",
        Kind.PLANS,
        user -> new Subscriptions(user.organization()).assignedPlans(user.object()));
    add("", "_", Kind.TEXT, Candidate::item);
    for (String field : List.of("servicePlanId", "service", "capabilityStatus")) {
      add(
          "assignedPlan.",
          field,
          Kind.TEXT,
          user -> user.item() instanceof Properties plan ? plan.get(field) : null);
    }
  }

  static Optional<Attribute> named(String name) {
    return Optional.ofNullable(ALL.get(Names.fold(name)));
  }

  /** A device that is not registered has no id, and no value for any property. */
  static Optional<Attribute> inDeviceFilter(String name) {
    String own = Names.fold(name).replaceFirst("^device\\.", "");
    if (own.startsWith("extensionattribute")) {
      return named("device." + own);
    }
    return Schema.find(EntityType.DEVICE, Dialect.SEED, own)
        .filter(row -> OF_DEVICE_FILTERS.contains(own))
        .map(
            row ->
                new Attribute(
                    row.name(),
                    kindOf(row),
                    device ->
                        device.object().id().isEmpty()
                            ? null
                            : row.type() == Property.Type.FLAG
                                ? (Object) device.object().values().isTrue(row.name())
                                : row.valueIn(device.object().values())));
  }

  public @Nullable Object valueOf(Candidate candidate) {
    return reader.apply(candidate);
  }

  List<?> itemsOf(Candidate candidate) {
    Object value = valueOf(candidate);
    return value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
  }

  private static void addStored(EntityType type, String names, String extensions) {
    String prefix = type.graphTypeName() + ".";
    for (String word : names.strip().split("\\s+", -1)) {
      String[] pair = word.split("=", -1);
      Property row = Schema.find(type, Dialect.SEED, pair[pair.length - 1]).orElseThrow();
      add(prefix, pair[0], kindOf(row), candidate -> row.valueIn(candidate.object().values()));
    }
    add(prefix, "objectId", Kind.TEXT, candidate -> candidate.object().id());
    for (int number = 1; number <= EXTENSION_ATTRIBUTES; number++) {
      String name = "extensionAttribute" + number;
      add(
          prefix,
          name,
          Kind.TEXT,
          candidate -> candidate.object().values().nested(extensions).get(name));
    }
  }

  private static void add(
      String prefix, String name, Kind kind, Function<Candidate, @Nullable Object> reader) {
    ALL.put(Names.fold(prefix + name), new Attribute(name, kind, reader));
  }

  private static Kind kindOf(Property row) {
    return switch (row.type()) {
      case FLAG -> Kind.FLAG;
      case TIME -> Kind.TIME;
      default -> row.has(Property.Trait.LIST) ? Kind.TEXTS : Kind.TEXT;
    };
  }
}
