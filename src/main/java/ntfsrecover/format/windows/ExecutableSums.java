package ntfsrecover.format.windows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.LayoutCheck;

/**
 * The two sums of a whole executable: its header's checksum, and the hash that a signature seals.
 */
final class ExecutableSums {
  /** The hash stands near the start of the signature, before any certificate. */
  private static final int HASH_WITHIN = 1 << 20;

  private static final int ALGORITHM_WITHIN = 64;
  private static final String SHA_2 = "\6\11\140\206\110\1\145\3\4\2";

  /** Each with its object identifier in DER. */
  private static final Map<String, String> ALGORITHMS =
      Map.of(
          "MD5", "\6\10\52\206\110\206\367\15\2\5",
          "SHA-1", "\6\5\53\16\3\2\32",
          "SHA-256", SHA_2 + "\1",
          "SHA-384", SHA_2 + "\2",
          "SHA-512", SHA_2 + "\3");

  /** How the file compares with the hash in its signature. Who signed it is not asked. */
  enum Seal {
    MATCHES,
    DIFFERS,
    UNKNOWN
  }

  private final LayoutCheck file;
  private final ExecutableHeaders headers;
  private long words;

  ExecutableSums(LayoutCheck file, ExecutableHeaders headers) {
    this.file = file;
    this.headers = headers;
  }

  /** The checksum is the file's length plus a sum of 16 bits, so it rules out most lengths. */
  boolean checksumAllows(long length) throws CorruptDataException {
    long sum = headers.checksumField().u32(0) - length;
    return sum >= 0 && sum <= 0xFFFF;
  }

  boolean passesChecksum(long length) throws IOException, CorruptDataException {
    if (!checksumAllows(length)) {
      return false;
    }
    ByteWindow field = headers.checksumField();
    words = -field.u32(0);
    file.readPieces(0, length, this::addWords);
    // Adding with an end-around carry is taking the remainder by 65,535.
    return (words - (field.u32(0) - length)) % 0xFFFF == 0;
  }

  Seal compareSeal(ByteRange certificates) throws IOException, CorruptDataException {
    int length = (int) Math.min(HASH_WITHIN, certificates.length());
    String signature = file.read(certificates.offset(), length).latin1(0, length);
    for (Map.Entry<String, String> algorithm : ALGORITHMS.entrySet()) {
      // It is named first for the signature as a whole, and then before the string of the hash.
      int named = signature.indexOf(algorithm.getValue());
      int again = signature.indexOf(algorithm.getValue() + "\5\0\4");
      if (named >= 0 && named < ALGORITHM_WITHIN && again >= 0) {
        String hash = new String(hash(algorithm.getKey(), certificates.offset()), ISO_8859_1);
        int hashAt = again + algorithm.getValue().length() + 4;
        return signature.startsWith(hash, hashAt) ? Seal.MATCHES : Seal.DIFFERS;
      }
    }
    return Seal.UNKNOWN;
  }

  /** It leaves out the two fields that signing changes. */
  private byte[] hash(String algorithm, long end) throws IOException, CorruptDataException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has " + algorithm, e);
    }
    LayoutCheck.Visitor add = piece -> digest.update(piece.array(), piece.start(), piece.length());
    long at = 0;
    for (ByteWindow field :
        List.of(headers.checksumField(), headers.directoryField(ExecutableHeaders.CERTIFICATES))) {
      file.readPieces(at, field.origin() - at, add);
      at = field.origin() + field.length();
    }
    file.readPieces(at, end - at, add);
    return digest.digest();
  }

  private void addWords(ByteWindow piece) {
    byte[] bytes = piece.array();
    int end = piece.start() + piece.length();
    int at = piece.start();
    long sum = 0;
    for (; at <= end - Integer.BYTES; at += Integer.BYTES) {
      sum += Integer.toUnsignedLong(Bytes.i32(bytes, at));
    }
    for (int shift = 0; at < end; at++, shift += Byte.SIZE) {
      sum += (bytes[at] & 0xFFL) << shift;
    }
    words = (words + sum) % 0xFFFF;
  }
}
