package dev.faketenant.api.graph.microsoft;

import dev.faketenant.api.graph.shared.RequestBody;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.odata.Listing;
import dev.faketenant.domain.audit.AuditEntry;
import dev.faketenant.domain.licenses.GroupLicensing;
import dev.faketenant.domain.licenses.LicenseAssignment;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.PropertyReader;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.List;
import java.util.stream.Stream;

/** The tenant's subscriptions, and the licences of its users and groups. */
final class LicenseRoutes {
  private LicenseRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    routes.get("/subscribedSkus").acrossTenant().serve(LicenseRoutes::list);
    routes
        .get("/subscribedSkus/{id}")
        .of(EntityType.SUBSCRIPTION)
        .acrossTenant("GET /subscribedSkus")
        .serve(LicenseRoutes::get);
    routes.get("/users/{id}/licenseDetails").on(EntityType.USER).serve(LicenseRoutes::details);
    routes
        .post("/users/{id}/assignLicense")
        .on(EntityType.USER)
        .serve(request -> assign(request, 200));
    routes
        .post("/groups/{id}/assignLicense")
        .on(EntityType.GROUP)
        .serve(request -> assign(request, 202));
    routes
        .post("/users/{id}/reprocessLicenseAssignment")
        .on(EntityType.USER)
        .serve(LicenseRoutes::reprocess);
  }

  static Reply list(MicrosoftGraphRequest request) {

    request.query().allowOnly("$select");
    return request.page(Listing.unpaged(EntityType.SUBSCRIPTION, () -> subscriptions(request)));
  }

  private static Reply get(MicrosoftGraphRequest request) {

    String id = request.parameter("id");
    return request.entity(
        subscriptions(request)
            .filter(each -> each.id().equalsIgnoreCase(id))
            .findFirst()
            .orElseThrow(() -> Failure.NOT_FOUND.refusal(id)),
        false);
  }

  private static Reply details(MicrosoftGraphRequest request) {
    DirectoryObject user = request.target();

    request.query().allowOnly("$select");
    return request.page(
        Listing.unpaged(
            EntityType.LICENSE, () -> new Subscriptions(request.organization()).details(user)),
        "users('" + user.id() + "')/licenseDetails");
  }

  private static Reply assign(MicrosoftGraphRequest request, int status) {
    DirectoryObject holder = request.target();
    RequestBody body = request.body().only("addLicenses", "removeLicenses");
    LicenseAssignment assignment =
        new LicenseAssignment(
            body.list("addLicenses").stream().map(entry -> license(request, entry)).toList(),
            body.guids("removeLicenses", Subscriptions.MAX));
    Directory changed =
        request.change((directory, context) -> assignment.apply(directory, context, holder.id()));
    return request.written(status, changed.require(holder.id()), false, holder.type().path());
  }

  private static Properties license(MicrosoftGraphRequest request, Object entry) {
    Properties license =
        PropertyReader.forEntry(EntityType.USER, request.dialect(), Subscriptions.ASSIGNED, entry);
    return license.with("skuId", RequestBody.of(entry, request.dialect()).guid("skuId"));
  }

  private static Reply reprocess(MicrosoftGraphRequest request) {
    DirectoryObject user = request.target();
    request.audit(
        AuditEntry.core(
                user.type().auditCategory(), "Trigger group license recalculation", "Update")
            .target(request.organization(), user, true, List.of()));
    Directory changed =
        request.change(
            (directory, context) -> GroupLicensing.reprocess(directory, context, user.id()));
    return request.written(200, changed.require(user.id()), false, user.type().path());
  }

  private static Stream<DirectoryObject> subscriptions(MicrosoftGraphRequest request) {
    return new Subscriptions(request.organization()).shown(request.view());
  }
}
