package dev.faketenant.api.tokens;

import dev.faketenant.engine.store.DirectoryObject;
import org.jspecify.annotations.Nullable;

/** The claims about a user and their sign-in, which a token has by its version or by request. */
final class UserClaims {
  private UserClaims() {}

  /** Null for a claim that has no value, or that is not known here. */
  static @Nullable Object value(TokenSubject subject, String name) {
    DirectoryObject user = subject.subject();
    UserSignIn signIn = subject.signIn();
    return switch (name) {
      case "name" -> user.displayName();
      case "upn", "unique_name", "preferred_username" ->
          subject.tenant().organization().userName(user);
      case "given_name" -> user.values().get("givenName");
      case "family_name" -> user.values().get("surname");
      case "email" -> user.values().get("mail");
      case "ctry" -> user.values().get("usageLocation");
      case "onprem_sid" -> user.values().get("onPremisesSecurityIdentifier");
      case "xms_pl" -> user.values().get("preferredLanguage");
      case "acct" -> user.isGuest() ? 1 : 0;
      case "ipaddr" -> subject.from().address();
      case "deviceid" ->
          subject
              .from()
              .deviceIn(subject.directory())
              .map(device -> device.values().get("deviceId"))
              .orElse(null);
      case "login_hint" -> Claims.loginHint(subject.tenant(), user.id());
      case "sid" -> signIn.sid();
      case "auth_time" -> signIn.time();
      case "amr" -> signIn.proof().references();
      case "acrs" -> signIn.asked().contexts();
      case "xms_cc" -> signIn.asked().capabilities();
      default -> null;
    };
  }
}
