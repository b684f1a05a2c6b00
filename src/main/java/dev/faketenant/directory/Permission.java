package dev.faketenant.directory;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Graph permissions that this server knows, with the ids of their app roles in each API. */
public enum Permission {
  DIRECTORY_READ(
      "Directory.Read.All",
      "7ab1d382-f21e-4acd-a863-ba3e13f7da61",
      "5778995a-e1bf-45b8-affa-663a9f3f4d04"),
  DIRECTORY_WRITE(
      "Directory.ReadWrite.All",
      "19dbc75e-c2e2-444c-a770-ec69d8559fc7",
      "78c8a3c8-a07e-4b9e-af1b-b5ccab50a175"),
  APPLICATION_READ("Application.Read.All", "9a5d68dd-52b0-4cc2-bd40-abcf44ac3a30", null),
  APPLICATION_WRITE(
      "Application.ReadWrite.All",
      "1bfefb4e-e0b5-418b-a88f-73c46d2cc8e9",
      "1cda74f2-2616-4834-b122-5cb1b07f8a59"),
  APPLICATION_WRITE_OWNED(
      "Application.ReadWrite.OwnedBy",
      "18a4783c-866b-4cc7-a460-3d5e5662c884",
      "824c81eb-e3f8-4ee6-8f6d-de7f50d565b7"),
  APP_ROLE_WRITE("AppRoleAssignment.ReadWrite.All", "06b708a9-e830-4db3-a914-8e69da51d44f", null),
  CONTACT_READ("OrgContact.Read.All", "e1a88a34-94c4-4418-be12-c87b00e26bea", null),
  DOMAIN_READ("Domain.Read.All", "dbb9058a-0e50-45d7-ae91-66909b5d4664", null),
  DOMAIN_WRITE("Domain.ReadWrite.All", "7e05723c-0bb0-42da-be95-ae9f08a6e53c", null),
  USER_INVITE("User.Invite.All", "09850681-111b-4a89-9bed-3f2cae46d706", null),
  USER_REVOKE_SESSIONS("User.RevokeSessions.All", "77f3a031-c388-4f99-b373-dc68676a979e", null),
  GROUP_CREATE("Group.Create", "bf7b1a76-6e77-406b-b258-bf5c7720e98f", null),
  GROUP_READ("Group.Read.All", "5b567255-7703-4780-807c-7be8301ae99b", null),
  GROUP_WRITE("Group.ReadWrite.All", "62a82d76-70ea-41e2-9197-370581804d09", null),
  GROUP_MEMBER_READ("GroupMember.Read.All", "98830695-27a2-44f7-8c18-0c3ebc9698f6", null),
  GROUP_MEMBER_WRITE("GroupMember.ReadWrite.All", "dbaae8cf-10b5-4b86-a4a1-f871c94c6695", null),
  ORGANIZATION_READ("Organization.Read.All", "498476ce-e0fe-48b0-b801-37ba7e2685c6", null),
  ORGANIZATION_WRITE("Organization.ReadWrite.All", "292d869f-3427-49a8-9dab-8c70152b74e9", null),
  ROLE_READ("RoleManagement.Read.Directory", "483bed4a-2ad3-4361-a73b-c83ccdbdc53c", null),
  ROLE_READ_ALL("RoleManagement.Read.All", "c7fbd983-d9aa-4fa7-84b8-17382c103bc4", null),
  ROLE_WRITE("RoleManagement.ReadWrite.Directory", "9e3f62cf-ca93-4989-b6ce-bf83c28f9fe8", null),
  USER_READ_BASIC("User.ReadBasic.All", "97235f07-e226-4f63-ace3-39588e11d3a1", null),
  USER_READ("User.Read.All", "df021288-bdef-4463-88db-98f22de89214", null),
  USER_WRITE("User.ReadWrite.All", "741f803b-c850-494e-b5df-cde7c675a1ca", null),
  USER_DELETE_RESTORE("User.DeleteRestore.All", "eccc023d-eccf-4e7b-9683-8813ab36cecc", null),
  USER_PASSWORD_WRITE(
      "User-PasswordProfile.ReadWrite.All", "cc117bb9-00cf-4eb8-b580-ea2a878fe8f7", null),
  SELF_READ("User.Read", null, null),
  SELF_WRITE("User.ReadWrite", null, null),
  ACCESS_AS_USER("Directory.AccessAsUser.All", null, null);

  private final String value;
  private final @Nullable String msGraphRoleId;
  private final @Nullable String aadGraphRoleId;

  Permission(String value, @Nullable String msGraphRoleId, @Nullable String aadGraphRoleId) {
    this.value = value;
    this.msGraphRoleId = msGraphRoleId;
    this.aadGraphRoleId = aadGraphRoleId;
  }

  /** The name in tokens and seeds. */
  public String value() {
    return value;
  }

  public static Optional<Permission> named(String value) {
    return Arrays.stream(values()).filter(each -> each.value.equalsIgnoreCase(value)).findFirst();
  }

  /** The id of the app role, when the API offers this as an application permission. */
  public @Nullable String appRoleId(Api api) {
    return api == Api.MS_GRAPH ? msGraphRoleId : aadGraphRoleId;
  }

  /** Whether the API offers this as a delegated scope. */
  public boolean isScopeOf(Api api) {
    return switch (this) {
      case APPLICATION_WRITE_OWNED, GROUP_CREATE -> false;
      case DIRECTORY_READ,
          DIRECTORY_WRITE,
          ACCESS_AS_USER,
          SELF_READ,
          USER_READ_BASIC,
          USER_READ,
          GROUP_READ,
          GROUP_WRITE ->
          true;
      default -> api == Api.MS_GRAPH;
    };
  }
}
