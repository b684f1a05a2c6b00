package dev.faketenant.api.tokens;

import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The client, user, resource and scopes of a successful sign-in, from which its tokens are made.
 *
 * @param directory the tenant's directory as the sign-in saw it
 * @param origin where the caller reached this server
 * @param user absent for an app-only token
 * @param signIn how the user signed in
 */
public record TokenSubject(
    Tenant tenant,
    Directory directory,
    String origin,
    DirectoryObject client,
    ClientProof proof,
    @Nullable DirectoryObject user,
    Audience resource,
    List<String> scopes,
    UserSignIn signIn,
    SignInOrigin from) {

  /** How the client proved itself, with the value of the {@code appidacr} claim. */
  public enum ClientProof {
    NONE("0"),
    SECRET("1"),
    CERTIFICATE("2");

    final String claim;

    ClientProof(String claim) {
      this.claim = claim;
    }
  }

  public String clientId() {
    return client.values().required("appId");
  }

  /**
   * Whether Microsoft Graph would check its token against the user's later revocations, if the
   * client can take that.
   */
  boolean isWatched() {
    return user != null
        && tenant.settings().continuousAccessEvaluation()
        && resource.appId().equals(GraphApi.MS_GRAPH.appId());
  }

  /** How long its access token lasts. One that can be revoked at any time lasts longer. */
  public Duration lifetime() {
    return isWatched() && signIn.asked().capabilities().contains(Claims.TAKES_CHALLENGES)
        ? Duration.ofHours(24)
        : Duration.ofHours(1);
  }

  DirectoryObject subject() {
    return user == null ? client : user;
  }
}
