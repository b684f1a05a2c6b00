package dev.faketenant.login;

import dev.faketenant.http.Call;
import dev.faketenant.refusal.Failure;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.tenant.Tenants;
import dev.faketenant.text.Guids;
import dev.faketenant.text.Names;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the tenant that the first segment of a sign-in URL means. */
record Authorities(Tenants tenants) {
  private static final Set<String> SHARED = Set.of("common", "organizations", "consumers");

  /** Whether the URL names no tenant, and leaves that to the credentials. */
  static boolean isShared(Call call) {
    return SHARED.contains(Names.fold(call.firstSegment()));
  }

  Tenant named(Call call) {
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

  /** The tenant in the URL, or else the one that a user name or a refresh token implies. */
  @Nullable Tenant implied(Call call, Map<String, String> form) {
    if (!isShared(call)) {
      return tenants.find(call.firstSegment());
    }
    return Optional.ofNullable(form.get("refresh_token"))
        .flatMap(token -> UnverifiedClaims.text(token, "tid"))
        .map(tenants::find)
        .orElseGet(() -> ofUser(form.getOrDefault("username", "")));
  }

  @Nullable Tenant ofUser(String userName) {
    return userName.contains("@")
        ? tenants.find(userName.substring(userName.lastIndexOf('@') + 1))
        : null;
  }
}
