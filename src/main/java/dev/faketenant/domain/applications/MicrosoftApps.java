package dev.faketenant.domain.applications;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.BundledFiles;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Microsoft's own clients and resources, beside the two Graph APIs. Every tenant knows them, and
 * holds a service principal for one from its first use.
 */
public final class MicrosoftApps {
  /** The scope that Azure's tools get for Azure AD Graph, which acts as the user. */
  public static final String ACT_AS_USER = "62e90394-69f5-4237-9190-012177145e10";

  /** The redirect URI at which a native client's embedded browser stops, after the origin. */
  public static final String NATIVE_CLIENT = "/common/oauth2/nativeclient";

  private static final String IMPERSONATION = "user_impersonation";
  private static final Map<String, Properties> BY_NAME = new HashMap<>();

  static {
    for (String line : BundledFiles.lines("/rights/microsoft-apps.txt")) {
      List<List<String>> cells =
          Stream.of(line.split(" *\\| *", -1)).map(MicrosoftApps::words).toList();
      Properties application =
          Properties.of(
              "appId", cells.get(0).get(0),
              "displayName", String.join(" ", cells.get(1)),
              "signInAudience", "AzureADMultipleOrgs",
              "identifierUris", cells.get(2),
              "publicClient.redirectUris", cells.get(3),
              "isFallbackPublicClient", !cells.get(3).isEmpty(),
              "preAuthorized", cells.get(4));
      if (!cells.get(2).isEmpty()) {
        application =
            application.adding(
                "api.oauth2PermissionScopes",
                Properties.of(
                    "id",
                    Guids.derived(cells.get(0) + IMPERSONATION),
                    "type",
                    "User",
                    "value",
                    IMPERSONATION));
      }
      for (String name : Stream.concat(cells.get(0).stream(), cells.get(2).stream()).toList()) {
        BY_NAME.put(key(name), application);
      }
    }
  }

  private MicrosoftApps() {}

  /** The application with this app id or URI. */
  public static Optional<DirectoryObject> find(String name) {
    return Optional.ofNullable(BY_NAME.get(key(name)))
        .map(
            values ->
                new DirectoryObject(EntityType.APPLICATION, values.required("appId"), values));
  }

  /** The application with this display name. */
  public static Optional<DirectoryObject> named(String displayName) {
    return BY_NAME.values().stream()
        .filter(values -> displayName.strip().equalsIgnoreCase(values.text("displayName")))
        .findFirst()
        .flatMap(values -> find(values.required("appId")));
  }

  public static boolean owns(DirectoryObject principal) {
    return GraphApi.owns(principal) || find(principal.values().required("appId")).isPresent();
  }

  /** Whether Microsoft alone decides which scopes this client gets. */
  public static boolean isPreAuthorized(String clientId) {
    return !preAuthorized(clientId).isEmpty();
  }

  /** The scopes of a resource that one of these clients has without consent. */
  static List<String> scopes(String clientId, String resourceId) {
    List<String> listed = preAuthorized(clientId);
    if (listed.isEmpty()) {
      return listed;
    }
    boolean azure = listed.contains(IMPERSONATION);
    if (resourceId.equals(GraphApi.MS_GRAPH.appId())) {
      return listed.stream().filter(scope -> !scope.equals(IMPERSONATION)).toList();
    }
    if (resourceId.equals(GraphApi.AAD_GRAPH.appId())) {
      return List.of(azure ? ACT_AS_USER : Permissions.ACCESS_AS_USER);
    }
    return azure && find(resourceId).isPresent() ? List.of(IMPERSONATION) : List.of();
  }

  private static List<String> preAuthorized(String clientId) {
    return BY_NAME.getOrDefault(clientId, Properties.NONE).texts("preAuthorized");
  }

  /** Each storage account has an audience of its own. */
  private static String key(String name) {
    String bare = Names.fold(name.endsWith("/") ? name.substring(0, name.length() - 1) : name);
    return bare.startsWith("https://") && bare.endsWith(".blob.core.windows.net")
        ? "https://storage.azure.com"
        : bare;
  }

  private static List<String> words(String cell) {
    return cell.isBlank() ? List.of() : List.of(cell.strip().split(" +"));
  }
}
