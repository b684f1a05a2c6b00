package dev.faketenant.api.graph.microsoft;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.seed.documents.Json;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills in the names that a review does not store, and names the subtypes in its replies. */
final class ReviewShapes {
  private static final Set<EntityType> TYPES =
      EnumSet.of(EntityType.REVIEW, EntityType.REVIEW_INSTANCE, EntityType.REVIEW_DECISION);
  private static final Properties NOBODY =
      Properties.of("id", Guids.ZERO, "displayName", "", "userPrincipalName", "");
  private static final String GRAPH = "https://graph.microsoft.com/v1.0/";

  private ReviewShapes() {}

  static boolean covers(EntityType type) {
    return TYPES.contains(type);
  }

  /** User names are not stored, since they change with the tenant's domain. */
  static DirectoryObject shown(MicrosoftGraphRequest request, DirectoryObject row) {
    Properties values = row.values();
    for (String name :
        row.type() == EntityType.REVIEW_DECISION
            ? List.of("principal", "reviewedBy", "appliedBy")
            : List.of("createdBy")) {
      Properties identity = values.has(name) ? values.nested(name) : NOBODY;
      values =
          values.with(
              name,
              request
                  .view()
                  .find(EntityType.USER, requireNonNullElse(identity.text("id"), ""))
                  .map(
                      user ->
                          identity.with("userPrincipalName", request.organization().userName(user)))
                  .orElse(identity));
    }
    if (row.type() != EntityType.REVIEW_DECISION) {
      return row.with(values);
    }
    Properties resource = values.nested("resource");
    String resources =
        "Group".equals(resource.text("type"))
            ? EntityType.GROUP.path()
            : EntityType.ROLE_DEFINITION.path();
    return row.with(
        values
            .with(
                "principalLink",
                GRAPH
                    + typeOfPrincipal(request, row).path()
                    + "/"
                    + values.nested("principal").text("id"))
            .with("resourceLink", GRAPH + resources + "/" + resource.text("id")));
  }

  static void reshape(
      MicrosoftGraphRequest request, DirectoryObject row, Map<String, @Nullable Object> out) {
    out.computeIfPresent("scope", (key, scope) -> scope(scope));
    out.computeIfPresent("instanceEnumerationScope", (key, scope) -> scope(scope));
    out.computeIfPresent("settings", (key, settings) -> settings(settings));
    out.computeIfPresent(
        "principal",
        (key, principal) ->
            switch (typeOfPrincipal(request, row)) {
              case USER -> TypeShapes.typed("userIdentity", principal);
              case SERVICE_PRINCIPAL -> TypeShapes.typed("servicePrincipalIdentity", principal);
              default -> TypeShapes.typed("identity", principal);
            });
  }

  private static EntityType typeOfPrincipal(
      MicrosoftGraphRequest request, DirectoryObject decision) {
    return request
        .view()
        .findLiveOrDeleted(decision.values().nested("principal").required("id"))
        .map(DirectoryObject::type)
        .orElse(EntityType.USER);
  }

  private static Object scope(Object scope) {
    if (((Map<?, ?>) scope).get("query") != null) {
      return TypeShapes.typed(
          ((Map<?, ?>) scope).get("inactiveDuration") == null
              ? "accessReviewQueryScope"
              : "accessReviewInactiveUsersQueryScope",
          scope);
    }
    Map<String, @Nullable Object> out =
        TypeShapes.typed("principalResourceMembershipsScope", scope);
    out.replaceAll(
        (key, value) ->
            value instanceof List<?> scopes
                ? scopes.stream().map(ReviewShapes::scope).toList()
                : value);
    return out;
  }

  private static Object settings(Object settings) {
    Map<Object, @Nullable Object> out = new LinkedHashMap<>((Map<?, ?>) settings);
    out.put(
        "applyActions",
        List.of(Json.object("@odata.type", "#microsoft.graph.removeAccessApplyAction")));
    return out;
  }
}
