package dev.faketenant.api.login;

import static dev.faketenant.support.Sandbox.AAD_GRAPH;
import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.COMPANY_ADMINISTRATOR;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.JOB_APP_ID;
import static dev.faketenant.support.Sandbox.MS_GRAPH;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static dev.faketenant.support.Sandbox.STAFF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.ClientCertificate;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import java.math.BigInteger;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.RSAPublicKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenEndpointIT {
  private static final String V1 = "/oauth2/token";
  private static final String V2 = "/oauth2/v2.0/token";
  private static final String DEFAULT_SCOPE = MS_GRAPH + "/.default";

  private final Sandbox tenant = Sandbox.sample();
  private final Client login = tenant.login();
  private final String clientId = tenant.get("/client/clientId");
  private final String secret = tenant.get("/client/clientSecret");

  private Answer appOnly(String id, String password, String scope) {
    return login.form(
        V2,
        "grant_type=client_credentials&client_id=%s&client_secret=%s&scope=%s",
        id,
        password,
        scope);
  }

  private Answer signIn(Client authority, String alias, String password, String scope) {
    return authority.form(
        V2,
        "grant_type=password&client_id=%s&username=%s&password=%s&scope=%s&client_info=1",
        clientId,
        alias + "@" + tenant.domain(),
        password,
        scope);
  }

  private static void refused(Answer answer, int status, String error, int code) {
    assertThat(answer.expect(status).text("/error")).isEqualTo(error);
    assertThat(answer.text("/error_codes/0")).isEqualTo(String.valueOf(code));
    assertThat(answer.text("/error_description"))
        .startsWith("AADSTS" + code + ": ")
        .contains("Trace ID: " + answer.headers().get("x-ms-request-id"));
  }

  @Test
  void version1WritesNumbersAsStrings() {
    Answer answer =
        login.form(
            V1 + "?api-version=1.0",
            "grant_type=client_credentials&client_id=%s&client_secret=%s&resource=%s",
            clientId,
            secret,
            AAD_GRAPH + "/");
    JsonNode claims = Relaxed.claims(answer.text("/access_token"));
    answer.is(
        200,
        "{token_type: 'Bearer', expires_in: '3599', ext_expires_in: '3599', expires_on: '%s', not_before: '%s', resource: '%s/', access_token: '%s'}",
        claims.get("exp"),
        claims.get("nbf"),
        AAD_GRAPH,
        answer.text("/access_token"));
    assertThat(claims.get("exp").asLong() - claims.get("iat").asLong()).isEqualTo(3900);
    tenant.aad(answer.text("/access_token")).get("/users").expect(200);
  }

  @Test
  void version2GivesAGraphTokenWithEntrasClaims() {
    Answer answer =
        appOnly(clientId, secret, "openid " + DEFAULT_SCOPE + " profile offline_access");
    answer.is(
        200,
        "{token_type: 'Bearer', expires_in: 3599, ext_expires_in: 3599, access_token: '%s'}",
        answer.text("/access_token"));
    JsonNode claims = Relaxed.claims(answer.text("/access_token"));
    assertThat(
            Stream.of("aud", "ver", "tid", "oid", "sub", "appid", "idtyp")
                .map(name -> claims.get(name).asText()))
        .containsExactly(
            MS_GRAPH,
            "1.0",
            tenant.id(),
            tenant.get("/client/id"),
            tenant.get("/client/id"),
            clientId,
            "app");
    assertThat(Relaxed.texts(claims.get("roles"))).contains("RoleManagement.ReadWrite.Directory");
    assertThat(Relaxed.texts(claims.get("wids")))
        .containsExactly(COMPANY_ADMINISTRATOR, "0997a1d0-0d1d-4acb-b408-d5ca73121e90");
    assertThat(
            Relaxed.claims(appOnly(JOB_APP_ID, PASSWORD, DEFAULT_SCOPE).text("/access_token"))
                .has("roles"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/v2.0"})
  void thePublishedKeyVerifiesTokens(String version) throws Exception {
    Answer configuration =
        login.under("/" + tenant.domain()).get(version + "/.well-known/openid-configuration");
    assertThat(configuration.text("/issuer"))
        .isEqualTo(tenant.origin() + "/" + tenant.id() + (version.isEmpty() ? "/" : version));
    JsonNode key = login.follow(configuration.text("/jwks_uri")).json().at("/keys/0");
    Base64.Decoder decoder = Base64.getUrlDecoder();
    BigInteger modulus = new BigInteger(1, decoder.decode(key.get("n").asText()));
    assertThat(modulus.bitLength()).isEqualTo(2048);
    String[] parts = tenant.token("{}").split("\\.");
    Signature signature = Signature.getInstance("SHA256withRSA");
    signature.initVerify(
        KeyFactory.getInstance("RSA")
            .generatePublic(
                new RSAPublicKeySpec(
                    modulus, new BigInteger(1, decoder.decode(key.get("e").asText())))));
    signature.update((parts[0] + "." + parts[1]).getBytes(UTF_8));
    assertThat(signature.verify(decoder.decode(parts[2]))).isTrue();
    assertThat(Relaxed.json(new String(decoder.decode(parts[0]), UTF_8)))
        .isEqualTo(
            Relaxed.json(
                "{typ: 'JWT', alg: 'RS256', kid: %s, x5t: %s}", key.get("kid"), key.get("x5t")));
    assertThat(
            login
                .under("/common")
                .get(version + "/.well-known/openid-configuration")
                .text("/issuer"))
        .contains("{tenantid}");
  }

  @Test
  void refusesWithTheRealCodes() {
    refused(appOnly(clientId, "wrong", DEFAULT_SCOPE), 401, "invalid_client", 7000215);
    refused(appOnly(clientId, "", DEFAULT_SCOPE), 401, "invalid_client", 7000218);
    refused(appOnly(NOBODY, secret, DEFAULT_SCOPE), 400, "unauthorized_client", 700016);
    refused(
        appOnly("00000000-0000-0000-0000-000000000000", secret, DEFAULT_SCOPE),
        400,
        "unauthorized_client",
        700038);
    refused(
        appOnly(clientId, secret, "https://nothing.example/.default"),
        400,
        "invalid_resource",
        500011);
    refused(appOnly(clientId, secret, "User.Read"), 400, "invalid_scope", 1002012);
    refused(appOnly(clientId, secret, ""), 400, "invalid_request", 900144);
    refused(login.form(V2, "grant_type=magic"), 400, "unsupported_grant_type", 70003);
    refused(
        login.under("/" + NOBODY).form(V2, "grant_type=password"), 400, "invalid_request", 90002);
    refused(login.under("/x_y").form(V2, "grant_type=password"), 400, "invalid_request", 900023);
    refused(login.post(V2, "{grant_type: 'client_credentials'}"), 400, "invalid_request", 900144);
    refused(signIn(login, "ada", "wrong", "User.Read"), 400, "invalid_grant", 50126);
    refused(signIn(login, "eve", PASSWORD, "User.Read"), 400, "invalid_grant", 50034);
    refused(
        signIn(login.under("/common"), "ada", PASSWORD, "User.Read"),
        400,
        "invalid_request",
        9001023);
    Answer unconsented =
        login.form(
            V2,
            "grant_type=password&client_id=%s&client_secret=%s&username=%s&password=%s&scope=User.Read",
            JOB_APP_ID,
            PASSWORD,
            "ada@" + tenant.domain(),
            PASSWORD);
    refused(unconsented, 400, "invalid_grant", 65001);
    assertThat(unconsented.text("/suberror")).isEqualTo("consent_required");
    login.get("/oauth2/checksession").expect(501).saying("checksession");
  }

  @Test
  void takesBasicClientAuthentication() {
    String basic =
        "Basic " + Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
    login
        .with("Authorization", basic)
        .form(V2, "grant_type=client_credentials&scope=%s", DEFAULT_SCOPE)
        .expect(200);
    login
        .with("Authorization", "Basic !")
        .form(V2, "grant_type=client_credentials&scope=%s", DEFAULT_SCOPE)
        .expect(400);
  }

  @Test
  void signsAUserInAndRefreshesUntilThePasswordChanges() {
    assertThat(
            login
                .under("/common")
                .get("/UserRealm/ada@" + tenant.domain() + "?api-version=1.0")
                .text("/account_type"))
        .isEqualTo("Managed");
    assertThat(signIn(login, "ada", PASSWORD, "User.Read").expect(200).keys())
        .doesNotContain("id_token", "refresh_token");
    Answer answer =
        signIn(
            login.under("/organizations"),
            "ada",
            PASSWORD,
            "user.read openid profile offline_access");
    assertThat(Relaxed.claims(answer.text("/access_token")).get("scp").asText())
        .isEqualTo("User.Read openid profile");
    assertThat(Relaxed.claims(answer.text("/id_token")).get("preferred_username").asText())
        .isEqualTo("ada@" + tenant.domain());
    assertThat(Relaxed.claims("." + answer.text("/client_info")))
        .isEqualTo(Relaxed.json("{uid: '%s', utid: '%s'}", ADA, tenant.id()));
    for (String token : List.of("/id_token", "/refresh_token")) {
      tenant.ms(answer.text(token)).get("/me").expect(401);
    }
    Function<String, Answer> refresh =
        token ->
            login.form(
                V2, "grant_type=refresh_token&client_id=%s&refresh_token=%s", clientId, token);
    Client again = tenant.ms(refresh.apply(answer.text("/refresh_token")).text("/access_token"));
    assertThat(again.get("/me").id()).isEqualTo(ADA);
    again.get("/users").expect(403);
    refused(refresh.apply(answer.text("/access_token")), 400, "invalid_grant", 70000);
    tenant
        .ms()
        .patch(
            "/users/" + ADA,
            "{passwordProfile: {password: 'An0ther-one', forceChangePasswordNextSignIn: true}}")
        .expect(204);
    refused(refresh.apply(answer.text("/refresh_token")), 400, "invalid_grant", 50173);
    refused(signIn(login, "ada", "An0ther-one", "User.Read"), 400, "invalid_grant", 50055);
  }

  @Test
  void refusesDisabledAndDeletedPrincipals() {
    Client ada = Graph.AAD.as(tenant, "user: 'ada'");
    Client job = Graph.AAD.as(tenant, "client: 'job'");
    tenant.aad().patch("/users/" + ADA, "{accountEnabled: false}").expect(204);
    tenant.aad().patch("/servicePrincipals/" + JOB, "{accountEnabled: false}").expect(204);
    refused(signIn(login, "ada", PASSWORD, "User.Read"), 400, "invalid_grant", 50057);
    refused(appOnly(JOB_APP_ID, PASSWORD, DEFAULT_SCOPE), 400, "unauthorized_client", 7000112);
    ada.get("/me").fails(401, "Authorization_IdentityDisabled");
    job.get("/users").fails(401, "Authorization_IdentityDisabled");
    tenant.aad().delete("/users/" + ADA).expect(204);
    tenant.aad().delete("/servicePrincipals/" + JOB).expect(204);
    refused(appOnly(JOB_APP_ID, PASSWORD, DEFAULT_SCOPE), 401, "invalid_client", 7000229);
    ada.get("/me").fails(403, "Authentication_Unauthorized");
    job.get("/users").fails(401, "Authorization_IdentityNotFound");
  }

  @Test
  void anAddedSecretWorksUntilItExpiresOrIsRemoved() {
    String application = "/applications/" + JOB_APPLICATION;
    Answer added =
        tenant
            .ms()
            .post(application + "/addPassword", "{passwordCredential: {displayName: 'ci'}}")
            .expect(200);
    assertThat(added.keys())
        .containsExactly(
            "@odata.context",
            "customKeyIdentifier",
            "displayName",
            "endDateTime",
            "keyId",
            "startDateTime",
            "hint",
            "secretText");
    assertThat(added.text("/secretText")).startsWith(added.text("/hint"));
    // What was read, without its secrets, can be written back.
    tenant
        .aad()
        .patch(
            application + "/passwordCredentials",
            "{value: %s}",
            tenant.aad().get(application).json().get("passwordCredentials"))
        .expect(204);
    appOnly(JOB_APP_ID, added.text("/secretText"), DEFAULT_SCOPE).expect(200);
    tenant.advance("731d");
    refused(
        appOnly(JOB_APP_ID, added.text("/secretText"), DEFAULT_SCOPE),
        401,
        "invalid_client",
        7000222);
    tenant
        .ms()
        .post(application + "/removePassword", "{keyId: '%s'}", added.text("/keyId"))
        .expect(204);
    refused(
        appOnly(JOB_APP_ID, added.text("/secretText"), DEFAULT_SCOPE),
        401,
        "invalid_client",
        7000215);
  }

  @Test
  void theLastSecretCanBeRemoved() {
    String application = "/applications/" + JOB_APPLICATION;
    appOnly(JOB_APP_ID, PASSWORD, DEFAULT_SCOPE).expect(200);
    String keyId = tenant.ms().get(application).text("/passwordCredentials/0/keyId");
    tenant.ms().post(application + "/removePassword", "{keyId: '%s'}", keyId).expect(204);
    assertThat(tenant.ms().get(application).json().get("passwordCredentials")).isEmpty();
    refused(appOnly(JOB_APP_ID, PASSWORD, DEFAULT_SCOPE), 401, "invalid_client", 7000215);
  }

  @Test
  void checksEveryPartOfACertificateAssertion() throws Exception {
    ClientCertificate certificate = ClientCertificate.create();
    String credential =
        "{keyCredentials: [{type: 'AsymmetricX509Cert', usage: 'Verify', key: '%s'}]}";
    tenant
        .ms()
        .patch("/applications/" + JOB_APPLICATION, credential, "AAAA")
        .expect(400)
        .saying("certificate");
    tenant
        .ms()
        .patch("/applications/" + JOB_APPLICATION, credential, certificate.base64())
        .expect(204);
    long now = Instant.now().getEpochSecond();
    String claims =
        Relaxed.json(
                "{iss: '%s', sub: '%s', aud: '%s/%s%s', nbf: %d, exp: %d}",
                JOB_APP_ID, JOB_APP_ID, tenant.origin(), tenant.id(), V2, now - 9000, now + 600)
            .toString();
    Function<String, Answer> send =
        assertion ->
            login.form(
                V2,
                "grant_type=client_credentials&client_id=%s&scope=%s&client_assertion_type=urn:ietf:params:oauth:client-assertion-type:jwt-bearer&client_assertion=%s",
                JOB_APP_ID,
                DEFAULT_SCOPE,
                assertion);
    send.apply(certificate.sign(claims)).expect(200);
    for (String bad :
        List.of(
            ClientCertificate.create().sign(claims),
            certificate.sign(claims.replace(tenant.id(), NOBODY)),
            certificate.sign(claims.replace(JOB_APP_ID, NOBODY)),
            certificate.sign(claims.replace(String.valueOf(now + 600), String.valueOf(now - 600))),
            "x.y.z")) {
      refused(send.apply(bad), 401, "invalid_client", 700027);
    }
  }

  @Test
  void aTokenForTheUsersOwnApiCarriesRolesAndGroups() {
    Sandbox own =
        Sandbox.seeded(
            """
            users: [{id: %s, userPrincipalName: ada}, {userPrincipalName: bob}]
            groups:
              - {id: %s, members: [ada]}
            %sapplications:
              - {displayName: quiet, identifierUris: ['api://quiet']}
              - appId: %s
                identifierUris: ['api://orders']
                groupMembershipClaims: All
                api: {requestedAccessTokenVersion: 2, oauth2PermissionScopes: [{id: %s, value: Orders.Read}]}
            roles: {Helpdesk Administrator: [ada]}
            """
                .formatted(ADA, STAFF, "  - {members: [bob]}\n".repeat(201), JOB_APP_ID, NOBODY));
    JsonNode claims = Relaxed.claims(own.token("{resource: 'api://orders', user: 'ada'}"));
    assertThat(Stream.of("aud", "ver", "scp", "iss").map(name -> claims.get(name).asText()))
        .containsExactly(JOB_APP_ID, "2.0", "Orders.Read", own.origin() + "/" + own.id() + "/v2.0");
    assertThat(Relaxed.texts(claims.get("groups")))
        .containsExactly(STAFF, own.ms().get("/directoryRoles/roleTemplateId=" + HELPDESK).id());
    assertThat(Relaxed.texts(claims.get("wids"))).contains(HELPDESK);
    assertThat(Relaxed.claims(own.token("{resource: 'api://orders', user: 'bob'}")).toString())
        .contains("_claim_sources")
        .doesNotContain("\"groups\":[");
    assertThat(Relaxed.claims(own.token("{resource: 'api://quiet', user: 'ada'}")).toString())
        .doesNotContain("wids", "groups");
  }

  @Test
  void noApplicationCanStandInForAGraphApi() {
    Sandbox own =
        Sandbox.seeded(
            """
            applications:
              - appId: %s
                identifierUris: ['%s/']
                appRoles: [{id: %s, value: Directory.Read.All, allowedMemberTypes: Application}]
            servicePrincipals:
              - {id: %s, appId: %1$s, appRoleAssignments: [{resourceId: %4$s, appRoleId: %3$s}]}
            """
                .formatted(JOB_APP_ID, MS_GRAPH, NOBODY, JOB));
    own.ms(own.token("{resource: '%s/', client: '%s'}", MS_GRAPH, JOB)).get("/users").expect(403);
  }

  @Test
  void aSignInForOpenIdScopesAloneRefreshesToWhateverHasConsent() {
    assertThat(refreshedScopes(JOB_APP_ID, PASSWORD)).isEqualTo("openid");
    assertThat(refreshedScopes(clientId, secret)).contains("Directory.Read.All");
  }

  private String refreshedScopes(String id, String password) {
    String client =
        "client_id=" + id + "&client_secret=" + password + "&scope=openid+offline_access";
    Answer first =
        login.form(
            V2,
            client + "&grant_type=password&username=ada@%s&password=%s",
            tenant.domain(),
            PASSWORD);
    Answer second =
        login.form(
            V2,
            client + "&grant_type=refresh_token&refresh_token=%s",
            first.text("/refresh_token"));
    return Relaxed.claims(second.expect(200).text("/access_token")).get("scp").asText();
  }

  @Test
  void aReplacedSecretGetsANewHint() {
    String application = "/applications/" + JOB_APPLICATION;
    String keyId = tenant.ms().get(application).text("/passwordCredentials/0/keyId");
    tenant
        .aad()
        .patch(application, "{passwordCredentials: [{keyId: '%s', value: 'An0ther-one'}]}", keyId)
        .expect(204);
    assertThat(tenant.ms().get(application).text("/passwordCredentials/0/hint")).isEqualTo("An0");
    appOnly(JOB_APP_ID, "An0ther-one", DEFAULT_SCOPE).expect(200);
  }
}
