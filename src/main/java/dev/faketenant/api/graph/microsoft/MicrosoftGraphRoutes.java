package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.Route;
import dev.faketenant.api.graph.shared.RouteMatch;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Call;
import dev.faketenant.authorization.tables.Operations;
import dev.faketenant.engine.error.Failure;
import java.util.List;
import java.util.Optional;

/** Microsoft Graph's routes, after {@code /v1.0} or {@code /beta}. */
public final class MicrosoftGraphRoutes {
  private static final RouteTable<MicrosoftGraphRequest> TABLE = new RouteTable<>();

  static {
    ObjectRoutes.addTo(TABLE);
    LinkRoutes.addTo(TABLE);
    DeltaRoutes.addTo(TABLE);
    DeletedRoutes.addTo(TABLE);
    UserRoutes.addTo(TABLE);
    PasswordRoutes.addTo(TABLE);
    FederationRoutes.addTo(TABLE);
    ConsentRoutes.addTo(TABLE);
    OrganizationRoutes.addTo(TABLE);
    LicenseRoutes.addTo(TABLE);
    MethodRoutes.addTo(TABLE);
    PasswordResetRoutes.addTo(TABLE);
    MethodsPolicyRoutes.addTo(TABLE);
    RegistrationRoutes.addTo(TABLE);
    ConditionalAccessRoutes.addTo(TABLE);
    StrengthRoutes.addTo(TABLE);
    WhatIfRoutes.addTo(TABLE);
    UnitRoutes.addTo(TABLE);
    RuleEvaluationRoutes.addTo(TABLE);
    RbacRoutes.addTo(TABLE);
    NamespaceRoutes.addTo(TABLE);
    ScheduleRoutes.addTo(TABLE);
    RequestRoutes.addTo(TABLE);
    ApprovalRoutes.addTo(TABLE);
    PolicyRoutes.addTo(TABLE);
    AlertRoutes.addTo(TABLE);
    ReviewReadRoutes.addTo(TABLE);
    ReviewWriteRoutes.addTo(TABLE);
    AuditRoutes.addTo(TABLE);
    SignInRoutes.addTo(TABLE);
  }

  private MicrosoftGraphRoutes() {}

  public static List<Route<?>> all() {
    return List.copyOf(TABLE.all());
  }

  /** The route for a path that is in Microsoft's schema. With none, the answer is 501. */
  static RouteMatch<MicrosoftGraphRequest> match(Call call, MicrosoftGraphPath path) {
    Optional<RouteMatch<MicrosoftGraphRequest>> match =
        path.foreign() ? Optional.empty() : TABLE.match(call.method(), path.shape(), path.keys());
    if (match.isEmpty()
        && (path.foreign()
            || !TABLE.shapes().contains(path.shape())
            || Operations.isPublished(call.method() + " " + path.shape())
            || !path.property().isEmpty())) {
      throw Failure.NOT_IMPLEMENTED.refusal(call.method() + " " + call.rest());
    }
    return match
        .filter(any -> !path.counting() || call.method().equals("GET"))
        .orElseThrow(Failure.METHOD_NOT_ALLOWED::refusal);
  }
}
