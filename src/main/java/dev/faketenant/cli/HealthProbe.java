package dev.faketenant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** {@code faketenant health}: a health check for images that have no shell and no curl. */
final class HealthProbe {
  private static final int TIMEOUT_MILLIS = 2000;

  private HealthProbe() {}

  static boolean isHealthy(Options options) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(options.localHost(), options.port), TIMEOUT_MILLIS);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      socket
          .getOutputStream()
          .write(
              "GET /_fake/health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(1024), UTF_8)
          .contains("\"status\":\"UP\"");
    } catch (IOException unreachable) {
      System.err.println(
          "faketenant: No answer on port " + options.port + ": " + unreachable.getMessage() + ".");
      return false;
    }
  }
}
