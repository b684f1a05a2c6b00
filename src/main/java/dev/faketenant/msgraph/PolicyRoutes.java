package dev.faketenant.msgraph;

import dev.faketenant.graph.Body;
import dev.faketenant.graph.Writes;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Listing;
import dev.faketenant.pim.RolePolicy;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.text.Guids;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Each role's policy in PIM, its rules, and the assignment that ties it to the role. */
final class PolicyRoutes {
  private static final List<String> SCOPE_TYPES = List.of("DirectoryRole", "Directory");
  private static final String ROLE = "roleDefinitionId";

  private PolicyRoutes() {}

  static Reply list(MsSession session) {
    Kind kind = kind(session);
    session.access().list(kind);
    session.requirePim();
    Optional<String> scope = session.query().takeEquality("scopeId");
    Optional<String> type = session.query().takeEquality("scopeType");
    if (scope.isEmpty() || type.isEmpty()) {
      throw Failure.PROVIDER_MISSING
          .refusal()
          .because("This list needs $filter=scopeId eq '/' and scopeType eq 'DirectoryRole'.");
    }
    String scopeType =
        SCOPE_TYPES.stream()
            .filter(each -> each.equalsIgnoreCase(type.get()) && scope.get().equals("/"))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.NOT_IMPLEMENTED.refusal(
                        "policies of the scope type '"
                            + type.get()
                            + "' at '"
                            + scope.get()
                            + "'"));
    List<DirectoryObject> rows = rows(session, session.view(), kind, scopeType).toList();
    // Microsoft gives every role's in one reply, and tools do not ask for more.
    return session.page(Listing.whole(kind, rows::stream));
  }

  static Reply get(MsSession session) {
    return session.entity(readable(session), false);
  }

  static Reply policy(MsSession session) {
    return session.entity(policyOf(session, readable(session)), false);
  }

  static Reply rules(MsSession session) {
    DirectoryObject policy = readable(session);
    return session.page(
        Listing.whole(Kind.POLICY_RULE, () -> rulesOf(session, policy)), rulesSet(session, policy));
  }

  static Reply rule(MsSession session) {
    DirectoryObject policy = readable(session);
    return session.entity(namedRule(session, policy), false, rulesSet(session, policy));
  }

  static Reply update(MsSession session) {
    DirectoryObject policy = changeable(session);
    Body body = session.body();
    Writes.patchOf(
        session,
        policy,
        body.without(List.of("rules", "effectiveRules", "lastModifiedDateTime", "lastModifiedBy"))
            .map());
    List<Body> rules =
        body.has("rules")
            ? body.list("rules").stream().map(rule -> Body.of(rule, session.dialect())).toList()
            : List.of();
    Directory changed =
        edit(
            session, policy, rules.stream().map(rule -> Map.entry(rule.text("id"), rule)).toList());
    return session.written(
        200,
        row(
            session,
            changed,
            Kind.ROLE_POLICY,
            policy.values().required("scopeType"),
            policy.values().required(ROLE)),
        false,
        Kind.ROLE_POLICY.path());
  }

  static Reply updateRule(MsSession session) {
    DirectoryObject policy = changeable(session);
    edit(session, policy, List.of(Map.entry(namedRule(session, policy).id(), session.body())));
    return Reply.empty(204);
  }

  static DirectoryObject policyOf(MsSession session, DirectoryObject assignment) {
    return row(
        session,
        session.view(),
        Kind.ROLE_POLICY,
        assignment.values().required("scopeType"),
        assignment.values().required(ROLE));
  }

  static Stream<DirectoryObject> rulesOf(MsSession session, DirectoryObject policy) {
    return RolePolicy.of(session.view(), policy.values().required(ROLE)).rules().stream()
        .map(PolicyRoutes::ruleRow);
  }

  private static Directory edit(
      MsSession session, DirectoryObject row, List<Map.Entry<String, Body>> patches) {
    return session.change(
        (directory, context) -> {
          RolePolicy policy = RolePolicy.of(directory, row.values().required(ROLE));
          for (Map.Entry<String, Body> patch : patches) {
            policy =
                policy.with(
                    directory,
                    patch.getKey(),
                    Writes.patchOf(
                        session,
                        ruleRow(policy.rule(patch.getKey())),
                        patch.getValue().without(List.of("target")).map()));
          }
          boolean enabling =
              patches.stream()
                  .anyMatch(
                      patch ->
                          patch.getKey().equalsIgnoreCase("Enablement" + RolePolicy.ACTIVATION));
          if (enabling
              && policy.context() != null
              && policy.requires(RolePolicy.ACTIVATION, RolePolicy.MFA)) {
            throw Failure.MFA_AND_CONTEXT.refusal();
          }
          return policy.saveIn(directory, context);
        });
  }

  private static DirectoryObject ruleRow(Values rule) {
    return new DirectoryObject(Kind.POLICY_RULE, rule.required("id"), rule);
  }

  private static DirectoryObject namedRule(MsSession session, DirectoryObject policy) {
    return rulesOf(session, policy)
        .filter(rule -> rule.id().equalsIgnoreCase(session.segment(4)))
        .findFirst()
        .orElseThrow(() -> Failure.NOT_FOUND.refusal(session.segment(4)));
  }

  private static DirectoryObject readable(MsSession session) {
    session.access().require("GET /" + kind(session).path() + "/{id}", null);
    return named(session);
  }

  private static DirectoryObject changeable(MsSession session) {
    session.access().require("PATCH /" + Kind.ROLE_POLICY.path() + "/{id}", null);
    return named(session);
  }

  private static DirectoryObject named(MsSession session) {
    session.requirePim();
    String id = session.segment(2);
    return SCOPE_TYPES.stream()
        .flatMap(type -> rows(session, session.view(), kind(session), type))
        .filter(row -> row.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(() -> Failure.NOT_FOUND.refusal(id));
  }

  private static Stream<DirectoryObject> rows(
      MsSession session, Directory directory, Kind kind, String scopeType) {
    return RolePolicy.roleIds(directory)
        .map(roleId -> row(session, directory, kind, scopeType, roleId));
  }

  private static DirectoryObject row(
      MsSession session, Directory directory, Kind kind, String scopeType, String roleId) {
    String policyId =
        scopeType + "_" + session.tenant().id() + "_" + Guids.derived("policy" + roleId);
    Values values =
        Values.of(
            "scopeType",
            scopeType,
            ROLE,
            roleId,
            "policyId",
            policyId,
            "displayName",
            scopeType,
            "description",
            scopeType);
    return kind == Kind.ROLE_POLICY
        ? new DirectoryObject(
            kind, policyId, values.patched(RolePolicy.of(directory, roleId).stored()))
        : new DirectoryObject(kind, policyId + "_" + roleId, values);
  }

  private static Kind kind(MsSession session) {
    return Kind.ofSet(session.segment(1)).orElseThrow();
  }

  private static String rulesSet(MsSession session, DirectoryObject policy) {
    return Kind.ROLE_POLICY.path() + "('" + policy.id() + "')/" + session.segment(3);
  }
}
