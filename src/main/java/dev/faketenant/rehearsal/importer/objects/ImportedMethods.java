package dev.faketenant.rehearsal.importer.objects;

import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.domain.methods.RegistrationReport;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import dev.faketenant.rehearsal.importer.records.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Users' authentication methods: from their own lists, or else by their sorts alone, from the
 * registration report.
 */
public final class ImportedMethods {
  private final Map<String, List<Object>> listed = new LinkedHashMap<>();
  private final Map<String, List<Object>> reported = new LinkedHashMap<>();
  private final PropertyConversion conversion;
  private final ImportNotes notes;

  public ImportedMethods(PropertyConversion conversion, ImportNotes notes) {
    this.conversion = conversion;
    this.notes = notes;
  }

  public void method(ImportedRecord saved) {
    Origin.ObjectList list = saved.origin().list();
    MethodKind kind =
        list == null
            ? null
            : Stream.of(MethodKind.values())
                .filter(
                    each ->
                        each.graphTypeName().equalsIgnoreCase(saved.declaredType())
                            || each.collection().equalsIgnoreCase(list.name()))
                .findFirst()
                .orElse(null);
    if (list == null || kind == null) {
      notes.add(
          Topic.VALUES,
          "Left out authentication methods that do not say whose they are, or are of an unknown sort:",
          saved.place());
    } else if (kind != MethodKind.PASSWORD) {
      Map<String, Object> method =
          conversion.properties(EntityType.AUTHENTICATION_METHOD, saved, key -> false);
      method.put("type", kind.seedName());
      listed.computeIfAbsent(list.container(), none -> new ArrayList<>()).add(method);
    }
  }

  public void registration(ImportedRecord saved) {
    List<Object> methods =
        saved.list(RegistrationReport.METHODS).stream()
            .flatMap(name -> named(String.valueOf(name)).stream())
            .distinct()
            .toList();
    if (!methods.isEmpty()) {
      reported.put(saved.firstText("id", "userPrincipalName"), methods);
    }
  }

  public void addTo(ImportedObjects objects) {
    for (Map<String, List<Object>> source : List.of(listed, reported)) {
      source.forEach(
          (key, methods) ->
              objects
                  .find(key)
                  .filter(user -> user.type == EntityType.USER)
                  .ifPresentOrElse(
                      user ->
                          user.properties.putIfAbsent(
                              UserMethods.PROPERTY, methods.stream().distinct().toList()),
                      () ->
                          notes.add(
                              Topic.VALUES,
                              "Left out the authentication methods of users whom no file holds:",
                              key)));
    }
  }

  /** The seed's entry for one of the report's names. A pass is no use without its secret. */
  private Optional<Object> named(String name) {
    String phoneType =
        RegistrationReport.OTHER_PHONES.entrySet().stream()
            .filter(phone -> phone.getValue().equals(name))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    if (phoneType != null) {
      return Optional.of(
          new TreeMap<>(
              Map.of("type", MethodKind.PHONE.seedName(), UserMethods.PHONE_TYPE, phoneType)));
    }
    Optional<MethodKind> kind =
        name.matches("fido2.*|passKey.*")
            ? Optional.of(MethodKind.FIDO2)
            : name.startsWith("microsoftAuthenticator")
                ? Optional.of(MethodKind.MICROSOFT_AUTHENTICATOR)
                : Stream.of(MethodKind.values())
                    .filter(each -> each.reportName().equals(name))
                    .findFirst();
    if (kind.isEmpty()) {
      notes.addName(Topic.VALUES, "Left out these sorts of authentication method:", name);
    }
    return kind.filter(found -> found != MethodKind.TEMPORARY_ACCESS_PASS)
        .map(MethodKind::seedName);
  }
}
