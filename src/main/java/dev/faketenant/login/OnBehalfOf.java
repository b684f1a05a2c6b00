package dev.faketenant.login;

import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.token.Grant;
import dev.faketenant.token.Grant.ClientProof;
import dev.faketenant.token.Resource;
import dev.faketenant.token.SignIn;
import dev.faketenant.token.Signatures;
import dev.faketenant.token.TokenIssuer;

/** The grant by which an API trades its caller's token for one of its own. */
final class OnBehalfOf {
  private OnBehalfOf() {}

  static Grant grant(TokenIssuer issuer, TokenRequest request) {
    DirectoryObject client = Clients.find(request);
    ClientProof proof = Clients.authenticate(issuer, request, client, false);
    if (!request.required("requested_token_use").equals("on_behalf_of")) {
      throw Failure.INVALID.refusal("The requested_token_use must be on_behalf_of.");
    }
    Values claims =
        issuer
            .read(request.required("assertion"))
            .filter(each -> TokenIssuer.isFor(each, request.tenant()))
            .orElseThrow(
                () ->
                    Failure.USER_ASSERTION_INVALID
                        .refusal()
                        .because("The assertion is not a token of this tenant."));
    if (!claims.has("appid") && !claims.has("azp")) {
      throw Failure.USER_ASSERTION_ID_TOKEN.refusal();
    }
    if (Signatures.texts(claims, "aud").stream()
        .flatMap(audience -> Resource.find(request.directory(), audience).stream())
        .noneMatch(resource -> resource.principal().id().equals(client.id()))) {
      throw Failure.USER_ASSERTION_AUDIENCE.refusal();
    }
    if (Signatures.seconds(claims, "exp") <= request.now().getEpochSecond()) {
      throw Failure.USER_ASSERTION_EXPIRED.refusal();
    }
    SignIn earlier = SignIn.read(claims);
    if (request.directory().find(Kind.SERVICE_PRINCIPAL, earlier.userId()).isPresent()) {
      throw Failure.USER_ASSERTION_INVALID
          .refusal()
          .because("The assertion is an application's token, and not a user's.");
    }
    DirectoryObject user =
        Admission.enabled(
            request.tenant(),
            earlier.userId(),
            request.directory().find(Kind.USER, earlier.userId()));
    return Admission.forUser(
        request,
        client,
        proof,
        TokenEndpoint.checked(
            request, SignIn.of(request.tenant(), user, earlier.mfa()).asking(request.asked())),
        Target.single(request));
  }
}
