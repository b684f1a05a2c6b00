package dev.faketenant.api.control;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.methods.MethodMode;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.seed.documents.Node;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the factors that a request to the control API says a user has given. */
final class MethodNames {
  /** A seed's names for methods, where those are not the names of factors too. */
  private static final Map<String, MethodMode> OF_SEEDS =
      Map.of(
          "phone",
          MethodMode.SMS,
          "microsoftAuthenticator",
          MethodMode.MICROSOFT_AUTHENTICATOR_PUSH,
          "temporaryAccessPass",
          MethodMode.TEMPORARY_ACCESS_PASS_MULTI_USE,
          "platformCredential",
          MethodMode.WINDOWS_HELLO_FOR_BUSINESS);

  private static final List<String> KNOWN =
      Stream.concat(
              Stream.of(MethodMode.values()).map(MethodMode::wireName),
              OF_SEEDS.keySet().stream().sorted())
          .toList();

  private MethodNames() {}

  /**
   * With no methods it is a password. {@code mfa} adds the usual two factors, unless the methods
   * are MFA already.
   */
  static Proof proof(List<Node> methods, boolean mfa, Instant now) {
    Set<MethodMode> modes =
        methods.stream()
            .flatMap(
                node ->
                    Stream.of(node.text().split(","))
                        .map(name -> node.oneOf("method", name, KNOWN)))
            .map(name -> MethodMode.named(name).orElseGet(() -> requireNonNull(OF_SEEDS.get(name))))
            .collect(Collectors.toCollection(HashSet::new));
    if (modes.isEmpty() || (mfa && !Proof.of(modes, now).isMultifactor())) {
      modes.addAll(Proof.usual(mfa, now).modes());
    }
    return Proof.of(modes, now);
  }
}
