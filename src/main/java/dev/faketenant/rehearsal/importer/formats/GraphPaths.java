package dev.faketenant.rehearsal.importer.formats;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.records.Origin;
import dev.faketenant.rehearsal.importer.records.TypeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the paths of either Graph API: those of requests, of contexts and of links to pages. */
public final class GraphPaths {
  private static final Pattern KEY = Pattern.compile("\\((?:\\w+=)?'([^']*)'\\)");
  private static final Pattern SELECTION = Pattern.compile("\\([^/]*\\)");
  private static final Pattern CAST =
      Pattern.compile("(?i)microsoft\\.(graph|\\w*directory\\w*|windowsazure)\\.[\\w.]+");
  private static final Set<String> ENDINGS =
      Names.setOf("$entity $delta delta $links $ref @element");
  private static final String ANY_OBJECT = "directoryObjects";

  private GraphPaths() {}

  /** What a URL, or the path of one, says of the objects in its reply. */
  public static Origin origin(String url) {
    String path = url.substring(url.indexOf('#') + 1).split("\\?", -1)[0];
    List<String> steps = new ArrayList<>();
    EntityType cast = null;
    for (String step :
        SELECTION.matcher(KEY.matcher(path).replaceAll("/$1")).replaceAll("").split("/")) {
      if (CAST.matcher(step).matches()) {
        cast = TypeNames.ofType(step).orElse(null);
      } else if (!step.isEmpty() && !ENDINGS.contains(Names.fold(step))) {
        steps.add(step);
      }
    }
    Origin origin = origin(steps);
    return cast == null ? origin : new Origin(cast, origin.list(), false, origin.foreign());
  }

  /** The same, for the steps of a path. */
  static Origin origin(List<String> steps) {
    String last = fromEnd(steps, 1);
    // Exchange, Intune and others have roles of their own, some under the names of the directory's.
    if (fromEnd(steps, 3).equalsIgnoreCase("roleManagement")
        && !fromEnd(steps, 2).equalsIgnoreCase("directory")
        && TypeNames.ofSet(last).isPresent()) {
      return Origin.foreign(String.join("/", steps.subList(steps.size() - 3, steps.size())));
    }
    if (fromEnd(steps, 2).equalsIgnoreCase("authentication")
        && fromEnd(steps, 4).equalsIgnoreCase(EntityType.USER.setName())) {
      return new Origin(
          EntityType.AUTHENTICATION_METHOD,
          new Origin.ObjectList(fromEnd(steps, 3), null, last, false),
          false,
          null);
    }
    if (last.equalsIgnoreCase("policies")
        && fromEnd(steps, 2).equalsIgnoreCase("conditionalAccess")) {
      return Origin.of(EntityType.CONDITIONAL_ACCESS_POLICY);
    }
    EntityType type = TypeNames.ofSet(last).orElse(null);
    EntityType containerType = TypeNames.ofSet(fromEnd(steps, 3)).orElse(null);
    boolean belongs = containerType != null || fromEnd(steps, 3).equalsIgnoreCase(ANY_OBJECT);
    Origin.ObjectList list =
        belongs ? new Origin.ObjectList(fromEnd(steps, 2), containerType, last, false) : null;
    return new Origin(type, list, last.equalsIgnoreCase(ANY_OBJECT), null);
  }

  private static String fromEnd(List<String> steps, int place) {
    return steps.size() < place ? "" : steps.get(steps.size() - place);
  }
}
