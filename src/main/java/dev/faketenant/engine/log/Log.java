package dev.faketenant.engine.log;

import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Tree;
import java.util.Optional;
import java.util.stream.Stream;

/** A numbered list of entries that only grows at its end, and loses its oldest. Immutable. */
public final class Log {
  public static final Log EMPTY = new Log(Tree.empty(), 0, 0, 0);

  private static final int ENTRY_BYTES = 124;

  /** An entry, and its number. Numbers rise, and are never used twice. */
  public record Entry(long sequence, Properties values) {}

  /** An entry is weighed once, since that takes as long as building it. */
  private record Weighed(Entry entry, long bytes) {}

  private final Tree<Long, Weighed> entries;
  private final long last;
  private final long weight;
  private final long appendedBytes;

  private Log(Tree<Long, Weighed> entries, long last, long weight, long appendedBytes) {
    this.entries = entries;
    this.last = last;
    this.weight = weight;
    this.appendedBytes = appendedBytes;
  }

  public int size() {
    return entries.size();
  }

  /** The number of the latest entry, which may since have gone. Zero before the first. */
  public long last() {
    return last;
  }

  /** About how many bytes of heap it holds. */
  public long weight() {
    return weight;
  }

  /** How many bytes it holds that an earlier version does not. */
  public long weightSince(Log earlier) {
    return Math.min(weight, appendedBytes - earlier.appendedBytes);
  }

  /** The entries, oldest first. */
  public Stream<Entry> all() {
    return entries.values(null).map(Weighed::entry);
  }

  public Optional<Entry> find(long sequence) {
    return Optional.ofNullable(entries.get(sequence)).map(Weighed::entry);
  }

  /** With an entry whose number is higher than any before. */
  public Log with(Entry entry) {
    if (entry.sequence() <= last) {
      throw new IllegalArgumentException("A log only grows at its end.");
    }
    long bytes = ENTRY_BYTES + Properties.weightOf(entry.values());
    return new Log(
        entries.with(entry.sequence(), new Weighed(entry, bytes)),
        entry.sequence(),
        weight + bytes,
        appendedBytes + bytes);
  }

  /** Without as many of the oldest entries as bring it within both bounds. */
  public Log within(int maxSize, long maxWeight) {
    Log rest = this;
    while (rest.size() > maxSize || (rest.size() > 0 && rest.weight > maxWeight)) {
      Weighed oldest = rest.entries.values(null).findFirst().orElseThrow();
      rest =
          new Log(
              rest.entries.without(oldest.entry().sequence()),
              last,
              rest.weight - oldest.bytes(),
              appendedBytes);
    }
    return rest;
  }
}
