package dev.faketenant.rehearsal.importer;

import static dev.faketenant.rehearsal.importer.records.AssignmentColumn.ROLE;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.assignments.AssignmentDetection;
import dev.faketenant.rehearsal.importer.assignments.NamedState;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.objects.ObjectName;
import dev.faketenant.rehearsal.importer.objects.PropertyAdjustments;
import dev.faketenant.rehearsal.importer.objects.SeedEntry;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import dev.faketenant.rehearsal.importer.records.Origin;
import dev.faketenant.rehearsal.importer.records.Source;
import dev.faketenant.seed.sections.ObjectSection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts each record by its type. */
final class RecordClassifier {
  private static final Set<EntityType> OBJECTS =
      ObjectSection.ALL.stream().map(ObjectSection::type).collect(Collectors.toSet());

  private static final Set<String> ROLE_KEYS =
      Names.setOf("displayname description roletemplateid");

  private final ImportedTenant tenant;
  private final ImportNotes notes;
  private final NestedLists nested;
  private final Map<String, Boolean> namedEligible = new HashMap<>();
  private boolean recognized;

  RecordClassifier(ImportedTenant tenant) {
    this.tenant = tenant;
    notes = tenant.notes;
    nested = new NestedLists(tenant, this::take);
  }

  boolean hasRecognizedAny() {
    return recognized;
  }

  /** Takes a record at the top of a file or a page, which may be an item of some object's list. */
  void takeListed(ImportedRecord saved) {
    if (saved.origin().foreign() != null) {
      recognized = true;
      notes.addName(
          Topic.OBJECTS, "Left out these sets, which seeds do not have:", saved.origin().foreign());
      return;
    }
    if (tenant.parts.take(saved)) {
      recognized = true;
      return;
    }
    Origin.ObjectList list = saved.origin().list();
    Relation relation = list == null ? null : Relation.named(list.name()).orElse(null);
    ObjectName name = take(saved).orElse(null);
    if (name == null) {
      return;
    }
    if (isNamedEligible(saved.source())
        || (list != null && list.byFileName() && AssignmentDetection.isQualified(saved))) {
      notes.add(
          Topic.ASSIGNMENTS,
          "Left out members that are eligible, inherited, temporary or scoped. Add a column that names their role or group:",
          saved.place());
    } else if (list != null
        && relation != null
        && !(list.byFileName() && hasOwnList(saved, relation))) {
      tenant.links.listed(list, saved.source());
      tenant.links.add(
          new ImportedLinks.Link(
              ObjectName.of(list.container()), relation, name, list, false, saved.place()));
    } else if (saved.origin().mixed() || (name.entry() == null && saved.values().size() == 1)) {
      notes.add(
          Topic.LINKS,
          "Left out lists of members that do not say whose they are. Name each after its group, unit or role, as in Ops-members.json:",
          saved.source().name());
    } else if (name.entry() == null && TypeDetection.of(saved).isEmpty()) {
      notes.add(
          Topic.OBJECTS, "Left out objects whose keys do not say what they are:", saved.place());
    }
  }

  private boolean isNamedEligible(Source source) {
    return namedEligible.computeIfAbsent(
        source.name(), name -> NamedState.of(source).includesEligible());
  }

  /** A file such as {@code groups-with-members.json} lists the groups, and not their members. */
  private static boolean hasOwnList(ImportedRecord saved, Relation relation) {
    return saved.get(relation.wireName()) != null
        || saved.get(relation.wireName() + NestedLists.DELTA) != null
        || (saved.origin().type() != null && saved.names(relation.wireName()));
  }

  /** Takes an object. Returns what refers to it, or nothing if nothing can. */
  private Optional<ObjectName> take(ImportedRecord saved) {
    EntityType type = TypeDetection.of(saved).orElse(null);
    String id = Names.fold(saved.text("id"));
    recognized |= type != null || TypeDetection.declaresType(saved);
    if (saved.isRemoved()) {
      tenant.objects.find(id).ifPresent(SeedEntry::leaveOut);
      notes.add(Topic.REMARKS, "Left out what a delta reply marks as removed:", saved.place());
      return Optional.empty();
    }
    if (type == null) {
      return reference(saved, id);
    }
    switch (type) {
      case ROLE -> {
        tenant.roles.activated(saved);
        saved.values().keySet().stream()
            .filter(key -> !ROLE_KEYS.contains(key) && !NestedLists.isHandled(key))
            .map(saved::written)
            .filter(key -> !ImportedRecord.isAnnotation(key))
            .forEach(key -> tenant.conversion.noteUnused(type.setName(), key));
        ObjectName role = ObjectName.of(Guids.isGuid(id) ? id : saved.text("roleTemplateId"));
        nested.take(saved, role);
        return Optional.of(role);
      }
      case ROLE_DEFINITION -> {
        if (tenant.roles.isCustom(saved)) {
          object(type, saved, id);
        }
      }
      case ROLE_TEMPLATE -> tenant.roles.isCustom(saved);
      case ROLE_ASSIGNMENT -> {
        takeExpanded(saved);
        tenant.assignments.add(saved);
      }
      case ASSIGNMENT_REQUEST,
          ELIGIBILITY_REQUEST,
          GROUP_ASSIGNMENT_REQUEST,
          GROUP_ELIGIBILITY_REQUEST ->
          notes.add(
              Topic.ASSIGNMENTS,
              "Left out PIM's requests, which do not say what holds now. Save the schedules:",
              saved.place());
      case POLICY_ASSIGNMENT -> tenant.policies.assigned(saved);
      case ROLE_POLICY -> tenant.policies.policy(saved);
      case POLICY_RULE -> tenant.policies.rule(saved);
      case REVIEW -> tenant.governance.review(saved);
      case ALERT_CONFIGURATION -> tenant.governance.alertConfiguration(saved);
      case CONDITIONAL_ACCESS_POLICY,
          NAMED_LOCATION,
          AUTHENTICATION_STRENGTH,
          AUTHENTICATION_CONTEXT,
          SECURITY_DEFAULTS,
          METHODS_POLICY,
          METHOD_CONFIGURATION ->
          tenant.protection.take(type, saved);
      case AUTHENTICATION_METHOD -> tenant.methods.method(saved);
      case REGISTRATION -> tenant.methods.registration(saved);
      case APP_ROLE_ASSIGNMENT -> tenant.permissions.appRole(saved);
      case PERMISSION_GRANT -> tenant.permissions.consent(saved);
      case ORGANIZATION -> tenant.facts.organization(saved);
      case DOMAIN -> tenant.facts.domain(saved);
      case AUTHORIZATION_POLICY -> tenant.facts.authorizationPolicy(saved);
      case SUBSCRIPTION -> tenant.facts.subscription(saved);
      default -> {
        if (OBJECTS.contains(type)) {
          return object(type, saved, id);
        }
        notes.add(
            Topic.OBJECTS,
            "Left out " + type.setName() + ", which are not imported:",
            saved.place());
      }
    }
    return Optional.empty();
  }

  /** Takes the objects that an assignment has in full. */
  private void takeExpanded(ImportedRecord saved) {
    for (String key : List.of("principal", "roleDefinition", "directoryScope")) {
      ImportedRecord inner = saved.nested(key);
      if (!inner.text("id").isEmpty() && TypeDetection.of(inner).isPresent()) {
        take(inner);
      }
    }
    // EntraExporter saves a role's policy with each of its eligibilities.
    ImportedRecord policy = saved.nested("policy");
    if (policy.get("rules") != null || policy.get("policy") != null) {
      tenant.policies.assigned(policy);
    }
  }

  private Optional<ObjectName> reference(ImportedRecord saved, String id) {
    String linked = id.isEmpty() ? lastId(saved.text("@odata.id") + saved.text("url")) : id;
    if (TypeDetection.declaresType(saved)) {
      notes.add(
          saved.origin().list() != null || saved.origin().mixed() ? Topic.LINKS : Topic.OBJECTS,
          "Left out objects of the type " + saved.declaredType() + ", which seeds do not have:",
          saved.place());
    } else if (Guids.isGuid(linked) || (linked.contains("@") && saved.values().size() == 1)) {
      recognized = true;
      return Optional.of(ObjectName.of(linked));
    } else {
      notes.add(
          saved.origin().list() == null ? Topic.OBJECTS : Topic.LINKS,
          "Left out objects whose keys do not say what they are:",
          saved.place());
    }
    return Optional.empty();
  }

  private Optional<ObjectName> object(EntityType type, ImportedRecord saved, String id) {
    // The template for members has one column, for an id or a user name.
    if (saved.values().size() == 1
        && (saved.keys().containsKey("memberobjectidorupn") || !id.isEmpty())) {
      return Optional.of(ObjectName.of(id.isEmpty() ? saved.text("userPrincipalName") : id));
    }
    Map<String, Object> properties =
        tenant.conversion.properties(
            type, saved, key -> NestedLists.isHandled(key) || PropertyAdjustments.reads(type, key));
    boolean knownById = Guids.isGuid(id) && TypeDetection.declaresType(saved);
    if (type == EntityType.USER
        && !properties.containsKey("userPrincipalName")
        && saved.names("userPrincipalName")
        && !knownById) {
      boolean linkIsLost = saved.origin().list() != null && !Guids.isGuid(id);
      notes.add(
          linkIsLost ? Topic.LINKS : Topic.OBJECTS,
          "Left out rows that have no user name:",
          saved.place());
      return Guids.isGuid(id) ? Optional.of(ObjectName.of(id)) : Optional.empty();
    }
    if (Guids.isGuid(id)) {
      properties.put("id", id);
    } else if (!id.isEmpty()) {
      notes.add(
          Topic.VALUES,
          "Gave new ids in place of these, which are not GUIDs:",
          saved.place() + ": " + id);
    }
    SeedEntry entry =
        new PropertyAdjustments(saved, properties, notes).addTo(tenant.objects, tenant.facts, type);
    nested.take(saved, ObjectName.of(entry));
    return Optional.of(ObjectName.of(entry));
  }

  private static String lastId(String url) {
    return Stream.of(Names.fold(url).split("/"))
        .filter(Guids::isGuid)
        .reduce((earlier, later) -> later)
        .orElse("");
  }
}
