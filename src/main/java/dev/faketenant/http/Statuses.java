package dev.faketenant.http;

import dev.faketenant.directory.Condition;
import io.netty.handler.codec.http.HttpResponseStatus;

/** The HTTP statuses that every face gives to a condition, unless its service differs. */
public final class Statuses {
  private Statuses() {}

  public static int of(Condition condition) {
    return switch (condition) {
      case METHOD_NOT_ALLOWED -> 405;
      case BODY_STALLED -> 408;
      case BODY_TOO_LARGE -> 413;
      case CONTENT_TYPE_UNSUPPORTED -> 415;

      case NOT_IMPLEMENTED -> 501;
      case BUSY -> 503;
      default -> 400;
    };
  }

  /** The reason phrase, such as "Not Found". */
  public static String phrase(int status) {
    return HttpResponseStatus.valueOf(status).reasonPhrase();
  }
}
