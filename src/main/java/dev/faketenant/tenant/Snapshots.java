package dev.faketenant.tenant;

import dev.faketenant.store.Directory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The directories that outstanding delta links compare against. The least recently used go. */
public final class Snapshots {
  private static final int MAX_KEPT = 64;

  private record Kept(long number, Directory directory) {}

  private List<Kept> kept = List.of();
  private long lastNumber;

  Snapshots() {}

  /** Keeps a directory, and returns the number to find it by. */
  public synchronized long keep(Directory directory) {
    Kept entry =
        kept.stream()
            .filter(each -> each.directory().equals(directory))
            .findFirst()
            .orElseGet(() -> new Kept(++lastNumber, directory));
    kept =
        Stream.concat(
                Stream.of(entry), kept.stream().filter(each -> each.number() != entry.number()))
            .limit(MAX_KEPT)
            .toList();
    return entry.number();
  }

  public synchronized Optional<Directory> find(long number) {
    return kept.stream().filter(each -> each.number() == number).map(Kept::directory).findFirst();
  }

  synchronized void clear() {
    kept = List.of();
  }
}
