package dev.faketenant.rehearsal.importer.formats;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.rehearsal.importer.records.ImportedRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The parts of Conditional Access that the azuread provider shapes otherwise than Microsoft Graph
 * does.
 */
final class TerraformPolicies {
  private TerraformPolicies() {}

  static Map<String, Object> policy(ImportedRecord saved) {
    Map<String, Object> policy = saved.asWritten();
    policy.put("conditions", conditions(saved.nested("conditions")));
    ImportedRecord grant = saved.nested("grant_controls");
    Map<String, Object> controls = grant.asWritten();
    if (controls.remove("authentication_strength_policy_id") instanceof String path) {
      controls.put(
          "authenticationStrength", Map.of("id", path.substring(path.lastIndexOf('/') + 1)));
    }
    policy.put("grant_controls", controls);
    policy.put("session_controls", session(saved.nested("session_controls")));
    return policy;
  }

  static Map<String, Object> location(ImportedRecord saved) {
    Map<String, Object> location = saved.asWritten();
    for (String block : List.of("ip", "country")) {
      location.remove(block);
      location.putAll(saved.nested(block).asWritten());
    }
    location.computeIfPresent(
        "ip_ranges",
        (same, ranges) ->
            saved.nested("ip").list("ip_ranges").stream()
                .map(range -> Map.of("cidrAddress", String.valueOf(range)))
                .toList());
    return location;
  }

  private static Map<String, Object> conditions(ImportedRecord saved) {
    Map<String, Object> conditions = saved.asWritten();
    String transfers = "authentication_flow_transfer_methods";
    if (conditions.remove(transfers) != null) {
      conditions.put(
          "authenticationFlows", Map.of("transferMethods", joined(saved.list(transfers))));
    }
    ImportedRecord users = saved.nested("users");
    Map<String, Object> subjects = users.asWritten();
    for (String key : List.of("includeGuestsOrExternalUsers", "excludeGuestsOrExternalUsers")) {
      Map<String, Object> guests = users.nested(key).asWritten();
      guests.computeIfPresent(
          "guest_or_external_user_types", (same, types) -> joined(users.nested(key).list(same)));
      subjects.put(key, guests);
    }
    conditions.put("users", subjects);
    return conditions;
  }

  private static Map<String, Object> session(ImportedRecord saved) {
    boolean timed = !saved.text("sign_in_frequency_period").isEmpty();
    boolean everyTime = saved.text("sign_in_frequency_interval").equals("everyTime");
    return Map.of(
        "disableResilienceDefaults",
        saved.text("disable_resilience_defaults"),
        "applicationEnforcedRestrictions",
        control(saved.flag("application_enforced_restrictions_enabled").orElse(false), Map.of()),
        "cloudAppSecurity",
        control(
            saved.get("cloud_app_security_policy") != null,
            Map.of("cloudAppSecurityType", saved.text("cloud_app_security_policy"))),
        "persistentBrowser",
        control(
            saved.get("persistent_browser_mode") != null,
            Map.of("mode", saved.text("persistent_browser_mode"))),
        "signInFrequency",
        control(
            timed || everyTime,
            Map.of(
                "value",
                timed ? requireNonNullElse(saved.get("sign_in_frequency"), "") : "",
                "type",
                saved.text("sign_in_frequency_period"),
                "authenticationType",
                saved.text("sign_in_frequency_authentication_type"),
                "frequencyInterval",
                saved.text("sign_in_frequency_interval"))));
  }

  private static Map<String, Object> control(boolean enabled, Map<String, Object> settings) {
    Map<String, Object> control = new HashMap<>(settings);
    control.put("isEnabled", true);
    return enabled ? control : Map.of();
  }

  private static String joined(List<?> flags) {
    return flags.stream().map(String::valueOf).collect(Collectors.joining(","));
  }
}
