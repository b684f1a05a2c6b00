package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Brings a policy to the form in which it is stored, and refuses one that Microsoft would. */
public final class ConditionalAccessRules implements ObjectRules {
  private static final int MAX = 240;
  private static final String CONDITIONS = "conditions";

  @Override
  public Properties created(
      Directory directory, ChangeContext context, String id, Properties given) {
    requireRoom(
        directory, EntityType.CONDITIONAL_ACCESS_POLICY, MAX, "Conditional Access policies");
    return checked(
        directory,
        context,
        id,
        Properties.NONE,
        Properties.of("createdDateTime", context.timestamp()).patched(given));
  }

  @Override
  public Properties updated(
      Directory directory, ChangeContext context, DirectoryObject policy, Properties patch) {
    return checked(
        directory,
        context,
        policy.id(),
        policy.values(),
        policy.values().patched(patch).with("modifiedDateTime", context.timestamp()));
  }

  /** Refuses to delete what some policy refers to. */
  static void requireUnused(
      Directory directory, DirectoryObject object, Predicate<ConditionalAccessPolicy> refers) {
    ConditionalAccessPolicy.all(directory).stream()
        .filter(refers)
        .findFirst()
        .ifPresent(
            policy -> {
              throw Failure.CONDITIONAL_ACCESS_INVALID
                  .refusal(
                      "The "
                          + object.type().noun()
                          + " cannot be deleted, because it is referenced by one or more Conditional Access policies.")
                  .because("One is '" + policy.name() + "'.");
            });
  }

  private static Properties checked(
      Directory directory, ChangeContext context, String id, Properties old, Properties given) {
    Properties values =
        given
            .with(CONDITIONS, storedConditions(given.nested(CONDITIONS)))
            .with(
                ConditionalAccessPolicy.GRANT,
                storedGrant(given.nested(ConditionalAccessPolicy.GRANT)))
            .with("sessionControls", storedSession(given.nested("sessionControls")));
    PolicyValidation validation =
        new PolicyValidation(
            directory,
            new ConditionalAccessPolicy(
                new DirectoryObject(EntityType.CONDITIONAL_ACCESS_POLICY, id, values)));
    validation.check();
    if (context.isRequest()) {
      validation.checkApplications(old.nested(CONDITIONS));
    }
    return values;
  }

  static void requireRoom(Directory directory, EntityType type, int max, String plural) {
    if (directory.table(type).size() >= max) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "A tenant can have at most " + max + " " + plural + ".");
    }
  }

  private static Properties storedConditions(Properties given) {
    Properties conditions =
        PolicyReferences.resolved(
            given,
            (references, list, entry) -> {
              throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
                  "The value '" + entry + "' of " + list + " is not valid. It takes ids.");
            });
    for (String name : conditions.names()) {
      conditions =
          Properties.NONE.equals(conditions.get(name)) ? conditions.with(name, null) : conditions;
    }
    if (!conditions.has("users") && conditions.has("clientApplications")) {
      conditions = conditions.with("users", Properties.of("includeUsers", List.of("None")));
    }
    return conditions.has("clientAppTypes")
        ? conditions
        : conditions.with("clientAppTypes", List.of("all"));
  }

  private static @Nullable Properties storedGrant(Properties given) {
    String strength = given.nested(ConditionalAccessPolicy.STRENGTH).text("id");
    Properties grant =
        given.with(
            ConditionalAccessPolicy.STRENGTH,
            strength == null ? null : Properties.of("id", Names.fold(strength)));
    return grant.with("operator", null).equals(Properties.NONE) ? null : grant;
  }

  /** A control that is turned off is as good as none. */
  private static @Nullable Properties storedSession(Properties given) {
    Properties session = given;
    for (String name : given.names()) {
      if (given.get(name) instanceof Properties control
          && !control.isTrue("isEnabled")
          && !name.equals("continuousAccessEvaluation")) {
        session = session.with(name, null);
      }
    }
    return session.isTrue("disableResilienceDefaults")
            || !session.with("disableResilienceDefaults", null).equals(Properties.NONE)
        ? session
        : null;
  }
}
