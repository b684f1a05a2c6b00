package dev.faketenant.directory;

import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Guids;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The rules for groups. */
public final class Groups {
  private static final int MAX_ROLE_ASSIGNABLE = 500;

  private Groups() {}

  /** Refuses a group of a type that Exchange manages. Only a seed can make one. */
  public static void requireManaged(Values group) {
    boolean mail = group.isTrue("mailEnabled");
    if (isUnified(group) ? !mail : mail || !group.isTrue("securityEnabled")) {
      throw Failure.INVALID.refusal(
          "Cannot Update a mail-enabled security groups and or distribution list.");
    }
  }

  static Values created(Directory directory, ChangeContext context, Values given) {
    Values values = Values.of("createdDateTime", context.timestamp()).patched(checked(given));
    if (!given.isTrue("isAssignableToRole")) {
      return values;
    }
    if (directory.table(Kind.GROUP).withValue("isAssignableToRole", "true").count()
        >= MAX_ROLE_ASSIGNABLE) {
      throw Failure.INVALID.refusal(
          "A tenant can have at most " + MAX_ROLE_ASSIGNABLE + " role-assignable groups.");
    }
    return values.with("visibility", "Private");
  }

  static Values updated(Values before, Values patch) {
    Values after = checked(before.patched(patch));
    requireManaged(after);
    return after;
  }

  public static boolean isUnified(Values group) {
    return group.texts("groupTypes").contains("Unified");
  }

  private static Values checked(Values group) {
    boolean dynamic =
        group.texts("groupTypes").contains("DynamicMembership") || group.has("membershipRule");
    if (group.isTrue("isAssignableToRole")
        && (dynamic
            || !group.isTrue("securityEnabled")
            || group.isTrue("onPremisesSyncEnabled")
            || "Public".equals(group.text("visibility")))) {
      throw Failure.INVALID.refusal(
          "A role-assignable group must be private and security-enabled, and neither dynamic nor"
              + " synchronized.");
    }
    if (dynamic) {
      throw Failure.NOT_IMPLEMENTED.refusal("dynamic group membership");
    }
    return group;
  }

  static @Nullable String mail(Organization organization, DirectoryObject group) {
    Values values = group.values();
    return values.isTrue("mailEnabled") && !values.has("mail")
        ? values.text("mailNickname") + "@" + organization.domain()
        : values.text("mail");
  }

  static String securityIdentifier(DirectoryObject group) {
    ByteBuffer bytes = ByteBuffer.wrap(Guids.toBytes(group.id())).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder identifier = new StringBuilder("S-1-12-1");
    while (bytes.hasRemaining()) {
      identifier.append('-').append(Integer.toUnsignedString(bytes.getInt()));
    }
    return identifier.toString();
  }
}
