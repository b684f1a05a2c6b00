package dev.faketenant.rehearsal.importer.objects;

import dev.faketenant.domain.applications.Credentials;
import dev.faketenant.domain.dynamic.DynamicSettings;
import dev.faketenant.domain.dynamic.MembershipRule;
import dev.faketenant.domain.licenses.UserLicenses;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.domain.roles.RoleDefinitions;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.text.Names;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.records.Cells;
import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import dev.faketenant.rehearsal.importer.records.KeySpelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Brings one object's properties from what a tool writes, or a real tenant has, to what a seed
 * takes.
 */
public record PropertyAdjustments(
    ImportedRecord saved, Map<String, Object> properties, ImportNotes notes) {
  private static final Map<String, String> REDIRECTS =
      Map.of(
          "Web",
          "web.redirectUris",
          "Spa",
          "spa.redirectUris",
          "InstalledClient",
          "publicClient.redirectUris");

  /** The plain keys that are read here, and are not properties. */
  private static final Map<EntityType, Set<String>> OWN_KEYS =
      Map.of(
          EntityType.USER, Names.setOf("password initialpassword"),
          EntityType.CONTACT, Names.setOf("addresses phones"),
          EntityType.GROUP, Names.setOf("grouptype grouptypes membershiptype"),
          EntityType.APPLICATION, Names.setOf("replyurlswithtype"),
          EntityType.ROLE_DEFINITION, Names.setOf("isbuiltin rolepermissions"));

  private static final Map<String, String> ADDRESS =
      Map.of(
          "street",
          "streetAddress",
          "city",
          "city",
          "state",
          "state",
          "postalCode",
          "postalCode",
          "countryOrRegion",
          "country",
          "officeLocation",
          "officeLocation");
  private static final Map<String, String> PHONES =
      Map.of("business", "telephoneNumber", "mobile", "mobilePhone", "businessFax", "faxNumber");

  public static boolean reads(EntityType type, String key) {
    return OWN_KEYS.getOrDefault(type, Set.of()).contains(key);
  }

  /** Adjusts the properties, and adds the object that has them. */
  public SeedEntry addTo(ImportedObjects objects, TenantFacts facts, EntityType type) {
    switch (type) {
      case USER -> user(facts);
      case CONTACT -> contact();
      case GROUP -> group();
      case APPLICATION -> application(facts);
      case SERVICE_PRINCIPAL -> principal();
      case ROLE_DEFINITION -> definition();
      default -> {}
    }
    boolean dynamic = Relation.MEMBERS.appliesTo(type) && markDynamic(type);
    SeedEntry entry = objects.add(type, saved.place(), properties);
    if (dynamic) {
      objects.dynamic().add(entry);
    }
    return entry;
  }

  private void user(TenantFacts facts) {
    String name = saved.text("userPrincipalName");
    if (name.contains("@")) {
      facts.usedDomain(name.substring(name.lastIndexOf('@') + 1), saved);
    }
    if (!saved.text("password").isEmpty()) {
      properties.put("password", saved.text("password"));
      notes.add(
          Topic.REMARKS, "The seed has the passwords that " + saved.source().name() + " has.");
    }
    if (properties.containsKey(Subscriptions.ASSIGNED) && !saved.names(UserLicenses.STATES)) {
      notes.add(
          Topic.VALUES,
          "Took these users' licences to be assigned directly. To tell those from a group's, select "
              + UserLicenses.STATES
              + ":",
          saved.firstText("userPrincipalName", "id"));
    }
    // The server works this one out from the user name.
    properties.computeIfPresent(
        "identities",
        (key, identities) -> {
          List<?> others =
              ((List<?>) identities)
                  .stream()
                      .filter(
                          identity ->
                              !"userPrincipalName".equals(((Map<?, ?>) identity).get("signInType")))
                      .toList();
          return others.isEmpty() ? null : others;
        });
    // A list of users does not show the type unless it is asked to.
    if (!properties.containsKey("userType") && name.contains("#EXT#")) {
      properties.put("userType", "Guest");
      notes.add(
          Topic.VALUES,
          "Took users with #EXT# in their names, and no userType, to be guests:",
          name);
    }
  }

  private void contact() {
    for (ImportedRecord address : saved.objects("addresses")) {
      ADDRESS.forEach((field, name) -> putUnlessEmpty(name, address.text(field)));
    }
    for (ImportedRecord phone : saved.objects("phones")) {
      String name = PHONES.get(phone.text("type"));
      if (name != null) {
        putUnlessEmpty(name, phone.text("number"));
      } else if (!phone.text("number").isEmpty()) {
        notes.add(
            Topic.VALUES,
            "Left out contacts' phones of the type " + phone.text("type") + ":",
            saved.place());
      }
    }
  }

  private void putUnlessEmpty(String name, String text) {
    if (!text.isEmpty()) {
      properties.putIfAbsent(name, text);
    }
  }

  private void group() {
    String type = groupType();
    boolean unified = type.contains("365") || type.contains("unified");
    boolean typesAreLost = Cells.isTypeName(saved.get("groupTypes"));
    boolean hasMail = properties.getOrDefault("mailEnabled", false).equals(true);
    // Of the groups that have mail, only those of Microsoft 365 have a visibility.
    if ((typesAreLost || !saved.names("groupTypes", "groupType"))
        && hasMail
        && properties.containsKey("visibility")) {
      unified = true;
      notes.add(
          Topic.VALUES,
          "Took groups with mail and a visibility, and no groupTypes, to be Microsoft 365 groups:",
          saved.text("displayName"));
    } else if (typesAreLost) {
      notes.add(
          Topic.VALUES,
          "Left out groupTypes, since the file has only a text for it. In PowerShell, use ConvertTo-Json -Depth 10:",
          saved.place());
    }
    if (unified) {
      properties.put("groupTypes", List.of("Unified"));
    }
    if (!saved.text("groupType").isEmpty()) {
      properties.putIfAbsent("securityEnabled", type.contains("security"));
      properties.putIfAbsent(
          "mailEnabled", unified || type.contains("mail") || type.contains("distribution"));
    }
  }

  private String groupType() {
    return KeySpelling.plain(saved.text("groupType") + saved.list("groupTypes"));
  }

  /**
   * Says whether a group or a unit is dynamic. One whose rule the file lacks becomes an ordinary
   * one.
   */
  private boolean markDynamic(EntityType type) {
    boolean hasRule = properties.containsKey(MembershipRule.TEXT);
    boolean paused = DynamicSettings.PAUSED.equalsIgnoreCase(saved.text(MembershipRule.STATE));
    boolean dynamic =
        (hasRule && !paused)
            || (groupType() + KeySpelling.plain(saved.text("membershipType"))).contains("dynamic");
    if (dynamic && !hasRule) {
      properties.remove("membershipType");
      properties.remove(MembershipRule.STATE);
      notes.add(
          Topic.VALUES,
          "No file has the rules of these dynamic groups and units. They are ordinary ones, with the members that the files list:",
          saved.text("displayName"));
    } else if (dynamic && type == EntityType.GROUP) {
      properties.put(
          "groupTypes",
          properties.containsKey("groupTypes")
              ? List.of("DynamicMembership", "Unified")
              : List.of("DynamicMembership"));
    } else if (dynamic) {
      properties.put("membershipType", "Dynamic");
    }
    return dynamic;
  }

  /** The older manifests have one list of redirect URIs, each with its platform. */
  private void application(TenantFacts facts) {
    facts.usedDomain(saved.text("publisherDomain"), saved);
    properties.remove("web.redirectUriSettings");
    REDIRECTS.forEach(
        (type, name) -> {
          List<String> uris =
              saved.objects("replyUrlsWithType").stream()
                  .filter(reply -> reply.text("type").equalsIgnoreCase(type))
                  .map(reply -> reply.text("url"))
                  .toList();
          if (!uris.isEmpty()) {
            properties.put(name, uris);
          }
        });
    noteSecrets();
  }

  private void principal() {
    Object type = properties.get("servicePrincipalType");
    if (type != null && !List.of("Application", "ManagedIdentity").contains(type.toString())) {
      properties.remove("servicePrincipalType");
      notes.add(
          Topic.VALUES,
          "Made service principals of the type " + type + " ordinary ones:",
          saved.text("displayName"));
    }
    noteSecrets();
  }

  private void noteSecrets() {
    if (properties.containsKey(Credentials.PASSWORDS) || properties.containsKey(Credentials.KEYS)) {
      notes.add(
          Topic.REMARKS,
          "Saved credentials have no secrets. To sign in as one of these, give its application a 'secret' in the seed:",
          saved.text("displayName"));
    }
  }

  /** An action under a condition is left out, since a custom role here would have it under none. */
  private void definition() {
    Set<String> kept = new LinkedHashSet<>();
    List<ImportedRecord> blocks = saved.objects("rolePermissions");
    if (blocks.size() < saved.list("rolePermissions").size()) {
      notes.add(
          Topic.ASSIGNMENTS,
          "Left out the actions of custom roles, since the file has only a text for them:",
          saved.place());
    }
    for (ImportedRecord block : blocks) {
      for (Object listed : block.list("allowedResourceActions")) {
        String action = String.valueOf(listed);
        if (RoleDefinitions.isOffered(action)
            && block.get("condition") == null
            && !block.list("excludedResourceActions").contains(action)) {
          kept.add(action);
        } else {
          notes.add(
              Topic.VALUES,
              "Left out actions that a custom role cannot have here:",
              saved.text("displayName") + ": " + action);
        }
      }
    }
    if (!kept.isEmpty()) {
      properties.put(
          "rolePermissions", List.of(Map.of("allowedResourceActions", List.copyOf(kept))));
    }
  }
}
