package dev.faketenant.testkit;

import java.util.Arrays;
import org.testcontainers.containers.wait.strategy.Wait;

/** Times the native container's start with the testkit's wait, and with Testcontainers' default. */
public final class ContainerBenchmark {
  private static final int RUNS = 15;

  private ContainerBenchmark() {}

  public static void main(String[] arguments) {
    time(false);
    time(true);
    double[] own = new double[RUNS];
    double[] standard = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      own[i] = time(false);
      standard[i] = time(true);
    }
    Arrays.sort(own);
    Arrays.sort(standard);
    System.out.printf(
        "Container start, median of %d: testkit %.0f ms (%.0f to %.0f), default wait %.0f ms (%.0f to %.0f), ratio %.2f%n",
        RUNS,
        own[RUNS / 2],
        own[0],
        own[RUNS - 1],
        standard[RUNS / 2],
        standard[0],
        standard[RUNS - 1],
        own[RUNS / 2] / standard[RUNS / 2]);
  }

  private static double time(boolean defaultWait) {
    try (FakeTenantContainer container = new FakeTenantContainer()) {
      if (defaultWait) {
        container.setWaitStrategy(Wait.defaultWaitStrategy());
      }
      long start = System.nanoTime();
      container.start();
      return (System.nanoTime() - start) / 1e6;
    }
  }
}
