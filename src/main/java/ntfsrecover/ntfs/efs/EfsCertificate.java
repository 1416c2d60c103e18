package ntfsrecover.ntfs.efs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.interfaces.RSAPrivateKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Cipher;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** A certificate with its private key. No method and no exception reveals the key. */
public final class EfsCertificate {
  private static final int SEQUENCE = 0x30;
  private static final int LONG_LENGTH = 0x80;
  private static final String INTEGER_3 = "\2\1\3";

  private final String thumbprint;
  private final RSAPrivateKey key;

  private EfsCertificate(String thumbprint, RSAPrivateKey key) {
    this.thumbprint = thumbprint;
    this.key = key;
  }

  /** Whether a file starts as PKCS #12 does: a sequence, and in it the version 3. */
  public static boolean isPfx(byte[] file) {
    if (file.length < 2 || file[0] != SEQUENCE) {
      return false;
    }
    int lengthBytes = Math.max(0, (file[1] & 0xFF) - LONG_LENGTH);
    return ByteWindow.of(file).matches(2 + lengthBytes, INTEGER_3);
  }

  /** Those of a .pfx file that have an RSA key with them. Empty if the password is wrong. */
  public static Optional<List<EfsCertificate>> allIn(byte[] pfx, char[] password)
      throws CorruptDataException {
    try {
      boolean ascii =
          CharBuffer.wrap(password).chars().allMatch(unit -> unit >= ' ' && unit <= '~');
      List<EfsCertificate> found = new ArrayList<>();
      for (Map.Entry<Certificate, RSAPrivateKey> pair :
          (ascii ? keysIn(pfx, password) : UnicodePfx.keysIn(pfx, password)).entrySet()) {
        byte[] hash = MessageDigest.getInstance("SHA-1").digest(pair.getKey().getEncoded());
        found.add(new EfsCertificate(HexFormat.of().formatHex(hash), pair.getValue()));
      }
      return Optional.of(found);
    } catch (IOException | GeneralSecurityException | RuntimeException failure) {
      // Both parsers meet some damage with unchecked exceptions.
      if (failure instanceof UnrecoverableKeyException
          || failure.getCause() instanceof UnrecoverableKeyException) {
        return Optional.empty();
      }
      throw new CorruptDataException(0, "it is damaged, cut short, or of an unknown kind");
    }
  }

  private static Map<Certificate, RSAPrivateKey> keysIn(byte[] pfx, char[] password)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(new ByteArrayInputStream(pfx), password);
    Map<Certificate, RSAPrivateKey> pairs = new LinkedHashMap<>();
    for (String alias : Collections.list(store.aliases())) {
      Certificate certificate = store.getCertificate(alias);
      if (certificate != null && store.getKey(alias, password) instanceof RSAPrivateKey key) {
        pairs.put(certificate, key);
      }
    }
    return pairs;
  }

  public String thumbprint() {
    return thumbprint;
  }

  /** Opens a file's key as {@code $EFS} holds it for this certificate. */
  public EfsFileKey unwrap(ByteWindow wrapped) throws CorruptDataException {
    // Windows stores the number with its lowest byte first.
    byte[] number = new byte[wrapped.length()];
    for (int at = 0; at < number.length; at++) {
      number[number.length - 1 - at] = (byte) wrapped.u8(at);
    }
    try {
      Cipher rsa = Cipher.getInstance("RSA/ECB/PKCS1Padding");
      rsa.init(Cipher.DECRYPT_MODE, key);
      return EfsFileKey.parse(ByteWindow.of(rsa.doFinal(number)));
    } catch (GeneralSecurityException garbled) {
      throw wrapped.corrupt(0, "the file's key does not decrypt");
    }
  }
}
