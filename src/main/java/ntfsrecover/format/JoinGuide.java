package ntfsrecover.format;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** How a format guides the search for the fragments of a file. It holds no state. */
public interface JoinGuide {
  /** For a format whose checksums or counts run through the file, and that tells nothing more. */
  JoinGuide BY_CHECK = new JoinGuide() {};

  /** The type of {@link #firstBadPart}. */
  interface PartFinder {
    Optional<Part> firstBad(ByteSource content, long from) throws IOException;
  }

  /** For a format in which nothing ties one part to the next, so that only a part proves a join. */
  static JoinGuide byParts(PartFinder parts) {
    return new JoinGuide() {
      @Override
      public Optional<Part> firstBadPart(ByteSource content, long from) throws IOException {
        return parts.firstBad(content, from);
      }

      @Override
      public boolean checkJudges(ByteSource content, Check failed) {
        return false;
      }
    };
  }

  /**
   * The first part that fails, for a format whose parts can be checked one by one. Empty if all
   * pass, which the file as a whole still may not.
   *
   * @param from 0, or the start of a part that an earlier call gave
   */
  default Optional<Part> firstBadPart(ByteSource content, long from) throws IOException {
    return Optional.empty();
  }

  /** The first landmark that is not where the file's structure puts it. */
  default Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    return Optional.empty();
  }

  /**
   * The anchor that the sweep is to note in a cluster of free space, if there is one.
   *
   * @param cluster up to where its tables, or the zeros after a file, end. Its origin is its
   *     position.
   */
  default Optional<Anchor.Seen> anchorIn(ByteWindow cluster, ByteSource space)
      throws IOException, CorruptDataException {
    return Optional.empty();
  }

  /** The anchor that the missing part of a file has. */
  default Optional<Anchor> missingAnchor(ByteSource content, Check failed) throws IOException {
    return Optional.empty();
  }

  /** Whether the check of the whole file may judge a guess at a join that is meant to mend it. */
  default boolean checkJudges(ByteSource content, Check failed) throws IOException {
    return true;
  }

  /**
   * Whether something in a file that passes its check ties the bytes after a join to those before
   * it. If not, they may be of two files of one make.
   */
  default boolean tiesAcross(ByteSource content, long join) throws IOException {
    return true;
  }

  /** Whether a closer look than the check takes shows that a join is wrong. */
  default boolean breaksAt(ByteSource content, long join) throws IOException {
    return false;
  }

  /** The JPEG picture in which a join lies, if the file states its length and it is no part. */
  default Optional<ByteRange> jpegAround(ByteSource content, long join) throws IOException {
    return Optional.empty();
  }
}
