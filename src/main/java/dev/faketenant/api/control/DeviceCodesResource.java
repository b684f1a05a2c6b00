package dev.faketenant.api.control;

import dev.faketenant.api.tokens.DeviceCodes;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import dev.faketenant.seed.documents.NodeRecord;
import dev.faketenant.seed.sections.References;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.registry.TenantRegistry;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** Plays the user's part in a device's sign-in. */
@Path(ControlApi.PATH)
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
@ControlFilters.Applied
public final class DeviceCodesResource {
  private static final String PATH = ControlApi.TENANT + "/device-codes/{code}";

  private final DeviceCodes codes;

  /** Who approves the sign-in, or that it is declined. */
  public record DeviceDecision(
      @Nullable Node user,
      boolean deny,
      boolean mfa,
      @Schema(ref = "Words", description = "The factors that the user gave.") List<Node> methods)
      implements NodeRecord {
    public DeviceDecision(Node body) {
      this(body.fields(List.of("user", "deny", "mfa", "methods")));
      if (user == null && !deny) {
        throw body.missing("user");
      }
    }

    private DeviceDecision(Fields body) {
      this(
          body.get("user").orElse(null),
          body.get("deny").map(Node::flag).orElse(false),
          body.get("mfa").map(Node::flag).orElse(false),
          body.items("methods"));
    }

    /** Null when it is declined. */
    @Nullable UserSignIn signInTo(Tenant tenant) {
      DirectoryObject found =
          user == null
              ? null
              : References.resolve(
                  tenant.directory(), tenant.organization(), user, List.of(EntityType.USER));
      return found == null || deny
          ? null
          : UserSignIn.of(tenant, found, MethodNames.proof(methods, mfa, tenant.now()));
    }
  }

  DeviceCodesResource(TenantRegistry tenants) {
    codes = new DeviceCodes(tenants);
  }

  @POST
  @Path(PATH)
  @Operation(summary = "Approve or decline a device sign-in")
  @APIResponse(ref = "Done", responseCode = "204")
  public Uni<Void> finishDeviceSignIn(
      @BeanParam TenantCall request, @PathParam("code") String code, DeviceDecision decision) {
    return request.change(
        tenant -> {
          if (!codes.finish(tenant, code, decision.signInTo(tenant))) {
            throw Failure.ABSENT.refusal("waiting device code", code);
          }
        });
  }
}
