package dev.faketenant.domain.methods;

import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.text.Names;
import java.util.Optional;
import java.util.stream.Stream;

/** The sorts of authentication method that a user can have. */
public enum MethodKind {
  PASSWORD("password", ""),
  PHONE("phone", "mobilePhone"),
  EMAIL("email address", "email"),
  TEMPORARY_ACCESS_PASS("Temporary Access Pass", "temporaryAccessPass"),
  FIDO2("passkey", "passKeyDeviceBound"),
  MICROSOFT_AUTHENTICATOR("Microsoft Authenticator", "microsoftAuthenticatorPush"),
  SOFTWARE_OATH("software token", "softwareOneTimePasscode"),
  WINDOWS_HELLO_FOR_BUSINESS("Windows Hello for Business", "windowsHelloForBusiness"),
  PLATFORM_CREDENTIAL("platform credential", "macOsSecureEnclaveKey");

  private final String noun;
  private final String reportName;
  private final String seedName = Names.camelCase(name());

  MethodKind(String noun, String reportName) {
    this.noun = noun;
    this.reportName = reportName;
  }

  public static MethodKind of(Properties method) {
    return named(method.required("type")).orElseThrow();
  }

  public static Optional<MethodKind> named(String seedName) {
    return Stream.of(values()).filter(kind -> kind.seedName.equalsIgnoreCase(seedName)).findFirst();
  }

  public String seedName() {
    return seedName;
  }

  public String noun() {
    return noun;
  }

  /** Its name in the registration report. */
  public String reportName() {
    return reportName;
  }

  /** Its collection under a user's {@code authentication}. */
  public String collection() {
    return seedName + "Methods";
  }

  public String graphTypeName() {
    return seedName + "AuthenticationMethod";
  }
}
