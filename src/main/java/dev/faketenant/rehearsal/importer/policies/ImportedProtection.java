package dev.faketenant.rehearsal.importer.policies;

import dev.faketenant.domain.conditionalaccess.ConditionalAccessPolicy;
import dev.faketenant.domain.conditionalaccess.PolicyReferences;
import dev.faketenant.domain.conditionalaccess.Strengths;
import dev.faketenant.domain.methods.MethodConfigurations;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.objects.ImportedObjects;
import dev.faketenant.rehearsal.importer.objects.PropertyConversion;
import dev.faketenant.rehearsal.importer.objects.SeedEntry;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import dev.faketenant.rehearsal.importer.records.KeySpelling;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Conditional Access, security defaults and the authentication methods policy. */
public final class ImportedProtection {
  private static final Set<String> HANDLED =
      Names.setOf(
          "id deleteddatetime policytype requirementssatisfied authenticationmethodconfigurations");

  private final Map<EntityType, Map<String, SeedEntry>> entries = new EnumMap<>(EntityType.class);
  private final PropertyConversion conversion;
  private final ImportNotes notes;
  private boolean securityDefaults;

  public ImportedProtection(PropertyConversion conversion, ImportNotes notes) {
    this.conversion = conversion;
    this.notes = notes;
  }

  public void take(EntityType type, ImportedRecord saved) {
    switch (type) {
      case SECURITY_DEFAULTS -> securityDefaults = saved.flag("isEnabled").orElse(false);
      case CONDITIONAL_ACCESS_POLICY -> policy(saved);
      case AUTHENTICATION_STRENGTH -> strength(saved);
      case METHODS_POLICY -> methodsPolicy(saved);
      case METHOD_CONFIGURATION -> configuration(saved);
      default -> add(type, saved, Names.fold(saved.text("id")));
    }
  }

  public boolean hasSecurityDefaults() {
    return securityDefaults;
  }

  public List<SeedEntry> entries(EntityType type) {
    return List.copyOf(entries.getOrDefault(type, Map.of()).values());
  }

  /**
   * A policy that names someone whom the seed lacks is for fewer people than it was, or for more.
   */
  public void noteUnknownSubjects(ImportedObjects objects) {
    for (SeedEntry policy : entries(EntityType.CONDITIONAL_ACCESS_POLICY)) {
      Map<?, ?> users = inner(inner(policy.properties, "conditions"), "users");
      Stream.of(PolicyReferences.USERS, PolicyReferences.GROUPS)
          .flatMap(references -> references.lists().stream())
          .flatMap(list -> users.get(list) instanceof List<?> ids ? ids.stream() : Stream.empty())
          .map(Object::toString)
          .filter(id -> Guids.isGuid(id) && objects.find(id).isEmpty())
          .forEach(
              id ->
                  notes.add(
                      Topic.POLICIES,
                      "These Conditional Access policies name users or groups that no file holds:",
                      policy.label() + ": " + id));
    }
  }

  /** Anonymizing replaces the values that device filters and address ranges compare. */
  public void noteAnonymized() {
    for (SeedEntry policy : entries(EntityType.CONDITIONAL_ACCESS_POLICY)) {
      if (inner(inner(policy.properties, "conditions"), "devices").containsKey("deviceFilter")) {
        notes.add(
            Topic.VALUES,
            "These policies may decide otherwise in the copy, since the texts in their device filters were replaced:",
            policy.label());
      }
    }
    entries(EntityType.NAMED_LOCATION).stream()
        .filter(location -> location.properties.containsKey("ipRanges"))
        .forEach(
            location ->
                notes.add(
                    Topic.VALUES,
                    "Each range of these named locations became one private address, so none overlaps another any longer:",
                    location.label()));
  }

  /** Without one of its conditions, a policy would apply to more sign-ins than it does. */
  private void policy(ImportedRecord saved) {
    List<Property> rows =
        Schema.find(EntityType.CONDITIONAL_ACCESS_POLICY, Dialect.SEED, "conditions")
            .orElseThrow()
            .fields();
    Optional<String> unknown = unknownKey(saved.nested("conditions"), rows);
    if (unknown.isPresent()) {
      notes.add(
          Topic.CONDITIONAL_ACCESS,
          "Left out Conditional Access policies with a condition that cannot be tried here:",
          saved.place() + ": " + saved.text("displayName") + ": " + unknown.get());
      return;
    }
    SeedEntry entry =
        add(EntityType.CONDITIONAL_ACCESS_POLICY, saved, Names.fold(saved.text("id")));
    ImportedRecord strength =
        saved.nested(ConditionalAccessPolicy.GRANT).nested(ConditionalAccessPolicy.STRENGTH);
    inner(inner(entry.properties, ConditionalAccessPolicy.GRANT), ConditionalAccessPolicy.STRENGTH)
        .keySet()
        .removeIf(key -> !key.equals("id"));
    if (strength.get(Strengths.COMBINATIONS) != null) {
      strength(strength);
    }
  }

  private static Optional<String> unknownKey(ImportedRecord saved, List<Property> rows) {
    for (String key : saved.values().keySet()) {
      Property row =
          rows.stream()
              .filter(
                  each -> each.existsIn(Dialect.SEED) && KeySpelling.plain(each.name()).equals(key))
              .findFirst()
              .orElse(null);
      boolean blank =
          saved.values().get(key) instanceof Map && saved.nested(key).values().isEmpty();
      if (row == null && !blank && !ImportedRecord.isAnnotation(saved.written(key))) {
        return Optional.of(saved.written(key));
      }
      Optional<String> inside =
          row == null || row.fields().isEmpty()
              ? Optional.empty()
              : unknownKey(saved.nested(key), row.fields());
      if (inside.isPresent()) {
        return inside;
      }
    }
    return Optional.empty();
  }

  private void strength(ImportedRecord saved) {
    String id = Names.fold(saved.text("id"));
    if (Strengths.isBuiltIn(id)) {
      return;
    }
    SeedEntry entry = add(EntityType.AUTHENTICATION_STRENGTH, saved, id);
    if (saved.get("combinationConfigurations") != null) {
      notes.add(
          Topic.POLICIES,
          "These authentication strengths take any key or certificate here, and not only those that they list:",
          entry.label());
    }
  }

  private void methodsPolicy(ImportedRecord saved) {
    saved.objects(EntityType.METHOD_CONFIGURATION.setName()).forEach(this::configuration);
    add(EntityType.METHODS_POLICY, saved, MethodsPolicy.ID)
        .properties
        .keySet()
        .removeAll(Set.of("id", "displayName", "description", "policyVersion"));
  }

  private void configuration(ImportedRecord saved) {
    Optional<String> id = MethodConfigurations.named(saved.text("id"));
    if (id.isEmpty()) {
      if (saved.text("state").equals("enabled")) {
        notes.addName(
            Topic.POLICIES,
            "Left out the settings of these authentication methods, which nobody can use here:",
            saved.text("id"));
      }
    } else if (saved.names(MethodConfigurations.INCLUDED)) {
      add(EntityType.METHOD_CONFIGURATION, saved, id.get())
          .properties
          .putIfAbsent(MethodConfigurations.INCLUDED, List.of());
    } else {
      add(EntityType.METHOD_CONFIGURATION, saved, id.get());
    }
  }

  /**
   * A body that was written to create an object has no id, and gets one when the seed is loaded.
   */
  private SeedEntry add(EntityType type, ImportedRecord saved, String id) {
    SeedEntry entry = new SeedEntry(type, saved.place());
    if (!id.isEmpty()) {
      entry.properties.put("id", id);
    }
    entry.properties.putAll(conversion.properties(type, saved, HANDLED::contains));
    entries
        .computeIfAbsent(type, none -> new LinkedHashMap<>())
        .put(id.isEmpty() ? saved.place() + entry.label() : id, entry);
    return entry;
  }

  private static Map<?, ?> inner(Map<?, ?> outer, String key) {
    return outer.get(key) instanceof Map<?, ?> map ? map : new HashMap<>();
  }
}
