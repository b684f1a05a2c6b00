package dev.faketenant.domain.methods;

import static java.util.Objects.requireNonNull;

import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The combinations of factors that a strength can allow, each written as in {@code password,sms}.
 */
public final class Combinations {
  public static final List<String> PHISHING_RESISTANT =
      Names.words("windowsHelloForBusiness fido2 x509CertificateMultiFactor");
  public static final List<String> PASSWORDLESS = with(PHISHING_RESISTANT, "deviceBasedPush");
  public static final List<String> MULTIFACTOR =
      with(
          PASSWORDLESS,
          "temporaryAccessPassOneTime temporaryAccessPassMultiUse password,microsoftAuthenticatorPush password,softwareOath password,hardwareOath password,sms password,voice"
              + " federatedMultiFactor microsoftAuthenticatorPush,federatedSingleFactor softwareOath,federatedSingleFactor hardwareOath,federatedSingleFactor sms,federatedSingleFactor voice,federatedSingleFactor");
  public static final List<String> ALL =
      with(MULTIFACTOR, "x509CertificateSingleFactor sms password federatedSingleFactor qrCodePin");

  private static final Map<String, Set<MethodMode>> MODES =
      ALL.stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  name -> name,
                  name ->
                      Stream.of(name.split(","))
                          .map(mode -> MethodMode.named(mode).orElseThrow())
                          .collect(Collectors.toUnmodifiableSet())));

  private Combinations() {}

  /** The proper spelling of a combination, whose factors may come in any order. */
  public static Optional<String> named(String text) {
    Set<String> given =
        Stream.of(text.split(",", -1))
            .map(mode -> Names.fold(mode.strip()))
            .collect(Collectors.toSet());
    return ALL.stream()
        .filter(name -> Names.setOf(name.replace(',', ' ')).equals(given))
        .findFirst();
  }

  /** Whether these factors make up one of the combinations. */
  public static boolean isAnyMetBy(List<String> combinations, Set<MethodMode> used) {
    for (String combination : combinations) {
      if (used.containsAll(requireNonNull(MODES.get(combination)))) {
        return true;
      }
    }
    return false;
  }

  private static List<String> with(List<String> stronger, String more) {
    return Stream.concat(stronger.stream(), Names.words(more).stream()).toList();
  }
}
