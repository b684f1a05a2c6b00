package dev.faketenant.engine.error;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one exception for a request that is turned down. Throwing it changes nothing. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Failure failure;
  private final transient List<String> arguments;
  private final @Nullable String explanation;
  private final @Nullable String place;
  private final transient List<Refusal> others;
  private final @Nullable String claims;

  Refusal(
      Failure failure,
      List<String> arguments,
      @Nullable String explanation,
      @Nullable String place) {
    this(failure, arguments, explanation, place, List.of(), null);
  }

  private Refusal(
      Failure failure,
      List<String> arguments,
      @Nullable String explanation,
      @Nullable String place,
      List<Refusal> others,
      @Nullable String claims) {
    super(null, null, false, false);
    this.claims = claims;
    this.others = others;
    this.failure = failure;
    this.arguments = arguments;
    this.explanation = explanation;
    this.place = place;
  }

  /** Adds the reason that the real service keeps to itself. It goes to the journal. */
  public Refusal because(String reason) {
    return new Refusal(failure, arguments, reason, place, List.of(), claims);
  }

  /** Adds a claims challenge: the JSON that the client should send with its next sign-in. */
  public Refusal challenging(String wanted) {
    return new Refusal(failure, arguments, explanation, place, others, wanted);
  }

  public @Nullable String claims() {
    return claims;
  }

  /** Names the field at fault, as a JSON Pointer. */
  public Refusal at(String pointer) {
    return new Refusal(failure, arguments, explanation, pointer);
  }

  /** This refusal, with those for a document's further mistakes. */
  public Refusal and(List<Refusal> further) {
    return new Refusal(failure, arguments, explanation, place, List.copyOf(further), claims);
  }

  /** Each of the mistakes by itself. */
  public List<Refusal> all() {
    return Stream.concat(Stream.of(and(List.of())), others.stream()).toList();
  }

  public Failure failure() {
    return failure;
  }

  public List<String> arguments() {
    return arguments;
  }

  public @Nullable String explanation() {
    return explanation;
  }

  public @Nullable String place() {
    return place;
  }

  @Override
  public String getMessage() {
    return failure.word(arguments);
  }

  /** The message and its explanation, for readers who are not owed Microsoft's exact words. */
  public String describe() {
    return (explanation == null ? getMessage() : getMessage() + " " + explanation)
        + others.stream().map(other -> "\n" + other.describe()).collect(Collectors.joining());
  }
}
