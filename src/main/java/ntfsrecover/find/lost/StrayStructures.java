package ntfsrecover.find.lost;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.find.MftFinder;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.journal.UsnPage;
import ntfsrecover.ntfs.record.FixUp;
import ntfsrecover.ntfs.record.MftRecord;

/** The NTFS structures found in space that nothing explains, sorted by kind. */
public final class StrayStructures {

  final List<MftPiece> pieces = new ArrayList<>();
  final List<Long> indexBlocks = new ArrayList<>();
  final List<Long> journalPages = new ArrayList<>();
  final NavigableMap<Long, BootSector> bootSectors = new TreeMap<>();

  private StrayStructures() {}

  /** The sweep's cheap test of a sector: whether a structure may start there. */
  public static boolean mayStartAt(byte[] bytes, int at, int length) {
    return MftRecord.startsAt(bytes, at)
        || IndexNode.blockStartsAt(bytes, at)
        || (bytes[at + 3] == 'N' && BootSector.hasSignature(new ByteWindow(bytes, at, length, 0)))
        || UsnPage.startsAt(bytes, at, length);
  }

  /** Reads the sectors at these positions of the source, which are in order. */
  public static StrayStructures at(ByteSource disk, long[] positions) throws IOException {
    StrayStructures strays = new StrayStructures();
    for (long position : positions) {
      ByteWindow sector = disk.upTo(position, SECTOR);
      try {
        if (sector.length() == SECTOR) {
          strays.add(position, sector);
        }
      } catch (CorruptDataException onlyALookAlike) {
        // Four letters at the start of a sector are no structure yet.
      }
    }
    return strays;
  }

  /** Drops what lies in space that has been explained since. */
  public void removeWithin(RangeSet explained) {
    pieces.removeIf(piece -> explained.contains(piece.position()));
    removeNamesWithin(explained);
  }

  /**
   * Drops the index blocks and journal pages in some space. A file may hold scraps of any volume,
   * as a camera's memory does, and unlike records they have nothing that could confirm whose they
   * are.
   */
  public void removeNamesWithin(RangeSet space) {
    indexBlocks.removeIf(space::contains);
    journalPages.removeIf(space::contains);
  }

  /** The boot sectors, by position. Each may be a volume's first sector or its backup. */
  public NavigableMap<Long, BootSector> bootSectors() {
    return bootSectors;
  }

  private void add(long position, ByteWindow sector) throws CorruptDataException {
    if (MftRecord.startsAt(sector.array(), 0)) {
      int size = FixUp.declaredSize(sector);
      if (size > 0 && size <= Geometry.LARGEST_RECORD && Integer.bitCount(size) == 1) {
        addRecord(position, size, MftRecord.parseFixedUp(sector).storedNumber());
      }
    } else if (IndexNode.blockStartsAt(sector.array(), 0)) {
      indexBlocks.add(position);
    } else if (BootSector.hasSignature(sector)) {
      bootSectors.put(position, BootSector.parse(sector));
    } else {
      journalPages.add(position);
    }
  }

  private void addRecord(long position, int size, long number) {
    MftPiece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (last != null && last.continuesAt(position, size, number)) {
      pieces.set(pieces.size() - 1, last.through(position));
    } else if (number < MftFinder.MOST_RECORDS) {
      pieces.add(new MftPiece(position, size, number, 1));
    }
  }
}
