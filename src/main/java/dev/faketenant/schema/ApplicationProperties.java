package dev.faketenant.schema;

import static dev.faketenant.schema.Dialect.*;
import static dev.faketenant.schema.Property.*;
import static dev.faketenant.schema.Property.Trait.*;

import java.util.List;
import java.util.stream.Stream;

/** The schema's rows for applications, service principals and what they are granted. */
final class ApplicationProperties {
  private static final String ONE_TENANT = "AzureADMyOrg";

  private ApplicationProperties() {}

  static List<Property> application() {
    return List.of(
        flag("api.acceptMappedClaims").aad("acceptMappedClaims").since(AAD_1_6),
        Property.of("api.requestedAccessTokenVersion", Property.Type.NUMBER)
            .matching("[12]")
            .msOnly(),
        entries(
                "api.preAuthorizedApplications",
                guid("appId"),
                guid("delegatedPermissionIds").is(LIST))
            .msOnly(),
        addIns(),
        guid("appId").is(READ_ONLY, FILTER, INDEXED, UNIQUE),
        appRoles(),
        text("signInAudience")
            .matching(
                "AzureADMyOrg|AzureADMultipleOrgs|AzureADandPersonalMicrosoftAccount|PersonalMicrosoftAccount")
            .or(ONE_TENANT)
            .aad(
                flag("availableToOtherTenants"),
                audience -> !audience.equals(ONE_TENANT),
                available -> available.equals(true) ? "AzureADMultipleOrgs" : ONE_TENANT)
            .is(FILTER),
        time("createdDateTime").msOnly().is(READ_ONLY, FILTER),
        text("description").msOnly().is(FILTER_WHEN_ADVANCED),
        PeopleProperties.displayName(),
        text("errorUrl").aadOnly(),
        text("groupMembershipClaims")
            .matching("(None|SecurityGroup|DirectoryRole|ApplicationGroup|All|, ?){1,9}")
            .since(AAD_1_5),
        text("web.homePageUrl").aad("homepage"),
        texts("identifierUris")
            .matching("[A-Za-z][A-Za-z0-9+.-]*:\\S+")
            .is(FILTER, INDEXED, UNIQUE),
        complex(
                "info",
                text("termsOfServiceUrl").aad("termsOfService"),
                text("supportUrl").aad("support"),
                text("privacyStatementUrl").aad("privacy"),
                text("marketingUrl").aad("marketing"),
                text("logoUrl").msOnly().unset())
            .aad("informationalUrls")
            .since(AAD_1_6)
            .or(Values.NONE),
        flag("isDeviceOnlyAuthSupported").since(AAD_1_6),
        keyCredentials(),
        guid("api.knownClientApplications").aad("knownClientApplications").since(AAD_1_5).is(LIST),
        text("web.logoutUrl").aad("logoutUrl"),
        text("logo@odata.mediaContentType")
            .aadOnly()
            .since(AAD_1_6)
            .unset()
            .or("application/json;odata=minimalmetadata; charset=utf-8"),
        text("logoUrl").aadOnly().since(AAD_1_6).unset(),
        text("notes").msOnly(),
        flag("web.implicitGrantSettings.enableIdTokenIssuance")
            .aad("oauth2AllowIdTokenImplicitFlow")
            .since(AAD_1_5)
            .or(false),
        flag("web.implicitGrantSettings.enableAccessTokenIssuance")
            .aad("oauth2AllowImplicitFlow")
            .since(AAD_1_5)
            .or(false),
        flag("oauth2AllowUrlPathMatching").aadOnly().since(AAD_1_5).or(false),
        scopes("api.oauth2PermissionScopes"),
        flag("oauth2RequirePostResponse").since(AAD_1_5).or(false),
        complex("optionalClaims", claims("accessToken"), claims("idToken"), claims("saml2Token"))
            .since(AAD_1_6),
        complex(
                "parentalControlSettings",
                texts("countriesBlockedForMinors"),
                text("legalAgeGroupRule").or("Allow"))
            .since(AAD_1_6)
            .or(Values.NONE),
        passwordCredentials(),
        flag("isFallbackPublicClient").aad("publicClient"),
        texts("publicClient.redirectUris").msOnly(),
        text("publisherDomain").msOnly().computed().is(FILTER),
        text("recordConsentConditions").aadOnly().since(AAD_1_6),
        texts("web.redirectUris").aad("replyUrls"),
        entries(
                "requiredResourceAccess",
                text("resourceAppId").is(REQUIRED),
                entries(
                    "resourceAccess",
                    guid("id").is(REQUIRED),
                    text("type").matching("Role|Scope|Role,Scope")))
            .since(AAD_1_5),
        text("samlMetadataUrl"),
        texts("spa.redirectUris").msOnly(),
        texts("tags").msOnly().is(FILTER),
        guid("tokenEncryptionKeyId").since(AAD_1_6),
        text("uniqueName").msOnly().is(CREATE_ONLY, FILTER, INDEXED, UNIQUE));
  }

  static List<Property> servicePrincipal() {
    return List.of(
        flag("accountEnabled").or(true).is(FILTER),
        addIns(),
        texts("alternativeNames").since(AAD_1_6).is(FILTER_IN_MS_GRAPH),
        text("appDisplayName").since(AAD_1_5).is(READ_ONLY, FILTER_WHEN_ADVANCED),
        guid("appId").is(REQUIRED, CREATE_ONLY, FILTER, INDEXED, UNIQUE),
        guid("appOwnerOrganizationId")
            .aad("appOwnerTenantId")
            .since(AAD_2013_11)
            .computed()
            .is(FILTER_WHEN_ADVANCED),
        flag("appRoleAssignmentRequired").since(AAD_1_5).or(false).is(FILTER_WHEN_ADVANCED),
        appRoles(),
        time("createdDateTime").msOnly().is(READ_ONLY),
        text("description").msOnly().is(FILTER_WHEN_ADVANCED),
        text("displayName").upTo(256).is(FILTER, SORTABLE, INDEXED),
        text("errorUrl").aadOnly(),
        text("homepage"),
        keyCredentials(),
        text("loginUrl").msOnly(),
        text("logoutUrl"),
        text("notes").msOnly(),
        texts("notificationEmailAddresses").msOnly(),
        scopes("oauth2PermissionScopes"),
        passwordCredentials(),
        text("preferredSingleSignOnMode").msOnly(),
        text("preferredTokenSigningKeyThumbprint").since(AAD_1_5),
        text("publisherName").aadOnly().computed().is(FILTER),
        texts("replyUrls"),
        text("samlMetadataUrl").aadOnly(),
        texts("servicePrincipalNames").is(FILTER, INDEXED, UNIQUE),
        text("servicePrincipalType")
            .since(AAD_1_6)
            .matching("Application")
            .or("Application")
            .is(FILTER_IN_MS_GRAPH),
        text("signInAudience").msOnly().is(READ_ONLY).or(ONE_TENANT),
        texts("tags").is(FILTER),
        guid("tokenEncryptionKeyId").since(AAD_1_6),
        texts("delegatedPermissions").seedOnly(),
        grants());
  }

  static List<Property> appRoleAssignment() {
    return List.of(
        guid("appRoleId").is(REQUIRED),
        time("createdDateTime").is(READ_ONLY),
        text("principalDisplayName").is(READ_ONLY, FILTER),
        guid("principalId").is(REQUIRED),
        text("principalType").is(READ_ONLY),
        text("resourceDisplayName").is(READ_ONLY),
        guid("resourceId").is(REQUIRED, FILTER));
  }

  /** The app roles that a principal holds. The index is on the resource. */
  static Property grants() {
    return entries(
            "appRoleAssignments",
            guid("resourceId").is(REQUIRED),
            guid("appRoleId").is(REQUIRED),
            time("createdDateTime"))
        .seedOnly()
        .is(INDEXED);
  }

  private static Property addIns() {
    return entries(
            "addIns", guid("id"), text("type"), entries("properties", text("key"), text("value")))
        .since(AAD_1_6);
  }

  private static Property claims(String name) {
    return entries(
        name,
        texts("additionalProperties"),
        flag("essential").or(false),
        text("name"),
        text("source"));
  }

  private static Property appRoles() {
    return entries(
            "appRoles",
            texts("allowedMemberTypes").matching("User|Application").is(REQUIRED),
            text("description"),
            text("displayName"),
            guid("id").is(REQUIRED),
            flag("isEnabled").or(true),
            text("origin").msOnly().or("Application"),
            text("value").upTo(120).matching("\\S+"))
        .since(AAD_1_5);
  }

  private static Property scopes(String name) {
    return entries(
            name,
            text("adminConsentDescription"),
            text("adminConsentDisplayName"),
            guid("id").is(REQUIRED),
            flag("isEnabled").or(true),
            text("type").matching("User|Admin"),
            text("userConsentDescription"),
            text("userConsentDisplayName"),
            text("value").upTo(120).matching("\\S+").is(REQUIRED))
        .aad("oauth2Permissions")
        .since(AAD_1_5);
  }

  private static Property passwordCredentials() {
    return credentials(
            "passwordCredentials",
            text("hint").msOnly(),
            text("secretText").aad("value").is(SECRET))
        .is(READ_ONLY_IN_MS_GRAPH);
  }

  private static Property keyCredentials() {
    return credentials(
        "keyCredentials",
        text("type").matching("AsymmetricX509Cert|X509CertAndPassword|Symmetric").is(REQUIRED),
        text("usage").matching("Verify|Sign|Encrypt").is(REQUIRED),
        Property.of("key", Property.Type.BINARY).aad("value").is(SECRET));
  }

  private static Property credentials(String name, Property... own) {
    Stream<Property> common =
        Stream.of(
            Property.of("customKeyIdentifier", Property.Type.BINARY),
            text("displayName").msOnly(),
            time("endDateTime").aad("endDate"),
            guid("keyId"),
            time("startDateTime").aad("startDate"));
    return entries(name, Stream.concat(common, Stream.of(own)).toArray(Property[]::new));
  }
}
