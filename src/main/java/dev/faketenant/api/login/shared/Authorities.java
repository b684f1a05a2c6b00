package dev.faketenant.api.login.shared;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.tokens.DeviceCodes;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.registry.TenantRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the tenant that the first segment of a sign-in URL means. */
public record Authorities(TenantRegistry tenants) {
  private static final Set<String> SHARED =
      Set.of("common", "organizations", "consumers", "devicelogin");

  private static final int MAX_SEARCHED = 10_000;

  /** Whether the URL names no tenant, and leaves that to the credentials. */
  public static boolean isShared(Call call) {
    return SHARED.contains(Names.fold(call.firstSegment()));
  }

  public Tenant named(Call call) {
    String name = call.segments().get(0);
    Tenant tenant = tenants.find(name);
    if (tenant == null) {
      throw (Guids.isGuid(name) || Names.isDomain(name)
              ? Failure.SIGN_IN_TENANT_UNKNOWN
              : Failure.SIGN_IN_TENANT_MALFORMED)
          .refusal(name);
    }
    return tenant;
  }

  /** The tenant in the URL, or else the one that a user name, a code or a token implies. */
  public @Nullable Tenant implied(Call call, Map<String, String> form) {
    if (!isShared(call)) {
      return tenants.find(call.firstSegment());
    }
    return UnverifiedClaims.text(
            form.getOrDefault("refresh_token", form.getOrDefault("assertion", "")), "tid")
        .map(tenants::find)
        .or(
            () ->
                new DeviceCodes(tenants)
                    .tenantOf(form.getOrDefault("device_code", form.getOrDefault("code", ""))))
        .orElseGet(() -> ofUser(form.getOrDefault("username", "")));
  }

  /**
   * The tenant that a browser means, from what it has typed, been told or kept. Null if none does.
   */
  public @Nullable Tenant ofBrowser(
      Call call, Map<String, String> parameters, @Nullable String userName) {
    if (!isShared(call)) {
      return named(call);
    }
    if (userName != null) {
      return ofUser(userName);
    }
    String clientId = parameters.getOrDefault("client_id", "");
    Predicate<Tenant> knows =
        tenant -> Applications.find(tenant.lastWritten(), clientId).isPresent();
    return Stream.concat(
            Stream.of(
                    ofUser(parameters.getOrDefault("login_hint", "")),
                    tenants.find(parameters.getOrDefault("domain_hint", "")))
                .filter(Objects::nonNull),
            new SessionCookie(call)
                .tenantIds().stream().map(tenants::find).filter(Objects::nonNull))
        .filter(knows)
        .findFirst()
        .orElseGet(
            () ->
                only(tenants.after("", MAX_SEARCHED, any -> true).stream().filter(knows).toList()));
  }

  private static @Nullable Tenant only(List<Tenant> candidates) {
    List<Tenant> likely =
        candidates.size() == 1
            ? candidates
            : candidates.stream().filter(each -> each.settings().autoSignIn() != null).toList();
    return likely.size() == 1 ? likely.get(0) : null;
  }

  /** The refusal of a user name that tells no tenant. */
  public static Refusal unknownDomain() {
    return Failure.SIGN_IN_TENANT_MISSING
        .refusal()
        .because("Give the whole user name, with a domain of the tenant.");
  }

  public @Nullable Tenant ofUser(String userName) {
    return userName.contains("@")
        ? tenants.find(userName.substring(userName.lastIndexOf('@') + 1))
        : null;
  }
}
