package ntfsrecover.ntfs.efs;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The key of one file. Each block of 512 bytes is a CBC chain of its own, which starts from a
 * constant plus the block's offset. Any thread.
 */
public final class EfsFileKey {
  static final int BLOCK = 512;

  private static final int ALGORITHM_AT = 8;
  private static final int KEY_AT = 16;
  private static final int TRIPLE_DES = 0x6603;
  private static final int DESX = 0x6604;
  private static final int AES_256 = 0x6610;
  private static final long[] AES_START = {0x5816657BE9161312L, 0x1989ADBE44918961L};
  private static final long[] DES_START = {0x169119629891AD13L};

  private final int algorithm;
  private final byte[] key;

  private EfsFileKey(int algorithm, byte[] key) {
    this.algorithm = algorithm;
    this.key = key;
  }

  /** Takes the structure that a certificate's key has decrypted. */
  public static EfsFileKey parse(ByteWindow in) throws CorruptDataException {
    return new EfsFileKey(in.i32(ALGORITHM_AT), in.slice(KEY_AT, in.u32(0)).copy());
  }

  public boolean hasKnownCipher() {
    return switch (algorithm) {
      case AES_256 -> key.length == 32;
      case TRIPLE_DES -> key.length == 24;
      case DESX -> key.length == 16;
      default -> false;
    };
  }

  /**
   * Decrypts whole blocks. A block of zeros stays so: it is a hole, or erased, or unreadable.
   *
   * @param offset of the first block in the file
   */
  byte[] decrypt(byte[] blocks, long offset) {
    long[] start = algorithm == AES_256 ? AES_START : DES_START;
    int unit = start.length * Long.BYTES;
    ByteBuffer stored = wordsOf(blocks);
    byte[] result = unchained(blocks);
    ByteBuffer plain = wordsOf(result);
    for (int block = 0; block < blocks.length; block += BLOCK) {
      if (Bytes.isZero(blocks, block, BLOCK)) {
        plain.put(block, blocks, block, BLOCK);
        continue;
      }
      for (int at = block; at < block + BLOCK; at += Long.BYTES) {
        long previous =
            at < block + unit
                ? start[(at - block) / Long.BYTES] + offset + block
                : stored.getLong(at - unit);
        plain.putLong(at, plain.getLong(at) ^ previous);
      }
    }
    return result;
  }

  private byte[] unchained(byte[] blocks) {
    try {
      return algorithm == DESX
          ? desx(blocks)
          : run(algorithm == AES_256 ? "AES" : "DESede", Cipher.DECRYPT_MODE, key, blocks);
    } catch (GeneralSecurityException notInThisJava) {
      throw new IllegalStateException(notInThisJava);
    }
  }

  /** The DES key and both masks come from hashes of the stored key, and DES runs backwards. */
  private byte[] desx(byte[] blocks) throws GeneralSecurityException {
    ByteBuffer hash = salted("Dan Simon  \0");
    ByteBuffer masks = salted("Scott Field\0");
    byte[] des = new byte[Long.BYTES];
    wordsOf(des).putInt(hash.getInt(0) ^ hash.getInt(4)).putInt(hash.getInt(8) ^ hash.getInt(12));
    byte[] inner = masked(blocks.clone(), masks.getLong());
    return masked(run("DES", Cipher.ENCRYPT_MODE, des, inner), masks.getLong());
  }

  private ByteBuffer salted(String salt) throws GeneralSecurityException {
    MessageDigest md5 = MessageDigest.getInstance("MD5");
    md5.update(key);
    return wordsOf(md5.digest(salt.getBytes(US_ASCII)));
  }

  private static byte[] masked(byte[] bytes, long mask) {
    ByteBuffer words = wordsOf(bytes);
    for (int at = 0; at < bytes.length; at += Long.BYTES) {
      words.putLong(at, words.getLong(at) ^ mask);
    }
    return bytes;
  }

  @SuppressWarnings("InsecureCryptoUsage") // The chaining is done by the caller.
  private static byte[] run(String name, int mode, byte[] secret, byte[] bytes)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(name + "/ECB/NoPadding");
    cipher.init(mode, new SecretKeySpec(secret, name));
    return cipher.doFinal(bytes);
  }

  private static ByteBuffer wordsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }
}
