package dev.faketenant.api.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.applications.AppRoles;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.ManagedIdentities;
import dev.faketenant.domain.conditionalaccess.ConditionalAccess;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Encodings;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The claims of Entra's access, id and refresh tokens. */
public final class Claims {
  /** The audience of refresh tokens, which no API accepts. */
  static final String REFRESH_AUDIENCE = "urn:faketenant:refresh";

  /** Entra's opaque internal claim; here it holds the tenant's incarnation. */
  static final String INCARNATION = "rh";

  /** The capability of a client that can answer a claims challenge. */
  static final String TAKES_CHALLENGES = "cp1";

  /** The claim by which continuous access evaluation tells that a session has ended. */
  static final String WATCHED_SESSION = "xms_session";

  private static final String REVOCATIONS = "revocations";
  private static final String MICROSOFT = "https://login.microsoftonline.com";
  public static final long BACKDATED_SECONDS = 300;
  private static final List<String> VERSION_1_NAMES =
      List.of("name", "amr", "family_name", "given_name", "ipaddr", "unique_name", "upn");

  private final TokenSubject subject;
  private final Map<String, Object> claims = new LinkedHashMap<>();

  private Claims(TokenSubject subject, String audience, boolean version2, Instant expiry) {
    this.subject = subject;
    long issued =
        Math.min(subject.tenant().now().getEpochSecond(), expiry.getEpochSecond())
            - BACKDATED_SECONDS;
    put("aud", audience);
    put("iss", issuer(subject.origin(), subject.tenant(), version2));
    put("iat", issued);
    put("nbf", issued);
    put("exp", expiry.getEpochSecond());
    put("oid", subject.subject().id());
    put(INCARNATION, subject.tenant().incarnation());
    put("sid", subject.signIn().sid());
    put(
        "sub",
        subject.user() == null
            ? subject.client().id()
            : pairwiseSubject(subject.tenant(), subject.clientId(), subject.subject()));
    put("tid", subject.tenant().id());
    put("uti", Encodings.base64Url(Secrets.randomBytes(16)));
    put("ver", version2 ? "2.0" : "1.0");
  }

  /**
   * A tenant's issuer, or with none that of the shared authorities. Behind the proxy it is
   * Microsoft's.
   */
  public static String issuer(String reached, @Nullable Tenant tenant, boolean version2) {
    String origin = tenant != null && tenant.settings().microsoftIssuer() ? MICROSOFT : reached;
    String id = tenant == null ? "{tenantid}" : tenant.id();
    if (version2) {
      return origin + "/" + id + "/v2.0";
    }
    boolean microsoft = origin.equals(MICROSOFT) || origin.equals("https://login.windows.net");
    return (microsoft ? "https://sts.windows.net" : origin) + "/" + id + "/";
  }

  /** The name by which one client knows a user. */
  public static String pairwiseSubject(Tenant tenant, String clientId, DirectoryObject user) {
    return digest(tenant.id() + clientId + user.id());
  }

  /** The opaque name by which a client asks for a user again, or signs them out. */
  public static String loginHint(Tenant tenant, String userId) {
    return "O." + Guids.pack(userId, tenant.id());
  }

  static Map<String, Object> access(TokenSubject subject, Instant expiry) {
    Audience resource = subject.resource();
    boolean version2 = resource.wantsVersion2();
    Claims token =
        new Claims(subject, version2 ? resource.appId() : resource.audience(), version2, expiry);
    token.put(version2 ? "azp" : "appid", subject.clientId());
    token.put(version2 ? "azpacr" : "appidacr", subject.proof().claim);
    token.put("scp", String.join(" ", subject.scopes()));
    token.addNames(version2, true);
    token.add(List.of("acrs", "deviceid"));
    if (subject.user() != null && ConditionalAccess.isInUse(subject.directory())) {
      token.put(UserSignIn.DETAILS, subject.signIn().details());
    }
    if (subject.isWatched()) {
      token.put(WATCHED_SESSION, subject.signIn().credentials());
    }
    token.put(
        "roles", AppRoles.namesHeld(subject.directory(), subject.subject(), resource.principal()));
    if (subject.user() == null && !version2) {
      token.put("idp", issuer(subject.origin(), subject.tenant(), false));
    }
    MembershipClaims memberships = new MembershipClaims(subject, token::put);
    if (GraphApi.owns(resource.principal())) {
      token.put("app_displayname", subject.client().displayName());
      token.put("idtyp", subject.user() == null ? "app" : "user");
      token.add(List.of("xms_cc"));
      memberships.addDirectoryRoles();
    } else {
      List<Properties> optional =
          resource.application().nested("optionalClaims").entries("accessToken");
      token.addOptional(optional);
      memberships.add(resource.application(), resource.principal(), optional, false);
    }
    if (ManagedIdentities.isOne(subject.client().values())) {
      token.put(
          "xms_mirid",
          subject.client().values().texts("alternativeNames").stream()
              .filter(name -> name.startsWith("/"))
              .findFirst()
              .orElse(null));
    }
    return token.claims;
  }

  /** One that travels in a URL has room for fewer groups. */
  static Map<String, Object> identity(
      TokenSubject subject, boolean version2, Instant expiry, boolean inUrl) {
    Claims token = new Claims(subject, subject.clientId(), version2, expiry);
    List<String> scopes = subject.signIn().asked().openId();
    token.addNames(version2, scopes.contains("profile"));
    if (version2 && !scopes.contains("profile")) {
      token.claims.remove("oid");
    }
    if (version2 && scopes.contains("email")) {
      token.add(List.of("email"));
    }
    token.put("nonce", subject.signIn().asked().nonce());
    token.put(
        "roles", AppRoles.namesHeld(subject.directory(), subject.subject(), subject.client()));
    Properties application =
        Applications.applicationOf(subject.directory(), subject.client())
            .map(DirectoryObject::values)
            .orElse(Properties.NONE);
    List<Properties> optional = application.nested("optionalClaims").entries("idToken");
    token.addOptional(optional);
    if (subject.signIn().asked().timed()) {
      token.add(List.of("auth_time"));
    }
    new MembershipClaims(subject, token::put).add(application, subject.client(), optional, inUrl);
    return token.claims;
  }

  static Map<String, Object> refresh(TokenSubject subject, Instant expiry) {
    Claims token = new Claims(subject, REFRESH_AUDIENCE, false, expiry);
    UserSignIn.Asked asked = subject.signIn().asked();
    token.put("appid", subject.clientId());
    token.put("appidacr", subject.proof().claim);
    token.put("resource", subject.resource().audience());
    token.put("scp", String.join(" ", subject.scopes()));
    token.put("session", sessionOf(subject.tenant(), subject.subject()));
    token.add(List.of("amr", "auth_time", "acrs", "xms_cc"));
    token.put(REVOCATIONS, digest(subject.tenant().revocationState(subject.subject())));
    token.put(UserSignIn.DETAILS, subject.signIn().details());
    token.put("openid", asked.openId());
    token.put("nonce", asked.nonce());
    token.put("deadline", asked.deadline());
    return token.claims;
  }

  /**
   * Changes with the user's password and at a revocation, which ends the refresh tokens issued
   * before.
   */
  static String sessionOf(Tenant tenant, DirectoryObject user) {
    return digest(tenant.blueprint().key() + tenant.sessionState(user));
  }

  /** Whether a refresh token's user has had no revocation since it was issued. */
  public static boolean isUnrevoked(Properties refreshToken, Tenant tenant, DirectoryObject user) {
    return digest(tenant.revocationState(user)).equals(refreshToken.text(REVOCATIONS));
  }

  public static String digest(String text) {
    return Encodings.base64Url(Encodings.digest("SHA-256", text.getBytes(UTF_8)));
  }

  private void addNames(boolean version2, boolean profile) {
    add(!version2 ? VERSION_1_NAMES : profile ? List.of("name", "preferred_username") : List.of());
    if (subject.signIn().proof().isMultifactor()) {
      add(List.of("amr"));
    }
    if (subject.user() != null && subject.subject().isGuest()) {
      add(List.of("email"));
      put("idp", "mail");
    }
  }

  private void addOptional(List<Properties> wanted) {
    for (Properties claim : wanted) {
      String name = requireNonNullElse(claim.text("name"), "");
      if (name.equals("aud")
          && claim.texts("additionalProperties").contains("use_guid")
          && claims.containsKey("appid")) {
        put(name, subject.resource().appId());
      } else if (!name.equals("idtyp")) {
        add(List.of(name));
      } else if (subject.user() == null
          || claim.texts("additionalProperties").contains("include_user_token")) {
        put(name, subject.user() == null ? "app" : "user");
      }
    }
  }

  private void add(List<String> names) {
    if (subject.user() != null) {
      names.forEach(
          name ->
              Optional.ofNullable(UserClaims.value(subject, name))
                  .ifPresent(value -> put(name, value)));
    }
  }

  /** Entra leaves out a claim that has no value. */
  private void put(String name, @Nullable Object value) {
    if (value != null && !value.equals("") && !value.equals(List.of())) {
      claims.put(name, value);
    } else {
      claims.remove(name);
    }
  }
}
