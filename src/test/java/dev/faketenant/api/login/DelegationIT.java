package dev.faketenant.api.login;

import static dev.faketenant.support.Sandbox.AAD_GRAPH;
import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.MS_GRAPH;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.aad.msal4j.ClientCredentialFactory;
import com.microsoft.aad.msal4j.ConfidentialClientApplication;
import com.microsoft.aad.msal4j.DeviceCodeFlowParameters;
import com.microsoft.aad.msal4j.IAuthenticationResult;
import com.microsoft.aad.msal4j.OnBehalfOfParameters;
import com.microsoft.aad.msal4j.PublicClientApplication;
import com.microsoft.aad.msal4j.UserAssertion;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.ServerProcess;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.Test;

/** The device-code and on-behalf-of flows. */
class DelegationIT {
  private static final String ON_BEHALF =
      "grant_type=urn:ietf:params:oauth:grant-type:jwt-bearer&requested_token_use=on_behalf_of&client_id="
          + Portal.API
          + "&scope=Directory.Read.All&assertion=";

  private final Portal portal = new Portal();
  private final Sandbox tenant = portal.tenant;

  private Answer start(Client authority, String client) {
    return authority
        .form("/oauth2/v2.0/devicecode", "client_id=%s&scope=%s", client, "openid User.Read")
        .expect(200);
  }

  private static String poll(Answer device) {
    return "client_secret=&grant_type=device_code&device_code=" + device.text("/device_code");
  }

  private Answer finish(Sandbox where, Answer device, String body) {
    return where.control().post("/device-codes/" + device.text("/user_code"), body);
  }

  @Test
  void aDeviceWaitsForItsOwnTenantsUser() {
    Answer device = start(tenant.login(), Portal.APP);
    assertThat(device.text("/user_code")).matches("[A-Z0-9]{9}");
    Portal.refused(portal.token(poll(device)), "authorization_pending", 70016);
    Portal other = new Portal();
    finish(other.tenant, device, "{user: 'ada'}").expect(404);
    finish(tenant, device, "{}").expect(400);
    Answer page = portal.visitor.get(device.text("/verification_uri"));
    assertThat(
            portal
                .visitor
                .submit(
                    page,
                    "otc",
                    device.text("/user_code").toLowerCase(Locale.ROOT),
                    "username",
                    "bob@" + tenant.domain(),
                    "password",
                    PASSWORD)
                .body())
        .contains("is signed in");
    finish(tenant, device, "{user: 'ada'}").expect(404);
    Portal.refused(other.token(poll(device)), "bad_verification_code", 70018);
    Portal.refused(
        portal.token("grant_type=device_code&device_code=~" + device.text("/user_code")),
        "bad_verification_code",
        70018);
    assertThat(Portal.claims(portal.token(poll(device)), "access_token").get("oid").asText())
        .isEqualTo(BOB);
    Portal.refused(portal.token(poll(device)), "bad_verification_code", 70018);
  }

  @Test
  void aDeviceMayBeDeclinedExpireOrNeedASecret() {
    Answer declined = start(tenant.login(), Portal.APP);
    finish(tenant, declined, "{user: 'ada', deny: true}").expect(204);
    Portal.refused(portal.token(poll(declined)), "authorization_declined", 65004);
    Answer confidential = start(tenant.login(), Portal.API);
    finish(tenant, confidential, "{user: 'ada'}").expect(204);
    Portal.refused(
        portal.token(poll(confidential) + "&client_id=" + Portal.API), "invalid_client", 7000218);
    Answer late = start(tenant.login(), Portal.APP);
    tenant.advance("15m");
    finish(tenant, late, "{user: 'ada'}").expect(404);
    Portal.refused(portal.token(poll(late)), "expired_token", 70020);
  }

  @Test
  void aDeviceAtASharedAuthorityJoinsTheTenantThatFinishesIt() {
    Client shared = tenant.login().under("/organizations");
    Answer device =
        shared.get("/oauth2/devicecode?client_id=" + Portal.CLI + "&resource=" + AAD_GRAPH);
    assertThat(device.keys()).contains("verification_url");
    Supplier<Answer> poll =
        () ->
            shared.form(
                "/oauth2/token",
                "grant_type=device_code&client_id=%s&code=%s",
                Portal.CLI,
                device.text("/device_code"));
    Portal.refused(poll.get(), "authorization_pending", 70016);
    finish(tenant, device, "{user: 'ada', mfa: true}").expect(204);
    finish(new Portal().tenant, device, "{user: 'ada'}").expect(404);
    JsonNode claims = Portal.claims(poll.get(), "access_token");
    assertThat(claims.get("tid").asText()).isEqualTo(tenant.id());
    assertThat(Relaxed.texts(claims.get("amr"))).contains("mfa");
  }

  @Test
  void anApiTradesOnlyItsOwnUsersCurrentToken() {
    Answer tokens = portal.token("code=" + portal.code("scope=openid api://orders/Orders.Read"));
    String token = tokens.text("/access_token");
    JsonNode claims = Portal.claims(portal.token(ON_BEHALF + token), "access_token");
    assertThat(Stream.of("oid", "appid", "scp").map(name -> claims.get(name).asText()))
        .containsExactly(ADA, Portal.API, "Directory.Read.All");
    Portal.refused(
        portal.token(ON_BEHALF.replace("Directory.Read.All", "Mail.Read") + token),
        "invalid_grant",
        65001);
    Portal.refused(portal.token(ON_BEHALF + token + "x"), "invalid_grant", 50013);
    Portal.refused(new Portal().token(ON_BEHALF + token), "invalid_grant", 50013);
    Portal.refused(
        portal.token(ON_BEHALF + tenant.token("{resource: 'api://orders'}")),
        "invalid_grant",
        50013);
    Portal.refused(
        portal.token(ON_BEHALF + tenant.token("{user: 'ada'}")), "invalid_grant", 500131);
    Portal.refused(portal.token(ON_BEHALF + tokens.text("/id_token")), "invalid_request", 240002);
    tenant.advance("1h");
    Portal.refused(portal.token(ON_BEHALF + token), "invalid_grant", 500133);
  }

  @Test
  void msalCompletesBothFlows() throws Exception {
    ServerProcess server = ServerProcess.shared();
    String authority = server.https() + "/" + tenant.id();
    SSLSocketFactory sockets = server.trust().context().getSocketFactory();
    IAuthenticationResult first =
        PublicClientApplication.builder(Portal.APP)
            .authority(authority)
            .validateAuthority(false)
            .instanceDiscovery(false)
            .sslSocketFactory(sockets)
            .build()
            .acquireToken(
                DeviceCodeFlowParameters.builder(
                        Set.of("api://orders/Orders.Read"),
                        code ->
                            tenant
                                .control()
                                .post("/device-codes/" + code.userCode(), "{user: 'ada'}")
                                .expect(204))
                    .build())
            .get();
    assertThat(first.account().username()).isEqualTo("ada@" + tenant.domain());
    IAuthenticationResult second =
        ConfidentialClientApplication.builder(
                Portal.API, ClientCredentialFactory.createFromSecret(PASSWORD))
            .authority(authority)
            .validateAuthority(false)
            .instanceDiscovery(false)
            .sslSocketFactory(sockets)
            .build()
            .acquireToken(
                OnBehalfOfParameters.builder(
                        Set.of(MS_GRAPH + "/.default"), new UserAssertion(first.accessToken()))
                    .build())
            .get();
    assertThat(tenant.ms(second.accessToken()).get("/me/memberOf").names())
        .contains("Helpdesk Administrator");
  }
}
