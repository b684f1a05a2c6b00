package dev.faketenant.api.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.api.tokens.Audience;
import dev.faketenant.api.tokens.TokenIssuer;
import dev.faketenant.api.tokens.TokenSubject;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.Permissions;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Json;
import dev.faketenant.seed.documents.Node;
import dev.faketenant.seed.documents.NodeRecord;
import dev.faketenant.seed.sections.OriginDocument;
import dev.faketenant.seed.sections.References;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a minted token is to say. Names stay nodes until they are looked up, so that an unknown one
 * is refused at its place.
 */
@Schema(name = "TokenRequest")
public record MintRequest(
    @Schema(defaultValue = "https://graph.windows.net") String resource,
    @Schema(description = "An id, user name or display name. Without it the token is app-only.")
        @Nullable Node user,
    @Schema(description = "An id, app id or display name. Default: the tenant's client.")
        @Nullable Node client,
    @Schema(ref = "Words", description = "Default: Directory.AccessAsUser.All.") List<Node> scopes,
    @Schema(ref = "Seconds", description = "A negative value gives an expired token.")
        Duration expiresIn,
    @Schema(description = "Whether the user passed MFA.") boolean mfa,
    @Schema(ref = "Words", description = "The factors that the user gave, such as fido2.")
        List<Node> methods,
    @Schema(description = "Default: that of the setting signInFrom.") @Nullable Node ipAddress,
    @Schema(description = "An id, deviceId or display name. Default: that of signInFrom.")
        @Nullable Node device,
    @Schema(description = "Claims to add or replace. A null takes one out.")
        Map<String, @Nullable Object> claims)
    implements NodeRecord {
  private static final int MAX_SECONDS = 10 * 365 * 86_400;

  public MintRequest(Node body) {
    this(
        body.fields(
            List.of(
                "resource",
                "user",
                "client",
                "scopes",
                "expiresIn",
                "mfa",
                "methods",
                "ipAddress",
                "device",
                "claims")));
  }

  private MintRequest(Fields body) {
    this(
        body.get("resource").map(Node::text).orElse(GraphApi.AAD_GRAPH.uri()),
        body.get("user").orElse(null),
        body.get("client").orElse(null),
        body.items("scopes"),
        body.get("expiresIn")
            .map(node -> node.seconds(-MAX_SECONDS, MAX_SECONDS))
            .orElse(TokenIssuer.LIFETIME),
        body.get("mfa").map(Node::flag).orElse(false),
        body.items("methods"),
        body.get("ipAddress").orElse(null),
        body.get("device").orElse(null),
        body.get("claims").map(Node::json).orElse(Map.of()));
    if (user == null && !scopes.isEmpty()) {
      throw scopes
          .get(0)
          .problem("Scopes need a 'user'. An app-only token has the permissions of its 'client'.");
    }
    if (user == null && (device != null || !methods.isEmpty())) {
      throw (device != null ? device : methods.get(0))
          .problem("Only a 'user' has methods and a device.");
    }
    if (user == null && mfa) {
      throw body.get("mfa").orElseThrow().problem("Only a 'user' passes MFA.");
    }
  }

  /**
   * A request that says how or from where is a sign-in, which Conditional Access judges and the log
   * has.
   */
  boolean isSignIn() {
    return !methods.isEmpty() || ipAddress != null || device != null;
  }

  /**
   * The {@code claims} parameter by which a sign-in would have asked for the contexts that this
   * token is to have.
   */
  Map<String, String> signInForm() {
    Object contexts = claims.get("acrs");
    if (contexts == null) {
      return Map.of();
    }
    Map<String, ?> wanted =
        Map.of("values", contexts instanceof List<?> ? contexts : List.of(contexts));
    return Map.of(
        "claims", new String(Json.write(Map.of("access_token", Map.of("acrs", wanted))), UTF_8));
  }

  TokenSubject subjectIn(Tenant tenant, String origin) {
    Directory directory = tenant.directory();
    if (device != null) {
      OriginDocument.requireKnownDevice(device, directory, tenant.organization());
    }
    SignInOrigin from =
        new SignInOrigin(
                ipAddress == null ? null : OriginDocument.readAddress(ipAddress),
                null,
                null,
                device == null ? null : device.text().strip(),
                null,
                null,
                Map.of(),
                List.of())
            .or(tenant.settings().signInFrom());
    Audience audience =
        Audience.find(directory, resource)
            .orElseThrow(
                () ->
                    Failure.INVALID
                        .refusal(
                            "No API or service principal in the tenant is named '"
                                + resource
                                + "'.")
                        .at("/resource"));
    DirectoryObject principal =
        client != null
            ? References.resolve(
                directory, tenant.organization(), client, List.of(EntityType.SERVICE_PRINCIPAL))
            : directory
                .find(
                    EntityType.SERVICE_PRINCIPAL, tenant.blueprint().accounts().clientPrincipalId())
                .orElseThrow(
                    () ->
                        Failure.INVALID
                            .refusal("The tenant's own client has been deleted. Name another.")
                            .at("/client"));
    if (user == null) {
      return new TokenSubject(
          tenant,
          directory,
          origin,
          principal,
          TokenSubject.ClientProof.SECRET,
          null,
          audience,
          List.of(),
          UserSignIn.NONE,
          from);
    }
    DirectoryObject signedIn =
        References.resolve(directory, tenant.organization(), user, List.of(EntityType.USER));
    return new TokenSubject(
        tenant,
        directory,
        origin,
        principal,
        TokenSubject.ClientProof.SECRET,
        signedIn,
        audience,
        scopesFor(audience),
        UserSignIn.of(tenant, signedIn, MethodNames.proof(methods, mfa, tenant.now())),
        from);
  }

  private List<String> scopesFor(Audience audience) {
    if (scopes.isEmpty()) {
      return GraphApi.owns(audience.principal())
          ? List.of(Permissions.ACCESS_AS_USER)
          : audience.scopes();
    }
    return scopes.stream()
        .flatMap(
            node ->
                Arrays.stream(node.text().strip().split(" +"))
                    .map(name -> node.oneOf("scope", name, audience.scopes())))
        .distinct()
        .toList();
  }
}
