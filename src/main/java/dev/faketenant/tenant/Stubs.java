package dev.faketenant.tenant;

import dev.faketenant.refusal.Failure;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One tenant's stubs. The newest that matches a request answers it. */
public final class Stubs {
  private static final int MAX_STUBS = 100;

  private volatile List<Stub> stubs = List.of();

  Stubs() {}

  /** The stubs, newest first. */
  public List<Stub> list() {
    return stubs;
  }

  public synchronized void add(Stub stub) {
    if (stubs.size() == MAX_STUBS) {
      throw Failure.INVALID.refusal("A tenant can have at most " + MAX_STUBS + " stubs.");
    }
    stubs = Stream.concat(Stream.of(stub), stubs.stream()).toList();
  }

  /** Removes one stub, and says whether it was there. */
  public synchronized boolean remove(String id) {
    int before = stubs.size();
    stubs = stubs.stream().filter(stub -> !stub.id().equals(id)).toList();
    return stubs.size() < before;
  }

  public synchronized void clear() {
    stubs = List.of();
  }

  public Optional<Stub> find(String method, String path) {
    return stubs.stream().filter(stub -> stub.matches(method, path)).findFirst();
  }
}
