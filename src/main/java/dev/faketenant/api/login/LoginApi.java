package dev.faketenant.api.login;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Cors;
import dev.faketenant.api.http.JournalDraft;
import dev.faketenant.api.http.JournaledApi;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.http.ResourceAddress;
import dev.faketenant.api.login.browser.SignInPages;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.login.shared.LoginReplies;
import dev.faketenant.api.login.shared.SignInError;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.login.token.IdentityEndpoint;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.Names;
import dev.faketenant.tenant.registry.TenantRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The API that stands in for {@code login.microsoftonline.com}. */
public final class LoginApi extends JournaledApi {
  private static final String PATH = "/_login";

  /** The path of an authority, under which the resources of this package are. */
  static final String TENANT = PATH + "/{tenant}";

  private static final Set<String> AREAS =
      Set.of(
          "oauth2",
          "v2.0",
          ".well-known",
          "discovery",
          "userrealm",
          "adminconsent",
          "msi",
          "openid");
  private static final Set<String> PAGES =
      Set.of(
          "authorize",
          "adminconsent",
          "logout",
          "deviceauth",
          "nativeclient",
          "devicelogin",
          "error");

  /** The pages that are under no authority, with the paths of their resources. */
  private static final Map<String, List<String>> TOP_PAGES =
      Map.of(
          "/devicelogin",
          List.of("common", "oauth2", "deviceauth"),
          "/error",
          List.of("common", "oauth2", "error"));

  private static final Set<String> UNSERVED = Set.of("checksession", "userinfo");
  private static final String POSTED = "POST, OPTIONS";
  private static final String READ = "GET, OPTIONS";

  private final Authorities authorities;

  public LoginApi(TenantRegistry tenants) {
    super("login");
    authorities = new Authorities(tenants);
  }

  /** Whether a call under a tenant's segment is for this API, and not for Azure AD Graph. */
  public static boolean serves(Call call) {
    return AREAS.contains(area(call)) || TOP_PAGES.containsKey(Names.fold(call.path()));
  }

  @Override
  public ResourceAddress route(Call call, RoutingContext routing) {
    return ResourceAddress.under(
        PATH,
        TOP_PAGES.getOrDefault(
            Names.fold(call.path()), call.segments().stream().map(Names::fold).toList()),
        call.method());
  }

  @Override
  public Uni<Reply> answerUnmatched(Call call, Refusal reason) {
    return journaled(
        call,
        draft -> {
          if (Cors.isPreflight(call) && !isPage(call) && !isIdentity(call)) {
            return Uni.createFrom().item(Cors.preflight(call, isDiscovery(call) ? READ : POSTED));
          }
          identify(call, draft);
          return Uni.createFrom()
              .failure(
                  UNSERVED.contains(last(call))
                      ? Failure.NOT_IMPLEMENTED.refusal(call.rest())
                      : reason);
        });
  }

  /**
   * Notes whose call it seems to be, so that its tenant's journal and faults see it even if it is
   * refused.
   */
  void identify(Call call, JournalDraft draft) {
    Map<String, String> form = TokenRequest.formOf(call);
    draft.tenant(authorities.implied(call, form));
    String caller = form.getOrDefault("username", form.get("client_id"));
    if (caller != null) {
      draft.caller(caller);
    }
  }

  @Override
  public Reply refuse(Call call, Refusal refusal) {
    return error(call, SignInError.of(refusal), refusal.explanation());
  }

  @Override
  public Reply fail(Call call, int status) {
    return error(call, SignInError.of(status), null);
  }

  @Override
  protected Reply throttle(Call call, long seconds) {
    return fail(call, 429);
  }

  private static Reply error(Call call, SignInError error, @Nullable String explanation) {
    return withHeaders(
        call,
        isPage(call)
            ? SignInPages.error(call, error, explanation)
            : isIdentity(call)
                ? IdentityEndpoint.error(call, error)
                : LoginReplies.error(call, error));
  }

  static Reply withHeaders(Call call, Reply reply) {
    if (isDiscovery(call)) {
      Cors.open(reply, READ);
    } else if (!isPage(call) && !isIdentity(call)) {
      Cors.exposing(call, reply, POSTED, "Content-Length,Content-Encoding,x-ms-request-id");
    }
    return LoginReplies.withHeaders(call, reply);
  }

  private static boolean isDiscovery(Call call) {
    return area(call).equals("discovery") || last(call).equals("openid-configuration");
  }

  private static boolean isPage(Call call) {
    return PAGES.contains(last(call));
  }

  private static boolean isIdentity(Call call) {
    return area(call).equals("msi");
  }

  private static String area(Call call) {
    String path = call.path();
    int start = Math.min(path.length(), call.firstSegment().length() + 2);
    int end = path.indexOf('/', start);
    return Names.fold(path.substring(start, end < 0 ? path.length() : end));
  }

  private static String last(Call call) {
    String[] steps = call.path().split("/");
    return steps.length == 0 ? "" : Names.fold(steps[steps.length - 1]);
  }
}
