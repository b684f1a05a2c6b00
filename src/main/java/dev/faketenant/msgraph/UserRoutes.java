package dev.faketenant.msgraph;

import dev.faketenant.audit.ObjectAudit;
import dev.faketenant.directory.AuthorizationPolicy;
import dev.faketenant.directory.Invitations;
import dev.faketenant.directory.Users;
import dev.faketenant.graph.Body;
import dev.faketenant.graph.LinkWrites;
import dev.faketenant.graph.Projection;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Json;
import dev.faketenant.http.Origins;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.PropertyReader;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only people have: managers, sessions, passwords and invitations. */
final class UserRoutes {
  private UserRoutes() {}

  static Reply manager(MsSession session) {
    return session.entity(LinkWrites.manager(session), true);
  }

  static Reply managerReference(MsSession session) {
    return LinkRoutes.reference(session, LinkWrites.manager(session));
  }

  static Reply revokeSessions(MsSession session) {
    DirectoryObject user = session.target();
    session.access().require("POST", user, "/revokeSignInSessions");
    session.change(
        (directory, context) ->
            ObjectAudit.event(
                Users.revokeSessions(directory, context, user.id()),
                context,
                "Update StsRefreshTokenValidFrom Timestamp",
                user));
    return session.value("Edm.Boolean", true);
  }

  static Reply changePassword(MsSession session) {
    DirectoryObject user = session.target();
    if (!session.caller().is(user)) {
      throw Failure.DENIED
          .refusal()
          .because(
              "Only a signed-in user can change their own password. Others reset it, through passwordProfile.");
    }
    session.access().require("POST", user, "/changePassword");
    Body body = session.body().only("currentPassword", "newPassword");
    Writes.change(
        session,
        user,
        (directory, context) ->
            Users.changePassword(
                directory,
                context,
                user.id(),
                body.text("currentPassword"),
                body.text("newPassword")));
    return Reply.empty(204);
  }

  static Reply invite(MsSession session) {
    session.access().require("POST /invitations", null);
    if (AuthorizationPolicy.of(session.tenant().directory())
        .setting("allowInvitesFrom")
        .equals("none")) {
      throw Failure.DENIED
          .refusal()
          .because(
              "The authorization policy has allowInvitesFrom set to none, so no grant is enough.");
    }
    Values wanted =
        PropertyReader.forCreate(Kind.INVITATION, session.dialect(), session.body().map());
    if (wanted.isTrue("resetRedemption")) {
      throw Failure.NOT_IMPLEMENTED.refusal("resetRedemption");
    }
    String address = wanted.required("invitedUserEmailAddress");
    Directory changed =
        session.change(
            (directory, context) -> {
              Directory invited = Invitations.invite(directory, context, wanted);
              return invited.equals(directory)
                  ? directory
                  : ObjectAudit.lifecycle(
                      invited, context, "Add", Invitations.invited(invited, address).orElseThrow());
            });
    DirectoryObject user = Invitations.invited(changed, address).orElseThrow();
    String id = session.tenant().newId();
    Values invitation =
        wanted
            .with(
                "inviteRedeemUrl",
                Origins.login(session.call().origin())
                    + "/redeem?tenant="
                    + session.tenant().id()
                    + "&user="
                    + id)
            .with(
                "status",
                "PendingAcceptance".equals(user.values().text("externalUserState"))
                    ? "PendingAcceptance"
                    : "Completed");
    Map<String, @Nullable Object> body =
        new Projection(session, Kind.INVITATION, null, null)
            .write(
                new DirectoryObject(Kind.INVITATION, id, invitation),
                false,
                session.document("invitations/$entity"));
    body.put(
        "invitedUser",
        Json.object("id", user.id(), "userPrincipalName", session.organization().userName(user)));
    return MsSession.json(201, body);
  }
}
