package dev.faketenant.rehearsal.importer.anonymize;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.licenses.UserLicenses;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The texts in Conditional Access, the methods policy and licences. Nearly all are Microsoft's own
 * words, or ids.
 */
record ProtectionTexts(Pseudonyms pseudonyms) {
  private static final Set<EntityType> TYPES =
      Set.of(EntityType.METHODS_POLICY, EntityType.METHOD_CONFIGURATION, EntityType.SUBSCRIPTION);

  /** The keys whose values name nobody, in those types and in a user's methods and licences. */
  private static final Set<String> KEPT =
      Names.setOf(
          """
      id state type mode value operator builtInControls clientAppTypes includeUsers excludeUsers includeApplications excludeApplications includeUserActions
      includeAuthenticationContextClassReferences includeServicePrincipals includeLocations excludeLocations includePlatforms excludePlatforms
      userRiskLevels signInRiskLevels servicePrincipalRiskLevels insiderRiskLevels transferMethods guestOrExternalUserTypes membershipKind
      cloudAppSecurityType authenticationType frequencyInterval allowedCombinations countriesAndRegions countryLookupMethod
      policyMigrationState targetType targetedAuthenticationMethod authenticationMode enforcementType allowExternalIdToUseEmailOtp
      x509CertificateField userProperty trustAffinityLevel x509CertificateAuthenticationDefaultMode x509CertificateDefaultRequiredAffinityLevel
      skuPartNumber servicePlanName appliesTo capabilityStatus provisioningStatus
      authenticationMethods phoneType smsSignInState attestationLevel passkeyType keyStrength platform
      """);

  private static final Pattern LICENSE_STATE =
      Pattern.compile("Active|ActiveWithError|Disabled|Error|None|Other|[A-Za-z]+Violation");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
  private static final Pattern DEVICE_WORD =
      Pattern.compile(
          "(?i)AzureAD|ServerAD|Workplace|Company|Personal|Windows|macOS|iOS|Android|Linux|[0-9.]*|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** The text to write in place of one, if it is one of those that this class knows. */
  Optional<String> replace(EntityType type, List<String> path, String text) {
    String key = path.get(path.size() - 1);
    boolean ofAccount =
        path.get(0).equals(UserMethods.PROPERTY) || path.get(0).equals(UserLicenses.STATES);
    if (!ofAccount && !TYPES.contains(type) && !EntityType.OF_CONDITIONAL_ACCESS.contains(type)) {
      return Optional.empty();
    }
    if (ofAccount && Set.of("id", "state", "error").contains(key)) {
      return Optional.of(text)
          .filter(any -> Guids.isGuid(text) || LICENSE_STATE.matcher(text).matches());
    }
    return switch (key) {
      case "cidrAddress" -> Optional.of(range(text));
      case "rule" ->
          Optional.of(
              QUOTED
                  .matcher(text)
                  .replaceAll(
                      quoted -> value(requireNonNullElse(quoted.group(1), quoted.group(2)))));
      default -> Optional.of(text).filter(any -> KEPT.contains(Names.fold(key)));
    };
  }

  /** In the private range 10/8. */
  private String range(String cidr) {
    int number = pseudonyms.number("range", cidr);
    return "10." + (number >> 16) + "." + (number >> 8 & 255) + "." + (number & 255) + "/32";
  }

  private String value(String text) {
    return "\""
        + (DEVICE_WORD.matcher(text).matches() ? text : pseudonyms.text("value", text))
        + "\"";
  }
}
