package dev.faketenant.authorization.tables;

import dev.faketenant.domain.roles.ResourceAction;
import dev.faketenant.engine.error.Failure;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of the table of operations: a route or a case of one, and what it needs.
 *
 * @param traits the row's bare words
 * @param refusal how the service refuses a caller who lacks the rights
 */
public record Operation(
    String route,
    List<ResourceAction> actions,
    Set<String> traits,
    @Nullable PermissionLimit permissionLimit,
    Failure refusal,
    AcceptedPermissions application,
    AcceptedPermissions delegated,
    AcceptedPermissions aadApplication,
    AcceptedPermissions aadDelegated) {
  public AcceptedPermissions grants(boolean aadGraph, boolean user) {
    if (aadGraph) {
      return user ? aadDelegated : aadApplication;
    }
    return user ? delegated : application;
  }

  public boolean is(String trait) {
    return traits.contains(trait);
  }

  public boolean isRead() {
    return actions.get(0).isRead();
  }
}
