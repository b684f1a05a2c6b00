package dev.faketenant.msgraph;

import dev.faketenant.odata.ResourcePath;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.text.Names;
import dev.faketenant.token.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A path in the form that the route table has: without its type cast, its {@code $count}, or the
 * namespace of an action.
 */
record MsPath(List<String> segments, @Nullable Kind cast, boolean counting) {
  private static final Pattern QUALIFIED = Pattern.compile("(?i)(microsoft\\.)?graph\\.\\w+");
  private static final Set<String> BEFORE_BARE_CAST =
      Names.setOf(
          "members memberOf owners ownedObjects transitiveMembers transitiveMemberOf deletedItems");

  static MsPath of(List<String> raw, Caller caller) {
    List<String> given = ResourcePath.normalize(raw);
    ResourcePath.replaceMe(given, caller);
    List<String> segments = new ArrayList<>(given.size());
    Kind cast = null;
    boolean counting = given.size() > 1 && given.get(given.size() - 1).equals("$count");
    for (String segment : given.subList(0, given.size() - (counting ? 1 : 0))) {
      boolean qualified = segment.contains(".") && QUALIFIED.matcher(segment).matches();
      String name = qualified ? segment.substring(segment.lastIndexOf('.') + 1) : segment;
      boolean mayCast =
          !segments.isEmpty()
              && (qualified
                  || BEFORE_BARE_CAST.contains(Names.fold(segments.get(segments.size() - 1))));
      Kind kind = mayCast ? kindOfType(name) : null;
      if (kind != null && cast == null) {
        // A set of one type, or an object in it, can only be cast to that type.
        if (segments.size() <= 2 && Kind.ofSet(segments.get(0)).orElse(kind) != kind) {
          throw Failure.SEGMENT_UNKNOWN.refusal(segment);
        }
        cast = kind;
        continue;
      }
      // A cast before a navigation says what the object is, and not what the navigation lists.
      if (cast != null && segments.size() == 2 && isObjectSet(segments.get(0))) {
        segments.set(0, cast.setName());
        cast = null;
      }
      segments.add(name);
    }
    return new MsPath(segments, cast, counting);
  }

  private static boolean isObjectSet(String name) {
    return name.equalsIgnoreCase("directoryObjects") || Kind.ofSet(name).isPresent();
  }

  private static @Nullable Kind kindOfType(String name) {
    return Kind.OBJECTS.stream()
        .filter(kind -> kind.graphTypeName().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }
}
