package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The lists in a policy's conditions that name objects, each with the words that it takes beside
 * ids.
 */
public enum PolicyReferences {
  USERS("users", "Users", "All None GuestsOrExternalUsers"),
  GROUPS("users", "Groups", ""),
  ROLES("users", "Roles", ""),
  APPLICATIONS("applications", "Applications", "All None Office365 MicrosoftAdminPortals"),
  WORKLOADS("clientApplications", "ServicePrincipals", "ServicePrincipalsInMyTenant"),
  LOCATIONS("locations", "Locations", "All AllTrusted");

  private static final int MAX_NAMED = 5;

  private final String condition;
  private final String suffix;
  private final String words;

  PolicyReferences(String condition, String suffix, String words) {
    this.condition = condition;
    this.suffix = suffix;
    this.words = words;
  }

  /**
   * Some of the ids that are not those of a user, a group or a role template, each after its list's
   * name.
   */
  public static List<String> unknownSubjects(Directory directory, Properties conditions) {
    Map<PolicyReferences, Predicate<String>> known =
        new EnumMap<>(
            Map.of(
                USERS, id -> directory.find(EntityType.USER, id).isPresent(),
                GROUPS, id -> directory.find(EntityType.GROUP, id).isPresent(),
                ROLES,
                    id ->
                        Catalogue.CURRENT
                            .template(id)
                            .or(() -> directory.catalogue().template(id))
                            .isPresent()));
    List<String> unknown = new ArrayList<>();
    known.forEach(
        (references, exists) ->
            references
                .lists()
                .forEach(
                    list ->
                        conditions.nested(references.condition).texts(list).stream()
                            .filter(id -> Guids.isGuid(id) && !exists.test(id))
                            .limit(MAX_NAMED)
                            .forEach(id -> unknown.add(list + " " + id))));
    return unknown;
  }

  /** Gives the id for an entry that is neither an id nor one of its list's words, or refuses it. */
  public interface NameResolver {
    String idOf(PolicyReferences references, String list, String name);
  }

  /** The conditions with every entry of every list as it is stored. */
  public static Properties resolved(Properties given, NameResolver names) {
    Properties conditions = given;
    for (PolicyReferences references : values()) {
      conditions =
          references.replaced(
              conditions,
              (list, entry) ->
                  references.spelled(entry).orElseGet(() -> names.idOf(references, list, entry)));
    }
    return conditions;
  }

  /** The key of its condition. */
  public String condition() {
    return condition;
  }

  /** The keys of its two lists, in that condition. */
  public List<String> lists() {
    return List.of("include" + suffix, "exclude" + suffix);
  }

  public Stream<String> entriesIn(Properties conditions) {
    return lists().stream().flatMap(list -> conditions.nested(condition).texts(list).stream());
  }

  /** An entry as it is stored, if it is an id or one of the words. */
  private Optional<String> spelled(String entry) {
    return Guids.isGuid(entry)
        ? Optional.of(Names.fold(entry))
        : Names.words(words).stream().filter(entry::equalsIgnoreCase).findFirst();
  }

  /** The conditions with another entry for each one. The function is told the entry's list too. */
  private Properties replaced(Properties conditions, BinaryOperator<String> replacement) {
    if (!conditions.has(condition)) {
      return conditions;
    }
    Properties changed = conditions.nested(condition);
    for (String list : lists()) {
      changed =
          changed.with(
              list,
              changed.texts(list).stream().map(entry -> replacement.apply(list, entry)).toList());
    }
    return conditions.with(condition, changed);
  }
}
