package dev.faketenant.api.login.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.http.Reply;
import dev.faketenant.api.login.shared.SignInError;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.text.Encodings;
import dev.faketenant.seed.documents.HtmlTemplates;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The pages that a browser is shown. The templates escape whatever comes from a request or a
 * tenant.
 */
public final class SignInPages {
  /** The scripts of post.html and signed-out.html. */
  private static final List<String> SCRIPTS =
      List.of(
          "document.forms[0].submit()",
          "setTimeout(() => location.replace(document.links[0].href), 2000)");

  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; frame-src http: https:; script-src"
          + SCRIPTS.stream()
              .map(
                  script ->
                      " 'sha256-"
                          + Base64.getEncoder()
                              .encodeToString(Encodings.digest("SHA-256", script.getBytes(UTF_8)))
                          + "'")
              .collect(Collectors.joining());
  private static final HtmlTemplates TEMPLATES =
      new HtmlTemplates(
          "/sign-in",
          "layout",
          "form",
          "problem",
          "credentials",
          "exits",
          "sign-in",
          "verify",
          "stopped",
          "device",
          "device-request",
          "device-confirm",
          "consent",
          "message",
          "signed-out",
          "post");

  /** Where a form goes, with the fields that it carries along. */
  record Form(String action, Map<String, String> hidden) {
    Form with(String name, String value) {
      Map<String, String> more = new LinkedHashMap<>(hidden);
      more.put(name, value);
      return new Form(action, more);
    }

    Map<String, Object> values() {
      return Map.of("action", action, "hidden", hidden);
    }
  }

  /** What the fields for a user's credentials start with. */
  record Credentials(String userName, boolean mfa, boolean asksNewPassword) {
    private static final Set<Failure> ASKING_NEW_PASSWORD =
        Set.of(Failure.PASSWORD_EXPIRED, Failure.PASSWORD_CHANGE_REQUIRED);

    /** As the user left them, if they have tried already. */
    static Credentials after(
        Map<String, String> typed, String hint, boolean mfa, @Nullable Refusal problem) {
      return new Credentials(
          typed.getOrDefault("username", hint),
          mfa || typed.containsKey("mfa"),
          typed.containsKey("new_password")
              || (problem != null && ASKING_NEW_PASSWORD.contains(problem.failure())));
    }

    Map<String, Object> values(boolean focused) {
      return Map.of(
          "userName",
          userName,
          "mfa",
          mfa,
          "asksNewPassword",
          asksNewPassword,
          "focus",
          !focused ? "otc" : userName.contains("@") ? "password" : "username");
    }
  }

  /**
   * The ways out of a sign-in that cannot go on.
   *
   * @param link leads back to the application; empty where a form does, or nothing
   */
  record Exits(String link, @Nullable Form form, String otherAccount) {
    Map<String, Object> values() {
      return Map.of(
          "link",
          link,
          "form",
          form == null ? Map.of() : form.values(),
          "otherAccount",
          otherAccount);
    }
  }

  /** What a device has asked for. */
  record DeviceRequest(String client, List<String> scopes) {
    Map<String, Object> values() {
      return Map.of("client", client, "scopes", scopes);
    }
  }

  private SignInPages() {}

  /**
   * The sign-in form.
   *
   * @param accounts the names of those who are signed in already, by their sessions
   */
  static Reply signIn(
      Form form,
      String client,
      Credentials typed,
      Map<String, String> accounts,
      @Nullable Refusal problem) {
    return unframed(
        200,
        "sign-in",
        Map.of(
            "form",
            form.values(),
            "client",
            client,
            "typed",
            typed.values(true),
            "accounts",
            accounts,
            "problem",
            problem(problem)));
  }

  /**
   * Asks for one more factor.
   *
   * @param methods the labels of the buttons, by their values
   */
  static Reply verify(
      Form form,
      String client,
      String userName,
      String reason,
      Map<String, String> methods,
      Exits exits) {
    return unframed(
        200,
        "verify",
        Map.of(
            "form",
            form.values(),
            "client",
            client,
            "userName",
            userName,
            "reason",
            reason,
            "methods",
            methods,
            "exits",
            exits.values()));
  }

  static Reply stopped(Call call, Refusal refusal, Exits exits) {
    return unframed(
        statusOf(call, SignInError.of(refusal)),
        "stopped",
        Map.of("problem", problem(refusal), "exits", exits.values()));
  }

  static Reply device(
      Form form,
      String code,
      @Nullable DeviceRequest device,
      Credentials typed,
      @Nullable Refusal problem) {
    return unframed(
        200,
        "device",
        Map.of(
            "form",
            form.values(),
            "code",
            code,
            "device",
            device == null ? Map.of() : device.values(),
            "typed",
            typed.values(device != null),
            "problem",
            problem(problem)));
  }

  static Reply confirmDevice(Form form, DeviceRequest device, String userName) {
    return unframed(
        200,
        "device-confirm",
        Map.of("form", form.values(), "device", device.values(), "userName", userName));
  }

  /** The consent form. An administrator may be offered to decide for everyone. */
  static Reply consent(
      Form form,
      String client,
      String userName,
      List<String> permissions,
      boolean forEveryone,
      boolean offerAll) {
    return unframed(
        200,
        "consent",
        Map.of(
            "form",
            form.values(),
            "client",
            client,
            "userName",
            userName,
            "permissions",
            permissions,
            "forEveryone",
            forEveryone,
            "offerAll",
            offerAll));
  }

  public static Reply error(Call call, SignInError error, @Nullable String explanation) {
    return unframed(
        statusOf(call, error),
        "message",
        Map.of(
            "title",
            "Sign-in failed",
            "alert",
            error.headline(),
            "message",
            requireNonNullElse(explanation, "")));
  }

  /** The page at an error's {@code error_uri}. */
  public static Reply errorCode(String number) {
    List<SignInError> errors = SignInError.numbered(number);
    return errors.isEmpty()
        ? notice("Error code", "The tenant's journal says why each request was refused.")
        : notice(
            "AADSTS" + number,
            errors.stream().map(SignInError::message).distinct().collect(Collectors.joining(" "))
                + " The tenant's journal says why your request was refused.");
  }

  public static Reply notice(String title, String message) {
    return unframed(200, "message", Map.of("title", title, "alert", "", "message", message));
  }

  /**
   * Tells each application in a hidden frame, and then goes on if there is somewhere to go. It
   * waits two seconds at most.
   */
  static Reply signedOut(List<String> frames, @Nullable String next, String note) {
    Reply reply =
        unframed(
            200,
            "signed-out",
            Map.of("frames", frames, "next", requireNonNullElse(next, ""), "note", note));
    return next == null ? reply : reply.header("Refresh", "0; url=" + next);
  }

  /** The reply of the form_post mode, which may run in a frame. */
  static Reply post(Form form) {
    return page(200, "post", Map.of("form", form.values()));
  }

  /**
   * A browser is shown a refusal with 200, as at Microsoft, since it logs any other status as an
   * error. A script can tell one by its 400.
   */
  private static int statusOf(Call call, SignInError error) {
    int status = error.status() == 401 ? 400 : error.status();
    return status == 400 && call.header("Upgrade-Insecure-Requests") != null ? 200 : status;
  }

  private static Map<String, String> problem(@Nullable Refusal refusal) {
    return refusal == null
        ? Map.of("alert", "", "reason", "")
        : Map.of(
            "alert",
            SignInError.of(refusal).headline(),
            "reason",
            requireNonNullElse(refusal.explanation(), ""));
  }

  private static Reply unframed(int status, String template, Map<String, Object> values) {
    return page(status, template, values).header("X-Frame-Options", "DENY");
  }

  private static Reply page(int status, String template, Map<String, Object> values) {
    return Reply.of(
            status, "text/html; charset=utf-8", TEMPLATES.render(template, values).getBytes(UTF_8))
        .header("Content-Security-Policy", POLICY);
  }
}
