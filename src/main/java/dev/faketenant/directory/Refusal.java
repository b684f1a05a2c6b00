package dev.faketenant.directory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one exception for a request that is turned down. Throwing it changes nothing. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Condition condition;
  private final transient List<String> arguments;
  private final @Nullable String explanation;
  private final @Nullable String place;

  Refusal(
      Condition condition,
      List<String> arguments,
      @Nullable String explanation,
      @Nullable String place) {
    super(null, null, false, false);
    this.condition = condition;
    this.arguments = arguments;
    this.explanation = explanation;
    this.place = place;
  }

  /** Adds the reason that the real service keeps to itself. It goes to the journal. */
  public Refusal because(String reason) {
    return new Refusal(condition, arguments, reason, place);
  }

  /** Names the field at fault, as a JSON Pointer. */
  public Refusal at(String pointer) {
    return new Refusal(condition, arguments, explanation, pointer);
  }

  public Condition condition() {
    return condition;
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
    return condition.word(arguments);
  }

  /** The message and its explanation, for readers who are not owed Microsoft's exact words. */
  public String describe() {
    return explanation == null ? getMessage() : getMessage() + " " + explanation;
  }
}
