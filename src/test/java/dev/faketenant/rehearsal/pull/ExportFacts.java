package dev.faketenant.rehearsal.pull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.support.Relaxed;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an export says, as lines that can be compared. A value that is its property's default is no
 * fact.
 */
final class ExportFacts {
  /** The sections that a pull does not copy. */
  private static final Set<String> NOT_COPIED =
      Set.of(
          "admin",
          "client",
          "key",
          "clock",
          "settings",
          "faults",
          "directoryAudits",
          "signIns",
          "roleAssignmentScheduleRequests",
          "roleEligibilityScheduleRequests",
          "assignmentScheduleRequests",
          "eligibilityScheduleRequests",
          "roleActivations",
          "accessReviewInstances",
          "accessReviewDecisions");

  /** What Microsoft Graph does not give, and what a copy has of its own. */
  private static final Set<String> NOT_GIVEN =
      Set.of(
          "passwordProfile",
          "secretText",
          "key",
          "sessionRevocations",
          "delegatedPermissions",
          "lastPasswordChangeDateTime",
          "hasOwnConsentPolicies",
          "refreshedDateTime",
          "dismissedDateTime",
          "keptIncidentIds");

  /** What an export leaves out while the server fills it in, and a copy spells out. */
  private static final Pattern FILLED_IN =
      Pattern.compile(
          ".*(/appRoleAssignments/createdDateTime=.*|/createdBy/userPrincipalName=.*|Assigned=ManagePermissionGrantsForSelf.microsoft-user-default-legacy)");

  private final JsonNode export;
  private final Set<String> facts = new TreeSet<>();

  /** The ids of deleted items, and of the accounts that the server added to a copy. */
  private final Set<String> absent = new HashSet<>();

  ExportFacts(String text, boolean isCopy) {
    export = Relaxed.json(text);
    String addedApp = isCopy ? export.at("/client/clientId").asText() : "";
    for (JsonNode object : export.findParents("deletedDateTime")) {
      absent.add(object.get("id").asText());
    }
    export.findParents("appId").stream()
        .filter(object -> object.get("appId").asText().equals(addedApp) && object.has("id"))
        .forEach(object -> absent.add(object.get("id").asText()));
    if (isCopy) {
      absent.add(export.at("/admin/id").asText());
    }
  }

  Set<String> all() {
    export.properties().stream()
        .filter(section -> !NOT_COPIED.contains(section.getKey()))
        .forEach(section -> section(section.getKey(), section.getValue()));

    facts.removeIf(
        fact ->
            absent.stream().anyMatch(fact::contains)
                || FILLED_IN.matcher(fact).matches()
                || fact.matches(
                    "alertConfigurations/\\w+/id=.*|accessReviews/[^/]*/(status|occurrences)=.*"));
    return facts;
  }

  private void section(String key, JsonNode section) {
    List<Property> rows =
        EntityType.ofSet(key.equals("accessReviews") ? "definitions" : key)
            .map(type -> Schema.of(type, Dialect.SEED))
            .orElse(List.of());
    if (key.equals("roleAssignments") || key.equals("groupAssignments")) {
      section.forEach(this::assignment);
    } else if (key.equals("rolePolicies")) {
      section
          .properties()
          .forEach(
              policy ->
                  value(
                      key + "/" + policy.getKey(),
                      "",
                      policy.getValue(),
                      Schema.of(EntityType.ROLE_POLICY, Dialect.SEED)));
    } else if (key.equals("groupPolicies")) {
      section
          .properties()
          .forEach(
              group ->
                  group
                      .getValue()
                      .properties()
                      .forEach(
                          policy ->
                              value(
                                  key + "/" + group.getKey() + policy.getKey(),
                                  "",
                                  policy.getValue(),
                                  Schema.of(EntityType.ROLE_POLICY, Dialect.SEED))));
    } else if (section.isArray()) {
      section.forEach(
          item ->
              value(key + "/" + (item.has("id") ? item.get("id").asText() : item), "", item, rows));
    } else {
      value(key, "", section, rows);
    }
  }

  /** Only their sorts are copied, and no pass. */
  private void methods(String place, JsonNode methods) {
    methods
        .valueStream()
        .map(method -> method.get("type").asText() + method.path("phoneType").asText())
        .filter(sort -> !sort.equals("temporaryAccessPass"))
        .forEach(sort -> facts.add(place + "/method=" + sort));
  }

  /** One that has ended is not copied. */
  private void assignment(JsonNode assignment) {
    if (!assignment.has("endDateTime")
        || Instant.parse(assignment.get("endDateTime").asText())
            .isAfter(Instant.parse(export.at("/clock/frozenAt").asText()))) {
      facts.add("assignment " + assignment);
    }
  }

  private void value(String place, String name, JsonNode value, List<Property> rows) {
    Optional<Property> row = Schema.find(rows, Dialect.SEED, name);
    boolean onlyInBeta =
        row.filter(found -> found.existsIn(Dialect.MS_BETA) && !found.existsIn(Dialect.MS_V1))
                .isPresent()
            && !place.startsWith("alertConfigurations");
    if (NOT_GIVEN.contains(name) || onlyInBeta) {
      return;
    }
    if (name.equals("authenticationMethods")) {
      methods(place, value);
      return;
    }
    if (value.isArray()) {
      value.forEach(
          item ->
              value(
                  item.isObject() ? place + "/" + name + "/" + identity(item) : place,
                  name,
                  item,
                  rows));
    } else if (value.isObject()) {
      String prefix = row.isPresent() || name.isEmpty() ? "" : name + ".";
      value
          .properties()
          .forEach(
              field ->
                  value(
                      row.isPresent() ? place + "/" + name : place,
                      prefix + field.getKey(),
                      field.getValue(),
                      row.map(Property::fields).orElse(rows)));
    } else if (!String.valueOf(row.map(found -> found.valueIn(Properties.NONE)).orElse(null))
        .matches("\\[?" + Pattern.quote(value.asText()) + "]?")) {
      facts.add(place + "/" + name + "=" + value.asText());
    }
  }

  /** What tells an item of a list from the others. */
  private static String identity(JsonNode item) {
    return Stream.of("id", "keyId", "name", "resourceId", "appRoleId")
        .map(key -> item.path(key).asText())
        .collect(Collectors.joining());
  }
}
