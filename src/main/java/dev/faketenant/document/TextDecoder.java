package dev.faketenant.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.refusal.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a file as editors and PowerShell save it. */
final class TextDecoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /**
   * Any bytes decode as Windows-1252. These are the marks of damaged UTF-8, or another code page.
   */
  private static final Pattern GARBLED =
      Pattern.compile("[^\\p{ASCII}]{4}|[ÂÃ][^\\p{ASCII}\\p{L}]|[¤¦¨¬¯¸ƒˆ˜]");

  private TextDecoder() {}

  static String decode(byte[] bytes) {
    Charset marked = markedCharset(bytes);
    String text = strictly(bytes, marked == null ? UTF_8 : marked);
    if (text == null && marked == null) {
      text =
          Optional.ofNullable(strictly(bytes, WINDOWS_1252))
              .filter(GARBLED.asPredicate().negate())
              .orElse(null);
    }
    if (text == null) {
      throw Failure.INVALID
          .refusal(
              "The text is not valid "
                  + requireNonNullElse(marked, "UTF-8 or Windows-1252")
                  + ". Save it as UTF-8.")
          .at("");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** By a byte-order mark, or by the zero bytes of a first character that is ASCII. */
  private static @Nullable Charset markedCharset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (start.startsWith("0000")) {
      return UTF_32BE;
    }
    if (start.length() == 8 && start.endsWith("0000")) {
      return UTF_32LE;
    }
    if (start.startsWith("feff") || start.startsWith("00")) {
      return StandardCharsets.UTF_16BE;
    }
    return start.startsWith("fffe") || start.startsWith("00", 2) ? StandardCharsets.UTF_16LE : null;
  }

  /** Checks through a small buffer, so that a large seed is not held twice over. */
  private static @Nullable String strictly(byte[] bytes, Charset charset) {
    try (var reader =
        new InputStreamReader(new ByteArrayInputStream(bytes), charset.newDecoder())) {
      reader.transferTo(Writer.nullWriter());
      return new String(bytes, charset);
    } catch (IOException undecodable) {
      return null;
    }
  }
}
