package dev.faketenant.api.graph.microsoft;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.authorization.policy.Attempt;
import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.audit.AuditLog;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code auditLogs/signIns}, newest first. */
final class SignInRoutes {
  private static final String LOG = "/" + EntityType.SIGN_IN.path();
  private static final String POLICIES = "appliedConditionalAccessPolicies";
  private static final String EVENT_TYPES = "signInEventTypes";
  private static final List<String> RISKS =
      List.of("riskDetail", "riskLevelAggregated", "riskLevelDuringSignIn");

  private SignInRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    routes.get(LOG).acrossTenant().serve(SignInRoutes::list);
    routes.get(LOG + "/{id}").acrossTenant("GET " + LOG).serve(SignInRoutes::get);
  }

  /** An entry lists the policies only for a caller who may read them. */
  static void reshape(MicrosoftGraphRequest request, Map<String, @Nullable Object> out) {
    if (out.get(POLICIES) instanceof List<?> policies
        && !policies.isEmpty()
        && !request
            .access()
            .shows(Attempt.of("GET " + LOG + "#policies", null), "signIn." + POLICIES)) {
      out.put(POLICIES, List.of());
    }
  }

  /** Only interactive sign-ins are listed, unless a filter in beta asks for their types. */
  private static Reply list(MicrosoftGraphRequest request) {
    request.requirePremiumReport();
    boolean everyType =
        request.dialect() == Dialect.MS_BETA
            && Names.fold(requireNonNullElse(request.query().option("$filter"), ""))
                .contains(Names.fold(EVENT_TYPES));
    return request.page(
        Listing.computed(
            EntityType.SIGN_IN, Listing.Style.ALL_OPERATORS, () -> entries(request, everyType)));
  }

  private static Reply get(MicrosoftGraphRequest request) {
    request.requirePremiumReport();
    String id = request.parameter("id");
    return request.entity(
        entries(request, request.dialect() == Dialect.MS_BETA)
            .filter(entry -> entry.id().equalsIgnoreCase(id))
            .findFirst()
            .orElseThrow(() -> Failure.NOT_FOUND.refusal(id)),
        false);
  }

  private static Stream<DirectoryObject> entries(MicrosoftGraphRequest request, boolean everyType) {
    SignInHistory history = request.moment().state().signIns();
    Instant horizon = AuditLog.horizon(request.organization(), request.now());
    return Stream.concat(
            history.interactive().all(), everyType ? history.background().all() : Stream.empty())
        .filter(entry -> !requireNonNull(entry.values().time(SignInHistory.TIME)).isBefore(horizon))
        .map(entry -> shown(request.organization(), entry));
  }

  private static DirectoryObject shown(Organization organization, Log.Entry entry) {
    Properties values = entry.values();
    String userName = values.text("userPrincipalName");
    String place =
        String.format(
            Locale.ROOT,
            "%012d%012d",
            requireNonNull(values.time(SignInHistory.TIME)).getEpochSecond(),
            entry.sequence());
    values =
        values.patched(
            Properties.of(
                "userPrincipalName",
                userName == null ? null : organization.fullName(userName),
                "homeTenantId",
                "guest".equals(values.text("userType")) ? null : organization.id(),
                "resourceTenantId",
                organization.id(),
                AuditLog.SEQUENCE,
                place));
    for (String risk : organization.license() == License.P2 ? List.<String>of() : RISKS) {
      values = values.with(risk, "hidden");
    }
    return new DirectoryObject(
        EntityType.SIGN_IN, values.required(SignInHistory.REQUEST_ID), values);
  }
}
