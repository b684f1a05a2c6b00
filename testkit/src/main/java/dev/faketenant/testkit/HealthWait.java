package dev.faketenant.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import org.testcontainers.containers.ContainerLaunchException;
import org.testcontainers.containers.wait.strategy.AbstractWaitStrategy;

/** Polls the health route. Testcontainers' own strategies check once a second. */
final class HealthWait extends AbstractWaitStrategy {
  private static final int TIMEOUT_MILLIS = 1000;
  private static final int TRIES_BETWEEN_INSPECTIONS = 50;

  private int tries;

  @Override
  protected void waitUntilReady() {
    var address =
        new InetSocketAddress(
            waitStrategyTarget.getHost(),
            waitStrategyTarget.getMappedPort(FakeTenantContainer.HTTP_PORT));
    if (!Polling.until(startupTimeout, () -> isHealthy(address))) {
      throw new ContainerLaunchException(
          "faketenant did not answer at " + address + " in " + startupTimeout);
    }
  }

  private boolean isHealthy(InetSocketAddress address) {
    if (++tries % TRIES_BETWEEN_INSPECTIONS == 0 && !waitStrategyTarget.isRunning()) {
      throw new ContainerLaunchException("faketenant stopped: " + waitStrategyTarget.getLogs());
    }
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(address, TIMEOUT_MILLIS);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      socket
          .getOutputStream()
          .write(
              "GET /_fake/health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8).equals("HTTP/1.1 200");
    } catch (IOException notYet) {
      return false;
    }
  }
}
