package dev.faketenant.login;

import dev.faketenant.http.Call;
import dev.faketenant.http.JournalDraft;
import dev.faketenant.http.Reply;
import dev.faketenant.http.Routes;
import dev.faketenant.http.Service;
import dev.faketenant.http.Threads;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.tenant.Tenants;
import dev.faketenant.text.Names;
import dev.faketenant.token.TokenIssuer;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The face that stands in for {@code login.microsoftonline.com}. */
public final class Login extends Service {
  private static final Set<String> AREAS =
      Set.of("oauth2", "v2.0", ".well-known", "discovery", "userrealm");
  private static final Set<String> INTERACTIVE = Set.of("authorize", "devicecode", "logout");

  private final Authorities authorities;

  private final Routes<Function<Call, Reply>> routes = new Routes<>();

  public Login(Tenants tenants, TokenIssuer issuer) {
    super("login");
    authorities = new Authorities(tenants);
    Discovery discovery = new Discovery(authorities, issuer);
    TokenEndpoint tokens = new TokenEndpoint(authorities, issuer);
    routes
        .add("POST /{tenant}/oauth2/token", call -> tokens.answer(call, false))
        .add("POST /{tenant}/oauth2/v2.0/token", call -> tokens.answer(call, true))
        .add(
            "GET /{tenant}/.well-known/openid-configuration",
            call -> discovery.configuration(call, false))
        .add(
            "GET /{tenant}/v2.0/.well-known/openid-configuration",
            call -> discovery.configuration(call, true))
        .add("GET /{tenant}/discovery/keys", call -> discovery.keys(call, false))
        .add("GET /{tenant}/discovery/v2.0/keys", call -> discovery.keys(call, true))
        .add("GET /{tenant}/discovery/instance", Discovery::instance)
        .add("GET /{tenant}/userrealm/{name}", discovery::userRealm);
  }

  /** Whether a call under a tenant's segment is for this face, and not for Azure AD Graph. */
  public static boolean serves(Call call) {
    String path = call.path();
    int start = Math.min(path.length(), call.firstSegment().length() + 2);
    int end = path.indexOf('/', start);
    return AREAS.contains(Names.fold(path.substring(start, end < 0 ? path.length() : end)));
  }

  public List<String> patterns() {
    return routes.patterns();
  }

  @Override
  protected Uni<Reply> admit(Call call, JournalDraft draft) {
    Map<String, String> form = TokenRequest.formOf(call);
    draft.tenant(authorities.implied(call, form));
    String caller = form.getOrDefault("username", form.get("client_id"));
    if (caller != null) {
      draft.caller(caller);
    }
    return Threads.onWorker(
        () -> {
          List<String> path = call.segments();
          if (INTERACTIVE.contains(Names.fold(path.get(path.size() - 1)))) {
            throw Failure.NOT_IMPLEMENTED.refusal("interactive sign-in, at " + call.rest());
          }
          return LoginReplies.withHeaders(call, routes.find(call.method(), path).apply(call));
        });
  }

  @Override
  public Reply refuse(Call call, Refusal refusal) {
    return LoginReplies.refusal(call, refusal);
  }

  @Override
  public Reply fail(Call call, int status) {
    return LoginReplies.failure(call, status);
  }

  @Override
  protected Reply throttle(Call call, long seconds) {
    return LoginReplies.failure(call, 429);
  }
}
