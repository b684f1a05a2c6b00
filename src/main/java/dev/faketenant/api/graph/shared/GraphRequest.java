package dev.faketenant.api.graph.shared;

import static java.util.Objects.requireNonNull;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.api.odata.Listing.Style;
import dev.faketenant.api.odata.Navigation;
import dev.faketenant.api.odata.Query;
import dev.faketenant.api.odata.QueryContext;
import dev.faketenant.api.tokens.Caller;
import dev.faketenant.authorization.policy.Attempt;
import dev.faketenant.authorization.policy.ObjectAttempts;
import dev.faketenant.domain.audit.AuditEntry;
import dev.faketenant.domain.change.Actor;
import dev.faketenant.domain.change.Change;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.users.Users;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.registry.TenantMoment;
import dev.faketenant.tenant.registry.Transaction;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request to a Graph API, by a known caller. It reads one value of the tenant's directory,
 * which under replication lag is an older one; so are the objects that its writes refer to.
 */
public abstract class GraphRequest implements QueryContext {

  private final Call call;
  private final Caller caller;
  private final Dialect dialect;
  private final RouteMatch<?> match;
  private final Workspace workspace;
  private final Directory view;

  private final RequestAccess access;
  private @Nullable Query query;
  private @Nullable DirectoryObject target;
  private boolean written;

  protected GraphRequest(
      Call call, Caller caller, Workspace workspace, Dialect dialect, RouteMatch<?> match) {
    this.call = call;
    this.caller = caller.in(workspace.moment().directory());
    this.dialect = dialect;
    this.match = match;
    this.workspace = workspace;
    view = workspace.moment().visibleDirectory();
    access = new RequestAccess(this.caller, workspace.moment());
  }

  /** Adds the keys that open an object in this dialect. */
  protected abstract void annotate(
      EntityType type, boolean mixed, Map<String, @Nullable Object> out);

  /** Adds what this dialect writes after an object's properties. */
  protected void complete(DirectoryObject object, Map<String, @Nullable Object> out) {}

  /** Adds what selecting these properties takes, where that is more than reading their objects. */
  protected void requireSelectable(List<String> keys) {}

  /** The type that a URL means by a set's name. */
  protected Optional<EntityType> typeOfSet(String set) {
    return EntityType.ofSet(set);
  }

  @Override
  public DirectoryObject shown(DirectoryObject object) {
    return object;
  }

  public final Call call() {
    return call;
  }

  public final Caller caller() {
    return caller;
  }

  @Override
  public final Tenant tenant() {
    return caller.tenant();
  }

  @Override
  public final Organization organization() {
    return moment().organization();
  }

  public final TenantMoment moment() {
    return workspace.moment();
  }

  @Override
  public final TenantSettings settings() {
    return moment().settings();
  }

  @Override
  public final Instant now() {
    return moment().now();
  }

  @Override
  public final Dialect dialect() {
    return dialect;
  }

  @Override
  public final Directory view() {
    return view;
  }

  @Override
  public final String listName() {
    return caller.principal().id() + dialect + call.path();
  }

  public final RequestAccess access() {
    return access;
  }

  /**
   * Serves a request by its route. What the caller may not do is refused, ahead of any other fault
   * in it.
   */
  public static <R extends GraphRequest> Reply serve(Route<R> route, R request) {
    RequestAccess access = request.access();
    try {
      route.needs().accept(request);
      Reply reply = route.handler().apply(request);
      access.enforce();
      return reply;
    } catch (Refusal refusal) {
      if (refusal.failure() == Failure.NOT_FOUND && !access.hasNeeds()) {
        access.needsForMissing(ObjectAttempts.onUnknown(route.type(), route.operations()));
      }
      access.refuseIfDenied();
      throw refusal;
    } finally {
      access.record();
    }
  }

  /** Whether the request's version has objects of this one's type. */
  public boolean knows(DirectoryObject object) {
    return true;
  }

  @Override
  public void requireVisible(EntityType type, Property property) {
    if (type == EntityType.USER
        && !dialect.isAadGraph()
        && !ObjectAttempts.BASIC_PROFILE.contains(property.name())) {
      access.needs(ObjectAttempts.readFullProfile(null));
    }
  }

  @Override
  public final Query query() {
    if (query == null) {
      query = new Query(call, dialect);
    }
    return query;
  }

  /** The key in the path that the route calls by this name. */
  public final String parameter(String name) {
    return match.parameter(name);
  }

  public final RequestBody body() {
    return RequestBody.of(RequestBody.json(call), dialect);
  }

  /** Applies a change to the tenant's latest directory, and returns the result. */
  public final Directory change(Change change) {
    access.enforce();
    Directory changed = transaction().apply(actor(), change);
    written = true;
    return changed;
  }

  /** Logs an event that may change nothing. */
  public final void audit(AuditEntry entry) {
    access.enforce();
    transaction().log(actor(), entry);
  }

  /** The same as {@link #change}, for a request that only asks what would happen. */
  public final Directory rehearse(Change change) {
    Directory changed = change(change);
    transaction().discard();
    return changed;
  }

  /**
   * Keeps the directory that the request reads, for a delta link, and returns the number to find it
   * by.
   */
  final long keepSnapshot() {
    access.enforce();
    if (!moment().published()) {
      throw Failure.MEMORY_FULL
          .refusal("--max-memory")
          .because(
              "There is no room to keep what has expired, which a delta link needs.Delete objects or tenants, or raise --max-memory and -Xmx.");
    }
    return tenant().snapshots().keep(view);
  }

  private Transaction transaction() {
    return requireNonNull(workspace.transaction(), "The route is declared as a read.");
  }

  private Actor actor() {
    return new Actor(
        caller.principal().id(),
        caller.appId(),
        dialect,
        caller.token().assurance(),
        call.requestId());
  }

  /** Whether this request has written, in which case its reply shows the whole of what it wrote. */
  final boolean hasWritten() {
    return written;
  }

  /** The type that the route is about; null for {@code directoryObjects}. */
  public final @Nullable EntityType routeType() {
    return match.route().type();
  }

  /** The object that the path's <code>{id}</code> names. */
  public final DirectoryObject target() {
    if (target == null) {
      target = require(routeType(), parameter("id"));
    }
    return target;
  }

  public final DirectoryObject require(@Nullable EntityType type, String key) {
    return find(type, key).orElseThrow(() -> notFound(type, key));
  }

  /** The object with this key. A null type means any directory object. */
  public Optional<DirectoryObject> find(@Nullable EntityType type, String key) {
    return (type == null ? view.find(Guids.require(key)) : EntitySets.find(this, type, key))
        .filter(this::knows);
  }

  /** The object that a link's URL names. Its host and tenant are not checked. */
  public final DirectoryObject linked(String url) {
    return LinkUrls.resolve(this, url);
  }

  /** The refusal to list objects of every type at once. */
  public final Refusal unsearchable() {
    access.needs(Attempt.of("GET /directoryObjects/{id}", null));
    return Failure.QUERY_UNSUPPORTED.refusal(
        "Searches against this resource are not supported. Only specific instances can be queried.");
  }

  /** The entity set of a type. */
  public Listing listing(EntityType type) {
    return EntitySets.listing(this, type);
  }

  /** Refuses a relation that is newer than the request's version. */
  public final Relation requireKnown(Relation relation) {
    if (!knows(relation)) {
      throw Failure.SEGMENT_UNKNOWN.refusal(relation.wireName());
    }
    return relation;
  }

  /** The objects at the other end of a relation, for a route that reads it. */
  public final Listing related(DirectoryObject object, Relation relation) {
    if (requireKnown(relation) == Relation.MEMBERS) {
      access.needsHiddenMembers(object);
    }
    return links(object, relation);
  }

  /** A relation in a query option, where hidden members are left out and not refused. */
  private Stream<DirectoryObject> expanded(DirectoryObject object, Relation relation) {
    access.needs(ObjectAttempts.readRelated(object, relation.wireName()));
    boolean hidden =
        relation == Relation.MEMBERS
            && view.related(relation, object.id()).findAny().isPresent()
            && !access.showsMembers(object);
    return hidden ? Stream.empty() : links(object, relation).after().apply("");
  }

  private Listing links(DirectoryObject object, Relation relation) {
    return Listing.related(
            object.type() == EntityType.ROLE ? Style.ROLE_MEMBERS : Style.RELATIONSHIP,
            view,
            relation,
            object.id())
        .where(this::knows);
  }

  @Override
  public Optional<Navigation> navigation(EntityType type, String name) {
    return Relation.named(name)
        .filter(relation -> relation.appliesTo(type) && knows(relation))
        .map(
            relation ->
                new Navigation(
                    relation.wireName(),
                    null,
                    relation.isSingle(),
                    object -> expanded(object, relation)));
  }

  /** Whether the request's version has a relation. */
  protected boolean knows(Relation relation) {
    return true;
  }

  private Refusal notFound(@Nullable EntityType type, String key) {
    Refusal refusal = Failure.NOT_FOUND.refusal(key.substring(key.indexOf('=') + 1));
    Directory latest = moment().directory();
    boolean lagging =
        !latest.equals(view)
            && (type == EntityType.USER
                    ? Users.find(latest, organization(), key)
                    : latest.find(Names.fold(key)))
                .filter(object -> view.find(object.id()).isEmpty())
                .isPresent();
    return lagging
        ? refusal.because(
            "The object exists, but replication lag hides it. Advance the tenant's clock.")
        : refusal;
  }
}
