package dev.faketenant.api.graph.microsoft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.graph.shared.GraphRequest;
import dev.faketenant.api.graph.shared.Projection;
import dev.faketenant.api.graph.shared.RouteMatch;
import dev.faketenant.api.graph.shared.Workspace;
import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.http.Urls;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.api.odata.Navigation;
import dev.faketenant.api.odata.Page;
import dev.faketenant.api.odata.Pager;
import dev.faketenant.api.odata.Query;
import dev.faketenant.api.tokens.Caller;
import dev.faketenant.authorization.policy.Attempt;
import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.applications.Credentials;
import dev.faketenant.domain.organization.License;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.GraphModel;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request to Microsoft Graph, and the shapes of its replies. */
final class MicrosoftGraphRequest extends GraphRequest {
  private static final String TYPE =
      "application/json;odata.metadata=minimal;odata.streaming=true;IEEE754Compatible=false;charset=utf-8";

  private final MicrosoftGraphPath path;
  private @Nullable String note;

  /** Whether the filter goes by users' sign-ins, once it goes by any property. */
  private @Nullable Boolean filtersActivity;

  MicrosoftGraphRequest(
      Call call, Caller caller, Workspace workspace, RouteMatch<?> match, MicrosoftGraphPath path) {
    super(call, caller, workspace, MicrosoftGraphApi.dialectOf(call), match);
    this.path = path;
  }

  @Nullable EntityType cast() {
    return path.cast();
  }

  /** The object, which must be of the type that the path casts to. */
  DirectoryObject cast(DirectoryObject object) {
    if (cast() != null && cast() != object.type()) {
      throw Failure.NOT_FOUND.refusal(object.id());
    }
    return object;
  }

  MicrosoftGraphPath path() {
    return path;
  }

  /** The values that the Prefer header lists, in lower case. */
  List<String> preferences() {
    return List.of(
        Names.fold(requireNonNullElse(call().header("Prefer"), "")).strip().split(" *[,;] *"));
  }

  /**
   * Refuses what is part of PIM in a tenant without its licence, or in a language that PIM cannot
   * parse.
   */
  void requirePim() {
    requireP2();
    if (!"*".equals(call().header("Accept-Language"))) {
      return;
    }
    String remedy =
        "Node's fetch sends 'Accept-Language: *' by default. Send a language, such as en-US.";
    if (settings().checkAcceptLanguage()) {
      throw Failure.CULTURE_UNKNOWN.refusal().because(remedy);
    }
    note(
        "Microsoft would refuse this with CultureNotFoundException, as the setting checkAcceptLanguage does. "
            + remedy);
  }

  void requireP2() {
    if (organization().license() != License.P2) {
      throw Failure.P2_REQUIRED
          .refusal()
          .because("The tenant's license setting is " + organization().license().label() + ".");
    }
  }

  /** Refuses a report on sign-ins or methods in a free tenant. */
  void requirePremiumReport() {
    if (organization().license() == License.FREE) {
      throw Failure.REPORT_NEEDS_PREMIUM.refusal().because("The tenant's license setting is free.");
    }
  }

  /** Has the journal say something of this request, though it succeeds. */
  void note(String text) {
    note = text;
  }

  @Nullable String note() {
    return note;
  }

  boolean isCounting() {
    return path.counting();
  }

  /** Refuses {@code /$count} after what is not a collection. */
  void requireUncounted() {
    if (isCounting()) {
      throw Failure.SEGMENT_UNKNOWN.refusal("$count");
    }
  }

  static String typeOf(EntityType type) {
    return "#microsoft.graph." + type.graphTypeName();
  }

  @Override
  protected void annotate(EntityType type, boolean mixed, Map<String, @Nullable Object> out) {
    if (mixed && type != EntityType.TENANT_SCOPE) {
      out.put("@odata.type", typeOf(type));
    }
  }

  @Override
  public DirectoryObject shown(DirectoryObject object) {
    return TypeShapes.shown(this, object);
  }

  @Override
  protected void complete(DirectoryObject object, Map<String, @Nullable Object> out) {
    TypeShapes.complete(this, object, out);
  }

  @Override
  protected void requireSelectable(List<String> keys) {
    if (keys.contains(SignInHistory.ACTIVITY)) {
      requireActivity();
    }
  }

  @Override
  public void requireVisible(EntityType type, Property property) {
    super.requireVisible(type, property);
    boolean activity = property.has(Property.Trait.ACTIVITY);
    if (activity) {
      requireActivity();
    }
    if (filtersActivity != null && filtersActivity != activity) {
      throw Query.unsupported(
          "A filter on signInActivity cannot be joined with one on another property.");
    }
    filtersActivity = activity;
  }

  private void requireActivity() {
    access().needs(Attempt.of("GET /users#signInActivity", null));
    requirePremiumReport();
  }

  @Override
  public Optional<Navigation> navigation(EntityType type, String name) {
    if (!GraphModel.hasNavigation(type, dialect(), name)) {
      return Optional.empty();
    }
    return Optional.of(
        MicrosoftGraphNavigations.find(this, type, name)
            .or(() -> super.navigation(type, name))
            .orElseThrow(
                () ->
                    Failure.NOT_IMPLEMENTED.refusal(
                        "'" + name + "' of " + type.setName() + " in a query option")));
  }

  /** A page of a collection, or its size when the path ends in {@code /$count}. */
  Reply page(Listing uncast) {
    Listing listing = uncast.castTo(cast());
    return page(listing, setOf(listing.type()));
  }

  Reply page(Listing listing, String set) {
    Projection projection =
        Projection.of(this, listing.type())
            .askingFor(listing.table() == null ? null : listing.type());
    return page(
        listing,
        set + projection.contextSuffix(),
        objects -> projection.writeAll(objects, listing.type() == null));
  }

  Reply page(Listing listing, String fragment, Function<List<DirectoryObject>, Object> writer) {
    Pager pager = new Pager(this, listing, path.counting());
    if (path.counting()) {
      return Reply.of(200, "text/plain", Long.toString(pager.count()).getBytes(UTF_8));
    }
    Page page = pager.page(query().option("$skiptoken"));
    Map<String, @Nullable Object> body = document(fragment);
    if (page.count() != null) {
      body.put("@odata.count", page.count());
    }
    if (page.skipToken() != null) {
      body.put(
          "@odata.nextLink",
          link(
              query()
                  .continued(
                      page.skipToken(),
                      "$filter",
                      "$search",
                      "$orderby",
                      "$select",
                      "$expand",
                      "$top",
                      "$count")));
    }
    body.put("value", writer.apply(page.items()));
    return json(200, body);
  }

  /**
   * A page of what a function such as {@code filterByCurrentUser} gives, in which each item names
   * its type.
   */
  Reply pageOfFunction(Listing listing) {
    EntityType type = requireNonNull(listing.type());
    Projection projection = Projection.of(this, type);
    return page(
        listing,
        "Collection(" + type.graphTypeName() + ")",
        objects -> projection.writeAll(objects, true));
  }

  /** One object. Under {@code directoryObjects} it is {@code mixed}, and names its type. */
  Reply entity(DirectoryObject object, boolean mixed) {
    boolean typed = mixed && cast() == null;
    return entity(cast(object), typed, setOf(typed ? null : object.type()));
  }

  Reply entity(DirectoryObject object, boolean mixed, String set) {
    requireUncounted();
    query().allowOnly("$select", "$expand");
    Projection projection = Projection.of(this, object.type());
    if (projection.selects(Credentials.KEYS)) {
      projection.revealing("key");
    }
    return json(
        200,
        projection.write(object, mixed, document(set + projection.contextSuffix() + "/$entity")));
  }

  /** What a write returns. Query options are not applied, since they could fail after the write. */
  Reply written(int status, DirectoryObject object, boolean mixed, String set) {
    return json(
        status,
        new Projection(this, object.type(), null, null)
            .revealing(status == 201 ? "secretText" : "")
            .write(object, mixed, document(set + "/$entity")));
  }

  Reply created(DirectoryObject object) {
    return created(object, false);
  }

  Reply created(DirectoryObject object, boolean mixed) {
    String location =
        object.type().isDirectoryObject()
            ? directoryUrl(object)
            : MicrosoftGraphApi.root(call()) + "/" + setOf(object.type()) + "/" + object.id();
    return written(201, object, mixed, setOf(object.type())).header("Location", location);
  }

  /** A reply whose {@code value} is not a page of objects. */
  Reply value(String fragment, Object value) {
    Map<String, @Nullable Object> body = document(fragment);
    body.put("value", value);
    return json(200, body);
  }

  /** The URL by which Microsoft Graph refers to an object in {@code Location} and {@code $ref}. */
  String directoryUrl(DirectoryObject object) {
    return call().origin()
        + "/v2/"
        + tenant().id()
        + "/directoryObjects/"
        + object.id()
        + "/Microsoft.DirectoryServices."
        + object.type().typeName();
  }

  /** This request's own URL, with another query. */
  String link(String query) {
    return link(call(), query);
  }

  static String link(Call call, String query) {
    return call.origin()
        + Arrays.stream(call.path().split("/"))
            .map(Urls::printable)
            .collect(Collectors.joining("/"))
        + "?"
        + query;
  }

  Map<String, @Nullable Object> document(String fragment) {
    return Json.object("@odata.context", context(fragment));
  }

  String context(String fragment) {
    return MicrosoftGraphApi.root(call()) + "/$metadata#" + fragment;
  }

  static Reply json(int status, Object body) {
    return Reply.json(status, TYPE, body).header("OData-Version", "4.0");
  }

  static String setOf(@Nullable EntityType type) {
    return type == null ? "directoryObjects" : type.path();
  }
}
