package dev.faketenant.api.tokens;

import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.registry.TenantRegistry;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns an Authorization header into a caller, or says what is wrong with it. */
public final class Authenticator {
  private static final String BEARER = "Bearer ";
  private static final int MAX_CACHED_LENGTH = 16_384;

  private final TenantRegistry tenants;
  private final CompletableFuture<SigningKey> key;

  /** Checking a signature costs as much as the rest of a request several times over. */
  private final AtomicReferenceArray<@Nullable VerifiedToken> cache =
      new AtomicReferenceArray<>((int) Math.min(4096, Runtime.getRuntime().maxMemory() >> 19));

  public Authenticator(TenantRegistry tenants, CompletableFuture<SigningKey> key) {
    this.tenants = tenants;
    this.key = key;
  }

  /**
   * Checks signature, tenant, audience, times and principal.
   *
   * @param identified told the token's tenant as soon as it is known, so a refusal can be journaled
   */
  public Caller authenticate(@Nullable String header, GraphApi api, Consumer<Tenant> identified) {
    VerifiedToken token = verified(header);
    return caller(token, api, token.api() == api ? null : api.uri(), identified);
  }

  /**
   * The same for another of Microsoft's services, where a caller has the roles that it has in
   * Graph.
   */
  public Caller authenticate(
      @Nullable String header, String resourceUri, Consumer<Tenant> identified) {
    VerifiedToken token = verified(header);
    boolean suits = MicrosoftApps.find(token.audience()).equals(MicrosoftApps.find(resourceUri));
    return caller(token, GraphApi.MS_GRAPH, suits ? null : resourceUri, identified);
  }

  /** The missing audience is the one that the token should have had, when it has another. */
  private Caller caller(
      VerifiedToken token,
      GraphApi api,
      @Nullable String missingAudience,
      Consumer<Tenant> identified) {
    Tenant tenant = tenants.find(token.tenantId());
    if (tenant == null || !tenant.incarnation().equals(token.incarnation())) {
      throw Failure.CALLER_NOT_FOUND.refusal().because("The token's tenant has been deleted.");
    }
    identified.accept(tenant);
    if (missingAudience != null) {
      throw Failure.TOKEN_FOR_OTHER_AUDIENCE
          .refusal()
          .because(
              "The token is for "
                  + token.audience()
                  + ", but this API needs one for "
                  + missingAudience
                  + ".");
    }
    requireCurrent(token, tenant.now());
    requireUnrevoked(token, tenant);
    return Caller.of(tenant, api, token, tenant.lastWritten());
  }

  private static void requireUnrevoked(VerifiedToken token, Tenant tenant) {
    String session = token.watchedSession();
    if (session != null
        && token.api() == GraphApi.MS_GRAPH
        && tenant
            .lastWritten()
            .find(EntityType.USER, token.subjectId())
            .filter(user -> user.isEnabled() && session.equals(Claims.sessionOf(tenant, user)))
            .isEmpty()) {
      throw Failure.TOKEN_REVOKED
          .refusal()
          .because(
              "The user has been disabled or deleted, has a new password, or had their sessions revoked.")
          .challenging(
              "{\"access_token\":{\"nbf\":{\"essential\":true,\"value\":\""
                  + tenant.now().getEpochSecond()
                  + "\"}}}");
    }
  }

  private static void requireCurrent(VerifiedToken token, Instant now) {
    if (now.getEpochSecond() >= token.expiry() || now.getEpochSecond() < token.notBefore()) {
      throw Failure.TOKEN_EXPIRED
          .refusal()
          .because(
              "The token is valid from "
                  + Instant.ofEpochSecond(token.notBefore())
                  + " to "
                  + Instant.ofEpochSecond(token.expiry())
                  + ", and the tenant's clock says "
                  + now
                  + ".");
    }
  }

  private VerifiedToken verified(@Nullable String header) {
    if (header == null || header.isBlank() || header.equalsIgnoreCase(BEARER.strip())) {
      throw Failure.TOKEN_MISSING
          .refusal()
          .because("The request has no token in its Authorization header.");
    }
    // The end of a token is its signature, which is as good a hash as the whole.
    int slot =
        Math.floorMod(
            header.substring(Math.max(0, header.length() - 12)).hashCode(), cache.length());
    VerifiedToken cached = cache.get(slot);
    if (cached != null && cached.text().equals(header)) {
      return cached;
    }
    if (!header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw (header.contains(" ") ? Failure.TOKEN_NOT_BEARER : Failure.TOKEN_MALFORMED)
          .refusal()
          .because("The Authorization header must start with 'Bearer '.");
    }
    // Until the key has been made, no token can have been signed with it.
    VerifiedToken token =
        Optional.ofNullable(key.getNow(null))
            .flatMap(
                signingKey ->
                    Signatures.verify(
                        header.substring(BEARER.length()).strip(), signingKey.publicKey()))
            .map(claims -> VerifiedToken.of(header, claims))
            .orElseThrow(
                () ->
                    Failure.TOKEN_MALFORMED
                        .refusal()
                        .because(
                            "The token is not a JWT signed by this server. Without --state-dir, the key changes at each start."));
    if (header.length() <= MAX_CACHED_LENGTH) {
      cache.set(slot, token);
    }
    return token;
  }
}
