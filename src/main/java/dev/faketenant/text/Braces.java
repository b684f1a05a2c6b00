package dev.faketenant.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Alternatives in braces, as a shell has them. Braces with no comma stay as they are. */
public final class Braces {
  private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*,[^{}]*)}");

  private Braces() {}

  public static List<String> expand(String text) {
    Matcher choice = CHOICE.matcher(text);
    if (!choice.find()) {
      return List.of(text);
    }
    List<String> all = new ArrayList<>();
    for (String word : choice.group(1).split(",", -1)) {
      all.addAll(expand(text.substring(0, choice.start()) + word + text.substring(choice.end())));
    }
    return all;
  }
}
