package dev.faketenant.server;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.control.Assets;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;

/** The entry point. Options and seeds are checked before Quarkus starts and any port opens. */
@QuarkusMain
public final class Main {
  private static final int USAGE_ERROR = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    try {
      Options options = OptionParser.parse(List.of(arguments), System.getenv());
      if (options.help || options.version) {
        System.out.print(
            options.help ? OptionParser.usage() : "faketenant " + Assets.VERSION + "\n");
      } else if (options.mode == Options.Mode.HEALTH) {
        System.exit(HealthProbe.isHealthy(options) ? 0 : 1);
      } else {
        serve(options);
      }
    } catch (StartupError error) {
      report(error);
      System.exit(USAGE_ERROR);
    }
  }

  private static void serve(Options options) {
    Server server = new Server(options);
    requireFree(options, "--port", options.port);
    requireFree(options, "--https-port", options.httpsPort);
    requireFree(options, "--proxy-port", requireNonNullElse(options.proxyPort, 0));
    Wiring.use(server);
    System.setProperty("quarkus.http.host", options.address().getHostAddress());
    System.setProperty("quarkus.http.port", Integer.toString(options.port));
    System.setProperty("quarkus.http.ssl-port", Integer.toString(options.httpsPort));
    // The faces refuse a malformed URL themselves, each in its own dialect.
    System.setProperty("vertx.disableURIValidation", "true");
    Quarkus.run(
        Application.class,
        (status, failure) -> {
          if (failure != null) {
            report(failure);
          }
          System.exit(failure == null ? status : USAGE_ERROR);
        });
  }

  private static void requireFree(Options options, String option, int port) {
    if (port == 0 && options.address().isLoopbackAddress()) {
      return;
    }
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(options.address(), port));
    } catch (IOException taken) {
      throw new StartupError(
          "Cannot listen on "
              + options.host
              + ":"
              + port
              + ": "
              + taken.getMessage()
              + ". Choose another with "
              + option
              + " or --host.");
    }
  }

  private static void report(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    System.err.println(
        "faketenant: " + (cause instanceof StartupError ? cause.getMessage() : cause));
  }
}
