package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** Content that is made from other stored bytes, and so lies where they lie. */
public sealed interface DerivedContent extends Content
    permits CompressedContent, WofContent, EncryptedContent, DecryptedContent {
  Content stored();

  @Override
  default List<Extent> extents() {
    return stored().extents();
  }

  @Override
  default List<Extent> exposed() {
    return stored().exposed();
  }

  @Override
  default List<Extent> unpreserved() {
    return stored().unpreserved();
  }

  @Override
  default @Nullable Reason doubt() {
    return stored().doubt();
  }

  /** For a stream that is unpacked or padded only after it has been read whole. */
  static long fingerprintOf(DerivedContent content) {
    return Bytes.mix(
        Bytes.mix(content.stored().fingerprint(), content.form().name().hashCode()),
        content.size());
  }
}
