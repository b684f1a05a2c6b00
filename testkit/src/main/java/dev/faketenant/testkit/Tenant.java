package dev.faketenant.testkit;

import com.grack.nanojson.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.X509TrustManager;

/** One tenant on a server: how to reach it, and its controls. Closing it deletes the tenant. */
public final class Tenant implements AutoCloseable {
  /** The resource of Azure AD Graph, for {@link #appToken} and {@link #userToken}. */
  public static final String AAD_GRAPH = "https://graph.windows.net";

  /** The resource of Microsoft Graph, for {@link #appToken} and {@link #userToken}. */
  public static final String MS_GRAPH = "https://graph.microsoft.com";

  private final FakeTenantServer server;
  private final ControlClient control;
  private final JsonObject document;
  private final String path;
  private final List<Tenant> clones = new CopyOnWriteArrayList<>();

  private Tenant(FakeTenantServer server, JsonObject document) {
    this.server = server;
    this.document = document;
    control = new ControlClient(server);
    path = "/tenants/" + document.getString("id");
  }

  static Tenant create(FakeTenantServer server, byte[] seed) {
    return new Tenant(server, new ControlClient(server).call("POST", "/tenants", seed));
  }

  public String getId() {
    return document.getString("id");
  }

  public String getDomain() {
    return document.getString("domain");
  }

  /** Opens this tenant's part of the control API, and no other's. */
  public String getKey() {
    return document.getString("key");
  }

  public String getAdminId() {
    return document.getObject("admin").getString("id");
  }

  public String getAdminUserName() {
    return document.getObject("admin").getString("userPrincipalName");
  }

  public String getAdminPassword() {
    return document.getObject("admin").getString("password");
  }

  public String getClientId() {
    return document.getObject("client").getString("clientId");
  }

  public String getClientSecret() {
    return document.getObject("client").getString("clientSecret");
  }

  /** The object id of the client's service principal. */
  public String getClientObjectId() {
    return document.getObject("client").getString("id");
  }

  public FakeTenantServer getServer() {
    return server;
  }

  /** The authority for MSAL and ADAL: {@code https://host:port/{tenant id}}. */
  public URI getAuthority() {
    return server.getHttpsUrl().resolve("/" + getId());
  }

  /** The root of Azure AD Graph for this tenant, without a final slash. */
  public URI getAadGraphUrl() {
    return server.getHttpsUrl().resolve("/" + getDomain());
  }

  /** The root of Microsoft Graph, {@code https://host:port/v1.0}. */
  public URI getMsGraphUrl() {
    return server.getHttpsUrl().resolve("/v1.0");
  }

  /** Trusts the server and nothing else. No JVM-wide setting is changed. */
  public SSLContext getSslContext() {
    return server.getSslContext();
  }

  public X509TrustManager getTrustManager() {
    return server.getTrustManager();
  }

  /** An app-only token of the tenant's own client, which may do everything. */
  public String appToken(String resource) {
    return token(Map.of("resource", resource));
  }

  /** An app-only token of another client, named by id, app id or display name. */
  public String appToken(String resource, String client) {
    return token(Map.of("resource", resource, "client", client));
  }

  /** A user's token. With no scopes, it has {@code Directory.AccessAsUser.All}. */
  public String userToken(String resource, String user, String... scopes) {
    return token(Map.of("resource", resource, "user", user, "scopes", List.of(scopes)));
  }

  /** A user's token from a sign-in that passed MFA, which PIM asks for. */
  public String userTokenWithMfa(String resource, String user, String... scopes) {
    return token(
        Map.of("resource", resource, "user", user, "scopes", List.of(scopes), "mfa", true));
  }

  /** Puts the directory, clock, faults and journal back as they were at creation. */
  public void reset() {
    control.call("POST", path + "/reset");
  }

  /** A new tenant with the same objects. It is deleted, at the latest, when this one is. */
  public Tenant cloneTenant() {
    Tenant clone = new Tenant(server, control.call("POST", path + "/clone"));
    clones.add(clone);
    return clone;
  }

  /** A seed that recreates the tenant, as JSON. */
  public String export() {
    return control.text(path + "/export");
  }

  /** The time on the tenant's clock. */
  public Instant now() {
    return Instant.parse(control.call("GET", path + "/clock").getString("now"));
  }

  public void advanceClock(Duration duration) {
    control.call("POST", path + "/clock", Map.of("advance", duration.toString()));
  }

  public void freezeClock() {
    control.call("POST", path + "/clock", Map.of("freeze", true));
  }

  public void resumeClock() {
    control.call("POST", path + "/clock", Map.of("freeze", false));
  }

  /** For this long on the tenant's clock, reads do not see a write. */
  public void setReplicationLag(Duration lag) {
    set("replicationLag", lag.toString());
  }

  public void setPageSize(int size) {
    set("pageSize", size);
  }

  public void setObjectQuota(int quota) {
    set("objectQuota", quota);
  }

  public void setEnforcePermissions(boolean enforce) {
    set("enforcePermissions", enforce);
  }

  /** Sets the tenant's licence: {@code P2}, {@code P1} or {@code free}. */
  public void setLicense(String license) {
    set("license", license);
  }

  /** Signs browsers in as this user, with no page. */
  public void setAutoSignIn(String user) {
    set("autoSignIn", user);
  }

  /** Gives tokens the issuers that Microsoft's have, and not this server's own. */
  public void setMicrosoftIssuer(boolean microsoft) {
    set("microsoftIssuer", microsoft);
  }

  /** Finishes the device sign-in that shows this code, as a user. */
  public void approveDevice(String userCode, String user) {
    control.call("POST", path + "/device-codes/" + userCode, Map.of("user", user));
  }

  public void declineDevice(String userCode) {
    control.call("POST", path + "/device-codes/" + userCode, Map.of("deny", true));
  }

  /** A token that this tenant takes to be an outside issuer's, for a federated credential. */
  public String assertion(String issuer, String subject) {
    return control
        .call("POST", path + "/assertions", Map.of("issuer", issuer, "subject", subject))
        .getString("assertion");
  }

  /** The environment in which a child process finds this tenant's managed identities. */
  public Map<String, String> identityVariables() {
    JsonObject found = control.call("GET", path + "/identity-endpoint");
    return Map.of(
        "IDENTITY_ENDPOINT",
        found.getString("IDENTITY_ENDPOINT"),
        "IDENTITY_HEADER",
        found.getString("IDENTITY_HEADER"));
  }

  public void addFault(Fault fault) {
    control.call("POST", path + "/faults", fault.fields());
  }

  public void addStub(Stub stub) {
    control.call("POST", path + "/stubs", stub.fields());
  }

  public void clearStubs() {
    control.call("DELETE", path + "/stubs");
  }

  /** Makes the journal keep bodies, with their secrets masked. */
  public void setJournalBodies(boolean keep) {
    set("journalBodies", keep);
  }

  /** What has changed since the tenant was created or reset. */
  public List<Change> changes() {
    return list("/changes", Change::new);
  }

  /** What each caller has needed. */
  public List<LeastPrivilege> leastPrivilege() {
    return list("/permissions", LeastPrivilege::new);
  }

  public void clearFaults() {
    control.call("DELETE", path + "/faults");
  }

  /** The journal, oldest first. */
  public List<RecordedRequest> requests() {
    return list("/requests", RecordedRequest::new);
  }

  /** The requests that got an error, or no answer. */
  public List<RecordedRequest> refusedRequests() {
    return requests().stream()
        .filter(request -> request.getStatus() == 0 || request.getStatus() >= 400)
        .toList();
  }

  public void clearRequests() {
    control.call("DELETE", path + "/requests");
  }

  /** Deletes the tenant and its clones. It does no harm if they are already gone. */
  @Override
  public void close() {
    clones.forEach(Tenant::close);
    control.deleteIfPresent(path);
  }

  @Override
  public String toString() {
    return getDomain();
  }

  private <T> List<T> list(String route, Function<JsonObject, T> item) {
    return control.call("GET", path + route).getArray("value").stream()
        .map(JsonObject.class::cast)
        .map(item)
        .toList();
  }

  private String token(Map<String, ?> request) {
    return control.call("POST", path + "/tokens", request).getString("access_token");
  }

  private void set(String setting, Object value) {
    control.call("PATCH", path + "/settings", Map.of(setting, value));
  }
}
