package dev.faketenant.api.control;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInError;
import dev.faketenant.api.login.shared.SignInGate;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.DirectoryObject;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Mints access tokens without a sign-in. */
@Path(ControlApi.PATH)
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
@ControlFilters.Applied
public final class TokensResource {
  private static final String PATH = ControlApi.TENANT + "/tokens";

  private final TokenIssuer issuer;

  /** A minted token. */
  @Schema(requiredProperties = "access_token")
  public record Token(@JsonProperty("access_token") String accessToken) {}

  TokensResource(TokenIssuer issuer) {
    this.issuer = issuer;
  }

  @POST
  @Path(PATH)
  @Operation(summary = "Mint an access token")
  public Uni<Token> mintToken(
      @BeanParam TenantCall request, @RequestBody(required = false) MintRequest asked) {
    return request.onWorker(
        tenant -> {
          TokenSubject subject = asked.subjectIn(tenant, request.call().origin());
          if (asked.isSignIn()) {
            signIn(
                new TokenRequest(
                    request.call(), asked.signInForm(), true, tenant, subject.directory()),
                subject);
          }
          return new Token(
              issuer.accessToken(subject, tenant.now().plus(asked.expiresIn()), asked.claims()));
        });
  }

  private static void signIn(TokenRequest request, TokenSubject subject) {
    DirectoryObject user = subject.user();
    SignInGate gate =
        user == null
            ? SignInGate.ofApplication(
                request,
                Flow.CLIENT_CREDENTIALS,
                subject.client(),
                subject.resource(),
                subject.from())
            : SignInGate.ofUser(
                request,
                Flow.BROWSER,
                subject.client(),
                user,
                subject.signIn().through(Channel.BROWSER),
                new RequestedScopes(subject.resource(), subject.scopes()),
                subject.from());
    try {
      gate.finish(
          () -> {
            if (user != null && !user.isEnabled()) {
              throw Failure.USER_DISABLED.refusal();
            }
            gate.requireAllowed();
            return subject;
          });
    } catch (Refusal refusal) {
      throw Failure.FORBIDDEN
          .refusal(SignInError.of(refusal).headline())
          .because(requireNonNullElse(refusal.explanation(), ""));
    }
  }
}
