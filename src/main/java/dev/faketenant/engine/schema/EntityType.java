package dev.faketenant.engine.schema;

import static dev.faketenant.engine.schema.Relation.MANAGER;
import static dev.faketenant.engine.schema.Relation.MEMBERS;
import static dev.faketenant.engine.schema.Relation.MEMBER_OF;
import static dev.faketenant.engine.schema.Relation.OWNED;
import static dev.faketenant.engine.schema.Relation.OWNED_DEVICES;
import static dev.faketenant.engine.schema.Relation.OWNERS;
import static dev.faketenant.engine.schema.Relation.REGISTERED_DEVICES;
import static dev.faketenant.engine.schema.Relation.REGISTERED_OWNERS;
import static dev.faketenant.engine.schema.Relation.REGISTERED_USERS;
import static dev.faketenant.engine.schema.Relation.REPORTS;
import static dev.faketenant.engine.schema.TypeDeclaration.directoryObject;
import static dev.faketenant.engine.schema.TypeDeclaration.stored;
import static dev.faketenant.engine.schema.TypeDeclaration.view;
import static java.util.Objects.requireNonNull;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The types of object, each with its {@link TypeDeclaration declaration}. The types that every
 * tenant has come first, which keeps an empty tenant small.
 */
public enum EntityType {
  USER(
      directoryObject("user", "users")
          .named("User")
          .alternateKeys("userPrincipalName")
          .relations(MEMBER_OF, OWNED, MANAGER, REPORTS, OWNED_DEVICES, REGISTERED_DEVICES)
          .writable()
          .softDeleted()
          .unitMember()
          .auditedAs("UserManagement")
          .seedShorthands("password", "lastSignIn")),
  GROUP(
      directoryObject("group", "groups")
          .named("Group")
          .alternateKeys("uniqueName")
          .upsertBy("uniqueName")
          .relations(MEMBERS, MEMBER_OF, OWNERS)
          .writable()
          .softDeleted()
          .unitMember()
          .auditedAs("GroupManagement")),
  SERVICE_PRINCIPAL(
      directoryObject("servicePrincipal", "servicePrincipals")
          .named("ServicePrincipal")
          .alternateKeys("appId")
          .upsertBy("appId")
          .relations(MEMBER_OF, OWNERS, OWNED)
          .writable()
          .softDeleted()
          .clashesWith(Failure.SERVICE_PRINCIPAL_EXISTS)
          .auditedAs("ApplicationManagement")
          .seedShorthands("permissions")),
  ROLE(
      directoryObject("directoryRole", "directoryRoles")
          .named("DirectoryRole")
          .alternateKeys("roleTemplateId")
          .relations(MEMBERS)
          .auditedAs("RoleManagement")),
  APPLICATION(
      directoryObject("application", "applications")
          .named("Application")
          .alternateKeys("appId", "uniqueName")
          .upsertBy("uniqueName")
          .relations(OWNERS)
          .writable()
          .softDeleted()
          .auditedAs("ApplicationManagement")
          .seedShorthands("secret", "permissions", "delegatedPermissions", "servicePrincipal")),
  CONTACT(
      directoryObject("orgContact", "contacts")
          .named("Contact")
          .relations(MEMBER_OF, MANAGER, REPORTS)
          .auditedAs("Contact")),
  ADMINISTRATIVE_UNIT(
      directoryObject("administrativeUnit", "administrativeUnits")
          .named("AdministrativeUnit")
          .relations(MEMBERS)
          .writable()
          .softDeleted()
          .auditedAs("AdministrativeUnit")),
  DEVICE(
      directoryObject("device", "devices")
          .named("Device")
          .alternateKeys("deviceId")
          .relations(MEMBER_OF, REGISTERED_OWNERS, REGISTERED_USERS)
          .writable()
          .unitMember()
          .auditedAs("Device")),

  ROLE_DEFINITION(
      stored("unifiedRoleDefinition", "roleDefinitions")
          .named("RoleDefinition")
          .under("roleManagement/directory")
          .counted()
          .clashesWith(Failure.CONFLICT)
          .auditedAs("RoleManagement")),
  DOMAIN(stored("domain", "domains").named("Domain").auditedAs("DirectoryManagement")),
  ORGANIZATION(
      stored("organization", "organization")
          .named("TenantDetail")
          .auditedAs("DirectoryManagement")),
  AUTHORIZATION_POLICY(
      stored("authorizationPolicy", "authorizationPolicy")
          .named("AuthorizationPolicy")
          .under("policies")
          .auditedAs("AuthorizationPolicy")),
  PERMISSION_GRANT(
      stored("oAuth2PermissionGrant", "oauth2PermissionGrants")
          .named("OAuth2PermissionGrant")
          .auditedAs("ApplicationManagement")),
  ASSIGNMENT_REQUEST(
      stored("unifiedRoleAssignmentScheduleRequest", "roleAssignmentScheduleRequests")
          .inPim(Paths.PIM_FOR_ROLES)
          .auditedAs("RoleManagement")),
  ELIGIBILITY_REQUEST(
      stored("unifiedRoleEligibilityScheduleRequest", "roleEligibilityScheduleRequests")
          .inPim(Paths.PIM_FOR_ROLES)
          .auditedAs("RoleManagement")),
  ROLE_POLICY(
      stored("unifiedRoleManagementPolicy", "roleManagementPolicies")
          .inPim("policies")
          .auditedAs("RoleManagement")),

  GROUP_ASSIGNMENT_REQUEST(
      stored("privilegedAccessGroupAssignmentScheduleRequest", "assignmentScheduleRequests")
          .inPim(Paths.PIM_FOR_GROUPS)
          .auditedAs("GroupManagement")),
  GROUP_ELIGIBILITY_REQUEST(
      stored("privilegedAccessGroupEligibilityScheduleRequest", "eligibilityScheduleRequests")
          .inPim(Paths.PIM_FOR_GROUPS)
          .auditedAs("GroupManagement")),
  REVIEW(
      stored("accessReviewScheduleDefinition", "definitions")
          .named("AccessReview")
          .inPim(Paths.REVIEWS)
          .auditedAs("Policy")),
  REVIEW_INSTANCE(
      stored("accessReviewInstance", "instances")
          .named("AccessReviewInstance")
          .inPim(Paths.REVIEWS)
          .auditedAs("Policy")),
  REVIEW_DECISION(
      stored("accessReviewInstanceDecisionItem", "decisions")
          .named("AccessReviewDecision")
          .inPim(Paths.REVIEWS)
          .auditedAs("Policy")),
  ALERT_CONFIGURATION(
      stored("unifiedRoleManagementAlertConfiguration", "alertConfigurations")
          .named("AlertConfiguration")
          .inPim(Paths.ALERTS)
          .auditedAs("RoleManagement")),
  ROLE_ACTIVATION(stored("roleActivation", "roleActivations").bookkeeping()),
  RULE_DEADLINE(stored("ruleDeadline", "ruleDeadlines").bookkeeping()),
  SUBSCRIPTION(stored("subscribedSku", "subscribedSkus").auditedAs("DirectoryManagement")),
  METHODS_POLICY(
      stored("authenticationMethodsPolicy", "authenticationMethodsPolicy")
          .named("AuthenticationMethodsPolicy")
          .under("policies")
          .auditedAs("Policy")),
  METHOD_CONFIGURATION(
      stored("authenticationMethodConfiguration", "authenticationMethodConfigurations")
          .named("AuthenticationMethodConfiguration")
          .under("policies/authenticationMethodsPolicy")
          .auditedAs("Policy")),
  CONDITIONAL_ACCESS_POLICY(
      stored("conditionalAccessPolicy", "conditionalAccessPolicies")
          .named("ConditionalAccessPolicy")
          .at(Paths.CONDITIONAL_ACCESS + "/policies")
          .auditedAs("Policy")),
  NAMED_LOCATION(
      stored("namedLocation", "namedLocations")
          .named("NamedLocation")
          .under(Paths.CONDITIONAL_ACCESS)
          .auditedAs("Policy")),
  AUTHENTICATION_STRENGTH(
      stored("authenticationStrengthPolicy", "authenticationStrengthPolicies")
          .named("AuthenticationStrengthPolicy")
          .under("policies")
          .auditedAs("Policy")),
  AUTHENTICATION_CONTEXT(
      stored("authenticationContextClassReference", "authenticationContextClassReferences")
          .named("AuthenticationContextClassReference")
          .under(Paths.CONDITIONAL_ACCESS)
          .auditedAs("Policy")),
  SECURITY_DEFAULTS(
      stored(
              "identitySecurityDefaultsEnforcementPolicy",
              "identitySecurityDefaultsEnforcementPolicy")
          .named("SecurityDefaults")
          .under("policies")
          .auditedAs("Policy")),
  ROLE_TEMPLATE(
      view("directoryRoleTemplate", "directoryRoleTemplates").named("DirectoryRoleTemplate")),
  ROLE_ASSIGNMENT(
      view("unifiedRoleAssignment", "roleAssignments")
          .named("RoleAssignment")
          .under("roleManagement/directory")),
  APP_ROLE_ASSIGNMENT(view("appRoleAssignment", "appRoleAssignments").named("AppRoleAssignment")),
  INVITATION(view("invitation", "invitations").named("Invitation")),
  SCOPED_MEMBERSHIP(
      view("scopedRoleMembership", "scopedRoleMemberships").named("ScopedRoleMembership")),
  RESOURCE_NAMESPACE(
      view("unifiedRbacResourceNamespace", "resourceNamespaces")
          .named("ResourceNamespace")
          .under("roleManagement/directory")),
  RESOURCE_ACTION(view("unifiedRbacResourceAction", "resourceActions").named("ResourceAction")),
  ASSIGNMENT_SCHEDULE(
      view("unifiedRoleAssignmentSchedule", "roleAssignmentSchedules").inPim(Paths.PIM_FOR_ROLES)),
  ELIGIBILITY_SCHEDULE(
      view("unifiedRoleEligibilitySchedule", "roleEligibilitySchedules")
          .inPim(Paths.PIM_FOR_ROLES)),
  ASSIGNMENT_INSTANCE(
      view("unifiedRoleAssignmentScheduleInstance", "roleAssignmentScheduleInstances")
          .inPim(Paths.PIM_FOR_ROLES)),
  ELIGIBILITY_INSTANCE(
      view("unifiedRoleEligibilityScheduleInstance", "roleEligibilityScheduleInstances")
          .inPim(Paths.PIM_FOR_ROLES)),
  APPROVAL(view("approval", "roleAssignmentApprovals").inPim(Paths.PIM_FOR_ROLES)),
  APPROVAL_STEP(view("approvalStep", "steps").inPim(Paths.PIM_FOR_ROLES)),
  GROUP_ASSIGNMENT_SCHEDULE(
      view("privilegedAccessGroupAssignmentSchedule", "assignmentSchedules")
          .inPim(Paths.PIM_FOR_GROUPS)),
  GROUP_ELIGIBILITY_SCHEDULE(
      view("privilegedAccessGroupEligibilitySchedule", "eligibilitySchedules")
          .inPim(Paths.PIM_FOR_GROUPS)),
  GROUP_ASSIGNMENT_INSTANCE(
      view("privilegedAccessGroupAssignmentScheduleInstance", "assignmentScheduleInstances")
          .inPim(Paths.PIM_FOR_GROUPS)),
  GROUP_ELIGIBILITY_INSTANCE(
      view("privilegedAccessGroupEligibilityScheduleInstance", "eligibilityScheduleInstances")
          .inPim(Paths.PIM_FOR_GROUPS)),
  GROUP_APPROVAL(view("approval", "assignmentApprovals").inPim(Paths.PIM_FOR_GROUPS)),
  APPROVAL_STAGE(view("approvalStage", "stages").inPim(Paths.PIM_FOR_GROUPS)),
  ONBOARDED_GROUP(view("groupResource", "resources").inPim(Paths.PIM_FOR_GROUPS)),
  REVIEW_STAGE(view("accessReviewStage", "stages").inPim(Paths.REVIEWS)),
  REVIEWER(view("accessReviewReviewer", "contactedReviewers").inPim(Paths.REVIEWS)),
  ALERT(view("unifiedRoleManagementAlert", "alerts").inPim(Paths.ALERTS)),
  ALERT_DEFINITION(
      view("unifiedRoleManagementAlertDefinition", "alertDefinitions").inPim(Paths.ALERTS)),
  ALERT_INCIDENT(view("unifiedRoleManagementAlertIncident", "alertIncidents").inPim(Paths.ALERTS)),
  LONG_RUNNING_OPERATION(view("longRunningOperation", "operations").inPim(Paths.ALERTS)),
  /** The whole tenant as the scope of a role, of which PIM gives only the id. */
  TENANT_SCOPE(view("entity", "directoryScopes")),
  POLICY_ASSIGNMENT(
      view("unifiedRoleManagementPolicyAssignment", "roleManagementPolicyAssignments")
          .inPim("policies")),
  POLICY_RULE(view("unifiedRoleManagementPolicyRule", "rules").inPim("policies")),
  AUDIT(view("directoryAudit", "directoryAudits").under("auditLogs")),

  AUTHENTICATION_METHOD(view("authenticationMethod", "authenticationMethods")),
  REGISTRATION(
      view("userRegistrationDetails", "userRegistrationDetails")
          .under("reports/authenticationMethods")),
  /** The question that Conditional Access's evaluate is asked. */
  WHAT_IF(view("whatIfRequest", "evaluate").under(Paths.CONDITIONAL_ACCESS)),
  SIGN_IN(view("signIn", "signIns").under("auditLogs")),
  LICENSE(view("licenseDetails", "licenseDetails")),
  FEDERATED_CREDENTIAL(view("federatedIdentityCredential", "federatedIdentityCredentials"));

  /** The paths that many sets are under. */
  private static final class Paths {
    static final String PIM_FOR_ROLES = "roleManagement/directory";
    static final String PIM_FOR_GROUPS = "identityGovernance/privilegedAccess/group";

    static final String REVIEWS = "identityGovernance/accessReviews";
    static final String ALERTS = "identityGovernance/roleManagementAlerts";

    static final String CONDITIONAL_ACCESS = "identity/conditionalAccess";

    private Paths() {}
  }

  /** The types that {@code directoryObjects} holds. */
  public static final List<EntityType> DIRECTORY_OBJECTS =
      Arrays.stream(values()).filter(EntityType::isDirectoryObject).toList();

  /** The types that Conditional Access keeps. */
  public static final Set<EntityType> OF_CONDITIONAL_ACCESS =
      Set.of(
          CONDITIONAL_ACCESS_POLICY,
          NAMED_LOCATION,
          AUTHENTICATION_STRENGTH,
          AUTHENTICATION_CONTEXT,
          SECURITY_DEFAULTS);

  /** The types that a directory has a table for. */
  public static final List<EntityType> STORED =
      Arrays.stream(values()).filter(EntityType::isStored).toList();

  private final TypeDeclaration declared;

  EntityType(TypeDeclaration declared) {
    this.declared = declared;
  }

  /** The type that has this name in Microsoft Graph. */
  public static Optional<EntityType> ofType(String name) {
    return Arrays.stream(values()).filter(type -> type.graphTypeName().equals(name)).findFirst();
  }

  public static Optional<EntityType> ofSet(String name) {
    return Arrays.stream(values())
        .filter(type -> type.setName().equalsIgnoreCase(name))
        .findFirst();
  }

  /** The type's name in Azure AD Graph, and in both APIs' error messages. */
  public String typeName() {
    return declared.typeName;
  }

  /** The type's name in Microsoft Graph. */
  public String graphTypeName() {
    return declared.graphTypeName;
  }

  /** The type's name in a sentence, such as {@code service principal}. */
  public String noun() {
    return Names.fold(typeName().replaceAll("(?<=[a-z])(?=[A-Z])", " "));
  }

  public String setName() {
    return declared.setName;
  }

  /** Where the set is in Microsoft Graph, after the version. */
  public String path() {
    return declared.path;
  }

  public List<String> alternateKeys() {
    return declared.alternateKeys;
  }

  public @Nullable String upsertKey() {
    return declared.upsertKey;
  }

  public List<Relation> relations() {
    return declared.relations;
  }

  public List<String> seedShorthands() {
    return declared.seedShorthands;
  }

  /** Every stored type has one. */
  public String auditCategory() {
    return requireNonNull(declared.auditCategory, name());
  }

  /** The refusal of a value that another object has for a unique property. */
  public Refusal clash(String property) {
    return declared.clash.refusal(property);
  }

  public boolean isDirectoryObject() {
    return declared.storage == TypeDeclaration.Storage.DIRECTORY_OBJECT;
  }

  public boolean isStored() {
    return declared.storage != TypeDeclaration.Storage.VIEW;
  }

  public boolean isCounted() {
    return declared.counted;
  }

  public boolean isWritable() {
    return declared.writable;
  }

  public boolean isSoftDeleted() {
    return declared.softDeleted;
  }

  public boolean isUnitMember() {
    return declared.unitMember;
  }

  /** Whether only the server reads its objects. */
  public boolean isBookkeeping() {
    return declared.bookkeeping;
  }

  /**
   * Whether PIM or its access reviews serve this type, which takes several expansions, and nested
   * ones.
   */
  public boolean isPim() {
    return declared.pim;
  }
}
