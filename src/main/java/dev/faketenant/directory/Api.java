package dev.faketenant.directory;

import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The two Graph APIs, as resources that tokens are for. Every tenant has their principals. */
public enum Api {
  AAD_GRAPH(
      "Windows Azure Active Directory",
      "00000002-0000-0000-c000-000000000000",
      "https://graph.windows.net",
      "fa4e7e4a-0000-4000-8000-000000000002"),
  MS_GRAPH(
      "Microsoft Graph",
      "00000003-0000-0000-c000-000000000000",
      "https://graph.microsoft.com",
      "fa4e7e4a-0000-4000-8000-000000000003");

  static final String MICROSOFT_TENANT = "f8cdef31-a31e-4b4a-93e4-5f571e91255a";

  private final String displayName;
  private final String appId;
  private final String uri;
  private final String principalId;

  Api(String displayName, String appId, String uri, String principalId) {
    this.displayName = displayName;
    this.appId = appId;
    this.uri = uri;
    this.principalId = principalId;
  }

  public String appId() {
    return appId;
  }

  public String uri() {
    return uri;
  }

  /** The API that a token's audience names. */
  public static Optional<Api> named(String audience) {
    String name = audience.endsWith("/") ? audience.substring(0, audience.length() - 1) : audience;
    for (Api api : values()) {
      if (api.uri.equalsIgnoreCase(name) || api.appId.equalsIgnoreCase(name)) {
        return Optional.of(api);
      }
    }
    return Optional.empty();
  }

  /** Whether this is one of the two built-in service principals. */
  public static boolean owns(DirectoryObject object) {
    return object.id().equals(AAD_GRAPH.principalId) || object.id().equals(MS_GRAPH.principalId);
  }

  /** The grants that give a principal these application permissions, in each API that has them. */
  public static List<Values> grantsOf(Collection<Permission> permissions) {
    List<Values> grants = new ArrayList<>();
    for (Api api : values()) {
      for (Permission permission : permissions) {
        if (permission.appRoleId(api) != null) {
          grants.add(
              Values.of("resourceId", api.principalId, "appRoleId", permission.appRoleId(api)));
        }
      }
    }
    return List.copyOf(grants);
  }

  DirectoryObject principal() {
    List<Values> appRoles =
        Arrays.stream(Permission.values())
            .filter(permission -> permission.appRoleId(this) != null)
            .map(
                permission ->
                    Values.of(
                        "allowedMemberTypes", List.of("Application"),
                        "displayName", permission.value(),
                        "id", permission.appRoleId(this),
                        "value", permission.value()))
            .toList();
    return new DirectoryObject(
        Kind.SERVICE_PRINCIPAL,
        principalId,
        Values.of(
            "appId", appId,
            "appDisplayName", displayName,
            "displayName", displayName,
            "appRoles", appRoles,
            "servicePrincipalNames", List.of(appId, uri),
            "signInAudience", "AzureADMultipleOrgs"));
  }
}
