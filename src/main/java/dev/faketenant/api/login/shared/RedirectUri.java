package dev.faketenant.api.login.shared;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.MicrosoftHosts;
import dev.faketenant.api.http.Urls;
import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.Properties;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An address that a client has registered, as a request spells it. */
public record RedirectUri(String uri, Type type) {
  private static final Pattern LOCAL_PORT =
      Pattern.compile("^(https?://localhost):[0-9]{1,5}(?=[/?]|$)");
  private static final Pattern NO_PATH = Pattern.compile("^(https?://[^/?#]+)(?=[?]|$)");

  /** The lists of a registration. */
  public enum Type {
    SPA("spa.redirectUris"),
    WEB("web.redirectUris"),
    PUBLIC("publicClient.redirectUris");

    private final String property;

    Type(String property) {
      this.property = property;
    }
  }

  /** The registered address that a request names, or the first when it names none. */
  public static RedirectUri match(Call call, Properties application, @Nullable String given) {
    List<RedirectUri> all = registered(application);
    if (all.isEmpty()) {
      throw Failure.REDIRECT_NONE
          .refusal()
          .because("Add one to the application's web, spa or publicClient redirectUris.");
    }
    return given == null
        ? all.get(0)
        : find(call, application, given)
            .orElseThrow(
                () ->
                    Failure.REDIRECT_MISMATCH
                        .refusal(given, application.required("appId"))
                        .because(
                            "It has "
                                + all.stream().map(RedirectUri::uri).limit(20).toList()
                                + "."));
  }

  public static Optional<RedirectUri> find(Call call, Properties application, String given) {
    // A client that is pointed at this server also ends at this server's page for native clients.
    String name =
        given.equals(call.origin() + MicrosoftApps.NATIVE_CLIENT)
            ? "https://" + MicrosoftHosts.LOGIN.get(0) + MicrosoftApps.NATIVE_CLIENT
            : given;
    List<RedirectUri> all = registered(application);
    return all.stream()
        .filter(each -> each.uri.equals(given))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(
                        each ->
                            anyPort(each.uri).equals(anyPort(name)) || fitsWildcard(each.uri, name))
                    .findFirst())
        .map(found -> new RedirectUri(given, found.type));
  }

  public boolean isSame(RedirectUri other) {
    return withPath(uri).equals(withPath(other.uri));
  }

  /** The address with these fields in its query or its fragment, fit for a header. */
  public String with(Map<String, String> fields, boolean fragment) {
    String base = withPath(uri.split("#", -1)[0]);
    String joined = Urls.query(fields);
    return Urls.ascii(
        joined.isEmpty()
            ? base
            : base + (fragment ? "#" : base.contains("?") ? "&" : "?") + joined);
  }

  private static List<RedirectUri> registered(Properties application) {
    return Stream.of(Type.values())
        .flatMap(
            type ->
                application.texts(type.property).stream().map(uri -> new RedirectUri(uri, type)))
        .toList();
  }

  /** One asterisk stands for one label of the host, or for a part of the path. */
  private static boolean fitsWildcard(String registered, String given) {
    String[] ends = withPath(registered).split("\\*", -1);
    String uri = withPath(given);
    if (ends.length != 2
        || uri.length() < ends[0].length() + ends[1].length()
        || !uri.startsWith(ends[0])
        || !uri.endsWith(ends[1])) {
      return false;
    }
    boolean inPath = ends[0].matches("\\w+://[^/]+/.*");
    return uri.substring(ends[0].length(), uri.length() - ends[1].length())
        .matches(inPath ? "[\\w./~%-]*" : "[A-Za-z0-9-]+");
  }

  private static String anyPort(String uri) {
    return LOCAL_PORT.matcher(withPath(uri)).replaceFirst("$1");
  }

  private static String withPath(String uri) {
    return NO_PATH.matcher(uri).replaceFirst("$1/");
  }
}
