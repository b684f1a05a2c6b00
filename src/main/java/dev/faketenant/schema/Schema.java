package dev.faketenant.schema;

import static java.util.Objects.requireNonNull;

import dev.faketenant.schema.Property.Trait;
import dev.faketenant.text.Names;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The properties of each kind of object, as each dialect names and orders them. */
public final class Schema {
  private static final Map<Kind, List<Property>> ROWS = new EnumMap<>(Kind.class);
  private static final Map<Kind, List<Property>> INDEXED = new EnumMap<>(Kind.class);
  private static final Map<Kind, Map<Dialect, List<Property>>> ORDERED = new EnumMap<>(Kind.class);

  static {
    for (Kind kind : Kind.values()) {
      List<Property> rows = rowsOf(kind);
      ROWS.put(kind, rows);
      INDEXED.put(kind, rows.stream().filter(row -> row.has(Trait.INDEXED)).toList());
      Map<Dialect, List<Property>> ordered = new EnumMap<>(Dialect.class);
      for (Dialect dialect : Dialect.values()) {
        ordered.put(dialect, order(kind, rows, dialect));
      }
      ORDERED.put(kind, ordered);
    }
  }

  public static final String DELETED_AT = "deletedDateTime";

  private Schema() {}

  /** The properties that the dialect has, in its wire order. */
  public static List<Property> of(Kind kind, Dialect dialect) {
    return requireNonNull(requireNonNull(ORDERED.get(kind)).get(dialect));
  }

  /** The property that a query means by this name. Queries ignore letter case. */
  public static Optional<Property> find(Kind kind, Dialect dialect, String name) {
    return find(of(kind, dialect), dialect, name);
  }

  /** The same, among these rows. */
  public static Optional<Property> find(List<Property> rows, Dialect dialect, String name) {
    for (Property row : rows) {
      if (row.nameIn(dialect).equalsIgnoreCase(name) && row.existsIn(dialect)) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  public static List<Property> indexed(Kind kind) {
    return requireNonNull(INDEXED.get(kind));
  }

  private static List<Property> rowsOf(Kind kind) {
    return switch (kind) {
      case USER -> object(PeopleProperties.user());
      case CONTACT -> object(PeopleProperties.contact());
      case GROUP -> object(PeopleProperties.group());
      case APPLICATION -> object(ApplicationProperties.application());
      case SERVICE_PRINCIPAL -> object(ApplicationProperties.servicePrincipal());
      case APP_ROLE_ASSIGNMENT -> object(ApplicationProperties.appRoleAssignment());
      case ROLE -> object(RoleProperties.role());
      case ROLE_TEMPLATE -> object(RoleProperties.template());
      case ROLE_DEFINITION -> entity(RoleProperties.definition());
      case ROLE_ASSIGNMENT -> entity(RoleProperties.assignment());
      case ORGANIZATION -> object(OrganizationProperties.organization());
      case DOMAIN -> OrganizationProperties.domain();
    };
  }

  private static List<Property> object(List<Property> own) {
    Property deleted =
        Property.time(DELETED_AT)
            .aad("deletionTimestamp")
            .since(Dialect.AAD_1_5)
            .is(Trait.READ_ONLY);
    return entity(Stream.concat(Stream.of(deleted), own.stream()).toList());
  }

  private static List<Property> entity(List<Property> own) {
    Property id = Property.text("id").aad("objectId").computed().is(Trait.FILTER, Trait.BASIC);
    return Stream.concat(Stream.of(id), own.stream()).toList();
  }

  /**
   * Rows are written in Azure AD Graph's order. Microsoft Graph sorts the properties of directory
   * objects by name, after the id and the time of deletion; a user's id comes last.
   */
  private static List<Property> order(Kind kind, List<Property> rows, Dialect dialect) {
    Stream<Property> present = rows.stream().filter(row -> row.existsIn(dialect));
    if (dialect.isAadGraph() || !Kind.OBJECTS.contains(kind)) {
      return present.toList();
    }
    Function<Property, Integer> rank =
        row ->
            switch (row.name()) {
              case "id" -> kind == Kind.USER ? 3 : 0;
              case DELETED_AT -> 1;
              default -> 2;
            };
    return present
        .sorted(Comparator.comparing(rank).thenComparing(row -> Names.fold(row.name())))
        .toList();
  }
}
