package dev.faketenant.seed.export;

import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Assignment;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Durations;
import dev.faketenant.seed.loading.SeedReader;
import dev.faketenant.seed.sections.AssignmentSection;
import dev.faketenant.seed.sections.AuditSection;
import dev.faketenant.seed.sections.ClockSection;
import dev.faketenant.seed.sections.ConditionalAccessSection;
import dev.faketenant.seed.sections.ConsentSection;
import dev.faketenant.seed.sections.FaultAndStubSections;
import dev.faketenant.seed.sections.GroupAssignmentSection;
import dev.faketenant.seed.sections.LicenseSection;
import dev.faketenant.seed.sections.MethodsPolicySection;
import dev.faketenant.seed.sections.ObjectSection;
import dev.faketenant.seed.sections.OrganizationSection;
import dev.faketenant.seed.sections.PimSection;
import dev.faketenant.seed.sections.ReviewSection;
import dev.faketenant.seed.sections.SeedDefaults;
import dev.faketenant.seed.sections.SettingsDocument;
import dev.faketenant.seed.sections.SignInSection;
import dev.faketenant.seed.sections.StandardAccounts;
import dev.faketenant.tenant.registry.TenantAccounts;
import dev.faketenant.tenant.registry.TenantBlueprint;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a tenant as a seed that recreates it whole, with its credentials and every id. */
public final class SeedWriter {
  private SeedWriter() {}

  public static Map<String, Object> write(TenantBlueprint tenant) {
    Organization organization = tenant.organization();
    Directory directory = tenant.directory();
    Map<String, Object> seed = new LinkedHashMap<>();
    seed.put("version", SeedReader.VERSION);
    seed.put("complete", true);
    seed.put("id", organization.id());
    seed.put("domain", organization.domain());
    PropertyWriter writer = new PropertyWriter(Dialect.SEED, organization);
    OrganizationSection.write(directory, writer, seed);
    seed.put("displayName", organization.displayName());
    seed.put("createdDateTime", organization.createdAt().toString());
    seed.put("key", tenant.key());
    seed.put("catalogue", directory.catalogue().label());
    if (tenant.ttl() != null) {
      seed.put("ttl", Durations.format(tenant.ttl()));
    }
    seed.put("settings", SettingsDocument.export(tenant.settings()));
    seed.putAll(accounts(tenant.accounts()));
    for (ObjectSection section : ObjectSection.ALL) {
      // Each object is written as it is reached, so that a large export is not built twice.
      Iterable<Map<String, @Nullable Object>> objects =
          () ->
              Stream.concat(
                      directory.table(section.type()).all(),
                      directory.deletedTable(section.type()).all())
                  .filter(
                      object ->
                          !GraphApi.owns(object)
                              || GraphApi.SETTINGS.stream().anyMatch(object.values()::has))
                  .map(
                      object ->
                          object(directory, writer, section, tenant.signIns().withActivity(object)))
                  .iterator();
      if (section.isAlwaysExported()
          || directory.table(section.type()).size() + directory.deletedTable(section.type()).size()
              > 0) {
        seed.put(section.key(), objects);
      }
    }
    Map<String, Object> roles = new TreeMap<>();
    directory
        .table(EntityType.ROLE)
        .all()
        .forEach(
            role ->
                roles.put(
                    role.definitionId(),
                    new TreeMap<>(
                        Map.of(
                            "id",
                            role.id(),
                            "members",
                            linked(directory, role, Relation.MEMBERS)))));
    seed.put("roles", roles);
    AssignmentSection.write(directory, seed);
    GroupAssignmentSection.write(directory, seed);
    PimSection.write(directory, writer, seed);
    ReviewSection.write(directory, writer, seed);
    MethodsPolicySection.write(directory, writer, seed);
    ConditionalAccessSection.write(directory, writer, seed);
    LicenseSection.write(directory, writer, seed);
    ClockSection.write(tenant.clock(), seed);
    ConsentSection.write(directory, writer, seed);
    FaultAndStubSections.write(tenant, seed);
    AuditSection.write(tenant.auditLog(), writer, seed);
    SignInSection.write(tenant.signIns(), writer, seed);
    return seed;
  }

  private static Map<String, Object> accounts(TenantAccounts accounts) {
    Map<String, Object> out = new LinkedHashMap<>();
    out.put(
        "admin",
        zip(
            StandardAccounts.ADMIN_KEYS,
            accounts.adminId(),
            SeedDefaults.bareName(accounts.adminName()),
            accounts.adminPassword()));
    out.put(
        "client",
        zip(
            StandardAccounts.CLIENT_KEYS,
            accounts.clientPrincipalId(),
            accounts.clientId(),
            accounts.clientSecret()));
    return out;
  }

  private static Collection<String> linked(
      Directory directory, DirectoryObject object, Relation relation) {
    if (object.isRole() && relation == Relation.MEMBERS) {
      return directory
          .assignments()
          .ofTarget(object.definitionId())
          .filter(AssignmentSection::isPlain)
          .map(Assignment::principalId)
          .toList();
    }
    return object.type() == EntityType.GROUP
        ? GroupAssignmentSection.directLinks(directory, object.id(), relation)
        : directory.linkedIds(relation, object.id());
  }

  private static Map<String, String> zip(List<String> keys, String... values) {
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      map.put(keys.get(i), values[i]);
    }
    return map;
  }

  private static Map<String, @Nullable Object> object(
      Directory directory, PropertyWriter writer, ObjectSection section, DirectoryObject object) {
    Map<String, @Nullable Object> out = new LinkedHashMap<>();
    out.put("id", object.id());
    writer.write(
        object,
        GraphApi.owns(object)
            ? section.shape().rows().stream()
                .filter(row -> row.name().equals("appId") || GraphApi.SETTINGS.contains(row.name()))
                .toList()
            : section.shape().rows(),
        out);
    if (section.type() == EntityType.USER) {
      out.put(
          "userPrincipalName",
          SeedDefaults.bareName(object.values().required("userPrincipalName")));
    }
    for (Relation relation : section.links()) {
      Collection<String> ids = linked(directory, object, relation);
      if (!ids.isEmpty()) {
        out.put(relation.wireName(), relation.isSingle() ? ids.iterator().next() : ids);
      }
    }
    return out;
  }
}
