package dev.faketenant.schema;

import static dev.faketenant.schema.Dialect.*;
import static dev.faketenant.schema.Property.*;
import static dev.faketenant.schema.Property.Trait.*;

import java.util.List;

/** The schema's rows for roles, their templates, definitions and assignments. */
final class RoleProperties {
  private RoleProperties() {}

  static List<Property> role() {
    return List.of(
        text("description").is(READ_ONLY, FILTER_IN_MS_GRAPH),
        text("displayName").is(READ_ONLY, FILTER),
        flag("isSystem").aadOnly().unset().or(true),
        flag("roleDisabled").aadOnly().unset().or(false),
        guid("roleTemplateId").since(AAD_1_5).is(REQUIRED, FILTER, INDEXED));
  }

  static List<Property> template() {
    return List.of(text("description"), text("displayName"));
  }

  static List<Property> definition() {
    return List.of(
        text("description"),
        text("displayName").upTo(256).is(REQUIRED, FILTER, INDEXED, UNIQUE),
        flag("isBuiltIn").is(READ_ONLY, FILTER).or(false),
        flag("isEnabled").or(true),
        texts("resourceScopes").matching("/").or(List.of("/")),
        guid("templateId").is(CREATE_ONLY, FILTER, INDEXED, UNIQUE),
        text("version"),
        entries(
                "rolePermissions",
                texts("allowedResourceActions").is(REQUIRED),
                text("condition").is(READ_ONLY))
            .is(REQUIRED),
        entries("inheritsPermissionsFrom", text("id")).unset());
  }

  static List<Property> assignment() {
    return List.of(
        guid("principalId").is(REQUIRED, FILTER),
        text("directoryScopeId").is(REQUIRED, FILTER),
        guid("roleDefinitionId").is(REQUIRED, FILTER));
  }
}
