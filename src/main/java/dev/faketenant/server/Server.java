package dev.faketenant.server;

import dev.faketenant.aadgraph.AadGraph;
import dev.faketenant.arm.ResourceManager;
import dev.faketenant.control.Control;
import dev.faketenant.control.Guard;
import dev.faketenant.http.Call;
import dev.faketenant.http.Face;
import dev.faketenant.http.Origins;
import dev.faketenant.login.Login;
import dev.faketenant.login.PortalConsent;
import dev.faketenant.msgraph.MsGraph;
import dev.faketenant.seed.SeedReader;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.tenant.Tenants;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Secrets;
import dev.faketenant.token.Authenticator;
import dev.faketenant.token.TokenIssuer;
import io.quarkus.runtime.ImageMode;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The parts of one server, made from its options. It knows nothing of sockets. */
public final class Server {
  private final ServerSettings settings;
  private final @Nullable String adminKey;
  private final Keys keys;
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final List<Tenant> initialTenants;
  private final TokenIssuer issuer;
  private final Control control;
  private final Login login;
  private final MsGraph msGraph;
  private final AadGraph aadGraph;
  private final ResourceManager resourceManager;
  private final PortalConsent portal;
  private volatile Map<String, Integer> ports = Map.of();

  public Server(ServerSettings settings) {
    this.settings = settings;
    KeyFolder folder = new KeyFolder(settings.stateFolder());
    Set<String> names = settings.names();
    Set<String> served = new TreeSet<>(names);
    if (settings.proxied()) {
      served.addAll(Origins.MICROSOFT);
    }
    // Making the RSA key would slow the binary's short start, but hides in a JVM's long one.
    keys =
        new Keys(
            folder,
            served,
            ImageMode.current().isNativeImage()
                ? started
                : CompletableFuture.completedFuture(true));
    adminKey =
        settings.adminKey() != null || settings.address().isLoopbackAddress()
            ? settings.adminKey()
            : Secrets.generate();

    Tenants tenants =
        new Tenants(settings.limits().withinHeap(), InstantSource.system(), Guids::random);
    SeedReader seeds = new SeedReader(settings.catalogue(), tenants);
    initialTenants = InitialTenants.create(settings, tenants, seeds);
    Set<String> hosts = new TreeSet<>(names);
    hosts.add(Tls.DOCKER_HOST);
    issuer = new TokenIssuer(keys.signingKey());
    Authenticator authenticator = new Authenticator(tenants, keys.signingKey());
    control =
        new Control(
            tenants, seeds, issuer, new Guard(adminKey, hosts), this::caPem, this::addresses);
    login = new Login(tenants, issuer);
    msGraph = new MsGraph(authenticator);
    aadGraph = new AadGraph(tenants, authenticator);
    resourceManager = new ResourceManager(authenticator);
    portal = new PortalConsent(authenticator);
  }

  /** A server as a command line with no options would make it, for use without sockets. */
  public static Server of() {
    return new Server(ServerSettings.standard());
  }

  /** The face that a call is for. */
  public Face faceFor(Call call) {
    if (ResourceManager.serves(call)) {
      return resourceManager;
    }
    if (PortalConsent.serves(call)) {
      return portal;
    }
    if (MsGraph.serves(call)) {
      return msGraph;
    }
    if (Control.serves(call)) {
      return control;
    }
    return Login.serves(call) ? login : aadGraph;
  }

  public TokenIssuer issuer() {
    return issuer;
  }

  public Login login() {
    return login;
  }

  public Control control() {
    return control;
  }

  /**
   * The origins on the host of a caller's own. Behind a mapped port, the other one is not known.
   */
  private Map<String, String> addresses(String origin) {
    Map<String, Integer> open = ports;
    String scheme = origin.substring(0, origin.indexOf(':'));
    Map<String, String> found = new TreeMap<>(Map.of(scheme, origin));
    String port = ":" + open.get(scheme);
    if (origin.endsWith(port)) {
      String host = origin.substring(scheme.length(), origin.length() - port.length());
      open.forEach(
          (name, number) ->
              found.put(name, (name.equals("https") ? name : "http") + host + ":" + number));
    }
    return found;
  }

  /** Says that the ports are open: {@code http}, {@code https} and perhaps {@code proxy}. */
  public void markStarted(Map<String, Integer> open) {
    ports = Map.copyOf(open);
    started.complete(true);
  }

  public ServerSettings settings() {
    return settings;
  }

  public String caPem() {
    return tls().caPem();
  }

  public @Nullable String adminKey() {
    return adminKey;
  }

  Tls tls() {
    return keys.tls();
  }

  public List<Tenant> initialTenants() {
    return initialTenants;
  }
}
