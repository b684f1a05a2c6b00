package dev.faketenant.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.Api;
import dev.faketenant.directory.AppRoles;
import dev.faketenant.directory.Applications;
import dev.faketenant.directory.Memberships;
import dev.faketenant.directory.Users;
import dev.faketenant.roles.RoleAssignments;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Assignment;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.text.Encodings;
import dev.faketenant.text.Secrets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The claims of Entra's access, id and refresh tokens. */
public final class Claims {
  /** The audience of refresh tokens, which no API accepts. */
  static final String REFRESH_AUDIENCE = "urn:faketenant:refresh";

  /** Entra's opaque internal claim; here it holds the tenant's incarnation. */
  static final String INCARNATION = "rh";

  private static final String MEMBER_MARKER = "b79fbf4d-3ef9-4689-8143-76b194e85509";
  private static final String APPLICATION_MARKER = "0997a1d0-0d1d-4acb-b408-d5ca73121e90";
  private static final int MAX_GROUPS = 200;
  private static final long BACKDATED_SECONDS = 300;

  private final Grant grant;
  private final Map<String, Object> claims = new LinkedHashMap<>();

  private Claims(Grant grant, String audience, boolean version2, Instant expiry) {
    this.grant = grant;
    long issued =
        Math.min(grant.tenant().clock().now().getEpochSecond(), expiry.getEpochSecond())
            - BACKDATED_SECONDS;
    put("aud", audience);
    put("iss", issuer(grant.origin(), grant.tenant().id(), version2));
    put("iat", issued);
    put("nbf", issued);
    put("exp", expiry.getEpochSecond());
    put("oid", grant.subject().id());
    put(INCARNATION, grant.tenant().incarnation());
    put("sub", grant.user() == null ? grant.client().id() : pairwiseSubject());
    put("tid", grant.tenant().id());
    put("uti", Encodings.base64Url(Secrets.randomBytes(16)));
    put("ver", version2 ? "2.0" : "1.0");
  }

  /** Behind the proxy, version 1 tokens have the issuer that Microsoft's have. */
  public static String issuer(String origin, String tenantId, boolean version2) {
    if (version2) {
      return origin + "/" + tenantId + "/v2.0";
    }
    boolean microsoft =
        origin.equals("https://login.microsoftonline.com")
            || origin.equals("https://login.windows.net");
    return (microsoft ? "https://sts.windows.net" : origin) + "/" + tenantId + "/";
  }

  static Map<String, Object> access(Grant grant, Instant expiry) {
    Resource resource = grant.resource();
    boolean version2 = resource.wantsVersion2();
    Claims token =
        new Claims(grant, version2 ? resource.appId() : resource.audience(), version2, expiry);
    token.put(version2 ? "azp" : "appid", grant.clientId());
    token.put(version2 ? "azpacr" : "appidacr", grant.proof().claim);
    token.put("scp", String.join(" ", grant.scopes()));
    token.addNames(version2);
    token.addAppRoles(resource.principal());
    if (grant.user() == null && !version2) {
      token.put("idp", issuer(grant.origin(), grant.tenant().id(), false));
    }
    if (Api.owns(resource.principal())) {
      token.put("app_displayname", grant.client().displayName());
      token.put("idtyp", grant.user() == null ? "app" : "user");
      token.addDirectoryRoles();
    } else {
      token.addMemberships(resource.application());
    }
    return token.claims;
  }

  static Map<String, Object> identity(Grant grant, boolean version2, Instant expiry) {
    Claims token = new Claims(grant, grant.clientId(), version2, expiry);
    token.addNames(version2);
    token.addAppRoles(grant.client());
    Applications.applicationOf(grant.directory(), grant.client())
        .ifPresent(application -> token.addMemberships(application.values()));
    return token.claims;
  }

  static Map<String, Object> refresh(Grant grant, Instant expiry) {
    Claims token = new Claims(grant, REFRESH_AUDIENCE, false, expiry);
    token.put("appid", grant.clientId());
    token.put("appidacr", grant.proof().claim);
    token.put("resource", grant.resource().audience());
    token.put("scp", String.join(" ", grant.scopes()));
    token.put("session", sessionOf(grant.tenant(), grant.subject()));
    return token.claims;
  }

  /**
   * Changes with the user's password and at a revocation, which ends the refresh tokens issued
   * before.
   */
  public static String sessionOf(Tenant tenant, DirectoryObject user) {
    return digest(tenant.blueprint().key() + Users.sessionState(user));
  }

  private void addNames(boolean version2) {
    DirectoryObject user = grant.user();
    if (user == null) {
      return;
    }
    String name = grant.tenant().organization().userName(user);
    put("name", user.displayName());
    if (!version2 || grant.mfa()) {
      put("amr", grant.mfa() ? List.of("pwd", "mfa") : List.of("pwd"));
    }
    if (version2) {
      put("preferred_username", name);
    } else {

      put("family_name", user.values().get("surname"));
      put("given_name", user.values().get("givenName"));
      put("unique_name", name);
      put("upn", name);
    }
  }

  private void addAppRoles(DirectoryObject resource) {
    put("roles", AppRoles.namesHeld(grant.directory(), grant.subject(), resource));
  }

  private void addDirectoryRoles() {
    Stream<String> held =
        RoleAssignments.heldBy(grant.directory(), grant.subject().id()).stream()
            .filter(
                each ->
                    each.isTenantWide()
                        && grant.directory().catalogue().template(each.roleId()).isPresent())
            .map(Assignment::roleId);
    Stream<String> marker =
        grant.user() == null
            ? Stream.of(APPLICATION_MARKER)
            : Users.isGuest(grant.subject()) ? Stream.empty() : Stream.of(MEMBER_MARKER);
    put("wids", Stream.concat(held, marker).distinct().toList());
  }

  /** An application asks for {@code groups} and {@code wids} by its groupMembershipClaims. */
  private void addMemberships(Values application) {
    String wanted = requireNonNullElse(application.text("groupMembershipClaims"), "");
    boolean all = wanted.contains("All");
    if (all || wanted.contains("DirectoryRole") || wanted.contains("SecurityGroup")) {
      addDirectoryRoles();
    }
    if (!all && !wanted.contains("SecurityGroup")) {
      return;
    }
    String id = grant.subject().id();
    List<String> groups =
        Memberships.transitive(grant.directory(), Relation.MEMBER_OF, id).stream()
            .filter(
                each ->
                    each.kind() == Kind.GROUP && (all || each.values().isTrue("securityEnabled")))
            .map(DirectoryObject::id)
            .toList();
    if (groups.size() <= MAX_GROUPS) {
      put("groups", groups);
    } else {
      String endpoint =
          grant.origin()
              + "/v1.0/"
              + grant.subject().kind().setName()
              + "/"
              + id
              + "/getMemberObjects";
      put("_claim_names", Map.of("groups", "src1"));
      put("_claim_sources", Map.of("src1", Map.of("endpoint", endpoint)));
    }
  }

  private String pairwiseSubject() {
    return digest(grant.tenant().id() + grant.clientId() + grant.subject().id());
  }

  private static String digest(String text) {
    return Encodings.base64Url(Encodings.digest("SHA-256", text.getBytes(UTF_8)));
  }

  /** Entra leaves out a claim that has no value. */
  private void put(String name, @Nullable Object value) {
    if (value != null && !value.equals("") && !value.equals(List.of())) {
      claims.put(name, value);
    }
  }
}
