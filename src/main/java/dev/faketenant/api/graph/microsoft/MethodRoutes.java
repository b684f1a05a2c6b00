package dev.faketenant.api.graph.microsoft;

import static java.util.Objects.requireNonNull;

import dev.faketenant.api.graph.shared.Projection;
import dev.faketenant.api.graph.shared.RequestBody;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.domain.methods.AccessPasses;
import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.PropertyReader;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A user's authentication methods. */
final class MethodRoutes {
  private static final EntityType TYPE = EntityType.AUTHENTICATION_METHOD;
  static final String USER = "/users/{id}/authentication/";
  static final String ONE = "/{methodId}";

  /** What an administrator sets, of the methods that they can add. */
  private static final Map<MethodKind, List<String>> SETTABLE =
      Map.of(
          MethodKind.PHONE,
          List.of("phoneNumber", "phoneType"),
          MethodKind.EMAIL,
          List.of("emailAddress"),
          MethodKind.TEMPORARY_ACCESS_PASS,
          List.of("startDateTime", "lifetimeInMinutes", "isUsableOnce"));

  private MethodRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    addReads(routes, "methods", List.of(MethodKind.values()));
    for (MethodKind kind : MethodKind.values()) {
      addReads(routes, kind.collection(), List.of(kind));
      if (kind != MethodKind.PASSWORD) {
        routes
            .delete(USER + kind.collection() + ONE)
            .on(EntityType.USER)
            .serve(request -> delete(request, kind));
      }
    }
    for (MethodKind kind : List.of(MethodKind.PHONE, MethodKind.EMAIL)) {
      routes
          .post(USER + kind.collection())
          .on(EntityType.USER)
          .serve(request -> add(request, kind));
      routes
          .patch(USER + kind.collection() + ONE)
          .on(EntityType.USER)
          .serve(request -> update(request, kind));
    }
    routes
        .post(USER + MethodKind.TEMPORARY_ACCESS_PASS.collection())
        .on(EntityType.USER)
        .serve(MethodRoutes::issuePass);
    for (String action : List.of("enableSmsSignIn", "disableSmsSignIn")) {
      routes
          .post(USER + "phoneMethods" + ONE + "/" + action)
          .on(EntityType.USER, "POST " + USER + "phoneMethods/{id}/enableSmsSignIn")
          .serve(request -> setSmsSignIn(request, action.startsWith("enable")));
    }
  }

  private static void addReads(
      RouteTable<MicrosoftGraphRequest> routes, String collection, List<MethodKind> kinds) {
    routes
        .get(USER + collection)
        .on(EntityType.USER)
        .serve(
            request ->
                request.page(
                    Listing.unpaged(TYPE, () -> methods(request, kinds)),
                    set(request, collection)));
    routes
        .get(USER + collection + ONE)
        .on(EntityType.USER, "GET " + USER + collection)
        .serve(request -> request.entity(named(request, kinds), false, set(request, collection)));
  }

  private static Reply add(MicrosoftGraphRequest request, MethodKind kind) {
    Properties given = given(request, kind);
    for (String name : requireNonNull(SETTABLE.get(kind))) {
      if (!given.has(name)) {
        throw Failure.METHOD_INVALID.refusal("The " + name + " is required.");
      }
    }
    String userId = request.target().id();
    List<Properties> methods =
        UserMethods.of(
            request
                .change(
                    (directory, context) ->
                        UserMethods.add(directory, userId, UserMethods.completed(given, context)))
                .require(userId));
    return created(request, kind, methods.get(methods.size() - 1));
  }

  private static Reply issuePass(MicrosoftGraphRequest request) {
    Properties given = given(request, MethodKind.TEMPORARY_ACCESS_PASS);
    String userId = request.target().id();
    Directory changed =
        request.change(
            (directory, context) -> AccessPasses.issue(directory, context, userId, given));
    DirectoryObject user = changed.require(userId);
    return created(
        request,
        MethodKind.TEMPORARY_ACCESS_PASS,
        AccessPasses.shown(changed, user, AccessPasses.of(user).orElseThrow(), request.now()));
  }

  private static Reply update(MicrosoftGraphRequest request, MethodKind kind) {
    String id = named(request, List.of(kind)).id();
    Properties patch = given(request, kind);
    request.change(
        (directory, context) -> UserMethods.update(directory, request.target().id(), id, patch));
    return Reply.empty(204);
  }

  private static Reply delete(MicrosoftGraphRequest request, MethodKind kind) {
    String id = named(request, List.of(kind)).id();
    request.change(
        (directory, context) -> UserMethods.remove(directory, context, request.target().id(), id));
    return Reply.empty(204);
  }

  private static Reply setSmsSignIn(MicrosoftGraphRequest request, boolean enabled) {
    String id = named(request, List.of(MethodKind.PHONE)).id();
    request.change(
        (directory, context) ->
            UserMethods.setSmsSignIn(directory, request.target().id(), id, enabled));
    return Reply.empty(200);
  }

  /** Clients send back the id and the state that they read, which are passed over. */
  private static Properties given(MicrosoftGraphRequest request, MethodKind kind) {
    RequestBody body =
        request
            .body()
            .without(List.of("id", "smsSignInState", "createdDateTime"))
            .only(requireNonNull(SETTABLE.get(kind)).toArray(String[]::new));
    return PropertyReader.forCreate(TYPE, request.dialect(), body.map())
        .with("type", kind.seedName());
  }

  private static Reply created(MicrosoftGraphRequest request, MethodKind kind, Properties method) {
    String id = method.required("id");
    return MicrosoftGraphRequest.json(
            201,
            new Projection(request, TYPE, null, null)
                .revealing(AccessPasses.SECRET)
                .write(
                    new DirectoryObject(TYPE, id, method),
                    false,
                    request.document(set(request, kind.collection()) + "/$entity")))
        .header(
            "Location",
            MicrosoftGraphApi.root(request.call())
                + "/users/"
                + request.target().id()
                + "/authentication/"
                + kind.collection()
                + "/"
                + id);
  }

  private static Stream<DirectoryObject> methods(
      MicrosoftGraphRequest request, List<MethodKind> kinds) {
    DirectoryObject user = request.target();
    return UserMethods.withPassword(user)
        .filter(method -> kinds.contains(MethodKind.of(method)))
        .map(
            method ->
                new DirectoryObject(
                    TYPE,
                    method.required("id"),
                    MethodKind.of(method) == MethodKind.TEMPORARY_ACCESS_PASS
                        ? AccessPasses.shown(request.view(), user, method, request.now())
                        : method));
  }

  static DirectoryObject named(MicrosoftGraphRequest request, List<MethodKind> kinds) {
    String id = request.parameter("methodId");
    return methods(request, kinds)
        .filter(method -> method.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }

  static String set(MicrosoftGraphRequest request, String collection) {
    return "users('" + request.target().id() + "')/authentication/" + collection;
  }
}
