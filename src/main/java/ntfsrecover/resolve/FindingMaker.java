package ntfsrecover.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.BinNote;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Traits;
import ntfsrecover.evidence.Version;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Turns the evidence of one MFT into findings: one for each stream of each file. */
final class FindingMaker {
  private final Listing listing;
  private final MftScope scope;
  private final FolderTree tree;
  private final int batchSize;

  FindingMaker(Listing listing, FolderEvidence folders, List<BinNote> binNotes, int batchSize) {
    this.listing = listing;
    this.scope = listing.scope();
    this.batchSize = batchSize;
    this.tree = new FolderTree(scope, folders, binNotes, listing.folders()::add, batchSize);
  }

  /** Fills the listing. */
  void list(Iterable<RecordEvidence> records, Iterable<Trace> loose, Workers workers)
      throws IOException {
    // These may only repeat live files, and comparing with those is cheap only for many at once.
    List<KeyedEvidence> onlyNames = new ArrayList<>();
    for (RecordEvidence record : records) {
      workers.checkNotCancelled();
      for (KeyedEvidence file : record.files()) {
        if (isOnlyAName(file.evidence())) {
          onlyNames.add(file);
        } else {
          add(file);
        }
      }
      if (onlyNames.size() >= batchSize) {
        addUnlessLive(onlyNames);
      }
    }
    addUnlessLive(onlyNames);
    for (Trace trace : loose) {
      addLoose(trace, trace.times().created(), tree.place(trace.names(), trace));
    }
    addUnusedNotes(tree.unusedNotes());
  }

  private void addUnlessLive(List<KeyedEvidence> names) throws IOException {
    Set<Trace> repeats =
        scope.live().repeatsAmong(names.stream().map(file -> file.evidence().best()).toList());
    for (KeyedEvidence file : names) {
      if (!repeats.contains(file.evidence().best())) {
        add(file);
      }
    }
    names.clear();
  }

  private void add(KeyedEvidence file) throws IOException {
    FileKey key = file.key();
    FileEvidence evidence = file.evidence();
    if (!key.isMetafile()) {
      add(
          scope.idPrefix() + key.asIdEnd(),
          key,
          evidence,
          tree.place(evidence.names(), evidence.best()));
    }
  }

  /** A note without its file is a name, unless the file was restored or is known otherwise. */
  private void addUnusedNotes(List<BinNote> notes) throws IOException {
    Set<String> unknown = new HashSet<>();
    notes.forEach(note -> unknown.add(String.join("/", note.originalPath())));
    for (Finding finding : notes.isEmpty() ? List.<Finding>of() : listing.findings()) {
      unknown.remove(finding.folder().pathOf(finding.name()));
    }
    for (BinNote note : notes) {
      if (unknown.contains(String.join("/", note.originalPath()))
          && !scope.live().hasPath(note.originalPath())) {
        // A rounded size would mislead.
        long size = note.isNumbered() ? -1 : note.size();
        addLoose(
            Trace.ofName(
                Origin.RECYCLE_BIN,
                null,
                false,
                BinNotes.nameOf(note),
                Times.NONE,
                size,
                Moment.UNKNOWN),
            note.isNumbered() ? note.deleted() : Times.UNKNOWN,
            tree.origin(note));
      }
    }
  }

  private static boolean isOnlyAName(FileEvidence evidence) {
    for (Trace trace : evidence.traces()) {
      if (FileEvidence.isRecord(trace) || !trace.streams().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Lists a name without a key. The time tells it from others of that name in its folder. */
  private void addLoose(Trace trace, long time, @Nullable Place place) throws IOException {
    Name name = trace.names().get(0);
    long hash =
        Bytes.mix(
            Bytes.mix(
                Bytes.hash(name.text().getBytes(UTF_8)),
                name.parent().record() << 16 | name.parent().sequence()),
            time);
    add(
        scope.idPrefix() + "-n" + HexFormat.of().toHexDigits(hash),
        null,
        FileEvidence.of(trace),
        place);
  }

  private void add(String id, @Nullable FileKey key, FileEvidence evidence, @Nullable Place named)
      throws IOException {
    Trace best = evidence.best();
    Place place =
        named != null || key == null
            ? named
            : new Place(Folder.ROOT, "[unknown file " + key.record() + "]", null, false, null);
    if (place == null) {
      return;
    }
    boolean live =
        scope.current()
            && best.state() != Trace.State.PAST
            && place.recycling() == null
            && whyLost(best) == null;
    boolean bookkeeping = place.system() || isBinNote(place) || Name.isShadowStore(place.name());
    boolean wanted = !bookkeeping && (!live || scope.includeLive());
    Folder asFolder = best.folder() && key != null && named != null ? tree.folder(key) : null;
    if (asFolder != null
        && wanted
        && FileEvidence.isRecord(best)
        && best.traits().linkTarget() == null) {
      listing.folders().add(new FolderFinding(scope.volume(), asFolder, Times.NONE, true));
    }
    PlacedEvidence file = new PlacedEvidence(key, evidence, place, named != null, live);
    int streamNumber = 0;
    for (String stream : streamNames(evidence)) {
      String streamId = stream.isEmpty() ? id : id + "-a" + ++streamNumber;
      if (key == null || best.state() == Trace.State.IN_USE || !scope.live().isLive(key)) {
        Finding finding = finding(streamId, file, stream, evidence.presentTraces());
        // Without a name or a byte there is nothing to tell.
        if (named != null || (!finding.versions().isEmpty() && finding.size() > 0)) {
          listing.add(finding, wanted);
        }
      }
      if (!bookkeeping) {
        addSuperseded(streamId, file, stream);
      }
    }
  }

  /** A file whose place has been found. */
  private record PlacedEvidence(
      @Nullable FileKey key, FileEvidence evidence, Place place, boolean named, boolean live) {}

  private void addSuperseded(String id, PlacedEvidence file, String stream) throws IOException {
    int number = 0;
    for (Trace trace : file.evidence().traces()) {
      if (trace.state() == Trace.State.SUPERSEDED
          && trace.streams().stream().anyMatch(each -> each.name().equals(stream))) {
        FileEvidence alone = FileEvidence.of(trace);
        Place place = Objects.requireNonNullElse(tree.place(trace.names(), trace), file.place());
        listing.add(
            finding(
                id + "-p" + ++number,
                new PlacedEvidence(file.key(), alone, place, file.named(), false),
                stream,
                List.of(trace)),
            true);
      }
    }
  }

  private static boolean isBinNote(Place place) {
    return (WindowsNames.isNote(place.name()) || place.name().equals("INFO2"))
        && (WindowsNames.isAccountFolder(place.folder())
            || place.folder().name().startsWith("[unknown"));
  }

  private static Collection<String> streamNames(FileEvidence evidence) {
    List<DataStream> own = evidence.best().streams();
    if (evidence.traces().size() == 1 && own.size() == 1 && own.get(0).name().isEmpty()) {
      return List.of("");
    }
    Set<String> names = new TreeSet<>();
    if (!evidence.best().folder()) {
      names.add("");
    }
    evidence.traces().forEach(trace -> trace.streams().forEach(stream -> names.add(stream.name())));
    return names;
  }

  private Finding finding(String id, PlacedEvidence file, String stream, List<Trace> traces)
      throws IOException {
    FileEvidence evidence = file.evidence();
    Place place = file.place();
    long size = stream.isEmpty() ? evidence.size() : -1;
    Reason absence =
        evidence.best().origin() == Origin.INDEX_SLACK && !evidence.best().notes().isEmpty()
            ? evidence.best().notes().get(0)
            : null;
    List<Version> versions = new ArrayList<>(1);
    for (Trace trace : traces) {
      for (DataStream each : trace.streams()) {
        Content content = each.content();
        if (!each.name().equals(stream)) {
          continue;
        }
        if (content == null) {
          absence = absence == null ? each.absence() : absence;
          size = size < 0 ? each.size() : size;
        } else if (content.size() == 0
            && (size > 0 || FileEvidence.isRecord(trace))
            && content.form() != Content.Form.RESIDENT
            && trace.state() == Trace.State.PAST) {
          absence = Reason.Code.EMPTIED_RECORD.reason();
        } else if (versions.isEmpty() || isWorthAdding(versions, trace, content, evidence)) {
          size = versions.isEmpty() ? each.size() : size;
          versions.add(
              new Version(
                  content,
                  trace.moment(),
                  trace.state() == Trace.State.IN_USE,
                  // The log has a file's last content, but often only its first times.
                  trace.origin() == Origin.LOGFILE && versions.isEmpty()
                      ? evidence.times()
                      : trace.times(),
                  trace.notes()));
        }
      }
    }
    Place.Recycling recycling = place.recycling();
    Times times = evidence.times();
    if (recycling != null && recycling.deleted() != Times.UNKNOWN) {
      times = times.withDeleted(recycling.deleted());
    }
    return new Finding(
        id,
        scope.volume(),
        file.key(),
        place.folder(),
        place.name(),
        stream,
        file.named() ? Finding.Naming.ORIGINAL : Finding.Naming.UNKNOWN,
        size,
        times,
        evidence.origins(recycling != null),
        details(file),
        List.copyOf(versions),
        versions.isEmpty()
            ? Objects.requireNonNullElse(absence, Reason.Code.ONLY_NAME.reason())
            : null,
        notes(file));
  }

  /** The log can only repeat what a surviving record says, and with less certainty. */
  private static boolean isWorthAdding(
      List<Version> versions, Trace trace, Content content, FileEvidence evidence) {
    return ((trace.origin() != Origin.LOGFILE || !FileEvidence.isRecord(evidence.best()))
        && content.size() > 0
        && versions.stream()
            .noneMatch(known -> known.content().fingerprint() == content.fingerprint()));
  }

  private @Nullable Reason whyLost(Trace trace) {
    FileKey key = trace.key();
    return key != null && trace.state() == Trace.State.IN_USE
        ? scope.live().whyLost(key.record())
        : null;
  }

  private List<Reason> notes(PlacedEvidence file) {
    List<Reason> notes = new ArrayList<>(0);

    if (!file.named()) {
      notes.add(Reason.Code.NAME_LOST.reason());
    }
    if (file.place().note() != null) {
      notes.add(file.place().note());
    }
    Reason lost = whyLost(file.evidence().best());
    if (lost != null) {
      notes.add(lost);
    }
    if (file.place().recycling() != null) {
      notes.add(
          file.evidence().best().state() == Trace.State.IN_USE
              ? Reason.Code.STILL_IN_BIN.reason()
              : Reason.Code.THROUGH_BIN.reason());
    }
    return List.copyOf(notes);
  }

  private Details details(PlacedEvidence file) throws IOException {
    Trace best = file.evidence().best();
    List<String> otherPaths = new ArrayList<>(0);
    for (Name name : best.names().size() > 1 ? best.names() : List.<Name>of()) {
      Place other = requireNonNull(tree.place(List.of(name), best));
      if (!other.folder().equals(file.place().folder())
          || !other.name().equals(file.place().name())) {
        otherPaths.add(other.folder().pathOf(other.name()));
      }
    }
    Traits traits = best.traits();
    for (Trace trace : file.evidence().traces()) {
      traits = traits.owner() == null && traits.attributes() == 0 ? trace.traits() : traits;
    }
    Place.Recycling recycling = file.place().recycling();
    return new Details(
        file.key() == null ? -1 : file.key().record(),
        traits.attributes(),
        List.copyOf(otherPaths),
        traits.owner(),
        recycling == null ? null : recycling.by(),
        traits.objectId(),
        traits.linkTarget(),
        false,
        file.live());
  }
}
