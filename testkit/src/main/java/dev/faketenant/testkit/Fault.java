package dev.faketenant.testkit;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * A rule that makes a tenant's requests fail or wait. It is immutable: each method gives a copy.
 */
public final class Fault {
  private final Map<String, Object> fields;

  private Fault(Map<String, Object> fields) {
    this.fields = Map.copyOf(fields);
  }

  /** Throttles in each API's own form: 503 in Azure AD Graph, and 429 in the others. */
  public static Fault throttle(Duration retryAfter) {
    return status(429).with("retryAfter", retryAfter.toString());
  }

  /** Answers with a status from 400 to 599. */
  public static Fault status(int status) {
    return new Fault(Map.of("status", status));
  }

  /** Answers as usual, but late. */
  public static Fault delay(Duration delay) {
    return new Fault(Map.of()).withDelay(delay);
  }

  /** Closes the connection without an answer. */
  public static Fault drop() {
    return new Fault(Map.of("drop", true));
  }

  public Fault withMethod(String method) {
    return with("method", method);
  }

  /** A glob on the path after the tenant or version, such as {@code /directoryRoles*}. */
  public Fault withPath(String glob) {
    return with("path", glob);
  }

  public Fault withDelay(Duration delay) {
    return with("delay", delay.toString());
  }

  /** Applies to this many requests, and not to all. */
  public Fault times(int times) {
    return with("times", times);
  }

  /** Lets the request take effect before it fails. */
  public Fault afterApplying() {
    return with("afterApplying", true);
  }

  Map<String, Object> fields() {
    return fields;
  }

  private Fault with(String name, Object value) {
    Map<String, Object> changed = new HashMap<>(fields);
    changed.put(name, value);
    return new Fault(changed);
  }
}
