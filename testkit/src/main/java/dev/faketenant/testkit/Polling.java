package dev.faketenant.testkit;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Waits for a start, 100 checks a second: the server is ready sooner than a slower poll notices.
 */
final class Polling {
  private Polling() {}

  /** Whether the condition came true in time. */
  static boolean until(Duration timeout, BooleanSupplier condition) {
    long start = System.nanoTime();
    try {
      while (!condition.getAsBoolean()) {
        if (System.nanoTime() - start > timeout.toNanos()) {
          return false;
        }
        Thread.sleep(10);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
