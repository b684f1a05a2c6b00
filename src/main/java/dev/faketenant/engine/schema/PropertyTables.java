package dev.faketenant.engine.schema;

import static java.util.Objects.requireNonNull;

import dev.faketenant.engine.text.BundledFiles;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the property tables to Microsoft's model. A property with no row is plainly stored. */
final class PropertyTables {
  private static final List<String> FILES =
      List.of(
          "people",
          "groups",
          "applications",
          "devices",
          "roles",
          "pim",
          "governance",
          "organization",
          "methods",
          "conditional-access",
          "sign-ins");
  private static final Map<String, Dialect> VERSIONS =
      Map.of(
          "",
          Dialect.AAD_2013_04,
          "2013-11",
          Dialect.AAD_2013_11,
          "1.5",
          Dialect.AAD_1_5,
          "1.6",
          Dialect.AAD_1_6);
  private static final List<PropertyRules> INHERITED =
      List.of(
          PropertyRules.parse("id aad=objectId aad-filter basic computed derived filter=eq"),
          PropertyRules.parse(
              "deletedDateTime aad=deletionTimestamp since=1.5 read-only filter=eq,range advanced sort-advanced"));

  private final Map<String, List<PropertyRules>> listed = new HashMap<>();
  private final Map<String, List<Property>> built = new HashMap<>();

  PropertyTables() {
    List<PropertyRules> section = new ArrayList<>();
    for (String file : FILES) {
      for (String line : BundledFiles.lines("/schema/" + file + ".txt")) {
        if (line.startsWith("[")) {
          section = new ArrayList<>();
          for (String type : line.substring(1, line.length() - 1).split(" ")) {
            listed.put(type, section);
          }
        } else {
          section.add(PropertyRules.parse(line));
        }
      }
    }
  }

  /** The rows of an entity or a complex type: the inherited, the listed, and then the rest. */
  List<Property> rowsOf(String type) {
    List<Property> rows = built.get(type);
    if (rows == null) {
      List<PropertyRules> own = listed.getOrDefault(type, List.of());
      Set<String> keys =
          own.stream()
              .map(row -> row.name().split("\\.")[0])
              .collect(Collectors.toCollection(HashSet::new));
      List<PropertyRules> all = new ArrayList<>();
      if (GraphModel.isSubtypeOf(type, "entity")) {
        INHERITED.stream()
            .filter(row -> GraphModel.member(type, row.name()) != null && keys.add(row.name()))
            .forEach(all::add);
      }
      all.addAll(own);
      GraphModel.members(type, GraphModel.Aspect.PROPERTY).stream()
          .filter(member -> keys.add(member.name()))
          .forEach(member -> all.add(PropertyRules.parse(member.name())));
      rows = all.stream().map(rules -> row(type, rules)).toList();
      built.put(type, rows);
    }
    return rows;
  }

  private Property row(String owner, PropertyRules rules) {
    GraphModel.Member member = modelled(owner, rules.name());
    String type =
        rules.has("as")
            ? rules.text("as", "")
            : (requireNonNull(member, rules.name()).many() ? "*" : "") + member.type();
    Set<Dialect> dialects = EnumSet.noneOf(Dialect.class);
    if (rules.has("aad") || rules.has("since")) {
      dialects.addAll(
          EnumSet.range(requireNonNull(VERSIONS.get(rules.text("since", ""))), Dialect.AAD_1_6));
    }
    if (rules.has("v1") || (member != null && !member.betaOnly())) {
      dialects.add(Dialect.MS_V1);
    }
    if (rules.has("v1") || rules.has("beta") || member != null) {
      dialects.add(Dialect.MS_BETA);
    }
    if (!rules.has("computed") && !rules.has("unserved") && !rules.has("stored")) {
      dialects.add(Dialect.SEED);
    }
    return new Property(
        rules, type, rules.has("unserved") ? List.of() : rowsOf(type.replace("*", "")), dialects);
  }

  private static GraphModel.@Nullable Member modelled(String owner, String path) {
    String[] steps = path.split("\\.", 2);
    GraphModel.Member member = GraphModel.member(owner, steps[0]);
    if (member == null || member.aspect() != GraphModel.Aspect.PROPERTY) {
      return null;
    }
    return steps.length == 1 ? member : modelled(member.type(), steps[1]);
  }
}
