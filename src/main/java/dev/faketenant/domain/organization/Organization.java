package dev.faketenant.domain.organization;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Table;
import dev.faketenant.engine.text.Names;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The id, domains, name and licence of a tenant, which its objects do not store.
 *
 * @param domain the tenant's own, initial domain
 * @param otherDomains further verified domains
 * @param skus the subscriptions that its seed lists
 */
public record Organization(
    String id,
    String domain,
    String displayName,
    List<String> otherDomains,
    Instant createdAt,
    License license,
    Table skus) {
  /** The id under which the tenant's own properties are stored, which a clone can share. */
  private static final String ROW = "organization";

  private static final Set<EntityType> SETTINGS =
      EnumSet.of(
          EntityType.ORGANIZATION,
          EntityType.AUTHORIZATION_POLICY,
          EntityType.ROLE_POLICY,
          EntityType.ALERT_CONFIGURATION,
          EntityType.METHODS_POLICY,
          EntityType.METHOD_CONFIGURATION,
          EntityType.SECURITY_DEFAULTS);

  /** Nearly every tenant has this stored name, so all share one copy. */
  private static final String ADMIN = "admin@";

  public Organization {
    otherDomains = List.copyOf(otherDomains);
  }

  /** This organization with the name and the domains that a directory gives it. */
  public Organization in(Directory directory) {
    return new Organization(
        id,
        domain,
        requireNonNullElse(stored(directory).text("displayName"), displayName),
        Domains.verifiedNames(directory),
        createdAt,
        license,
        directory.table(EntityType.SUBSCRIPTION));
  }

  public Organization with(License other) {
    return other == license
        ? this
        : new Organization(id, domain, displayName, otherDomains, createdAt, other, skus);
  }

  /** The tenant's own properties, as far as a seed or a request has set them. */
  public static Properties stored(Directory directory) {
    return directory
        .find(EntityType.ORGANIZATION, ROW)
        .map(DirectoryObject::values)
        .orElse(Properties.NONE);
  }

  public static Directory update(Directory directory, Properties patch) {
    return directory.with(
        new DirectoryObject(EntityType.ORGANIZATION, ROW, stored(directory).patched(patch)));
  }

  /**
   * Whether an object is one that every tenant has, and that is stored only once it has been
   * changed.
   */
  public static boolean isSetting(DirectoryObject object) {
    return SETTINGS.contains(object.type()) || object.id().equals(Domains.INITIAL);
  }

  public boolean hasDomain(String name) {
    return domain.equalsIgnoreCase(name) || otherDomains.contains(Names.fold(name));
  }

  /** Whether a host is one of the verified domains, or lies under one. */
  public boolean covers(String host) {
    return hasDomain(host)
        || (host.contains(".")
            && host.length() <= 253
            && covers(host.substring(host.indexOf('.') + 1)));
  }

  /** Whether a URL's tenant segment means this tenant. */
  public boolean isNamed(String idOrDomain) {
    return id.equalsIgnoreCase(idOrDomain) || hasDomain(idOrDomain);
  }

  /** A user name as it is stored: one in the tenant's own domain ends at the {@code @}. */
  public String storedName(String userName) {
    int at = userName.lastIndexOf('@') + 1;
    if (at == 0 || !userName.substring(at).equalsIgnoreCase(domain)) {
      return userName;
    }
    return at == ADMIN.length() && userName.startsWith(ADMIN) ? ADMIN : userName.substring(0, at);
  }

  public String fullName(String storedName) {
    return storedName.endsWith("@") ? storedName + domain : storedName;
  }

  public String userName(DirectoryObject user) {
    return fullName(user.values().required("userPrincipalName"));
  }

  /** A mail-enabled group that was given no address has one in the tenant's own domain. */
  public @Nullable String groupMail(DirectoryObject group) {
    Properties values = group.values();
    return values.isTrue("mailEnabled") && !values.has("mail")
        ? values.text("mailNickname") + "@" + domain
        : values.text("mail");
  }

  /** The tenant as the APIs show it. */
  public DirectoryObject asObject(Directory directory, int objectQuota) {
    List<Properties> verified =
        Domains.all(directory, this)
            .filter(Domains::isVerified)
            .map(
                each -> {
                  List<String> services = Domains.services(each.values());
                  return Properties.of(
                      "capabilities", services.isEmpty() ? "None" : String.join(", ", services),
                      "isDefault", each.values().isTrue("isDefault"),
                      "isInitial", each.values().isTrue("isInitial"),
                      "name", each.id(),
                      "type", "Managed");
                })
            .toList();
    return new DirectoryObject(
        EntityType.ORGANIZATION,
        id,
        Properties.of(
                "displayName", displayName,
                "createdDateTime", createdAt,
                "directorySizeQuota",
                    Properties.of("used", (long) directory.size(), "total", (long) objectQuota),
                "verifiedDomains", verified)
            .patched(stored(directory)));
  }
}
