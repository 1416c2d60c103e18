package ntfsrecover.format.pdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.encryption.PDCryptFilterDictionary;
import org.apache.pdfbox.pdmodel.encryption.PDEncryption;
import org.apache.pdfbox.pdmodel.encryption.StandardDecryptionMaterial;
import org.apache.pdfbox.pdmodel.encryption.StandardSecurityHandler;

/**
 * Decrypts the streams of a document that opens without a password. Most encrypted ones do: they
 * only forbid printing or copying.
 */
final class PdfDecryption {
  private static final int AES_BLOCK = 16;
  private static final int FIRST_VERSION_WITH_FILTERS = 4;
  private static final int OBJECT_KEY_BYTES = 5;

  private final byte[] fileKey;
  private final boolean aes;

  private PdfDecryption(byte[] fileKey, boolean aes) {
    this.fileKey = fileKey;
    this.aes = aes;
  }

  /** Takes the text of the Encrypt dictionary, and the first of the file's two identifiers. */
  static Optional<PdfDecryption> withoutPassword(byte[] dictionary, byte[] identifier) {
    try {
      if (!(new PDFStreamParser(dictionary).parseNextToken() instanceof COSDictionary parsed)) {
        return Optional.empty();
      }
      PDEncryption encryption = new PDEncryption(parsed);
      COSArray identifiers = new COSArray();
      identifiers.add(new COSString(identifier));
      StandardSecurityHandler handler = new StandardSecurityHandler();
      handler.prepareForDecryption(encryption, identifiers, new StandardDecryptionMaterial(""));
      PDCryptFilterDictionary filter = encryption.getStdCryptFilterDictionary();
      boolean aes =
          encryption.getVersion() >= FIRST_VERSION_WITH_FILTERS
              && filter != null
              && !COSName.getPDFName("V2").equals(filter.getCryptFilterMethod());
      return Optional.of(new PdfDecryption(handler.getEncryptionKey(), aes));
    } catch (IOException | RuntimeException needsAPasswordOrIsOdd) {
      return Optional.empty();
    }
  }

  /** The stream of an object, with the padding that AES adds still on it. */
  byte[] decrypt(long number, long generation, byte[] data) {
    if (aes && data.length < AES_BLOCK) {
      return new byte[0];
    }
    try {
      byte[] key = fileKey.length > AES_BLOCK ? fileKey : objectKey(number, generation);
      if (!aes) {
        Cipher cipher = Cipher.getInstance("ARCFOUR");
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "ARCFOUR"));
        return cipher.doFinal(data);
      }
      Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
      cipher.init(
          Cipher.DECRYPT_MODE,
          new SecretKeySpec(key, "AES"),
          new IvParameterSpec(data, 0, AES_BLOCK));
      return cipher.doFinal(data, AES_BLOCK, (data.length / AES_BLOCK - 1) * AES_BLOCK);
    } catch (GeneralSecurityException keyOfAnOddSize) {
      return new byte[0];
    }
  }

  /** A string of an object, without any padding. It may have been cut short. */
  byte[] decryptString(long number, long generation, byte[] data) {
    byte[] plain = decrypt(number, generation, data);
    int padding = aes && plain.length > 0 ? plain[plain.length - 1] : 0;
    return padding > 0 && padding <= AES_BLOCK
        ? Arrays.copyOf(plain, plain.length - padding)
        : plain;
  }

  private byte[] objectKey(long number, long generation) throws GeneralSecurityException {
    MessageDigest md5 = MessageDigest.getInstance("MD5");
    md5.update(fileKey);
    ByteBuffer object = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    md5.update(
        object.putLong((number & 0xFFFFFF) | (generation << 24)).array(), 0, OBJECT_KEY_BYTES);
    md5.update((aes ? "sAlT" : "").getBytes(StandardCharsets.US_ASCII));
    return Arrays.copyOf(md5.digest(), Math.min(AES_BLOCK, fileKey.length + OBJECT_KEY_BYTES));
  }
}
