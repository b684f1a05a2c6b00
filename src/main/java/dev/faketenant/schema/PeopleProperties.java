package dev.faketenant.schema;

import static dev.faketenant.schema.Dialect.*;
import static dev.faketenant.schema.Property.*;
import static dev.faketenant.schema.Property.Trait.*;

import java.util.List;

/** The schema's rows for users, contacts and groups. */
final class PeopleProperties {
  private PeopleProperties() {}

  static List<Property> user() {
    return List.of(
        flag("accountEnabled").is(REQUIRED, FILTER).or(true),
        text("ageGroup").since(AAD_1_6).matching("(?i)minor|notAdult|adult"),
        entries("assignedLicenses").unset(),
        entries("assignedPlans").unset(),
        text("city").upTo(128).is(FILTER),
        text("companyName").upTo(64).since(AAD_1_6).is(FILTER_WHEN_ADVANCED),
        text("consentProvidedForMinor").since(AAD_1_6).matching("(?i)granted|denied|notRequired"),
        text("country").upTo(128).is(FILTER),
        time("createdDateTime").msOnly().is(READ_ONLY, FILTER),
        text("creationType").since(AAD_1_6).is(CREATE_ONLY, FILTER),
        text("department").upTo(64).is(FILTER),
        syncEnabled(),
        displayName().is(BASIC),
        text("employeeId").upTo(16).since(AAD_1_6).is(FILTER_IN_MS_GRAPH),
        text("employeeType").msOnly().is(FILTER_WHEN_ADVANCED),
        time("employeeHireDate").msOnly().is(FILTER_WHEN_ADVANCED),
        text("faxNumber").aad("facsimileTelephoneNumber").is(FILTER_WHEN_ADVANCED),
        text("givenName").upTo(64).is(FILTER, BASIC),
        text("onPremisesImmutableId").aad("immutableId").since(AAD_2013_11).is(FILTER),
        flag("isCompromised").aadOnly().since(AAD_1_6).unset(),
        text("jobTitle").upTo(128).is(FILTER, BASIC),
        lastSync(),
        text("legalAgeGroupClassification").since(AAD_1_6).unset(),
        text("mail").matching("[^@\\s]+@[^@\\s]+").is(FILTER, BASIC),
        mailNickname().is(REQUIRED),
        text("mobilePhone").upTo(64).aad("mobile").is(BASIC, FILTER_WHEN_ADVANCED),
        text("onPremisesDistinguishedName").since(AAD_1_6).is(READ_ONLY),
        text("onPremisesSecurityIdentifier").since(AAD_1_5).is(READ_ONLY),
        texts("otherMails").is(FILTER),
        text("passwordPolicies"),
        complex(
                "passwordProfile",
                text("password").upTo(256).is(SECRET),
                flag("forceChangePasswordNextSignIn").aad("forceChangePasswordNextLogin"),
                flag("forceChangePasswordNextSignInWithMfa").msOnly().or(false),
                flag("enforceChangePasswordPolicy").aadOnly().or(false))
            .derived()
            .is(REQUIRED),
        text("officeLocation")
            .upTo(128)
            .aad("physicalDeliveryOfficeName")
            .is(BASIC, FILTER_WHEN_ADVANCED),
        text("postalCode").upTo(40).is(FILTER_WHEN_ADVANCED),
        text("preferredLanguage").is(BASIC, FILTER_WHEN_ADVANCED),
        entries("provisionedPlans").unset(),
        provisioningErrors(),
        proxyAddresses(),
        time("signInSessionsValidFromDateTime")
            .aad("refreshTokensValidFromDateTime")
            .since(AAD_1_6)
            .is(READ_ONLY),
        flag("showInAddressList").since(AAD_1_6),
        entries("signInNames", text("type").is(FILTER), text("value").is(FILTER))
            .aadOnly()
            .since(AAD_1_6)
            .is(FILTER),
        text("sipProxyAddress").aadOnly().since(AAD_1_5).is(READ_ONLY),
        text("state").upTo(128).is(FILTER),
        text("streetAddress").is(FILTER_WHEN_ADVANCED),
        text("surname").upTo(64).is(FILTER, BASIC),
        texts("businessPhones")
            .aad(text("telephoneNumber"), PeopleProperties::first, List::of)
            .is(BASIC, FILTER_WHEN_ADVANCED),
        text("usageLocation").matching("[A-Za-z]{2}").is(FILTER),
        entries("userIdentities").aadOnly().since(AAD_1_6).unset(),
        text("userPrincipalName").derived().is(REQUIRED, FILTER, SORTABLE, INDEXED, UNIQUE, BASIC),
        text("userType").matching("Member|Guest").since(AAD_2013_11).or("Member").is(FILTER),
        ApplicationProperties.grants());
  }

  static List<Property> contact() {
    return List.of(
        entries(
                "addresses",
                text("city"),
                text("countryOrRegion"),
                text("officeLocation"),
                text("postalCode"),
                text("state"),
                text("street"))
            .msOnly()
            .computed(),
        text("city").aadOnly().is(FILTER),
        text("companyName").msOnly().is(FILTER_WHEN_ADVANCED),
        text("country").aadOnly().is(FILTER),
        text("department").is(FILTER),
        syncEnabled(),
        displayName(),
        text("faxNumber").aad("facsimileTelephoneNumber").aadOnly(),
        text("givenName").is(FILTER),
        text("jobTitle").is(FILTER),
        lastSync(),
        text("mail").matching("[^@\\s]+@[^@\\s]+").is(FILTER),
        mailNickname(),
        text("mobilePhone").aad("mobile").aadOnly(),
        entries("phones", text("number"), text("type")).msOnly().computed(),
        text("officeLocation").aad("physicalDeliveryOfficeName").aadOnly(),
        text("postalCode").aadOnly(),
        provisioningErrors(),
        proxyAddresses(),
        text("sipProxyAddress").aadOnly().since(AAD_1_5).is(READ_ONLY),
        text("state").aadOnly().is(FILTER),
        text("streetAddress").aadOnly(),
        text("surname").is(FILTER),
        text("telephoneNumber").aadOnly());
  }

  static List<Property> group() {
    return List.of(
        text("classification").msOnly().is(FILTER),
        time("createdDateTime").msOnly().is(READ_ONLY, FILTER_WHEN_ADVANCED),
        texts("creationOptions").msOnly().unset(),
        text("description").is(FILTER_WHEN_ADVANCED),
        syncEnabled(),
        displayName(),
        time("expirationDateTime").msOnly().unset(),
        texts("groupTypes").matching("Unified|DynamicMembership").msOnly().is(CREATE_ONLY, FILTER),
        flag("isAssignableToRole").msOnly().is(CREATE_ONLY, FILTER, INDEXED),
        lastSync(),
        text("mail").is(READ_ONLY, FILTER).derived(),
        mailNickname().is(REQUIRED),
        flag("mailEnabled").is(REQUIRED, FILTER_IN_MS_GRAPH).or(false),
        text("membershipRule").msOnly(),
        text("membershipRuleProcessingState").msOnly(),
        text("onPremisesDomainName").since(AAD_1_6).is(READ_ONLY),
        text("onPremisesNetBiosName").since(AAD_1_6).is(READ_ONLY),
        text("onPremisesSamAccountName").since(AAD_1_6).is(READ_ONLY),
        text("onPremisesSecurityIdentifier").since(AAD_1_5).is(READ_ONLY),
        text("preferredDataLocation").msOnly(),
        text("preferredLanguage").msOnly().is(FILTER_WHEN_ADVANCED),
        provisioningErrors(),
        proxyAddresses(),
        time("renewedDateTime").msOnly().computed(),
        texts("resourceBehaviorOptions").msOnly().is(CREATE_ONLY),
        texts("resourceProvisioningOptions").msOnly(),
        flag("securityEnabled").is(REQUIRED, FILTER),
        text("securityIdentifier").msOnly().computed(),
        text("theme").msOnly(),
        text("visibility").matching("Public|Private|HiddenMembership").msOnly(),
        ApplicationProperties.grants());
  }

  static Property displayName() {
    return text("displayName").upTo(256).is(REQUIRED, FILTER, SORTABLE, INDEXED);
  }

  private static Property mailNickname() {
    return text("mailNickname").upTo(64).matching("[!-~&&[^@()\\\\\\[\\]\";:<>,]]+").is(FILTER);
  }

  private static Property syncEnabled() {
    return flag("onPremisesSyncEnabled").aad("dirSyncEnabled").is(READ_ONLY, FILTER);
  }

  private static Property lastSync() {
    return time("onPremisesLastSyncDateTime").aad("lastDirSyncTime").is(READ_ONLY, FILTER);
  }

  private static Property provisioningErrors() {
    return entries("onPremisesProvisioningErrors").aad("provisioningErrors").unset();
  }

  private static Property proxyAddresses() {
    return texts("proxyAddresses").is(READ_ONLY, FILTER);
  }

  private static Object first(Object list) {
    return list instanceof List<?> values && !values.isEmpty() ? values.get(0) : Values.CLEARED;
  }
}
