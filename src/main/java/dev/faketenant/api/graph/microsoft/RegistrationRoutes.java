package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.domain.methods.RegistrationReport;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Table;
import dev.faketenant.engine.text.Names;
import java.util.Optional;

/** The report on which authentication methods users have registered. */
final class RegistrationRoutes {
  private static final String DETAILS = "/" + EntityType.REGISTRATION.path();

  private RegistrationRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    routes.get(DETAILS).acrossTenant().serve(request -> request.page(listing(request)));
    routes.get(DETAILS + "/{id}").acrossTenant("GET " + DETAILS).serve(RegistrationRoutes::get);
  }

  private static Reply get(MicrosoftGraphRequest request) {
    String id = request.parameter("id");
    return request.entity(
        listing(request).find(Names.fold(id)).orElseThrow(() -> Failure.NOT_FOUND.refusal(id)),
        false);
  }

  private static Listing listing(MicrosoftGraphRequest request) {
    request.requirePremiumReport();
    RegistrationReport report =
        new RegistrationReport(request.view(), request.organization(), request.now());
    Table users = request.view().table(EntityType.USER);
    return new Listing(
        EntityType.REGISTRATION,
        Listing.Style.ALL_OPERATORS,
        id -> users.after(id).flatMap(user -> report.of(user).stream()),
        true,
        null,
        id -> Optional.ofNullable(users.get(id)).flatMap(report::of));
  }
}
