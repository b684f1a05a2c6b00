package dev.faketenant.authorization.policy;

import dev.faketenant.authorization.tables.Operation;
import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.domain.pim.Approvals;
import dev.faketenant.domain.pim.ScheduleRequest;
import dev.faketenant.domain.reviews.Reviewers;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A condition that an operation has besides permissions and roles, such as being the approver. Its
 * row in {@code operations.txt} names it.
 */
public enum Condition {
  ONLY_SELF(
      "Only a signed-in user does this, and only for themselves.",
      (directory, principal, target) -> principal.isUser() && principal.is(target)),
  NOT_SELF(
      "Nobody does this to their own account.",
      (directory, principal, target) -> !principal.is(target)),
  APPROVER(
      "Only a signed-in approver whom the policy names decides, and never on their own request.",
      (directory, principal, target) ->
          target == null
              || Approvals.mayDecide(directory, new ScheduleRequest(target), principal.id())),
  REVIEWER(
      "Only a signed-in user whom the review names as a reviewer decides.",
      (directory, principal, target) ->
          principal.isUser()
              && (target == null || Reviewers.isAsked(directory, target, principal.id()))),
  INVITATIONS_ALLOWED(
      "The authorization policy has allowInvitesFrom set to none.",
      (directory, principal, target) ->
          !AuthorizationPolicy.of(directory).setting("allowInvitesFrom").equals("none")),
  SIGNED_IN_USER(
      "This takes only a signed-in user's token.",
      (directory, principal, target) -> principal.isUser()),
  OPENID_USER(
      "This takes only a user's token with the scope openid.",
      (directory, principal, target) ->
          principal.isUser() && principal.permissions().contains("openid"));

  private interface Test {
    boolean passes(Directory directory, Principal principal, @Nullable DirectoryObject target);
  }

  private final String objection;
  private final Test test;
  private final String word = Names.fold(name()).replace('_', '-');

  Condition(String objection, Test test) {
    this.objection = objection;
    this.test = test;
  }

  /** Why an operation's conditions are not met, or null if they are. */
  static @Nullable String objectionTo(
      Directory directory,
      Principal principal,
      Operation operation,
      @Nullable DirectoryObject target) {
    for (Condition condition : values()) {
      if (operation.is(condition.word) && !condition.test.passes(directory, principal, target)) {
        return condition.objection;
      }
    }
    return null;
  }

  /** Refuses a principal who fails it, at an endpoint that takes nothing else. */
  public void require(Directory directory, Principal principal) {
    if (!test.passes(directory, principal, null)) {
      throw refusal(objection);
    }
  }

  public static Refusal refusal(String objection) {
    return Failure.DENIED.refusal().because(objection + " No grant is enough.");
  }
}
