package dev.faketenant.rehearsal.importer.formats;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.text.BundledFiles;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import dev.faketenant.rehearsal.importer.records.Origin;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One resource or data source of the azuread provider, as the records that Microsoft Graph would
 * give.
 */
record TerraformResource(ImportedRecord attributes, RecordSink sink) {
  /** Microsoft Graph's names, where more than the spelling differs, by the provider's. */
  private static final Map<String, String> NAMES = new HashMap<>();

  /** Blocks of which there is one at most. The state has each as a list. */
  private static final Set<String> SINGLE_BLOCKS =
      Names.setOf(
          "conditions applications client_applications devices filter locations platforms users included_guests_or_external_users excluded_guests_or_external_users external_tenants grant_controls session_controls ip country api web implicit_grant public_client single_page_application optional_claims");

  static {
    for (String line : BundledFiles.lines("/import/terraform.txt")) {
      List<String> names = Names.words(line);
      NAMES.put(names.get(0), names.get(1));
    }
  }

  void read(String type) {
    switch (type) {
      case "user" -> object(EntityType.USER, attributes);
      case "users" -> attributes.objects("users").forEach(each -> object(EntityType.USER, each));
      case "group", "group_without_members" -> object(EntityType.GROUP, attributes);
      case "application", "application_registration" -> object(EntityType.APPLICATION, attributes);
      case "service_principal" -> object(EntityType.SERVICE_PRINCIPAL, attributes);
      case "service_principals" ->
          attributes
              .objects("servicePrincipals")
              .forEach(each -> object(EntityType.SERVICE_PRINCIPAL, each));
      case "administrative_unit" -> object(EntityType.ADMINISTRATIVE_UNIT, attributes);
      case "custom_directory_role" -> object(EntityType.ROLE_DEFINITION, attributes);
      case "directory_role" -> object(EntityType.ROLE, attributes);
      case "directory_roles" ->
          attributes.objects("roles").forEach(each -> object(EntityType.ROLE, each));
      case "invitation" ->
          give(
              EntityType.USER,
              Map.of(
                  "id",
                  text("user_id"),
                  "mail",
                  text("user_email_address"),
                  "displayName",
                  text("user_display_name"),
                  "userType",
                  text("user_type")));
      case "conditional_access_policy" ->
          give(EntityType.CONDITIONAL_ACCESS_POLICY, TerraformPolicies.policy(withOwnId()));
      case "named_location" ->
          give(EntityType.NAMED_LOCATION, TerraformPolicies.location(withOwnId()));
      case "authentication_strength_policy" ->
          give(EntityType.AUTHENTICATION_STRENGTH, withOwnId().asWritten());
      case "client_config" -> give(EntityType.ORGANIZATION, Map.of("id", text("tenant_id")));
      case "group_member" ->
          link(EntityType.GROUP, "group_object_id", "members", "member_object_id");
      case "administrative_unit_member" ->
          link(
              EntityType.ADMINISTRATIVE_UNIT,
              "administrative_unit_object_id",
              "members",
              "member_object_id");
      case "application_owner" ->
          link(EntityType.APPLICATION, "application_id", "owners", "owner_object_id");
      case "application_federated_identity_credential" -> federatedCredential();
      case "directory_role_assignment" ->
          role(EntityType.ASSIGNMENT_INSTANCE, "role_id", "principal_object_id", scope());
      case "directory_role_member" ->
          role(
              EntityType.ASSIGNMENT_INSTANCE,
              "role_object_id",
              "member_object_id",
              Assignment.TENANT);
      case "administrative_unit_role_member" ->
          role(
              EntityType.ASSIGNMENT_INSTANCE,
              "role_object_id",
              "member_object_id",
              Assignment.UNITS + id("administrative_unit_object_id"));
      case "directory_role_eligibility_schedule_request" ->
          role(
              EntityType.ELIGIBILITY_INSTANCE,
              "role_definition_id",
              "principal_id",
              text("directory_scope_id"));
      case "privileged_access_group_assignment_schedule" ->
          placeInGroup(EntityType.ASSIGNMENT_INSTANCE);
      case "privileged_access_group_eligibility_schedule" ->
          placeInGroup(EntityType.ELIGIBILITY_INSTANCE);
      case "app_role_assignment" ->
          give(
              EntityType.APP_ROLE_ASSIGNMENT,
              Map.of(
                  "appRoleId",
                  text("app_role_id"),
                  "principalId",
                  id("principal_object_id"),
                  "resourceId",
                  id("resource_object_id"),
                  "resourceDisplayName",
                  text("resource_display_name")));
      case "service_principal_delegated_permission_grant" -> consent();
      default -> sink.accept(attributes.from(Origin.foreign("azuread_" + type)));
    }
  }

  private void object(EntityType type, ImportedRecord saved) {
    Map<String, Object> written = renamed(type.setName(), saved);
    // The resource's own id may be a path.
    written.put("id", saved.text("objectId"));
    written.remove("object_id");
    if (saved.flag("include_transitive_members").orElse(false) && written.containsKey("members")) {
      written.put("transitiveMembers", written.remove("members"));
    }
    if (saved.flag("hidden_membership_enabled").orElse(false)) {
      written.remove("hidden_membership_enabled");
      written.put("visibility", "HiddenMembership");
    }
    sink.accept(saved.inner(written).from(Origin.of(type)));
  }

  /** The attributes by Microsoft Graph's names, with the id that ends the resource's. */
  private ImportedRecord withOwnId() {
    Map<String, Object> written = renamed("", attributes);
    written.put("id", id("id"));
    written.remove("object_id");
    return attributes.inner(written);
  }

  /** A name may be listed for one set or block, as in {@code groups.types}, or for all. */
  private static Map<String, Object> renamed(String within, ImportedRecord saved) {
    Map<String, Object> written = new LinkedHashMap<>();
    saved
        .asWritten()
        .forEach(
            (key, value) -> {
              List<Map<String, Object>> blocks =
                  saved.objects(key).stream().map(block -> renamed(key, block)).toList();
              written.put(
                  NAMES.getOrDefault(within + "." + key, NAMES.getOrDefault(key, key)),
                  blocks.isEmpty() ? value : SINGLE_BLOCKS.contains(key) ? blocks.get(0) : blocks);
            });
    return written;
  }

  private void link(EntityType type, String containerKey, String relation, String targetKey) {
    sink.accept(
        attributes
            .inner(Map.of("id", id(targetKey)))
            .from(Origin.of(new Origin.ObjectList(id(containerKey), type, relation, false))));
  }

  private void federatedCredential() {
    String application =
        id(text("application_id").isEmpty() ? "application_object_id" : "application_id");
    sink.accept(
        attributes
            .inner(
                Map.of(
                    "name",
                    text("display_name"),
                    "issuer",
                    text("issuer"),
                    "subject",
                    text("subject"),
                    "description",
                    text("description"),
                    "audiences",
                    attributes.list("audiences")))
            .from(
                Origin.of(
                    new Origin.ObjectList(
                        application,
                        EntityType.APPLICATION,
                        "federatedIdentityCredentials",
                        false))));
  }

  /** The provider assigns across the tenant if it is given no scope. */
  private String scope() {
    String scope = attributes.firstText("directory_scope_id", "directory_scope_object_id");
    return scope.isEmpty() ? Assignment.TENANT : scope;
  }

  /** The provider gives no role an end. */
  private void role(EntityType type, String roleKey, String principalKey, String scope) {
    give(
        type,
        Map.of(
            "roleDefinitionId",
            id(roleKey),
            "principalId",
            id(principalKey),
            "directoryScopeId",
            scope,
            "appScopeId",
            attributes.firstText("app_scope_id", "app_scope_object_id"),
            "endDateTime",
            "Permanent",
            "justification",
            text("justification")));
  }

  private void placeInGroup(EntityType type) {
    String noEnd = attributes.flag("permanent_assignment").orElse(false) ? "Permanent" : "Unknown";
    give(
        type,
        Map.of(
            "groupId",
            id("group_id"),
            "principalId",
            id("principal_id"),
            "accessId",
            text("assignment_type"),
            "status",
            text("status"),
            "startDateTime",
            text("start_date"),
            "endDateTime",
            text("expiration_date").isEmpty() ? noEnd : text("expiration_date"),
            "duration",
            text("duration")));
  }

  private void consent() {
    give(
        EntityType.PERMISSION_GRANT,
        Map.of(
            "clientId",
            id("service_principal_object_id"),
            "resourceId",
            id("resource_service_principal_object_id"),
            "principalId",
            id("user_object_id"),
            "consentType",
            id("user_object_id").isEmpty() ? "AllPrincipals" : "Principal",
            "scope",
            attributes.list("claim_values").stream()
                .map(String::valueOf)
                .collect(Collectors.joining(" "))));
  }

  private void give(EntityType type, Map<String, Object> written) {
    sink.accept(attributes.inner(written).from(Origin.of(type)));
  }

  private String text(String key) {
    return attributes.text(key);
  }

  /** An id, which may end a path such as {@code /groups/ID}. */
  private String id(String key) {
    return text(key).substring(text(key).lastIndexOf('/') + 1);
  }
}
