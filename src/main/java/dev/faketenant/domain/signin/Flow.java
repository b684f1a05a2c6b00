package dev.faketenant.domain.signin;

/** The ways in which a token can be asked for. */
public enum Flow {
  BROWSER("interactiveUser", "oAuth2"),
  SILENT("nonInteractiveUser", "oAuth2"),
  /** The second leg of a browser's sign-in. Only its failure is an outcome of its own. */
  CODE_REDEMPTION("nonInteractiveUser", "oAuth2"),
  PASSWORD("interactiveUser", "ropc"),
  DEVICE_CODE("interactiveUser", "deviceCode"),
  REFRESH("nonInteractiveUser", "none"),
  ON_BEHALF_OF("nonInteractiveUser", "none"),
  CLIENT_CREDENTIALS("servicePrincipal", "none"),
  MANAGED_IDENTITY("managedIdentity", "none");

  private final String eventType;
  private final String protocol;

  Flow(String eventType, String protocol) {
    this.eventType = eventType;
    this.protocol = protocol;
  }

  String eventType() {
    return eventType;
  }

  String protocol() {
    return protocol;
  }

  boolean isInteractive() {
    return eventType.equals(BROWSER.eventType);
  }
}
