package dev.faketenant.api.login;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.Reply;
import dev.faketenant.api.login.browser.AuthorizeEndpoint;
import dev.faketenant.api.login.browser.DevicePage;
import dev.faketenant.api.login.browser.LogoutEndpoint;
import dev.faketenant.api.login.browser.SignInPages;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.tenant.registry.TenantRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.Cancellable;

/** The pages and redirects of a browser's sign-in. */
@Path(LoginApi.TENANT)
@Produces(MediaType.TEXT_HTML)
@Cancellable(false)
@SignInCalls.Journaled
public final class BrowserResource {
  private static final String AUTHORIZE =
      "{page:oauth2/authorize|oauth2/v2[.]0/authorize|adminconsent|v2[.]0/adminconsent}";
  private static final String LOGOUT = "{page:oauth2/logout|oauth2/v2[.]0/logout}";
  private final SignInCalls calls;
  private final Authorities authorities;
  private final AuthorizeEndpoint authorize;

  BrowserResource(SignInCalls calls, TenantRegistry tenants, TokenIssuer issuer) {
    this.calls = calls;
    authorities = new Authorities(tenants);
    authorize = new AuthorizeEndpoint(authorities, issuer);
  }

  @GET
  @Path(AUTHORIZE)
  public Uni<Reply> authorize(RoutingContext routing) {
    return calls.page(routing, authorize::answer);
  }

  @POST
  @Path(AUTHORIZE)
  public Uni<Reply> authorizeByForm(RoutingContext routing) {
    return authorize(routing);
  }

  @GET
  @Path(LOGOUT)
  public Uni<Reply> logout(RoutingContext routing) {
    return calls.page(routing, (call, draft) -> LogoutEndpoint.answer(call, draft, authorities));
  }

  @POST
  @Path(LOGOUT)
  public Uni<Reply> logoutByForm(RoutingContext routing) {
    return logout(routing);
  }

  @GET
  @Path("oauth2/deviceauth")
  public Uni<Reply> device(RoutingContext routing) {
    return calls.page(routing, (call, draft) -> DevicePage.answer(call, draft, authorities));
  }

  @POST
  @Path("oauth2/deviceauth")
  public Uni<Reply> deviceByForm(RoutingContext routing) {
    return device(routing);
  }

  @GET
  @Path("oauth2/nativeclient")
  public Uni<Reply> nativeClient(RoutingContext routing) {
    return calls.page(
        routing, (call, draft) -> SignInPages.notice("Signed in", "You can close this window."));
  }

  @GET
  @Path("oauth2/error")
  public Uni<Reply> errorCode(RoutingContext routing) {
    return calls.page(
        routing,
        (call, draft) -> SignInPages.errorCode(requireNonNullElse(call.parameter("code"), "")));
  }
}
