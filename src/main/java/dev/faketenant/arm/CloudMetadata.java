package dev.faketenant.arm;

import dev.faketenant.http.Json;
import dev.faketenant.http.Origins;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The document from which a tool learns a cloud's URLs. Behind the proxy they are Microsoft's own.
 */
final class CloudMetadata {
  private CloudMetadata() {}

  static Object document(String origin, String version) {
    boolean proxied = Origins.host(origin).equals(Origins.RESOURCE_MANAGER);
    UnaryOperator<String> url = host -> (proxied ? "https://" + host : origin) + "/";
    List<String> audiences =
        List.of("https://management.core.windows.net/", "https://management.azure.com/");
    String portal = proxied ? "https://portal.azure.com" : origin + "/_fake/";
    if (version.compareTo("2019") < 0) {
      return Json.object(
          "galleryEndpoint",
          "https://gallery.azure.com/",
          "graphEndpoint",
          url.apply(Origins.AAD_GRAPH),
          "portalEndpoint",
          portal,
          "authentication",
          Json.object("loginEndpoint", Origins.login(origin) + "/", "audiences", audiences));
    }
    Map<String, @Nullable Object> cloud =
        Json.object(
            "portal",
            portal,
            "authentication",
            Json.object(
                "loginEndpoint",
                Origins.login(origin),
                "audiences",
                audiences,
                "tenant",
                "common",
                "identityProvider",
                "AAD"),
            "graphAudience",
            "https://" + Origins.AAD_GRAPH + "/",
            "graph",
            url.apply(Origins.AAD_GRAPH),
            "name",
            proxied ? "AzureCloud" : "faketenant",
            "suffixes",
            Json.object("keyVaultDns", "vault.azure.net", "storage", "core.windows.net"),
            "resourceManager",
            url.apply(Origins.RESOURCE_MANAGER),
            "microsoftGraphResourceId",
            url.apply(Origins.MS_GRAPH));
    // Until 2022 the reply listed every cloud.
    return version.compareTo("2022") < 0 ? List.of(cloud) : cloud;
  }
}
