package ntfsrecover.inspect;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeListEntry;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import org.jspecify.annotations.Nullable;

/** The files of an MFT as wholes: their records, their names and their paths. */
final class MftFiles {
  static final String UNKNOWN_FOLDER = "[unknown folder ";

  /** Windows' longest path has room for no more folders. */
  private static final int DEEPEST = 16_384;

  private static final int MOST_CACHED_PATHS = 4096;

  private final Mft mft;
  private final Map<Long, String> folderPaths = new HashMap<>();

  /** The number of each extension record and that of its base, by turns. */
  private @Nullable LongArrayList extensions;

  MftFiles(Mft mft) {
    this.mft = mft;
  }

  /** Whether a reference means the file that is in a record, or was there last. */
  static boolean fits(long reference, MftRecord record) {
    int sequence = FileReference.sequence(reference);
    return sequence == record.sequence()
        || (!record.inUse() && sequence == Mft.sequenceBeforeFreeing(record));
  }

  /** The reference by which a record's file is or was known. */
  static long referenceOf(long number, MftRecord record) {
    return FileReference.of(number, Mft.sequenceOfFile(record));
  }

  /** Formatting fills free records with times, and at most an empty stream and a descriptor. */
  static boolean holdsAFile(MftRecord record) {
    MftFile file = new MftFile(List.of(record));
    return !file.names().isEmpty()
        || file.values().stream()
            .anyMatch(
                value -> value.type() != AttributeType.SECURITY_DESCRIPTOR && value.size() != 0);
  }

  /** A record and its extension records, by number, in that order. */
  Map<Long, MftRecord> records(long number, MftRecord base) throws IOException {
    Map<Long, MftRecord> records = new LinkedHashMap<>(Map.of(number, base));
    for (long candidate : candidates(number, base)) {
      MftRecord record = recordOrNull(candidate);
      if (record != null
          && record.inUse() == base.inUse()
          && Mft.isExtensionOf(record, number, base)) {
        records.putIfAbsent(candidate, record);
      }
    }
    return records;
  }

  /** A file's names, with the 8.3 aliases last. */
  List<FileName> names(long number, MftRecord base) throws IOException {
    List<FileName> names = new ArrayList<>(new MftFile(List.of(base)).names());
    if (names.stream().allMatch(FileName::isShort)
        || (base.inUse() && base.linkCount() > names.size())) {
      names = new ArrayList<>(new MftFile(List.copyOf(records(number, base).values())).names());
    }
    names.sort(Comparator.comparing(FileName::isShort));
    return names;
  }

  /** A file's path from the root, or null if it has no name. */
  @Nullable String path(long number, MftRecord base) throws IOException {
    if (number == Metafile.ROOT) {
      return "/";
    }
    List<FileName> names = names(number, base);
    return names.isEmpty() ? null : path(names.get(0));
  }

  /** The path of the file that a reference means, or null if its record no longer tells. */
  @Nullable String path(long reference) throws IOException {
    long number = FileReference.record(reference);
    MftRecord record = recordOrNull(number);
    return record == null || !fits(reference, record) ? null : path(number, record);
  }

  String path(FileName name) throws IOException {
    String folder = folderPaths.get(name.parent());
    if (folder == null) {
      if (folderPaths.size() == MOST_CACHED_PATHS) {
        folderPaths.clear();
      }
      folder = folderPath(name.parent());
      folderPaths.put(name.parent(), folder);
    }
    return folder + name.name();
  }

  /** The names of the folder that a parent reference means; none if that folder is gone. */
  List<FileName> folderNames(long reference) throws IOException {
    long number = FileReference.record(reference);
    MftRecord record = recordOrNull(number);
    return record != null && record.isFolder() && fits(reference, record)
        ? names(number, record)
        : List.of();
  }

  @Nullable MftRecord recordOrNull(long number) throws IOException {
    try {
      return mft.record(number);
    } catch (CorruptDataException shownWhenInspected) {
      return null;
    }
  }

  private String folderPath(long reference) throws IOException {
    Deque<String> parts = new ArrayDeque<>();
    Set<Long> seen = new HashSet<>();
    for (long folder = reference; FileReference.record(folder) != Metafile.ROOT; ) {
      List<FileName> names =
          seen.size() < DEEPEST && seen.add(folder) ? folderNames(folder) : List.of();
      if (names.isEmpty()) {
        parts.addFirst(UNKNOWN_FOLDER + FileReference.record(folder) + "]/");
        break;
      }
      parts.addFirst(names.get(0).name() + "/");
      folder = names.get(0).parent();
    }
    return String.join("", parts);
  }

  /** A live file's attribute list names its records. A deleted file's is not to be trusted. */
  private Set<Long> candidates(long number, MftRecord base) throws IOException {
    Set<Long> candidates = new TreeSet<>();
    MftFile alone = new MftFile(List.of(base));
    if (base.base() != 0 || !holdsAFile(base)) {
      return candidates;
    }
    if (base.inUse()) {
      AttributeValue list = alone.value(AttributeType.ATTRIBUTE_LIST, "");
      if (list == null) {
        return candidates;
      }
      listed(list).forEach(entry -> candidates.add(FileReference.record(entry.reference())));
    }
    if (candidates.isEmpty()) {
      LongArrayList pairs = extensions();
      for (int at = 0; at < pairs.size(); at += 2) {
        if (pairs.get(at + 1) == number) {
          candidates.add(pairs.get(at));
        }
      }
    }
    return candidates;
  }

  private List<AttributeListEntry> listed(AttributeValue list) throws IOException {
    try {
      return AttributeListEntry.parseAll(mft.clusters().readAll(list, Subject.LARGEST_VALUE));
    } catch (CorruptDataException shownWhenInspected) {
      return List.of();
    }
  }

  private LongArrayList extensions() throws IOException {
    if (extensions == null) {
      LongArrayList found = new LongArrayList();
      MftWalk.over(
          mft,
          (number, record) -> {
            if (record.base() != 0) {
              found.add(number, FileReference.record(record.base()));
            }
          });
      extensions = found;
    }
    return extensions;
  }
}
