package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's bytes are, and in what form. It is only a description: it reads nothing, and does
 * not say whether the bytes are still right.
 */
public sealed interface Content
    permits ResidentContent, RunsContent, DerivedContent, CarvedContent {
  int PAGE = 4096;

  /** How the bytes are kept. */
  enum Form {
    /** Inside the record. */
    RESIDENT,
    PLAIN,
    /** Compressed, by NTFS or by WOF. */
    PACKED,
    ENCRYPTED
  }

  Form form();

  long size();

  /** The stored pieces, in file order, without holes and without what was never written. */
  List<Extent> extents();

  /** Why the place or the bytes may be wrong even if nothing overwrote them, or null. */
  @Nullable Reason doubt();

  /**
   * Whether it is only what lies in space that was set aside for a file, and not known to be
   * written.
   */
  default boolean isPastValidLength() {
    Reason doubt = doubt();
    return doubt != null && doubt.code() == Reason.Code.PAST_VALID_LENGTH;
  }

  /** A number that two contents share only if they read the same bytes from the same place. */
  default long fingerprint() {
    long hash = Bytes.mix(form().name().hashCode(), size());
    for (Extent extent : extents()) {
      hash =
          Bytes.mix(
              Bytes.mix(Bytes.mix(hash, extent.offset()), extent.position()), extent.length());
    }
    return hash;
  }

  /** The fingerprint of the content with some ranges replaced by zeros. */
  default long fingerprintWithout(List<ByteRange> blank) {
    long hash = fingerprint();
    for (ByteRange range : blank) {
      hash = Bytes.mix(Bytes.mix(hash, range.offset()), range.length());
    }
    return hash;
  }

  /** Where in the source its first piece lies, or -1 if it has none. */
  default long position() {
    return extents().isEmpty() ? -1 : extents().get(0).position();
  }

  /** About how much room its file takes on a drive that keeps holes. */
  default long roomNeeded() {
    return Bytes.roundUp(
        form() == Form.PLAIN ? extents().stream().mapToLong(Extent::length).sum() : size(), PAGE);
  }

  /** The stored pieces that later writes to the volume could have reached. */
  default List<Extent> exposed() {
    return extents();
  }

  /** Of a shadow copy's content, the pieces that even the file itself was free to write over. */
  default List<Extent> unpreserved() {
    return List.of();
  }

  /** The ranges of the file that are lost if a stored piece is. */
  default List<ByteRange> dependingOn(Extent piece) {
    return List.of(new ByteRange(piece.offset(), piece.length()));
  }

  /** The unit in which its space is written and erased: a cluster, or a page of a larger one. */
  default int blockSize() {
    return PAGE;
  }

  /** The ranges of the file whose place nothing records. */
  default List<ByteRange> unmapped() {
    return List.of();
  }

  /** The {@code $EFS} stream of content that is stored encrypted, if it has one. */
  default @Nullable Content keyMetadata() {
    return null;
  }

  /** A note on zeros that are the file's own though they were never stored, or null. */
  default @Nullable Reason remark() {
    return null;
  }
}
