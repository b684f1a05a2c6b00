package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.ObjectWrites;
import dev.faketenant.api.graph.shared.Projection;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.domain.conditionalaccess.ConditionalAccessPolicy;
import dev.faketenant.domain.conditionalaccess.Strengths;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Authentication strengths, at both of their addresses. */
final class StrengthRoutes {
  private static final EntityType TYPE = EntityType.AUTHENTICATION_STRENGTH;
  private static final String SET = "/" + TYPE.path();
  private static final String READ = "GET " + SET;
  private static final String UPDATE = "PATCH " + SET + "/{id}";

  private StrengthRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    for (String set : List.of(SET, "/identity/conditionalAccess/authenticationStrength/policies")) {
      routes
          .get(set)
          .acrossTenant(READ)
          .serve(
              request ->
                  request.page(
                      Listing.computed(
                          TYPE,
                          Listing.Style.ALL_OPERATORS,
                          () -> Strengths.all(request.view()).map(Strengths::shown))));
      routes
          .get(set + "/{id}")
          .acrossTenant(READ)
          .serve(request -> request.entity(named(request), false));
      routes.get(set + "/{id}/usage").acrossTenant(READ).serve(StrengthRoutes::usage);
      routes
          .post(set)
          .acrossTenant("POST " + SET)
          .serve(request -> ConditionalAccessRoutes.create(request, TYPE));
      routes
          .patch(set + "/{id}")
          .acrossTenant(UPDATE)
          .serve(request -> ConditionalAccessRoutes.update(request, custom(request)));
      routes
          .post(set + "/{id}/updateAllowedCombinations")
          .acrossTenant(UPDATE)
          .serve(StrengthRoutes::updateCombinations);
      routes
          .delete(set + "/{id}")
          .acrossTenant("DELETE " + SET + "/{id}")
          .serve(request -> ConditionalAccessRoutes.delete(request, custom(request)));
    }
  }

  private static Reply updateCombinations(MicrosoftGraphRequest request) {
    DirectoryObject old = custom(request);
    ConditionalAccessRoutes.requireLicense(request);
    List<String> wanted =
        request.body().only(Strengths.COMBINATIONS).texts(Strengths.COMBINATIONS, 100);
    DirectoryObject updated =
        ObjectWrites.patch(
            request, old, latest -> Properties.from(Map.of(Strengths.COMBINATIONS, wanted)));
    Map<String, @Nullable Object> body =
        request.document("microsoft.graph.updateAllowedCombinationsResult");
    body.putAll(
        Json.object(
            "additionalInformation",
            null,
            "conditionalAccessReferences",
            Strengths.policiesUsing(request.view(), old.id())
                .map(ConditionalAccessPolicy::id)
                .toList(),
            "currentCombinations",
            updated.values().texts(Strengths.COMBINATIONS),
            "previousCombinations",
            old.values().texts(Strengths.COMBINATIONS)));
    return MicrosoftGraphRequest.json(200, body);
  }

  private static Reply usage(MicrosoftGraphRequest request) {
    request.query().allowOnly();
    DirectoryObject strength = named(request);
    Object policies =
        new Projection(request, EntityType.CONDITIONAL_ACCESS_POLICY, null, null)
            .writeAll(
                Strengths.policiesUsing(request.view(), strength.id())
                    .map(ConditionalAccessPolicy::row)
                    .toList(),
                false);
    Map<String, @Nullable Object> body =
        request.document("microsoft.graph.authenticationStrengthUsage");
    body.putAll(Json.object("mfa", List.of(), "none", List.of()));
    body.put(Strengths.meansMfa(strength) ? "mfa" : "none", policies);
    return MicrosoftGraphRequest.json(200, body);
  }

  private static DirectoryObject custom(MicrosoftGraphRequest request) {
    DirectoryObject strength = named(request);
    Strengths.requireCustom(strength.id());
    return strength;
  }

  private static DirectoryObject named(MicrosoftGraphRequest request) {
    String id = Names.fold(request.parameter("id"));
    return Strengths.find(request.view(), id).orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }
}
