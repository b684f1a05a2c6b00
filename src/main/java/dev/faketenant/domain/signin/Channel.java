package dev.faketenant.domain.signin;

import org.jspecify.annotations.Nullable;

/** The sort of client that a user signed in to. Its refresh tokens keep it. */
public enum Channel {
  BROWSER,
  NATIVE,
  DEVICE_CODE;

  /** As policies name it. */
  public String clientAppType() {
    return this == BROWSER ? "browser" : "mobileAppsAndDesktopClients";
  }

  public @Nullable String transferMethod() {
    return this == DEVICE_CODE ? "deviceCodeFlow" : null;
  }
}
