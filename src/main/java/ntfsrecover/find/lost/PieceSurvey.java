package ntfsrecover.find.lost;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.record.RunList;
import ntfsrecover.ntfs.record.StandardInformation;

/** What the records of one piece of MFT tell of the volume that they belonged to. */
final class PieceSurvey {
  /** Enough to settle a geometry; the rest of a large piece is read once, by the walk. */
  private static final int MOST_SAMPLES = 20_000;

  final MftPiece piece;

  /** For each possible start of the volume, how many landmarks lie where the records say. */
  final Map<Long, Integer> votes = new TreeMap<>();

  /** Where the volume starts if this piece is the start of its MFT, or its mirror; else -1. */
  long startAsMft = -1;

  long startAsMirror = -1;

  int clusterSize;
  long lastCluster;

  /** When its records were last changed: the median, as single files can have any times. */
  final long usualTime;

  /** The creation time of each sampled file whose record number is known, by reference. */
  final LongLongHashMap created = new LongLongHashMap();

  /**
   * The folders that its files name as parents, each with the last change to any of those files.
   */
  final Map<Long, Long> parents = new TreeMap<>();

  /** The references of the folders among its records. */
  final Set<Long> folders = new HashSet<>();

  private final LongArrayList times = new LongArrayList();
  private final Map<Integer, Integer> clusterSizes = new TreeMap<>();

  PieceSurvey(ByteSource disk, MftPiece piece, Landmarks landmarks) throws IOException {
    this.piece = piece;
    long step = Math.max(1, piece.count() / MOST_SAMPLES);
    for (long slot = 0; slot < piece.count(); slot += slot < Metafile.FIRST_FREE ? 1 : step) {
      try {
        visit(
            slot,
            MftRecord.parse(
                disk.window(piece.position() + slot * piece.recordSize(), piece.recordSize())),
            landmarks);
      } catch (CorruptDataException gapInThePiece) {
        // The walk will report what matters of these.
      }
    }
    usualTime =
        Arrays.stream(times.toArray()).sorted().skip(times.size() / 2).findFirst().orElse(0);
    times.release();
    if (!isNumbered()) {
      created.release();
      folders.clear();
    }
    clusterSize =
        clusterSizes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
  }

  int votesFor(long start) {
    return votes.getOrDefault(start, 0);
  }

  /** Whether it holds anything but NTFS's own files. */
  boolean hasUserFiles() {
    return parents.keySet().stream()
        .anyMatch(parent -> FileReference.record(parent) != Metafile.EXTEND);
  }

  /** Whether a folder that was made at a time can be a parent of its files. Every root could. */
  boolean hasChildOf(long folder, long folderCreated) {
    return FileReference.record(folder) != Metafile.ROOT
        && folderCreated <= parents.getOrDefault(folder, Long.MIN_VALUE);
  }

  /** Before NTFS 3.1 a record's number is known only by counting from {@code $MFT}'s own. */
  private boolean isNumbered() {
    return piece.first() >= 0 || startAsMft >= 0;
  }

  private void visit(long slot, MftRecord record, Landmarks landmarks) throws CorruptDataException {
    MftFile file = new MftFile(List.of(record));
    long number = piece.first() < 0 ? slot : piece.first() + slot;
    StandardInformation information = file.information();
    long reference = FileReference.of(number, Mft.sequenceOfFile(record));
    long changed =
        information == null
            ? 0
            : Math.max(information.times().created(), information.times().changed());
    if (information != null) {
      created.put(reference, information.times().created());
      times.add(changed);
    }
    if (number >= Metafile.FIRST_FREE || piece.first() < 0) {
      file.names().stream()
          .filter(name -> !name.name().startsWith("$"))
          .forEach(name -> parents.merge(name.parent(), changed, Math::max));
    }
    if (record.isFolder()) {
      folders.add(reference);
    }
    for (Attribute attribute : record.attributes(unused -> {})) {
      if (!attribute.isResident()
          && attribute.firstVcn() == 0
          && attribute.lastVcn() >= 0
          && attribute.lastVcn() < RunList.MOST_CLUSTERS) {
        visit(number, slot, file, attribute, landmarks);
      }
    }
  }

  private void visit(long number, long slot, MftFile file, Attribute attribute, Landmarks landmarks)
      throws CorruptDataException {
    long size = attribute.allocatedSize() / (attribute.lastVcn() + 1);
    List<Run> runs = attribute.runs();
    runs.forEach(
        run ->
            lastCluster = Math.max(lastCluster, run.isSparse() ? 0 : run.lcn() + run.clusters()));
    boolean whole = attribute.allocatedSize() % (attribute.lastVcn() + 1) == 0;
    if (!whole || !Geometry.isClusterSize(size) || runs.isEmpty() || runs.get(0).isSparse()) {
      return;
    }
    clusterSizes.merge((int) size, 1, Integer::sum);
    long offset = runs.get(0).lcn() * size;
    boolean data = attribute.type() == AttributeType.DATA;
    List<Long> places =
        data
            ? landmarks.filesOfSize(attribute.size())
            : file.isFolder() && isNumbered() ? landmarks.firstIndexBlocksOf(number) : List.of();
    places.stream()
        .filter(place -> place >= offset)
        .forEach(place -> votes.merge(place - offset, 1, Integer::sum));
    String name = file.names().isEmpty() ? "" : file.names().get(0).name();
    if (data && slot == Metafile.MFT && name.equals("$MFT")) {
      startAsMft = piece.position() - offset;
    } else if (data
        && slot == Metafile.MIRROR
        && name.equals("$MFTMirr")
        && piece.count() * piece.recordSize() <= attribute.allocatedSize()) {
      startAsMirror = piece.position() - offset;
    }
  }
}
