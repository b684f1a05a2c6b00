package dev.faketenant.seed.loading;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.SystemActor;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Table;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Findings;
import dev.faketenant.seed.documents.Node;
import dev.faketenant.seed.sections.AssignmentSection;
import dev.faketenant.seed.sections.AuditSection;
import dev.faketenant.seed.sections.ClockSection;
import dev.faketenant.seed.sections.ConditionalAccessSection;
import dev.faketenant.seed.sections.ConsentSection;
import dev.faketenant.seed.sections.FaultAndStubSections;
import dev.faketenant.seed.sections.GroupAssignmentSection;
import dev.faketenant.seed.sections.IdentitySection;
import dev.faketenant.seed.sections.LicenseSection;
import dev.faketenant.seed.sections.MethodsPolicySection;
import dev.faketenant.seed.sections.ObjectSection;
import dev.faketenant.seed.sections.ObjectSections;
import dev.faketenant.seed.sections.OrganizationSection;
import dev.faketenant.seed.sections.PimSection;
import dev.faketenant.seed.sections.ReviewSection;
import dev.faketenant.seed.sections.RowSection;
import dev.faketenant.seed.sections.SeedLoader;
import dev.faketenant.seed.sections.SettingsDocument;
import dev.faketenant.seed.sections.SignInSection;
import dev.faketenant.seed.sections.StandardAccounts;
import dev.faketenant.tenant.registry.TenantAccounts;
import dev.faketenant.tenant.registry.TenantBlueprint;
import dev.faketenant.tenant.registry.TenantRegistry;
import dev.faketenant.tenant.simulation.TenantClock;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns a seed into the blueprint of a tenant, whole or not at all. */
public record SeedReader(Catalogue defaultCatalogue, TenantRegistry tenants) {

  public static final int VERSION = 1;

  static final List<RowSection> ROW_SECTIONS =
      Stream.of(
              PimSection.ROWS,
              ReviewSection.ROWS,
              ConditionalAccessSection.ROWS,
              List.of(LicenseSection.SKUS, MethodsPolicySection.CONFIGURATIONS))
          .flatMap(List::stream)
          .toList();
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "$schema",
                  "version",
                  "id",
                  "domain",
                  "domains",
                  "organization",
                  "displayName",
                  "createdDateTime",
                  "key",
                  "catalogue",
                  "ttl",
                  "settings",
                  "complete",
                  "admin",
                  "client",
                  "roles",
                  AssignmentSection.KEY,
                  ConsentSection.KEY,
                  IdentitySection.KEY,
                  AuthorizationPolicy.ID,
                  MethodsPolicy.ID,
                  ConditionalAccessSection.SECURITY_DEFAULTS,
                  PimSection.POLICIES,
                  PimSection.GROUP_POLICIES,
                  ClockSection.KEY,
                  GroupAssignmentSection.KEY,
                  FaultAndStubSections.FAULTS,
                  FaultAndStubSections.STUBS,
                  AuditSection.KEY,
                  SignInSection.KEY),
              Stream.concat(
                  ROW_SECTIONS.stream().map(RowSection::key),
                  ObjectSection.ALL.stream().map(ObjectSection::key)))
          .toList();

  public TenantBlueprint read(Node document) {
    return read(document, Findings.BOUND);
  }

  /** The same, reporting up to this many mistakes. */
  public TenantBlueprint read(Node document, int mistakes) {
    OtherFiles.requireSeed(document, KEYS);
    requireKnownVersion(document);
    return new Findings(mistakes).around(findings -> read(document, findings));
  }

  private TenantBlueprint read(Node document, Findings findings) {
    Fields seed = document.fields(KEYS, key -> false, findings);
    TenantClock clock = ClockSection.read(seed);
    Instant now = clock.at(tenants.realNow());
    Instant second = now.truncatedTo(ChronoUnit.SECONDS);
    Organization named = organization(seed, findings, second);
    Directory start =
        LicenseSection.withSkus(
            OrganizationSection.load(
                ObjectLifecycle.empty(
                    seed.get("catalogue").map(SeedReader::catalogue).orElse(defaultCatalogue)),
                seed,
                named.domain()),
            seed);

    TenantSettings settings =
        seed.get("settings", findings, node -> SettingsDocument.read(node, TenantSettings.DEFAULT))
            .orElse(TenantSettings.DEFAULT);
    ChangeContext context =
        new ChangeContext(
            named.in(start).with(settings.license()), now, tenants::newId, SystemActor.TEST);
    boolean complete = seed.get("complete", findings, Node::flag).orElse(false);
    Duration ttl = seed.get("ttl", findings, SeedReader::ttl).orElse(null);
    String key = seed.get("key", findings, SeedReader::key).orElseGet(Secrets::generate);

    int listed =
        ObjectSection.ALL.stream()
            .mapToInt(
                section -> seed.get(section.key(), findings, node -> node.items().size()).orElse(0))
            .sum();
    requireRoom(listed, settings, complete);
    tenants.requireBytes(
        document.unreadCharacters() + (long) listed * DirectoryObject.LEAST_WEIGHT);
    SeedLoader loader = new SeedLoader(context, start, findings, tenants::requireBytes);
    // At a whole second, all of the accounts' times are one object.
    StandardAccounts standard =
        new StandardAccounts(
            new ChangeContext(context.organization(), second, context.ids(), SystemActor.TEST),
            seed);
    new ObjectSections(loader, context, complete, findings).load(seed);
    IdentitySection.load(loader, context, seed);
    TenantAccounts accounts = standard.plan(loader.directory(), complete);
    seed.get("roles").ifPresent(loader::loadRoles);
    if (!complete) {
      standard.create(loader, accounts);
      standard.makeAdministrators(loader, accounts);
    }
    loader.loadLinks();
    AssignmentSection.load(loader, context, seed, complete);
    GroupAssignmentSection.load(loader, context, seed, complete);
    loader.applyRules(complete);
    LicenseSection.applyToMembers(loader, context);
    PimSection.load(loader, context, seed);
    ReviewSection.load(loader, context, seed);
    MethodsPolicySection.load(loader, context, seed, complete);
    new ConditionalAccessSection(loader, context).load(seed);
    ConsentSection.load(loader, context.organization(), seed);
    if (!complete) {
      seed.get("settings")
          .ifPresent(
              node ->
                  SettingsDocument.requireKnownNames(
                      node, loader.directory(), context.organization()));
    }
    requireRoom(loader.directory().size(), settings, complete);
    return new TenantBlueprint(
        context.organization(),
        loader.directory(),
        AuditSection.read(seed, findings, tenants::newId),
        SignInSection.read(seed, findings, tenants::newId),
        accounts,
        key,
        settings,
        ttl,
        clock,
        FaultAndStubSections.readFaults(seed, findings, tenants::newId),
        FaultAndStubSections.readStubs(seed, findings, tenants::newId));
  }

  /** An export may hold more than a quota that was lowered after the objects were made. */
  private void requireRoom(int objects, TenantSettings settings, boolean complete) {
    if (!complete) {
      settings.requireWithinQuota(objects);
    }
    tenants.requireRoomFor(objects);
  }

  /** Comes first, so that a newer format is named as the cause, and not one of its new keys. */
  private static void requireKnownVersion(Node document) {
    for (Node entry : document.entries()) {
      if (entry.key().equalsIgnoreCase("version")
          && !entry.isNull()
          && !entry.scalar.equals(String.valueOf(VERSION))) {
        throw entry.problem("This release reads seeds of version " + VERSION + ".");
      }
    }
  }

  private Organization organization(Fields seed, Findings findings, Instant now) {
    String id = seed.get("id", findings, Node::guid).orElseGet(tenants::newId);
    String domain = seed.get("domain").map(OrganizationSection::name).orElseGet(tenants::newDomain);
    return new Organization(
        id,
        domain,
        seed.get("displayName", findings, name -> name.text(256))
            .orElseGet(() -> domain.substring(0, domain.indexOf('.'))),
        List.of(),
        seed.get("createdDateTime", findings, Node::time).orElse(now),
        License.P2,
        Table.EMPTY);
  }

  private static Catalogue catalogue(Node node) {
    List<String> known = Arrays.stream(Catalogue.values()).map(Catalogue::label).toList();
    return Catalogue.labelled(node.oneOf("catalogue", node.text(), known)).orElseThrow();
  }

  private static Duration ttl(Node node) {
    Duration ttl = node.duration(Duration.ofDays(3650));
    if (ttl.isZero()) {
      throw node.problem("Expected a duration above zero. Leave ttl out for a tenant that stays.");
    }
    return ttl;
  }

  private static String key(Node node) {
    if (!node.text().matches("[!-~]{8,256}")) {
      throw node.problem("Expected 8 to 256 printable ASCII characters, without spaces.");
    }
    return node.text();
  }
}
