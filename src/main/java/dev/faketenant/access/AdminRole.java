package dev.faketenant.access;

import dev.faketenant.roles.Catalogue;
import java.util.Set;

/** The built-in roles that allow more than reading here. The ids are those of their templates. */
enum AdminRole {
  GLOBAL(Catalogue.COMPANY_ADMINISTRATOR),
  APPLICATION("9b895d92-2cd3-44c7-9d02-a6ac2d5ea5c3"),
  AUTHENTICATION("c4e39bd9-1100-46d3-8c65-fb160da0071f"),
  CLOUD_APPLICATION("158c047a-c907-4556-b7ef-446551a6b5f7"),
  DIRECTORY_WRITERS("9360feb5-f418-4baa-8175-e2a00bac4301"),
  GOVERNANCE("45d8d3c5-c802-45c6-b32a-1d70b5e1e86e"),
  GROUPS("fdd7a751-b60b-444a-984c-02652fe8fa1c"),
  HELPDESK("729827e3-9c14-49f7-bb1b-9608f156bbb8"),
  HYBRID_IDENTITY("8ac3fc64-6eca-42ea-9e69-59f4c7b60eb2"),
  INTUNE("3a2c62db-5318-420d-8d74-23affee5d9d5"),
  PASSWORD("966707d0-3269-4727-9be2-8c3a10f19b9d"),
  PRIVILEGED_AUTHENTICATION("7be44c8a-adaf-4e2a-84d6-ab2649e08a13"),
  PRIVILEGED_ROLE("e8611ab8-c189-46e8-94e1-60213ab1f814"),
  TIER_1("4ba39ca4-527c-499a-b93d-d9b492c50246"),
  TIER_2("e00e864a-17c5-4a4b-9c06-f5b95a8d5bd8"),
  USER("fe930be7-5e62-47db-91af-98c3a49a38b1");

  /** Every other built-in role inherits Directory Readers. */
  private static final Set<String> WITHOUT_READING =
      Set.of(
          "d405c6df-0af8-4e3b-95e4-4d06e542189e", // Device Users
          "9f06204d-73c1-4d4c-880a-6edb90606fd8", // Device Administrators
          "9c094953-4995-41c8-84c8-3ebb9b32c93f", // Device Join
          "c34f683f-4d5a-4403-affd-6615e00e3a7f", // Workplace Device Join
          "2b499bcd-da44-4968-8aec-78e1674fa64d", // Device Managers
          "d65e02d2-0214-4674-8e5d-766fb330e2c0", // Email Verified User Creator
          "eb1d8c34-acf5-460d-8424-c1f1a6fbdb85"); // AdHoc License Administrator

  static final String DIRECTORY_READERS = "88d8e3e3-8f55-4a1e-953a-9b9898b8876b";

  final String templateId;

  AdminRole(String templateId) {
    this.templateId = templateId;
  }

  static boolean reads(String templateId) {
    return !WITHOUT_READING.contains(templateId) && !Catalogue.isImplicit(templateId);
  }
}
