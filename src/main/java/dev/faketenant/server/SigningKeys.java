package dev.faketenant.server;

import dev.faketenant.access.SigningKey;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.concurrent.CompletableFuture;

/** The key that signs tokens: read from the state folder, or made in the background. */
final class SigningKeys {
  private static final String FILE = "signing-key.pem";

  private SigningKeys() {}

  static CompletableFuture<SigningKey> loadOrMake(KeyFolder folder) {
    return folder
        .read(FILE)
        .map(CompletableFuture::completedFuture)
        .orElseGet(
            () ->
                Background.supply(
                    "signing-key", () -> folder.keepFirst(FILE, Certificates.signer(newKeys()))))
        .thenApply(identity -> new SigningKey(identity.key(), identity.certificate()));
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      return generator.generateKeyPair();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
