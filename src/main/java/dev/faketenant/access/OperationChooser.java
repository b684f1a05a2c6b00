package dev.faketenant.access;

import dev.faketenant.directory.Api;
import dev.faketenant.directory.Credentials;
import dev.faketenant.directory.Users;
import dev.faketenant.roles.Roles;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.token.Caller;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Picks the row of {@link Operation} that an operation on an object comes under. */
public final class OperationChooser {
  /** What a caller who may read users sees of them without {@link Operation#READ_FULL_PROFILE}. */
  public static final Set<String> BASIC_PROFILE =
      Set.of("id", "displayName", "givenName", "mail", "surname", "userPrincipalName");

  /** What a user may change about themselves without a role. */
  private static final Set<String> OWN_PROFILE =
      Set.of(
          "mobilePhone",
          "businessPhones",
          "faxNumber",
          "otherMails",
          "preferredLanguage",
          "officeLocation",
          "streetAddress",
          "city",
          "state",
          "postalCode",
          "country");

  /** What would let one administrator take over or lock out another. */
  private static final Set<String> SENSITIVE =
      Set.of(
          "accountEnabled",
          "userPrincipalName",
          "onPremisesImmutableId",
          "mobilePhone",
          "businessPhones",
          "otherMails");

  private OperationChooser() {}

  public static Operation list(Kind kind) {
    return switch (kind) {
      case USER, INVITATION -> Operation.LIST_USERS;
      case GROUP -> Operation.LIST_GROUPS;
      case CONTACT -> Operation.READ_CONTACTS;
      case APPLICATION -> Operation.READ_APPLICATIONS;
      case SERVICE_PRINCIPAL, APP_ROLE_ASSIGNMENT -> Operation.READ_SERVICE_PRINCIPALS;
      case ROLE, ROLE_TEMPLATE -> Operation.READ_ROLES;
      case ROLE_DEFINITION -> Operation.READ_ROLE_DEFINITIONS;
      case ROLE_ASSIGNMENT -> Operation.READ_ROLE_ASSIGNMENTS;
      case ORGANIZATION -> Operation.READ_ORGANIZATION;
      case DOMAIN -> Operation.READ_DOMAINS;
    };
  }

  public static Operation read(Caller caller, DirectoryObject object) {
    return switch (object.kind()) {
      case USER -> caller.is(object) ? Operation.READ_SELF : Operation.READ_USER;
      case GROUP -> Operation.READ_GROUP;
      default -> list(object.kind());
    };
  }

  /** Reading an object's members, owners, memberships or owned objects. */
  public static Operation readRelated(Caller caller, DirectoryObject object, boolean transitive) {
    if (object.kind() != Kind.USER) {
      return list(object.kind());
    }
    if (caller.is(object)) {
      return Operation.READ_OWN_MEMBERSHIP;
    }
    return transitive ? Operation.READ_USER_MEMBERSHIP : Operation.READ_MEMBER_OF;
  }

  /** The actions of which a caller needs at least one before the body of a create is read. */
  public static List<Operation> create(Kind kind) {
    return switch (kind) {
      case USER -> List.of(Operation.CREATE_USER);
      case GROUP -> List.of(Operation.CREATE_GROUP, Operation.CREATE_ROLE_ASSIGNABLE_GROUP);
      case APPLICATION -> List.of(Operation.CREATE_APPLICATION);
      case SERVICE_PRINCIPAL -> List.of(Operation.CREATE_SERVICE_PRINCIPAL);
      default -> List.of(Operation.DEFINE_ROLE);
    };
  }

  /** The action that changing one property of an object comes under. */
  public static Operation update(Caller caller, DirectoryObject object, String property) {
    boolean credentials =
        property.equals(Credentials.PASSWORDS) || property.equals(Credentials.KEYS);
    return switch (object.kind()) {
      case USER -> updateUser(caller, object, property);
      case GROUP ->
          object.isRoleAssignableGroup()
              ? Operation.CHANGE_ROLE_ASSIGNABLE_GROUP
              : Operation.UPDATE_GROUP;
      case APPLICATION ->
          credentials ? Operation.CHANGE_APPLICATION_CREDENTIALS : Operation.UPDATE_APPLICATION;
      case SERVICE_PRINCIPAL ->
          credentials
              ? Operation.CHANGE_SERVICE_PRINCIPAL_CREDENTIALS
              : Operation.UPDATE_SERVICE_PRINCIPAL;
      case CONTACT -> Operation.UPDATE_CONTACT;
      default -> Operation.DEFINE_ROLE;
    };
  }

  /** The actions of which a caller needs at least one before the body of an update is read. */
  public static List<Operation> anyUpdate(Caller caller, DirectoryObject object) {
    return Stream.of("displayName", "city", "passwordProfile", Credentials.KEYS)
        .map(property -> update(caller, object, property))
        .distinct()
        .toList();
  }

  public static Operation deleteOrRestore(Caller caller, DirectoryObject object) {
    return switch (object.kind()) {
      case USER ->
          isAdministrator(caller, object)
              ? Operation.DELETE_OR_RESTORE_ADMIN
              : Operation.DELETE_OR_RESTORE_USER;
      case GROUP ->
          object.isRoleAssignableGroup()
              ? Operation.CHANGE_ROLE_ASSIGNABLE_GROUP
              : Operation.DELETE_OR_RESTORE_GROUP;
      case APPLICATION -> Operation.DELETE_OR_RESTORE_APPLICATION;
      case SERVICE_PRINCIPAL -> Operation.DELETE_OR_RESTORE_SERVICE_PRINCIPAL;
      case CONTACT -> Operation.DELETE_CONTACT;
      default -> Operation.DEFINE_ROLE;
    };
  }

  public static Operation link(DirectoryObject container, Relation relation) {
    return switch (container.kind()) {
      case GROUP -> {
        if (container.isRoleAssignableGroup()) {
          yield Operation.CHANGE_ROLE_ASSIGNABLE_GROUP;
        }
        yield relation == Relation.OWNERS
            ? Operation.CHANGE_GROUP_OWNERS
            : Operation.CHANGE_GROUP_MEMBERS;
      }
      case APPLICATION -> Operation.CHANGE_APPLICATION_OWNERS;
      case USER -> Operation.UPDATE_USER;
      case SERVICE_PRINCIPAL -> Operation.UPDATE_SERVICE_PRINCIPAL;
      default -> Operation.ASSIGN_ROLE;
    };
  }

  public static Operation grant(DirectoryObject resource) {
    return Api.owns(resource) ? Operation.GRANT_GRAPH_PERMISSION : Operation.GRANT_APP_ROLE;
  }

  private static Operation updateUser(Caller caller, DirectoryObject user, String property) {
    if (property.equals("passwordProfile")) {
      return isAdministrator(caller, user)
          ? Operation.RESET_ADMIN_PASSWORD
          : Operation.RESET_PASSWORD;
    }
    if (caller.is(user) && OWN_PROFILE.contains(property) && !Users.isGuest(user)) {
      return Operation.UPDATE_OWN_PROFILE;
    }
    return SENSITIVE.contains(property) && isAdministrator(caller, user)
        ? Operation.CHANGE_ADMIN_ACCOUNT
        : Operation.UPDATE_USER;
  }

  private static boolean isAdministrator(Caller caller, DirectoryObject user) {
    return Roles.heldBy(caller.tenant().directory(), user.id()).stream()
        .anyMatch(role -> !role.definitionId().equals(AdminRole.DIRECTORY_READERS));
  }
}
