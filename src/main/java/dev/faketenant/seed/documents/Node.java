package dev.faketenant.seed.documents;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON or YAML document that knows its place. Scalars stay text until a reader asks
 * for a type, so that a surname {@code No} or a password {@code 007} is never reinterpreted.
 */
public final class Node {
  public enum Shape {
    NULL,
    SCALAR,
    LIST,
    MAP
  }

  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?[0-9]{1,18}");

  private final @Nullable Node parent;
  private final String key;

  /** Its place among the children of its parent. */
  final int index;

  private final int line;
  public final Shape shape;
  public final String scalar;

  /** Whether the scalar is a number or a flag as JSON writes them, without quotes. */
  boolean bare;

  List<Node> children;

  Node(
      @Nullable Node parent,
      String key,
      int index,
      int line,
      Shape shape,
      String scalar,
      List<Node> children) {
    this.parent = parent;
    this.key = key;
    this.index = index;
    this.line = line;
    this.shape = shape;
    this.scalar = scalar;
    this.children = children;
  }

  /** An empty document. */
  public static Node empty() {
    return new Node(null, "", 0, 1, Shape.NULL, "", List.of());
  }

  /** Its key in the map that holds it. */
  public String key() {
    return key;
  }

  /** Its place in the list that holds it, from zero. */
  public int place() {
    return parent != null && parent.shape == Shape.LIST ? index : 0;
  }

  public int line() {
    return line;
  }

  boolean isRoot() {
    return parent == null;
  }

  /** This node, with no hold on the rest of the map that it is in. */
  public Node detached() {
    return parent == null
        ? this
        : new Node(
            new Node(
                parent.parent, parent.key, parent.index, parent.line, parent.shape, "", List.of()),
            key,
            index,
            line,
            shape,
            scalar,
            children);
  }

  /** Its key, as a value at the same place. */
  public Node keyAsValue() {
    return saying(key);
  }

  /** The node that these keys lead to, or the last on the way that exists. */
  public Node below(String... keys) {
    Node node = this;
    for (String step : keys) {
      node =
          node.children.stream()
              .filter(child -> child.key.strip().equalsIgnoreCase(step))
              .findFirst()
              .orElse(node);
    }
    return node;
  }

  /** A text that is inside it, as a value at its own place. */
  public Node saying(String text) {
    return new Node(parent, key, index, line, Shape.SCALAR, text, List.of());
  }

  /** The characters of text in its long lists, which are not in memory yet. */
  public long unreadCharacters() {
    return entries().stream()
        .mapToLong(entry -> entry.children instanceof LongList list ? list.characters : 0)
        .sum();
  }

  public boolean isMap() {
    return shape == Shape.MAP;
  }

  public boolean isNull() {
    return shape == Shape.NULL;
  }

  public String text() {
    if (shape != Shape.SCALAR || scalar.isEmpty()) {
      throw problem("Expected text.");
    }
    return scalar;
  }

  public String text(int maxLength) {
    if (text().length() > maxLength) {
      throw problem("Expected at most " + maxLength + " characters.");
    }
    return scalar;
  }

  public boolean flag() {
    return switch (Names.fold(scalar)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw problem("Expected true or false.");
    };
  }

  private boolean isWholeNumber() {
    return WHOLE_NUMBER.matcher(scalar).matches();
  }

  public int number(int min, int max) {
    if (!isWholeNumber() || Long.parseLong(scalar) < min || Long.parseLong(scalar) > max) {
      throw problem("Expected a whole number from " + min + " to " + max + ".");
    }
    return Integer.parseInt(scalar);
  }

  public String guid() {
    if (!Guids.isGuid(scalar.strip())) {
      throw problem("Expected a GUID.");
    }
    return Names.fold(scalar.strip());
  }

  /** A duration from zero to the given length. */
  public Duration duration(Duration max) {
    Duration duration =
        Durations.parse(scalar)
            .orElseThrow(() -> problem("Expected a duration such as 250ms, 30s, 10m, 2h or PT1H."));
    if (duration.isNegative() || duration.compareTo(max) > 0) {
      throw problem("Expected a duration from 0s to " + Durations.format(max) + ".");
    }
    return duration;
  }

  /** A number of seconds, or a duration, which may be negative. */
  public Duration seconds(int min, int max) {
    return (isWholeNumber()
            ? Optional.of(Duration.ofSeconds(Long.parseLong(scalar)))
            : Durations.parse(scalar))
        .filter(duration -> duration.toSeconds() >= min && duration.toSeconds() <= max)
        .orElseThrow(
            () ->
                problem(
                    "Expected seconds from "
                        + min
                        + " to "
                        + max
                        + ", or a duration such as 30s."));
  }

  /** The proper spelling of a name in this node, which must be one of those known. */
  public String oneOf(String what, String name, List<String> known) {
    return spelled(name, known)
        .orElseThrow(() -> problem(Nearest.unknown(what, name.strip(), known.stream())));
  }

  static Optional<String> spelled(String name, List<String> known) {
    String given = name.strip();
    for (String each : known) {
      if (each.equalsIgnoreCase(given)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  /** The items of a list. Nothing counts as an empty list, and one scalar as a list of one. */
  public List<Node> items() {
    if (shape == Shape.MAP) {
      throw problem("Expected a list.");
    }
    return shape == Shape.SCALAR ? List.of(this) : children;
  }

  /** The entries of a map. Nothing counts as an empty map. */
  public List<Node> entries() {
    if (shape == Shape.LIST || shape == Shape.SCALAR) {
      throw problem("Expected keys and values.");
    }
    return children;
  }

  /** The entries of a map that may have only these keys, in any letter case. */
  public Fields fields(List<String> keys) {
    return Findings.gather(findings -> fields(keys, key -> false, findings));
  }

  /** The same, where some keys are passed over, and wrong ones are noted and left out. */
  public Fields fields(List<String> keys, Predicate<String> ignored, Findings findings) {
    return new Fields(this, keys, ignored, findings);
  }

  /** A map as plain JSON values, with the types that it was written with. */
  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    entries().forEach(entry -> map.put(entry.key, entry.value()));
    return map;
  }

  public Instant time() {
    return Times.parseLoosely(text())
        .orElseThrow(() -> problem("Expected a time such as 2021-03-04T10:00:00Z."));
  }

  /** The node as a plain JSON value. */
  public @Nullable Object value() {
    return switch (shape) {
      case NULL -> null;
      case MAP -> json();
      case LIST -> children.stream().map(Node::value).toList();
      case SCALAR ->
          !bare
              ? scalar
              : scalar.equals("true") || scalar.equals("false")
                  ? (Object) flag()
                  : isWholeNumber() ? (Object) Long.valueOf(scalar) : (Object) decimal();
    };
  }

  private double decimal() {
    double number = Double.parseDouble(scalar);
    if (!Double.isFinite(number)) {
      throw problem("The number is too large.");
    }
    return number;
  }

  /** A refusal that gives this node's place. */
  public Refusal problem(String message) {
    String pointer = pointer();
    return Failure.INVALID
        .refusal("Line " + line + (pointer.isEmpty() ? "" : ", " + pointer) + ": " + message)
        .at(pointer);
  }

  /** A refusal of a map that lacks a key. */
  public Refusal missing(String key) {
    return mistake("Give '" + key + "'.", "/" + key);
  }

  /**
   * A refusal of a map as a whole. One that is a whole document needs no line.
   *
   * @param below the pointer from this node to the key at fault, which may be absent
   */
  public Refusal mistake(String message, String below) {
    return isRoot() ? Failure.INVALID.refusal(message).at(below) : problem(message);
  }

  /** Runs a rule of the directory, and gives its refusal the place of the property it names. */
  public <T> T placed(Supplier<T> rule) {
    try {
      return rule.get();
    } catch (Refusal refusal) {
      if (refusal.place() != null || refusal.failure() == Failure.MEMORY_FULL) {
        throw refusal;
      }
      String property =
          refusal.failure() == Failure.USER_NAME_INVALID
              ? "userPrincipalName"
              : refusal.arguments().stream().findFirst().orElse("");
      throw children.stream()
          .filter(child -> shape == Shape.MAP && child.key.equalsIgnoreCase(property))
          .findFirst()
          .orElse(this)
          .problem(refusal.describe());
    }
  }

  /** Where it is in its document, as a JSON Pointer. */
  public String pointer() {
    if (parent == null) {
      return "";
    }
    String step =
        parent.shape == Shape.LIST
            ? String.valueOf(index)
            : Names.cut(key, 100).replace("~", "~0").replace("/", "~1");
    return parent.pointer() + "/" + step;
  }
}
