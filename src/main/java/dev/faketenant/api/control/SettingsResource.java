package dev.faketenant.api.control;

import dev.faketenant.seed.documents.Node;
import dev.faketenant.seed.sections.SettingsDocument;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.jboss.resteasy.reactive.server.Cancellable;

/** A tenant's settings. */
@Path(ControlApi.PATH)
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
@ControlFilters.Applied
public final class SettingsResource {
  private static final String PATH = ControlApi.TENANT + "/settings";

  @GET
  @Path(PATH)
  @Operation(summary = "Get the settings")
  public Uni<SettingsDocument> getSettings(@BeanParam TenantCall request) {
    return request.now(tenant -> SettingsDocument.of(tenant.settings()));
  }

  @PATCH
  @Path(PATH)
  @Operation(summary = "Change some settings")
  public Uni<SettingsDocument> changeSettings(
      @BeanParam TenantCall request,
      @RequestBody(content = @Content(schema = @Schema(implementation = SettingsDocument.class)))
          Node changes) {
    return request.write(
        tenant -> {
          SettingsDocument.requireKnownNames(changes, tenant.directory(), tenant.organization());
          return SettingsDocument.of(
              tenant.changeSettings(settings -> SettingsDocument.read(changes, settings)));
        });
  }
}
