package dev.faketenant.authorization;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.MS_GRAPH;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.PASSWORD;
import static dev.faketenant.support.Sandbox.SAMPLE;
import static dev.faketenant.support.Sandbox.STAFF;
import static dev.faketenant.support.Sandbox.SUPPLIER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.engine.text.Guids;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Second permissions, custom roles, hidden members and default rights. */
class RightsIT {
  private static final String TEAM = NOBODY;
  private static final String POLICY = "/policies/authorizationPolicy";
  private static final String SEED =
      SAMPLE
          .replace("users:\n", "users:\n  - {userPrincipalName: guest, userType: Guest}\n")
          .replace(
              "groups:\n",
              "groups:\n  - {id: "
                  + TEAM
                  + ", groupTypes: [Unified], visibility: HiddenMembership, members: [ada]}\n");

  private static Answer send(Client client, String request) {
    String[] parts =
        request
            .replace("ADA", ADA)
            .replace("STAFF", STAFF)
            .replace("TEAM", TEAM)
            .replace("APP", JOB_APPLICATION)
            .replace("JOB", JOB)
            .replace("CONTACT", SUPPLIER)
            .replace("ZERO", Guids.ZERO)
            .split(" ", 3);
    return client.send(
        parts[0], parts[1], parts.length < 3 ? "" : Relaxed.json(parts[2]).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      AppRoleAssignment.ReadWrite.All | Application.Read.All | POST /servicePrincipals/JOB/appRoleAssignedTo {principalId: 'ADA', resourceId: 'JOB', appRoleId: 'ZERO'}
      Application.ReadWrite.All | Directory.Read.All        | POST /applications/APP/owners/$ref {'@odata.id': 'https://x/users/ADA'}
      GroupMember.ReadWrite.All | Application.ReadWrite.All | POST /groups/STAFF/members/$ref {'@odata.id': 'https://x/servicePrincipals/JOB'}
      GroupMember.ReadWrite.All | OrgContact.Read.All       | PATCH /groups/STAFF {'members@odata.bind': ['https://x/contacts/CONTACT']}
      Group.Create         | User.Read.All        | POST /groups {displayName: 'g', mailNickname: 'g', mailEnabled: false, securityEnabled: true, 'owners@odata.bind': ['https://x/users/ADA']}
      User.Read.All        | GroupMember.Read.All | POST /users/ADA/checkMemberGroups {groupIds: []}
      GroupMember.Read.All | User.ReadBasic.All   | POST /users/ADA/checkMemberGroups {groupIds: []}
      Group.Read.All       | Member.Read.Hidden   | GET /groups/TEAM/members
      User.ReadBasic.All   | Directory.Read.All   | GET /users/ADA/appRoleAssignments
      Mail.Send            | User.EnableDisableAccount.All | PATCH /users/ADA {accountEnabled: false}
      """)
  void aPermissionCountsOnlyWithItsSecond(String first, String second, String request) {
    Sandbox tenant =
        Sandbox.seeded(
            SEED.replace(
                "applications:\n",
                "applications:\n  - {displayName: one, permissions: [%1$s]}\n  - {displayName: both, permissions: [%1$s, %2$s]}\n"
                    .formatted(first, second)));
    send(Graph.MS.as(tenant, "client: 'one'"), request).expect(403);
    assertThat(send(Graph.MS.as(tenant, "client: 'both'"), request).status()).isBetween(200, 204);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      applications.myOrganization/credentials/update | POST /applications/APP/addPassword {} | PATCH /applications/APP {displayName: 'x'}
      applications.myOrganization/basic/update | PATCH /applications/APP {displayName: 'x'} | PATCH /applications/APP {spa: {redirectUris: []}}
      applications/createAsOwner     | POST /applications {displayName: 'x'}  | DELETE /applications/APP
      groups.security/members/update | POST /groups/STAFF/members/$ref {'@odata.id': 'https://x/users/ADA'} | DELETE /groups/TEAM/members/ADA/$ref
      groups.security/create | POST /groups {displayName: 'g', mailNickname: 'g', mailEnabled: false, securityEnabled: true} | POST /groups {displayName: 'g', mailNickname: 'g', mailEnabled: true, securityEnabled: false, groupTypes: ['Unified']}
      users/usageLocation/update     | PATCH /users/ADA {usageLocation: 'IT'} | PATCH /users/ADA {usageLocation: 'IT', city: 'x'}
      users/basic/update             | PATCH /users/ADA {displayName: 'x'}    | PATCH /users/ADA {accountEnabled: false}
      """)
  void aCustomRoleGivesItsActionAndNoNeighbour(String action, String allowed, String refused) {
    Sandbox tenant =
        Sandbox.seeded(
            SEED
                + "roleDefinitions: [{members: [job], rolePermissions: [{allowedResourceActions: [microsoft.directory/"
                + action
                + "]}]}]");
    Client job = Graph.MS.as(tenant, "client: 'job'");
    send(job, refused).expect(403);
    assertThat(send(job, allowed).status()).isBetween(200, 204);
  }

  @Test
  void hiddenMembersShowToMembersAndSuitableRoles() {
    Sandbox tenant = Sandbox.seeded(SEED);
    String members = "/groups/" + TEAM + "/members";
    Client bob = Graph.MS.as(tenant, "user: 'bob'");
    bob.get(members).expect(403);
    bob.get("/groups/" + TEAM + "/transitiveMembers").expect(403);
    assertThat(bob.get("/groups/" + TEAM + "?$expand=members").json().get("members")).isEmpty();
    assertThat(bob.get("/groups/delta?$filter=id eq '" + TEAM + "'").expect(200).body())
        .doesNotContain(ADA);
    assertThat(Graph.MS.as(tenant, "user: 'ada'").get(members).names()).containsExactly("Ada");
    assertThat(Graph.MS.as(tenant, "user: 'admin'").get(members).names()).containsExactly("Ada");
  }

  @Test
  void thePolicyChangesTheDefaultRights() {
    Sandbox tenant = Sandbox.seeded(SEED);
    Client bob = Graph.MS.as(tenant, "user: 'bob'");
    Client guest = Graph.MS.as(tenant, "user: 'guest'");
    String invitation =
        "{invitedUserEmailAddress: 'a@example.com', inviteRedirectUrl: 'https://a.test'}";
    assertThat(
            bob.get("/groups/" + bob.post("/groups", Sandbox.group("mine")).id() + "/owners")
                .names())
        .containsExactly("Bob");
    for (String path :
        List.of(
            "/groups/" + STAFF + "/members",
            "/applications/" + JOB_APPLICATION,
            "/servicePrincipals/" + JOB,
            "/contacts/" + SUPPLIER)) {
      guest.get(path).expect(200);
    }
    assertThat(guest.get("/users/" + ADA + "?$select=displayName,city").body())
        .endsWith("\"displayName\":\"Ada\",\"city\":null}");
    guest.get("/users").expect(403);
    guest.post("/invitations", invitation).expect(201);
    bob.patch(POLICY, "{allowInvitesFrom: 'none'}").expect(403);

    tenant
        .ms()
        .patch(
            POLICY,
            "{guestUserRoleId: '2af84b1e-32c8-42b7-82bc-daa82404023b', allowInvitesFrom: 'adminsAndGuestInviters', defaultUserRolePermissions: {allowedToCreateApps: false}}")
        .expect(204);
    tenant
        .ms()
        .patch(
            POLICY,
            "{defaultUserRolePermissions: {allowedToCreateSecurityGroups: false, allowedToReadOtherUsers: false}}")
        .expect(204);

    for (Sandbox each : List.of(tenant, tenant.reloaded())) {
      Client member = Graph.MS.as(each, "user: 'bob'");
      assertThat(
              Stream.of(
                      member.post("/applications", "{displayName: 'x'}"),
                      member.post("/groups", Sandbox.group("x")),
                      member.get("/users/" + ADA),
                      member.post("/invitations", invitation),
                      Graph.MS.as(each, "user: 'guest'").get("/groups/" + STAFF))
                  .map(Answer::status))
          .containsOnly(403);
      member.get("/me").expect(200);
    }
  }

  @Test
  void anyRealPermissionCanBeSeededOrAskedFor() {
    Sandbox tenant =
        Sandbox.seeded(
            SAMPLE.replace(
                "secret: s3cret-Pass",
                "permissions: [auditlog.read.all, Mail.Send], delegatedPermissions: [openid, Mail.Read]"));
    assertThat(
            Relaxed.texts(
                Relaxed.claims(tenant.token("{resource: '%s', client: 'job'}", MS_GRAPH))
                    .get("roles")))
        .containsExactly("AuditLog.Read.All", "Mail.Send");
    Function<String, String> signIn =
        scope ->
            tenant
                .login()
                .form(
                    "/oauth2/v2.0/token",
                    "grant_type=password&client_id=%s&username=ada@%s&password=%s&scope=%s",
                    tenant.get("/client/clientId"),
                    tenant.domain(),
                    PASSWORD,
                    scope)
                .expect(200)
                .text("/access_token");
    assertThat(Relaxed.claims(signIn.apply("User.Read Mail.Read")).get("scp").asText())
        .isEqualTo("Mail.Read User.Read");
    // Many servers take no more than 8 KiB of headers.
    assertThat(signIn.apply(".default").length()).isLessThan(7000);
  }

  @Test
  void namespacesListTheirActions() {
    Client beta = Sandbox.empty().beta();
    String namespaces = "/roleManagement/directory/resourceNamespaces";
    assertThat(beta.get(namespaces).each("name"))
        .contains("microsoft.directory", "microsoft.teams");
    assertThat(
            beta.get(
                    namespaces
                        + "/microsoft.directory/resourceActions?$filter=isPrivileged eq true&$top=999")
                .each("name"))
        .contains("microsoft.directory/users/password/update")
        .doesNotContain("microsoft.directory/users/standard/read");
    assertThat(
            beta.get(
                    namespaces
                        + "/microsoft.directory/resourceActions/microsoft.directory-users-standard-read-get")
                .text("/actionVerb"))
        .isEqualTo("GET");
  }
}
