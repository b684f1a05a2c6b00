package dev.faketenant.domain.users;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Optional;

/** Guests who are invited, and are users from then on. No mail is sent, and no one redeems it. */
public final class Invitations {
  private static final String EXTERNAL = "#EXT#";

  private Invitations() {}

  /** Whether a user's account is at home somewhere else. */
  public static boolean isExternal(DirectoryObject user) {
    return requireNonNullElse(user.values().text("userPrincipalName"), "").contains(EXTERNAL)
        || "Invitation".equals(user.values().text("creationType"));
  }

  /** The user that an earlier invitation of this address made. */
  public static Optional<DirectoryObject> invited(Directory directory, String address) {
    return directory
        .table(EntityType.USER)
        .withValue("mail", address)
        .filter(
            user ->
                user.values().required("userPrincipalName").contains(EXTERNAL) || user.isGuest())
        .findFirst();
  }

  /** The values of the user that an invitation makes. */
  public static Properties guest(ChangeContext context, Properties invitation) {
    String address = invitation.required("invitedUserEmailAddress");
    if (context.organization().hasDomain(address.substring(address.indexOf('@') + 1))) {
      throw Failure.INVALID.refusal(
          "This user cannot be invited because the domain of the user's email address is a verified domain of this directory.");
    }

    String alias = Names.cut(address.replaceAll("[@`]", "_"), 64 - EXTERNAL.length()) + EXTERNAL;
    return Properties.of(
        "accountEnabled",
        true,
        "creationType",
        "Invitation",
        "displayName",
        requireNonNullElse(
            invitation.text("invitedUserDisplayName"), address.substring(0, address.indexOf('@'))),
        "externalUserState",
        "PendingAcceptance",
        "externalUserStateChangeDateTime",
        context.timestamp(),
        "mail",
        address,
        "mailNickname",
        alias,
        "otherMails",
        List.of(address),
        "userPrincipalName",
        alias + "@" + context.organization().domain(),
        "userType",
        requireNonNullElse(invitation.text("invitedUserType"), "Guest"));
  }
}
