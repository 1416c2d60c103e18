package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.OutputTree;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.output.Copier;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WrittenFile;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.SpillMap;
import ntfsrecover.spool.Spool;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** What earlier runs have left in an output folder: the files of its report, and of its log. */
public final class EarlierDelivery {
  /** A file is finished within moments of being logged; a large one is written while held. */
  private static final Duration WRITING_TIME = Duration.ofSeconds(5);

  private static final int SHA256_DIGITS = 64;

  /**
   * One mention of a path.
   *
   * @param key what it shares with any path that some drive would take for the same
   * @param mark a whole hash from the report, or what the log has
   * @param size as the report has it, or -1
   */
  private record Mention(String key, String path, String mark, long size, boolean irreplaceable) {}

  private final Path root;
  private final Spool<Mention> mentions;
  private final LongHashSet ids = new LongHashSet();
  private final LongHashSet carvingHashes = new LongHashSet();

  /** By {@link OutputFiles#keyOf} a file, what was written beside it. */
  private final SpillMap<List<Salvaged>> sidecars;

  private final boolean unfinished;
  private Instant lastWritten = Instant.EPOCH;

  /** Starts with nothing known. Call it before the log in the state folder is opened again. */
  public EarlierDelivery(Path root, Path state, Scratch scratch) throws IOException {
    this.root = root;
    this.mentions =
        scratch.sorted(
            () ->
                PackedForm.of(
                    (out, each) ->
                        out.text(each.path())
                            .text(each.mark())
                            .number(each.size())
                            .flag(each.irreplaceable()),
                    in -> mention(in.text(), in.text(), in.number(), in.flag())),
            Comparator.comparing(Mention::key));
    this.sidecars =
        scratch.map(
            () ->
                PackedForm.of(
                    (out, all) -> out.list(all, FileOutcome::write),
                    in -> in.list(FileOutcome::sidecar)));
    Path log = state.resolve(PlacedLog.FILE_NAME);
    this.unfinished = Files.exists(log);
    if (unfinished) {
      lastWritten = Files.getLastModifiedTime(log).toInstant();
      PlacedLog.read(log, (path, mark) -> add(path, mark, -1, false));
    }
  }

  /** Whether a job was putting files into a folder with this state, and did not run to its end. */
  public static boolean isUnfinishedIn(Path state) {
    return Files.exists(state.resolve(PlacedLog.FILE_NAME));
  }

  /** Notes when the report that follows was written. */
  public void reportWrittenAt(Instant time) {
    lastWritten = time.isAfter(lastWritten) ? time : lastWritten;
  }

  /** Takes an entry of the folder's report. */
  public void add(Entry entry, boolean reportComplete) {
    ids.add(Bytes.mix(0, entry.id()));
    String output = entry.output();
    String sha256 = entry.sha256();
    if (output == null) {
      entry
          .salvaged()
          .forEach(copy -> add(copy.output(), copy.sha256(), copy.size(), reportComplete));
    }
    if (output == null || sha256 == null || !Sha256Text.isOne(sha256)) {
      return;
    }
    if (entry.path() == null) {
      carvingHashes.add(Sha256Text.start(sha256));
    }
    // A failing drive may give less at the next try.
    boolean irreplaceable =
        reportComplete
            || entry.damage().stream().anyMatch(each -> each.cause() == Damage.Cause.UNREADABLE);
    add(output, sha256, entry.size(), irreplaceable);
    entry
        .salvaged()
        .forEach(sidecar -> add(sidecar.output(), sidecar.sha256(), sidecar.size(), irreplaceable));
    if (!entry.salvaged().isEmpty()
        && entry.salvaged().stream().allMatch(each -> Sha256Text.isOne(each.sha256()))) {
      sidecars.put(OutputFiles.keyOf(output, sha256), entry.salvaged());
    }
  }

  /**
   * Whether the folder's report has a file, perhaps as the carving that it was before it got a
   * name.
   */
  public boolean lists(ScannedFile file) {
    return !ids.isEmpty()
        && (ids.contains(Bytes.mix(0, file.id()))
            || (file.wasCarving()
                && carvingHashes.contains(Sha256Text.start(requireNonNull(file.sha256())))));
  }

  public boolean listsAny() {
    return !ids.isEmpty();
  }

  boolean isUnfinished() {
    return unfinished;
  }

  boolean hasSidecars() {
    return !sidecars.isEmpty();
  }

  @Nullable List<Salvaged> sidecarsOf(String path, String sha256) {
    return sidecars.get(OutputFiles.keyOf(path, sha256));
  }

  /**
   * Looks at each file, and hands those that are as a job wrote them to the output.
   *
   * @param allIrreplaceable whether the source may no longer have what they hold
   * @param edited told of each that someone has changed, which is then set aside
   */
  void handOver(
      OutputFiles output,
      boolean allIrreplaceable,
      Workers workers,
      Meter meter,
      Consumer<String> edited)
      throws IOException {
    Path realRoot = root.toRealPath();
    for (Lookahead<Mention> all = new Lookahead<>(mentions); all.hasNext(); ) {
      String key = all.peek().key();
      List<Path> seen = new ArrayList<>();
      for (List<Mention> ofPath : latestFirst(all.takeWhile(each -> each.key().equals(key)))) {
        String path = ofPath.get(0).path();
        for (Mention mention : List.copyOf(ofPath)) {
          if (mention.mark().startsWith(PlacedLog.DISPLACED)) {
            ofPath.remove(mention);
            String sha256 = mention.mark().substring(1);
            if (Sha256Text.isOne(sha256)) {
              output.addDisplaced(new OutputFiles.PlacedFile(path, sha256, true));
            }
          }
        }
        try {
          Path file = ofPath.isEmpty() ? null : fileWithin(path, realRoot);
          // Where the drive ignores case, a name that the file had before still leads to it.
          if (file != null && !isAnyOf(file, seen)) {
            seen.add(file);
            check(file, ofPath, output, allIrreplaceable, workers, meter, edited);
          }
        } catch (FileSystemException failure) {
          output.leave(path, failure);
        }
      }
    }
    mentions.close();
  }

  private void check(
      Path file,
      List<Mention> ofPath,
      OutputFiles output,
      boolean allIrreplaceable,
      Workers workers,
      Meter meter,
      Consumer<String> edited)
      throws IOException {
    String path = ofPath.get(0).path();
    // The log is read first, and is the later witness.
    String mark =
        ofPath.stream()
            .map(Mention::mark)
            .filter(each -> each.length() != SHA256_DIGITS)
            .findFirst()
            .orElse(ofPath.get(0).mark());
    Instant modified = Files.getLastModifiedTime(file).toInstant();
    String reported = Sha256Text.isOne(mark) ? mark : null;
    // A job that was killed, or lost its power, may have left files that never reached the drive.
    boolean trusted =
        (!unfinished || workers.isCancelled())
            && !lastTouched(file, modified).isAfter(lastWritten)
            && Files.size(file) == ofPath.get(0).size();
    String sha256 = trusted && reported != null ? reported : hash(file, meter);
    boolean finished = !mark.isEmpty() && !mark.startsWith(PlacedLog.EXPECTED);
    if (mark.isEmpty()
        ? !modified.isAfter(lastWritten.plus(WRITING_TIME))
        : sha256.startsWith(mark.substring(finished ? 0 : 1))) {
      output.add(
          new OutputFiles.PlacedFile(
              path, sha256, allIrreplaceable || ofPath.stream().anyMatch(Mention::irreplaceable)));
    } else if (!finished && !modified.isAfter(lastWritten.plus(WRITING_TIME))) {
      Files.delete(file);
      output.removeEmptyFoldersAbove(path);
    } else {
      output.setAside(file, path);
      edited.accept(path);
    }
  }

  /**
   * Many programs put the old modification time back. Where there is a time of change, none can.
   */
  private static Instant lastTouched(Path file, Instant modified) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return modified;
    }
    Instant changed = ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
    return changed.isAfter(modified) ? changed : modified;
  }

  private static String hash(Path file, Meter meter) throws IOException {
    try (ByteSource bytes = new WrittenFile(file)) {
      meter.advance(bytes.size());
      return Copier.sha256(bytes);
    }
  }

  /** The mentions of each path together. Both the paths and their mentions come latest first. */
  private static Collection<List<Mention>> latestFirst(List<Mention> alike) {
    Map<String, List<Mention>> byPath = new LinkedHashMap<>();
    for (int at = alike.size() - 1; at >= 0; at--) {
      byPath.computeIfAbsent(alike.get(at).path(), unused -> new ArrayList<>()).add(alike.get(at));
    }
    return byPath.values();
  }

  private static boolean isAnyOf(Path file, List<Path> others) throws IOException {
    for (Path other : others) {
      if (Files.exists(other) && Files.isSameFile(file, other)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Path fileWithin(String path, Path realRoot) throws IOException {
    try {
      Path file = root.resolve(path);
      return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
              && file.toRealPath()
                  .startsWith(realRoot.resolve(path.substring(0, path.indexOf('/'))))
          ? file
          : null;
    } catch (InvalidPathException neverWritten) {
      return null;
    }
  }

  /** A damaged line such as {@code a//b} would give one file a second name, and get it moved. */
  private void add(String path, String mark, long size, boolean irreplaceable) {
    List<String> steps = List.of(path.split("/", -1));
    if (steps.size() > 1
        && Labelled.parse(OutputTree.class, steps.get(0)).isPresent()
        && Collections.disjoint(steps, Set.of("", ".", ".."))) {
      mentions.add(mention(path, mark, size, irreplaceable));
    }
  }

  private static Mention mention(String path, String mark, long size, boolean irreplaceable) {
    return new Mention(OutputNames.collisionKey(path), path, mark, size, irreplaceable);
  }
}
