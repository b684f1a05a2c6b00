package dev.faketenant.directory;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for users: names and passwords. */
public final class Users {
  private static final String PROFILE = "passwordProfile";
  private static final String SESSIONS_FROM = "signInSessionsValidFromDateTime";
  private static final Pattern ALIAS = Pattern.compile("(?!\\.)[A-Za-z0-9'._!#^~-]{1,64}(?<!\\.)");
  private static final List<Pattern> CHARACTER_CLASSES =
      Stream.of("[a-z]", "[A-Z]", "[0-9]", "[^A-Za-z0-9]").map(Pattern::compile).toList();

  private Users() {}

  /** The user with this id or user name. */
  public static Optional<DirectoryObject> find(
      Directory directory, Organization organization, String key) {
    if (Guids.isGuid(key)) {
      return directory.find(Kind.USER, Names.fold(key));
    }
    return key.endsWith("@")
        ? Optional.empty()
        : directory.findBy(Kind.USER, "userPrincipalName", organization.storedName(key));
  }

  public static boolean isGuest(DirectoryObject user) {
    return "Guest".equals(user.values().text("userType"));
  }

  public static @Nullable String password(DirectoryObject user) {
    return profile(user).text("password");
  }

  public static boolean mustChangePassword(DirectoryObject user) {
    return profile(user).isTrue("forceChangePasswordNextSignIn");
  }

  /** Refuses a password that a caller may not set. Seeds are exempt, and do not come here. */
  public static void requireStrongPassword(Values user) {
    String password = user.nested(PROFILE).text("password");
    if (password == null) {
      throw Failure.PROPERTY_REQUIRED.refusal("password", "User");
    }
    boolean lax =
        requireNonNullElse(user.text("passwordPolicies"), "").contains("DisableStrongPassword");
    long classes = CHARACTER_CLASSES.stream().filter(each -> each.matcher(password).find()).count();
    if (password.length() < 8 || (classes < 3 && !lax)) {
      throw Failure.PASSWORD_WEAK.refusal();
    }
  }

  /** A user name in its stored form. Its domain must be one of the tenant's. */
  public static String checkedName(Organization organization, String name) {
    int at = name.lastIndexOf('@');
    if (at < 0 || name.contains("..") || !ALIAS.matcher(name.substring(0, at)).matches()) {
      throw Failure.USER_NAME_INVALID
          .refusal()
          .because("A user name is up to 64 letters, digits or '.-_!#^~, then @ and a domain.");
    }
    if (!organization.hasDomain(name.substring(at + 1))) {
      throw Failure.USER_NAME_INVALID
          .refusal()
          .because("Its domain is not one of the tenant's, such as " + organization.domain() + ".");
    }
    return organization.storedName(name);
  }

  /** Sets a password that the policy does not apply to, as a seed may. */
  public static Directory withPassword(Directory directory, DirectoryObject user, String password) {
    return directory.with(
        user.with(user.values().with(PROFILE, profile(user).with("password", password))));
  }

  static Values profile(DirectoryObject user) {
    return user.values().nested(PROFILE);
  }

  static Values created(ChangeContext context, Values given) {
    return Values.of("createdDateTime", context.timestamp(), SESSIONS_FROM, context.timestamp())
        .patched(given)
        .with(
            "userPrincipalName",
            checkedName(context.organization(), given.required("userPrincipalName")));
  }

  static Values updated(ChangeContext context, DirectoryObject user, Values patch) {
    Values values = user.values().patched(patch);
    String name = patch.text("userPrincipalName");
    if (name != null) {
      values = values.with("userPrincipalName", checkedName(context.organization(), name));
    }
    if (patch.nested(PROFILE).has("password")) {
      requireStrongPassword(values);
      return values.with(SESSIONS_FROM, context.timestamp());
    }
    return patch.has(PROFILE)
        ? values.with(PROFILE, profile(user).patched(patch.nested(PROFILE)))
        : values;
  }
}
