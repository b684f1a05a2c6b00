package dev.faketenant.rehearsal.importer.objects;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Times;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.records.Cells;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the files say of the tenant itself: its id, name, domains, licence and default rights. */
public final class TenantFacts {
  private static final Set<String> ORGANIZATION_KEYS =
      Names.setOf("id objectid objecttype displayname createddatetime verifieddomains");
  private static final Set<String> DOMAIN_KEYS = Names.setOf("id name");
  private static final String BETA_CONSENT = "permissionGrantPolicyIdsAssignedToDefaultUserRole";
  private static final Set<String> POLICY_KEYS = Names.setOf("id " + BETA_CONSENT);
  private static final Set<String> SKU_KEYS =
      Names.setOf("id accountid accountname consumedunits subscriptionids");
  private static final String SERVICES = "supportedServices";
  private static final Pattern INITIAL = Pattern.compile("[^.]+\\.onmicrosoft\\.com");
  private static final int MAX_NAME = 256;

  private final PropertyConversion conversion;
  private final ImportNotes notes;
  private final Map<String, SeedEntry> domains = new TreeMap<>();

  /** The seed's {@code id}, {@code displayName} and {@code createdDateTime}. */
  private final Map<String, Object> identity = new LinkedHashMap<>();

  private final Map<EntityType, SeedEntry> settings = new EnumMap<>(EntityType.class);
  private final Map<String, SeedEntry> skus = new TreeMap<>();
  private @Nullable License license;

  public TenantFacts(PropertyConversion conversion, ImportNotes notes) {
    this.conversion = conversion;
    this.notes = notes;
  }

  public void organization(ImportedRecord saved) {
    String id = Names.fold(saved.text("id"));
    if (Guids.isGuid(id) && !id.equals(requireNonNullElse(identity.put("id", id), id))) {
      notes.add(
          Topic.OBJECTS,
          "The files are of more than one tenant, and were put together in the last:",
          saved.place());
    }
    if (!saved.text("displayName").isEmpty()) {
      identity.put("displayName", Names.cut(saved.text("displayName"), MAX_NAME));
    }
    Times.parseLoosely(saved.text("createdDateTime"))
        .ifPresent(time -> identity.put("createdDateTime", time.toString()));
    for (ImportedRecord listed : saved.objects("verifiedDomains")) {
      Map<String, Object> flags = new HashMap<>();
      Cells.flag(listed.firstText("isInitial", "initial"))
          .ifPresent(flag -> flags.put("isInitial", flag));
      Cells.flag(listed.firstText("isDefault", "default"))
          .ifPresent(flag -> flags.put("isDefault", flag));
      domain(listed.text("name"), saved).ifPresent(entry -> putUnlessDefault(entry, flags));
    }
    putUnlessDefault(
        setting(EntityType.ORGANIZATION, saved),
        conversion.properties(EntityType.ORGANIZATION, saved, ORGANIZATION_KEYS::contains));
  }

  public void domain(ImportedRecord saved) {
    Map<String, Object> properties =
        conversion.properties(EntityType.DOMAIN, saved, DOMAIN_KEYS::contains);
    if (saved.names(SERVICES) && saved.get(SERVICES) == null) {
      properties.put(SERVICES, List.of("None"));
    }
    properties.remove(SERVICES, Domains.services(Properties.NONE));
    domain(saved.firstText("id", "name"), saved)
        .ifPresentOrElse(
            entry -> putUnlessDefault(entry, properties),
            () ->
                notes.add(
                    Topic.OBJECTS, "Left out domains whose names are not valid:", saved.place()));
  }

  /** A user's name or an application's publisher shows that a domain is verified. */
  public void usedDomain(String name, ImportedRecord saved) {
    domain(name, saved).ifPresent(entry -> entry.properties.remove("isVerified"));
  }

  /** An empty list of consent policies is not the default, which lets users consent. */
  public void authorizationPolicy(ImportedRecord saved) {
    Map<String, Object> properties =
        conversion.properties(EntityType.AUTHORIZATION_POLICY, saved, POLICY_KEYS::contains);
    Map<Object, Object> rights = new TreeMap<>();
    if (properties.get(AuthorizationPolicy.USERS) instanceof Map<?, ?> given) {
      rights.putAll(given);
      properties.put(AuthorizationPolicy.USERS, rights);
    }
    if (saved.names(BETA_CONSENT)
        || saved.nested(AuthorizationPolicy.USERS).names(AuthorizationPolicy.CONSENT)) {
      rights.putIfAbsent(
          AuthorizationPolicy.CONSENT,
          saved.list(BETA_CONSENT).stream().map(String::valueOf).toList());
      properties.put(AuthorizationPolicy.USERS, rights);
    }
    putUnlessDefault(setting(EntityType.AUTHORIZATION_POLICY, saved), properties);
  }

  /** The subscriptions are known, so a tenant that has none of Entra ID is a free one. */
  public void subscriptionsListed() {
    license = requireNonNullElse(license, License.FREE);
  }

  public List<SeedEntry> skus() {
    return List.copyOf(skus.values());
  }

  public void subscription(ImportedRecord saved) {
    subscriptionsListed();
    // The SKU that a fake tenant has by its licence setting is not one of its seed's.
    if (!saved.text("skuPartNumber").startsWith("AAD_PREMIUM")
        || !saved
            .nested("prepaidUnits")
            .text("enabled")
            .equals(Long.toString(Subscriptions.AMPLE_SEATS))) {
      SeedEntry sku = new SeedEntry(EntityType.SUBSCRIPTION, saved.place());
      putUnlessDefault(
          sku, conversion.properties(EntityType.SUBSCRIPTION, saved, SKU_KEYS::contains));
      skus.put(saved.text("skuPartNumber"), sku);
    }
    if (saved.text("capabilityStatus").matches("(?i)|Enabled|Warning")) {
      List<String> plans =
          Stream.concat(
                  Stream.of(saved.text("skuPartNumber")),
                  saved.objects("servicePlans").stream().map(plan -> plan.text("servicePlanName")))
              .toList();
      if (plans.contains("AAD_PREMIUM_P2")) {
        license = License.P2;
      } else if (plans.contains("AAD_PREMIUM") && license != License.P2) {
        license = License.P1;
      }
    }
    if (Cells.isTypeName(saved.get("servicePlans"))) {
      notes.add(
          Topic.VALUES,
          "The plans of these subscriptions are lost, so the licence may be too low:",
          saved.place());
    }
  }

  /** Whether this is the tenant's id or name. */
  public boolean isNamed(String text) {
    return Stream.of("id", "displayName")
        .anyMatch(key -> identity.get(key) instanceof String own && own.equalsIgnoreCase(text));
  }

  public Optional<License> license() {
    return Optional.ofNullable(license);
  }

  /**
   * The organization's properties or the authorization policy, if the files differ from a new
   * tenant.
   */
  public Optional<SeedEntry> setting(EntityType type) {
    return Optional.ofNullable(settings.get(type));
  }

  /** Puts the tenant's id, name and own domain in a seed, and returns its further domains. */
  public List<SeedEntry> describe(Map<String, Object> seed) {
    seed.putAll(identity);
    SeedEntry own = ownDomain();
    domains.values().forEach(domain -> domain.properties.remove("isInitial"));
    List<SeedEntry> further = new ArrayList<>(domains.values());
    if (own != null) {
      seed.put("domain", own.text("id"));
      own.properties.remove("isDefault");
      if (own.properties.size() == 1) {
        further.remove(own);
      }
    }
    return further;
  }

  private @Nullable SeedEntry ownDomain() {
    List<SeedEntry> candidates =
        domains.values().stream().filter(domain -> domain.is("isInitial", true)).toList();
    if (candidates.isEmpty()) {
      candidates =
          domains.values().stream()
              .filter(
                  domain ->
                      INITIAL.matcher(domain.text("id")).matches()
                          && !domain.is("isVerified", false))
              .toList();
    }
    if (candidates.isEmpty()) {
      notes.add(
          Topic.REMARKS,
          "No file names the tenant's onmicrosoft.com domain, so it gets a new one whenever the seed is loaded.");
      return null;
    }
    if (candidates.size() > 1) {
      notes.add(
          Topic.VALUES,
          candidates.stream()
              .map(SeedEntry::label)
              .collect(
                  Collectors.joining(
                      ", ",
                      "Took " + candidates.get(0).label() + " as the tenant's own domain, of ",
                      ".")));
    }
    return candidates.get(0);
  }

  private Optional<SeedEntry> domain(String written, ImportedRecord saved) {
    String name = Names.fold(written);
    SeedEntry entry = domains.get(name);
    if (entry == null && Names.isDomain(name)) {
      entry = new SeedEntry(EntityType.DOMAIN, saved.place());
      entry.properties.put("id", name);
      domains.put(name, entry);
    }
    return Optional.ofNullable(entry);
  }

  private SeedEntry setting(EntityType type, ImportedRecord saved) {
    return settings.computeIfAbsent(type, none -> new SeedEntry(type, saved.place()));
  }

  private static void putUnlessDefault(SeedEntry entry, Map<String, Object> properties) {
    properties.forEach(
        (name, value) -> {
          Object usual =
              Schema.find(entry.type, Dialect.SEED, name)
                  .map(row -> row.valueIn(Properties.NONE))
                  .orElse(null);
          entry.properties.compute(name, (same, earlier) -> value.equals(usual) ? null : value);
        });
  }
}
