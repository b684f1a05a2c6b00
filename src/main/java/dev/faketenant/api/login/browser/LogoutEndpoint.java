package dev.faketenant.api.login.browser;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.JournalDraft;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.login.shared.Authorities;
import dev.faketenant.api.login.shared.BrowserSessions;
import dev.faketenant.api.login.shared.RedirectUri;
import dev.faketenant.api.login.shared.SessionCookie;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.api.login.shared.UnverifiedClaims;
import dev.faketenant.domain.applications.Applications;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.tenant.registry.Tenant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a browser's sessions, and tells the applications that they had entered. At a shared
 * authority that is in every tenant.
 */
public final class LogoutEndpoint {
  private final Call call;
  private final Map<String, String> fields;
  private final SessionCookie cookie;
  private final List<String> frames = new ArrayList<>();

  /** The registrations of the clients whose addresses the browser may go on to. */
  private final List<Properties> clients = new ArrayList<>();

  private LogoutEndpoint(Call call) {
    this.call = call;
    fields = TokenRequest.fieldsOf(call);
    cookie = new SessionCookie(call);
  }

  public static Reply answer(Call call, JournalDraft draft, Authorities authorities) {
    LogoutEndpoint logout = new LogoutEndpoint(call);
    Stream<@Nullable Tenant> tenants =
        Authorities.isShared(call)
            ? Stream.concat(
                logout.cookie.tenantIds().stream().map(authorities.tenants()::find),
                Stream.ofNullable(authorities.ofBrowser(call, logout.fields, null)))
            : Stream.of(authorities.named(call));
    tenants.filter(Objects::nonNull).distinct().forEach(logout::signOutOf);
    return logout.cookie.remember(logout.reply(draft));
  }

  private void signOutOf(Tenant tenant) {
    BrowserSessions browser = new BrowserSessions(cookie, tenant);
    String hint = fields.get("logout_hint");
    clients.addAll(
        registrations(
            tenant, UnverifiedClaims.texts(fields.getOrDefault("id_token_hint", ""), "aud")));
    clients.addAll(registrations(tenant, List.of(fields.getOrDefault("client_id", ""))));
    for (BrowserSessions.Account account : browser.accounts()) {
      if (hint == null || browser.isNamed(account, hint)) {
        browser.remove(account);
        List<Properties> entered = registrations(tenant, account.clients());
        clients.addAll(entered);
        entered.stream()
            .map(application -> application.text("web.logoutUrl"))
            .filter(Objects::nonNull)
            .forEach(
                url ->
                    frames.add(
                        new RedirectUri(url, RedirectUri.Type.WEB)
                            .with(Map.of("sid", account.signIn().sid()), false)));
      }
    }
  }

  private Reply reply(JournalDraft draft) {
    String wanted = fields.getOrDefault("post_logout_redirect_uri", "");
    Map<String, String> state =
        fields.containsKey("state") ? Map.of("state", fields.get("state")) : Map.of();
    String next =
        clients.stream()
            .flatMap(application -> RedirectUri.find(call, application, wanted).stream())
            .findFirst()
            .map(redirect -> redirect.with(state, false))
            .orElse(null);
    if (next != null && frames.isEmpty()) {
      return Reply.empty(302).header("Location", next);
    }
    String note =
        next != null || wanted.isEmpty()
            ? ""
            : "The post_logout_redirect_uri is not a redirect URI of an application that is being signed out, so it was not followed.";
    if (!note.isEmpty()) {
      draft.explain(note);
    }
    return SignInPages.signedOut(frames, next, note);
  }

  private static List<Properties> registrations(Tenant tenant, Collection<String> appIds) {
    return appIds.stream()
        .flatMap(id -> Applications.find(tenant.directory(), id).stream())
        .map(DirectoryObject::values)
        .toList();
  }
}
