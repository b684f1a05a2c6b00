package dev.faketenant.api.login.shared;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Multipart;
import dev.faketenant.api.http.Urls;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.change.Actor;
import dev.faketenant.domain.change.Assurance;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a client asks of an endpoint, and the tenant that it is for. */
public record TokenRequest(
    Call call, Map<String, String> form, boolean version2, Tenant tenant, Directory directory) {
  private static final String BASIC = "Basic ";
  private static final int MAX_SCOPES = 1000;

  /** The form's fields, with a client's HTTP Basic credentials among them. */
  public static Map<String, String> formOf(Call call) {
    Map<String, String> form = new HashMap<>();
    if (call.mediaType().equals("application/x-www-form-urlencoded")) {
      form.putAll(Urls.parameters(new String(call.body(), UTF_8)));
    } else if (call.mediaType().equals(Multipart.TYPE)) {
      form.putAll(Multipart.fields(call));
    }
    form.values().removeIf(String::isEmpty);
    String header = requireNonNullElse(call.header("Authorization"), "");
    if (header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      String[] pair = decodeBasic(header.substring(BASIC.length()).strip()).split(":", 2);
      form.putIfAbsent("client_id", Urls.decode(pair[0]));
      if (pair.length == 2 && !pair[1].isEmpty()) {
        form.putIfAbsent("client_secret", Urls.decode(pair[1]));
      }
    }
    return form;
  }

  public static String required(Map<String, String> form, String name) {
    String value = form.get(name);
    if (value == null) {
      throw Failure.PARAMETER_MISSING.refusal(name);
    }
    return value;
  }

  public String required(String name) {
    return required(form, name);
  }

  /** The words of the {@code scope} field. */
  public List<String> scopes() {
    List<String> scopes = Names.words(form.get("scope"));
    if (scopes.size() > MAX_SCOPES) {
      throw Failure.SCOPE_INVALID.refusal("It names more than " + MAX_SCOPES + " scopes.");
    }
    return scopes;
  }

  /** The fields of the query and of the form together, for an endpoint that takes either. */
  public static Map<String, String> fieldsOf(Call call) {
    Map<String, String> fields = new HashMap<>(call.parameters());
    fields.values().removeIf(String::isEmpty);
    fields.putAll(formOf(call));
    return fields;
  }

  public static boolean isVersion2(Call call) {
    return call.segments().stream().anyMatch("v2.0"::equalsIgnoreCase);
  }

  /** The same request on the latest directory, which has what the sign-in itself has written. */
  public TokenRequest latest() {
    return new TokenRequest(call, form, version2, tenant, tenant.directory());
  }

  /**
   * The same request on the directory that reads see, which under replication lag is an older one.
   */
  public TokenRequest lagging() {
    return new TokenRequest(call, form, version2, tenant, tenant.moment().visibleDirectory());
  }

  /** The same request, for the target of an earlier leg unless it names its own. */
  public TokenRequest after(Map<String, String> earlier) {
    Map<String, String> merged = new HashMap<>(form);
    for (String name : List.of("scope", "resource", "claims")) {
      Optional.ofNullable(earlier.get(name)).ifPresent(value -> merged.putIfAbsent(name, value));
    }
    return new TokenRequest(call, merged, version2, tenant, tenant.directory());
  }

  public boolean hasCredential() {
    return form.containsKey("client_secret") || form.containsKey("client_assertion");
  }

  public void requireNoOrigin() {
    String origin = call.header("Origin");
    if (origin != null) {
      throw Failure.CROSS_ORIGIN.refusal(origin);
    }
  }

  /** What the request adds to a user's tokens. */
  public UserSignIn.Asked asked() {
    return new UserSignIn.Asked(
        scopes().stream()
            .map(Names::fold)
            .filter(RequestedScopes.OPENID::contains)
            .distinct()
            .toList(),
        form.getOrDefault("nonce", ""),
        ClaimsParameter.values(form, "acrs"),
        ClaimsParameter.values(form, "xms_cc"),
        form.containsKey("max_age"),
        0);
  }

  /**
   * A session's sign-in, as it enters this request's client. The v1 endpoint always signs the user
   * in, whatever the scope.
   */
  public UserSignIn entering(UserSignIn session, Channel channel) {
    return session
        .through(channel)
        .asking(version2 ? asked() : asked().withOpenId(List.of("openid")));
  }

  /** A user who changes the directory on the way through a sign-in. */
  public Actor actor(DirectoryObject user, DirectoryObject client) {
    return new Actor(
        user.id(),
        client.values().required("appId"),
        Dialect.MS_V1,
        new Assurance(false, List.of()),
        call.requestId());
  }

  public Instant now() {
    return tenant.now();
  }

  private static String decodeBasic(String encoded) {
    try {
      return new String(Base64.getDecoder().decode(encoded), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      throw Failure.INVALID.refusal("The Basic credentials are not base64.");
    }
  }
}
