package dev.faketenant.odata;

import dev.faketenant.schema.Kind;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Table;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A collection that a query runs over.
 *
 * @param kind null when the objects are of several kinds
 * @param after gives the objects; those with an id up to the argument may be left out
 * @param table the table behind an entity set, whose indexes a query may use
 */
public record Listing(
    @Nullable Kind kind,
    Style style,
    Function<String, Stream<DirectoryObject>> after,
    @Nullable Table table) {

  /** What a collection lets a query do. */
  public enum Style {
    /** Paged, and open to every option. */
    OPEN,
    /** Paged in id order. Filtering needs an advanced query. */
    RELATED,
    /** Paged, and every operator works without an advanced query, as in PIM and the audit log. */
    FREE,
    /** Not paged, in its own order, and filtered by {@code eq} alone. */
    WHOLE,
    /** Not paged, and filtered in Microsoft Graph alone. */
    ROLE_MEMBERS
  }

  public static Listing of(Kind kind, Table table) {
    return new Listing(kind, Style.OPEN, table::after, table);
  }

  /** The same objects, for queries that need not be advanced. */
  public Listing free() {
    return new Listing(kind, Style.FREE, after, table);
  }

  public static Listing whole(Kind kind, Supplier<Stream<DirectoryObject>> objects) {
    return new Listing(kind, Style.WHOLE, ignored -> objects.get(), null);
  }

  /** A collection that is worked out whole, and then put in id order. */
  public static Listing computed(
      @Nullable Kind kind, Style style, Supplier<Stream<DirectoryObject>> objects) {
    return new Listing(
        kind,
        style,
        ignored -> objects.get().sorted(Comparator.comparing(DirectoryObject::id)),
        null);
  }

  /** Only the objects of one kind, if one is given. */
  public Listing castTo(@Nullable Kind cast) {
    return cast == null || cast == kind
        ? this
        : new Listing(
            cast, style, id -> after.apply(id).filter(object -> object.kind() == cast), null);
  }

  /** Only the objects that pass a test. */
  public Listing where(Predicate<DirectoryObject> test) {
    return new Listing(kind, style, id -> after.apply(id).filter(test), null);
  }

  boolean isPaged() {
    return style == Style.FREE || style == Style.OPEN || style == Style.RELATED;
  }
}
