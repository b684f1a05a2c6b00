package dev.faketenant.seed.loading;

import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Property.Trait;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.seed.sections.AssignmentSection;
import dev.faketenant.seed.sections.AuditSection;
import dev.faketenant.seed.sections.ClockSection;
import dev.faketenant.seed.sections.ConditionalAccessSection;
import dev.faketenant.seed.sections.ConsentSection;
import dev.faketenant.seed.sections.EntryShape;
import dev.faketenant.seed.sections.FaultAndStubSections;
import dev.faketenant.seed.sections.GroupAssignmentSection;
import dev.faketenant.seed.sections.IdentitySection;
import dev.faketenant.seed.sections.ObjectSection;
import dev.faketenant.seed.sections.ObjectSections;
import dev.faketenant.seed.sections.OriginDocument;
import dev.faketenant.seed.sections.PimSection;
import dev.faketenant.seed.sections.RowSection;
import dev.faketenant.seed.sections.SignInSection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JSON Schema of seeds, made from the same rows that the reader uses. */
public final class SeedSchema {
  private static final Map<String, Object> TEXT = Map.of("type", "string");
  private static final Map<String, Object> FLAG = Map.of("type", "boolean");
  private static final Map<String, Object> NUMBER = Map.of("type", "integer");
  private static final Map<String, Object> GUID = Map.of("$ref", "#/$defs/guid");
  private static final Map<String, Object> TEXTS = list(TEXT);

  private SeedSchema() {}

  public static Map<String, Object> schema() {
    Map<String, Object> keys = new TreeMap<>();
    Stream.of("$schema", "domain", "displayName", "createdDateTime", "key", "ttl")
        .forEach(key -> keys.put(key, TEXT));
    keys.put("version", Map.of("const", SeedReader.VERSION));
    keys.put("id", GUID);
    Map<String, Object> domain = properties(Schema.of(EntityType.DOMAIN, Dialect.SEED), "");
    domain.put("id", TEXT);
    keys.put("domains", list(Map.of("anyOf", List.of(TEXT, object(domain)))));
    keys.put(
        "organization", object(properties(Schema.of(EntityType.ORGANIZATION, Dialect.SEED), "")));
    keys.put("complete", FLAG);
    keys.put(ConditionalAccessSection.SECURITY_DEFAULTS, FLAG);
    keys.put(
        AuthorizationPolicy.ID,
        object(properties(Schema.of(EntityType.AUTHORIZATION_POLICY, Dialect.SEED), "")));
    keys.put(
        MethodsPolicy.ID,
        object(properties(Schema.of(EntityType.METHODS_POLICY, Dialect.SEED), "")));
    keys.put(AssignmentSection.KEY, entries(AssignmentSection.KEYS));
    keys.put(ConsentSection.KEY, entries(ConsentSection.KEYS));
    keys.put(IdentitySection.KEY, entries(IdentitySection.KEYS));
    Map<String, Object> policy = properties(PimSection.POLICY.rows(), "");
    PimSection.POLICY
        .shorthands()
        .forEach(
            key ->
                policy.put(key, key.equals("require") || key.equals("approvers") ? TEXTS : TEXT));
    keys.put(PimSection.POLICIES, mapOf(object(policy)));
    keys.put(
        PimSection.GROUP_POLICIES,
        mapOf(
            object(
                GroupAssignmentSection.ACCESS.stream()
                    .collect(
                        Collectors.toMap(
                            access -> access,
                            access ->
                                Map.of(
                                    "$ref", "#/properties/rolePolicies/additionalProperties"))))));
    keys.put(GroupAssignmentSection.KEY, entries(GroupAssignmentSection.KEYS));
    keys.put(
        FaultAndStubSections.FAULTS,
        list(
            object(
                Map.of(
                    "id",
                    GUID,
                    "method",
                    TEXT,
                    "path",
                    TEXT,
                    "status",
                    NUMBER,
                    "retryAfter",
                    Map.of("type", List.of("integer", "string")),
                    "delay",
                    TEXT,
                    "drop",
                    FLAG,
                    "afterApplying",
                    FLAG,
                    "times",
                    NUMBER))));
    keys.put(
        FaultAndStubSections.STUBS,
        list(
            object(
                Map.of(
                    "id", GUID, "method", TEXT, "path", TEXT, "status", NUMBER, "body",
                    Map.of()))));
    Map<String, Object> audit = properties(AuditSection.ROWS, "");
    audit.put("id", TEXT);
    keys.put(AuditSection.KEY, list(object(audit)));
    Map<String, Object> signIn = properties(SignInSection.ROWS, "");
    signIn.put("id", GUID);
    keys.put(SignInSection.KEY, list(object(signIn)));
    keys.put(ClockSection.KEY, object(Map.of("ahead", TEXT, "frozenAt", TEXT)));
    for (RowSection section : SeedReader.ROW_SECTIONS) {
      Map<String, Object> row = properties(section.shape().rows(), "");
      row.put("id", section.hasNamedIds() ? TEXT : GUID);
      keys.put(section.key(), list(object(row)));
    }
    keys.put(
        "catalogue",
        Map.of("enum", Arrays.stream(Catalogue.values()).map(Catalogue::label).toList()));
    keys.put("settings", settings());
    keys.put("admin", object(Map.of("id", GUID, "userPrincipalName", TEXT, "password", TEXT)));
    keys.put("client", object(Map.of("id", GUID, "clientId", GUID, "clientSecret", TEXT)));
    List<Object> role =
        List.of(TEXTS, Map.of("type", "null"), object(Map.of("id", GUID, "members", TEXTS)));
    keys.put("roles", mapOf(Map.of("anyOf", role)));
    for (ObjectSection section : ObjectSection.ALL) {
      Map<String, Object> properties = properties(section.shape().rows(), "");
      for (String key : section.shape().shorthands()) {
        properties.put(
            key,
            key.equals("id")
                ? GUID
                : key.equals(ObjectSections.HAS_PRINCIPAL)
                    ? FLAG
                    : key.endsWith("s") ? TEXTS : TEXT);
      }
      keys.put(section.key(), list(object(properties)));
    }
    Map<String, Object> schema = object(keys);
    schema.put("$schema", "https://json-schema.org/draft/2020-12/schema");
    schema.put(
        "$defs",
        Map.of(
            "guid",
            sorted(
                Map.of(
                    "type",
                    "string",
                    "pattern",
                    "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$"))));
    schema.put("title", "faketenant seed, version " + SeedReader.VERSION);
    return schema;
  }

  private static Map<String, Object> settings() {
    Map<String, Object> keys = new TreeMap<>();
    Stream.of("pageSize", "objectQuota", "lockoutThreshold").forEach(key -> keys.put(key, NUMBER));
    Stream.of(
            "enforcePermissions",
            "microsoftIssuer",
            "journalBodies",
            "checkAcceptLanguage",
            "continuousAccessEvaluation")
        .forEach(key -> keys.put(key, FLAG));
    keys.put("replicationLag", TEXT);
    keys.put("autoSignIn", Map.of("type", List.of("string", "null")));
    keys.put("license", Map.of("enum", Stream.of(License.values()).map(License::label).toList()));
    keys.put(
        "signInFrom",
        object(
            OriginDocument.KEYS.stream()
                .collect(
                    Collectors.toMap(
                        key -> key, key -> key.equals("satisfiedControls") ? TEXTS : TEXT))));
    return object(keys);
  }

  private static Map<String, Object> entries(List<String> keys) {
    Map<String, Map<String, Object>> others = Map.of("eligible", FLAG, "permissions", TEXTS);
    return list(
        object(
            keys.stream()
                .collect(Collectors.toMap(key -> key, key -> others.getOrDefault(key, TEXT)))));
  }

  private static Map<String, Object> properties(List<Property> rows, String prefix) {
    Map<String, Object> properties = new TreeMap<>();
    for (String key : EntryShape.keysUnder(rows, prefix)) {
      properties.put(
          key,
          Schema.find(rows, Dialect.SEED, prefix + key)
              .map(SeedSchema::of)
              .orElseGet(() -> object(properties(rows, prefix + key + "."))));
    }
    return properties;
  }

  private static Map<String, Object> of(Property row) {
    Map<String, Object> element =
        switch (row.type()) {
          case FLAG -> FLAG;
          case NUMBER -> NUMBER;
          case GUID -> GUID;
          case COMPLEX -> {
            Map<String, Object> whole = object(properties(row.fields(), ""));
            yield EntryShape.shorthandOf(row).isPresent()
                ? Map.of("anyOf", List.of(TEXT, whole))
                : whole;
          }
          case TEXT, BINARY, TIME -> TEXT;
        };
    return row.has(Trait.LIST) ? list(element) : element;
  }

  private static Map<String, Object> mapOf(Map<String, Object> value) {
    return sorted(Map.of("type", "object", "additionalProperties", value));
  }

  private static Map<String, Object> list(Map<String, Object> item) {
    return sorted(Map.of("type", "array", "items", item));
  }

  private static Map<String, Object> object(Map<String, Object> properties) {
    return sorted(
        Map.of("type", "object", "additionalProperties", false, "properties", sorted(properties)));
  }

  private static Map<String, Object> sorted(Map<String, Object> map) {
    return new TreeMap<>(map);
  }
}
