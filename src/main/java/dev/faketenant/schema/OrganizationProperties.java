package dev.faketenant.schema;

import static dev.faketenant.schema.Property.*;
import static dev.faketenant.schema.Property.Trait.*;

import java.util.List;

/** The schema's rows for the tenant itself and its domains. Both are read-only. */
final class OrganizationProperties {
  private OrganizationProperties() {}

  static List<Property> organization() {
    return List.of(
        entries("assignedPlans"),
        texts("businessPhones").msOnly(),
        text("city"),
        time("onPremisesLastSyncDateTime").aad("companyLastDirSyncTime"),
        text("country"),
        text("countryLetterCode").or("US"),
        time("createdDateTime").msOnly(),
        complex(
                "directorySizeQuota",
                Property.of("used", Property.Type.NUMBER),
                Property.of("total", Property.Type.NUMBER))
            .msOnly(),
        flag("onPremisesSyncEnabled").aad("dirSyncEnabled"),
        text("displayName"),
        texts("marketingNotificationEmails"),
        text("postalCode"),
        text("preferredLanguage").or("en"),
        entries("provisionedPlans"),
        entries("provisioningErrors").aadOnly(),
        text("state"),
        text("street"),
        texts("technicalNotificationMails"),
        text("telephoneNumber").aadOnly(),
        text("tenantType").msOnly().or("AAD"),
        entries(
            "verifiedDomains",
            text("capabilities"),
            flag("isDefault").aad("default"),
            text("id").aadOnly(),
            flag("isInitial").aad("initial"),
            text("name"),
            text("type")));
  }

  static List<Property> domain() {
    return List.of(
        text("authenticationType").or("Managed"),
        text("availabilityStatus"),
        flag("isAdminManaged").or(true),
        flag("isDefault"),
        flag("isInitial"),
        flag("isRoot").or(true),
        flag("isVerified").or(true),
        text("id").aad("name").computed().is(FILTER),
        texts("supportedServices").or(List.of("Email", "OfficeCommunicationsOnline")),
        complex("state"));
  }
}
