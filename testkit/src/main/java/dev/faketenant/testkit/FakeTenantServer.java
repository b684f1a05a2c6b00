package dev.faketenant.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import javax.net.ssl.X509TrustManager;

/** A faketenant server, in a container or as a process. One can serve many tests at once. */
public interface FakeTenantServer extends AutoCloseable {
  /** Starts the server, unless it is running, and returns once it answers. */
  void start();

  /** Stops the server. Its tenants are lost. */
  @Override
  void close();

  URI getHttpUrl();

  URI getHttpsUrl();

  /** The key that opens the control API. */
  String getAdminKey();

  /** Creates a tenant that has only its admin and its client. */
  default Tenant createTenant() {
    return createTenant("");
  }

  /** Creates a tenant from the text of a seed, in YAML or JSON. */
  default Tenant createTenant(String seed) {
    return Tenant.create(this, seed.getBytes(UTF_8));
  }

  /** Creates a tenant from a seed file. */
  default Tenant createTenant(Path seedFile) {
    try {
      return Tenant.create(this, Files.readAllBytes(seedFile));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the seed " + seedFile, e);
    }
  }

  /** The certificate of the server's CA, in PEM. */
  default String getCaCertificate() {
    return new ControlClient(this).text("/ca.pem");
  }

  /** Trusts this server's CA and no other. */
  default X509TrustManager getTrustManager() {
    return Trust.managerFor(getCaCertificate());
  }

  /** Trusts this server's CA and no other. No JVM-wide setting is changed. */
  default SSLContext getSslContext() {
    return Trust.contextFor(getTrustManager());
  }
}
