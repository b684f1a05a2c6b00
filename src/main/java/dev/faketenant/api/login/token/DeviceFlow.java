package dev.faketenant.api.login.token;

import static java.util.Objects.requireNonNull;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Urls;
import dev.faketenant.api.login.consent.ConsentRequest;
import dev.faketenant.api.login.consent.RequiredConsent;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.SignInGate;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.DeviceCodes;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.tenant.registry.Tenant;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** The device-code flow: its start and its poll. */
public record DeviceFlow(Authorities authorities, DeviceCodes codes) {
  private static final long INTERVAL_SECONDS = 5;
  private static final int MAX_REQUEST = 8192;
  private static final String VERSION_2 = "version2";

  public DeviceCodeBody start(Call call) {
    boolean version2 = TokenRequest.isVersion2(call);
    Map<String, String> form = TokenRequest.fieldsOf(call);
    String clientId = TokenRequest.required(form, "client_id");
    TokenRequest.required(form, version2 ? "scope" : "resource");
    form.keySet().retainAll(Set.of("client_id", "scope", "resource", "claims"));
    form.put(VERSION_2, Boolean.toString(version2));
    if (Urls.query(form).length() > MAX_REQUEST) {
      throw Failure.INVALID.refusal("The request is too long.");
    }
    Tenant tenant = Authorities.isShared(call) ? null : authorities.named(call);
    if (tenant != null) {
      TokenRequest request =
          new TokenRequest(call, form, version2, tenant, tenant.moment().visibleDirectory());
      RequiredConsent.requireKnown(request, ClientAuthentication.findForConsent(request));
    } else if (!Guids.isGuid(clientId)
        || (call.firstSegment().equalsIgnoreCase("common")
            && version2
            && MicrosoftApps.find(clientId).isEmpty()
            && authorities.ofBrowser(call, form, null) == null)) {
      throw Failure.SIGN_IN_TENANT_MISSING.refusal();
    }
    DeviceCodes.Device device = codes.start(tenant, Map.copyOf(form));
    String page =
        call.origin() + "/" + (tenant == null ? "common" : tenant.id()) + "/oauth2/deviceauth";
    LongFunction<Object> number = value -> version2 ? value : Long.toString(value);
    return new DeviceCodeBody(
        device.userCode(),
        device.code(),
        version2 ? page : null,
        version2 ? null : page,
        number.apply(DeviceCodes.LIFETIME.toSeconds()),
        number.apply(INTERVAL_SECONDS),
        "To sign in, use a web browser to open the page "
            + page
            + " and enter the code "
            + device.userCode()
            + " to authenticate.");
  }

  /** What a device asked for at its start, as a request to a tenant. */
  public static TokenRequest requestOf(Call call, Tenant tenant, DeviceCodes.Device device) {
    return new TokenRequest(
        call,
        device.form(),
        Boolean.parseBoolean(device.form().get(VERSION_2)),
        tenant,
        tenant.moment().visibleDirectory());
  }

  /**
   * The tenant for a poll whose code belongs to none yet: the client's own, if a user signs in
   * there by themselves. Any other such poll is refused.
   */
  Tenant automaticTenant(Call call, Map<String, String> form) {
    try {
      codes.approved(null, codeIn(form));
    } catch (Refusal unfinished) {
      Tenant tenant =
          unfinished.failure() != Failure.DEVICE_PENDING
                  || MicrosoftApps.find(form.getOrDefault("client_id", "")).isPresent()
              ? null
              : authorities.ofBrowser(call, form, null);
      if (tenant == null || tenant.settings().autoSignIn() == null) {
        throw unfinished;
      }
      return tenant;
    }
    throw Failure.SIGN_IN_TENANT_MISSING.refusal();
  }

  /** Approving a device also consents to what it asked for, if the user may. */
  TokenResponse redeem(TokenIssuer issuer, TokenRequest poll) {
    codes.finishAutomatically(poll.tenant(), codeIn(poll.form()));
    DeviceCodes.Device device = codes.approved(poll.tenant(), codeIn(poll.form()));
    TokenRequest request = poll.after(device.form());
    if (!request.required("client_id").equalsIgnoreCase(device.form().get("client_id"))) {
      throw Failure.DEVICE_CODE_WRONG.refusal().because("The code was issued to another client.");
    }
    DirectoryObject client = ClientAuthentication.findForConsent(request);
    ClientProof proof = ClientAuthentication.authenticate(issuer, request, client, true);
    // The user approved what the device asked for at the start, whatever a poll names.
    TokenRequest approved =
        new TokenRequest(
            request.call(),
            device.form(),
            request.version2(),
            request.tenant(),
            request.directory());
    RequiredConsent.requireKnown(approved, client);
    UserSignIn signIn = approved.entering(requireNonNull(device.signIn()), Channel.DEVICE_CODE);
    DirectoryObject user = SignInChecks.user(approved, signIn);
    SignInGate gate =
        SignInGate.ofUser(
            approved, Flow.DEVICE_CODE, client, user, signIn, RequestedScopes.first(approved));
    ConsentRequest consent = gate.step(() -> consentOf(approved, gate, client));
    if (!consent.scopes().isEmpty()) {
      consent.give(false);
    }
    SignInChecks.provision(request, client);
    TokenRequest latest = approved.latest();
    TokenSubject grant =
        SignInChecks.forUser(
            latest,
            Flow.DEVICE_CODE,
            ClientAuthentication.find(latest),
            proof,
            signIn,
            RequestedScopes.first(latest));
    codes.spend(request.tenant(), device);
    return new TokenResponse(request.latest(), grant);
  }

  /** What approving a device would consent to. It refuses a user who would get no token. */
  public static ConsentRequest consentOf(
      TokenRequest request, SignInGate gate, DirectoryObject client) {
    DirectoryObject user = gate.circumstances().subject();
    gate.requireAllowed();
    Stream.of(client, RequestedScopes.first(request).resource().principal())
        .forEach(entered -> SignInChecks.requireAssigned(request.directory(), user, entered));
    ConsentRequest consent = RequiredConsent.needed(request, client, user, false);
    consent.requireAllowed(false);
    return consent;
  }

  /** ADAL calls it {@code code}. */
  static String codeIn(Map<String, String> form) {
    return TokenRequest.required(
        form,
        form.containsKey("code") && !form.containsKey("device_code") ? "code" : "device_code");
  }
}
