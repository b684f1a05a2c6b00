package dev.faketenant.store;

/**
 * A role that a principal holds, or may activate, at a scope. Role members, role assignments,
 * scoped members and the {@code wids} claim are all views of these.
 *
 * @param roleId a template's id, or a custom definition's
 * @param scope {@code /}, {@code /administrativeUnits/{id}} or {@code /{object id}}
 */
public record Assignment(String roleId, String principalId, String scope) {
  public static final String TENANT = "/";
  public static final String UNITS = "/administrativeUnits/";

  public boolean isTenantWide() {
    return scope.equals(TENANT);
  }

  public boolean isAtUnit() {
    return scope.startsWith(UNITS);
  }

  /** The id of the unit or object that is the scope; empty for the tenant. */
  public String scopeId() {
    return scope.substring(scope.lastIndexOf('/') + 1);
  }
}
