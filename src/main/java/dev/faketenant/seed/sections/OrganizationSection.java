package dev.faketenant.seed.sections;

import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A seed's {@code domains}, {@code organization} and {@code authorizationPolicy}. */
public final class OrganizationSection {
  private static final EntryShape DOMAIN = new EntryShape(EntityType.DOMAIN, List.of("id"));
  private static final EntryShape ORGANIZATION = new EntryShape(EntityType.ORGANIZATION, List.of());

  private static final EntryShape POLICY =
      new EntryShape(EntityType.AUTHORIZATION_POLICY, List.of());

  private OrganizationSection() {}

  public static Directory load(Directory empty, Fields seed, String ownDomain) {
    Directory directory = empty;
    List<Node> items = seed.items("domains");
    for (Node item : items) {
      DirectoryObject domain =
          item.isMap()
              ? described(item, ownDomain)
              : new DirectoryObject(EntityType.DOMAIN, name(item), Properties.NONE);
      if (!domain.id().equals(ownDomain)) {
        directory = directory.with(domain);
      }
      if (directory.table(EntityType.DOMAIN).size()
          > Domains.MAX
              + (directory.find(EntityType.DOMAIN, Domains.INITIAL).isPresent() ? 1 : 0)) {
        throw item.problem("A tenant can have at most " + Domains.MAX + " domains.");
      }
    }
    Node policy = seed.get(AuthorizationPolicy.ID).orElse(null);
    if (policy != null) {
      Fields fields = POLICY.fields(policy);
      boolean namesConsent =
          fields.get(AuthorizationPolicy.USERS).stream()
              .flatMap(users -> users.entries().stream())
              .anyMatch(entry -> entry.key().equalsIgnoreCase(AuthorizationPolicy.CONSENT));
      directory =
          AuthorizationPolicy.update(directory, POLICY.values(policy, fields), namesConsent);
    }
    Node own = seed.get("organization").orElse(null);
    return own == null
        ? directory
        : Organization.update(directory, ORGANIZATION.values(own, ORGANIZATION.fields(own)));
  }

  public static void write(Directory directory, PropertyWriter writer, Map<String, Object> seed) {
    seed.put(
        "domains",
        directory.table(EntityType.DOMAIN).all().map(domain -> entry(domain, writer)).toList());
    putUnlessEmpty(
        seed,
        writer,
        new DirectoryObject(
            EntityType.ORGANIZATION, "", Organization.stored(directory).with("displayName", null)));
    putUnlessEmpty(seed, writer, AuthorizationPolicy.of(directory).asObject());
  }

  static void putUnlessEmpty(
      Map<String, Object> seed, PropertyWriter writer, DirectoryObject object) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    writer.write(object, Schema.of(object.type(), Dialect.SEED), properties);
    if (!properties.isEmpty()) {
      seed.put(object.type().setName(), properties);
    }
  }

  public static String name(Node node) {
    String domain = Names.fold(node.text().strip());
    if (!Names.isDomain(domain) || domain.equals("v1.0")) {
      throw node.problem("Expected a domain name, such as fabrikam.onmicrosoft.com.");
    }
    return domain;
  }

  private static DirectoryObject described(Node item, String ownDomain) {
    Fields fields = DOMAIN.fields(item);
    Properties values = DOMAIN.values(item, fields);
    String name = fields.get("id").map(OrganizationSection::name).orElse(null);
    if (name == null ? values.isTrue("isInitial") : name.equals(ownDomain)) {
      return new DirectoryObject(
          EntityType.DOMAIN,
          Domains.INITIAL,
          values.with("isInitial", true).with("isDefault", null).with("isVerified", null));
    }
    if (name == null) {
      throw item.problem("Give the domain's name as its 'id'.");
    }
    return new DirectoryObject(EntityType.DOMAIN, name, values.with("isInitial", null));
  }

  private static Object entry(DirectoryObject domain, PropertyWriter writer) {
    Map<String, @Nullable Object> out = new LinkedHashMap<>();
    if (!domain.id().equals(Domains.INITIAL)) {
      out.put("id", domain.id());
    }
    writer.write(domain, DOMAIN.rows(), out);
    return domain.values().equals(Properties.NONE) ? domain.id() : out;
  }
}
