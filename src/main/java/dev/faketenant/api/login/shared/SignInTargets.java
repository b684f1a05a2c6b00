package dev.faketenant.api.login.shared;

import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.conditionalaccess.AccessTarget;
import dev.faketenant.domain.conditionalaccess.ApplicationSuites;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user's request for a token is a sign-in to, as policies see it. */
final class SignInTargets {
  private SignInTargets() {}

  /**
   * An id token is for the client, so the tenant's own client is a target beside the resource. If
   * the token will open no more than the user's profile, it is the only one.
   *
   * @param asked absent if the attempt failed before that was known
   */
  static AccessTarget of(
      TokenRequest request,
      DirectoryObject client,
      UserSignIn signIn,
      @Nullable RequestedScopes asked) {
    if (asked == null) {
      return AccessTarget.ofApplications(List.of());
    }
    boolean entersClient =
        signIn.asked().openId().contains("openid") && !MicrosoftApps.owns(client);
    boolean ofGraph = GraphApi.owns(asked.resource().principal());
    // A token has every scope that its client holds, and not only those that were asked for.
    List<String> graphScopes =
        ofGraph
            ? Stream.concat(
                    asked.scopes().stream(),
                    asked.held(request.directory(), client, signIn.userId()).stream())
                .toList()
            : List.of();
    List<String> applications = new ArrayList<>(ApplicationSuites.behind(graphScopes));
    if (entersClient) {
      applications.add(client.values().required("appId"));
    }
    if (!entersClient
        || !ofGraph
        || !graphScopes.stream().allMatch("User.Read"::equalsIgnoreCase)) {
      applications.add(asked.resource().appId());
    }
    return new AccessTarget(
        applications,
        asked.resource().appId(),
        ClaimsParameter.values(request.form(), "acrs"),
        null,
        ClaimsParameter.values(request.form(), "capolids"));
  }
}
