package dev.faketenant.login;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.Api;
import dev.faketenant.http.Origins;
import dev.faketenant.refusal.Failure;
import dev.faketenant.rights.Operations;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.token.Resource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The resource and the delegated scopes that a token request asks for and may have. */
record Target(Resource resource, List<String> scopes) {
  private static final String DEFAULT = ".default";
  private static final Set<String> SERVED = Set.copyOf(Operations.permissions());
  private static final Set<String> OPENID = Set.of("openid", "profile", "email", "offline_access");

  static Target forApplication(TokenRequest request) {
    if (!request.version2()) {
      // With no resource, the v1 endpoint gave a token for Azure AD Graph.
      return new Target(
          resource(request, request.form().getOrDefault("resource", Api.AAD_GRAPH.appId())),
          List.of());
    }
    String given = request.required("scope");
    List<String> asked = resourceScopes(request);
    if (asked.size() != 1 || !nameOf(asked.get(0)).equals(DEFAULT)) {
      throw Failure.SCOPE_NOT_DEFAULT.refusal(given);
    }
    return new Target(resource(request, resourceOf(asked.get(0))), List.of());
  }

  /** A refresh that names no target gets the one it had before, {@code earlier}. */
  static Target forUser(TokenRequest request, DirectoryObject client, @Nullable Values earlier) {
    List<String> asked = request.version2() ? resourceScopes(request) : List.of();
    String name;
    if (!asked.isEmpty()) {
      name = resourceOf(asked.get(0));
    } else if (earlier != null && !request.form().containsKey("resource")) {
      name = earlier.required("resource");
      List<String> held = List.of(requireNonNullElse(earlier.text("scp"), "").split(" "));
      asked =
          held.stream()
              .filter(scope -> !scope.isEmpty() && !OPENID.contains(scope))
              .map(scope -> name + "/" + scope)
              .toList();
      // The OpenID scopes need no consent, so a sign-in for them alone can always be refreshed.
      if (asked.isEmpty() && withConsent(client, resource(request, name)).isEmpty()) {
        return new Target(resource(request, name), held);
      }
    } else if (request.version2()) {
      List<String> openId =
          List.of(request.required("scope").replace("offline_access", "").strip().split(" +"));
      return new Target(resource(request, Api.MS_GRAPH.uri()), openId);
    } else {
      name = request.required("resource");
    }
    Resource resource = resource(request, name);
    if (asked.stream().anyMatch(scope -> !resourceOf(scope).equalsIgnoreCase(name))) {
      throw Failure.SCOPE_INVALID.refusal("It names more than one resource.");
    }
    return new Target(
        resource, granted(client, resource, asked.stream().map(Target::nameOf).toList()));
  }

  /** The resource's scopes that the client has consent for. */
  private static List<String> withConsent(DirectoryObject client, Resource resource) {
    List<String> consents = client.values().texts("delegatedPermissions");
    boolean everything = consents.contains("*") || client.id().equals(resource.principal().id());
    return resource.scopes().stream()
        .filter(scope -> everything || consents.contains(scope))
        .toList();
  }

  private static List<String> granted(
      DirectoryObject client, Resource resource, List<String> asked) {
    List<String> allowed = withConsent(client, resource);
    if (asked.contains(DEFAULT) && asked.size() > 1) {
      throw Failure.SCOPE_INVALID.refusal(
          ".default scope can't be combined with resource-specific scopes.");
    }
    boolean all = asked.isEmpty() || asked.contains(DEFAULT);
    // Consent for everything would put 800 of Graph's scopes into the token.
    boolean sparing =
        Api.owns(resource.principal())
            && client.values().texts("delegatedPermissions").contains("*");
    List<String> granted =
        allowed.stream()
            .filter(
                scope ->
                    all
                        ? !sparing || SERVED.contains(scope)
                        : asked.stream().anyMatch(scope::equalsIgnoreCase))
            .toList();
    if (granted.isEmpty()
        || (!all
            && asked.stream()
                .anyMatch(scope -> granted.stream().noneMatch(scope::equalsIgnoreCase)))) {
      throw Failure.CONSENT_MISSING
          .refusal(client.values().required("appId"), client.displayName())
          .because(
              "For this resource the client has consent for "
                  + (sparing ? "every scope that it offers" : allowed)
                  + ". A seed grants more by delegatedPermissions.");
    }
    return granted;
  }

  /**
   * SDKs that are given a base URL ask for a token for that URL. Azure AD Graph's use the v1
   * endpoint and Microsoft Graph's the v2, which tells the two apart.
   */
  private static Resource resource(TokenRequest request, String name) {
    String host = Origins.host(request.call().origin());
    boolean ownOrigin =
        name.matches("https?://[^/]+/?")
            && Origins.host(name.replaceAll("/$", "")).equalsIgnoreCase(host);
    return Resource.find(request.directory(), name)
        .or(
            () ->
                ownOrigin
                    ? Resource.find(
                        request.directory(),
                        (request.version2() ? Api.MS_GRAPH : Api.AAD_GRAPH).uri())
                    : Optional.empty())
        .filter(
            resource ->
                resource.principal().isEnabled()
                    && !resource.principal().values().isTrue("isDisabled"))
        .orElseThrow(
            () ->
                Failure.RESOURCE_UNKNOWN.refusal(
                    name, request.tenant().organization().displayName()));
  }

  private static List<String> resourceScopes(TokenRequest request) {
    return request.scopes().stream().filter(scope -> !OPENID.contains(scope)).distinct().toList();
  }

  /** A scope with no resource is Microsoft Graph's. */
  private static String resourceOf(String scope) {
    return scope.contains("/") ? scope.substring(0, scope.lastIndexOf('/')) : Api.MS_GRAPH.uri();
  }

  private static String nameOf(String scope) {
    return scope.substring(scope.lastIndexOf('/') + 1);
  }
}
