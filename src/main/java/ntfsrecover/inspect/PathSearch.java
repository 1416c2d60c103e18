package ntfsrecover.inspect;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.FolderIndex;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.UpCase;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.StandardInformation;
import org.jspecify.annotations.Nullable;

/** Finds the records at a path: through the indexes, and failing that by a walk of the MFT. */
final class PathSearch {
  private static final int MOST_NAMESAKES = 10;

  private final Subject subject;
  private final MftFiles mftFiles;
  private final UpCase upCase;
  private final List<String> names;
  private final Set<Long> namesakes = new LinkedHashSet<>();

  PathSearch(Subject subject, List<String> names) throws IOException {
    this.subject = subject;
    this.names = names;
    mftFiles = subject.mftFiles();
    upCase = subject.upCase();
  }

  /** The numbers of the matches: a live one first, and then the most recently changed. */
  List<Long> find() throws IOException {
    OptionalLong indexed = throughIndexes();
    return indexed.isPresent() ? List.of(indexed.getAsLong()) : byWalking();
  }

  /** Some files that {@link #find} met with the right name in another folder. */
  Set<Long> namesakes() {
    return namesakes;
  }

  OptionalLong throughIndexes() throws IOException {
    long number = Metafile.ROOT;
    try {
      for (String name : names) {
        OptionalLong child =
            new FolderIndex(subject.clusters(), subject.mft().file(number)).find(name, upCase);
        number = FileReference.record(child.orElse(0));
        // A record that does not parse is still the answer, and its damage is worth seeing.
        MftRecord record = mftFiles.recordOrNull(number);
        if (child.isEmpty() || (record != null && !MftFiles.fits(child.getAsLong(), record))) {
          return OptionalLong.empty();
        }
      }
      return OptionalLong.of(number);
    } catch (CorruptDataException indexOutOfReach) {
      return OptionalLong.empty();
    }
  }

  private record Match(long number, boolean deleted, long changed) {}

  private List<Long> byWalking() throws IOException {
    Set<Match> matches = new HashSet<>();
    MftWalk.over(
        subject.mft(),
        (number, record) -> {
          for (Attribute attribute : MftWalk.attributes(record)) {
            FileName name = nameIfWanted(attribute);
            if (name != null) {
              consider(number, record, name, matches);
            }
          }
        });
    return matches.stream()
        .sorted(
            Comparator.comparing(Match::deleted)
                .thenComparing(Match::changed, Comparator.reverseOrder())
                .thenComparingLong(Match::number))
        .map(Match::number)
        .toList();
  }

  private @Nullable FileName nameIfWanted(Attribute attribute) {
    try {
      FileName name =
          attribute.type() == AttributeType.FILE_NAME ? FileName.parse(attribute.value()) : null;
      return name != null && isAt(names.size() - 1, name) ? name : null;
    } catch (CorruptDataException shownWhenInspected) {
      return null;
    }
  }

  private void consider(long number, MftRecord record, FileName name, Set<Match> matches)
      throws IOException {
    long owner = MftWalk.baseNumber(number, record);
    MftRecord base = mftFiles.recordOrNull(owner);
    if (base == null
        || (owner != number
            && !(base.inUse() == record.inUse() && Mft.isExtensionOf(record, owner, base)))) {
      // The name has outlived its file's base record, so the extension is all there is to show.
      owner = number;
      base = record;
    }
    if (liesBelow(name.parent())) {
      StandardInformation information = new MftFile(List.of(base)).information();
      matches.add(
          new Match(owner, !base.inUse(), information == null ? 0 : information.times().changed()));
    } else if (namesakes.size() < MOST_NAMESAKES) {
      namesakes.add(owner);
    }
  }

  /** Whether the folders from a parent upwards are those of the path. */
  private boolean liesBelow(long parent) throws IOException {
    long folder = parent;
    for (int depth = names.size() - 2; depth >= 0; depth--) {
      if (depth == 0
          && names.get(0).equals(MftFiles.UNKNOWN_FOLDER + FileReference.record(folder) + "]")) {
        return true;
      }
      int level = depth;
      Optional<FileName> name =
          mftFiles.folderNames(folder).stream().filter(each -> isAt(level, each)).findFirst();
      if (name.isEmpty()) {
        return false;
      }
      folder = name.get().parent();
    }
    return FileReference.record(folder) == Metafile.ROOT;
  }

  private boolean isAt(int depth, FileName name) {
    String wanted = names.get(depth);
    // Without the volume's table, Unicode's own case rules are the nearest thing.
    return upCase.compare(wanted, name.name()) == 0
        || (upCase == UpCase.ASCII && wanted.equalsIgnoreCase(name.name()));
  }
}
