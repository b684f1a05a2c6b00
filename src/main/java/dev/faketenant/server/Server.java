package dev.faketenant.server;

import dev.faketenant.aadgraph.AadGraph;
import dev.faketenant.access.Authenticator;
import dev.faketenant.access.TokenIssuer;
import dev.faketenant.control.Control;
import dev.faketenant.control.Guard;
import dev.faketenant.directory.Catalogue;
import dev.faketenant.directory.Guids;
import dev.faketenant.directory.Secrets;
import dev.faketenant.http.Call;
import dev.faketenant.http.Face;
import dev.faketenant.http.Origins;
import dev.faketenant.login.Login;
import dev.faketenant.msgraph.MsGraph;
import dev.faketenant.seed.SeedReader;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.tenant.Tenants;
import io.quarkus.runtime.ImageMode;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The parts of one server, made from its options. It knows nothing of sockets. */
public final class Server {
  private final Options options;
  private final @Nullable String adminKey;
  private final Keys keys;
  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final List<Tenant> initialTenants;
  private final Control control;
  private final Login login;
  private final MsGraph msGraph;
  private final AadGraph aadGraph;

  Server(Options options) {
    this.options = options;
    KeyFolder folder = new KeyFolder(options.stateDir);
    Set<String> names = options.ownNames();
    Set<String> served = new TreeSet<>(names);
    if (options.proxyPort != null) {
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
        options.adminKey != null || options.address().isLoopbackAddress()
            ? options.adminKey
            : Secrets.generate();

    Tenants tenants = new Tenants(options.limits(), InstantSource.system(), Guids::random);
    SeedReader seeds = new SeedReader(Catalogue.labelled(options.catalogue).orElseThrow(), tenants);
    initialTenants = InitialTenants.create(options, tenants, seeds);
    Set<String> hosts = new TreeSet<>(names);
    hosts.add(Tls.DOCKER_HOST);
    TokenIssuer issuer = new TokenIssuer(keys.signingKey());
    Authenticator authenticator = new Authenticator(tenants, keys.signingKey());
    control = new Control(tenants, seeds, issuer, new Guard(adminKey, hosts), () -> tls().caPem());
    login = new Login(tenants, issuer);
    msGraph = new MsGraph(authenticator);
    aadGraph = new AadGraph(tenants, authenticator);
  }

  /** A server as the command line would make it, for use without sockets. */
  public static Server of(String... arguments) {
    return new Server(new OptionParser().parse(List.of(arguments), Map.of()));
  }

  /** The face that a call is for. */
  public Face faceFor(Call call) {
    if (MsGraph.serves(call)) {
      return msGraph;
    }
    if (Control.serves(call)) {
      return control;
    }
    return Login.serves(call) ? login : aadGraph;
  }

  public Login login() {
    return login;
  }

  public Control control() {
    return control;
  }

  /** Says that the ports are open. */
  void markStarted() {
    started.complete(true);
  }

  Options options() {
    return options;
  }

  @Nullable String adminKey() {
    return adminKey;
  }

  Tls tls() {
    return keys.tls();
  }

  List<Tenant> initialTenants() {
    return initialTenants;
  }
}
