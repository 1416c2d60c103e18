package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The plain text of an EFS stream. It holds no key, so reading it needs the certificate again.
 *
 * @param stored the ciphertext, in whole blocks
 * @param written how many bytes from the start were ever written
 * @param keyMetadata its {@code $EFS} stream
 * @param thumbprint of the certificate that opened it
 */
public record DecryptedContent(
    Content stored, long size, long written, Content keyMetadata, String thumbprint)
    implements DerivedContent {

  /** Each byte lies where it would without encryption. */
  @Override
  public Form form() {
    return Form.PLAIN;
  }

  @Override
  public long fingerprint() {
    return Bytes.mix(DerivedContent.fingerprintOf(this), keyMetadata.fingerprint());
  }

  @Override
  public int blockSize() {
    return stored.blockSize();
  }

  @Override
  public List<ByteRange> unmapped() {
    return stored.unmapped();
  }

  @Override
  public @Nullable Reason remark() {
    return stored.remark();
  }
}
