package dev.faketenant.support;

import static dev.faketenant.support.Sandbox.ADA;
import static dev.faketenant.support.Sandbox.BOB;
import static dev.faketenant.support.Sandbox.JOB;
import static dev.faketenant.support.Sandbox.JOB_APPLICATION;
import static dev.faketenant.support.Sandbox.JOB_APP_ID;
import static dev.faketenant.support.Sandbox.STAFF;
import static dev.faketenant.support.Sandbox.SUPPLIER;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.faketenant.engine.text.Guids;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A tenant with something for every route to work on. The user {@code chief} is a Global
 * Administrator.
 */
public final class FullTenant {
  public static final String UNIT = "11111111-0000-4000-8000-000000000001";
  public static final String ROLE = "11111111-0000-4000-8000-000000000002";
  public static final String CUSTOM_ROLE = "11111111-0000-4000-8000-000000000003";
  public static final String DELETED_USER = "11111111-0000-4000-8000-000000000004";
  public static final String KEY = "11111111-0000-4000-8000-000000000005";
  public static final String DEVICE = "11111111-0000-4000-8000-000000000006";
  public static final String CHIEF = "11111111-0000-4000-8000-000000000007";
  public static final String NEWCOMER = "11111111-0000-4000-8000-000000000008";
  public static final String DELETED_APPLICATION = "11111111-0000-4000-8000-000000000009";
  public static final String HELPDESK_ROLE = "11111111-0000-4000-8000-00000000000b";

  /** The template of Exchange Administrator, which the sample for activating a role names. */
  public static final String INACTIVE_ROLE = "29232cdf-9323-42fd-ade2-1d097af3e4de";

  public static final String REVIEW = "11111111-0000-4000-8000-00000000000c";
  public static final String ENDED_REVIEW = "11111111-0000-4000-8000-00000000000d";
  public static final String STAGED_REVIEW = "11111111-0000-4000-8000-00000000000e";
  public static final String DYNAMIC_GROUP = "11111111-0000-4000-8000-00000000000f";
  public static final String PIM_GROUP = "11111111-0000-4000-8000-000000000010";

  public static final String SKU = "11111111-0000-4000-8000-000000000011";
  public static final String STRENGTH = "11111111-0000-4000-8000-000000000012";

  private static final String SEED =
      """
      catalogue: current
      domains: [spare.example, {id: new.example, isVerified: false}]
      users:
        - {id: @ADA, userPrincipalName: ada, jobTitle: Engineer, manager: bob, usageLocation: 'NO', assignedLicenses: [VISIOCLIENT],
           authenticationMethods: [phone, email, temporaryAccessPass, fido2, microsoftAuthenticator, softwareOath, windowsHelloForBusiness, platformCredential],
           appRoleAssignments: [{resourceId: @JOB, appRoleId: @ZERO}]}
        - {id: @BOB, userPrincipalName: bob, manager: Supplier, usageLocation: 'NO', lastSignIn: 3d}
        - {id: @NEWCOMER, userPrincipalName: newcomer, authenticationMethods: [{type: phone, smsSignInState: ready}]}
        - {id: @CHIEF, userPrincipalName: chief, password: s3cret-Pass}
        - {id: @DELETED_USER, userPrincipalName: gone, createdDateTime: '@NOW', signInSessionsValidFromDateTime: '@NOW', deletedDateTime: '@NOW'}
      @MORE_USERS
      subscribedSkus: [{skuId: @SKU, skuPartNumber: SPE_E3}, {skuPartNumber: VISIOCLIENT}]
      namedLocations: [{displayName: Office, ipRanges: [203.0.113.0/24]}]
      authenticationStrengthPolicies: [{id: @STRENGTH, displayName: Keys, allowedCombinations: [fido2]}]
      authenticationContextClassReferences: [{id: c7, displayName: Payroll}]
      authenticationMethodConfigurations: [{id: Email, state: disabled}]
      conditionalAccessPolicies:
        - displayName: Guard
          state: enabledForReportingButNotEnforced
          conditions: {users: {includeGroups: [Staff]}, applications: {includeApplications: [All]}}
          grantControls: {operator: OR, authenticationStrength: Phishing-resistant MFA}
      devices: [{id: @DEVICE, displayName: laptop, registeredOwners: [ada], registeredUsers: [ada]}]
      contacts: [{id: @SUPPLIER, displayName: Supplier, manager: ada}]
      groups:
        - {id: @STAFF, displayName: Staff, members: [ada, bob, Supplier, laptop], owners: [ada, bob], appRoleAssignments: [{resourceId: @JOB, appRoleId: @ZERO}]}
        - {displayName: Everyone, members: [Staff, job], owners: [job]}
        - {id: @DYNAMIC_GROUP, displayName: Engineers, membershipRule: user.jobTitle -eq 'Engineer'}
        - {id: @PIM_GROUP, displayName: Operators, isAssignableToRole: true}
      groupAssignments:
        - {group: Everyone, principal: bob, duration: 2d}
        - {group: Operators, principal: bob, eligible: true, duration: 20d}
        - {group: Operators, principal: bob, access: owner, eligible: true}
      groupPolicies: {Operators: {owner: {approvers: [chief]}}}
      accessReviews:
        - {id: @REVIEW, displayName: Staff, scope: {query: /groups/Staff/members}, reviewers: [{query: /users/chief}],
           settings: {instanceDurationInDays: 3, recurrence: {pattern: {type: weekly, interval: 2}}}}
        - {id: @ENDED_REVIEW, displayName: Readers, scope: {query: /roleManagement/directory/roleDefinitions/Reports Reader}, settings: {instanceDurationInDays: 3}}
        - {id: @STAGED_REVIEW, displayName: Twice, scope: {query: /groups/Staff/owners},
           stageSettings: [{stageId: '1', durationInDays: 2, reviewers: [{query: /users/chief}]}, {stageId: '2', dependsOn: ['1'], durationInDays: 2}]}
      administrativeUnits: [{id: @UNIT, displayName: North, members: [ada, bob]}]
      roleDefinitions: [{id: @CUSTOM_ROLE, displayName: Hiring, rolePermissions: [{allowedResourceActions: [microsoft.directory/users/create]}]}]
      roles:
        Directory Readers: {id: @ROLE, members: [bob]}
        Helpdesk Administrator: {id: @HELPDESK_ROLE}
        Global Administrator: [chief]
      roleAssignments:
        - {role: Helpdesk Administrator, principal: ada, scope: @UNIT}
        - {role: Directory Readers, principal: bob, scope: /}
        - {role: Helpdesk Administrator, principal: bob, eligible: true, duration: 20d}
        - {role: Reports Reader, principal: bob, eligible: true}
      rolePolicies: {Helpdesk Administrator: {approvers: [chief]}}
      oauth2PermissionGrants: [{clientId: @JOB, resourceId: @JOB, scope: Read, principalId: ada}]
      servicePrincipals:
        - {id: @JOB, appId: @JOB_APP_ID, displayName: job, owners: [ada, bob], passwordCredentials: [{keyId: @KEY, secretText: x}], appRoleAssignments: [{resourceId: @JOB, appRoleId: @ZERO}]}
      applications:
        - {id: @JOB_APPLICATION, appId: @JOB_APP_ID, displayName: job, owners: [ada, bob], passwordCredentials: [{keyId: @KEY, secretText: x}],
           federatedIdentityCredentials: [{name: main, issuer: ci, subject: main, audiences: [ci]}]}
        - {id: @DELETED_APPLICATION, displayName: old, createdDateTime: '@NOW', deletedDateTime: '@NOW'}
        - {displayName: stranger}
      """;

  private FullTenant() {}

  public static Sandbox on(Client control) {
    return on(control, 0);
  }

  /** Its clock is frozen, and a reset brings all of it back. */
  public static Sandbox on(Client control, int furtherUsers) {
    Sandbox first = Sandbox.on(control, seed(furtherUsers));
    first.control().post("/clock", "{freeze: true}").expect(200);
    first.ms().post("/applications", "{displayName: 'bare'}").expect(201);
    Client bob = Pim.user(first, "bob");
    Pim.request(bob, Pim.ACTIVE, "selfActivate", BOB, Pim.lasting("PT2H")).expect(201);
    Pim.request(
            bob,
            Pim.ACTIVE,
            "selfActivate",
            BOB,
            "roleDefinitionId: '4a5d8f65-41da-4de4-8968-e035b65339cf', " + Pim.lasting("PT2H"))
        .expect(201);
    String later =
        "scheduleInfo: {startDateTime: '%s'}".formatted(Instant.now().plus(Duration.ofDays(3)));
    Pim.request(first.ms(), Pim.ELIGIBLE, "adminAssign", ADA, later).expect(201);
    for (String set : List.of(Pim.ACTIVE, Pim.ELIGIBLE)) {
      Pim.request(
              first.ms(),
              set,
              "adminAssign",
              BOB,
              "directoryScopeId: '/administrativeUnits/" + UNIT + "', " + Pim.lasting("P10D"))
          .expect(201);
    }
    addGroupRequests(first, bob, later);
    first.token("{user: 'ada', methods: ['password']}");
    first
        .ms()
        .patch("/users/" + ADA, "{passwordProfile: {password: '%s'}}", Sandbox.PASSWORD)
        .expect(204);
    Pim.user(first, "chief")
        .patch(
            Reviews.decision(first.ms(), Reviews.instance(first.ms(), REVIEW), BOB),
            "{decision: 'DontKnow'}")
        .expect(204);
    first.ms().post(Reviews.instance(first.ms(), ENDED_REVIEW) + "/stop", "").expect(204);
    first
        .beta()
        .post(
            Pim.ALERTS + "/alerts/" + Pim.alertId(first, "RedundantAssignmentAlert") + "/refresh",
            "")
        .expect(202);
    // Nothing else gives a decision a recommendation.
    Sandbox tenant =
        first.reloaded(
            export ->
                export
                    .get("accessReviewDecisions")
                    .forEach(decision -> ((ObjectNode) decision).put("recommendation", "Approve")));
    first.control().delete("").expect(204);
    return tenant;
  }

  /** One that waits for its start, one that waits for approval, and an activation. */
  private static void addGroupRequests(Sandbox tenant, Client bob, String later) {
    Pim.inGroup(bob, Pim.GROUP_ACTIVE, "selfActivate", PIM_GROUP, BOB, Pim.lasting("PT2H"))
        .expect(201);
    Pim.inGroup(
            bob,
            Pim.GROUP_ACTIVE,
            "selfActivate",
            PIM_GROUP,
            BOB,
            "accessId: 'owner', " + Pim.lasting("PT2H"))
        .expect(201);
    Pim.inGroup(
            tenant.ms(),
            Pim.GROUP_ELIGIBLE,
            "adminAssign",
            PIM_GROUP,
            ADA,
            later.replace("}", ", expiration: {duration: 'P9D'}}"))
        .expect(201);
  }

  /** A client of a user who has passed MFA, and has let it do all that they may. */
  public static Client as(Sandbox tenant, Graph graph, String user) {
    Client client = graph.as(tenant, "user: '" + user + "', mfa: true, expiresIn: '1000d'");
    return graph == Graph.MS ? client.under("/beta").with("ConsistencyLevel", "eventual") : client;
  }

  /** The same, for each API. */
  public static Map<Graph, Client> as(Sandbox tenant, String user) {
    return Stream.of(Graph.values())
        .collect(Collectors.toMap(graph -> graph, graph -> as(tenant, graph, user)));
  }

  private static String seed(int furtherUsers) {
    Map<String, String> words =
        new HashMap<>(
            Map.of(
                "ADA",
                ADA,
                "BOB",
                BOB,
                "SUPPLIER",
                SUPPLIER,
                "STAFF",
                STAFF,
                "JOB",
                JOB,
                "JOB_APP_ID",
                JOB_APP_ID,
                "JOB_APPLICATION",
                JOB_APPLICATION,
                "ZERO",
                Guids.ZERO,
                "NOW",
                Instant.now().toString(),
                "MORE_USERS",
                Sandbox.users(furtherUsers).replace("users:\n", "")));
    words.putAll(
        Map.of(
            "UNIT",
            UNIT,
            "ROLE",
            ROLE,
            "CUSTOM_ROLE",
            CUSTOM_ROLE,
            "DELETED_USER",
            DELETED_USER,
            "KEY",
            KEY,
            "DEVICE",
            DEVICE,
            "CHIEF",
            CHIEF,
            "NEWCOMER",
            NEWCOMER,
            "DELETED_APPLICATION",
            DELETED_APPLICATION,
            "HELPDESK_ROLE",
            HELPDESK_ROLE));
    words.putAll(
        Map.of(
            "REVIEW",
            REVIEW,
            "ENDED_REVIEW",
            ENDED_REVIEW,
            "STAGED_REVIEW",
            STAGED_REVIEW,
            "DYNAMIC_GROUP",
            DYNAMIC_GROUP,
            "PIM_GROUP",
            PIM_GROUP,
            "SKU",
            SKU,
            "STRENGTH",
            STRENGTH));
    return Pattern.compile("@([A-Z_]+)").matcher(SEED).replaceAll(word -> words.get(word.group(1)));
  }
}
