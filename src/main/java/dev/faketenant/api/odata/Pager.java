package dev.faketenant.api.odata;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.odata.FilterCompiler.Level;
import dev.faketenant.api.odata.Listing.Style;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Table;
import dev.faketenant.tenant.limits.ServerLimits;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query over a listing. A page token holds the last object's place in the order, not an
 * offset, so objects that come and go between pages make no other one repeat or go missing.
 */
public final class Pager {
  private static final int MAX_ROLE_MEMBERS = 1000;
  private static final int SIGN_INS_IN_PAGE = 1000;
  private static final int ORDINARY_BYTES = 4096;

  private final QueryContext context;
  private final Listing listing;
  private final Query query;
  private final boolean advanced;
  private final @Nullable Filter filter;
  private final Predicate<DirectoryObject> test;

  /** Checks the query. With {@code counting}, the path ended in {@code /$count}. */
  public Pager(QueryContext context, Listing listing, boolean counting) {
    this.context = context;
    this.listing = listing;
    query = context.query();
    String search = query.option("$search");
    advanced = listing.style() == Style.ALL_OPERATORS || query.isAdvanced(counting);
    requireSupported(counting);
    Level level =
        listing.style() == Style.UNPAGED
            ? Level.EQUALITY
            : advanced ? Level.ADVANCED : Level.STANDARD;
    FilterCompiler compiler = new FilterCompiler(context, listing.type(), level);
    filter = query.filter();
    Predicate<DirectoryObject> filtered =
        filter == null ? object -> true : compiler.compile(filter);
    test = search == null ? filtered : filtered.and(Search.compile(search, compiler));
  }

  public long count() {
    return new MatchingObjects(context, listing, filter, test, new Order(null, false)).count();
  }

  public Page page(@Nullable String skipToken) {
    boolean counted = advanced && query.wantsCount() && skipToken == null;
    if (!listing.isPaged()) {
      boolean capped = listing.style() == Style.ROLE_MEMBERS && !context.dialect().isAadGraph();
      Stream<DirectoryObject> all = listing.after().apply("").filter(test);
      if (query.option("$orderby") != null) {
        Order order = Order.of(listing, context.dialect(), query.option("$orderby"), true);
        all = all.sorted(Comparator.comparing(order::keyOf, order.comparator()));
      }
      return new Page(
          (capped ? all.limit(MAX_ROLE_MEMBERS) : all).toList(), null, counted ? count() : null);
    }
    Order order = Order.of(listing, context.dialect(), query.option("$orderby"), advanced);
    String purpose = "page of " + listing.type() + order.label();
    String[] token =
        skipToken == null ? null : Cursors.open(context.tenant(), purpose, skipToken).split(" ", 3);
    Table.Key position = token == null ? null : new Table.Key(token[2], token[1]);
    long begunAt = token == null ? context.view().revision() : Long.parseLong(token[0]);
    int size = pageSize();
    MatchingObjects results = new MatchingObjects(context, listing, filter, test, order);
    List<MatchingObjects.Row> rows = results.after(position, begunAt, size + 1);
    List<DirectoryObject> items = fitting(rows, size);
    Table.Key last = items.size() < rows.size() ? rows.get(items.size() - 1).key() : null;
    return new Page(
        items,
        last == null
            ? null
            : Cursors.seal(
                context.tenant(), purpose, begunAt + " " + last.id() + " " + last.value()),
        counted ? results.count() : null);
  }

  private List<DirectoryObject> fitting(List<MatchingObjects.Row> rows, int size) {
    List<DirectoryObject> items = new ArrayList<>();
    long room = ServerLimits.pageBytes();
    boolean weighed = context.view().weight() > room;
    for (int i = 0; i < Math.min(size, rows.size()) && room > 0; i++) {
      items.add(rows.get(i).object());
      // An ordinary object is not counted, so a page of those is always full.
      room -=
          weighed
              ? Math.max(0, Properties.weightOf(rows.get(i).object().values()) - ORDINARY_BYTES)
              : 0;
    }
    return items;
  }

  /** A page size below the default is there to force paging, so it caps {@code $top} too. */
  private int pageSize() {
    int setting = context.settings().pageSize();
    if (listing.type() == EntityType.SIGN_IN) {
      return Math.min(
          requireNonNullElse(query.top(Integer.MAX_VALUE), SIGN_INS_IN_PAGE),
          setting < TenantSettings.DEFAULT.pageSize() ? setting : SIGN_INS_IN_PAGE);
    }
    Integer top = query.top();
    boolean capped =
        setting < TenantSettings.DEFAULT.pageSize()
            || (listing.type() == EntityType.SERVICE_PRINCIPAL && !context.dialect().isAadGraph());
    return top == null ? setting : capped ? Math.min(top, setting) : top;
  }

  /**
   * Clients ask whether one object is in a relationship without an advanced query, and are told.
   */
  private boolean asksForOneId() {
    return query.filter() instanceof Filter.Compare compare
        && compare.path().equalsIgnoreCase("id")
        && compare.operator() == Filter.Operator.EQ;
  }

  private void requireSupported(boolean counting) {
    boolean filtered = query.option("$filter") != null;
    boolean sorted = query.option("$orderby") != null;
    if (query.option("$deltatoken") != null) {
      throw Query.unsupported("$deltatoken belongs to a delta function.");
    }
    if (counting && (!advanced || listing.style() == Style.UNPAGED)) {
      throw Failure.INVALID.refusal("$count is not currently supported.");
    }
    if (query.option("$search") != null && !advanced) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "Request with $search query parameter only works through MSGraph with a special request header: 'ConsistencyLevel: eventual'");
    }
    if (listing.style() == Style.ALL_OPERATORS) {
      query.allowOnly("$filter", "$orderby", "$select", "$expand", "$top", "$count", "$skiptoken");
      return;
    }
    if (advanced && (listing.style() == Style.UNPAGED || query.option("$expand") != null)) {
      throw Query.unsupported("Advanced queries work neither on roles nor with $expand.");
    }
    if (!listing.isPaged() && query.top() != null) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "This resource does not support custom page sizes. Please retry without a page size argument.");
    }
    if (!listing.isPaged()
        && ((sorted && listing.type() != EntityType.ROLE_DEFINITION)
            || query.option("$skiptoken") != null)) {
      throw Query.unsupported("This collection is neither sorted nor paged.");
    }
    boolean related =
        listing.style() == Style.RELATIONSHIP
            || (listing.style() == Style.ROLE_MEMBERS && context.dialect().isAadGraph());
    if (filtered
        && (listing.type() == EntityType.ROLE_TEMPLATE
            || (related && context.dialect().isAadGraph()))) {
      throw Failure.QUERY_UNSUPPORTED.refusal(
          "Filtered searches against this resource are not supported.");
    }
    if (related && !advanced && (sorted || (filtered && !asksForOneId()))) {
      throw Query.unsupported(
          "Filtering or sorting a relationship needs ConsistencyLevel: eventual and $count=true, in Microsoft Graph.");
    }
    if (filtered && sorted && !advanced && listing.isPaged()) {
      throw Failure.QUERY_UNSUPPORTED.refusal("Sorting not supported for current query.");
    }
  }
}
