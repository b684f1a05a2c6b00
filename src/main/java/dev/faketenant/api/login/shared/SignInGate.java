package dev.faketenant.api.login.shared;

import dev.faketenant.api.http.Call;
import dev.faketenant.api.tokens.Audience;
import dev.faketenant.api.tokens.UserSignIn;
import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.conditionalaccess.AccessTarget;
import dev.faketenant.domain.conditionalaccess.AuthenticationContexts;
import dev.faketenant.domain.conditionalaccess.Circumstances;
import dev.faketenant.domain.conditionalaccess.ConditionalAccess;
import dev.faketenant.domain.conditionalaccess.Evaluation;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.domain.signin.SignInAttempt;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one attempt to its outcome. Every flow passes here: it has the policies evaluated once, and
 * logs how the attempt ends.
 */
public final class SignInGate {
  private static final int MAX_LOGGED_TEXT = 1024;

  private final TokenRequest request;
  private final SignInAttempt attempt;
  private final ConditionalAccess policies;
  private @Nullable Evaluation evaluation;

  private SignInGate(TokenRequest request, SignInAttempt attempt) {
    this.request = request;
    this.attempt = attempt;
    policies =
        new ConditionalAccess(request.directory(), request.tenant().organization(), request.now());
  }

  /** For a user who comes from where the tenant's settings say. */
  public static SignInGate ofUser(
      TokenRequest request,
      Flow flow,
      DirectoryObject client,
      DirectoryObject user,
      UserSignIn signIn,
      @Nullable RequestedScopes asked) {
    return ofUser(
        request, flow, client, user, signIn, asked, request.tenant().settings().signInFrom());
  }

  public static SignInGate ofUser(
      TokenRequest request,
      Flow flow,
      DirectoryObject client,
      DirectoryObject user,
      UserSignIn signIn,
      @Nullable RequestedScopes asked,
      SignInOrigin from) {
    Channel channel = signIn.channel();
    Circumstances circumstances =
        new Circumstances(
            user,
            Circumstances.GuestStatus.of(user, from),
            SignInTargets.of(request, client, signIn, asked),
            from.orClient(channel.clientAppType()),
            from.deviceIn(request.directory()).orElse(null),
            channel.transferMethod());
    return new SignInGate(
        request,
        new SignInAttempt(
            flow,
            client,
            asked == null ? null : asked.resource().principal(),
            circumstances,
            signIn.proof()));
  }

  public static SignInGate ofApplication(
      TokenRequest request,
      Flow flow,
      DirectoryObject client,
      @Nullable Audience resource,
      SignInOrigin from) {
    Circumstances circumstances =
        new Circumstances(
            client,
            Circumstances.GuestStatus.of(client, from),
            AccessTarget.ofApplications(resource == null ? List.of() : List.of(resource.appId())),
            from,
            null,
            null);
    return new SignInGate(
        request,
        new SignInAttempt(
            flow,
            client,
            resource == null ? null : resource.principal(),
            circumstances,
            Proof.NONE));
  }

  public Circumstances circumstances() {
    return attempt.circumstances();
  }

  public ConditionalAccess policies() {
    return policies;
  }

  public Evaluation evaluation() {
    if (evaluation == null) {
      evaluation = policies.evaluate(attempt.circumstances(), attempt.proof());
    }
    return evaluation;
  }

  /** Refuses an attempt that its device, a policy or the request's own claims rule out. */
  public void requireAllowed() {
    DirectoryObject device = attempt.circumstances().device();
    if (device != null && !device.isEnabled()) {
      throw Failure.DEVICE_DISABLED
          .refusal()
          .because("The device '" + device.displayName() + "' has accountEnabled set to false.");
    }
    evaluation()
        .refusal()
        .ifPresent(
            refusal -> {
              throw refusal;
            });
    if (attempt.circumstances().isOfUser()) {
      requireAskedMfa(request, attempt.proof());
    }
  }

  /** Refuses a claims challenge that only a new sign-in, with MFA, can meet. */
  public static void requireAskedMfa(TokenRequest request, Proof proof) {
    if (!proof.isMultifactor() && ClaimsParameter.asksForMfa(request)) {
      throw Failure.MFA_REQUIRED.refusal();
    }
  }

  /**
   * The contexts for a token that has been allowed: those that it demanded, and any earlier or
   * unasked ones that are met too.
   */
  List<String> contextsMet(List<String> earlier, Audience resource) {
    Circumstances circumstances = attempt.circumstances();
    boolean wantsAll =
        resource.application().nested("optionalClaims").entries("accessToken").stream()
            .anyMatch(claim -> "acrs".equals(claim.text("name")));
    Stream<String> others =
        Stream.concat(
            earlier.stream(),
            wantsAll
                ? request
                    .directory()
                    .table(EntityType.AUTHENTICATION_CONTEXT)
                    .all()
                    .map(DirectoryObject::id)
                : Stream.empty());
    return Stream.concat(
            circumstances.target().contexts().stream(),
            others.filter(
                id ->
                    policies
                        .evaluate(circumstances.at(AccessTarget.ofContext(id)), attempt.proof())
                        .firstUnmet()
                        .isEmpty()))
        .filter(id -> AuthenticationContexts.canBeMet(request.directory(), id))
        .distinct()
        .toList();
  }

  /** Runs a step, whose refusal ends the attempt. */
  public <T> T step(Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      logFailure(refusal);
      throw refusal;
    }
  }

  /** Runs the last step. */
  public <T> T finish(Supplier<T> work) {
    T result = step(work);
    if (attempt.flow() != Flow.CODE_REDEMPTION) {
      log(null);
    }
    return result;
  }

  public void logFailure(Refusal refusal) {
    log(
        Properties.of(
            "errorCode",
            (long) SignInError.of(refusal).number(),
            "failureReason",
            cut(refusal.getMessage()),
            "additionalDetails",
            cut(refusal.explanation())));
  }

  private void log(@Nullable Properties status) {
    Call call = request.call();
    request
        .tenant()
        .logSignIn(
            attempt
                .entry(policies.now(), evaluation)
                .patched(
                    Properties.of(
                        "status",
                        status,
                        SignInHistory.REQUEST_ID,
                        call.requestId(),
                        "correlationId",
                        cut(call.clientRequestId()),
                        "userAgent",
                        cut(call.header("User-Agent")))));
  }

  private static @Nullable String cut(@Nullable String text) {
    return text == null ? null : Names.cut(text, MAX_LOGGED_TEXT);
  }
}
