package dev.faketenant.api.login.browser;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.JournalDraft;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.http.Urls;
import dev.faketenant.api.login.consent.RequiredConsent;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.login.shared.BrowserSessions;
import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.FirstFactor;
import dev.faketenant.api.login.shared.SessionCookie;
import dev.faketenant.api.login.shared.SignInGate;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.login.token.DeviceFlow;
import dev.faketenant.api.tokens.DeviceCodes;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.registry.Tenant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One step on the page where a user enters a device's code. It approves the device only if that
 * will then get its token.
 */
public final class DevicePage {
  private static final String CODE = "otc";

  /**
   * The code whose request the page has shown. A browser sends it with the button, and a script
   * that only posts the fields needs no confirmation.
   */
  private static final String SHOWN = "shown";

  private final Call call;
  private final DeviceCodes codes;
  private final Map<String, String> typed;
  private final String code;
  private final SessionCookie cookie;
  private final SignInPages.Form form;
  private final @Nullable Tenant tenant;
  private SignInPages.@Nullable DeviceRequest described;

  private DevicePage(Call call, Authorities authorities) {
    this.call = call;
    codes = new DeviceCodes(authorities.tenants());
    typed = call.method().equals("POST") ? TokenRequest.fieldsOf(call) : Map.of();
    code = TokenRequest.fieldsOf(call).getOrDefault(CODE, "");
    cookie = new SessionCookie(call);
    form = new SignInPages.Form(call.origin() + call.path(), Map.of());
    tenant =
        !Authorities.isShared(call)
            ? authorities.named(call)
            : SignInState.tenantOf(typed.getOrDefault("account", ""))
                .map(authorities.tenants()::find)
                .orElseGet(() -> authorities.ofUser(typed.getOrDefault("username", "")));
  }

  public static Reply answer(Call call, JournalDraft draft, Authorities authorities) {
    DevicePage page = new DevicePage(call, authorities);
    try {
      return page.cookie.remember(page.next());
    } catch (Refusal refusal) {
      draft.explain(refusal.describe());
      return page.cookie.remember(page.form(refusal));
    }
  }

  private Reply next() {
    if (tenant == null && typed.containsKey("username") && !typed.containsKey("cancel")) {
      throw Authorities.unknownDomain();
    }
    DeviceCodes.Device device = codes.waiting(tenant, code).orElse(null);
    if (device == null) {
      if (tenant != null && !code.isEmpty()) {
        throw Failure.DEVICE_CODE_WRONG.refusal();
      }
      return form(null);
    }
    if (typed.containsKey("cancel")) {
      return finish(null, "Cancelled", "The device was not signed in. You can close this window.");
    }
    String clientId = TokenRequest.required(device.form(), "client_id");
    described =
        new SignInPages.DeviceRequest(
            (tenant == null
                    ? MicrosoftApps.find(clientId)
                    : Applications.find(tenant.directory(), clientId))
                .map(DirectoryObject::displayName)
                .orElse("The application " + clientId),
            Names.words(device.form().getOrDefault("scope", device.form().get("resource"))));
    return tenant == null
        ? form(null)
        : signIn(DeviceFlow.requestOf(call, tenant, device), described);
  }

  private Reply signIn(TokenRequest request, SignInPages.DeviceRequest device) {
    DirectoryObject client = ClientAuthentication.findForConsent(request);
    RequiredConsent.requireKnown(request, client);
    BrowserSessions browser = new BrowserSessions(cookie, request.tenant());
    Optional<BrowserSessions.Account> signedIn =
        typed.containsKey("username")
            ? Optional.of(
                browser.add(
                    new FirstFactor(request, Flow.DEVICE_CODE, client, Channel.DEVICE_CODE)
                        .byForm(typed)))
            : browser.find(typed.getOrDefault("account", ""));
    if (signedIn.isEmpty()) {
      return form(null);
    }
    StepUp stepUp =
        new StepUp(request.latest(), Flow.DEVICE_CODE, client, Channel.DEVICE_CODE, browser);
    BrowserSessions.Account account = stepUp.afterAnswer(signedIn.get(), typed);
    SignInGate gate = stepUp.gateOf(account);
    String shown = typed.getOrDefault(SHOWN, code);
    SignInPages.Exits exits =
        new SignInPages.Exits("", null, form.action() + "?" + Urls.query(Map.of(CODE, code)));
    return stepUp
        .question(account, gate, form.with(CODE, code).with(SHOWN, shown), refusal -> exits)
        .orElseGet(
            () -> {
              gate.step(() -> DeviceFlow.consentOf(request, gate, client));
              return shown.equals(code)
                  ? finish(
                      account.signIn(),
                      "Signed in",
                      "The device is signed in to "
                          + device.client()
                          + ". You can close this window.")
                  : SignInPages.confirmDevice(
                      form.with(CODE, code).with("account", account.key()),
                      device,
                      browser.userName(account));
            });
  }

  private Reply finish(@Nullable UserSignIn signIn, String title, String message) {
    if (!codes.finish(tenant, code, signIn)) {
      throw Failure.DEVICE_CODE_WRONG.refusal();
    }
    return SignInPages.notice(title, message);
  }

  private Reply form(@Nullable Refusal problem) {
    return SignInPages.device(
        form,
        code,
        described,
        SignInPages.Credentials.after(
            typed, "", problem != null && problem.failure() == Failure.MFA_REQUIRED, problem),
        problem);
  }
}
