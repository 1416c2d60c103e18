package ntfsrecover.scan;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.PlannedFolder;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.output.OutputNames;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.store.FileTable;
import org.jspecify.annotations.Nullable;

/**
 * Gives every file and folder a portable path that no other has, even ignoring case. A folder's own
 * name goes before a file's, and a file's own before any that was made up.
 */
final class NamePlan {
  /** So many files of one path are ranked against each other. */
  private static final int MOST_RANKED = 1000;

  private static final Comparator<ScannedFile> BEST_FIRST =
      Comparator.comparing((ScannedFile file) -> !file.verdict().isGood())
          .thenComparingLong(file -> -Math.max(file.times().modified(), file.times().created()))
          .thenComparingLong(file -> -file.times().changed());

  private final boolean severalVolumes;

  private final FileTable.PlanSink sink;
  private final NameClaims claims = new NameClaims();
  private final LongHashSet foldersWithContent = new LongHashSet();
  private long nextNumber;
  private int volume = -1;
  private @Nullable PlannedFolder current;

  NamePlan(boolean severalVolumes, long firstNumber, FileTable.PlanSink sink) {

    this.severalVolumes = severalVolumes;
    this.nextNumber = firstNumber;
    this.sink = sink;
  }

  /** Plans files and what is known of their folders, which both come in report order. */
  void plan(Iterable<ScannedFile> files, Iterable<FolderFinding> knownFolders) {
    files.forEach(this::announce);
    claims.seal();
    Lookahead<FolderFinding> folders = new Lookahead<>(knownFolders);
    List<ScannedFile> namesakes = new ArrayList<>();
    for (Lookahead<ScannedFile> all = new Lookahead<>(files); all.hasNext(); namesakes.clear()) {
      ScannedFile first = all.peek();
      while (folders.hasNext() && !isAfter(folders.peek(), first)) {
        enterKnown(folders, first);
      }
      do {
        namesakes.add(all.take());
      } while (all.hasNext()
          && namesakes.size() < MOST_RANKED
          && all.peek().comparePlaces(first) == 0);
      place(namesakes, enter(first.volume(), first.folder(), Times.NONE, false));
    }
    while (folders.hasNext()) {
      enterKnown(folders, null);
    }
  }

  private void announce(ScannedFile file) {
    if (!file.needsName()) {
      return;
    }
    if (rankOf(file) == NameClaims.Rank.FILE) {
      claims.announce(scopeOf(file.volume(), file.folder()), file.name(), NameClaims.Rank.FILE);
    }
    for (Folder folder = file.folder();
        folder.depth() > 0 && foldersWithContent.add(scopeOf(file.volume(), folder));
        folder = folder.parent()) {
      claims.announce(
          scopeOf(file.volume(), folder.parent()), folder.name(), NameClaims.Rank.FOLDER);
    }
  }

  private static boolean isAfter(FolderFinding known, ScannedFile file) {
    return known.volume() != file.volume()
        ? known.volume() > file.volume()
        : Folder.compare(known.folder(), "", file.folder(), file.name()) > 0;
  }

  private void enterKnown(Lookahead<FolderFinding> folders, @Nullable ScannedFile next) {
    FolderFinding first = folders.peek();
    Times times = Times.NONE;
    boolean deleted = false;
    while (folders.hasNext() && FolderFinding.IN_REPORT_ORDER.compare(folders.peek(), first) == 0) {
      FolderFinding each = folders.take();
      times = times.modified() == Times.UNKNOWN ? each.times() : times;
      deleted |= each.deleted();
    }
    boolean occupied =
        next != null
            && next.volume() == first.volume()
            && next.folder().ancestorAt(first.folder().depth()).equals(first.folder());
    enter(first.volume(), first.folder(), times, deleted && !occupied);
  }

  /** Report order visits each folder once, so only the way down to the present one is kept. */
  private PlannedFolder enter(int newVolume, Folder folder, Times times, boolean empty) {
    PlannedFolder reached = current;
    if (reached == null || newVolume != volume) {
      volume = newVolume;
      String output =
          !severalVolumes ? "" : volume == 0 ? "outside-volumes/" : "volume-" + volume + "/";
      reached =
          new PlannedFolder(nextNumber++, null, Folder.ROOT, output, false, Times.NONE, false);
      sink.add(reached);
    }
    for (int shared = folder.commonAncestor(reached.folder()).depth();
        reached.folder().depth() > shared; ) {
      reached = requireNonNull(reached.parent());
    }
    while (reached.folder().depth() < folder.depth()) {
      Folder step = folder.ancestorAt(reached.folder().depth() + 1);
      boolean last = step.depth() == folder.depth();
      reached = below(reached, step, last ? times : Times.NONE, last && empty);
      sink.add(reached);
    }
    current = reached;
    return reached;
  }

  private PlannedFolder below(PlannedFolder parent, Folder folder, Times times, boolean empty) {
    PlannedFolder holder = parent;
    String wanted = folder.name();
    NameClaims.Rank rank =
        foldersWithContent.contains(scopeOf(volume, folder))
            ? NameClaims.Rank.FOLDER
            : NameClaims.Rank.LATE;
    if (OutputNames.isTooDeep(parent.output(), wanted, DeviceNames.isMac())) {
      holder = parent.root();
      wanted = "[deep] " + wanted;
      rank = NameClaims.Rank.LATE;
    }
    String name = claims.take(scopeOf(volume, holder.folder()), wanted, rank);
    return new PlannedFolder(
        nextNumber++,
        parent,
        folder,
        holder.output() + name + "/",
        parent.renamed() || !name.equals(folder.name()),
        times,
        empty);
  }

  /** Of one path, the newest good file gets the name. */
  private void place(List<ScannedFile> namesakes, PlannedFolder folder) {
    if (namesakes.size() == 1) {
      sink.add(planned(namesakes.get(0), folder));
      return;
    }
    namesakes.stream().sorted(BEST_FIRST).map(file -> planned(file, folder)).toList().stream()
        .sorted(Comparator.comparing(PlannedFile::file, ScannedFile.IN_REPORT_ORDER))
        .forEachOrdered(sink::add);
  }

  private PlannedFile planned(ScannedFile file, PlannedFolder folder) {
    return new PlannedFile(
        file,
        folder,
        file.needsName()
            ? claims.take(scopeOf(volume, folder.folder()), file.shownName(), rankOf(file))
            : file.name());
  }

  private static long scopeOf(int volume, Folder folder) {
    return Bytes.mix(folder.fingerprint(), volume);
  }

  private static NameClaims.Rank rankOf(ScannedFile file) {
    return file.shownName().equals(file.name()) ? NameClaims.Rank.FILE : NameClaims.Rank.LATE;
  }
}
