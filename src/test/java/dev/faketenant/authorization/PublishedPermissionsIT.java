package dev.faketenant.authorization;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.JOB_APP_ID;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.STAFF;
import static dev.faketenant.support.Sandbox.SUPPLIER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.PublishedTable;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.ServerProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tries every row of Microsoft's table of routes and permissions, on each route that is served. */
@Tag("tables")
class PublishedPermissionsIT {
  private static final String UNIT = "11111111-0000-4000-8000-000000000001";
  private static final String ROLE = "11111111-0000-4000-8000-000000000002";
  private static final String CUSTOM = "11111111-0000-4000-8000-000000000003";
  private static final String GONE = "11111111-0000-4000-8000-000000000004";
  private static final String KEY = "11111111-0000-4000-8000-000000000005";
  private static final String DEVICE = "11111111-0000-4000-8000-000000000006";
  private static final String UNRELATED = "Mail.Send";

  private static final List<Map<String, String>> ROWS =
      PublishedTable.read("route-permissions.tsv");

  /** The permissions that cover only some of a user's properties. */
  private static final Map<String, String> USER_PATCHES =
      Map.of(
          "User-Mail.ReadWrite.All", "{otherMails: ['a@example.com']}",
          "User-Phone.ReadWrite.All", "{mobilePhone: '1'}",
          "User-PasswordProfile.ReadWrite.All", "{passwordProfile: {password: 'An0ther-one'}}",
          "User.EnableDisableAccount.All", "{accountEnabled: false}",
          "User.ManageIdentities.All", "{identities: []}");

  private final Sandbox tenant = Sandbox.on(ServerProcess.shared().plainControl(), seed());
  private final Map<String, Client> clients = new HashMap<>();

  /** Each set of permissions that the row calls enough. */
  private static List<List<String>> ways(Map<String, String> row) {
    Map<String, List<String>> seconds = new HashMap<>();
    for (String rule :
        row.get("alsoRequires").isEmpty() ? new String[0] : row.get("alsoRequires").split(";")) {
      seconds.put(rule.split("=")[0], List.of(rule.split("=")[1].split("\\|")));
    }
    return PublishedTable.list(row.get("accepted")).stream()
        .filter(name -> !name.matches("(DeviceManagement|Agent).*"))
        .flatMap(
            name ->
                seconds.containsKey(name)
                    ? seconds.get(name).stream().map(second -> List.of(name, second))
                    : seconds.values().stream().anyMatch(list -> list.contains(name))
                        ? Stream.empty()
                        : Stream.of(List.of(name)))
        .toList();
  }

  /** Whether a permission in a row is there for another case than the one tried. */
  private static boolean isForAnotherCase(String method, String route, List<String> way) {
    String name = way.get(0);
    if (route.matches(".*/(get|check)Member\\w+")) {
      String own =
          route.matches("/(users|directoryObjects)/.*/checkMemberGroups")
              ? ""
              : route.matches("/(users|me|directoryObjects)/.*")
                  ? "|User\\..*|Group.*"
                  : route.startsWith("/groups")
                      ? "|Group.*"
                      : route.startsWith("/servicePrincipals")
                          ? "|Application.*"
                          : route.startsWith("/devices") ? "|Device.*" : "|Group.Read.All";
      return !name.matches("Directory.*" + own);
    }
    return name.contains("Schedule.Remove")
        || (method.equals("PATCH")
            && name.matches("Group-NestingSupport.*|Group.ManageProtection.All"))
        || (method.equals("POST")
            && route.endsWith("administrativeUnits/{id}/members")
            && name.matches("Group.*|Directory.ReadWrite.All"));
  }

  private static String seed() {
    Set<String> known =
        PublishedTable.read("graph-permissions.tsv").stream()
            .filter(row -> row.get("kind").equals("application"))
            .map(row -> row.get("name"))
            .collect(Collectors.toSet());
    List<List<String>> sets =
        Stream.concat(
                Stream.of(List.of(UNRELATED)),
                ROWS.stream()
                    .filter(row -> row.get("kind").equals("application"))
                    .flatMap(row -> ways(row).stream()))
            .distinct()
            .filter(known::containsAll)
            .toList();
    String owners =
        sets.stream().map(set -> String.join("+", set)).collect(Collectors.joining(", "));
    return """
        catalogue: current
        subscribedSkus: [{skuId: %12$s, skuPartNumber: SPE_E3}]
        domains: [spare.example, {id: new.example, isVerified: false}]
        users:
          - {id: %1$s, userPrincipalName: ada, manager: bob, usageLocation: 'NO', appRoleAssignments: [{resourceId: %7$s, appRoleId: %13$s}]}
          - {id: %2$s, userPrincipalName: bob}
          - {id: %11$s, userPrincipalName: gone, deletedDateTime: '2999-01-01'}
          - {userPrincipalName: admin, manager: bob, password: s3cret-Pass}
        devices: [{id: %16$s, deviceId: %16$s, registeredOwners: [bob], registeredUsers: [bob]}]
        contacts: [{id: %3$s, manager: bob}]
        groups: [{id: %4$s, members: [ada, bob, admin], owners: [bob, admin], appRoleAssignments: [{resourceId: %7$s, appRoleId: %13$s}]}]
        administrativeUnits: [{id: %8$s, members: [bob]}]
        roleDefinitions: [{id: %10$s, rolePermissions: [{allowedResourceActions: [microsoft.directory/users/create]}]}]
        roles: {Directory Readers: {id: %9$s, members: [bob]}, Helpdesk Administrator: {id: %15$s}}
        roleAssignments:
          - {role: Helpdesk Administrator, principal: bob, scope: %8$s}
          - {role: Directory Readers, principal: ada, eligible: true}
        roleAssignmentScheduleRequests: [&request {action: selfExtend, status: PendingAdminDecision, principalId: %2$s, roleDefinitionId: 88d8e3e3-8f55-4a1e-953a-9b9898b8876b, directoryScopeId: /, createdDateTime: '2999-01-01'}]
        roleEligibilityScheduleRequests: [*request]
        oauth2PermissionGrants: [{clientId: %7$s, resourceId: %7$s, scope: Read}]
        servicePrincipals:
          - {id: %7$s, appId: %6$s, owners: [bob, %14$s], passwordCredentials: [{keyId: %12$s, secretText: x}], appRoleAssignments: [{resourceId: %7$s, appRoleId: %13$s}]}
        applications:
          - {id: %5$s, appId: %6$s, owners: [bob, %14$s], passwordCredentials: [{keyId: %12$s, secretText: x}],
             federatedIdentityCredentials: [{name: main, issuer: ci, subject: main, audiences: [ci]}]}
        """
            .formatted(
                ADA,
                BOB,
                SUPPLIER,
                STAFF,
                JOB_APPLICATION,
                JOB_APP_ID,
                JOB,
                UNIT,
                ROLE,
                CUSTOM,
                GONE,
                KEY,
                Guids.ZERO,
                owners,
                NOBODY,
                DEVICE)
        + sets.stream()
            .map(
                set ->
                    "  - {displayName: %s, permissions: %s}\n"
                        .formatted(String.join("+", set), set))
            .collect(Collectors.joining());
  }

  @Test
  void everyPermissionIsOfferedUnderItsRealId() {
    JsonNode graph =
        tenant.ms().get("/servicePrincipals(appId='00000003-0000-0000-c000-000000000000')").json();
    Set<String> offered =
        Map.of("appRoles", "application", "oauth2PermissionScopes", "delegated").entrySet().stream()
            .flatMap(
                list ->
                    graph
                        .get(list.getKey())
                        .valueStream()
                        .map(
                            each ->
                                list.getValue()
                                    + each.get("value").asText()
                                    + each.get("id").asText()))
            .collect(Collectors.toSet());
    assertThat(offered)
        .containsExactlyInAnyOrderElementsOf(
            PublishedTable.read("graph-permissions.tsv").stream()
                .map(row -> row.get("kind") + row.get("name").strip() + row.get("id"))
                .toList());
  }

  @Test
  void eachAcceptedPermissionWorksAndNoOtherDoes() {
    List<String> faults = new ArrayList<>();
    int rows = 0;
    int tried = 0;
    for (Map<String, String> row : ROWS) {
      String method = row.get("method");
      String route = PublishedTable.route(row);
      boolean user = row.get("kind").equals("delegated");
      if (send(client(true, List.of("Directory.AccessAsUser.All")), method, route, List.of(""))
              .status()
          == 501) {
        continue;
      }
      rows++;
      for (List<String> way : ways(row)) {
        if (!isForAnotherCase(method, route, way)) {
          boolean own = user && way.get(0).matches("User.Read(Write)?");
          Answer answer =
              send(
                  client(user, way),
                  method,
                  own ? route.replaceFirst("^/(users|directoryObjects)/\\{id}", "/me") : route,
                  way);
          tried++;
          if (answer.status() > 204 && (answer.status() == 403 || !reachesTheRules(route))) {
            faults.add(method + " " + route + " " + way + " " + answer.body());
          }
        }
      }
      for (List<String> lacking :
          Stream.concat(
                  Stream.of(List.of(UNRELATED)),
                  ways(row).stream().filter(way -> way.size() > 1).map(way -> way.subList(0, 1)))
              .toList()) {
        if ((user || lacking.get(0).equals(UNRELATED) || known(lacking))
            && send(client(user, lacking), method, route, lacking).status() != 403) {
          faults.add(method + " " + route + " is open to " + lacking);
        }
      }
    }
    System.out.printf("%d rows are served; %d ways to be accepted were tried%n", rows, tried);
    assertThat(faults).isEmpty();
    assertThat(rows).isGreaterThan(300);
  }

  /** Routes whose sample request passes the permission check, and is then refused by a rule. */
  private static boolean reachesTheRules(String route) {
    // The application has its service principal already, and a fresh tenant has no audit entry.
    return route.equals("/servicePrincipals") || route.startsWith("/auditLogs/directoryAudits/");
  }

  private boolean known(List<String> way) {
    return !tenant
        .ms()
        .get("/applications?$filter=displayName eq '" + way.get(0) + "'")
        .names()
        .isEmpty();
  }

  private Client client(boolean user, List<String> way) {
    String fields =
        user
            ? "user: 'admin', scopes: '" + String.join(" ", way) + "'"
            : "client: '" + String.join("+", way) + "'";
    return clients.computeIfAbsent(fields, each -> Graph.MS.as(tenant, each).under("/beta"));
  }

  private Answer send(Client client, String method, String route, List<String> way) {
    String plain =
        route
            .replace("{parametervalue}", "'principal'")
            .replaceAll("\\(\\w+=\\{value}\\)", "/{id}")
            .replaceAll("\\{\\w+}", "{id}");
    boolean link =
        !method.equals("GET")
            && plain.matches(".*/(members|owners|manager|registered\\w+)(/\\{id})?");
    String body =
        method.matches("GET|DELETE")
            ? ""
            : link ? Sandbox.link(ADA) : body(method, plain, way.get(0));
    Answer answer =
        client.send(
            method,
            path(plain) + (link ? "/$ref" : ""),
            body.isEmpty() ? "" : Relaxed.json(body).toString());
    if (!method.equals("GET")) {
      tenant.control().post("/reset", "").expect(204);
    }
    return answer;
  }

  private String path(String route) {
    StringBuilder path = new StringBuilder();
    String before = "";
    for (String step : route.substring(1).split("/")) {
      String key =
          !step.equals("{id}")
              ? step
              : switch (before) {
                case "users", "directoryObjects" -> ADA;
                case "groups", "memberOf" -> STAFF;
                case "members", "owners", "registeredOwners", "registeredUsers" -> BOB;
                case "devices" -> DEVICE;
                case "contacts" -> SUPPLIER;
                case "applications" -> JOB_APPLICATION;
                case "servicePrincipals" -> JOB;
                case "administrativeUnits" -> UNIT;
                case "directoryRoles" -> ROLE;
                case "roleDefinitions" -> CUSTOM;
                case "deletedItems" -> GONE;
                case "rules" -> "Expiration_Admin_Eligibility";
                case "domains" -> route.endsWith("verify") ? "new.example" : "spare.example";
                default -> {
                  Answer list = tenant.beta().get(path + filter(before));
                  yield list.status() == 200 && !list.each("id").isEmpty()
                      ? list.each("id").get(0)
                      : NOBODY;
                }
              };
      path.append('/').append(key);
      before = step;
    }
    return path + (before.equals("roleAssignments") ? "" : filter(before));
  }

  private static String filter(String set) {
    return set.equals("roleAssignments")
        ? "?$filter=principalId eq '" + BOB + "'"
        : set.startsWith("roleManagementPolic")
            ? "?$filter=scopeId eq '/' and scopeType eq 'DirectoryRole'"
            : "";
  }

  private String body(String method, String route, String permission) {
    if (method.equals("PATCH") && route.startsWith("/devices")) {
      return "{accountEnabled: false}";
    }
    if (method.equals("PATCH")) {
      return route.contains("/rules/")
          ? "{isExpirationRequired: true}"
          : route.matches("/users/.*|/me")
              ? USER_PATCHES.getOrDefault(permission, "{city: 'Oslo'}")
              : route.startsWith("/organization")
                  ? "{city: 'Oslo'}"
                  : route.startsWith("/domains")
                      ? "{passwordValidityPeriodInDays: 30}"
                      : route.startsWith("/oauth2") ? "{scope: 'x'}" : "{description: 'x'}";
    }
    String grant = "{principalId: '%s', resourceId: '%s', appRoleId: '" + Guids.ZERO + "'}";
    return switch (route.substring(route.lastIndexOf('/') + 1)) {
      case "users" -> tenant.user("eve");
      case "groups" -> Sandbox.group("new");
      case "applications", "administrativeUnits" -> "{displayName: 'new'}";
      case "servicePrincipals" -> "{appId: '" + JOB_APP_ID + "'}";
      case "directoryRoles" -> "{roleTemplateId: '9360feb5-f418-4baa-8175-e2a00bac4301'}";
      case "roleDefinitions" ->
          "{displayName: 'new', rolePermissions: [{allowedResourceActions: ['microsoft.directory/users/create']}]}";
      case "roleAssignments" ->
          "{principalId: '%s', roleDefinitionId: '%s', directoryScopeId: '/'}"
              .formatted(ADA, HELPDESK);
      case "roleAssignmentScheduleRequests", "roleEligibilityScheduleRequests" ->
          "{action: 'adminAssign', principalId: '%s', roleDefinitionId: '%s', directoryScopeId: '/', justification: 'j', scheduleInfo: {}}"
              .formatted(ADA, HELPDESK);
      case "scopedRoleMembers" ->
          "{roleId: '%s', roleMemberInfo: {id: '%s'}}".formatted(NOBODY, ADA);
      case "appRoleAssignedTo" -> grant.formatted(BOB, JOB);
      case "appRoleAssignments" ->
          grant.formatted(
              route.startsWith("/users") ? ADA : route.startsWith("/groups") ? STAFF : JOB,
              tenant.get("/client/id"));
      case "getMemberGroups", "getMemberObjects" -> "{securityEnabledOnly: false}";
      case "checkMemberGroups" -> "{groupIds: []}";
      case "checkMemberObjects", "getByIds" -> "{ids: []}";
      case "assignLicense" -> "{addLicenses: [{skuId: '" + KEY + "'}], removeLicenses: []}";
      case "removePassword" -> "{keyId: '" + KEY + "'}";
      case "changePassword" -> "{currentPassword: 's3cret-Pass', newPassword: 'An0ther-one'}";
      case "invitations" ->
          "{invitedUserEmailAddress: 'a@example.com', inviteRedirectUrl: 'https://example.com'}";
      case "devices" ->
          "{accountEnabled: true, displayName: 'new', deviceId: '%s', operatingSystem: 'Linux', operatingSystemVersion: '1', alternativeSecurityIds: [{type: 2, key: 'a2V5'}]}"
              .formatted(NOBODY);
      case "domains" -> "{id: 'other.example'}";
      case "federatedIdentityCredentials" ->
          "{name: 'new', issuer: 'ci', subject: 'new', audiences: ['ci']}";
      case "oauth2PermissionGrants" ->
          "{clientId: '%1$s', resourceId: '%1$s', consentType: 'Principal', principalId: '%2$s'}"
              .formatted(JOB, ADA);
      default -> "{}";
    };
  }
}
