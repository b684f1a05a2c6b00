package dev.faketenant.domain.alerts;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.HELPDESK;
import static dev.faketenant.support.Sandbox.READERS;
import static dev.faketenant.support.Sandbox.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Pim;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertsIT {
  private static final String OUTSIDE = "RolesAssignedOutsidePimAlert";
  private static final String TOO_MANY = "TooManyGlobalAdminsAssignedToTenantAlert";
  private static final String REDUNDANT = "RedundantAssignmentAlert";
  private static final String FREQUENT = "SequentialActivationRenewalsAlert";
  private static final String NO_MFA = "NoMfaOnRoleActivationAlert";

  private Sandbox tenant =
      Sandbox.seeded(
          SAMPLE
              + """
      clock: {frozenAt: 2030-01-01T00:00:00Z}
      roleAssignments:
        - {role: Helpdesk Administrator, principal: ada, eligible: true}
        - {role: Company Administrator, principal: bob}
      """);

  private String alert(String name) {
    return Pim.ALERTS + "/alerts/" + Pim.alertId(tenant, name);
  }

  private Answer incidents(String name) {
    return tenant.beta().get(alert(name) + "/alertIncidents");
  }

  private Answer configure(String name, String fields) {
    return tenant
        .beta()
        .patch(
            alert(name).replace("/alerts/", "/alertConfigurations/"),
            "{'@odata.type': '#microsoft.graph.%sConfiguration', %s}",
            Character.toLowerCase(name.charAt(0)) + name.substring(1),
            fields);
  }

  private void remediate(String name, String filter) {
    String id =
        tenant.beta().get(alert(name) + "/alertIncidents?$filter=" + filter).text("/value/0/id");
    tenant.beta().post(alert(name) + "/alertIncidents/" + id + "/remediate", "").expect(200);
  }

  private void activate() {
    Pim.request(Pim.user(tenant, "ada"), Pim.ACTIVE, "selfActivate", ADA, Pim.lasting("PT1H"))
        .expect(201);
  }

  @Test
  void theListNeedsItsScopeAndExpandsEverything() {
    tenant.beta().get(Pim.ALERTS + "/alerts").expect(400);
    tenant.ms().get(Pim.ALERTS + "/alerts").expect(400);

    assertThat(tenant.beta().get(Pim.ALERTS + "/alerts?" + Pim.POLICY_FILTER).each("isActive"))
        .hasSize(7)
        .containsOnlyOnce("true");
    JsonNode alert = tenant.beta().get(alert(OUTSIDE) + "?$expand=*").expect(200).json();
    assertThat(alert.at("/alertDefinition/severityLevel").asText()).isEqualTo("high");
    assertThat(alert.get("alertConfiguration").fieldNames())
        .toIterable()
        .containsExactly(
            "@odata.type", "id", "alertDefinitionId", "scopeType", "scopeId", "isEnabled");
    assertThat(alert.at("/alertIncidents/0/@odata.type").asText())
        .isEqualTo(
            "#microsoft.graph.rolesAssignedOutsidePrivilegedIdentityManagementAlertIncident");
    assertThat(alert.get("alertIncidents")).hasSize(alert.get("incidentCount").asInt()).hasSize(3);
  }

  @Test
  void aDismissedAlertGetsNoNewIncidentsUntilItIsRefreshed() {
    tenant.beta().patch(alert(OUTSIDE), "{isActive: false}").expect(204);
    tenant
        .ms()
        .post(
            Pim.RBAC + "/roleAssignments",
            "{principalId: '%s', roleDefinitionId: '%s', directoryScopeId: '/'}",
            ADA,
            READERS)
        .expect(201);
    tenant = tenant.reloaded();
    assertThat(tenant.beta().get(alert(OUTSIDE)).text("/isActive")).isEqualTo("false");
    assertThat(incidents(OUTSIDE).each("assigneeId")).contains(BOB).doesNotContain(ADA);

    String operation =
        tenant.beta().post(alert(OUTSIDE) + "/refresh", "").expect(202).headers().get("Location");

    assertThat(tenant.beta().follow(operation).text("/status")).isEqualTo("succeeded");
    assertThat(incidents(OUTSIDE).each("assigneeId")).contains(ADA);
    remediate(OUTSIDE, "assigneeId eq '" + ADA + "'");
    assertThat(
            tenant
                .ms()
                .get(Pim.RBAC + "/roleAssignments?$filter=principalId eq '" + ADA + "'")
                .each("id"))
        .isEmpty();
    assertThat(tenant.ms().get(Pim.RBAC + "/roleEligibilitySchedules").each("principalId"))
        .containsExactly(ADA);
  }

  @Test
  void tooManyAdministratorsTakesBothThresholds() {
    assertThat(incidents(TOO_MANY).each("id")).isEmpty();
    configure(
            TOO_MANY,
            "globalAdminCountThreshold: 2, percentageOfGlobalAdminsOutOfRolesThreshold: 70")
        .expect(204);
    assertThat(incidents(TOO_MANY).each("id")).isEmpty();
    configure(TOO_MANY, "percentageOfGlobalAdminsOutOfRolesThreshold: 60").expect(204);
    assertThat(incidents(TOO_MANY).each("id"))
        .containsExactlyInAnyOrder(BOB, tenant.get("/admin/id"));

    remediate(TOO_MANY, "assigneeId eq '" + BOB + "'");

    assertThat(incidents(TOO_MANY).each("id")).isEmpty();
    configure(TOO_MANY, "globalAdminCountThreshold: 1").expect(400);
    configure(TOO_MANY, "duration: 'P1D'").expect(400);
  }

  @Test
  void anUnusedEligibilityIsRedundantEvenOnceItsRequestsAreGone() {
    configure(REDUNDANT, "duration: 'P101D'").expect(400);
    configure(REDUNDANT, "duration: 'P90D'").expect(204);
    tenant.advance("20d");
    activate();
    tenant.advance("89d");
    tenant = tenant.reloaded();
    assertThat(incidents(REDUNDANT).each("id")).isEmpty();

    tenant.advance("1d");

    assertThat(incidents(REDUNDANT).each("lastActivationDateTime"))
        .containsExactly("2030-01-21T00:00:00Z");
    configure(REDUNDANT, "isEnabled: false").expect(204);
    assertThat(incidents(REDUNDANT).each("id")).isEmpty();
    configure(REDUNDANT, "isEnabled: true").expect(204);
    remediate(REDUNDANT, "assigneeId eq '" + ADA + "'");
    assertThat(tenant.ms().get(Pim.RBAC + "/roleEligibilitySchedules").each("id")).isEmpty();
  }

  @Test
  void activationsInARowAreCounted() {
    configure(FREQUENT, "timeIntervalBetweenActivations: 'PT2H'").expect(204);
    for (String wait : List.of("3h", "1h", "2h")) {
      assertThat(incidents(FREQUENT).each("id")).isEmpty();
      activate();
      tenant.advance(wait);
    }
    activate();

    assertThat(incidents(FREQUENT).each("activationCount")).containsExactly("3");
    assertThat(incidents(FREQUENT).each("sequenceStartDateTime"))
        .containsExactly("2030-01-01T03:00:00Z");
  }

  @Test
  void aPolicyWithoutMfaIsMended() {
    String rule = Pim.policy(tenant.ms()) + "/rules/Enablement_EndUser_Assignment";
    tenant.ms().patch(rule, "{enabledRules: ['Ticketing']}").expect(200);

    remediate(NO_MFA, "roleTemplateId eq '" + HELPDESK + "'");

    assertThat(Relaxed.texts(tenant.ms().get(rule).json().get("enabledRules")))
        .containsExactly("MultiFactorAuthentication", "Ticketing");
    assertThat(incidents(NO_MFA).each("id")).isEmpty();
  }

  @Test
  void withoutALicenceThatIsTheOnlyAlert() {
    tenant.control().patch("/settings", "{license: 'P1'}").expect(200);

    assertThat(
            tenant
                .beta()
                .get(Pim.ALERTS + "/alerts?" + Pim.POLICY_FILTER + " and isActive eq true")
                .each("id"))
        .containsExactly(Pim.alertId(tenant, "InvalidLicenseAlert"));
  }

  @Test
  void noAccountOfANewTenantIsStale() {
    assertThat(incidents("StaleSignInAlert").expect(200).each("id")).isEmpty();
  }
}
