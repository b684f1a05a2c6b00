package dev.faketenant.domain.conditionalaccess;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sign-in is for.
 *
 * @param applications the app ids that {@code All} and the exclusions are tried on
 * @param resourceId the token's resource, which a policy may name even if it is not among those
 * @param policyIds the policies that a claims challenge names, which apply whatever they are for
 */
public record AccessTarget(
    List<String> applications,
    @Nullable String resourceId,
    List<String> contexts,
    @Nullable String userAction,
    List<String> policyIds) {
  public static final String REGISTER_METHOD = "urn:user:registersecurityinfo";
  public static final String REGISTER_DEVICE = "urn:user:registerdevice";

  public static AccessTarget ofApplications(List<String> appIds) {
    return new AccessTarget(appIds, null, List.of(), null, List.of());
  }

  public static AccessTarget ofContext(String id) {
    return new AccessTarget(List.of(), null, List.of(id), null, List.of());
  }

  public static AccessTarget ofUserAction(String action) {
    return new AccessTarget(List.of(), null, List.of(), action, List.of());
  }
}
