package dev.faketenant.domain.change;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.error.Failure;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a change needs from outside the directory. */
public record ChangeContext(
    Organization organization,
    Instant now,
    Supplier<String> ids,
    Initiator initiator,
    SignInHistory signIns) {
  /** For a tenant that is not running yet, where only the seed says who has signed in. */
  public ChangeContext(
      Organization organization, Instant now, Supplier<String> ids, Initiator initiator) {
    this(organization, now, ids, initiator, SignInHistory.EMPTY);
  }

  /** The caller, if the change is a request. */
  public @Nullable Actor actor() {
    return initiator instanceof Actor actor ? actor : null;
  }

  /** The directory keeps whole seconds. */
  public Instant timestamp() {
    return now.truncatedTo(ChronoUnit.SECONDS);
  }

  public boolean isRequest() {
    return initiator instanceof Actor;
  }

  /** Whether the rules that are newer than Azure AD Graph apply. */
  public boolean isMsGraph() {
    return initiator instanceof Actor actor && actor.dialect().isMsGraph();
  }

  public boolean isBy(String principalId) {
    return initiator instanceof Actor actor && actor.principalId().equals(principalId);
  }

  /** Refuses a request for what the free licence lacks. */
  public void requirePremium() {
    if (isRequest() && organization.license() == License.FREE) {
      throw Failure.PREMIUM_REQUIRED.refusal().because("The tenant's license setting is free.");
    }
  }

  public @Nullable String appId() {
    return initiator instanceof Actor actor ? actor.appId() : null;
  }
}
