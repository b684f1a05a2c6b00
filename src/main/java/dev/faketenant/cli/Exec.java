package dev.faketenant.cli;

import static java.util.Objects.requireNonNull;

import dev.faketenant.server.AtomicFiles;
import dev.faketenant.server.Server;
import dev.faketenant.text.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code faketenant exec}: runs one command against this server, and exits with its status. */
record Exec(Options options, Server server, Addresses addresses) {
  private static final int CANNOT_RUN = 127;
  private static final String CA_FILE = "FAKETENANT_CA_FILE";

  /** These replace a tool's trust store, so they name a bundle that has the system's CAs too. */
  private static final List<String> BUNDLE_VARIABLES =
      List.of("SSL_CERT_FILE", "CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE");

  private static final List<String> SYSTEM_BUNDLES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/cert.pem");

  int run() throws InterruptedException {

    List<Path> files = new ArrayList<>();
    try {
      ProcessBuilder builder = new ProcessBuilder(CommandBytes.exact(options.command)).inheritIO();
      Map<String, String> environment = builder.environment();
      environment.put(CA_FILE, trustFile(files, Stream.empty()));
      environment.put(
          "NODE_EXTRA_CA_CERTS",
          trustFile(files, Stream.ofNullable(environment.get("NODE_EXTRA_CA_CERTS"))));
      for (String variable : BUNDLE_VARIABLES) {
        environment.put(
            variable,
            trustFile(
                files,
                Stream.concat(
                    Stream.ofNullable(environment.get(variable)), SYSTEM_BUNDLES.stream())));
      }
      new IdentityVariables(server, addresses).set(environment, options.identity, files);
      new TerraformVariables(server.initialTenants()).set(environment, options.proxy);
      describeServer(environment);
      return new ChildProcess().run(builder, CA_FILE + "=" + environment.get(CA_FILE));
    } catch (IOException failure) {
      System.err.println("faketenant: " + failure.getMessage());
      return CANNOT_RUN;
    } finally {
      files.forEach(AtomicFiles::delete);
    }
  }

  private void describeServer(Map<String, String> environment) {
    environment.put("FAKETENANT_URL", addresses.http());
    environment.put("FAKETENANT_HTTPS_URL", addresses.https());
    if (server.adminKey() != null) {
      environment.put("FAKETENANT_ADMIN_KEY", server.adminKey());
    }
    if (!options.proxy) {
      environment.put("AZURE_AUTHORITY_HOST", addresses.https());
      return;
    }
    // An inherited NO_PROXY could send Microsoft's hosts past the proxy, so it is replaced.
    Map.of(
            "HTTPS_PROXY",
            requireNonNull(addresses.proxy()),
            "NO_PROXY",
            "localhost," + options.localHost())
        .forEach(
            (name, value) -> {
              environment.put(name, value);
              environment.put(Names.fold(name), value);
            });
    environment.put("NODE_USE_ENV_PROXY", "1");
  }

  /** A new file with this server's CA, and the first of the other files that can be read. */
  private String trustFile(List<Path> files, Stream<String> others) throws IOException {
    Path file = Files.createTempFile("faketenant-ca", ".pem");
    files.add(file);
    Optional<Path> other =
        others
            .map(Path::of)
            .filter(path -> Files.isRegularFile(path) && Files.isReadable(path))
            .findFirst();
    String rest =
        other.isPresent() ? Files.readString(other.get(), StandardCharsets.ISO_8859_1) : "";
    return Files.writeString(file, server.caPem() + rest, StandardCharsets.ISO_8859_1).toString();
  }
}
