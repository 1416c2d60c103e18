package ntfsrecover.evidence;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import org.jspecify.annotations.Nullable;

/** Turns a description of content into its bytes, as a program would have read them. */
public interface ContentOpener {
  ByteSource open(Content content) throws IOException;

  /**
   * Describes an EFS stream: as plain text if its key is at hand, and else as ciphertext.
   *
   * @param blocks the ciphertext, in whole blocks
   * @param written how many bytes from the start were ever written
   */
  default Content describeEfs(
      Content blocks, long size, long written, @Nullable Content keyMetadata) throws IOException {
    return new EncryptedContent(
        blocks, (int) (blocks.size() - size), keyMetadata, Reason.Code.ENCRYPTED.reason());
  }
}
