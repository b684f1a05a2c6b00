package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;

/**
 * Authentication contexts, by which an application or PIM asks for more at one step than a sign-in
 * needed.
 */
public final class AuthenticationContexts implements ObjectRules {
  private static final EntityType TYPE = EntityType.AUTHENTICATION_CONTEXT;

  /**
   * Whether the policies decide on a context. In a tenant that has no policy and has not defined
   * it, MFA stands in for them.
   */
  public static boolean isGoverned(Directory directory, String id) {
    return directory.table(EntityType.CONDITIONAL_ACCESS_POLICY).size() > 0
        || directory.find(TYPE, id).isPresent();
  }

  /**
   * Whether PIM asks for MFA in a context's place, as it does when no policy of any state is for
   * it.
   */
  public static boolean fallsBackToMfa(Directory directory, String id) {
    return isGoverned(directory, id)
        && ConditionalAccessPolicy.all(directory).stream()
            .noneMatch(policy -> policy.contexts().contains(id));
  }

  /** Where the policies decide, a token has no context but c1 to c99. */
  public static boolean canBeMet(Directory directory, String id) {
    return isId(id) || !isGoverned(directory, id);
  }

  static boolean isId(String text) {
    return text.matches("c[1-9][0-9]?");
  }

  @Override
  public Properties created(
      Directory directory, ChangeContext context, String id, Properties given) {
    if (!isId(id)) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "The id of an authentication context is from c1 to c99.");
    }
    return given;
  }

  @Override
  public void checkDelete(Directory directory, DirectoryObject context) {
    if (context.values().isTrue("isAvailable")) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "A published authentication context cannot be deleted. Set isAvailable to false first.");
    }
    ConditionalAccessRules.requireUnused(
        directory, context, policy -> policy.contexts().contains(context.id()));
  }
}
