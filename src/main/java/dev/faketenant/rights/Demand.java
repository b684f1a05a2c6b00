package dev.faketenant.rights;

/**
 * One thing that a request needed, whoever made it.
 *
 * @param grants the permissions that are enough for an application, or that a user's token needs
 * @param byDefault whether the user needed no role for it
 * @param restricted whether only a role at the target's restricted unit gives it
 */
public record Demand(
    String route, Grants grants, Right right, boolean byDefault, boolean restricted) {
  /** Whether a built-in role gives it: across the tenant, or at the unit if it is restricted. */
  public boolean isGivenBy(BuiltInRole role) {
    return right.isGivenBy(role.id(), restricted ? role.own() : role.whole(), restricted);
  }
}
