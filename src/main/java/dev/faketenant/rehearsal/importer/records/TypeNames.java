package dev.faketenant.rehearsal.importer.records;

import dev.faketenant.engine.schema.EntityType;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The names that either Graph API, and the tools that call them, have for types and their sets. */
public final class TypeNames {
  private static final Map<String, EntityType> SETS = new HashMap<>();
  private static final Map<String, EntityType> TYPES = new HashMap<>();

  static {
    for (EntityType type : EntityType.values()) {
      // A file or a folder of one of these names is seldom about PIM.
      if (type.isBookkeeping()
          || Set.of("resources", "operations", "directoryScopes", "evaluate")
              .contains(type.setName())) {
        continue;
      }
      SETS.put(KeySpelling.plain(type.setName()), type);
      TYPES.put(KeySpelling.plain(type.typeName()), type);
      TYPES.put(KeySpelling.plain(type.graphTypeName()), type);
    }
    SETS.putAll(
        Map.of(
            "tenantdetails",
            EntityType.ORGANIZATION,
            "approleassignedto",
            EntityType.APP_ROLE_ASSIGNMENT,
            "scopedrolemembers",
            EntityType.SCOPED_MEMBERSHIP,
            "scopedmembers",
            EntityType.SCOPED_MEMBERSHIP,
            "transitiveroleassignments",
            EntityType.ROLE_ASSIGNMENT,
            "accesspolicies",
            EntityType.CONDITIONAL_ACCESS_POLICY));
    TYPES.putAll(
        Map.of(
            "role",
            EntityType.ROLE,
            "company",
            EntityType.ORGANIZATION,
            "ipnamedlocation",
            EntityType.NAMED_LOCATION,
            "countrynamedlocation",
            EntityType.NAMED_LOCATION));
    SETS.forEach(TYPES::putIfAbsent);
  }

  private TypeNames() {}

  public static Optional<EntityType> ofSet(String name) {
    return Optional.ofNullable(SETS.get(KeySpelling.plain(name)));
  }

  /** The type of this name, which may have a namespace. */
  public static Optional<EntityType> ofType(String name) {
    return Optional.ofNullable(TYPES.get(KeySpelling.plainKey(withoutNamespace(name))));
  }

  public static String withoutNamespace(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
