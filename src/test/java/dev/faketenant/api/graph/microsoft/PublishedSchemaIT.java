package dev.faketenant.api.graph.microsoft;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.COMPANY_ADMINISTRATOR;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.INTERNS;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.JOB_APP_ID;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.SAMPLE;
import static dev.faketenant.support.Sandbox.SUPPLIER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.PublishedTable;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Walks Microsoft's published schema against the server. */
@Tag("tables")
class PublishedSchemaIT {
  private static final List<Map<String, String>> ROWS = PublishedTable.read("graph-schema.tsv");
  private static final String RBAC = "/roleManagement/directory";
  private static final String CUSTOM_ROLE = "11111111-0000-4000-8000-000000000002";

  /** What the sample for a type would not satisfy. */
  private static final Map<String, String> SAMPLES =
      Map.ofEntries(
          Map.entry("ageGroup", "'Adult'"),
          Map.entry("consentProvidedForMinor", "'Granted'"),
          Map.entry("mail", "'a@example.com'"),
          Map.entry("passwordPolicies", "'DisablePasswordExpiration'"),
          Map.entry("usageLocation", "'IT'"),
          Map.entry("defaultUsageLocation", "'IT'"),
          Map.entry("externalUserState", "'Accepted'"),
          Map.entry("userType", "'Guest'"),
          Map.entry("userPrincipalName", "'renamed@example.org'"),
          Map.entry(
              "identities",
              "[{signInType: 'userName', issuer: 'example.org', issuerAssignedId: 'ada'}]"),
          Map.entry("passwordProfile", "{forceChangePasswordNextSignIn: true}"),
          Map.entry("deviceEnrollmentLimit", "5"),
          Map.entry("membershipType", "'Assigned'"),
          Map.entry("guestUserRoleId", "'a0b1b346-4d3e-4e8b-98f8-753987be4970'"),
          Map.entry("allowInvitesFrom", "'none'"),
          Map.entry("theme", "'Teal'"),
          Map.entry("visibility", "'Public'"),
          Map.entry("membershipRuleProcessingState", "'Paused'"),
          Map.entry("groupMembershipClaims", "'All'"),
          Map.entry("identifierUris", "['api://sample']"),
          Map.entry("signInAudience", "'AzureADMultipleOrgs'"),
          Map.entry("defaultRedirectUri", "'https://example.org/in'"),
          Map.entry("api", "{requestedAccessTokenVersion: 2}"),
          Map.entry("web", "{homePageUrl: 'https://example.org'}"),
          Map.entry(
              "appRoles", "[{id: '" + NOBODY + "', allowedMemberTypes: ['User'], value: 'Read'}]"),
          Map.entry("oauth2PermissionScopes", "[{id: '" + NOBODY + "', value: 'Read'}]"),
          Map.entry("publishedPermissionScopes", "[{id: '" + NOBODY + "', value: 'Read'}]"),
          Map.entry("keyCredentials", "[{type: 'Symmetric', usage: 'Verify', key: 'AAAA'}]"),
          Map.entry("parentalControlSettings", "{legalAgeGroupRule: 'BlockMinors'}"),
          Map.entry("info", "{supportUrl: 'https://example.org'}"),
          Map.entry("requiredResourceAccess", "[{resourceAppId: '" + NOBODY + "'}]"),
          Map.entry("servicePrincipalLockConfiguration", "{isEnabled: false, allProperties: true}"),
          Map.entry("preferredSingleSignOnMode", "'saml'"),
          Map.entry("servicePrincipalNames", "['" + JOB_APP_ID + "', 'api://other']"),
          Map.entry("servicePrincipalType", "'Application'"),
          Map.entry("resourceScopes", "['/']"),
          Map.entry(
              "rolePermissions",
              "[{allowedResourceActions: ['microsoft.directory/groups/create']}]"),
          Map.entry("privacyProfile", "{contactEmail: 'a@example.org'}"),
          Map.entry("authenticationType", "'Managed'"),
          Map.entry("supportedServices", "['Yammer']"),
          Map.entry("groupTypes", "['Unified']"),
          Map.entry("mailEnabled", "false"));

  private static final String SEED =
      SAMPLE
              .replace("city: Turin", "city: Turin, lastSignIn: 1d")
              .replace(
                  "displayName: job,",
                  "displayName: job, spa: {redirectUris: ['https://example.org/in']}, delegatedPermissions: [User.Read],"
                      + " federatedIdentityCredentials: [{name: main, issuer: 'https://ci.example', subject: main, audiences: [ci]}],")
          + """
          domains: [example.org]
          roleAssignments: [{role: Helpdesk Administrator, principal: bob, eligible: true}]
          administrativeUnits: [{id: 11111111-0000-4000-8000-000000000001, displayName: West}]
          roleDefinitions:
            - {id: %s, displayName: Custom, rolePermissions: [{allowedResourceActions: [microsoft.directory/users/create]}], members: [ada]}
          """
              .formatted(CUSTOM_ROLE);

  private static List<Map<String, String>> members(String type, String kinds) {
    List<Map<String, String>> found = new ArrayList<>();
    for (Map<String, String> row : ROWS) {
      if (row.get("type").equals(type) && row.get("kind").equals("base")) {
        found.addAll(members(row.get("of"), kinds));
      } else if (row.get("type").equals(type) && row.get("kind").matches(kinds)) {
        found.add(row);
      }
    }
    return found;
  }

  private static List<Map<String, String>> members(String type, String kinds, String version) {
    return members(type, kinds).stream()
        .filter(row -> version.equals("beta") || row.get("since").equals("v1.0"))
        .toList();
  }

  /** An object of each type that is served. */
  private static Map<String, String> objects(Sandbox tenant) {
    Client graph = tenant.ms();
    String grants = "/servicePrincipals/" + tenant.get("/client/id") + "/appRoleAssignments";
    Map<String, String> paths = new LinkedHashMap<>();
    paths.put("user", "/users/" + ADA);
    paths.put("group", "/groups/" + INTERNS);
    paths.put("orgContact", "/contacts/" + SUPPLIER);
    paths.put("application", "/applications/" + JOB_APPLICATION);
    paths.put("servicePrincipal", "/servicePrincipals/" + JOB);
    paths.put("directoryRole", "/directoryRoles/roleTemplateId=" + COMPANY_ADMINISTRATOR);
    paths.put("directoryRoleTemplate", "/directoryRoleTemplates/" + HELPDESK);
    paths.put("unifiedRoleDefinition", RBAC + "/roleDefinitions/" + CUSTOM_ROLE);
    paths.put(
        "unifiedRoleAssignment",
        RBAC + "/roleAssignments/" + graph.get(RBAC + "/roleAssignments").each("id").get(0));
    paths.put(
        "administrativeUnit",
        "/directory/administrativeUnits/11111111-0000-4000-8000-000000000001");
    paths.put("authorizationPolicy", "/policies/authorizationPolicy");
    paths.put("unifiedRbacResourceNamespace", RBAC + "/resourceNamespaces/microsoft.directory");
    paths.put("organization", "/organization/" + tenant.id());
    paths.put(
        "oAuth2PermissionGrant",
        "/oauth2PermissionGrants/" + graph.get("/oauth2PermissionGrants").each("id").get(0));
    paths.put(
        "federatedIdentityCredential",
        "/applications/" + JOB_APPLICATION + "/federatedIdentityCredentials/main");
    for (String type : List.of("Assignment", "Eligibility")) {
      for (String view : List.of("Schedule", "ScheduleInstance")) {
        String set = RBAC + "/role" + type + view + "s";
        paths.put("unifiedRole" + type + view, set + "/" + graph.get(set).each("id").get(0));
      }
    }
    paths.put("subscribedSku", "/subscribedSkus/" + graph.get("/subscribedSkus").each("id").get(0));
    paths.put("domain", "/domains/example.org");
    paths.put("appRoleAssignment", grants + "/" + graph.get(grants).each("id").get(0));
    return paths;
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.0", "beta"})
  void everyPropertyCanBeSelected(String version) {
    Sandbox tenant = Sandbox.seeded(SEED);
    int count = 0;
    for (Map.Entry<String, String> object : objects(tenant).entrySet()) {
      for (Map<String, String> row : members(object.getKey(), "property", version)) {
        Answer answer =
            tenant
                .ms()
                .under("/" + version)
                .get(object.getValue() + "?$select=" + row.get("member"));
        assertThat(answer.expect(200).keys()).containsExactly("@odata.context", row.get("member"));
        count++;
      }
    }
    System.out.printf("%s: all %d properties can be selected%n", version, count);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.0", "beta"})
  void everyWritablePropertySurvivesAWriteAReadAndAnExport(String version) throws IOException {
    int written = 0;
    List<String> unserved = new ArrayList<>();
    for (String type :
        List.of(
            "user",
            "group",
            "application",
            "servicePrincipal",
            "unifiedRoleDefinition",
            "organization",
            "domain",
            "administrativeUnit",
            "authorizationPolicy")) {
      Sandbox tenant = Sandbox.seeded(SEED);
      String path = objects(tenant).get(type);
      Client graph = tenant.ms().under("/" + version);
      Map<String, JsonNode> kept = new HashMap<>();
      for (Map<String, String> row : members(type, "property", version)) {
        String name = row.get("member");
        JsonNode value = Relaxed.json(sample(row));
        Answer answer = graph.send("PATCH", path, "{\"" + name + "\":" + value + "}");
        if (answer.status() == 501) {
          unserved.add(name);
        } else if (answer.status() != 204) {
          answer.expect(400).saying("'" + name + "' is read-only");
        } else {
          assertThat(covers(graph.get(path + "?$select=" + name).json().get(name), value))
              .as("%s.%s", type, name)
              .isTrue();
          kept.put(name, value);
        }
      }
      Sandbox copy = tenant.reloaded();
      JsonNode loaded =
          copy.ms()
              .under("/" + version)
              .get(objects(copy).get(type) + "?$select=" + String.join(",", kept.keySet()))
              .expect(200)
              .json();
      kept.forEach(
          (name, value) ->
              assertThat(covers(loaded.get(name), value))
                  .as("%s.%s after an export", type, name)
                  .isTrue());
      written += kept.size();
    }
    System.out.printf(
        "%s: %d properties were written and exported; setting %s is a 501%n",
        version, written, unserved);
    assertThat(written).isGreaterThan(140);
    assertThat(Files.readString(Path.of("docs/ms-graph.md")))
        .contains(unserved.stream().map(name -> "`" + name + "`").toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.0", "beta"})
  void noRealRouteIsCalledUnknown(String version) {
    Sandbox tenant = Sandbox.seeded(SEED);
    Map<String, String> places = objects(tenant);
    Client graph = RealRoute.administrator(tenant).under("/" + version);
    places.putAll(
        Map.of(
            "/",
            "",
            "directory",
            "/directory",
            "roleManagement",
            "/roleManagement",
            "rbacApplication",
            RBAC,
            "policyRoot",
            "/policies",
            "auditLogRoot",
            "/auditLogs"));
    List<RealRoute> routes = new ArrayList<>();
    places.forEach(
        (type, path) -> {
          for (Map<String, String> row : members(type, "(?!value).*", version)) {
            String kind = row.get("kind");
            if (kind.endsWith("OnSet") && type.equals("authorizationPolicy")) {
              continue;
            }
            String target =
                (kind.endsWith("OnSet") ? path.substring(0, path.lastIndexOf('/')) : path)
                    + "/"
                    + row.get("member");
            routes.add(new RealRoute(kind.startsWith("action") ? "POST" : "GET", target));
            if (kind.equals("navigation") && path.matches(".*[-.=].*")) {
              routes.add(new RealRoute("GET", path + "?$expand=" + row.get("member")));
            }
          }
        });
    assertServedOr501(graph, routes);
  }

  @Test
  void everyDocumentedRouteIsServedOrA501() {
    assertServedOr501(
        RealRoute.administrator(Sandbox.empty()).under("/beta"),
        PublishedTable.read("route-permissions.tsv").stream()
            .map(row -> RealRoute.ofTemplate(row.get("method"), PublishedTable.route(row)))
            .distinct()
            .toList());
  }

  private static void assertServedOr501(Client graph, List<RealRoute> routes) {
    assertAll(routes.stream().map(route -> () -> route.assertServedOr501(route.send(graph))));
  }

  private static String sample(Map<String, String> row) {
    String type = row.get("of").replaceAll("Collection\\((.*)\\)", "$1");
    String value =
        switch (type) {
          case "Edm.Boolean" -> "true";
          case "Edm.Int32" -> "7";
          case "Edm.Guid" -> "'" + BOB + "'";
          case "Edm.DateTimeOffset" -> "'2021-03-04T05:06:07Z'";
          default ->
              type.startsWith("Edm.")
                  ? (row.get("member").matches("appId|templateId") ? "'" + BOB + "'" : "'AAAA'")
                  : composite(type);
        };
    return SAMPLES.getOrDefault(
        row.get("member"), type.equals(row.get("of")) ? value : "[" + value + "]");
  }

  /** An enumeration's first value, or an object with its type's first field. */
  private static String composite(String type) {
    if (type.endsWith("licenseAssignmentState")) {
      return "{skuId: '" + BOB + "'}";
    }
    return members(type, "value|property").stream()
        .findFirst()
        .map(
            row ->
                row.get("kind").equals("value")
                    ? "'" + row.get("member") + "'"
                    : "{" + row.get("member") + ": " + sample(row) + "}")
        .orElse("{some: 'thing'}");
  }

  /** Whether what was read has all that was written. */
  private static boolean covers(JsonNode read, JsonNode written) {
    if (written.isArray()) {
      return written
          .valueStream()
          .allMatch(item -> read.valueStream().anyMatch(other -> covers(other, item)));
    }
    return written.isObject()
        ? written.properties().stream()
            .allMatch(field -> covers(read.path(field.getKey()), field.getValue()))
        : written.equals(read);
  }
}
