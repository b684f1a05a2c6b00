package dev.faketenant.domain.conditionalaccess;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** A range of addresses of either version, as CIDR writes it. */
public record IpRange(BigInteger start, int bits, int prefix) {
  private static final Pattern VERSION_4 =
      Pattern.compile(
          "((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])");
  private static final Pattern VERSION_6 =
      Pattern.compile("\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,43}");

  /**
   * The range of one address. Only a literal gets as far as the JDK, so no name is ever looked up.
   */
  public static Optional<IpRange> ofAddress(String text) {
    boolean version6 = VERSION_6.matcher(text).matches();
    if (!version6 && !VERSION_4.matcher(text).matches()) {
      return Optional.empty();
    }
    try {
      byte[] bytes = InetAddress.getByName(version6 ? "[" + text + "]" : text).getAddress();
      return Optional.of(new IpRange(new BigInteger(1, bytes), 8 * bytes.length, 8 * bytes.length));
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  static Optional<IpRange> parse(String cidr) {
    String[] parts = cidr.split("/", -1);
    if (parts.length != 2 || !parts[1].matches("[0-9]{1,3}")) {
      return Optional.empty();
    }
    int prefix = Integer.parseInt(parts[1]);
    return ofAddress(parts[0])
        .filter(address -> prefix <= address.bits)
        .map(address -> new IpRange(address.start, address.bits, prefix));
  }

  boolean contains(IpRange address) {
    return bits == address.bits
        && start.shiftRight(bits - prefix).equals(address.start.shiftRight(bits - prefix));
  }
}
