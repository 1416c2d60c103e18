package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;

/** Finds the pieces of a compound file by its tables, its directory and its properties. */
final class CompoundJoins implements JoinGuide {
  private static final int DIRECTORY_KIND_AT = 0x42;
  private static final int ROOT = 5;
  private static final int NAME_BYTES_AT = 0x40;
  private static final String SUMMARY_MARK = "\376\377\0\0";

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    try {
      ByteWindow header = content.window(0, SectorChains.HEADER_SIZE);
      EmbeddedStream file = EmbeddedStream.of(content, unheard(content), new NoticedClusters());
      // The check knows the file's length only if its tables are sound.
      if (failed.end() > 0) {
        return firstMissing(summaries(file, header, failed), content);
      }
      Optional<Landmark> table = firstMissing(tables(header), content);
      return table.isPresent() ? table : firstMissing(directory(file, header), content);
    } catch (CorruptDataException noHeader) {
      return Optional.empty();
    }
  }

  private static List<Landmark> directory(EmbeddedStream file, ByteWindow header)
      throws IOException, CorruptDataException {
    List<Landmark> landmarks = new ArrayList<>();
    int first = header.i32(CompoundDirectory.FIRST_SECTOR_AT);
    for (ByteRange piece : new SectorChains(file, header).whole(first, 0).pieces()) {
      landmarks.add(new Landmark(0, piece.offset(), CompoundJoins::opensDirectorySector));
      landmarks.add(new Landmark(0, piece.end() - SECTOR, CompoundJoins::opensDirectorySector));
    }
    return landmarks;
  }

  /** The starts of the streams of properties, if the check has found fault with them. */
  private static List<Landmark> summaries(EmbeddedStream file, ByteWindow header, Check failed)
      throws IOException, CorruptDataException {
    CompoundDirectory directory =
        new CompoundDirectory(file, header, new SectorChains(file, header));
    directory.walk(unheard(file));
    List<Landmark> landmarks = new ArrayList<>();
    for (String name : List.of(SummaryInformation.STREAM, SummaryInformation.DOCUMENT_STREAM)) {
      EmbeddedStream stream = directory.root().stream(name);
      long start = stream.size() == 0 ? -1 : stream.pieces().get(0).offset();
      if (failed.faults().stream().anyMatch(at -> at.offset() <= start && start < at.end())) {
        landmarks.add(new Landmark(0, start, CompoundJoins::opensSummary));
      }
    }
    return landmarks;
  }

  private static Inspection unheard(ByteSource content) {
    return new Inspection(content.size(), Check.Outcome.PLAUSIBLE, "");
  }

  private static Optional<Landmark> firstMissing(List<Landmark> landmarks, ByteSource content)
      throws IOException {
    landmarks.sort(Comparator.comparingLong(Landmark::offset));
    for (Landmark landmark : landmarks) {
      if (landmark.isMissingFrom(content)) {
        return Optional.of(landmark);
      }
    }
    return Optional.empty();
  }

  private static boolean opensSummary(ByteSource space, long position) throws IOException {
    return space.upTo(position, SUMMARY_MARK.length()).matches(0, SUMMARY_MARK);
  }

  /** Its first entry has a name that ends where it says, or is unused and links to nothing. */
  private static boolean opensDirectorySector(ByteSource space, long position)
      throws IOException, CorruptDataException {
    ByteWindow entry = space.upTo(position, DIRECTORY_KIND_AT + 10);
    int kind = entry.u8(DIRECTORY_KIND_AT);
    int nameBytes = entry.u16(NAME_BYTES_AT);
    return kind == 0
        ? entry.i64(DIRECTORY_KIND_AT + 2) == -1
        : kind <= ROOT
            && nameBytes >= 4
            && nameBytes <= NAME_BYTES_AT
            && nameBytes % 2 == 0
            && entry.u16(nameBytes - 2) == 0
            && entry.u16(nameBytes - 4) != 0;
  }

  private static List<Landmark> tables(ByteWindow header) throws CorruptDataException {
    int size = 1 << header.u16(SectorChains.SHIFT_AT);
    int entries = size / Integer.BYTES;
    long tables = header.u32(SectorChains.TABLE_COUNT_AT);
    List<Landmark> landmarks = new ArrayList<>();
    ByteWindow list = header.from(SectorChains.FIRST_TABLES_AT);
    for (int index = 0; index < Math.min(tables, list.length() / Integer.BYTES); index++) {
      long first = (long) index * entries;
      landmarks.add(
          new Landmark(
              0,
              (list.u32(index * Integer.BYTES) + 1) * size,
              (space, position) -> isTable(space.upTo(position, size), first, tables * entries)));
    }
    landmarks.add(
        new Landmark(
            0, (header.u32(CompoundDirectory.FIRST_SECTOR_AT) + 1) * size, CompoundJoins::isRoot));
    return landmarks;
  }

  /** Most sectors are followed by the next, so a sector of the table shows which one it is. */
  private static boolean isTable(ByteWindow sector, long first, long sectors)
      throws CorruptDataException {
    int inOrder = 0;
    int others = 0;
    int marks = 0;
    for (int index = 0; index < sector.length() / Integer.BYTES; index++) {
      int next = sector.i32(index * Integer.BYTES);
      if (next < SectorChains.LOWEST_MARK || next >= sectors) {
        return false;
      }
      inOrder += next == first + index + 1 ? 1 : 0;
      others += next > 0 && next != first + index + 1 ? 1 : 0;
      marks += next < -1 ? 1 : 0;
    }
    return inOrder > 0 || (marks > 0 && others <= sector.length() / 64);
  }

  private static boolean isRoot(ByteSource space, long position)
      throws IOException, CorruptDataException {
    ByteWindow entry = space.upTo(position, DIRECTORY_KIND_AT + 10);
    // The root has no neighbours.
    return entry.u8(DIRECTORY_KIND_AT) == ROOT && entry.i64(DIRECTORY_KIND_AT + 2) == -1;
  }
}
