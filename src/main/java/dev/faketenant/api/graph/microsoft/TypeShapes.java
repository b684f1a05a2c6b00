package dev.faketenant.api.graph.microsoft;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.conditionalaccess.Strengths;
import dev.faketenant.domain.groups.AdministrativeUnits;
import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.engine.schema.GraphModel;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Json;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What Microsoft Graph's replies have beyond an object's stored properties, for each type that has
 * anything.
 */
final class TypeShapes {
  /** The property of a row that names its type, where that is a subtype of its set's. */
  static final String SUBTYPE = "subtype";

  private static final String PARENTS = "inheritsPermissionsFrom";

  private TypeShapes() {}

  /** The object with the values that are worked out for a reply. */
  static DirectoryObject shown(MicrosoftGraphRequest request, DirectoryObject object) {
    return switch (object.type()) {
      case REVIEW, REVIEW_INSTANCE, REVIEW_DECISION -> ReviewShapes.shown(request, object);
      case CONDITIONAL_ACCESS_POLICY ->
          ConditionalAccessShapes.withStrength(request.view(), object);
      case AUTHENTICATION_STRENGTH -> Strengths.shown(object);
      case USER ->
          request
              .moment()
              .state()
              .signIns()
              .withActivity(object.isDeleted() ? deletedUser(object) : restricted(request, object));
      default -> object.isDeleted() ? object : restricted(request, object);
    };
  }

  /** Changes an object that has been written. */
  static void complete(
      MicrosoftGraphRequest request, DirectoryObject object, Map<String, @Nullable Object> out) {
    switch (object.type()) {
      case POLICY_RULE -> RuleShapes.reshape(object.id(), request.dialect(), out);
      case REVIEW, REVIEW_INSTANCE, REVIEW_DECISION -> ReviewShapes.reshape(request, object, out);
      case ALERT_CONFIGURATION, ALERT_INCIDENT -> narrow(object.values().required(SUBTYPE), out);
      case AUTHENTICATION_METHOD -> narrow(MethodKind.of(object.values()).graphTypeName(), out);
      case METHOD_CONFIGURATION -> MethodsPolicyRoutes.reshape(object, out);
      case CONDITIONAL_ACCESS_POLICY -> ConditionalAccessShapes.reshapePolicy(out);
      case NAMED_LOCATION -> ConditionalAccessShapes.reshapeLocation(object, out);
      case SIGN_IN -> SignInRoutes.reshape(request, out);
      // It is left out for a user who never signed in.
      case USER -> out.remove(SignInHistory.ACTIVITY, null);
      case ROLE_DEFINITION -> addParentsContext(request, object, out);
      default -> {}
    }
  }

  /** Makes what has been written name one type, and keep only the keys that the type has. */
  static void narrow(String type, Map<String, @Nullable Object> out) {
    Map<String, @Nullable Object> typed = typed(type, out);
    out.keySet().retainAll(Set.of("@odata.context"));
    out.putAll(typed);
  }

  /** A map as one type, with only the keys that the type has. */
  static Map<String, @Nullable Object> typed(String type, Object value) {
    Map<String, @Nullable Object> out = Json.object("@odata.type", "#microsoft.graph." + type);
    ((Map<?, ?>) value)
        .forEach(
            (key, field) -> {
              if (GraphModel.member(type, key.toString()) != null) {
                out.put(key.toString(), field);
              }
            });
    return out;
  }

  /** A deleted user's name starts with its id, which frees the name for a new user. */
  private static DirectoryObject deletedUser(DirectoryObject user) {
    return user.with(
        user.values()
            .with(
                "userPrincipalName",
                user.id().replace("-", "") + user.values().required("userPrincipalName")));
  }

  private static DirectoryObject restricted(MicrosoftGraphRequest request, DirectoryObject object) {
    return AdministrativeUnits.restricting(request.view(), object.id()).isEmpty()
        ? object
        : object.with(object.values().with("isManagementRestricted", true));
  }

  /** A definition has its parents without $expand, after their context. */
  private static void addParentsContext(
      MicrosoftGraphRequest request,
      DirectoryObject definition,
      Map<String, @Nullable Object> out) {
    if (out.containsKey(PARENTS)) {
      Object parents = out.remove(PARENTS);
      out.put(
          PARENTS + "@odata.context",
          request.context(definition.type().path() + "('" + definition.id() + "')/" + PARENTS));
      out.put(PARENTS, parents);
    }
  }
}
