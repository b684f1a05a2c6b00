package dev.faketenant.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.faketenant.api.http.Urls;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A tenant with a web, single-page and native application in one, an API, and a visitor to sign in.
 */
public final class Portal {
  public static final String APP = "bbbbbbbb-0000-4000-8000-000000000001";
  public static final String API = "bbbbbbbb-0000-4000-8000-000000000002";
  public static final String WEB = "https://app.example/in";
  public static final String SPA = "https://app.example/spa";
  public static final String CLI = "04b07795-8ddb-461a-bbee-02f9e1bf7b46";
  public static final String VERIFIER = "v".repeat(43);
  public static final String SEED =
      """
      users:
        - {id: %s, userPrincipalName: ada, displayName: Ada, givenName: Ada, mail: ada@example.com, password: s3cret-Pass}
        - {id: %s, userPrincipalName: bob, displayName: Bob, password: s3cret-Pass}
      groups: [{id: %s, displayName: Interns, members: [ada]}, {displayName: Staff, members: [ada]}]
      roles: {Helpdesk Administrator: [ada]}
      applications:
        - appId: %s
          displayName: <b>Portal</b>
          secret: s3cret-Pass
          isFallbackPublicClient: true
          groupMembershipClaims: DirectoryRole
          delegatedPermissions: [User.Read, Orders.Read]
          web: {redirectUris: ['https://app.example/in', 'https://app.example/other', 'http://localhost/login/oauth2/code/entra']}
          spa: {redirectUris: ['https://app.example/spa', 'http://localhost/bridge', 'http://localhost/']}
          publicClient: {redirectUris: ['http://localhost/native']}
        - appId: %s
          displayName: orders
          secret: s3cret-Pass
          identifierUris: ['api://orders']
          delegatedPermissions: [Directory.Read.All]
          api: {oauth2PermissionScopes: [{id: %s, value: Orders.Read, type: User}, {id: %s, value: Orders.Write, type: User}]}
      """
          .formatted(
              Sandbox.ADA, Sandbox.BOB, Sandbox.INTERNS, APP, API, Sandbox.STAFF, Sandbox.NOBODY);

  public final Sandbox tenant;
  public final Visitor visitor = new Visitor();

  public Portal() {
    this("");
  }

  public Portal(String moreSeed) {
    this(Sandbox.on(ServerProcess.shared().plainControl(), SEED + moreSeed));
  }

  /** A URL of the tenant's authority. */
  public String url(String path) {
    return tenant.origin() + "/" + tenant.id() + path;
  }

  /**
   * The usual authorization request with some parameters changed. An empty value leaves one out.
   */
  public String request(String changes) {
    return url(
        "/oauth2/v2.0/authorize?"
            + merged(
                "response_type=code&scope=openid profile offline_access User.Read&state=s",
                changes));
  }

  public Answer authorize(String changes) {
    return visitor.get(request(changes));
  }

  public Answer signIn(Answer page, String alias) {
    return visitor.submit(
        page, "username", alias + "@" + tenant.domain(), "password", Sandbox.PASSWORD);
  }

  /** Ada's code for a request. */
  public String code(String changes) {
    return Visitor.result(signIn(authorize("prompt=login&" + changes), "ada")).get("code");
  }

  /** A token request by the application, as a web one unless changed. */
  public Answer token(Client authority, String changes) {
    return authority
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send(
            "POST",
            "/oauth2/v2.0/token",
            merged("grant_type=authorization_code&client_secret=" + Sandbox.PASSWORD, changes));
  }

  public Answer token(String changes) {
    return token(tenant.login(), changes);
  }

  /** A user's sign-in by the password grant. */
  public Answer password(String alias, String password, String changes) {
    Map<String, String> fields =
        new LinkedHashMap<>(
            Map.of(
                "grant_type",
                "password",
                "scope",
                "openid offline_access User.Read",
                "username",
                alias + "@" + tenant.domain(),
                "password",
                password));
    fields.putAll(Urls.parameters(changes));
    return token(Urls.query(fields));
  }

  public Answer refresh(Answer tokens, String changes) {
    return token(
        "grant_type=refresh_token&refresh_token="
            + tokens.expect(200).text("/refresh_token")
            + "&"
            + changes);
  }

  public void change(String appId, String patch) {
    tenant.ms().patch("/applications(appId='" + appId + "')", patch).expect(204);
  }

  public String principal(String appId) {
    return tenant.ms().get("/servicePrincipals(appId='" + appId + "')").id();
  }

  public static JsonNode claims(Answer tokens, String name) {
    return Relaxed.claims(tokens.expect(200).text("/" + name));
  }

  public static void refused(Answer answer, String error, int code) {
    assertThat(
            answer
                .expect(error.equals("invalid_client") ? 401 : 400)
                .saying("AADSTS" + code + ": ")
                .text("/error"))
        .isEqualTo(error);
  }

  public static void redirected(Answer answer, String error, int code) {
    assertThat(Visitor.result(answer))
        .containsEntry("error", error)
        .containsEntry("state", "s")
        .doesNotContainKey("code");
    assertThat(Visitor.result(answer).get("error_description")).startsWith("AADSTS" + code + ": ");
  }

  public static void shown(Answer answer, int code) {
    assertThat(answer.expect(400).body()).contains("AADSTS" + code + ": ");
    assertThat(answer.headers())
        .doesNotContainKey("Location")
        .containsEntry("X-Frame-Options", "DENY");
  }

  private static String merged(String usual, String changes) {
    Map<String, String> fields =
        Urls.parameters("client_id=" + APP + "&redirect_uri=" + WEB + "&" + usual);
    fields.putAll(Urls.parameters(changes));
    fields.values().removeIf(String::isEmpty);
    return Urls.query(fields);
  }

  private Portal(Sandbox tenant) {
    this.tenant = tenant;
  }

  /** Another portal, from this one's export. */
  public Portal edited(Consumer<ObjectNode> edit) {
    return new Portal(tenant.reloaded(edit));
  }
}
