package dev.faketenant.api.login.browser;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.JournalDraft;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.http.Urls;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.login.shared.BrowserSessions;
import dev.faketenant.api.login.shared.ClaimsParameter;
import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.RedirectUri;
import dev.faketenant.api.login.shared.SessionCookie;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.registry.Tenant;
import java.util.Map;
import java.util.Optional;

/**
 * The authorization and admin-consent endpoints, up to where the client and its address are known.
 */
public record AuthorizeEndpoint(Authorities authorities, TokenIssuer issuer) {
  /** The hidden field in which a page carries the client's request. */
  private static final String CARRIED = "ctx";

  private static final int MAX_REQUEST = 16_384;

  public Reply answer(Call call, JournalDraft draft) {
    Map<String, String> fields = TokenRequest.fieldsOf(call);
    boolean answered = call.method().equals("POST") && fields.containsKey(CARRIED);
    Map<String, String> typed = answered ? fields : Map.of();
    Map<String, String> asked =
        answered ? Urls.parameters(TokenRequest.required(fields, CARRIED)) : fields;
    String carried = Urls.query(asked);
    if (carried.length() > MAX_REQUEST) {
      throw Failure.INVALID.refusal("The request is too long.");
    }
    String clientId = TokenRequest.required(asked, "client_id");
    SignInPages.Form form =
        new SignInPages.Form(call.origin() + call.path(), Map.of(CARRIED, carried));
    Tenant tenant =
        Optional.ofNullable(typed.get("account"))
            .filter(key -> Authorities.isShared(call))
            .flatMap(SignInState::tenantOf)
            .map(authorities.tenants()::find)
            .orElseGet(() -> authorities.ofBrowser(call, asked, typed.get("username")));
    if (tenant == null) {
      return withoutTenant(call, form, asked, typed);
    }
    draft.tenant(tenant);
    TokenRequest request =
        new TokenRequest(call, asked, TokenRequest.isVersion2(call), tenant, tenant.directory());
    DirectoryObject client = ClientAuthentication.findForConsent(request);
    Properties registration = ClientAuthentication.registration(request.directory(), client);
    if (call.firstSegment().equalsIgnoreCase("common")
        && requireNonNullElse(registration.text("signInAudience"), "AzureADMyOrg")
            .equals("AzureADMyOrg")) {
      throw Failure.SINGLE_TENANT.refusal(clientId, client.displayName());
    }
    AuthorizeResponse response =
        new AuthorizeResponse(
            call, RedirectUri.match(call, registration, asked.get("redirect_uri")), asked);
    return new BrowserSignIn(
            request,
            client,
            response,
            new BrowserSessions(new SessionCookie(call), tenant),
            form,
            typed,
            draft)
        .answer(issuer);
  }

  /**
   * At a shared authority, only a user name may tell the tenant. Microsoft's own clients are in
   * all.
   */
  private static Reply withoutTenant(
      Call call, SignInPages.Form form, Map<String, String> asked, Map<String, String> typed) {
    Optional<Properties> known =
        MicrosoftApps.find(TokenRequest.required(asked, "client_id")).map(DirectoryObject::values);
    if ("none".equals(asked.get("prompt"))) {
      Refusal nobody = Failure.NOBODY_SIGNED_IN.refusal();
      return new AuthorizeResponse(
              call,
              RedirectUri.match(call, known.orElseThrow(() -> nobody), asked.get("redirect_uri")),
              asked)
          .error(nobody, true);
    }
    return SignInPages.signIn(
        form,
        known.map(each -> each.required("displayName")).orElse("the application"),
        SignInPages.Credentials.after(
            typed, asked.getOrDefault("login_hint", ""), ClaimsParameter.asksForMfa(asked), null),
        Map.of(),
        typed.containsKey("username") ? Authorities.unknownDomain() : null);
  }
}
