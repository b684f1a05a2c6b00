package dev.faketenant.tenant.simulation;

import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.organization.License;
import dev.faketenant.engine.error.Failure;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How one tenant behaves. */
public record TenantSettings(
    int pageSize,
    Duration replicationLag,
    int objectQuota,
    boolean enforcePermissions,
    License license,
    @Nullable String autoSignIn,
    boolean microsoftIssuer,
    boolean journalBodies,
    boolean checkAcceptLanguage,
    SignInOrigin signInFrom,
    int lockoutThreshold,
    boolean continuousAccessEvaluation) {
  public static final TenantSettings DEFAULT =
      new TenantSettings(
          100,
          Duration.ZERO,
          300_000,
          true,
          License.P2,
          null,
          false,
          false,
          false,
          SignInOrigin.UNSAID,
          0,
          false);

  public void requireWithinQuota(int objects) {
    if (objects > objectQuota) {
      throw Failure.QUOTA_EXCEEDED
          .refusal("Tenant", objectQuota)
          .because(
              "Raise the tenant's objectQuota setting. Deleted items count until they are purged or expire.");
    }
  }

  public TenantSettings withAutoSignIn(String user) {
    return new TenantSettings(
        pageSize,
        replicationLag,
        objectQuota,
        enforcePermissions,
        license,
        user,
        microsoftIssuer,
        journalBodies,
        checkAcceptLanguage,
        signInFrom,
        lockoutThreshold,
        continuousAccessEvaluation);
  }
}
