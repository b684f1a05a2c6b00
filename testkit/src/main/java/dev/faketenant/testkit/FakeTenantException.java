package dev.faketenant.testkit;

/** The server could not be started or reached, or it refused a control request. */
public final class FakeTenantException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FakeTenantException(String message) {
    super(message);
  }

  FakeTenantException(String message, Throwable cause) {
    super(message, cause);
  }
}
