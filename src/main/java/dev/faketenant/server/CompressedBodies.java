package dev.faketenant.server;

import dev.faketenant.refusal.Failure;
import dev.faketenant.text.Names;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Unpacks request bodies. */
final class CompressedBodies {
  private CompressedBodies() {}

  /** Whether a Content-Encoding asks for any unpacking. */
  static boolean isPacked(String encoding) {
    return !encoding.isBlank() && !encoding.strip().equalsIgnoreCase("identity");
  }

  /**
   * The plain bytes.
   *
   * @param growth told of each piece before it is kept, and stops the work by throwing
   */
  static byte[] unpack(String encoding, byte[] packed, IntConsumer growth) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    if (packed.length == 0) {
      return packed;
    }
    try (InputStream in = open(Names.fold(encoding.strip()), new ByteArrayInputStream(packed))) {
      byte[] piece = new byte[16_384];
      for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
        growth.accept(count);
        plain.write(piece, 0, count);
      }
    } catch (IOException | StackOverflowError damaged) {
      // The JDK recurses once for each member of a gzip file, however empty.
      throw Failure.BODY_MALFORMED.refusal("It is not valid " + encoding + " data.");
    }
    return plain.toByteArray();
  }

  private static InputStream open(String encoding, InputStream packed) throws IOException {
    return switch (encoding) {
      case "gzip", "x-gzip" -> new GZIPInputStream(packed);
      case "deflate" -> new InflaterInputStream(packed);
      default -> throw Failure.ENCODING_UNSUPPORTED.refusal(encoding);
    };
  }
}
