package dev.faketenant.rehearsal.importer.output;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.applications.AppRoles;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.objects.SeedEntry;
import dev.faketenant.seed.documents.Documents;
import dev.faketenant.seed.loading.SeedReader;
import dev.faketenant.tenant.limits.ServerLimits;
import dev.faketenant.tenant.registry.TenantBlueprint;
import dev.faketenant.tenant.registry.TenantRegistry;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Loads the seed as the server will, and takes out what is refused until all of it loads. */
public final class TrialLoad {
  /** An object is nothing without these. */
  private static final Set<String> IDENTIFYING = Set.of("id", "appId", "userPrincipalName");

  private final DraftSeed draft;
  private final ImportNotes notes;

  /** The refused items of each entry's lists, by their places. */
  private final Map<SeedEntry, Map<String, Set<Integer>>> refusedItems = new LinkedHashMap<>();

  private int newIds;

  public TrialLoad(DraftSeed draft, ImportNotes notes) {
    this.draft = draft;
    this.notes = notes;
  }

  /** Returns the tenant that it then loads as. */
  public TenantBlueprint untilItLoads() {
    SeedReader reader =
        new SeedReader(
            Catalogue.CURRENT,
            new TenantRegistry(ServerLimits.NONE, InstantSource.system(), Guids::random));
    while (true) {
      settleReferences();
      try {
        return reader.read(Documents.of(draft.values()), Integer.MAX_VALUE);
      } catch (Refusal refused) {
        List<Runnable> removals = refused.all().stream().map(this::removal).toList();
        removals.forEach(Runnable::run);
        refusedItems.forEach(
            (entry, lists) -> lists.forEach((name, places) -> removeItems(entry, name, places)));
        refusedItems.clear();
      }
    }
  }

  /**
   * Takes out what refers to an entry that was left out, and gives the others something to go by.
   */
  private void settleReferences() {
    draft.sections.forEach(
        (key, section) -> {
          for (SeedEntry entry : section.entries()) {
            if (!entry.isLeftOut()) {
              entry
                  .properties
                  .entrySet()
                  .removeIf(property -> isLost(key, entry, property.getValue()));
            }
          }
          section.entries().removeIf(SeedEntry::isLeftOut);
        });
  }

  private boolean isLost(String key, SeedEntry entry, Object value) {
    if (value instanceof Set<?> targets) {
      targets.removeIf(target -> isLost(key, entry, target));
      return targets.isEmpty();
    }
    if (!(value instanceof SeedEntry target)) {
      return false;
    }
    if (!target.isLeftOut()) {
      if (target.reference().isEmpty()) {
        target.properties.put("id", Guids.derived("imported object " + ++newIds));
      }
      return false;
    }
    String example = entry.place + ": " + entry.label() + ": " + target.label();
    if (entry.type.isCounted()) {
      notes.add(Topic.LINKS, "Left out links to objects that were left out:", example);
    } else {
      notes.add(topic(entry), "Left out " + key + " of objects that were left out:", example);
      entry.leaveOut();
    }
    return true;
  }

  /** A wrong property goes by itself, unless its entry is nothing without it. */
  private Runnable removal(Refusal mistake) {
    List<String> steps = List.of(requireNonNullElse(mistake.place(), "").split("/"));
    DraftSeed.Section section = steps.size() > 1 ? draft.sections.get(steps.get(1)) : null;
    int below = section != null && section.layout() == DraftSeed.Layout.SINGLE ? 2 : 3;
    if (section == null || steps.size() < below) {
      throw mistake;
    }
    SeedEntry entry = entry(section, steps.get(below - 1)).orElseThrow(() -> mistake);
    String path = String.join(".", steps.subList(below, steps.size())) + ".";
    String property =
        entry.properties.keySet().stream()
            .filter(name -> path.startsWith(name + ".") || name.startsWith(path))
            .findFirst()
            .orElse("id");
    String reason =
        mistake
            .getMessage()
            .replaceFirst("(?s)^Line \\d+, /.*?: ", "")
            .replaceFirst(" The nearest is .*", "");
    String example = entry.place + ": " + entry.label() + ": " + reason;
    if (IDENTIFYING.contains(property)
        || topic(entry) == Topic.ASSIGNMENTS
        || entry.type == EntityType.ROLE
        || entry.type == EntityType.REVIEW
        || EntityType.OF_CONDITIONAL_ACCESS.contains(entry.type)) {
      notes.add(topic(entry), "Left out " + steps.get(1) + " that the directory refuses:", example);
      return entry::leaveOut;
    }
    notes.add(
        Relation.named(property).isPresent()
            ? Topic.LINKS
            : property.equals(AppRoles.GRANTS)
                ? Topic.ASSIGNMENTS
                : topic(entry) == Topic.POLICIES ? Topic.POLICIES : Topic.VALUES,
        "Left out " + property + " of " + steps.get(1) + ", where the directory refuses it:",
        example);
    int item = below + property.split("\\.").length;
    if (steps.size() > item && steps.get(item).matches("\\d+") && !entry.list(property).isEmpty()) {
      return () ->
          refusedItems
              .computeIfAbsent(entry, none -> new HashMap<>())
              .computeIfAbsent(property, none -> new HashSet<>())
              .add(Integer.valueOf(steps.get(item)));
    }
    return () -> entry.properties.remove(property);
  }

  private static Optional<SeedEntry> entry(DraftSeed.Section section, String step) {
    return switch (section.layout()) {
      case SINGLE -> Optional.of(section.entries().get(0));
      case LIST -> Optional.of(section.entries().get(Integer.parseInt(step)));
      case BY_ROLE -> {
        String role = step.replace("~1", "/").replace("~0", "~");
        yield section.entries().stream()
            .filter(each -> Names.cut(DraftSeed.roleOf(each), 100).equals(role))
            .findFirst();
      }
    };
  }

  private static void removeItems(SeedEntry entry, String name, Set<Integer> places) {
    Collection<Object> kept =
        entry.list(name) instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
    int place = 0;
    for (Object item : entry.list(name)) {
      if (!places.contains(place++)) {
        kept.add(item);
      }
    }
    entry.properties.compute(name, (same, all) -> kept.isEmpty() ? null : kept);
  }

  private static Topic topic(SeedEntry entry) {
    return switch (entry.type) {
      case ROLE_ASSIGNMENT, PERMISSION_GRANT -> Topic.ASSIGNMENTS;
      case ROLE_POLICY,
          AUTHORIZATION_POLICY,
          REVIEW,
          ALERT_CONFIGURATION,
          METHODS_POLICY,
          METHOD_CONFIGURATION ->
          Topic.POLICIES;
      default ->
          EntityType.OF_CONDITIONAL_ACCESS.contains(entry.type)
              ? Topic.CONDITIONAL_ACCESS
              : Topic.OBJECTS;
    };
  }
}
