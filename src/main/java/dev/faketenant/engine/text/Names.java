package dev.faketenant.engine.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names in a directory compare without regard to letter case. */
public final class Names {
  private static final Pattern LABEL = Pattern.compile("(?i)[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?");

  private Names() {}

  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** The start of a text, up to this length. */
  public static String cut(String text, int length) {
    return text.substring(0, Math.min(text.length(), length));
  }

  /** The words of a text, in lower case. */
  public static Set<String> setOf(String words) {
    return Set.of(fold(words).strip().split("\\s+"));
  }

  /** Whether this is a DNS name of two labels or more. */
  public static boolean isDomain(String name) {
    return name.length() <= 253
        && name.contains(".")
        && Arrays.stream(name.split("\\.", -1)).allMatch(LABEL.asMatchPredicate());
  }

  /** The words of a text that has spaces between them. */
  public static List<String> words(@Nullable String text) {
    return text == null
        ? List.of()
        : Arrays.stream(text.split(" ")).filter(word -> !word.isEmpty()).toList();
  }

  /** A text in lower case, with its Latin letters in ASCII. */
  public static String unaccented(String text) {
    String bare = fold(text);
    if (bare.chars().allMatch(c -> c < 128)) {
      return bare;
    }
    bare = Normalizer.normalize(bare, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    for (String pair : words("ßss æae œoe øo łl đd ðd þth ıi")) {
      bare = bare.replace(pair.substring(0, 1), pair.substring(1));
    }
    return bare;
  }

  /** A name as it is given, and with its accents composed and decomposed. */
  public static Stream<String> spellings(String name) {
    return name.chars().allMatch(c -> c < 128)
        ? Stream.of(name)
        : Stream.of(
                name,
                Normalizer.normalize(name, Normalizer.Form.NFC),
                Normalizer.normalize(name, Normalizer.Form.NFD))
            .distinct();
  }

  /** The name of a constant as Microsoft's APIs spell it, such as {@code deviceBasedPush}. */
  public static String camelCase(String constant) {
    StringBuilder name = new StringBuilder();
    for (String word : fold(constant).split("_", -1)) {
      name.append(
          name.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1));
    }
    return name.toString();
  }
}
