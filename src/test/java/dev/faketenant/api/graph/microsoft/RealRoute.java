package dev.faketenant.api.graph.microsoft;

import static dev.faketenant.support.Sandbox.NOBODY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Sandbox;
import java.util.Map;

/**
 * A request to a route that Microsoft Graph has, with an empty object for its body.
 *
 * @param target a path and its query, in which the key {@code NOBODY} names no object
 */
record RealRoute(String method, String target) {
  private static final String MISSING = "404 Request_ResourceNotFound";

  /** Links that the tests' objects do not have, and a list that is hidden without its header. */
  private static final String ABSENT =
      "GET .*/(manager|roleAssignments/[^/]+/directoryScope|activatedUsing|transitiveRoleAssignments)";

  /** The other served routes whose answer does not follow from their method. */
  private static final Map<String, String> SPECIAL_ANSWERS =
      Map.of(
          "POST .*/(conditionalAccess/(evaluate|namedLocations|policies|authenticationStrength/policies)|authenticationStrengthPolicies)",
          "400 BadRequest",
          "POST .*/authentication/(email|phone)Methods",
          "400 badRequest",
          "PATCH .*/identitySecurityDefaultsEnforcementPolicy",
          "400 Request_BadRequest",
          "POST .*/(addPassword|reprocessLicenseAssignment|revokeSignInSessions|invalidateAllRefreshTokens)",
          "200",
          "POST (/users/.*/changePassword|/me/authentication/temporaryAccessPassMethods)",
          "403 Authorization_RequestDenied",
          "GET /(directoryObjects|directory/deletedItems)",
          "400 Request_UnsupportedQuery",
          "GET /invitations",
          "405 Request_BadRequest",
          "GET /identityGovernance/roleManagementAlerts/alert\\w+",
          "400 UnknownError",
          "GET /identityGovernance/privilegedAccess/group/\\w+Schedule\\w+",
          "400 MissingParameters");

  /** A client of the user that every tenant starts with, who lacks no right. */
  static Client administrator(Sandbox tenant) {
    return Graph.MS.as(tenant, "user: 'admin', scopes: 'Directory.AccessAsUser.All'");
  }

  /** From a route as the tables of permissions write it, which is without {@code /$ref}. */
  static RealRoute ofTemplate(String method, String template) {
    String on =
        template.contains("/accessReviews/")
            ? "reviewer"
            : template.contains("Approvals/") ? "approver" : "principal";
    String path =
        template
            .replaceFirst("(?i)/filterByCurrentUser.*", "/filterByCurrentUser(on='" + on + "')")
            .replace("{value}", "'" + NOBODY + "'")
            .replaceAll("\\{\\w+}", NOBODY);
    boolean link =
        !method.equals("GET")
            && path.matches(
                ".*/(members|owners|manager|registeredOwners|registeredUsers)(/[^/]+)?");
    return new RealRoute(method, path + (link ? "/$ref" : ""));
  }

  Answer send(Client graph) {
    return graph.send(method, target, method.matches("GET|DELETE") ? "" : "{}");
  }

  /** Asserts a 501, or else the one answer that this request has when its route is served. */
  void assertServedOr501(Answer answer) {
    String code = answer.status() < 400 ? "" : " " + answer.text("/error/code");
    String expected = answer.status() == 501 ? "501 NotImplemented" : servedAnswer();
    assertThat(answer.status() + code).as("%s: %s", this, answer.body()).isEqualTo(expected);
    // A missing membership is reported under the id of its member.
    if (expected.equals(MISSING) && !target.startsWith("/me/memberOf/")) {
      String name = namesNobody() ? NOBODY : target.substring(target.lastIndexOf('/') + 1);
      answer.saying("Resource '" + name + "' does not exist");
    }
  }

  private String servedAnswer() {
    // A policy's id starts with its provider, which NOBODY lacks.
    if (target.matches("(/v1.0|/beta)?/policies/roleManagementPolic[^?]*")) {
      return "400 UnknownError";
    }
    // Patching creates a context, whose id cannot be a GUID.
    if (toString().matches("PATCH .*/authenticationContextClassReferences/.*")) {
      return "400 BadRequest";
    }
    if (target.matches(".*(groupId|scopeId) eq '" + NOBODY + "'.*")) {
      return "404 ResourceNotFound";
    }
    if (namesNobody() || toString().matches(ABSENT)) {
      return MISSING;
    }
    for (Map.Entry<String, String> special : SPECIAL_ANSWERS.entrySet()) {
      if (toString().matches(special.getKey())) {
        return special.getValue();
      }
    }
    return switch (method) {
      case "GET" -> "200";
      case "POST" -> "400 Request_BadRequest";
      default -> "204";
    };
  }

  private boolean namesNobody() {
    return target.split("\\?")[0].contains(NOBODY);
  }

  @Override
  public String toString() {
    return method + " " + target;
  }
}
