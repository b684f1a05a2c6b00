package dev.faketenant.api.login.browser;

import dev.faketenant.api.http.JournalDraft;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.login.consent.ConsentRequest;
import dev.faketenant.api.login.consent.RequiredConsent;
import dev.faketenant.api.login.shared.BrowserSessions;
import dev.faketenant.api.login.shared.ClaimsParameter;
import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.FirstFactor;
import dev.faketenant.api.login.shared.RedirectUri;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.SignInGate;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.login.token.AuthorizationCode;
import dev.faketenant.api.login.token.TokenResponse;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.sections.References;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One step of a browser's sign-in: who the user is, whether they consent, and what the client gets.
 *
 * @param typed the fields of our own page, when the call is its form
 */
record BrowserSignIn(
    TokenRequest request,
    DirectoryObject client,
    AuthorizeResponse response,
    BrowserSessions browser,
    SignInPages.Form form,
    Map<String, String> typed,
    JournalDraft draft) {
  private static final Set<String> PROMPTS =
      Set.of("login", "none", "consent", "select_account", "admin_consent");

  /** What the user is told above the form, after they have filled it in. */
  private static final Set<Failure> TYPING_MISTAKES =
      Set.of(
          Failure.USER_UNKNOWN,
          Failure.USER_FOREIGN,
          Failure.USER_DISABLED,
          Failure.PASSWORD_WRONG,
          Failure.PASS_UNUSABLE,
          Failure.ACCOUNT_LOCKED,
          Failure.PASSWORD_EXPIRED,
          Failure.PASSWORD_WEAK,
          Failure.MFA_REQUIRED);

  /** What a user with a session meets by filling the form in again. */
  private static final Set<Failure> ASKING_AGAIN =
      Set.of(Failure.SIGN_IN_TOO_OLD, Failure.PASSWORD_CHANGE_REQUIRED);

  Reply answer(TokenIssuer issuer) {
    Reply reply;
    try {
      check();
      BrowserSessions.Account account = account();
      reply = account == null ? signInPage(null) : latest().signedIn(issuer, account);
    } catch (Refusal refusal) {
      draft.explain(refusal.describe());
      boolean retry =
          (typed.containsKey("username") && TYPING_MISTAKES.contains(refusal.failure()))
              || (isAttended() && ASKING_AGAIN.contains(refusal.failure()));
      reply = retry ? signInPage(refusal) : response.error(refusal, prompts("none"));
    }
    return browser.cookie().remember(reply);
  }

  private void check() {
    if (!response.isAdminConsent()) {
      response.check(request, ClientAuthentication.registration(request.directory(), client));
    }
    if (request.version2()) {
      request.required("scope");
    }
    List<String> prompts = Names.words(request.form().get("prompt"));
    if (!PROMPTS.containsAll(prompts) || (prompts("none") && prompts.size() > 1)) {
      throw Failure.INVALID.refusal("Unsupported 'prompt' value.");
    }
    if (!request.form().getOrDefault("max_age", "0").matches("[0-9]{1,12}")) {
      throw Failure.INVALID.refusal("The max_age must be a number of seconds.");
    }
    // A malformed claims parameter is refused here, before any page is shown.
    request.asked();
    RequiredConsent.requireKnown(request, client);
    if (!typed.getOrDefault("consent", "accept").equals("accept")) {
      throw Failure.CONSENT_DECLINED.refusal();
    }
  }

  /** Null when the user has to be asked. */
  private BrowserSessions.@Nullable Account account() {
    if (typed.containsKey("account")) {
      return browser
          .find(TokenRequest.required(typed, "account"))
          .filter(
              account ->
                  (typed.containsKey("consent") || typed.containsKey(StepUp.METHOD))
                      ? hasMfa(account)
                      : isEnough(account))
          .orElse(null);
    }
    if (typed.containsKey("username")) {
      return browser.add(
          new FirstFactor(request.lagging(), flow(), client, channel()).byForm(typed));
    }
    String automatic = request.tenant().settings().autoSignIn();
    if (automatic != null) {
      DirectoryObject user =
          SignInChecks.enabled(
              request.tenant(),
              automatic,
              References.user(request.directory(), request.tenant().organization(), automatic));
      return stepUp()
          .automatically(
              browser.add(
                  UserSignIn.of(
                      request.tenant(),
                      user,
                      Proof.usual(ClaimsParameter.asksForMfa(request), request.now()))));
    }
    String hint = request.form().getOrDefault("sid", request.form().get("login_hint"));
    List<BrowserSessions.Account> named =
        browser.accounts().stream()
            .filter(account -> hint == null || browser.isNamed(account, hint))
            .toList();
    if (named.size() == 1 && isEnough(named.get(0)) && !prompts("select_account")) {
      return named.get(0);
    }
    if (prompts("none")) {
      throw (named.size() > 1
              ? Failure.SEVERAL_SIGNED_IN
              : named.size() == 1 && !hasMfa(named.get(0))
                  ? Failure.MFA_REQUIRED
                  : Failure.NOBODY_SIGNED_IN)
          .refusal();
    }
    return null;
  }

  /** Whether an earlier sign-in will do. */
  private boolean isEnough(BrowserSessions.Account account) {
    String maxAge = request.form().get("max_age");
    return !prompts("login")
        && hasMfa(account)
        && (maxAge == null
            || request.now().getEpochSecond() - account.signIn().time() < Long.parseLong(maxAge));
  }

  private boolean hasMfa(BrowserSessions.Account account) {
    return account.signIn().proof().isMultifactor() || !ClaimsParameter.asksForMfa(request);
  }

  private Reply signInPage(@Nullable Refusal problem) {
    Map<String, String> accounts = new LinkedHashMap<>();
    browser.accounts().stream()
        .filter(
            account ->
                isEnough(account) && (problem == null || !ASKING_AGAIN.contains(problem.failure())))
        .forEach(account -> accounts.put(account.key(), browser.userName(account)));
    String hint = prompts("select_account") ? "" : request.form().getOrDefault("login_hint", "");
    return SignInPages.signIn(
        form,
        client.displayName(),
        SignInPages.Credentials.after(
            typed, hint.startsWith("O.") ? "" : hint, ClaimsParameter.asksForMfa(request), problem),
        accounts,
        problem);
  }

  private Reply signedIn(TokenIssuer issuer, BrowserSessions.Account before) {
    draft.caller(browser.userName(before));
    BrowserSessions.Account account = stepUp().afterAnswer(before, typed);
    SignInGate gate = stepUp().gateOf(account);
    return (isAttended()
            ? stepUp().question(account, gate, form, response::exits)
            : Optional.<Reply>empty())
        .or(() -> gate.step(() -> consentPage(account, gate)))
        .orElseGet(() -> complete(issuer, account, gate));
  }

  /** The page that asks for consent, while that is missing. Once it is given, this stores it. */
  private Optional<Reply> consentPage(BrowserSessions.Account account, SignInGate gate) {
    gate.requireAllowed();
    DirectoryObject user = gate.circumstances().subject();
    boolean forTenant = isForTenant();
    if (!response.isAdminConsent()) {
      SignInChecks.requireAssigned(request.directory(), user, client);
    }
    ConsentRequest consent =
        forTenant
            ? RequiredConsent.forTenant(request, client, user)
            : RequiredConsent.needed(request, client, user, prompts("consent"));
    if (!forTenant && !prompts("consent") && consent.scopes().isEmpty()) {
      return Optional.empty();
    }
    if (prompts("none") && !isAutomatic()) {
      throw Failure.CONSENT_MISSING.refusal(
          client.values().required("appId"), client.displayName());
    }
    consent.requireAllowed(forTenant);
    if (!isAutomatic() && !(typed.containsKey("consent") && typed.containsKey("account"))) {
      return Optional.of(
          SignInPages.consent(
              form.with("account", account.key()),
              client.displayName(),
              browser.userName(account),
              consent.descriptions(),
              forTenant,
              !forTenant && consent.isAdministrator()));
    }
    consent.give(forTenant || typed.containsKey("everyone"));
    return Optional.empty();
  }

  private Reply complete(TokenIssuer issuer, BrowserSessions.Account account, SignInGate gate) {
    Map<String, String> result = new LinkedHashMap<>();
    if (response.isAdminConsent()) {
      result.put("tenant", gate.finish(request.tenant()::id));
      Optional.ofNullable(request.form().get("scope"))
          .ifPresent(scope -> result.put("scope", scope));
    } else {
      addTokens(issuer, account.signIn(), result);
      browser.entered(account, client.values().required("appId"));
    }
    if (isForTenant()) {
      result.put("admin_consent", "True");
    }
    return response.send(result);
  }

  private void addTokens(TokenIssuer issuer, UserSignIn session, Map<String, String> result) {
    SignInChecks.provision(request, client);
    TokenRequest latest = request.latest();
    DirectoryObject stored = ClientAuthentication.find(latest);
    UserSignIn signIn = request.entering(session, channel());
    TokenSubject grant =
        SignInChecks.forUser(
            latest, flow(), stored, ClientProof.NONE, signIn, RequestedScopes.first(latest));
    Instant expiry = request.now().plusSeconds(3600);
    Map<String, String> beside = new HashMap<>();
    if (response.types().contains("code")) {
      String code = AuthorizationCode.issue(request, stored, response.redirect(), signIn);
      result.put("code", code);
      beside.put("c_hash", code);
    }
    if (response.types().contains("token")) {
      String token = issuer.accessToken(grant, expiry);
      result.putAll(
          Map.of(
              "access_token",
              token,
              "token_type",
              "Bearer",
              "expires_in",
              Long.toString(TokenIssuer.LIFETIME.toSeconds()),
              "scope",
              new TokenResponse(latest, grant).scope()));
      beside.put("at_hash", token);
    }
    if (response.types().contains("id_token")) {
      result.put("id_token", issuer.idToken(grant, request.version2(), expiry, beside));
    }
    if ("1".equals(request.form().get("client_info"))) {
      result.put("client_info", TokenResponse.clientInfo(request.tenant(), signIn.userId()));
    }
    result.put("session_state", signIn.sid());
  }

  /** The form may have changed the user's password. */
  private BrowserSignIn latest() {
    return new BrowserSignIn(request.latest(), client, response, browser, form, typed, draft);
  }

  private StepUp stepUp() {
    return new StepUp(request, flow(), client, channel(), browser);
  }

  private Flow flow() {
    return prompts("none") ? Flow.SILENT : Flow.BROWSER;
  }

  /** A native client opens a browser too, and is none for that. */
  private Channel channel() {
    return response.redirect().type() == RedirectUri.Type.PUBLIC ? Channel.NATIVE : Channel.BROWSER;
  }

  private boolean isAutomatic() {
    return request.tenant().settings().autoSignIn() != null;
  }

  /** Whether someone is there to answer a page. */
  private boolean isAttended() {
    return !prompts("none") && (!isAutomatic() || !typed.isEmpty());
  }

  private boolean isForTenant() {
    return response.isAdminConsent() || prompts("admin_consent");
  }

  private boolean prompts(String prompt) {
    return Names.words(request.form().get("prompt")).contains(prompt);
  }
}
