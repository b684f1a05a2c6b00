package dev.faketenant.support;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Conditional Access policies, as tests write them. */
public final class Policies {
  public static final String PATH = "/identity/conditionalAccess/policies";
  public static final String LOCATIONS = "/identity/conditionalAccess/namedLocations";
  public static final String EVERYONE = "users: {includeUsers: ['All']}";
  public static final String EVERYWHERE = "applications: {includeApplications: ['All']}";
  public static final String BLOCK = grant("block");
  public static final String MFA = grant("mfa");
  public static final String PHISHING_RESISTANT =
      "grantControls: {operator: 'OR', authenticationStrength: {id: '00000000-0000-0000-0000-000000000004'}}";

  private Policies() {}

  public static String grant(String control) {
    return "grantControls: {operator: 'OR', builtInControls: ['" + control + "']}";
  }

  /**
   * An enabled policy. It is for everyone and every application, unless its conditions name some.
   */
  public static String body(String conditions, String controls) {
    String all =
        Stream.of(
                conditions,
                conditions.contains("users:") ? "" : EVERYONE,
                conditions.contains("applications:") ? "" : EVERYWHERE)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return "{displayName: 'Guard', state: 'enabled', conditions: {%s}, %s}"
        .formatted(all, controls);
  }

  public static String add(Sandbox tenant, String conditions, String controls) {
    return tenant.ms().post(PATH, body(conditions, controls)).expect(201).id();
  }

  public static void signInFrom(Sandbox tenant, String origin) {
    tenant.control().patch("/settings", "{signInFrom: %s}", origin).expect(200);
  }
}
