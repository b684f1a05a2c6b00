package dev.faketenant.api.login.token;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.FirstFactor;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.SignInGate;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.Audience;
import dev.faketenant.api.tokens.Claims;
import dev.faketenant.api.tokens.Signatures;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.tenant.registry.Tenant;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The token endpoints, v1 and v2, and the grants that need no earlier leg. */
public record TokenEndpoint(Authorities authorities, TokenIssuer issuer, DeviceFlow devices) {
  private static final Set<String> DEVICE =
      Set.of("device_code", "urn:ietf:params:oauth:grant-type:device_code");

  public TokenBody answer(Call call) {
    Map<String, String> form = TokenRequest.formOf(call);
    Tenant tenant =
        Authorities.isShared(call) ? impliedTenant(call, form) : authorities.named(call);
    TokenRequest request =
        new TokenRequest(
            call, form, TokenRequest.isVersion2(call), tenant, tenant.moment().visibleDirectory());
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
          case "authorization_code" -> AuthorizationCode.redeem(issuer, request);
          case "urn:ietf:params:oauth:grant-type:jwt-bearer" ->
              new TokenResponse(request, OnBehalfOf.grant(issuer, request));
          default -> {
            if (!DEVICE.contains(type)) {
              throw Failure.GRANT_UNSUPPORTED.refusal(type);
            }
            yield devices.redeem(issuer, request);
          }
        };
    return response.body(issuer);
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
      return devices.automaticTenant(call, form);
    }
    throw (type.equals("authorization_code")
            ? Failure.CODE_MALFORMED
            : Failure.SIGN_IN_TENANT_MISSING)
        .refusal();
  }

  private TokenSubject clientCredentials(TokenRequest request) {
    DirectoryObject client = ClientAuthentication.find(request);
    SignInGate gate =
        SignInGate.ofApplication(
            request,
            Flow.CLIENT_CREDENTIALS,
            client,
            null,
            request.tenant().settings().signInFrom());
    ClientProof proof =
        gate.step(() -> ClientAuthentication.authenticate(issuer, request, client, false));
    Audience resource = gate.step(() -> RequestedScopes.forApplication(request).resource());
    return SignInChecks.forApplication(request, Flow.CLIENT_CREDENTIALS, client, proof, resource);
  }

  private TokenSubject password(TokenRequest request) {
    DirectoryObject client = ClientAuthentication.find(request);
    ClientProof proof = ClientAuthentication.authenticate(issuer, request, client, true);
    UserSignIn signIn =
        new FirstFactor(request, Flow.PASSWORD, client, Channel.NATIVE)
            .byPassword(request.required("username"), request.required("password"));
    return SignInChecks.forUser(
        request,
        Flow.PASSWORD,
        client,
        proof,
        signIn.asking(request.asked()),
        RequestedScopes.single(request));
  }

  /** Refuses a refresh token that has ended, or that the wrong sort of client presents. */
  private ClientProof checkRefresh(
      TokenRequest request, DirectoryObject client, Properties claims, long deadline) {
    if (deadline == 0) {
      request.requireNoOrigin();
    } else if (request.call().header("Origin") == null) {
      throw Failure.SPA_NEEDS_ORIGIN.refusal();
    } else if (deadline <= request.now().getEpochSecond()) {
      throw Failure.SPA_REFRESH_EXPIRED.refusal();
    }
    ClientProof proof =
        "0".equals(claims.text("appidacr")) && !request.hasCredential()
            ? ClientProof.NONE
            : ClientAuthentication.authenticate(issuer, request, client, false);
    if (Signatures.seconds(claims, "exp") <= request.now().getEpochSecond()) {
      throw Failure.REFRESH_TOKEN_IDLE.refusal();
    }
    return proof;
  }

  private TokenSubject refresh(TokenRequest request) {
    DirectoryObject client = ClientAuthentication.find(request);
    Properties claims =
        issuer
            .readRefreshToken(request.required("refresh_token"))
            .filter(
                each ->
                    TokenIssuer.isFor(each, request.tenant())
                        && client.values().required("appId").equals(each.text("appid")))
            .orElseThrow(Failure.REFRESH_TOKEN_INVALID::refusal);
    UserSignIn signIn = UserSignIn.read(claims);
    UserSignIn.Asked before = signIn.asked();
    Supplier<ClientProof> checks = () -> checkRefresh(request, client, claims, before.deadline());
    // Only a user who exists has a place in the log.
    ClientProof proof =
        request
            .directory()
            .find(EntityType.USER, signIn.userId())
            .map(
                known ->
                    SignInGate.ofUser(request, Flow.REFRESH, client, known, signIn, null)
                        .step(checks))
            .orElseGet(checks);
    DirectoryObject user = SignInChecks.existing(request, signIn);
    // A confidential client's token outlives a change of password, and not a revocation.
    boolean outlives =
        proof != ClientProof.NONE && Claims.isUnrevoked(claims, request.tenant(), user);
    UserSignIn.Asked now = request.asked();
    UserSignIn.Asked asked =
        new UserSignIn.Asked(
            request.form().containsKey("scope") ? now.openId() : before.openId(),
            before.nonce(),
            now.contexts().isEmpty() ? before.contexts() : now.contexts(),
            now.capabilities().isEmpty() ? before.capabilities() : now.capabilities(),
            false,
            before.deadline());
    return SignInChecks.forUser(
        request,
        Flow.REFRESH,
        client,
        proof,
        (outlives ? signIn.renewedFor(request.tenant(), user) : signIn).asking(asked),
        RequestedScopes.asked(request).isEmpty()
            ? RequestedScopes.earlier(request, claims)
            : RequestedScopes.single(request));
  }
}
