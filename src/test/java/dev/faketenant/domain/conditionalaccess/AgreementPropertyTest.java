package dev.faketenant.domain.conditionalaccess;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.INTERNS;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.engine.text.Names;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Portal;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Transport;
import io.quarkus.test.junit.QuarkusTest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Over random policies and attempts, the what-if answer, the sign-in and its log entry say the
 * same.
 */
@QuarkusTest
class AgreementPropertyTest {
  private static final String OFFICE = "cccccccc-0000-4000-8000-000000000001";
  private static final String NORDICS = "cccccccc-0000-4000-8000-000000000002";
  private static final String GRAPH = "00000003-0000-0000-c000-000000000000";
  private static final String SEED =
      Portal.SEED.replace(
              "password: s3cret-Pass}", "password: s3cret-Pass, authenticationMethods: [phone]}")
          + """
      devices: [{displayName: compliant, deviceId: %1$s, isCompliant: true}, {displayName: joined, deviceId: %2$s, trustType: ServerAd}]
      namedLocations:
        - {id: %1$s, displayName: Office, isTrusted: true, ipRanges: [203.0.113.0/24]}
        - {id: %2$s, displayName: Nordics, countriesAndRegions: ['NO', SE]}
      """
              .formatted(OFFICE, NORDICS);

  private static final Map<String, Integer> CODES = new LinkedHashMap<>();

  static {
    CODES.put("block", 53003);
    CODES.put("mfa", 50076);
    CODES.put("strength", 50076);
    CODES.put("compliantDevice", 53000);
    CODES.put("domainJoinedDevice", 53001);
  }

  /** A policy's controls, which the test judges by itself. */
  private record Grant(boolean enforced, boolean all, List<String> controls) {
    Stream<String> unmet(Set<String> met) {
      if (controls.contains("block")) {
        return Stream.of("block");
      }
      return !all && controls.stream().anyMatch(met::contains)
          ? Stream.empty()
          : controls.stream().filter(control -> !met.contains(control));
    }
  }

  private record Attempt(
      String userId,
      String resource,
      String ipAddress,
      String country,
      String platform,
      String device,
      String risk,
      String methods) {
    Set<String> met() {
      return Stream.of(
              methods.equals("password") ? "" : "mfa",
              methods.equals("fido2") ? "strength" : "",
              device.equals(OFFICE) ? "compliantDevice" : "",
              device.equals(NORDICS) ? "domainJoinedDevice" : "")
          .collect(Collectors.toSet());
    }
  }

  private Random random;

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theyAgree(int seed) {
    random = new Random(seed);
    Sandbox tenant = Sandbox.on(Client.of(Transport.inProcess(), "/_fake"), SEED);
    Map<String, Grant> grants = new HashMap<>();
    for (int count = 1 + random.nextInt(6); count > 0; count--) {
      addPolicy(tenant, grants);
    }
    for (int count = 0; count < 12; count++) {
      Attempt attempt =
          new Attempt(
              pick(ADA, BOB),
              pick(GRAPH, Portal.API),
              pick("203.0.113.5", "198.51.100.1"),
              pick("NO", "IT"),
              pick("windows", "iOS"),
              pick("", OFFICE, NORDICS),
              pick("none", "high"),
              pick("password", "password", "password,sms", "fido2"));
      List<String> applying = whatIf(tenant, attempt);
      List<String> unmet =
          applying.stream()
              .map(grants::get)
              .filter(Grant::enforced)
              .flatMap(grant -> grant.unmet(attempt.met()))
              .toList();
      int code =
          CODES.keySet().stream().filter(unmet::contains).findFirst().map(CODES::get).orElse(0);
      assertThat(signIn(tenant, attempt)).as("%s", attempt).isEqualTo(code);

      JsonNode entry = tenant.ms().get("/auditLogs/signIns?$top=1").json().at("/value/0");
      assertThat(entry.at("/status/errorCode").asInt()).isEqualTo(code);
      assertThat(entry.get("conditionalAccessStatus").asText())
          .isEqualTo(
              code != 0
                  ? "failure"
                  : applying.stream().map(grants::get).anyMatch(Grant::enforced)
                      ? "success"
                      : "notApplied");
      assertThat(entry.get("appliedConditionalAccessPolicies"))
          .hasSameSizeAs(grants.keySet())
          .allSatisfy(
              logged -> {
                String id = logged.get("id").asText();
                assertThat(logged.get("result").asText())
                    .matches(
                        !applying.contains(id)
                            ? "notApplied|notEnabled|reportOnlyNotApplied"
                            : expectedResult(grants.get(id), attempt));
              });
    }
  }

  private static String expectedResult(Grant grant, Attempt attempt) {
    boolean met = grant.unmet(attempt.met()).findAny().isEmpty();
    return grant.enforced()
        ? (met ? "success" : "failure")
        : met ? "reportOnlySuccess" : "reportOnly(Failure|Interrupted)";
  }

  private void addPolicy(Sandbox tenant, Map<String, Grant> grants) {
    String state =
        pick("enabled", "enabled", "enabled", "enabledForReportingButNotEnforced", "disabled");
    Grant grant =
        new Grant(
            state.equals("enabled"),
            random.nextBoolean(),
            Names.words(
                pick(
                    "block",
                    "mfa",
                    "strength",
                    "compliantDevice",
                    "mfa compliantDevice",
                    "strength domainJoinedDevice",
                    "compliantDevice domainJoinedDevice")));
    String conditions =
        Stream.of(
                pick(
                    Policies.EVERYONE,
                    "users: {includeUsers: ['All'], excludeGroups: ['" + INTERNS + "']}",
                    "users: {includeRoles: ['" + HELPDESK + "']}",
                    "users: {includeUsers: ['" + BOB + "']}"),
                pick(
                    Policies.EVERYWHERE,
                    Policies.EVERYWHERE,
                    "applications: {includeApplications: ['" + Portal.API + "']}",
                    "applications: {includeApplications: ['All'], excludeApplications: ['"
                        + Portal.API
                        + "']}"),
                sometimes(
                    "locations: {includeLocations: ['All'], excludeLocations: ['AllTrusted']}",
                    "locations: {includeLocations: ['" + NORDICS + "']}"),
                sometimes(
                    "platforms: {includePlatforms: ['iOS']}",
                    "platforms: {includePlatforms: ['all'], excludePlatforms: ['iOS']}"),
                sometimes(
                    "devices: {deviceFilter: {mode: 'exclude', rule: 'device.isCompliant -eq True'}}",
                    "devices: {deviceFilter: {mode: 'include', rule: 'device.trustType -ne \"ServerAD\"'}}"),
                sometimes(
                    "clientAppTypes: ['browser']",
                    "clientAppTypes: ['mobileAppsAndDesktopClients']"),
                sometimes("signInRiskLevels: ['high']"))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    String controls =
        "grantControls: {operator: '%s', builtInControls: %s, authenticationStrength: %s}"
            .formatted(
                grant.all() ? "AND" : "OR",
                grant.controls().stream()
                    .filter(name -> !name.equals("strength"))
                    .map(name -> "'" + name + "'")
                    .toList(),
                grant.controls().contains("strength")
                    ? "{id: '00000000-0000-0000-0000-000000000004'}"
                    : "null");
    grants.put(
        tenant
            .ms()
            .post(
                Policies.PATH,
                Policies.body(conditions, controls).replace("'enabled'", "'" + state + "'"))
            .id(),
        grant);
  }

  private static List<String> whatIf(Sandbox tenant, Attempt attempt) {
    Policies.signInFrom(tenant, "null");
    return tenant
        .ms()
        .post(
            "/identity/conditionalAccess/evaluate",
            """
      {signInIdentity: {userId: '%s'}, signInContext: {includeApplications: ['%s']}, appliedPoliciesOnly: true,
       signInConditions: {ipAddress: '%s', country: '%s', devicePlatform: '%s', deviceInfo: {deviceId: '%s'}, signInRiskLevel: '%s', clientAppType: '%s'}}
      """,
            attempt.userId(),
            attempt.resource(),
            attempt.ipAddress(),
            attempt.country(),
            attempt.platform(),
            attempt.device(),
            attempt.risk(),
            attempt.methods().equals("password") ? "mobileAppsAndDesktopClients" : "browser")
        .each("id");
  }

  /**
   * A password goes to the token endpoint, and stronger factors to the control API. Returns the
   * AADSTS number.
   */
  private static int signIn(Sandbox tenant, Attempt attempt) {
    Policies.signInFrom(
        tenant,
        "{ipAddress: '%s', country: '%s', platform: '%s', signInRiskLevel: '%s', device: %s}"
            .formatted(
                attempt.ipAddress(),
                attempt.country(),
                attempt.platform(),
                attempt.risk(),
                attempt.device().isEmpty() ? "null" : "'" + attempt.device() + "'"));
    Answer answer =
        attempt.methods().equals("password")
            ? tenant
                .login()
                .form(
                    "/oauth2/v2.0/token",
                    "grant_type=password&client_id=%s&username=%s&password=%s&scope=%s",
                    Portal.APP,
                    (attempt.userId().equals(ADA) ? "ada@" : "bob@") + tenant.domain(),
                    PASSWORD,
                    attempt.resource() + "/.default")
            : tenant
                .control()
                .post(
                    "/tokens",
                    "{user: '%s', resource: '%s', methods: '%s'}",
                    attempt.userId(),
                    attempt.resource(),
                    attempt.methods());
    return answer.status() == 200
        ? 0
        : Integer.parseInt(answer.body().replaceFirst("(?s).*?AADSTS([0-9]+).*", "$1"));
  }

  private String sometimes(String... choices) {
    return random.nextInt(4) == 0 ? pick(choices) : "";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
