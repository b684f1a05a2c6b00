package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One stored policy, with what every sign-in would otherwise have to work out from it. */
public final class ConditionalAccessPolicy {
  public static final String STRENGTH = "authenticationStrength";
  public static final String GRANT = "grantControls";
  static final String ENABLED = "enabled";

  private static final Map<String, String> SESSION_CONTROLS =
      new TreeMap<>(
          Map.of(
              "applicationEnforcedRestrictions",
              "AppEnforcedRestrictions",
              "cloudAppSecurity",
              "CloudAppSecurity",
              "persistentBrowser",
              "PersistentBrowserSessionMode",
              "signInFrequency",
              "SignInFrequency"));

  private record All(List<ConditionalAccessPolicy> policies) {}

  /** An item of a log entry, with what it weighs. */
  record Logged(Properties values, long bytes) {}

  private final DirectoryObject row;
  private final boolean enforced;
  private final boolean disabled;
  private final Properties conditions;
  private final List<String> contexts;
  private final List<Requirement> grants;

  /** By outcome. All the entries of the log share these. */
  private final Map<String, Logged> logged = new ConcurrentHashMap<>(2);

  public ConditionalAccessPolicy(DirectoryObject row) {
    this.row = row;
    enforced = ENABLED.equals(row.values().text("state"));
    disabled = "disabled".equals(row.values().text("state"));
    conditions = row.values().nested("conditions");
    contexts =
        conditions.nested("applications").texts("includeAuthenticationContextClassReferences");
    grants = grantsIn(row.values().nested(GRANT));
  }

  public static List<ConditionalAccessPolicy> all(Directory directory) {
    return directory
        .table(EntityType.CONDITIONAL_ACCESS_POLICY)
        .derived(
            All.class, table -> new All(table.all().map(ConditionalAccessPolicy::new).toList()))
        .policies();
  }

  public DirectoryObject row() {
    return row;
  }

  boolean asksForFactor() {
    return grants.contains(Requirement.MFA) || grants.contains(Requirement.STRENGTH);
  }

  /** What its grant controls demand. */
  List<Requirement> grants() {
    return grants;
  }

  /** As the sign-in log has it among {@code appliedConditionalAccessPolicies}. */
  Logged logged(String outcome) {
    Logged known = logged.get(outcome);
    return known != null ? known : logged.computeIfAbsent(outcome, this::logEntry);
  }

  private Logged logEntry(String outcome) {
    List<String> sessions =
        SESSION_CONTROLS.entrySet().stream()
            .filter(control -> session().nested(control.getKey()).isTrue("isEnabled"))
            .map(Map.Entry::getValue)
            .toList();
    Properties values =
        Properties.of(
            "id",
            id(),
            "displayName",
            name(),
            "enforcedGrantControls",
            grants.stream().map(Requirement::logName).toList(),
            "enforcedSessionControls",
            sessions,
            "result",
            outcome);
    return new Logged(values, Properties.weightOf(values));
  }

  private static List<Requirement> grantsIn(Properties grant) {
    List<Requirement> all = new ArrayList<>();
    grant.texts("builtInControls").forEach(control -> Requirement.of(control).ifPresent(all::add));
    if (grant.nested(STRENGTH).has("id")) {
      all.add(Requirement.STRENGTH);
    }
    if (grant.has("termsOfUse") || grant.has("customAuthenticationFactors")) {
      all.add(Requirement.EXTERNAL);
    }
    return List.copyOf(all);
  }

  public String id() {
    return row.id();
  }

  public String name() {
    return row.displayName();
  }

  public boolean isEnforced() {
    return enforced;
  }

  boolean isDisabled() {
    return disabled;
  }

  Properties conditions() {
    return conditions;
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
    return contexts;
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
