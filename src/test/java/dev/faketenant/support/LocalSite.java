package dev.faketenant.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** An application's web site on loopback. A path that it has no file for is an empty page. */
public final class LocalSite implements AutoCloseable {
  private static final Path SOURCES = Path.of("src/test/relying-parties");
  private static final Path MSAL = Path.of("target/recipes/node_modules/@azure/msal-browser/lib");

  private final HttpServer server;
  private final List<String> visits = new CopyOnWriteArrayList<>();

  public LocalSite(Map<String, String> files) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          visits.add(exchange.getRequestURI().toString());
          String path = exchange.getRequestURI().getPath();
          exchange
              .getResponseHeaders()
              .add(
                  "Content-Type",
                  (path.endsWith(".js") ? "text/javascript" : "text/html") + "; charset=utf-8");
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write(
                  files
                      .getOrDefault(path, "<!doctype html><h1>The application</h1>")
                      .getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  /** The single-page application that signs in to a portal with MSAL. */
  public static LocalSite withMsal(Portal portal) throws IOException {
    String settings =
        Relaxed.json(
                "{origin: '%s', tenant: '%s', clientId: '%s'}",
                ServerProcess.shared().https(), portal.tenant.id(), Portal.APP)
            .toString();
    return new LocalSite(
        Map.of(
            "/",
            Files.readString(SOURCES.resolve("single-page.html")),
            "/bridge",
            Files.readString(SOURCES.resolve("bridge.html")),
            "/settings",
            settings,
            "/msal.js",
            Files.readString(MSAL.resolve("msal-browser.min.js")),
            "/bridge.js",
            Files.readString(MSAL.resolve("redirect-bridge/msal-redirect-bridge.min.js"))));
  }

  public String url(String path) {
    return "http://localhost:" + server.getAddress().getPort() + path;
  }

  /** Each request's path and query. */
  public List<String> visits() {
    return visits;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
