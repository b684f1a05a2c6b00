package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.ObjectWrites;
import dev.faketenant.api.graph.shared.RequestBody;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Secrets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An administrator's reset of a user's password, and its operation. */
final class PasswordResetRoutes {
  private PasswordResetRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    for (String collection : List.of("methods", MethodKind.PASSWORD.collection())) {
      routes
          .post(MethodRoutes.USER + collection + MethodRoutes.ONE + "/resetPassword")
          .on(EntityType.USER, "POST " + MethodRoutes.USER + "methods/{id}/resetPassword")
          .serve(PasswordResetRoutes::resetPassword);
    }
    routes
        .get(MethodRoutes.USER + "operations/{operationId}")
        .on(EntityType.USER)
        .serve(PasswordResetRoutes::operation);
  }

  private static Reply resetPassword(MicrosoftGraphRequest request) {
    DirectoryObject user = request.target();
    MethodRoutes.named(request, List.of(MethodKind.PASSWORD));
    RequestBody body =
        request.call().body().length == 0
            ? RequestBody.of(Map.of(), request.dialect())
            : request.body().only("newPassword", "requireChangeOnNextSignIn");
    String password = body.has("newPassword") ? body.text("newPassword") : Secrets.generate();
    boolean mustChange =
        !body.has("requireChangeOnNextSignIn") || body.flag("requireChangeOnNextSignIn");
    DirectoryObject reset =
        ObjectWrites.patch(
            request,
            user,
            latest ->
                ObjectWrites.patchOf(
                    request,
                    latest,
                    Map.of(
                        "passwordProfile",
                        Map.of(
                            "password", password, "forceChangePasswordNextSignIn", mustChange))));
    Map<String, @Nullable Object> generated =
        request.document("microsoft.graph.passwordResetResponse");
    generated.put("newPassword", password);
    return (body.has("newPassword") ? Reply.empty(202) : MicrosoftGraphRequest.json(202, generated))
        .header(
            "Location",
            MicrosoftGraphApi.root(request.call())
                + "/users/"
                + user.id()
                + "/authentication/operations/"
                + lastReset(reset).orElseThrow().id());
  }

  private static Reply operation(MicrosoftGraphRequest request) {
    String id = request.parameter("operationId");
    return request.entity(
        lastReset(request.target())
            .filter(operation -> operation.id().equalsIgnoreCase(id))
            .orElseThrow(() -> Failure.NOT_FOUND.refusal(id)),
        false,
        MethodRoutes.set(request, "operations"));
  }

  /** A reset is over by the time that it is answered. A user's resets share one id. */
  private static Optional<DirectoryObject> lastReset(DirectoryObject user) {
    return Optional.ofNullable(user.values().time("lastPasswordChangeDateTime"))
        .map(
            time ->
                new DirectoryObject(
                    EntityType.LONG_RUNNING_OPERATION,
                    Guids.derived("reset" + user.id()),
                    Properties.of(
                        "status",
                        "succeeded",
                        "createdDateTime",
                        time,
                        "lastActionDateTime",
                        time)));
  }
}
