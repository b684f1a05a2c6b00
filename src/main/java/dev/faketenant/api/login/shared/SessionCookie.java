package dev.faketenant.api.login.shared;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Reply;
import dev.faketenant.tenant.clientstate.SignInState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The cookie that holds the keys of a browser's sessions, in any number of tenants. The latest is
 * first.
 */
public final class SessionCookie {
  private static final String NAME = "ESTSAUTH";
  private static final int MAX_KEYS = 10;

  private final Call call;
  private final List<String> keys;
  private boolean changed;

  public SessionCookie(Call call) {
    this.call = call;
    keys =
        Stream.of(requireNonNullElse(call.header("Cookie"), "").split(";"))
            .map(String::strip)
            .filter(cookie -> cookie.startsWith(NAME + "="))
            .flatMap(
                cookie ->
                    Stream.of(cookie.substring(NAME.length() + 1).replace("\"", "").split("~")))
            .filter(key -> key.matches("[\\w.-]{1,64}"))
            .distinct()
            .limit(MAX_KEYS)
            .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The tenants that the browser has a session in. */
  public List<String> tenantIds() {
    return keys.stream().flatMap(key -> SignInState.tenantOf(key).stream()).distinct().toList();
  }

  /**
   * Adds the cookie, if it has changed. Silent sign-in runs in another site's frame, which only
   * HTTPS allows.
   */
  public Reply remember(Reply reply) {
    String value = keys.stream().limit(MAX_KEYS).collect(Collectors.joining("~"));
    return !changed
        ? reply
        : reply.header(
            "Set-Cookie",
            NAME
                + "="
                + value
                + "; Path=/; HttpOnly; "
                + (value.isEmpty() ? "Max-Age=0; " : "")
                + (call.origin().startsWith("https:") ? "SameSite=None; Secure" : "SameSite=Lax"));
  }

  List<String> keys() {
    return List.copyOf(keys);
  }

  void add(String key) {
    keys.add(0, key);
    changed = true;
  }

  void remove(String key) {
    changed |= keys.remove(key);
  }
}
