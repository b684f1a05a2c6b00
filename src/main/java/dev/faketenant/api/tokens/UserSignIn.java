package dev.faketenant.api.tokens;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.methods.AccessPasses;
import dev.faketenant.domain.methods.MethodMode;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.tenant.registry.Tenant;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a user signed in, which sessions, codes and refresh tokens carry along.
 *
 * @param credentials stands for the user's password and revocations at the time
 * @param sid the id of the browser's session
 * @param asked what the client asked for
 */
public record UserSignIn(
    String userId, String credentials, Proof proof, String sid, Channel channel, Asked asked) {
  /** For an application's own token. */
  public static final UserSignIn NONE =
      new UserSignIn("", "", Proof.NONE, "", Channel.NATIVE, Asked.NOTHING);

  /** Entra's opaque claim. Here it holds the proof and the channel. */
  static final String DETAILS = "aio";

  private static final Pattern DETAILS_FORM =
      Pattern.compile(
          "([\\w-]{1,400})\\.([0-9]{1,11})\\.([0-9]{1,11})\\.(true|false)\\.(BROWSER|NATIVE|DEVICE_CODE)");

  /**
   * What a client's request adds to its tokens.
   *
   * @param openId the OpenID scopes
   * @param contexts the authentication contexts
   * @param timed whether the id token must say when the user signed in
   * @param deadline when a single-page application's refresh tokens end, or zero
   */
  public record Asked(
      List<String> openId,
      String nonce,
      List<String> contexts,
      List<String> capabilities,
      boolean timed,
      long deadline) {
    public static final Asked NOTHING = new Asked(List.of(), "", List.of(), List.of(), false, 0);

    public Asked withOpenId(List<String> scopes) {
      return new Asked(scopes, nonce, contexts, capabilities, timed, deadline);
    }

    public Asked withContexts(List<String> met) {
      return new Asked(openId, nonce, met, capabilities, timed, deadline);
    }

    public Asked until(long end) {
      return new Asked(openId, nonce, contexts, capabilities, timed, end);
    }
  }

  /** The start of a session. */
  public static UserSignIn of(Tenant tenant, DirectoryObject user, Proof proof) {
    return new UserSignIn(
        user.id(),
        Claims.sessionOf(tenant, user),
        proof,
        Guids.random(),
        Channel.NATIVE,
        Asked.NOTHING);
  }

  /**
   * The sign-in of a user for whom the server answers: with MFA, and every factor that they have.
   */
  public static UserSignIn automatic(Tenant tenant, DirectoryObject user) {
    Set<MethodMode> modes = new HashSet<>(MethodMode.USUAL_MFA);
    modes.addAll(new MethodsPolicy(tenant.lastWritten()).usableBy(user));
    return of(tenant, user, Proof.of(modes, tenant.now()));
  }

  /** From the claims of a refresh token, or of an access token for what it has of them. */
  public static UserSignIn read(Properties claims) {
    Matcher details = DETAILS_FORM.matcher(text(claims, DETAILS));
    boolean detailed = details.matches();
    Proof proof =
        detailed
            ? new Proof(
                Stream.of(details.group(1).split("-"))
                    .flatMap(name -> MethodMode.named(name).stream())
                    .collect(Collectors.toSet()),
                seconds(details.group(2)),
                seconds(details.group(3)),
                Boolean.parseBoolean(details.group(4)))
            : Proof.usual(
                Signatures.texts(claims, "amr").contains("mfa"),
                Instant.ofEpochSecond(
                    Math.min(
                        Integer.MAX_VALUE * 4L,
                        Math.max(
                            0,
                            Signatures.seconds(
                                claims, claims.has("auth_time") ? "auth_time" : "iat")))));
    return new UserSignIn(
        text(claims, "oid"),
        text(claims, "session"),
        proof,
        text(claims, "sid"),
        detailed ? Channel.valueOf(details.group(5)) : Channel.NATIVE,
        new Asked(
            Signatures.texts(claims, "openid"),
            text(claims, "nonce"),
            Signatures.texts(claims, "acrs"),
            Signatures.texts(claims, "xms_cc"),
            false,
            Signatures.seconds(claims, "deadline")));
  }

  public UserSignIn asking(Asked other) {
    return new UserSignIn(userId, credentials, proof, sid, channel, other);
  }

  public UserSignIn through(Channel other) {
    return new UserSignIn(userId, credentials, proof, sid, other, asked);
  }

  public UserSignIn proving(Proof stronger) {
    return new UserSignIn(userId, credentials, stronger, sid, channel, asked);
  }

  public UserSignIn inSession(String otherSid) {
    return new UserSignIn(userId, credentials, proof, otherSid, channel, asked);
  }

  /** The same sign-in, made to hold for the user's present password. */
  public UserSignIn renewedFor(Tenant tenant, DirectoryObject user) {
    return new UserSignIn(userId, Claims.sessionOf(tenant, user), proof, sid, channel, asked);
  }

  /**
   * Whether the user's password is the same, their sessions have not been revoked since, and any
   * pass that they used is still valid.
   */
  public boolean holdsFor(Tenant tenant, DirectoryObject user) {
    return !AccessPasses.hasEnded(user, proof.modes(), Instant.ofEpochSecond(time()), tenant.now())
        && credentials.equals(Claims.sessionOf(tenant, user));
  }

  /** When the user proved who they are, in epoch seconds. */
  public long time() {
    return proof.time().getEpochSecond();
  }

  String details() {
    return proof.modes().stream()
            .sorted()
            .map(MethodMode::wireName)
            .collect(Collectors.joining("-"))
        + "."
        + time()
        + "."
        + proof.verifiedAt().getEpochSecond()
        + "."
        + proof.changedPassword()
        + "."
        + channel;
  }

  private static Instant seconds(String digits) {
    return Instant.ofEpochSecond(Long.parseLong(digits));
  }

  private static String text(Properties claims, String name) {
    return requireNonNullElse(claims.text(name), "");
  }
}
