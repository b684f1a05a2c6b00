package dev.faketenant.access;

import static dev.faketenant.access.AdminRole.*;
import static dev.faketenant.access.Rule.Anyone.*;
import static dev.faketenant.access.Rule.read;
import static dev.faketenant.access.Rule.write;
import static dev.faketenant.directory.Permission.*;

import dev.faketenant.roles.Catalogue;
import dev.faketenant.schema.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The table of who may do what. An application needs a listed permission or a listed role. A user
 * needs a listed scope (or Directory.AccessAsUser.All), and also a listed role or default right.
 */
public enum Operation {
  READ_ROLES(read("directoryRoles/standard/read").ms(ROLE_READ, ROLE_WRITE)),
  READ_ROLE_DEFINITIONS(
      read("roleDefinitions/standard/read").ms(ROLE_READ, ROLE_WRITE, ROLE_READ_ALL)),
  READ_ROLE_ASSIGNMENTS(
      read("roleAssignments/standard/read").ms(ROLE_READ, ROLE_WRITE).scope(ROLE_READ_ALL)),
  ACTIVATE_ROLE(write("directoryRoles/allProperties/allTasks").ms(ROLE_WRITE).by(PRIVILEGED_ROLE)),
  ASSIGN_ROLE(write("roleAssignments/allProperties/allTasks").ms(ROLE_WRITE).by(PRIVILEGED_ROLE)),
  DEFINE_ROLE(
      write("roleDefinitions/allProperties/allTasks")
          .ms(ROLE_WRITE, DIRECTORY_WRITE)
          .by(PRIVILEGED_ROLE)),

  LIST_USERS(read("users/standard/read").both(USER_READ_BASIC, USER_READ, USER_WRITE)),
  READ_USER(read("users/standard/read").both(USER_READ_BASIC, USER_READ, USER_WRITE).by(USERS)),
  READ_FULL_PROFILE(read("users/standard/read").both(USER_READ, USER_WRITE)),
  READ_SELF(
      read("users/standard/read")
          .both(SELF_READ, SELF_WRITE, USER_READ_BASIC, USER_READ, USER_WRITE)
          .by(USERS)),
  CREATE_USER(
      write("users/create")
          .both(DIRECTORY_WRITE, USER_WRITE)
          .by(USER, DIRECTORY_WRITERS, TIER_1, TIER_2)),
  UPDATE_USER(
      write("users/basic/update")
          .both(DIRECTORY_WRITE, USER_WRITE)
          .by(
              USER,
              DIRECTORY_WRITERS,
              TIER_1,
              TIER_2,
              AUTHENTICATION,
              PRIVILEGED_AUTHENTICATION,
              INTUNE)),
  UPDATE_OWN_PROFILE(
      write("users/basic/update").both(DIRECTORY_WRITE, USER_WRITE, SELF_WRITE).by(MEMBERS)),
  RESET_PASSWORD(
      write("users/password/update")
          .ms(USER_PASSWORD_WRITE)
          .builtInOnly()
          .by(HELPDESK, USER, PASSWORD, TIER_1, TIER_2, AUTHENTICATION, PRIVILEGED_AUTHENTICATION)),
  DELETE_OR_RESTORE_USER(
      write("users/delete")
          .ms(USER_WRITE, USER_DELETE_RESTORE)
          .by(USER, TIER_1, TIER_2, AUTHENTICATION, PRIVILEGED_AUTHENTICATION)),
  RESET_ADMIN_PASSWORD(
      write("users/password/update")
          .scope(USER_PASSWORD_WRITE)
          .builtInOnly()
          .by(PRIVILEGED_AUTHENTICATION)),
  CHANGE_ADMIN_ACCOUNT(
      write("users/allProperties/update")
          .scope(USER_WRITE, DIRECTORY_WRITE)
          .builtInOnly()
          .by(PRIVILEGED_AUTHENTICATION)),
  DELETE_OR_RESTORE_ADMIN(
      write("users/delete")
          .scope(USER_WRITE, USER_DELETE_RESTORE)
          .builtInOnly()
          .by(PRIVILEGED_AUTHENTICATION)),

  LIST_GROUPS(
      read("groups/standard/read")
          .both(GROUP_MEMBER_READ, GROUP_MEMBER_WRITE, GROUP_READ, GROUP_WRITE)),
  READ_GROUP(
      read("groups/standard/read")
          .both(GROUP_MEMBER_READ, GROUP_MEMBER_WRITE, GROUP_READ, GROUP_WRITE)
          .by(USERS)),
  CREATE_GROUP(
      write("groups/create")
          .both(DIRECTORY_WRITE, GROUP_WRITE, GROUP_CREATE)
          .by(USER, GROUPS, DIRECTORY_WRITERS, TIER_1, TIER_2, INTUNE)),
  UPDATE_GROUP(
      write("groups/basic/update")
          .both(DIRECTORY_WRITE, GROUP_WRITE)
          .by(OWNERS)
          .by(USER, GROUPS, DIRECTORY_WRITERS, INTUNE)),
  CHANGE_GROUP_MEMBERS(
      write("groups/members/update")
          .both(DIRECTORY_WRITE, GROUP_WRITE, GROUP_MEMBER_WRITE)
          .by(OWNERS)
          .by(USER, GROUPS, DIRECTORY_WRITERS, TIER_1, TIER_2, GOVERNANCE, INTUNE)),
  CHANGE_GROUP_OWNERS(
      write("groups/owners/update")
          .both(DIRECTORY_WRITE, GROUP_WRITE)
          .by(OWNERS)
          .by(USER, GROUPS, DIRECTORY_WRITERS, TIER_1, TIER_2)),
  DELETE_OR_RESTORE_GROUP(
      write("groups/delete").ms(GROUP_WRITE).by(OWNERS).by(USER, GROUPS, TIER_1, TIER_2)),
  CREATE_ROLE_ASSIGNABLE_GROUP(
      write("groupsAssignableToRoles/create")
          .ms(DIRECTORY_WRITE, GROUP_WRITE, GROUP_CREATE)
          .plus(ROLE_WRITE)
          .by(PRIVILEGED_ROLE)),
  CHANGE_ROLE_ASSIGNABLE_GROUP(
      write("groupsAssignableToRoles/allProperties/update")
          .ms(DIRECTORY_WRITE, GROUP_WRITE, GROUP_MEMBER_WRITE)
          .plus(ROLE_WRITE)
          .by(OWNERS)
          .by(PRIVILEGED_ROLE)),

  READ_APPLICATIONS(
      read("applications/standard/read")
          .both(APPLICATION_READ, APPLICATION_WRITE, APPLICATION_WRITE_OWNED)),
  CREATE_APPLICATION(
      write("applications/create")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .by(MEMBERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY)),
  UPDATE_APPLICATION(
      write("applications/basic/update")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY, TIER_1, TIER_2)),
  CHANGE_APPLICATION_CREDENTIALS(
      write("applications/credentials/update")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .ms(DIRECTORY_WRITE)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, TIER_1, TIER_2)),
  CHANGE_APPLICATION_OWNERS(
      write("applications/owners/update")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY, TIER_1, TIER_2)),
  DELETE_OR_RESTORE_APPLICATION(
      write("applications/delete")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY)),

  READ_SERVICE_PRINCIPALS(
      read("servicePrincipals/standard/read")
          .both(APPLICATION_READ, APPLICATION_WRITE, APPLICATION_WRITE_OWNED)),
  CREATE_SERVICE_PRINCIPAL(
      write("servicePrincipals/create")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .ms(DIRECTORY_WRITE)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY)),
  UPDATE_SERVICE_PRINCIPAL(
      write("servicePrincipals/basic/update")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .ms(DIRECTORY_WRITE)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY)),
  CHANGE_SERVICE_PRINCIPAL_CREDENTIALS(
      write("servicePrincipals/credentials/update")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .ms(DIRECTORY_WRITE)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION)),
  DELETE_OR_RESTORE_SERVICE_PRINCIPAL(
      write("servicePrincipals/delete")
          .both(APPLICATION_WRITE, APPLICATION_WRITE_OWNED)
          .ms(DIRECTORY_WRITE)
          .by(OWNERS)
          .by(APPLICATION, CLOUD_APPLICATION, HYBRID_IDENTITY)),
  GRANT_APP_ROLE(
      write("servicePrincipals/appRoleAssignedTo/update")
          .ms(APP_ROLE_WRITE)
          .by(OWNERS)
          .by(
              APPLICATION,
              CLOUD_APPLICATION,
              PRIVILEGED_ROLE,
              USER,
              DIRECTORY_WRITERS,
              HYBRID_IDENTITY,
              GOVERNANCE,
              TIER_1,
              TIER_2)),
  GRANT_GRAPH_PERMISSION(
      write("permissionGrants/allProperties/allTasks").ms(APP_ROLE_WRITE).by(PRIVILEGED_ROLE)),

  READ_CONTACTS(read("contacts/standard/read").ms(CONTACT_READ)),
  UPDATE_CONTACT(
      write("contacts/basic/update").both(DIRECTORY_WRITE).by(USER, TIER_1, TIER_2, INTUNE)),
  DELETE_CONTACT(write("contacts/delete").by(USER, TIER_1, TIER_2, INTUNE)),

  READ_ORGANIZATION(
      read("organization/standard/read")
          .both(SELF_READ, USER_READ, ORGANIZATION_READ, ORGANIZATION_WRITE)
          .by(USERS)),
  READ_DOMAINS(read("domains/standard/read").ms(DOMAIN_READ, DOMAIN_WRITE).by(USERS)),
  CHANGE_DOMAINS(write("domains/allProperties/allTasks").ms(DOMAIN_WRITE).by(TIER_2)),
  UPDATE_ORGANIZATION(write("organization/basic/update").ms(ORGANIZATION_WRITE).by(TIER_2)),
  INVITE(
      write("users/inviteGuest").ms(USER_INVITE, USER_WRITE, DIRECTORY_WRITE).by(USERS).by(USER)),
  REVOKE_SESSIONS(
      write("users/invalidateAllRefreshTokens")
          .ms(USER_REVOKE_SESSIONS)
          .scope(USER_WRITE, DIRECTORY_WRITE)
          .by(HELPDESK, USER, AUTHENTICATION, PRIVILEGED_AUTHENTICATION)),
  REVOKE_OWN_SESSIONS(
      write("users/invalidateAllRefreshTokens")
          .scope(USER_REVOKE_SESSIONS, SELF_WRITE, USER_WRITE, DIRECTORY_WRITE)
          .by(USERS)),
  CHANGE_OWN_PASSWORD(write("users/changePassword").scope(USER_PASSWORD_WRITE).by(USERS)),
  READ_ANY_OBJECT(read("directoryObjects/standard/read")),
  READ_MEMBER_OF(read("users/memberOf/read").scope(GROUP_MEMBER_READ)),
  READ_USER_MEMBERSHIP(
      read("users/memberOf/read")
          .both(USER_READ, USER_WRITE, GROUP_MEMBER_READ, GROUP_READ, GROUP_WRITE)),
  READ_OWN_MEMBERSHIP(
      read("users/memberOf/read")
          .both(SELF_READ, USER_READ, USER_WRITE, GROUP_MEMBER_READ, GROUP_READ, GROUP_WRITE)
          .by(USERS));

  final Rule rule;

  Operation(Rule rule) {
    this.rule = rule;
  }

  /** What this server enforces for a built-in role, as its definition's {@code rolePermissions}. */
  public static List<Values> permissionsOf(String templateId) {
    if (!Catalogue.isImplicit(templateId)) {
      return List.of(block(null, action -> action.rule.isGivenByBuiltIn(templateId)));
    }
    Values owned = block("$SubjectIsOwner", action -> action.rule.anyone == OWNERS);
    if (!templateId.equals(Catalogue.USER)) {
      return List.of(block(null, action -> action.rule.anyone == USERS), owned);
    }
    return List.of(
        block(
            null,
            action ->
                action != UPDATE_OWN_PROFILE
                    && Set.of(MEMBERS, USERS).contains(action.rule.anyone)),
        block("$ResourceIsSelf", action -> action == UPDATE_OWN_PROFILE),
        owned);
  }

  private static Values block(@Nullable String condition, Predicate<Operation> included) {
    List<String> actions =
        Arrays.stream(values())
            .filter(included)
            .map(action -> action.rule.resourceAction)
            .distinct()
            .sorted()
            .toList();
    return Values.of("allowedResourceActions", actions, "condition", condition);
  }

  /** The action in words, such as "assign role". */
  String describe() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
