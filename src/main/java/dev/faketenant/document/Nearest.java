package dev.faketenant.document;

import dev.faketenant.text.Names;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words the message for an unknown name, with the known name that is closest to it. */
public final class Nearest {
  private static final int MAX_COMPARED = 64;

  private Nearest() {}

  public static String unknown(String what, String name, Stream<String> known) {
    String wanted = comparable(name);
    String hint =
        known
            .map(each -> Map.entry(each, distance(wanted, comparable(each))))
            .min(Map.Entry.comparingByValue())
            .map(best -> " The nearest is '" + best.getKey() + "'.")
            .orElse("");
    return "Unknown " + what + " '" + Names.cut(name, 200) + "'." + hint;
  }

  private static String comparable(String name) {
    return Names.fold(Names.cut(name, MAX_COMPARED));
  }

  /** The Levenshtein distance. */
  private static int distance(String left, String right) {
    int[] row = IntStream.rangeClosed(0, right.length()).toArray();
    for (int i = 1; i <= left.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= right.length(); j++) {
        int replaced = diagonal + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[right.length()];
  }
}
