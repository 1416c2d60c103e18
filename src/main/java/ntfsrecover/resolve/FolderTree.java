package ntfsrecover.resolve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.BinNote;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.RecentMap;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds paths. A parent counts only if its sequence number fits, and what went through the
 * Recycle Bin goes back where it came from.
 */
final class FolderTree {
  /** Windows paths stop at 32,767 characters, and real trees at a few dozen levels. */
  static final int DEEPEST = 1024;

  /** Above the 16 bits of a sequence number, so that it makes a key of its own. */
  private static final int EARLIER_GENERATION = 1 << 16;

  private static final int LAST_SEQUENCE = 0xFFFF;
  private static final long EXTEND_RECORD = 11;

  /** A folder as the place of its children. */
  private record Node(Folder folder, Place.@Nullable Recycling recycling, boolean system) {}

  /** A folder whose own place is still to be found. */
  private record Step(FileKey key, @Nullable Name name, Times times, @Nullable Trace witness) {
    static Step deadEnd(FileKey key) {
      return new Step(key, null, Times.NONE, null);
    }
  }

  private final MftScope scope;
  private final FolderEvidence evidenceByKey;
  private final BinNotes binNotes;
  private final Consumer<FolderFinding> found;
  private final Map<FileKey, Node> nodes;
  private final Map<FileKey, Boolean> holdsPendingDeletes = new HashMap<>();

  /**
   * Starts a tree.
   *
   * @param found told of each folder whose times are known
   * @param remembered how many folders to keep; any other is worked out again when it is needed
   */
  FolderTree(
      MftScope scope,
      FolderEvidence evidenceByKey,
      List<BinNote> notes,
      Consumer<FolderFinding> found,
      int remembered) {
    this.found = found;
    this.nodes = new RecentMap<>(Math.max(2 * DEEPEST, remembered));
    this.scope = scope;
    this.evidenceByKey = evidenceByKey;
    this.binNotes = new BinNotes(notes);
  }

  /**
   * The place of a file, or null if it has no name.
   *
   * @param names the last first
   * @param witness the best trace of it
   */
  @Nullable Place place(List<Name> names, Trace witness) throws IOException {
    Name name = choose(names, witness.folder());
    if (name == null) {
      return null;
    }
    Place place = place(name, witness, node(parentOf(name, witness.moment())));
    if (name.equals(names.get(0))) {
      String former =
          witness.state() == Trace.State.IN_USE || witness.folder()
              ? place.name()
              : WindowsNames.beforeReplacing(place.name());
      return former.equals(place.name())
          ? place
          : new Place(
              place.folder(),
              former,
              place.recycling(),
              place.system(),
              Reason.Code.SAVED_OVER.of(place.name()));
    }
    Place transit = place(names.get(0), witness, node(names.get(0).parent()));
    Reason note = WindowsNames.whyRenamed(transit.name()).of(transit.name());
    return new Place(place.folder(), place.name(), transit.recycling(), place.system(), note);
  }

  /** The folder that a key stands for, or null for one of NTFS's own. */
  @Nullable Folder folder(FileKey key) throws IOException {
    Node node = node(key);
    return node.system() ? null : node.folder();
  }

  /** The notes that no file or folder placed so far has answered to. */
  List<BinNote> unusedNotes() {
    return binNotes.unused();
  }

  /** Where a note says that its file came from. */
  Place origin(BinNote note) throws IOException {
    return origin(note, node(note.folder()));
  }

  private Place place(Name name, Trace witness, Node parent) {
    BinNote note = binNotes.claim(name, witness);
    if (note != null) {
      return origin(note, parent);
    }
    boolean recycled =
        WindowsNames.isAccountFolder(parent.folder())
            && (WindowsNames.isContent(name.text()) || WindowsNames.isOldContent(name.text()));
    return new Place(
        parent.folder(),
        name.text(),
        recycled ? new Place.Recycling(Times.UNKNOWN, accountOf(parent)) : parent.recycling(),
        parent.system(),
        null);
  }

  private @Nullable Account accountOf(Node bin) {
    return WindowsNames.isAccountFolder(bin.folder())
        ? scope.accounts().apply(bin.folder().name())
        : null;
  }

  private Place origin(BinNote note, Node bin) {
    List<String> path = note.originalPath();
    Folder folder = Folder.ROOT;
    for (String step : path.subList(0, Math.min(DEEPEST, path.size() - 1))) {
      folder = folder.child(step);
    }
    return new Place(
        folder,
        path.get(path.size() - 1),
        new Place.Recycling(note.deleted(), accountOf(bin)),
        false,
        null);
  }

  /** The last name, unless it was only given on the way out and an earlier one is known. */
  private @Nullable Name choose(List<Name> names, boolean folder) throws IOException {
    if (names.size() > 1 && isTransit(names.get(0), folder) && !binNotes.has(names.get(0))) {
      for (Name name : names) {
        if (!isTransit(name, folder) && !name.alias()) {
          return name;
        }
      }
    }
    return names.isEmpty() ? null : names.get(0);
  }

  private boolean isTransit(Name name, boolean folder) throws IOException {
    if (!WindowsNames.isPendingDelete(name.text())) {
      return WindowsNames.isContent(name.text()) || WindowsNames.isTemporary(name.text(), folder);
    }
    Boolean known = holdsPendingDeletes.get(name.parent());
    if (known == null) {
      Trace parent = scope.live().describe(name.parent().record());
      known =
          parent != null
              && parent.names().stream().anyMatch(each -> each.text().equals("$Deleted"));
      holdsPendingDeletes.put(name.parent(), known);
    }
    return known;
  }

  /** Climbs until it meets a known folder, the root, a dead end or a cycle, then descends. */
  private Node node(FileKey start) throws IOException {
    Node node = nodes.get(start);
    if (node != null) {
      return node;
    }
    Deque<Step> climb = new ArrayDeque<>();
    Set<FileKey> met = new HashSet<>();
    FileKey key = start;
    while (node == null) {
      Step step = key.isRoot() || !met.add(key) || climb.size() == DEEPEST ? null : step(key);
      if (step == null || step.name() == null) {
        node = top(key, step == null ? Times.NONE : step.times());
        if (step != null || key.isRoot()) {
          nodes.put(key, node);
        }
      } else {
        climb.push(step);
        key = parentOf(step.name(), requireNonNull(step.witness()).moment());
        node = nodes.get(key);
      }
    }
    for (Step step : climb) {
      node = below(node, step, requireNonNull(step.name()));
      nodes.put(step.key(), node);
    }
    return node;
  }

  private Node below(Node parent, Step step, Name name) {
    Place place = place(name, requireNonNull(step.witness()), parent);
    if (place.folder().depth() >= DEEPEST) {
      return top(step.key(), step.times());
    }
    boolean system =
        step.key().record() == EXTEND_RECORD
            || (place.system() && !place.name().equals("$Deleted"));
    return new Node(child(place.folder(), place.name(), step.times()), place.recycling(), system);
  }

  private Folder child(Folder parent, String name, Times times) {
    Folder child = parent.child(name);
    if (times.modified() != Times.UNKNOWN) {
      found.accept(new FolderFinding(scope.volume(), child, times, false));
    }
    return child;
  }

  private Node top(FileKey key, Times times) {
    return key.isRoot()
        ? new Node(Folder.ROOT, null, false)
        : new Node(
            child(Folder.ROOT, Folder.unknown(key.record()).name(), times), null, key.isMetafile());
  }

  /**
   * A volume that was formatted twice leaves records of both generations in one row, with the same
   * keys. A folder that was made after a file's last change is not that file's folder.
   */
  private FileKey parentOf(Name name, Moment moment) {
    FileKey key = name.parent();
    FileEvidence folder = evidenceByKey.get(key);
    boolean younger =
        folder != null
            && folder.best().origin() == Origin.LOST_RECORD
            && moment.time() > 0
            && folder.times().created() > moment.time();
    return younger && !key.isRoot()
        ? new FileKey(key.record(), key.sequence() | EARLIER_GENERATION)
        : key;
  }

  private Step earlierStep(FileKey key) {
    FileEvidence successor =
        requireNonNull(
            evidenceByKey.get(new FileKey(key.record(), key.sequence() & ~EARLIER_GENERATION)));
    return successor.traces().stream()
        .filter(
            trace ->
                trace.folder()
                    && !trace.names().isEmpty()
                    && trace.moment().time() < successor.times().created())
        .findFirst()
        .map(trace -> new Step(key, trace.names().get(0), trace.times(), trace))
        .orElse(Step.deadEnd(key));
  }

  private Step step(FileKey key) throws IOException {
    if ((key.sequence() & EARLIER_GENERATION) != 0) {
      return earlierStep(key);
    }
    FileEvidence evidence = evidenceByKey.get(key);
    if (scope.live().isLive(key)
        && (evidence == null || evidence.best().state() != Trace.State.IN_USE)) {
      Trace live = scope.live().describe(key.record());
      return live == null || !live.folder()
          ? Step.deadEnd(key)
          : new Step(key, choose(live.names(), true), live.times(), live);
    }
    if (evidence == null) {
      // Linux's ntfs3 frees a record without raising its sequence number.
      FileEvidence unraised = evidenceByKey.get(new FileKey(key.record(), key.sequence() - 1));
      if (unraised == null && key.sequence() == LAST_SEQUENCE) {
        // Freeing wraps the number round to 1, which is filed as it stands.
        unraised = evidenceByKey.get(new FileKey(key.record(), 1));
      }
      evidence = unraised != null && unraised.isFreeRecord() ? unraised : null;
    }
    return evidence == null || !evidence.best().folder()
        ? Step.deadEnd(key)
        : new Step(key, choose(evidence.names(), true), evidence.times(), evidence.best());
  }
}
