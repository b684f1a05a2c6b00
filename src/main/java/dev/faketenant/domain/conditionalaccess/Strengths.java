package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.domain.methods.Combinations;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Authentication strengths: the three that every tenant has, and its own. */
public final class Strengths implements ObjectRules {
  public static final String COMBINATIONS = "allowedCombinations";
  private static final EntityType TYPE = EntityType.AUTHENTICATION_STRENGTH;
  private static final int MAX_CUSTOM = 15;
  private static final List<DirectoryObject> BUILT_IN =
      List.of(
          builtIn(2, "Multifactor authentication", Combinations.MULTIFACTOR),
          builtIn(3, "Passwordless MFA", Combinations.PASSWORDLESS),
          builtIn(4, "Phishing-resistant MFA", Combinations.PHISHING_RESISTANT));

  public static Stream<DirectoryObject> all(Directory directory) {
    return Stream.concat(BUILT_IN.stream(), directory.table(TYPE).all());
  }

  public static Optional<DirectoryObject> find(Directory directory, String id) {
    return directory
        .find(TYPE, id)
        .or(() -> BUILT_IN.stream().filter(strength -> strength.id().equals(id)).findFirst());
  }

  public static boolean isBuiltIn(String id) {
    return BUILT_IN.stream().anyMatch(strength -> strength.id().equals(id));
  }

  /** With what follows from its combinations. */
  public static DirectoryObject shown(DirectoryObject strength) {
    return strength.with(
        Properties.of(
                "policyType",
                "custom",
                "requirementsSatisfied",
                meansMfa(strength) ? "mfa" : "none")
            .patched(strength.values()));
  }

  public static boolean meansMfa(DirectoryObject strength) {
    return Combinations.MULTIFACTOR.containsAll(strength.values().texts(COMBINATIONS));
  }

  public static Stream<ConditionalAccessPolicy> policiesUsing(Directory directory, String id) {
    return ConditionalAccessPolicy.all(directory).stream()
        .filter(policy -> id.equals(policy.strengthId()));
  }

  public static void requireCustom(String id) {
    if (isBuiltIn(id)) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "A built-in authentication strength cannot be changed or deleted.");
    }
  }

  @Override
  public Properties created(
      Directory directory, ChangeContext context, String id, Properties given) {
    requireCustom(id);
    ConditionalAccessRules.requireRoom(
        directory, TYPE, MAX_CUSTOM, "custom authentication strengths");
    return checked(
        Properties.of(
                "createdDateTime", context.timestamp(), "modifiedDateTime", context.timestamp())
            .patched(given));
  }

  @Override
  public Properties updated(
      Directory directory, ChangeContext context, DirectoryObject strength, Properties patch) {
    return checked(strength.values().patched(patch).with("modifiedDateTime", context.timestamp()));
  }

  @Override
  public void checkDelete(Directory directory, DirectoryObject strength) {
    ConditionalAccessRules.requireUnused(
        directory, strength, policy -> strength.id().equals(policy.strengthId()));
  }

  private static Properties checked(Properties strength) {
    if (!strength.has(COMBINATIONS)) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "An authentication strength needs at least one of allowedCombinations.");
    }
    return strength.with(
        COMBINATIONS,
        strength.texts(COMBINATIONS).stream()
            .map(
                text ->
                    Combinations.named(text)
                        .orElseThrow(
                            () ->
                                Failure.CONDITIONAL_ACCESS_INVALID.refusal(
                                    "'"
                                        + text
                                        + "' is not a valid combination of authentication methods.")))
            .distinct()
            .toList());
  }

  private static DirectoryObject builtIn(int number, String name, List<String> combinations) {
    Instant released = Instant.parse("2021-12-01T00:00:00Z");
    return new DirectoryObject(
        TYPE,
        Guids.ZERO.substring(0, Guids.ZERO.length() - 1) + number,
        Properties.of(
            "displayName",
            name,
            "createdDateTime",
            released,
            "modifiedDateTime",
            released,
            "policyType",
            "builtIn",
            COMBINATIONS,
            combinations));
  }
}
