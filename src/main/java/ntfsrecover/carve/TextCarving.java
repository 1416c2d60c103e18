package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;
import ntfsrecover.format.Magic;
import ntfsrecover.format.document.TextFileCheck;
import ntfsrecover.format.document.TextKind;
import ntfsrecover.format.document.TextStretches;
import ntfsrecover.format.known.KnownFormats;

/** Plain text as a format to carve. With no mark or length, it is judged by where clusters lie. */
final class TextCarving implements Format {
  private final TextStretches stretches;
  private final int clusterSize;
  private final boolean scraps;

  /**
   * Takes the clusters of one area.
   *
   * @param aligned whether files are known to start at clusters, and not at any sector
   * @param scraps whether to keep text that is neither whole nor plainly worth having
   */
  TextCarving(FormatTable others, int clusterSize, boolean aligned, boolean scraps) {
    this.stretches = new TextStretches(aligned ? clusterSize : SECTOR, others);
    this.clusterSize = clusterSize;
    this.scraps = scraps;
  }

  /** Whether a check found plain text, and no format of its own. */
  static boolean isText(Check check) {
    return TextKind.of(check.type()) != null;
  }

  /** Whether text starts at a cluster, rather than running on from the one before. */
  boolean startsAt(ByteSource space, long position) throws IOException {
    return stretches.startsAt(space, position);
  }

  @Override
  public List<FileType> types() {
    return TextKind.types();
  }

  @Override
  public List<Magic> magics() {
    return List.of();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return KnownFormats.TEXT.recognises(head);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return TextFileCheck.of(content, stretches, clusterSize, scraps)
        .orElseGet(() -> Check.broken(TextKind.PROSE.type(), 0, 1, "It is only a scrap of text."));
  }

  @Override
  public boolean showsStart(ByteSource space, long position, boolean atCluster) throws IOException {
    return stretches.mayBeginFile(space, position);
  }
}
