package dev.faketenant.login;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.directory.AppRoles;
import dev.faketenant.directory.Users;
import dev.faketenant.http.Call;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.text.Secrets;
import dev.faketenant.token.Claims;
import dev.faketenant.token.Grant;
import dev.faketenant.token.Grant.ClientProof;
import dev.faketenant.token.Signatures;
import dev.faketenant.token.TokenIssuer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The client-credentials, password and refresh grants, on the v1 and v2 endpoints. */
record TokenEndpoint(Authorities authorities, TokenIssuer issuer) {
  private static final Set<String> UNIMPLEMENTED_GRANTS =
      Set.of(
          "authorization_code",
          "device_code",
          "urn:ietf:params:oauth:grant-type:device_code",
          "urn:ietf:params:oauth:grant-type:jwt-bearer");

  Reply answer(Call call, boolean version2) {
    Map<String, String> form = TokenRequest.formOf(call);
    Tenant tenant =
        Authorities.isShared(call) ? impliedTenant(call, form, version2) : authorities.named(call);
    TokenRequest request =
        new TokenRequest(call, form, version2, tenant, tenant.visibleDirectory());
    String type = request.required("grant_type");
    // Only a single-page application may ask from a web page, and it uses none of these grants.
    String origin = call.header("Origin");
    if (origin != null && !UNIMPLEMENTED_GRANTS.contains(type)) {
      throw Failure.CROSS_ORIGIN.refusal(origin);
    }
    Grant grant =
        switch (type) {
          case "client_credentials" -> clientCredentials(request);
          case "password" -> password(request);
          case "refresh_token" -> refresh(request);
          default ->
              throw UNIMPLEMENTED_GRANTS.contains(type)
                  ? Failure.NOT_IMPLEMENTED.refusal("the grant type '" + type + "'")
                  : Failure.GRANT_UNSUPPORTED.refusal(type);
        };
    return LoginReplies.json(200, new TokenResponse(issuer, request, grant).body());
  }

  private Tenant impliedTenant(Call call, Map<String, String> form, boolean version2) {
    if (version2
        && TokenRequest.required(form, "grant_type").equals("password")
        && !call.firstSegment().equalsIgnoreCase("organizations")) {
      throw Failure.GRANT_NEEDS_TENANT.refusal();
    }
    Tenant tenant = authorities.implied(call, form);
    if (tenant == null) {
      throw Failure.SIGN_IN_TENANT_MISSING.refusal();
    }
    return tenant;
  }

  private static Grant clientCredentials(TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    ClientProof proof = Clients.authenticate(request, client, false);
    return grant(request, client, proof, null, Target.forApplication(request));
  }

  private static Grant password(TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    ClientProof proof = Clients.authenticate(request, client, true);
    String name = request.required("username");
    String password = request.required("password");
    DirectoryObject user =
        enabledUser(
            request,
            name,
            Users.find(request.directory(), request.tenant().organization(), name)
                .filter(found -> name.contains("@")));
    if (!Secrets.match(Users.password(user), password)) {
      throw Failure.PASSWORD_WRONG.refusal();
    }
    if (Users.mustChangePassword(user)) {
      throw Failure.PASSWORD_EXPIRED
          .refusal()
          .because(
              "The user's passwordProfile forces a change at the next sign-in. Azure AD Graph sets that unless told not to.");
    }
    return grant(request, client, proof, user, Target.forUser(request, client, null));
  }

  private Grant refresh(TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    Values claims =
        issuer
            .readRefreshToken(request.required("refresh_token"))
            .filter(
                each ->
                    TokenIssuer.isFor(each, request.tenant())
                        && each.required("appid").equals(client.values().text("appId")))
            .orElseThrow(Failure.REFRESH_TOKEN_INVALID::refusal);
    ClientProof proof = Clients.authenticate(request, client, "0".equals(claims.text("appidacr")));
    DirectoryObject user =
        enabledUser(
            request,
            claims.required("oid"),
            request.directory().find(Kind.USER, claims.required("oid")));
    if (Signatures.seconds(claims, "exp") <= request.now().getEpochSecond()
        || !Claims.sessionOf(request.tenant(), user).equals(claims.text("session"))) {
      throw Failure.REFRESH_TOKEN_EXPIRED.refusal();
    }
    return grant(request, client, proof, user, Target.forUser(request, client, claims));
  }

  private static DirectoryObject enabledUser(
      TokenRequest request, String name, Optional<DirectoryObject> found) {
    DirectoryObject user =
        found.orElseThrow(() -> Failure.USER_UNKNOWN.refusal(name, request.tenant().id()));
    if (!user.isEnabled()) {
      throw Failure.USER_DISABLED.refusal();
    }
    return user;
  }

  private static Grant grant(
      TokenRequest request,
      DirectoryObject client,
      ClientProof proof,
      @Nullable DirectoryObject user,
      Target target) {
    DirectoryObject resource = target.resource().principal();
    for (DirectoryObject gate : user == null ? List.of(resource) : List.of(client, resource)) {
      if (gate.values().isTrue("appRoleAssignmentRequired")
          && AppRoles.idsHeld(request.directory(), requireNonNullElse(user, client), gate)
              .isEmpty()) {
        throw Failure.ASSIGNMENT_MISSING.refusal(
            gate.values().required("appId"), gate.displayName());
      }
    }
    return new Grant(
        request.tenant(),
        request.directory(),
        request.call().origin(),
        client,
        proof,
        user,
        target.resource(),
        target.scopes(),
        false);
  }
}
