package dev.faketenant.api.graph.microsoft;

import dev.faketenant.domain.conditionalaccess.ConditionalAccessPolicy;
import dev.faketenant.domain.conditionalaccess.NamedLocations;
import dev.faketenant.domain.conditionalaccess.Strengths;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fills in a policy's strength, and names the subtypes in policies and locations. */
final class ConditionalAccessShapes {
  private ConditionalAccessShapes() {}

  static DirectoryObject withStrength(Directory directory, DirectoryObject policy) {
    Properties grant = policy.values().nested(ConditionalAccessPolicy.GRANT);
    return Optional.ofNullable(new ConditionalAccessPolicy(policy).strengthId())
        .flatMap(id -> Strengths.find(directory, id))
        .map(Strengths::shown)
        .map(
            strength ->
                policy.with(
                    policy
                        .values()
                        .with(
                            ConditionalAccessPolicy.GRANT,
                            grant.with(
                                ConditionalAccessPolicy.STRENGTH,
                                strength.values().with("id", strength.id())))))
        .orElse(policy);
  }

  static void reshapePolicy(Map<String, @Nullable Object> out) {
    for (String key : List.of("includeGuestsOrExternalUsers", "excludeGuestsOrExternalUsers")) {
      inner(inner(inner(out, "conditions"), "users"), key)
          .computeIfPresent(
              "externalTenants",
              (same, tenants) ->
                  TypeShapes.typed(
                      "enumerated".equals(((Map<?, ?>) tenants).get("membershipKind"))
                          ? "conditionalAccessEnumeratedExternalTenants"
                          : "conditionalAccessAllExternalTenants",
                      tenants));
    }
  }

  static void reshapeLocation(DirectoryObject location, Map<String, @Nullable Object> out) {
    out.computeIfPresent(
        NamedLocations.RANGES,
        (same, ranges) ->
            ((List<?>) ranges)
                .stream()
                    .map(
                        range ->
                            TypeShapes.typed(
                                range.toString().contains(":") ? "iPv6CidrRange" : "iPv4CidrRange",
                                range))
                    .toList());
    TypeShapes.narrow(NamedLocations.graphTypeName(location.values()), out);
  }

  @SuppressWarnings("unchecked") // The writer makes each nested object such a map.
  private static Map<String, @Nullable Object> inner(
      Map<String, @Nullable Object> outer, String key) {
    return outer.get(key) instanceof Map<?, ?> map
        ? (Map<String, @Nullable Object>) map
        : new HashMap<>();
  }
}
