package dev.faketenant.rehearsal.importer;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.assignments.AssignmentDetection;
import dev.faketenant.rehearsal.importer.policies.ImportedPolicies;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import dev.faketenant.rehearsal.importer.records.TypeNames;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out a saved object's type: from its {@code @odata.type}, from its reply's context, or else
 * from its keys.
 */
final class TypeDetection {
  /** An object is of a type if it has a key from each of these lists. */
  private record Signature(EntityType type, List<List<String>> keys) {}

  /** The first that fits counts. */
  private static final List<Signature> SIGNATURES =
      List.of(
          signature(EntityType.REGISTRATION, "methodsRegistered", "isMfaRegistered"),
          signature(EntityType.SIGN_IN, "conditionalAccessStatus", "appId"),
          signature(EntityType.USER, "userPrincipalName"),
          signature(
              EntityType.CONDITIONAL_ACCESS_POLICY, "conditions", "grantControls sessionControls"),
          signature(EntityType.NAMED_LOCATION, "ipRanges countriesAndRegions"),
          signature(EntityType.AUTHENTICATION_STRENGTH, "allowedCombinations"),
          signature(EntityType.METHODS_POLICY, "authenticationMethodConfigurations"),
          signature(EntityType.ROLE_POLICY, "isOrganizationDefault", "scopeType"),
          signature(
              EntityType.REVIEW,
              "descriptionForAdmins descriptionForReviewers reviewers",
              "scope",
              "settings"),
          signature(EntityType.PERMISSION_GRANT, "consentType"),
          signature(EntityType.APP_ROLE_ASSIGNMENT, "principalId", "resourceId"),
          signature(EntityType.ROLE_DEFINITION, "rolePermissions isBuiltIn"),
          signature(EntityType.ROLE, "roleTemplateId"),
          signature(
              EntityType.SERVICE_PRINCIPAL,
              "appId",
              "servicePrincipalType servicePrincipalNames appDisplayName appOwnerOrganizationId applicationType appRoleAssignmentRequired"),
          signature(EntityType.APPLICATION, "appId"),
          signature(
              EntityType.GROUP,
              "securityEnabled groupTypes groupType mailEnabled isAssignableToRole"),
          signature(EntityType.DEVICE, "deviceId"),
          signature(EntityType.ORGANIZATION, "verifiedDomains"),
          signature(EntityType.DOMAIN, "isVerified"),
          signature(EntityType.AUTHORIZATION_POLICY, "defaultUserRolePermissions guestUserRoleId"),
          signature(EntityType.SUBSCRIPTION, "skuPartNumber", "prepaidUnits consumedUnits"),
          signature(
              EntityType.ADMINISTRATIVE_UNIT,
              "isMemberManagementRestricted membershipType visibility"));

  private TypeDetection() {}

  static Optional<EntityType> of(ImportedRecord saved) {
    if (isRequest(saved)) {
      return Optional.of(EntityType.ASSIGNMENT_REQUEST);
    }
    if (saved.origin().type() == null && ImportedPolicies.fits(saved)) {
      return Optional.of(EntityType.POLICY_ASSIGNMENT);
    }
    // A row about an assignment may declare the type of its principal.
    if (AssignmentDetection.fits(saved)) {
      return Optional.of(EntityType.ROLE_ASSIGNMENT);
    }
    if (saved.origin().type() == EntityType.POLICY_RULE || isRule(saved.declaredType())) {
      return Optional.of(EntityType.POLICY_RULE);
    }
    if (saved.declaredType().endsWith("AlertConfiguration")) {
      return Optional.of(EntityType.ALERT_CONFIGURATION);
    }
    if (saved.declaredType().endsWith("AuthenticationMethod")) {
      return Optional.of(EntityType.AUTHENTICATION_METHOD);
    }
    if (saved.declaredType().endsWith("AuthenticationMethodConfiguration")) {
      return Optional.of(EntityType.METHOD_CONFIGURATION);
    }
    if (declaresType(saved)) {
      return TypeNames.ofType(saved.declaredType());
    }
    EntityType listed = saved.origin().type();
    if (listed != null) {
      return Optional.of(listed);
    }
    for (Signature signature : SIGNATURES) {
      if (fits(saved, signature)) {
        return Optional.of(signature.type());
      }
    }
    return Optional.empty();
  }

  /** Whether it names a type for itself, which may be one that seeds do not have. */
  static boolean declaresType(ImportedRecord saved) {
    String declared = saved.declaredType();
    return !declared.isEmpty() && !declared.equalsIgnoreCase("directoryObject");
  }

  /** A request says what was asked for, and not what holds. */
  private static boolean isRequest(ImportedRecord saved) {
    return saved.names("action") && saved.names("principalId", "roleDefinitionId");
  }

  private static boolean isRule(String type) {
    return type.startsWith(EntityType.ROLE_POLICY.graphTypeName()) && type.endsWith("Rule");
  }

  private static boolean fits(ImportedRecord saved, Signature signature) {
    for (List<String> keys : signature.keys()) {
      if (!saved.names(keys.toArray(String[]::new))) {
        return false;
      }
    }
    return true;
  }

  private static Signature signature(EntityType type, String... keys) {
    return new Signature(type, Stream.of(keys).map(Names::words).toList());
  }
}
