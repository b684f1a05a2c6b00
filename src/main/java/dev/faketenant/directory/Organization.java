package dev.faketenant.directory;

import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Names;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What makes a directory one tenant's.
 *
 * @param domain the tenant's own, initial domain
 * @param otherDomains further verified domains
 */
public record Organization(
    String id, String domain, String displayName, List<String> otherDomains, Instant createdAt) {

  public Organization {
    otherDomains = List.copyOf(otherDomains);
  }

  boolean hasDomain(String name) {
    return domain.equalsIgnoreCase(name) || otherDomains.contains(Names.fold(name));
  }

  /** Whether a URL's tenant segment means this tenant. */
  public boolean isNamed(String idOrDomain) {
    return id.equalsIgnoreCase(idOrDomain) || hasDomain(idOrDomain);
  }

  /** A user name as it is stored: one in the tenant's own domain ends at the {@code @}. */
  public String storedName(String userName) {
    int at = userName.lastIndexOf('@') + 1;
    return at > 0 && userName.substring(at).equalsIgnoreCase(domain)
        ? userName.substring(0, at)
        : userName;
  }

  public String fullName(String storedName) {
    return storedName.endsWith("@") ? storedName + domain : storedName;
  }

  public String userName(DirectoryObject user) {
    return fullName(user.values().required("userPrincipalName"));
  }

  /** The tenant as the APIs show it. */
  public DirectoryObject asObject(int objectsUsed, int objectQuota) {
    List<Values> verified =
        domains()
            .map(
                name ->
                    Values.of(
                        "capabilities",
                        "Email, OfficeCommunicationsOnline",
                        "isDefault",
                        name.equals(domain),
                        "isInitial",
                        name.equals(domain),
                        "name",
                        name,
                        "type",
                        "Managed"))
            .toList();
    return new DirectoryObject(
        Kind.ORGANIZATION,
        id,
        Values.of(
            "displayName", displayName,
            "createdDateTime", createdAt,
            "directorySizeQuota",
                Values.of("used", (long) objectsUsed, "total", (long) objectQuota),
            "verifiedDomains", verified));
  }

  public List<DirectoryObject> domainObjects() {
    return domains()
        .map(
            name ->
                new DirectoryObject(
                    Kind.DOMAIN,
                    name,
                    Values.of("isDefault", name.equals(domain), "isInitial", name.equals(domain))))
        .toList();
  }

  private Stream<String> domains() {
    return Stream.concat(Stream.of(domain), otherDomains.stream());
  }
}
