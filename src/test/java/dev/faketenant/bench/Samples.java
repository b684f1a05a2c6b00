package dev.faketenant.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Repeated measurements of one thing. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  /** Adds the time that the work takes, in microseconds. */
  void time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    add((System.nanoTime() - start) / 1e3);
  }

  double median() {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  double max() {
    return Collections.max(values);
  }

  @Override
  public String toString() {
    return "%,.0f (%,.0f to %,.0f)".formatted(median(), Collections.min(values), max());
  }
}
