package dev.faketenant.refusal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one exception for a request that is turned down. Throwing it changes nothing. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Failure failure;
  private final transient List<String> arguments;
  private final @Nullable String explanation;
  private final @Nullable String place;

  Refusal(
      Failure failure,
      List<String> arguments,
      @Nullable String explanation,
      @Nullable String place) {
    super(null, null, false, false);
    this.failure = failure;
    this.arguments = arguments;
    this.explanation = explanation;
    this.place = place;
  }

  /** Adds the reason that the real service keeps to itself. It goes to the journal. */
  public Refusal because(String reason) {
    return new Refusal(failure, arguments, reason, place);
  }

  /** Names the field at fault, as a JSON Pointer. */
  public Refusal at(String pointer) {
    return new Refusal(failure, arguments, explanation, pointer);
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
    return explanation == null ? getMessage() : getMessage() + " " + explanation;
  }
}
