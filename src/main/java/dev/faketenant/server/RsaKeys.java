package dev.faketenant.server;

import dev.faketenant.text.Secrets;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPublicKeySpec;

/**
 * Makes RSA-2048 keys. The JDK's generator finds each prime first, and then discards the four in
 * ten that are too small. Starting the search high enough saves that time and its garbage.
 */
final class RsaKeys {
  private static final int PRIME_BITS = 1024;
  private static final BigInteger EXPONENT = RSAKeyGenParameterSpec.F4;

  private RsaKeys() {}

  static KeyPair generate() throws GeneralSecurityException {
    BigInteger p = prime();
    BigInteger q = prime();
    BigInteger pLess = p.subtract(BigInteger.ONE);
    BigInteger qLess = q.subtract(BigInteger.ONE);
    BigInteger modulus = p.multiply(q);
    BigInteger d = EXPONENT.modInverse(pLess.multiply(qLess).divide(pLess.gcd(qLess)));
    KeyFactory factory = KeyFactory.getInstance("RSA");
    return new KeyPair(
        factory.generatePublic(new RSAPublicKeySpec(modulus, EXPONENT)),
        factory.generatePrivate(
            new RSAPrivateCrtKeySpec(
                modulus, EXPONENT, d, p, q, d.mod(pLess), d.mod(qLess), q.modInverse(p))));
  }

  /** With its top two bits set, the product of two such primes has all 2,048 bits. */
  private static BigInteger prime() {
    while (true) {
      BigInteger prime =
          new BigInteger(1, Secrets.randomBytes(PRIME_BITS / 8))
              .setBit(PRIME_BITS - 1)
              .setBit(PRIME_BITS - 2)
              .nextProbablePrime();
      if (prime.bitLength() == PRIME_BITS && !prime.mod(EXPONENT).equals(BigInteger.ONE)) {
        return prime;
      }
    }
  }
}
