package dev.faketenant.domain.methods;

import dev.faketenant.domain.groups.Nesting;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which of their registered methods users may sign in with. */
public record MethodsPolicy(Directory directory) {
  public static final String ID = "authenticationMethodsPolicy";
  static final String FIDO2 = "Fido2";
  static final String AUTHENTICATOR = "MicrosoftAuthenticator";
  static final String SMS = "Sms";
  static final String PASS = "TemporaryAccessPass";
  static final String SOFTWARE_OATH = "SoftwareOath";
  static final String VOICE = "Voice";
  static final String EMAIL = "Email";

  /** The policy's own settings, which are only stored. */
  public DirectoryObject asObject() {
    return directory
        .find(EntityType.METHODS_POLICY, ID)
        .orElse(new DirectoryObject(EntityType.METHODS_POLICY, ID, Properties.NONE));
  }

  public Directory patched(Properties patch) {
    return directory.with(asObject().with(asObject().values().patched(patch)));
  }

  public Properties configuration(String id) {
    return directory
        .find(EntityType.METHOD_CONFIGURATION, id)
        .map(DirectoryObject::values)
        .orElseGet(() -> MethodConfigurations.defaults(id));
  }

  /** The factors that a user could add to a sign-in, by a method that they have and may use. */
  public Set<MethodMode> usableBy(DirectoryObject user) {
    return UserMethods.of(user).stream()
        .flatMap(method -> modesOf(user, method))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(MethodMode.class)));
  }

  /** Whether a user may set up Microsoft Authenticator during a sign-in. */
  public boolean allowsAuthenticator(DirectoryObject user) {
    return authenticatorModes(user).anyMatch(MethodMode.MICROSOFT_AUTHENTICATOR_PUSH::equals);
  }

  boolean allows(String id, DirectoryObject user) {
    return targetsOf(id, user).findAny().isPresent();
  }

  private Stream<MethodMode> modesOf(DirectoryObject user, Properties method) {
    boolean mobile = UserMethods.MOBILE.equals(method.text(UserMethods.PHONE_TYPE));
    boolean office = !mobile && !UserMethods.ALTERNATE.equals(method.text(UserMethods.PHONE_TYPE));
    return switch (MethodKind.of(method)) {
      case PHONE ->
          Stream.concat(
              when(mobile && allows(SMS, user), MethodMode.SMS),
              when(
                  allows(VOICE, user)
                      && (!office || configuration(VOICE).isTrue("isOfficePhoneAllowed")),
                  MethodMode.VOICE));
      case FIDO2 -> when(allows(FIDO2, user) && admitsKey(method), MethodMode.FIDO2);
      case MICROSOFT_AUTHENTICATOR -> authenticatorModes(user);
      case SOFTWARE_OATH -> when(allows(SOFTWARE_OATH, user), MethodMode.SOFTWARE_OATH);
      case WINDOWS_HELLO_FOR_BUSINESS, PLATFORM_CREDENTIAL ->
          Stream.of(MethodMode.WINDOWS_HELLO_FOR_BUSINESS);
      case PASSWORD, EMAIL, TEMPORARY_ACCESS_PASS -> Stream.empty();
    };
  }

  private Stream<MethodMode> authenticatorModes(DirectoryObject user) {
    return targetsOf(AUTHENTICATOR, user)
        .map(target -> target.text("authenticationMode"))
        .flatMap(
            mode ->
                Stream.concat(
                    when(!"deviceBasedPush".equals(mode), MethodMode.MICROSOFT_AUTHENTICATOR_PUSH),
                    when(!"push".equals(mode), MethodMode.DEVICE_BASED_PUSH)));
  }

  private boolean admitsKey(Properties key) {
    Properties restrictions = configuration(FIDO2).nested("keyRestrictions");
    boolean listed =
        restrictions.texts("aaGuids").stream()
            .anyMatch(model -> model.equalsIgnoreCase(key.text("aaGuid")));
    return !restrictions.isTrue("isEnforced")
        || listed == "allow".equals(restrictions.text("enforcementType"));
  }

  /** The targets by which a configuration lets a user in. */
  private Stream<Properties> targetsOf(String id, DirectoryObject user) {
    Properties configuration = configuration(id);
    boolean open =
        "enabled".equals(configuration.text("state"))
            && configuration.entries(MethodConfigurations.EXCLUDED).stream()
                .noneMatch(target -> covers(target, user));
    return open
        ? configuration.entries(MethodConfigurations.INCLUDED).stream()
            .filter(target -> covers(target, user))
        : Stream.empty();
  }

  private boolean covers(Properties target, DirectoryObject user) {
    String id = Names.fold(target.required("id"));
    return id.equals(MethodConfigurations.EVERYONE)
        || id.equals(user.id())
        || Nesting.isWithin(directory, user.id(), id);
  }

  private static Stream<MethodMode> when(boolean allowed, MethodMode mode) {
    return allowed ? Stream.of(mode) : Stream.empty();
  }
}
