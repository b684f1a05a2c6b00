package dev.faketenant.api.login.shared;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.MicrosoftHosts;
import dev.faketenant.api.tokens.Audience;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.authorization.tables.Operations;
import dev.faketenant.domain.applications.DelegatedGrants;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A resource, and the delegated scopes that a request asks for there or gets. */
public record RequestedScopes(Audience resource, List<String> scopes) {
  /** These need no consent. */
  public static final Set<String> OPENID = Set.of("openid", "profile", "email", "offline_access");

  private static final String DEFAULT = ".default";
  private static final Set<String> SERVED = Set.copyOf(Operations.permissions());

  public static RequestedScopes forApplication(TokenRequest request) {
    if (!request.version2()) {
      // With no resource, the v1 endpoint gave a token for Azure AD Graph.
      return new RequestedScopes(
          resource(request, request.form().getOrDefault("resource", GraphApi.AAD_GRAPH.appId())),
          List.of());
    }
    String given = request.required("scope");
    List<RequestedScopes> asked = asked(request);
    if (asked.size() != 1 || !asked.get(0).isDefault()) {
      throw Failure.SCOPE_NOT_DEFAULT.refusal(given);
    }
    return new RequestedScopes(asked.get(0).resource, List.of());
  }

  /**
   * What a request names, by resource. At the v1 endpoint that is all that a resource has granted.
   */
  public static List<RequestedScopes> asked(TokenRequest request) {
    if (!request.version2()) {
      return Stream.ofNullable(request.form().get("resource"))
          .map(name -> new RequestedScopes(resource(request, name), List.of(DEFAULT)))
          .toList();
    }
    Map<String, RequestedScopes> targets = new LinkedHashMap<>();
    for (String scope :
        request.scopes().stream()
            .filter(each -> !OPENID.contains(Names.fold(each)))
            .distinct()
            .toList()) {
      int slash = scope.lastIndexOf('/');
      // A scope with no resource is Microsoft Graph's.
      Audience resource =
          resource(request, slash < 0 ? GraphApi.MS_GRAPH.uri() : scope.substring(0, slash));
      targets.merge(
          resource.appId(),
          new RequestedScopes(resource, List.of(scope.substring(slash + 1))),
          (first, next) ->
              new RequestedScopes(
                  first.resource,
                  Stream.concat(first.scopes.stream(), next.scopes.stream()).distinct().toList()));
    }
    return List.copyOf(targets.values());
  }

  /** The one target of a token request. With only OpenID scopes that is Microsoft Graph. */
  public static RequestedScopes single(TokenRequest request) {
    request.required(request.version2() ? "scope" : "resource");
    if (asked(request).size() > 1) {
      throw Failure.SCOPES_OF_TWO_RESOURCES.refusal();
    }
    return first(request);
  }

  /** The target of a sign-in that may have named several. */
  public static RequestedScopes first(TokenRequest request) {
    return asked(request).stream()
        .findFirst()
        .orElseGet(
            () ->
                new RequestedScopes(
                    resource(
                        request,
                        (request.version2() ? GraphApi.MS_GRAPH : GraphApi.AAD_GRAPH).uri()),
                    List.of()));
  }

  /** The target that a refresh token had. */
  public static RequestedScopes earlier(TokenRequest request, Properties claims) {
    return new RequestedScopes(
        resource(request, requireNonNullElse(claims.text("resource"), "")),
        Names.words(claims.text("scp")).stream().filter(scope -> !OPENID.contains(scope)).toList());
  }

  public boolean isDefault() {
    if (scopes.contains(DEFAULT) && scopes.size() > 1) {
      throw Failure.SCOPE_INVALID.refusal(
          ".default scope can't be combined with resource-specific scopes.");
    }
    return scopes.contains(DEFAULT);
  }

  /**
   * Every scope that the client has for this resource and user, with those asked for among them.
   */
  public List<String> held(Directory directory, DirectoryObject client, String userId) {
    // Consent for everything would put 800 of Graph's scopes into the token.
    Predicate<String> wanted =
        isDefault() || scopes.isEmpty()
            ? scope -> !GraphApi.owns(resource.principal()) || SERVED.contains(scope)
            : scope -> scopes.stream().anyMatch(scope::equalsIgnoreCase);
    Stream<String> unlisted =
        DelegatedGrants.coversAll(client, resource.principal())
            ? resource.scopes().stream().filter(wanted)
            : Stream.empty();
    return Stream.concat(
            unlisted,
            DelegatedGrants.named(directory, client, resource.principal(), userId).stream())
        .distinct()
        .toList();
  }

  public boolean isMetBy(List<String> held) {
    return isDefault()
        ? !held.isEmpty()
        : scopes.stream().allMatch(scope -> held.stream().anyMatch(scope::equalsIgnoreCase));
  }

  /** What a user's token gets. Microsoft Graph's has the OpenID scopes too. */
  RequestedScopes granted(Directory directory, DirectoryObject client, UserSignIn signIn) {
    List<String> held = held(directory, client, signIn.userId());
    if (!isMetBy(held)) {
      throw unconsented(client)
          .because(
              "For this resource the client has consent for "
                  + (DelegatedGrants.coversAll(client, resource.principal())
                      ? "every scope that it offers"
                      : held)
                  + ". A seed grants more by delegatedPermissions.");
    }
    Stream<String> openId =
        resource.appId().equals(GraphApi.MS_GRAPH.appId())
            ? signIn.asked().openId().stream().filter(scope -> !scope.equals("offline_access"))
            : Stream.empty();
    List<String> all = Stream.concat(held.stream(), openId).distinct().toList();
    // A user's token always has a scope, which is how it is told from an application's.
    return new RequestedScopes(resource, all.isEmpty() ? List.of("openid") : all);
  }

  public Refusal unconsented(DirectoryObject client) {
    String clientId = client.values().required("appId");
    return isForMicrosoft(client)
        ? Failure.NOT_PRE_AUTHORIZED.refusal(clientId, resource.appId())
        : Failure.CONSENT_MISSING.refusal(clientId, client.displayName());
  }

  /** Whether Microsoft alone can let this client at this resource. */
  public boolean isForMicrosoft(DirectoryObject client) {
    return MicrosoftApps.isPreAuthorized(client.values().required("appId"))
        && (GraphApi.owns(resource.principal())
            || MicrosoftApps.find(resource.appId()).isPresent());
  }

  /**
   * SDKs that are given a base URL ask for a token for that URL. Azure AD Graph's use the v1
   * endpoint and Microsoft Graph's the v2, which tells the two apart.
   */
  public static Audience resource(TokenRequest request, String name) {
    String host = MicrosoftHosts.host(request.call().origin());
    boolean ownOrigin =
        name.matches("https?://[^/]+/?")
            && MicrosoftHosts.host(name.replaceAll("/$", "")).equalsIgnoreCase(host);
    return Audience.find(request.directory(), name)
        .or(
            () ->
                ownOrigin
                    ? Audience.find(
                        request.directory(),
                        (request.version2() ? GraphApi.MS_GRAPH : GraphApi.AAD_GRAPH).uri())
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
}
