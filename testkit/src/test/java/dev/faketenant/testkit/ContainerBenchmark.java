package dev.faketenant.testkit;

import com.github.dockerjava.api.command.InspectContainerResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.testcontainers.containers.wait.strategy.Wait;

/** Times the native container's start with the testkit's wait, and with Testcontainers' default. */
public final class ContainerBenchmark {
  private static final int RUNS = 15;

  /** The whole start, and the part of it that Docker takes before any wait begins. */
  private record Timing(double total, double docker) {}

  private ContainerBenchmark() {}

  public static void main(String[] arguments) {
    time(false);
    time(true);
    List<Timing> own = new ArrayList<>();
    List<Timing> standard = new ArrayList<>();
    for (int i = 0; i < RUNS; i++) {
      own.add(time(false));
      standard.add(time(true));
    }
    report("The testkit's wait", own);
    report("The default wait", standard);
    System.out.printf(
        "Ratio: %.2f%n", median(own, Timing::total) / median(standard, Timing::total));
  }

  private static void report(String name, List<Timing> runs) {
    System.out.printf(
        "%s: %.0f ms, of which %.0f ms pass before the wait begins%n",
        name, median(runs, Timing::total), median(runs, Timing::docker));
  }

  private static double median(List<Timing> runs, Function<Timing, Double> part) {
    return runs.stream().map(part).sorted().toList().get(RUNS / 2);
  }

  private static Timing time(boolean defaultWait) {
    AtomicLong running = new AtomicLong();
    try (FakeTenantContainer container =
        new FakeTenantContainer() {
          @Override
          protected void containerIsStarting(InspectContainerResponse info) {
            running.set(System.nanoTime());
          }
        }) {
      if (defaultWait) {
        container.setWaitStrategy(Wait.defaultWaitStrategy());
      }
      long start = System.nanoTime();
      container.start();
      return new Timing((System.nanoTime() - start) / 1e6, (running.get() - start) / 1e6);
    }
  }
}
