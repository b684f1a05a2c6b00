package dev.faketenant.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Pattern;

/** Times as callers and seeds write them. */
public final class Times {
  private static final Pattern ZONED = Pattern.compile("[^T]*T.{0,30}([Zz]|[+-]\\d\\d:\\d\\d)");

  private Times() {}

  /** An instant in ISO 8601, from the years that the directory can hold. */
  public static Optional<Instant> parse(String text) {
    try {
      boolean zoned = ZONED.matcher(text).matches();
      String full = text.contains("T") ? text : text + "T00:00";
      OffsetDateTime time =
          OffsetDateTime.parse(zoned ? full : full + "Z").withOffsetSameInstant(ZoneOffset.UTC);
      return time.getYear() < 1 || time.getYear() > 9999
          ? Optional.empty()
          : Optional.of(time.toInstant());
    } catch (DateTimeException malformed) {
      return Optional.empty();
    }
  }
}
