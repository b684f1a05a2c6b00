package dev.faketenant.api.login.browser;

import static java.util.Objects.requireNonNull;

import dev.faketenant.api.http.Reply;
import dev.faketenant.api.login.shared.BrowserSessions;
import dev.faketenant.api.login.shared.RequestedScopes;
import dev.faketenant.api.login.shared.SignInChecks;
import dev.faketenant.api.login.shared.SignInGate;
import dev.faketenant.api.login.shared.TokenRequest;
import dev.faketenant.domain.conditionalaccess.AccessTarget;
import dev.faketenant.domain.conditionalaccess.Circumstances;
import dev.faketenant.domain.conditionalaccess.Requirement;
import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.domain.methods.MethodMode;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.domain.signin.Channel;
import dev.faketenant.domain.signin.Flow;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks a signed-in user for the factors that a policy still demands, on either of the pages that
 * sign users in.
 */
record StepUp(
    TokenRequest request,
    Flow flow,
    DirectoryObject client,
    Channel channel,
    BrowserSessions browser) {
  /** The field in which the page names the factor that the user has passed. */
  static final String METHOD = "method";

  private static final String REGISTER = "register";
  private static final MethodMode PUSH = MethodMode.MICROSOFT_AUTHENTICATOR_PUSH;

  SignInGate gateOf(BrowserSessions.Account account) {
    return SignInGate.ofUser(
        request,
        flow,
        client,
        SignInChecks.user(request, account.signIn()),
        request.entering(account.signIn(), channel),
        RequestedScopes.first(request));
  }

  /** The session after the factor that the page names, if the user has it. */
  BrowserSessions.Account afterAnswer(BrowserSessions.Account account, Map<String, String> typed) {
    String answer = typed.get(METHOD);
    if (answer == null) {
      return account;
    }
    SignInGate gate = gateOf(account);
    Proof proof = account.signIn().proof();
    if (answer.equals(REGISTER) && mayRegister(gate, proof)) {
      register(gate.circumstances().subject());
      return passing(account, PUSH);
    }
    return MethodMode.named(answer)
        .filter(
            new MethodsPolicy(request.directory()).usableBy(gate.circumstances().subject())
                ::contains)
        .map(mode -> passing(account, mode))
        .orElse(account);
  }

  /**
   * The session of a user who passes whatever they can. Plain MFA needs no registered method then.
   */
  BrowserSessions.Account automatically(BrowserSessions.Account account) {
    SignInGate gate = gateOf(account);
    Proof proof = account.signIn().proof();
    return gate.policies().helpfulFactors(gate.circumstances(), proof).stream()
        .findFirst()
        .or(
            () ->
                Optional.of(PUSH)
                    .filter(mode -> gate.policies().helps(gate.circumstances(), proof, mode)))
        .map(mode -> automatically(passing(account, mode)))
        .orElse(account);
  }

  /**
   * The page that asks for a factor, if one is what the sign-in needs next and the user can give
   * it.
   */
  Optional<Reply> question(
      BrowserSessions.Account account,
      SignInGate gate,
      SignInPages.Form form,
      Function<Refusal, SignInPages.Exits> exits) {
    if (gate.evaluation().firstUnmet().filter(Requirement::asksForFactor).isEmpty()) {
      return Optional.empty();
    }
    Proof proof = account.signIn().proof();
    Map<String, String> methods = new LinkedHashMap<>();
    gate.policies()
        .helpfulFactors(gate.circumstances(), proof)
        .forEach(mode -> methods.put(mode.wireName(), mode.label()));
    if (methods.isEmpty() && mayRegister(gate, proof)) {
      methods.put(REGISTER, "Set up Microsoft Authenticator");
    }
    Refusal interruption =
        gate.evaluation()
            .refusalAs(methods.isEmpty() ? Failure.MFA_NOT_REGISTERED : Failure.MFA_NOT_PASSED);
    String reason = requireNonNull(interruption.explanation());
    gate.logFailure(interruption);
    if (methods.isEmpty()) {
      throw interruption.because(
          reason + " The user has no method that would meet it, and cannot register one here.");
    }
    return Optional.of(
        SignInPages.verify(
            form.with("account", account.key()),
            client.displayName(),
            browser.userName(account),
            reason,
            methods,
            exits.apply(interruption)));
  }

  /**
   * Only a user with no second factor at all registers one on the way. A policy on registering may
   * forbid it.
   */
  private boolean mayRegister(SignInGate gate, Proof proof) {
    Circumstances circumstances = gate.circumstances();
    MethodsPolicy policy = new MethodsPolicy(request.directory());
    return policy.usableBy(circumstances.subject()).isEmpty()
        && policy.allowsAuthenticator(circumstances.subject())
        && gate.policies().helps(circumstances, proof, PUSH)
        && gate.policies()
            .evaluate(
                circumstances.at(AccessTarget.ofUserAction(AccessTarget.REGISTER_METHOD)), proof)
            .firstUnmet()
            .isEmpty();
  }

  private void register(DirectoryObject user) {
    request
        .tenant()
        .change(
            request.actor(user, client),
            (directory, context) ->
                UserMethods.add(
                    directory,
                    user.id(),
                    UserMethods.completed(
                        Properties.of("type", MethodKind.MICROSOFT_AUTHENTICATOR.seedName()),
                        context)));
  }

  private BrowserSessions.Account passing(BrowserSessions.Account account, MethodMode mode) {
    return browser.add(
        account.signIn().proving(account.signIn().proof().with(mode, request.now())));
  }
}
