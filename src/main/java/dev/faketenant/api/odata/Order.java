package dev.faketenant.api.odata;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.audit.AuditLog;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Table;
import dev.faketenant.engine.text.Names;
import java.time.Instant;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The order of a paged collection: by a stored property and then the id, or by the id alone. */
record Order(@Nullable String property, boolean descending) {
  private static final Pattern CLAUSE = Pattern.compile("(?i)(\\w+)(?: +(asc|desc))?");

  static Order of(Listing listing, Dialect dialect, @Nullable String option, boolean advanced) {
    boolean isLog = listing.type() == EntityType.AUDIT || listing.type() == EntityType.SIGN_IN;
    if (option == null && isLog) {
      return new Order(AuditLog.SEQUENCE, true);
    }
    if (option == null) {
      return new Order(
          listing.type() == EntityType.USER && listing.table() != null ? "userPrincipalName" : null,
          false);
    }
    Matcher clause = CLAUSE.matcher(option);
    EntityType type = requireNonNullElse(listing.type(), EntityType.GROUP);
    boolean sortable =
        clause.matches()
            && (!dialect.isAadGraph() || type == EntityType.USER || type == EntityType.GROUP);
    Property row =
        Schema.find(type, dialect, sortable ? clause.group(1) : "")
            .filter(each -> each.has(Trait.SORT) || (advanced && each.has(Trait.SORT_ADVANCED)))
            .orElseThrow(
                () ->
                    Failure.QUERY_UNSUPPORTED.refusal(
                        "Sorting not supported for '" + option + "'."));
    return new Order(
        isLog ? AuditLog.SEQUENCE : row.name(), "desc".equalsIgnoreCase(clause.group(2)));
  }

  Table.Key keyOf(DirectoryObject object) {
    Object value = property == null ? null : object.values().get(property);
    // Without its final Z, a whole second sorts before the fractions of it.
    String text =
        value instanceof Instant ? value.toString().replace("Z", "") : String.valueOf(value);
    return new Table.Key(value == null ? "" : Names.fold(text), object.id());
  }

  Comparator<Table.Key> comparator() {
    return descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
  }

  /** Ties a page token to this order, in which alone its position means anything. */
  String label() {
    return property + (descending ? "-" : "+");
  }
}
