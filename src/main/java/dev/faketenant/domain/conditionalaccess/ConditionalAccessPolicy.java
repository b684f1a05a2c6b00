package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One policy, as it is stored. */
public record ConditionalAccessPolicy(DirectoryObject row) {
  public static final String STRENGTH = "authenticationStrength";
  public static final String GRANT = "grantControls";
  static final String ENABLED = "enabled";

  public static Stream<ConditionalAccessPolicy> all(Directory directory) {
    return directory
        .table(EntityType.CONDITIONAL_ACCESS_POLICY)
        .all()
        .map(ConditionalAccessPolicy::new);
  }

  public String id() {
    return row.id();
  }

  public String name() {
    return row.displayName();
  }

  public boolean isEnforced() {
    return ENABLED.equals(row.values().text("state"));
  }

  boolean isDisabled() {
    return "disabled".equals(row.values().text("state"));
  }

  Properties conditions() {
    return row.values().nested("conditions");
  }

  Properties grant() {
    return row.values().nested(GRANT);
  }

  Properties session() {
    return row.values().nested("sessionControls");
  }

  List<String> controls() {
    return grant().texts("builtInControls");
  }

  List<String> contexts() {
    return conditions().nested("applications").texts("includeAuthenticationContextClassReferences");
  }

  List<String> locations() {
    Properties locations = conditions().nested("locations");
    return Stream.concat(
            locations.texts("includeLocations").stream(),
            locations.texts("excludeLocations").stream())
        .toList();
  }

  public @Nullable String strengthId() {
    return grant().nested(STRENGTH).text("id");
  }

  /** Whether a text such as {@code minor,moderate} has one value. */
  static boolean hasFlag(@Nullable String flags, @Nullable String value) {
    return flags != null
        && Stream.of(flags.split(",")).anyMatch(flag -> flag.strip().equalsIgnoreCase(value));
  }
}
