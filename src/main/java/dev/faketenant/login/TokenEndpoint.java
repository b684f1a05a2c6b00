package dev.faketenant.login;

import dev.faketenant.http.Call;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.token.Grant;
import dev.faketenant.token.Grant.ClientProof;
import dev.faketenant.token.SignIn;
import dev.faketenant.token.Signatures;
import dev.faketenant.token.TokenIssuer;
import java.util.Map;
import java.util.Set;

/** The token endpoints, v1 and v2, and the grants that need no earlier leg. */
record TokenEndpoint(Authorities authorities, TokenIssuer issuer, DeviceFlow devices) {
  private static final Set<String> DEVICE =
      Set.of("device_code", "urn:ietf:params:oauth:grant-type:device_code");

  Reply answer(Call call) {
    Map<String, String> form = TokenRequest.formOf(call);
    Tenant tenant =
        Authorities.isShared(call) ? impliedTenant(call, form) : authorities.named(call);
    TokenRequest request =
        new TokenRequest(
            call, form, TokenRequest.isVersion2(call), tenant, tenant.visibleDirectory());
    String type = request.required("grant_type");
    // Only a single-page application may ask from a web page, with a code or a refresh token.
    if (request.hasCredential()
        || !(type.equals("authorization_code") || type.equals("refresh_token"))) {
      request.requireNoOrigin();
    }
    TokenResponse response =
        switch (type) {
          case "client_credentials" -> new TokenResponse(request, clientCredentials(request));
          case "password" -> new TokenResponse(request, password(request));
          case "refresh_token" -> new TokenResponse(request, refresh(request));
          case "authorization_code" -> Code.redeem(issuer, request);
          case "urn:ietf:params:oauth:grant-type:jwt-bearer" ->
              new TokenResponse(request, OnBehalfOf.grant(issuer, request));
          default -> {
            if (!DEVICE.contains(type)) {
              throw Failure.GRANT_UNSUPPORTED.refusal(type);
            }
            yield devices.redeem(issuer, request);
          }
        };
    return LoginReplies.json(200, response.body(issuer));
  }

  private Tenant impliedTenant(Call call, Map<String, String> form) {
    String type = form.getOrDefault("grant_type", "");
    if (TokenRequest.isVersion2(call)
        && TokenRequest.required(form, "grant_type").equals("password")
        && !call.firstSegment().equalsIgnoreCase("organizations")) {
      throw Failure.GRANT_NEEDS_TENANT.refusal();
    }
    Tenant tenant = authorities.implied(call, form);
    if (tenant != null) {
      return tenant;
    }
    if (DEVICE.contains(type)) {
      devices.codes().approved(null, DeviceFlow.codeIn(form));
    }
    throw (type.equals("authorization_code")
            ? Failure.CODE_MALFORMED
            : Failure.SIGN_IN_TENANT_MISSING)
        .refusal();
  }

  private Grant clientCredentials(TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    ClientProof proof = Clients.authenticate(issuer, request, client, false);
    return Admission.forApplication(
        request, client, proof, Target.forApplication(request).resource());
  }

  private Grant password(TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    ClientProof proof = Clients.authenticate(issuer, request, client, true);
    DirectoryObject user =
        Admission.byPassword(
            request.tenant(),
            request.directory(),
            request.required("username"),
            request.required("password"));
    return Admission.forUser(
        request,
        client,
        proof,
        checked(request, SignIn.of(request.tenant(), user, false).asking(request.asked())),
        Target.single(request));
  }

  private Grant refresh(TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    Values claims =
        issuer
            .readRefreshToken(request.required("refresh_token"))
            .filter(
                each ->
                    TokenIssuer.isFor(each, request.tenant())
                        && client.values().required("appId").equals(each.text("appid")))
            .orElseThrow(Failure.REFRESH_TOKEN_INVALID::refusal);
    SignIn signIn = SignIn.read(claims);
    SignIn.Asked before = signIn.asked();
    if (before.deadline() == 0) {
      request.requireNoOrigin();
    } else if (request.call().header("Origin") == null) {
      throw Failure.SPA_NEEDS_ORIGIN.refusal();
    } else if (before.deadline() <= request.now().getEpochSecond()) {
      throw Failure.SPA_REFRESH_EXPIRED.refusal();
    }
    ClientProof proof =
        "0".equals(claims.text("appidacr")) && !request.hasCredential()
            ? ClientProof.NONE
            : Clients.authenticate(issuer, request, client, false);
    Admission.user(request, signIn);
    if (Signatures.seconds(claims, "exp") <= request.now().getEpochSecond()) {
      throw Failure.REFRESH_TOKEN_EXPIRED.refusal();
    }
    SignIn.Asked now = request.asked();
    SignIn.Asked asked =
        new SignIn.Asked(
            request.form().containsKey("scope") ? now.openId() : before.openId(),
            before.nonce(),
            now.contexts().isEmpty() ? before.contexts() : now.contexts(),
            now.capabilities().isEmpty() ? before.capabilities() : now.capabilities(),
            false,
            before.deadline());
    return Admission.forUser(
        request,
        client,
        proof,
        checked(request, signIn.asking(asked)),
        Target.asked(request).isEmpty() ? Target.earlier(request, claims) : Target.single(request));
  }

  /** Refuses a claims challenge that only a new sign-in, with MFA, can meet. */
  static SignIn checked(TokenRequest request, SignIn signIn) {
    if (!signIn.mfa() && ClaimsParameter.asksForMfa(request.form())) {
      throw Failure.MFA_REQUIRED.refusal();
    }
    return signIn;
  }
}
