package dev.faketenant.api.graph.microsoft;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.NOBODY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A route that Microsoft has is served or a 501, and only a mistaken one is a 400. */
class RealRoutesIT {
  private static final Path RESOURCES = Path.of("src/main/resources");
  private static final String UNKNOWN = "Resource not found for the segment '%s'.";

  private final Client graph = RealRoute.administrator(Sandbox.sample());

  private static List<RealRoute> routes() throws IOException {
    List<RealRoute> routes =
        Files.readAllLines(RESOURCES.resolve("rights/route-permissions.txt")).stream()
            .filter(line -> line.matches("[A-Z]+ /.*"))
            .map(line -> line.split(" "))
            .map(words -> RealRoute.ofTemplate(words[0], words[1]))
            .toList();
    assertThat(routes).hasSizeGreaterThan(700);
    return routes;
  }

  /** What v1.0 says of each segment that the model marks as beta's. */
  private static Set<String> refusalsOfBetaSegments() throws IOException {
    return Pattern.compile("\\^\\*?(\\w+)")
        .matcher(Files.readString(RESOURCES.resolve("schema/model.txt")))
        .results()
        .map(member -> UNKNOWN.formatted(member.group(1)))
        .collect(Collectors.toSet());
  }

  @Test
  void everyRouteWithPermissionsIsServedOrA501InBeta() throws IOException {
    Client beta = graph.under("/beta");
    assertAll(routes().stream().map(route -> () -> route.assertServedOr501(route.send(beta))));
  }

  @Test
  void theSameHoldsInVersionOneButForWhatOnlyBetaHas() throws IOException {
    Set<String> betaOnly = refusalsOfBetaSegments();
    for (RealRoute route : routes()) {
      // This action is beta's alone, so v1.0 takes its name for a user's key.
      if (route.target().equals("/users/validatePassword")) {
        route.send(graph).fails(405, "Request_BadRequest");
        continue;
      }
      // So is this function.
      if (route.target().endsWith("/findByMethodMode")) {
        route.send(graph).fails(404, "Request_ResourceNotFound");
        continue;
      }
      Answer answer = route.send(graph);
      if (answer.status() != 400 || !betaOnly.contains(answer.text("/error/message"))) {
        route.assertServedOr501(answer);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/directory/recommendations",
        "/directory/recommendations/any/impactedResources",
        "/legacy/policies",
        "/privilegedRoles",
        "/policies/externalIdentitiesPolicy",
        "/identity/conditionalAccess/classicPolicies",
        "/users/" + ADA + "/isLicenseReconciliationNeeded"
      })
  void aRouteOfWhichOnlyTheNameIsKnownIsA501InBetaAndUnknownInVersionOne(String path) {
    graph.under("/beta").get(path).fails(501, "NotImplemented").saying("GET " + path);
    graph.get(path).fails(400, "BadRequest").saying("Resource not found for the segment");
  }

  @Test
  void aPropertyOfWhichOnlyTheNameIsKnownIsNotServed() {
    Client beta = graph.under("/beta");
    assertThat(beta.get("/users/" + ADA).expect(200).keys())
        .doesNotContain("isLicenseReconciliationNeeded");
  }

  @Test
  void aNameOfOneTypeDoesNotHideAnotherTypesProperty() {
    graph.patch("/applications/" + JOB_APPLICATION, "{notes: 'Nightly'}").expect(204);
    Answer notes = graph.get("/directoryObjects/" + JOB_APPLICATION + "/notes").expect(200);
    assertThat(notes.text("/value")).isEqualTo("Nightly");
  }

  @ParameterizedTest
  @CsvSource({
    "'', user",
    "/directory, recomendations",
    "/devices/{id}, registeredOwner",
    "/users/{id}/authentication, fidoMethods",
    "/identity/conditionalAccess, polices",
    "/identityGovernance/privilegedAccess/group, eligibleSchedules",
    "/identityGovernance/accessReviews/definitions/{id}/instances/{id}, decision",
    "/policies/crossTenantAccessPolicy, partner",
    "/policies/tokenLifetimePolicies/{id}, applyTo",
    "/reports/authenticationMethods, registrationDetails",
    "/auditLogs/signIns/{id}, user"
  })
  void aMisspeltSegmentOfADescribedTypeIsA400(String parent, String segment) {
    for (String version : List.of("/v1.0", "/beta")) {
      graph
          .under(version)
          .get(parent.replace("{id}", NOBODY) + "/" + segment)
          .fails(400, "BadRequest")
          .saying(UNKNOWN.formatted(segment));
    }
  }

  @Test
  void anySegmentOfAnUndescribedTypeIsA501() {
    graph.get("/me/drive/anything").fails(501, "NotImplemented");
  }
}
