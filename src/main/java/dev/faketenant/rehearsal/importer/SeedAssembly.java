package dev.faketenant.rehearsal.importer;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.objects.ImportedPermissions;
import dev.faketenant.rehearsal.importer.objects.SeedEntry;
import dev.faketenant.rehearsal.importer.output.DraftSeed;
import dev.faketenant.rehearsal.importer.policies.ImportedProtection;
import dev.faketenant.rehearsal.importer.records.KeySpelling;
import dev.faketenant.seed.loading.SeedReader;
import dev.faketenant.seed.sections.AssignmentSection;
import dev.faketenant.seed.sections.ConditionalAccessSection;
import dev.faketenant.seed.sections.ConsentSection;
import dev.faketenant.seed.sections.GroupAssignmentSection;
import dev.faketenant.seed.sections.LicenseSection;
import dev.faketenant.seed.sections.MethodsPolicySection;
import dev.faketenant.seed.sections.ObjectSection;
import dev.faketenant.seed.sections.PimSection;
import dev.faketenant.seed.sections.ReviewSection;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts together the seed for all that the files have said. */
final class SeedAssembly {
  private static final String ADMIN = "faketenant-admin";
  private static final String USER_NAME = "userPrincipalName";

  private final ImportedTenant tenant;
  private final DraftSeed draft = new DraftSeed();

  private SeedAssembly(ImportedTenant tenant) {
    this.tenant = tenant;
  }

  static DraftSeed assemble(ImportedTenant tenant, Instant now) {
    return new SeedAssembly(tenant).assemble(now);
  }

  private DraftSeed assemble(Instant now) {
    tenant.unfinished.note(tenant.notes);
    tenant.assignments.addNamedObjects();
    tenant.parts.addTo(tenant.objects);
    tenant.methods.addTo(tenant.objects);
    tenant.permissions.settlePrincipals();
    tenant.permissions.assignAppRoles();
    tenant.links.resolve();
    Map<Boolean, List<SeedEntry>> byIsOfRole =
        tenant.assignments.resolve(now).stream()
            .collect(Collectors.partitioningBy(entry -> entry.properties.containsKey("role")));

    completeUsers();

    draft.top.put("version", SeedReader.VERSION);
    draft.add("domains", DraftSeed.Layout.LIST, tenant.facts.describe(draft.top));
    draft.top.put("catalogue", tenant.roles.catalogue().label());
    for (EntityType type : List.of(EntityType.ORGANIZATION, EntityType.AUTHORIZATION_POLICY)) {
      draft.add(
          type.setName(), DraftSeed.Layout.SINGLE, tenant.facts.setting(type).stream().toList());
    }
    draft.add(LicenseSection.SKUS.key(), DraftSeed.Layout.LIST, tenant.facts.skus());
    draft.add("roles", DraftSeed.Layout.BY_ROLE, tenant.roles.roles());
    for (ObjectSection section : ObjectSection.ALL) {
      draft.add(
          section.key(),
          DraftSeed.Layout.LIST,
          tenant.objects.all(section.type()).stream()
              .filter(entry -> !ImportedPermissions.isBuiltIn(entry))
              .toList());
    }
    draft.add(AssignmentSection.KEY, DraftSeed.Layout.LIST, requireNonNull(byIsOfRole.get(true)));
    draft.add(
        GroupAssignmentSection.KEY, DraftSeed.Layout.LIST, requireNonNull(byIsOfRole.get(false)));
    draft.add(
        PimSection.POLICIES,
        DraftSeed.Layout.BY_ROLE,
        tenant.policies.entries(tenant.roles, tenant.objects));
    draft.add(
        PimSection.GROUP_POLICIES,
        DraftSeed.Layout.BY_ROLE,
        tenant.policies.groupEntries(tenant.objects));
    draft.add(PimSection.ALERTS.key(), DraftSeed.Layout.LIST, tenant.governance.alerts());
    draft.add(ReviewSection.DEFINITIONS.key(), DraftSeed.Layout.LIST, tenant.governance.reviews());
    draft.add(ConsentSection.KEY, DraftSeed.Layout.LIST, tenant.permissions.consents());
    addProtection();
    addSettings();
    return draft;
  }

  private void addProtection() {
    ImportedProtection protection = tenant.protection;
    protection.noteUnknownSubjects(tenant.objects);
    if (protection.hasSecurityDefaults()) {
      draft.top.put(ConditionalAccessSection.SECURITY_DEFAULTS, true);
    }
    ConditionalAccessSection.ROWS.forEach(
        section ->
            draft.add(section.key(), DraftSeed.Layout.LIST, protection.entries(section.type())));
    draft.add(
        MethodsPolicy.ID, DraftSeed.Layout.SINGLE, protection.entries(EntityType.METHODS_POLICY));
    draft.add(
        MethodsPolicySection.CONFIGURATIONS.key(),
        DraftSeed.Layout.LIST,
        protection.entries(EntityType.METHOD_CONFIGURATION));
  }

  /** What a list gives only when it is asked to, and a seed then fills in. */
  private void completeUsers() {
    Set<String> generated = new HashSet<>();
    for (SeedEntry user : tenant.objects.all(EntityType.USER)) {
      if (!user.properties.containsKey("accountEnabled")) {
        tenant.notes.add(
            Topic.VALUES,
            "No file says whether these users are enabled, so they are. To save that, select accountEnabled:",
            user.label());
      }
      if (!user.properties.containsKey(USER_NAME)) {
        tenant.notes.add(
            Topic.VALUES, "No file has these users' names, so they get new ones:", user.label());
        // The name that a seed makes of a display name must be nobody else's.
        String alias = KeySpelling.plain(Names.unaccented(user.text("displayName")));
        if (!alias.isEmpty() && !generated.add(alias) && !user.text("id").isEmpty()) {
          user.properties.put(USER_NAME, "user-" + user.text("id"));
        }
      }
    }
  }

  private void addSettings() {
    Map<String, Object> settings = new TreeMap<>();
    if (draft.size() > TenantSettings.DEFAULT.objectQuota() / 2) {
      settings.put("objectQuota", 3 * draft.size());
    }
    tenant
        .facts
        .license()
        .filter(license -> license != TenantSettings.DEFAULT.license())
        .ifPresent(license -> settings.put("license", license.label()));
    if (!settings.isEmpty()) {
      draft.top.put("settings", settings);
    }
  }

  /**
   * Adds the server's admin, under a name that says so and that no imported user has. By default it
   * would be called Administrator, and an imported user named admin would be given its rights.
   */
  static SeedEntry addAdmin(DraftSeed draft) {
    List<SeedEntry> users = draft.entries(EntityType.USER.setName());
    Set<String> taken =
        users.stream()
            .flatMap(user -> Stream.of(user.text(USER_NAME), user.text("displayName")))
            .filter(name -> name.regionMatches(true, 0, "faketenant", 0, "faketenant".length()))
            .map(name -> KeySpelling.plain(name.split("@", -1)[0]))
            .collect(Collectors.toSet());
    String name = ADMIN;
    for (int number = 2; taken.contains(KeySpelling.plain(name)); number++) {
      name = ADMIN + "-" + number;
    }
    SeedEntry admin = new SeedEntry(EntityType.USER, "");
    admin.properties.putAll(Map.of(USER_NAME, name, "displayName", name.replace('-', ' ')));
    users.add(admin);
    draft.top.put("admin", Map.of(USER_NAME, name));
    return admin;
  }
}
