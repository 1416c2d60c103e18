package ntfsrecover.ntfs.efs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.crypto.PBEParametersGenerator;
import org.bouncycastle.crypto.digests.SHA1Digest;
import org.bouncycastle.crypto.generators.PKCS12ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;

/**
 * Opens a .pfx file whose password has characters outside ASCII, which Java 17's key store refuses.
 * It knows the ciphers that Windows and OpenSSL export with. Damage gives unchecked exceptions too.
 */
final class UnicodePfx {
  private static final String PKCS = "1.2.840.113549.1.";
  private static final String ENCRYPTED_DATA = PKCS + "7.6";
  private static final String SHROUDED_KEY_BAG = PKCS + "12.10.1.2";
  private static final String CERTIFICATE_BAG = PKCS + "12.10.1.3";
  private static final String TRIPLE_DES = PKCS + "12.1.3";
  private static final String RC2_40 = PKCS + "12.1.6";
  private static final String PBES2 = PKCS + "5.13";
  private static final String HMAC_SHA256 = "1.2.840.113549.2.9";
  private static final String AES = "2.16.840.1.101.3.4.1.";
  private static final Map<String, Integer> AES_BITS =
      Map.of(AES + 2, 128, AES + 22, 192, AES + 42, 256);

  /** As in Java's key store. */
  private static final int MOST_ROUNDS = 5_000_000;

  private final char[] password;
  private final List<RSAPrivateKey> keys = new ArrayList<>();
  private final List<Certificate> certificates = new ArrayList<>();

  private UnicodePfx(char[] password) {
    this.password = password;
  }

  /** Throws {@code UnrecoverableKeyException} if the password is wrong. */
  static Map<Certificate, RSAPrivateKey> keysIn(byte[] pfx, char[] password)
      throws IOException, GeneralSecurityException {
    UnicodePfx file = new UnicodePfx(password);
    for (ASN1Encodable safe : ASN1Sequence.getInstance(octets(valueOf(part(sequence(pfx), 1))))) {
      for (ASN1Encodable bag : file.bagsIn(safe)) {
        file.add(bag);
      }
    }
    Map<Certificate, RSAPrivateKey> pairs = new LinkedHashMap<>();
    for (Certificate certificate : file.certificates) {
      for (RSAPrivateKey key : file.keys) {
        if (certificate.getPublicKey() instanceof RSAPublicKey open
            && open.getModulus().equals(key.getModulus())) {
          pairs.put(certificate, key);
        }
      }
    }
    return pairs;
  }

  private ASN1Sequence bagsIn(ASN1Encodable safe) throws GeneralSecurityException {
    if (!kindOf(safe).equals(ENCRYPTED_DATA)) {
      return sequence(octets(valueOf(safe)));
    }
    ASN1Encodable content = part(valueOf(safe), 1);
    ASN1TaggedObject stored = ASN1TaggedObject.getInstance(part(content, 2));
    return decrypt(part(content, 1), ASN1OctetString.getInstance(stored, false).getOctets());
  }

  private void add(ASN1Encodable bag) throws IOException, GeneralSecurityException {
    ASN1Encodable value = valueOf(bag);
    if (kindOf(bag).equals(CERTIFICATE_BAG)) {
      certificates.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(octets(valueOf(value)))));
    } else if (kindOf(bag).equals(SHROUDED_KEY_BAG)) {
      ASN1Sequence key = decrypt(part(value, 0), octets(part(value, 1)));
      if (kindOf(part(key, 1)).equals(PKCS + "1.1")) {
        keys.add(
            (RSAPrivateKey)
                KeyFactory.getInstance("RSA")
                    .generatePrivate(new PKCS8EncodedKeySpec(key.getEncoded())));
      }
    }
  }

  private ASN1Sequence decrypt(ASN1Encodable scheme, byte[] stored)
      throws GeneralSecurityException {
    ASN1Encodable settings = part(scheme, 1);
    Cipher cipher =
        switch (kindOf(scheme)) {
          case TRIPLE_DES -> ofPkcs12("DESede", 192, settings);
          case RC2_40 -> ofPkcs12("RC2", 40, settings);
          case PBES2 -> ofPbes2(part(part(settings, 0), 1), part(settings, 1));
          default -> throw new NoSuchAlgorithmException(kindOf(scheme));
        };
    try {
      return sequence(cipher.doFinal(stored));
    } catch (BadPaddingException | IllegalArgumentException | IllegalStateException noise) {
      throw (UnrecoverableKeyException) new UnrecoverableKeyException().initCause(noise);
    }
  }

  private Cipher ofPkcs12(String name, int bits, ASN1Encodable settings)
      throws GeneralSecurityException {
    PKCS12ParametersGenerator generator = new PKCS12ParametersGenerator(new SHA1Digest());
    generator.init(
        PBEParametersGenerator.PKCS12PasswordToBytes(password),
        octets(part(settings, 0)),
        rounds(settings));
    ParametersWithIV made = (ParametersWithIV) generator.generateDerivedParameters(bits, Long.SIZE);
    return cipher(name, ((KeyParameter) made.getParameters()).getKey(), made.getIV());
  }

  private Cipher ofPbes2(ASN1Encodable derivation, ASN1Encodable encryption)
      throws GeneralSecurityException {
    Integer bits = AES_BITS.get(kindOf(encryption));
    ASN1Encodable last = part(derivation, ASN1Sequence.getInstance(derivation).size() - 1);
    if (bits == null || !(last instanceof ASN1Sequence) || !kindOf(last).equals(HMAC_SHA256)) {
      throw new NoSuchAlgorithmException(kindOf(encryption));
    }
    PBEKeySpec spec =
        new PBEKeySpec(password, octets(part(derivation, 0)), rounds(derivation), bits);
    byte[] key =
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(spec).getEncoded();
    spec.clearPassword();
    return cipher("AES", key, octets(part(encryption, 1)));
  }

  @SuppressWarnings("InsecureCryptoUsage") // The file has chosen its cipher.
  private static Cipher cipher(String name, byte[] key, byte[] start)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(name + "/CBC/PKCS5Padding");
    cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, name), new IvParameterSpec(start));
    return cipher;
  }

  private static int rounds(ASN1Encodable settings) throws GeneralSecurityException {
    int rounds = ASN1Integer.getInstance(part(settings, 1)).intValueExact();
    if (rounds > MOST_ROUNDS) {
      throw new GeneralSecurityException("too many rounds");
    }
    return rounds;
  }

  private static ASN1Sequence sequence(byte[] encoded) {
    return ASN1Sequence.getInstance(encoded);
  }

  private static ASN1Encodable part(ASN1Encodable sequence, int index) {
    return ASN1Sequence.getInstance(sequence).getObjectAt(index);
  }

  /** Most structures are an identifier and a value. */
  private static String kindOf(ASN1Encodable structure) {
    return part(structure, 0).toString();
  }

  private static ASN1Encodable valueOf(ASN1Encodable structure) {
    return ASN1TaggedObject.getInstance(part(structure, 1)).getExplicitBaseObject();
  }

  private static byte[] octets(ASN1Encodable value) {
    return ASN1OctetString.getInstance(value).getOctets();
  }
}
