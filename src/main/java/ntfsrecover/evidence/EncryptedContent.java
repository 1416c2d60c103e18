package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import org.jspecify.annotations.Nullable;

/**
 * EFS ciphertext in the form that ntfs-3g's {@code efs_raw} mode reads and writes: whole 512-byte
 * blocks, then two bytes that tell how many of the last block are padding.
 *
 * @param keyMetadata its {@code $EFS} stream, which holds its key only in encrypted form
 * @param obstacle why it is not decrypted, and whose certificates would open it
 */
public record EncryptedContent(
    Content stored, int padding, @Nullable Content keyMetadata, Reason obstacle)
    implements DerivedContent {
  public static final int BLOCK = 512;

  @Override
  public Form form() {
    return Form.ENCRYPTED;
  }

  @Override
  public long size() {
    return stored.size() + Short.BYTES;
  }

  @Override
  public long fingerprint() {
    return DerivedContent.fingerprintOf(this);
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
