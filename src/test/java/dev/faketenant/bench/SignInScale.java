package dev.faketenant.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Parallel;
import dev.faketenant.support.Policies;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What Conditional Access adds to a token, and whether the sign-in log holds memory flat. */
final class SignInScale {
  private static final int POLICIES = 200;
  private static final int ROUNDS = 2000;
  private static final int SIGN_INS = 1_000_000;
  private static final int READINGS = 10;
  private static final String APP = Scale.id(1_000_000);
  private static final String APPLICATION =
      "grant_type=client_credentials&scope=https://graph.microsoft.com/.default";

  private SignInScale() {}

  /** Every policy is evaluated and logged. A quarter apply to the user, and let them in. */
  static void policies() throws Exception {
    try (Subject binary = Subject.binary()) {
      List<Sandbox> tenants = List.of(tenant(binary, 0), tenant(binary, POLICIES));
      for (boolean ofUser : List.of(true, false)) {
        List<Samples> micros = List.of(new Samples(), new Samples());
        for (int round = 0; round < 2 * ROUNDS; round++) {
          Sandbox tenant = tenants.get(round % 2);
          String grant = ofUser ? password(tenant, 0) : APPLICATION;
          micros.get(round % 2).time(() -> signIn(tenant.login(), grant));
        }
        System.out.printf(
            "Native, %s token: %.0f us with no policy, %.0f us with %d, %.2f times%n",
            ofUser ? "a user's" : "an application's",
            micros.get(0).median(),
            micros.get(1).median(),
            POLICIES,
            micros.get(1).median() / micros.get(0).median());
      }
      assertThat(
              tenants
                  .get(1)
                  .ms()
                  .get("/auditLogs/signIns?$top=1")
                  .json()
                  .at("/value/0/appliedConditionalAccessPolicies"))
          .hasSize(POLICIES)
          .filteredOn(policy -> policy.get("result").asText().equals("success"))
          .hasSize(POLICIES / 4);
    }
  }

  static void memory() throws Exception {
    try (Subject binary = Subject.binary()) {
      Sandbox tenant = tenant(binary, 20);
      List<Long> resident = new ArrayList<>();
      for (int reading = 0; reading < READINGS; reading++) {
        Parallel.run(Benchmark.CONNECTIONS, connection -> signInMany(binary, tenant));
        resident.add(Math.round(binary.residentMib()));
      }
      System.out.printf(
          "Native, RSS after each %,d sign-ins: %s MiB%n", SIGN_INS / READINGS, resident);
    }
  }

  /**
   * One in ten gets a token. A policy blocks the others, which are logged alike and sign nothing.
   */
  private static boolean signInMany(Subject subject, Sandbox tenant) {
    try (Wire wire = new Wire(subject.port)) {
      Client login = Client.of(wire, "/" + tenant.id());
      for (int i = 0; i < SIGN_INS / READINGS / Benchmark.CONNECTIONS; i++) {
        send(login, password(tenant, i % POLICIES)).expect(i % 10 == 0 ? 200 : 400);
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String password(Sandbox tenant, int user) {
    return "grant_type=password&scope=User.Read&username=user"
        + user
        + "@"
        + tenant.domain()
        + "&password="
        + Sandbox.PASSWORD;
  }

  private static void signIn(Client login, String grant) {
    send(login, grant).expect(200);
  }

  private static Answer send(Client login, String grant) {
    return login
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send(
            "POST",
            "/oauth2/v2.0/token",
            grant + "&client_id=" + APP + "&client_secret=" + Sandbox.PASSWORD);
  }

  private static Sandbox tenant(Subject subject, int policies) {
    List<?> users =
        IntStream.range(0, POLICIES)
            .mapToObj(
                i ->
                    Map.of(
                        "userPrincipalName",
                        "user" + i,
                        "password",
                        Sandbox.PASSWORD,
                        "department",
                        i % 10 == 0 ? "Admitted" : "Blocked"))
            .toList();
    List<?> groups =
        Stream.of("Admitted", "Blocked")
            .map(
                name ->
                    Map.of(
                        "displayName",
                        name,
                        "membershipRule",
                        "user.department -eq '" + name + "'"))
            .toList();
    Map<String, ?> seed =
        Map.of(
            "users",
            users,
            "groups",
            groups,
            "devices",
            List.of(Map.of("displayName", "laptop", "isCompliant", true)),
            "settings",
            Map.of(
                "signInFrom",
                Map.of("ipAddress", "198.51.100.7", "platform", "windows", "device", "laptop")),
            "applications",
            List.of(
                Map.of(
                    "appId",
                    APP,
                    "displayName",
                    "portal",
                    "secret",
                    Sandbox.PASSWORD,
                    "delegatedPermissions",
                    List.of("User.Read"))),
            "namedLocations",
            List.of(Map.of("displayName", "Office", "ipRanges", List.of("203.0.113.0/24"))),
            "conditionalAccessPolicies",
            IntStream.range(0, policies).mapToObj(SignInScale::policy).toList());
    Client control = subject.wire.control();
    return new Sandbox(
        control, control.send("POST", "/tenants", new ObjectMapper().valueToTree(seed).toString()));
  }

  private static JsonNode policy(int number) {
    String conditions =
        switch (number % 4) {
          case 0 ->
              "users: {includeGroups: ['Admitted']}, locations: {includeLocations: ['All'], excludeLocations: ['Office']}";
          case 1 -> "users: {includeGroups: ['Blocked']}";
          case 2 -> "users: {includeRoles: ['Helpdesk Administrator', 'Company Administrator']}";
          default -> "platforms: {includePlatforms: ['android', 'iOS']}";
        };
    return Relaxed.json(
        Policies.body(
                conditions, number % 4 == 0 ? Policies.grant("compliantDevice") : Policies.BLOCK)
            .replace("Guard", "Guard " + number));
  }
}
