package dev.faketenant.domain.methods;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The authentication methods that a user has registered. They are stored with the user, and the
 * password is not among them.
 */
public final class UserMethods {
  public static final String PROPERTY = "authenticationMethods";
  public static final String PASSWORD_ID = "28c10230-6103-485e-b985-444c60001490";
  public static final String PHONE_TYPE = "phoneType";
  static final String MOBILE = "mobile";
  static final String ALTERNATE = "alternateMobile";
  private static final String SMS_STATE = "smsSignInState";

  /** Microsoft gives every user's phones and address the same ids. */
  private static final Map<String, String> PHONE_IDS =
      Map.of(
          MOBILE,
          "3179e48a-750b-4051-897c-87b9720928f7",
          ALTERNATE,
          "b6332ec1-7057-4abe-9331-3d72feddfe41",
          "office",
          "e37fc753-ff3b-4958-9484-eaa9425c82bc");

  private static final String EMAIL_ID = "3ddfcfc8-9383-446f-83cc-3ab9be4be18f";

  private UserMethods() {}

  public static List<Properties> of(DirectoryObject user) {
    return user.values().entries(PROPERTY);
  }

  public static Stream<Properties> of(DirectoryObject user, MethodKind kind) {
    return of(user).stream().filter(method -> MethodKind.of(method) == kind);
  }

  /** With the password first, as Microsoft Graph lists them. */
  public static Stream<Properties> withPassword(DirectoryObject user) {
    Object set =
        requireNonNullElse(
            user.values().get("lastPasswordChangeDateTime"),
            requireNonNullElse(user.values().get("createdDateTime"), Instant.EPOCH));
    return Stream.concat(
        Stream.of(
            Properties.of(
                "id", PASSWORD_ID, "type", MethodKind.PASSWORD.seedName(), "createdDateTime", set)),
        of(user).stream());
  }

  /** A seeded user's values, with all that each method leaves out. */
  public static Properties completedIn(Properties user, ChangeContext context) {
    if (!user.has(PROPERTY)) {
      return user;
    }
    List<Properties> methods =
        user.entries(PROPERTY).stream()
            .filter(method -> MethodKind.of(method) != MethodKind.PASSWORD)
            .map(method -> completed(method, context))
            .toList();
    if (methods.stream().map(method -> method.text("id")).distinct().count() < methods.size()
        || methods.stream()
                .filter(method -> MethodKind.of(method) == MethodKind.TEMPORARY_ACCESS_PASS)
                .count()
            > 1) {
      throw Failure.PROPERTY_INVALID
          .refusal(PROPERTY, "User")
          .because("A user has one email address, one pass, and one phone of each phoneType.");
    }
    return user.with(PROPERTY, methods);
  }

  /** A method with its id, its time and what else its sort always has. */
  public static Properties completed(Properties given, ChangeContext context) {
    String phoneType = requireNonNullElse(given.text(PHONE_TYPE), MOBILE);
    Properties usual =
        switch (MethodKind.of(given)) {
          case PHONE ->
              Properties.of(
                  "id",
                  PHONE_IDS.get(phoneType),
                  PHONE_TYPE,
                  phoneType,
                  "phoneNumber",
                  "+1 2025550100",
                  SMS_STATE,
                  phoneType.equals(MOBILE) ? "notConfigured" : "notSupported");
          case EMAIL -> Properties.of("id", EMAIL_ID, "emailAddress", "recovery@example.com");
          case TEMPORARY_ACCESS_PASS ->
              Properties.of("startDateTime", context.timestamp(), AccessPasses.LIFETIME, 60L);
          default -> Properties.of("displayName", MethodKind.of(given).noun());
        };
    return Properties.of(
            "id",
            given.has("id") ? null : context.ids().get(),
            "createdDateTime",
            context.timestamp())
        .patched(usual)
        .patched(given);
  }

  public static Directory add(Directory directory, String userId, Properties method) {
    DirectoryObject user = directory.require(EntityType.USER, userId);
    if (find(user, method.required("id")).isPresent()) {
      throw Failure.METHOD_INVALID.refusal(
          "The user already has this method. Update it, or delete it first.");
    }
    if (ALTERNATE.equals(method.text(PHONE_TYPE)) && !hasPhone(user, MOBILE)) {
      throw Failure.METHOD_INVALID.refusal("An alternateMobile phone needs a mobile phone first.");
    }
    return directory.with(user.with(user.values().adding(PROPERTY, method)));
  }

  public static Directory update(Directory directory, String userId, String id, Properties patch) {
    DirectoryObject user = directory.require(EntityType.USER, userId);
    Properties old = require(user, id);
    if (old.patched(patch).differs(old, PHONE_TYPE)) {
      throw Failure.METHOD_INVALID.refusal(
          "The phoneType of a phone cannot be changed. Add another, and delete this one.");
    }
    return directory.with(
        user.with(
            user.values()
                .with(
                    PROPERTY,
                    of(user).stream()
                        .map(method -> method.equals(old) ? old.patched(patch) : method)
                        .toList())));
  }

  /** Removing a pass that still works also ends the user's sessions. */
  public static Directory remove(
      Directory directory, ChangeContext context, String userId, String id) {
    DirectoryObject user = directory.require(EntityType.USER, userId);
    Properties old = require(user, id);
    if (MOBILE.equals(old.text(PHONE_TYPE)) && hasPhone(user, ALTERNATE)) {
      throw Failure.METHOD_INVALID.refusal(
          "A mobile phone cannot be deleted while there is an alternateMobile phone.");
    }
    Directory rest =
        directory.with(
            user.with(
                user.values()
                    .with(
                        PROPERTY,
                        of(user).stream().filter(method -> !method.equals(old)).toList())));
    return MethodKind.of(old) == MethodKind.TEMPORARY_ACCESS_PASS
            && AccessPasses.isUsable(directory, user, old, context.now())
        ? Users.revokeSessions(rest, context, userId)
        : rest;
  }

  public static Directory setSmsSignIn(
      Directory directory, String userId, String id, boolean enabled) {
    DirectoryObject user = directory.require(EntityType.USER, userId);
    if (!MOBILE.equals(require(user, id).text(PHONE_TYPE))) {
      throw Failure.METHOD_INVALID.refusal("Only a mobile phone can be used for SMS sign-in.");
    }
    if (enabled && !new MethodsPolicy(directory).allows(MethodsPolicy.SMS, user)) {
      throw Failure.METHOD_INVALID.refusal(
          "The authentication methods policy does not allow SMS for this user.");
    }
    return update(
        directory, userId, id, Properties.of(SMS_STATE, enabled ? "ready" : "notEnabled"));
  }

  private static boolean hasPhone(DirectoryObject user, String type) {
    return of(user).stream().anyMatch(method -> type.equals(method.text(PHONE_TYPE)));
  }

  private static Optional<Properties> find(DirectoryObject user, String id) {
    return of(user).stream().filter(method -> id.equalsIgnoreCase(method.text("id"))).findFirst();
  }

  private static Properties require(DirectoryObject user, String id) {
    return find(user, id).orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }
}
