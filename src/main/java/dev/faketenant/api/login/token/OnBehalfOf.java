package dev.faketenant.api.login.token;

import dev.faketenant.api.login.shared.ClientAuthentication;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.tokens.Audience;
import dev.faketenant.api.tokens.Signatures;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.TokenSubject.ClientProof;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;

/** The grant by which an API trades its caller's token for one of its own. */
final class OnBehalfOf {
  private OnBehalfOf() {}

  static TokenSubject grant(TokenIssuer issuer, TokenRequest request) {
    DirectoryObject client = ClientAuthentication.find(request);
    ClientProof proof = ClientAuthentication.authenticate(issuer, request, client, false);
    if (!request.required("requested_token_use").equals("on_behalf_of")) {
      throw Failure.INVALID.refusal("The requested_token_use must be on_behalf_of.");
    }
    Properties claims =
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
        .flatMap(audience -> Audience.find(request.directory(), audience).stream())
        .noneMatch(resource -> resource.principal().id().equals(client.id()))) {
      throw Failure.USER_ASSERTION_AUDIENCE.refusal();
    }
    if (Signatures.seconds(claims, "exp") <= request.now().getEpochSecond()) {
      throw Failure.USER_ASSERTION_EXPIRED.refusal();
    }
    UserSignIn earlier = UserSignIn.read(claims);
    if (request.directory().find(EntityType.SERVICE_PRINCIPAL, earlier.userId()).isPresent()) {
      throw Failure.USER_ASSERTION_INVALID
          .refusal()
          .because("The assertion is an application's token, and not a user's.");
    }
    UserSignIn signIn =
        UserSignIn.of(request.tenant(), SignInChecks.existing(request, earlier), earlier.proof())
            .through(earlier.channel())
            .asking(request.asked());
    return SignInChecks.forUser(
        request, Flow.ON_BEHALF_OF, client, proof, signIn, RequestedScopes.single(request));
  }
}
