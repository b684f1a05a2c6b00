package dev.faketenant.domain.methods;

import dev.faketenant.engine.text.Names;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One factor of a sign-in, as authentication strengths name it. */
public enum MethodMode {
  PASSWORD("Password", "pwd"),
  VOICE("Phone call", ""),
  HARDWARE_OATH("Hardware token", ""),
  SOFTWARE_OATH("Verification code", ""),
  SMS("Text message", ""),
  FIDO2("Passkey (FIDO2)", "fido"),
  WINDOWS_HELLO_FOR_BUSINESS("Windows Hello for Business", "rsa"),
  MICROSOFT_AUTHENTICATOR_PUSH("Microsoft Authenticator notification", ""),
  DEVICE_BASED_PUSH("Microsoft Authenticator phone sign-in", "rsa"),
  TEMPORARY_ACCESS_PASS_ONE_TIME("Temporary Access Pass", "otp"),
  TEMPORARY_ACCESS_PASS_MULTI_USE("Temporary Access Pass", "otp"),
  EMAIL("Email one-time passcode", "otp"),
  X509_CERTIFICATE_SINGLE_FACTOR("Certificate", "rsa"),
  X509_CERTIFICATE_MULTI_FACTOR("Certificate", "rsa"),
  FEDERATED_SINGLE_FACTOR("Federation", "fed"),
  FEDERATED_MULTI_FACTOR("Federation", "fed"),
  QR_CODE_PIN("QR code and PIN", "");

  /** What a sign-in that simply "passes MFA" has used. */
  public static final Set<MethodMode> USUAL_MFA = Set.of(PASSWORD, MICROSOFT_AUTHENTICATOR_PUSH);

  private final String label;
  private final String reference;
  private final String wireName = Names.camelCase(name());

  MethodMode(String label, String reference) {
    this.label = label;
    this.reference = reference;
  }

  public static Optional<MethodMode> named(String name) {
    return Stream.of(values())
        .filter(mode -> mode.wireName.equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  public String wireName() {
    return wireName;
  }

  /** Its name on a page. */
  public String label() {
    return label;
  }

  /** Its value in the {@code amr} claim. A second factor shows there only as {@code mfa}. */
  Optional<String> reference() {
    return Optional.of(reference).filter(text -> !text.isEmpty());
  }
}
