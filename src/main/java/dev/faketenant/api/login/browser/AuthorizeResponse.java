package dev.faketenant.api.login.browser;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.http.Urls;
import dev.faketenant.api.login.shared.RedirectUri;
import dev.faketenant.api.login.shared.SignInError;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends a result or an error to a client's registered address, in the mode that it asked for. */
record AuthorizeResponse(Call call, RedirectUri redirect, Map<String, String> asked) {
  private static final Set<String> MODES = Set.of("query", "fragment", "form_post");

  /** What a user who can see the page is told, and the client is not until they return to it. */
  private static final Set<Failure> SHOWN =
      Set.of(
          Failure.ASSIGNMENT_MISSING,
          Failure.ADMIN_CONSENT_NEEDED,
          Failure.USER_FOREIGN,
          Failure.USER_UNKNOWN,
          Failure.USER_DISABLED,
          Failure.SIGN_IN_BLOCKED,
          Failure.BLOCKED_BY_SECURITY_DEFAULTS,
          Failure.MFA_REQUIRED,
          Failure.MFA_NOT_REGISTERED,
          Failure.MFA_TOO_OLD,
          Failure.SIGN_IN_TOO_OLD,
          Failure.DEVICE_NOT_COMPLIANT,
          Failure.DEVICE_NOT_JOINED,
          Failure.DEVICE_DISABLED,
          Failure.APPLICATION_NOT_APPROVED,
          Failure.APPLICATION_NOT_PROTECTED,
          Failure.PASSWORD_CHANGE_REQUIRED,
          Failure.EXTERNAL_CHALLENGE);

  boolean isAdminConsent() {
    return Names.fold(call.path()).contains("/adminconsent");
  }

  List<String> types() {
    return Names.words(asked.get("response_type"));
  }

  /** Refuses a response that the application has not enabled, or that its mode cannot carry. */
  void check(TokenRequest request, Properties registration) {
    List<String> types = types();
    if (types.isEmpty()) {
      throw Failure.FIELD_MISSING.refusal("response_type");
    }
    if (types.contains("id_token")
        && !registration.isTrue("web.implicitGrantSettings.enableIdTokenIssuance")) {
      throw Failure.ID_TOKEN_OFF.refusal();
    }
    if (!List.of("code", "id_token", "token").containsAll(types)
        || (types.contains("token")
            && !registration.isTrue("web.implicitGrantSettings.enableAccessTokenIssuance"))
        || (types.contains("id_token")
            && request.version2()
            && !request.scopes().contains("openid"))) {
      throw Failure.RESPONSE_TYPE_UNSUPPORTED.refusal(String.join(" ", types));
    }
    if (types.contains("id_token") && !asked.containsKey("nonce")) {
      throw Failure.FIELD_MISSING.refusal("nonce");
    }
    if (!mode().equals(asked.getOrDefault("response_mode", mode()))) {
      throw Failure.RESPONSE_MODE_UNSUPPORTED.refusal(request.required("response_mode"));
    }
    if (types.contains("code")) {
      checkChallenge();
    }
  }

  Reply send(Map<String, String> result) {
    return mode().equals("form_post")
        ? SignInPages.post(formOf(result))
        : Reply.empty(302).header("Location", linkOf(result));
  }

  /** A silent request has nobody to show a page to, so all its errors go to the client. */
  Reply error(Refusal refusal, boolean silent) {
    if (SHOWN.contains(refusal.failure()) && !silent) {
      return SignInPages.stopped(call, refusal, exits(refusal));
    }
    String usual = SignInError.of(refusal).error();
    return send(
        errorFields(
            refusal,
            switch (refusal.failure()) {
              case CONSENT_MISSING -> "consent_required";
              case CONSENT_DECLINED -> isAdminConsent() ? "consent_required" : usual;
              default -> SHOWN.contains(refusal.failure()) ? "interaction_required" : usual;
            }));
  }

  /** Back to the client with a refusal, or to the same request for someone else. */
  SignInPages.Exits exits(Refusal refusal) {
    Map<String, String> again = new LinkedHashMap<>(asked);
    again.keySet().removeAll(Set.of("login_hint", "sid"));
    again.put(
        "prompt",
        Stream.concat(Names.words(asked.get("prompt")).stream(), Stream.of("select_account"))
            .distinct()
            .collect(Collectors.joining(" ")));
    Map<String, String> fields = errorFields(refusal, "access_denied");
    boolean posted = mode().equals("form_post");
    return new SignInPages.Exits(
        posted ? "" : linkOf(fields),
        posted ? formOf(fields) : null,
        call.origin() + call.path() + "?" + Urls.query(again));
  }

  private Map<String, String> errorFields(Refusal refusal, String name) {
    Map<String, String> fields = new LinkedHashMap<>(Map.of("error", name));
    fields.put(
        "error_description", SignInError.of(refusal).description(call, SignInError.timestamp()));
    if (isAdminConsent()) {
      fields.put("admin_consent", "True");
    }
    return fields;
  }

  private SignInPages.Form formOf(Map<String, String> result) {
    return new SignInPages.Form(redirect.uri(), withState(result));
  }

  /** The empty fragment drops any that the browser would carry over from the request. */
  private String linkOf(Map<String, String> result) {
    return mode().equals("fragment")
        ? redirect.with(withState(result), true)
        : redirect.with(withState(result), false) + "#";
  }

  private Map<String, String> withState(Map<String, String> result) {
    Map<String, String> fields = new LinkedHashMap<>(result);
    Optional.ofNullable(asked.get("state")).ifPresent(state -> fields.put("state", state));
    return fields;
  }

  private void checkChallenge() {
    String challenge = asked.get("code_challenge");
    if (challenge == null && redirect.type() == RedirectUri.Type.SPA) {
      throw Failure.PKCE_REQUIRED.refusal();
    }
    if (!List.of("plain", "S256").contains(asked.getOrDefault("code_challenge_method", "plain"))) {
      throw Failure.INVALID.refusal("The code_challenge_method must be S256 or plain.");
    }
    if (challenge != null && (challenge.length() < 43 || challenge.length() > 128)) {
      throw Failure.CHALLENGE_INVALID.refusal();
    }
  }

  /** A token never goes into a query, where servers would log it. */
  private String mode() {
    String given = asked.getOrDefault("response_mode", "");
    boolean tokens = types().contains("id_token") || types().contains("token");
    return MODES.contains(given) && !(tokens && given.equals("query"))
        ? given
        : tokens ? "fragment" : "query";
  }
}
