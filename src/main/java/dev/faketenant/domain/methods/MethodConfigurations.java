package dev.faketenant.domain.methods;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.GraphModel;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The parts of the authentication methods policy, one for each sort of method. Each is stored
 * whole, once it has been changed.
 */
public final class MethodConfigurations implements ObjectRules {
  public static final String INCLUDED = "includeTargets";
  public static final String EXCLUDED = "excludeTargets";
  public static final String EVERYONE = "all_users";
  private static final long SHORTEST_PASS = 10;
  private static final long LONGEST_PASS = 43_200;
  private static final Properties FEATURE =
      Properties.of(
          "state",
          "default",
          "includeTarget",
          Properties.of("targetType", "group", "id", EVERYONE),
          "excludeTarget",
          Properties.of("targetType", "group", "id", Guids.ZERO));
  private static final Map<String, Properties> DEFAULTS = new LinkedHashMap<>();

  static {
    add(
        MethodsPolicy.FIDO2,
        true,
        Properties.NONE,
        Properties.of(
            "isSelfServiceRegistrationAllowed",
            true,
            "isAttestationEnforced",
            false,
            "keyRestrictions",
            Properties.of("isEnforced", false, "enforcementType", "block")));
    add(
        MethodsPolicy.AUTHENTICATOR,
        true,
        Properties.of("authenticationMode", "any"),
        Properties.of(
            "isSoftwareOathEnabled",
            false,
            "featureSettings",
            Properties.of(
                "displayAppInformationRequiredState",
                FEATURE,
                "displayLocationInformationRequiredState",
                FEATURE)));
    add(MethodsPolicy.SMS, true, Properties.of("isUsableForSignIn", false), Properties.NONE);
    add(
        MethodsPolicy.PASS,
        true,
        Properties.NONE,
        Properties.of(
            "defaultLifetimeInMinutes",
            60L,
            "defaultLength",
            8L,
            "minimumLifetimeInMinutes",
            SHORTEST_PASS,
            "maximumLifetimeInMinutes",
            LONGEST_PASS,
            "isUsableOnce",
            false));
    add(MethodsPolicy.SOFTWARE_OATH, true, Properties.NONE, Properties.NONE);
    add(MethodsPolicy.VOICE, false, Properties.NONE, Properties.of("isOfficePhoneAllowed", false));
    add(
        MethodsPolicy.EMAIL,
        true,
        Properties.NONE,
        Properties.of("allowExternalIdToUseEmailOtp", "default"));
    add("X509Certificate", false, Properties.NONE, Properties.NONE);
  }

  public static List<String> ids() {
    return List.copyOf(DEFAULTS.keySet());
  }

  /** The proper spelling of an id. */
  public static Optional<String> named(String id) {
    return DEFAULTS.keySet().stream().filter(id::equalsIgnoreCase).findFirst();
  }

  public static String graphTypeName(String id) {
    return Character.toLowerCase(id.charAt(0))
        + id.substring(1)
        + "AuthenticationMethodConfiguration";
  }

  public static Properties defaults(String id) {
    return requireNonNull(DEFAULTS.get(id));
  }

  @Override
  public Properties unchanged(String id) {
    return defaults(id);
  }

  /** Stores a configuration, which is refused if it is not one of its sort. */
  public static Directory save(Directory directory, String id, Properties values) {
    for (String name : values.names()) {
      if (GraphModel.member(graphTypeName(id), name) == null) {
        throw Failure.PROPERTY_UNKNOWN.refusal(name).because(id + " has no such setting.");
      }
    }
    for (Properties target :
        Stream.concat(values.entries(INCLUDED).stream(), values.entries(EXCLUDED).stream())
            .toList()) {
      if (!EVERYONE.equals(target.text("id")) && !Guids.isGuid(target.required("id"))) {
        throw Failure.METHOD_INVALID.refusal(
            "A target's id is that of a group, or " + EVERYONE + ".");
      }
    }
    long least = values.number("minimumLifetimeInMinutes");
    long usual = values.number("defaultLifetimeInMinutes");
    long most = values.number("maximumLifetimeInMinutes");
    if (id.equals(MethodsPolicy.PASS)
        && (least < SHORTEST_PASS
            || least > usual
            || usual > most
            || most > LONGEST_PASS
            || !values.has("defaultLength"))) {
      throw Failure.METHOD_INVALID.refusal(
          "A pass needs a defaultLength, and its minimum, default and maximum lifetimes must rise from "
              + SHORTEST_PASS
              + " to "
              + LONGEST_PASS
              + " minutes.");
    }
    DirectoryObject row =
        new DirectoryObject(
            EntityType.METHOD_CONFIGURATION,
            id,
            values.with(
                INCLUDED,
                values.entries(INCLUDED).stream()
                    .map(MethodConfigurations::withoutDefaults)
                    .toList()));
    return row.values().equals(defaults(id)) ? directory.without(row) : directory.with(row);
  }

  private static Properties withoutDefaults(Properties target) {
    return target
        .with("targetType", "user".equals(target.text("targetType")) ? "user" : null)
        .with("isRegistrationRequired", target.isTrue("isRegistrationRequired") ? true : null);
  }

  private static void add(String id, boolean enabled, Properties ofTarget, Properties settings) {
    DEFAULTS.put(
        id,
        settings
            .with("state", enabled ? "enabled" : "disabled")
            .with(INCLUDED, List.of(ofTarget.with("id", EVERYONE))));
  }
}
