package dev.faketenant.domain.licenses;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.INTERNS;
import static dev.faketenant.support.Sandbox.NOBODY;
import static dev.faketenant.support.Sandbox.STAFF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.ServerProcess;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Licences that are assigned directly and by group. */
class LicensesIT {
  private static final String E3 = "05e9a617-0261-4cee-bb44-138d3ef5d965";
  private static final String MAIL = "efb87545-963c-4e0d-99df-69c6916d9eb0";
  private static final String P2 = "84a661c4-e949-4bd2-a560-ed7766fcaf2b";
  private static final String SEED =
      """
      subscribedSkus:
        - {skuId: %s, skuPartNumber: SPE_E3, prepaidUnits: {enabled: 1}, servicePlans: [{servicePlanId: %s, servicePlanName: MAIL}, TEAMS]}
      users: [{id: %s, userPrincipalName: ada, usageLocation: IT}, {id: %s, userPrincipalName: bob}]
      groups:
        - {id: %s, displayName: Staff, members: [ada, bob]}
        - {id: %s, displayName: Mailboxes, membershipRule: 'user.assignedPlans -any (assignedPlan.servicePlanId -eq "%2$s")'}
      """
          .formatted(E3, MAIL, ADA, BOB, STAFF, INTERNS);

  private final Sandbox tenant = Sandbox.seeded(SEED);
  private final Client graph = tenant.ms();

  @Test
  void aDirectLicenceShowsEverywhereAndGoesAgain() {
    assign(graph, "/users/" + ADA, E3).expect(200);
    assertThat(graph.get("/users/" + ADA + "/assignedLicenses").json().get("value"))
        .isEqualTo(Relaxed.json("[{disabledPlans: [], skuId: '%s'}]", E3));
    assertThat(graph.get("/users/" + ADA + "/licenseDetails").each("skuPartNumber"))
        .containsExactly("SPE_E3");
    assertThat(graph.get("/subscribedSkus").each("consumedUnits")).containsExactly("1", "0");
    assertThat(graph.get("/users?$filter=assignedLicenses/any(x:x/skuId eq " + E3 + ")").each("id"))
        .containsExactly(ADA);
    assertThat(graph.get("/groups/" + INTERNS + "/members").each("id")).containsExactly(ADA);
    assertThat(graph.get("/auditLogs/directoryAudits").each("activityDisplayName"))
        .contains("Change user license");
    assertThat(tenant.control().get("/changes").each("skuPartNumber")).contains("SPE_E3");
    assertThat(tenant.reloaded().ms().get("/users/" + ADA + "/licenseDetails").each("skuId"))
        .containsExactly(E3);

    remove(graph, "/users/" + ADA, E3).expect(200);
    assertThat(graph.get("/subscribedSkus").each("consumedUnits")).containsExactly("0", "0");
    assertThat(tenant.control().get("/changes").each("type")).isEmpty();
  }

  @Test
  void whatCannotBeAssignedIsRefusedAndChangesNothing() {
    assign(graph, "/users/" + ADA, E3).expect(200);
    String before = tenant.export();
    assign(graph, "/users/" + BOB, E3)
        .fails(400, "Request_BadRequest")
        .saying("invalid usage location");
    assign(graph, "/users/" + ADA, NOBODY)
        .fails(400, "Request_BadRequest")
        .saying("valid company License");
    assign(graph, "/users/" + ADA, "SPE_E3")
        .fails(400, "Request_BadRequest")
        .saying("Invalid GUID");
    remove(graph, "/users/" + BOB, E3)
        .fails(400, "Request_BadRequest")
        .saying("does not have a corresponding license");
    graph
        .post(
            "/users/" + ADA + "/assignLicense",
            "{addLicenses: [{skuId: '%s', disabledPlans: ['%s']}], removeLicenses: []}",
            E3,
            NOBODY)
        .fails(400, "Request_BadRequest")
        .saying("service plan");
    graph
        .post("/users/" + ADA + "/assignLicense", "{addLicenses: [null], removeLicenses: []}")
        .fails(400, "Request_BadRequest");
    graph
        .patch("/users/" + BOB, "{assignedLicenses: [{skuId: '%s'}]}", E3)
        .fails(400, "Request_BadRequest")
        .saying("read-only");
    assertThat(tenant.export()).isEqualTo(before);
    graph.patch("/users/" + BOB, "{usageLocation: 'NO'}").expect(204);
    assign(graph, "/users/" + BOB, E3)
        .fails(400, "Request_BadRequest")
        .saying("does not have any available licenses");
  }

  @Test
  void aSeatThatAChangeFreesIsFreeForTheSameChange() {
    String rule = "{membershipRule: 'user.objectId -eq \"%s\"'}";
    graph.patch("/groups/" + INTERNS, rule, BOB).expect(204);
    assign(graph, "/groups/" + INTERNS, E3).expect(202);
    for (String id : List.of(ADA, BOB)) {
      graph.patch("/groups/" + INTERNS, rule, id).expect(204);
      assertThat(
              graph.get("/users?$filter=assignedLicenses/any(x:x/skuId eq " + E3 + ")").each("id"))
          .containsExactly(id);
    }
  }

  @Test
  void aGroupGivesItsLicenceWhileSeatsLast() {
    assign(graph, "/groups/" + STAFF, E3).expect(202);
    assertThat(graph.get("/users/" + ADA + "/licenseAssignmentStates").each("assignedByGroup"))
        .containsExactly(STAFF);
    assertThat(graph.get("/users/" + BOB + "/licenseAssignmentStates").each("error"))
        .containsExactly("CountViolation");
    assertThat(graph.get("/groups?$filter=hasMembersWithLicenseErrors eq true").each("id"))
        .containsExactly(STAFF);
    assertThat(graph.get("/groups?$filter=assignedLicenses/any()").each("id"))
        .containsExactly(STAFF);
    assertThat(graph.get("/groups/" + INTERNS + "/members").each("id")).containsExactly(ADA);
    remove(graph, "/users/" + ADA, E3)
        .fails(400, "Request_BadRequest")
        .saying("inherited from a group");
    graph.delete("/groups/" + STAFF).fails(400, "Request_BadRequest").saying("active licenses");

    Graph.MS.remove(graph, "/groups/" + STAFF, ADA).expect(204);
    graph.post("/users/" + BOB + "/reprocessLicenseAssignment", "").expect(200);
    assertThat(graph.get("/groups/" + INTERNS + "/members").each("id")).containsExactly(BOB);
    assertThat(graph.get("/groups?$filter=hasMembersWithLicenseErrors eq true").each("id"))
        .isEmpty();
  }

  @Test
  void aDeletedUserFreesTheirSeatAndARestoredOneHasItBack() {
    assign(graph, "/users/" + ADA, E3).expect(200);
    graph.delete("/users/" + ADA).expect(204);
    assertThat(graph.get("/subscribedSkus").each("consumedUnits")).startsWith("0");
    graph.post("/directory/deletedItems/" + ADA + "/restore", "").expect(200);
    assertThat(graph.get("/subscribedSkus").each("consumedUnits")).startsWith("1");
  }

  @Test
  void theLicenceThatMembersHaveByDefaultCanBeRemoved() {
    Client plain = Sandbox.sample().ms();
    remove(plain, "/users/" + ADA, P2).expect(200);
    assertThat(plain.get("/users/" + ADA + "/licenseDetails").each("skuId")).isEmpty();
    assertThat(plain.get("/users/" + BOB + "/licenseDetails").each("skuId")).containsExactly(P2);
  }

  @Test
  void aSeedNamesSkusAndASavedUserMayHaveUnknownOnes() {
    Client seeded =
        Sandbox.seeded(
                """
      subscribedSkus: [{skuPartNumber: SPE_E3}]
      users: [{id: %s, userPrincipalName: ada, assignedLicenses: [{skuId: %s}]}]
      groups: [{displayName: Staff, members: [ada], assignedLicenses: [spe_e3]}]
      """
                    .formatted(ADA, NOBODY))
            .ms();
    assertThat(seeded.get("/users/" + ADA + "/licenseDetails").each("skuPartNumber"))
        .containsExactly("null", "SPE_E3");
    ServerProcess.shared()
        .control()
        .post("/tenants", "{users: [{assignedLicenses: ['AAD_PREMIUM_P3']}]}")
        .expect(400)
        .saying("/users/0/assignedLicenses/0")
        .saying("AAD_PREMIUM_P2");
  }

  private static Answer assign(Client graph, String holder, String skuId) {
    return graph.post(
        holder + "/assignLicense", "{addLicenses: [{skuId: '%s'}], removeLicenses: []}", skuId);
  }

  private static Answer remove(Client graph, String holder, String skuId) {
    return graph.post(
        holder + "/assignLicense", "{addLicenses: [], removeLicenses: ['%s']}", skuId);
  }
}
