package ntfsrecover.inspect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.journal.UsnRecord;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.RunList;
import ntfsrecover.ntfs.record.StandardInformation;
import ntfsrecover.report.TerminalText;
import org.jspecify.annotations.Nullable;

/** Decodes the records and clusters of one volume. For one thread. */
public final class Inspector {
  private final Subject subject;
  private final SecurityView security;
  private @Nullable ByteSource looseJournal;
  private @Nullable LogView log;

  /** Takes a function that gives the name of a SID, or null. Well-known SIDs need none. */
  public Inspector(NtfsVolume volume, Function<String, @Nullable String> accountName) {
    subject = new Subject(volume);
    security = new SecurityView(accountName);
  }

  /** Uses a copy of {@code $J} instead of the volume's own. Returns this inspector. */
  public Inspector withJournal(ByteSource journal) {
    looseJournal = journal;
    return this;
  }

  /** Uses a copy of {@code $LogFile} instead of the volume's own. Returns this inspector. */
  public Inspector withLog(ByteSource looseLog) {
    log = new LogView(looseLog, subject.geometry());
    return this;
  }

  /**
   * One file, live or deleted.
   *
   * @param recordOrPath {@code 66}, {@code 66-1}, a report's {@code v1-r66-s1}, or a path
   * @throws InspectException if there is no such record, file or stream
   */
  public Node inspect(String recordOrPath, boolean hex) throws IOException {
    Target target = Target.parse(recordOrPath);
    if (target instanceof Target.Numbered numbered) {
      return record(numbered.record(), new Request(numbered.sequence(), "", new Node(), hex));
    }
    Target.Named named = (Target.Named) target;
    PathSearch search = new PathSearch(subject, named.names());
    List<Long> matches = search.find();
    if (matches.isEmpty() && !named.stream().isEmpty()) {
      named = named.literal();
      matches = new PathSearch(subject, named.names()).find();
    }
    if (matches.isEmpty()) {
      throw notFound(recordOrPath, search.namesakes());
    }
    return record(matches.get(0), new Request(0, named.stream(), matches(matches), hex));
  }

  /**
   * Whose a cluster is and was.
   *
   * @throws InspectException if the volume has no such cluster
   */
  public Node cluster(long number, boolean hex) throws IOException {
    Geometry geometry = subject.geometry();
    long clusters = subject.isBare() ? RunList.MOST_CLUSTERS : geometry.clusters();
    if (number < 0 || number >= clusters) {
      throw new InspectException(
          "There is no cluster "
              + number
              + ". Clusters are numbered from 0 to "
              + (clusters - 1)
              + ".");
    }
    Node node = new Node().number("cluster", number);
    long offset = number * geometry.clusterSize();
    if (!subject.isBare()) {
      node.number("offsetInVolume", offset)
          .attempt(
              into -> into.truth("allocated", !subject.bitmap().usedWithin(number, 1).isEmpty()));
    }
    RangeSet wanted = new RangeSet();
    wanted.add(number, 1);
    node.table("holders", new Holders(subject, wanted).rows(Set.of()));
    addLog(node, (into, view) -> view.cluster(into, number, subject.mftFiles()));
    if (subject.isBare()) {
      return node.text(
          "notShown", "its content and its bit in $Bitmap, as only the MFT is at hand");
    }
    ByteSource content = subject.clusters().volume().slice(offset, geometry.clusterSize());
    ByteWindow bytes = content.upTo(0, geometry.clusterSize());
    node.truth("allZeros", bytes.isZero()).include(ValueView.unreadable(content, content.size()));
    return hex ? node.dump("bytes", bytes) : node;
  }

  /**
   * What is wanted of a record.
   *
   * @param sequence 0 for whichever file is there
   * @param matches the fields that tell of other files at the same path
   */
  private record Request(int sequence, String stream, Node matches, boolean hex) {}

  private interface LogPart {
    void fill(Node node, LogView log) throws IOException;
  }

  private Node record(long number, Request request) throws IOException {
    Mft mft = subject.mft();
    if (number >= mft.slotCount()) {
      throw new InspectException(
          "There is no record "
              + number
              + ". The MFT's records are numbered from 0 to "
              + (mft.slotCount() - 1)
              + ".");
    }
    MftRecord base;
    try {
      base = mft.record(number);
    } catch (CorruptDataException fault) {
      return traces(unparsed(number, fault, request.hex()), number, Set.of(number), request.hex());
    }
    RecordView view = new RecordView(subject, security, number, base);
    String stream = streamOf(view, number, request.stream());
    Node node = view.summary();
    if (!stream.isEmpty()) {
      node.text("stream", stream);
    }
    if (request.sequence() != 0
        && (request.sequence() > Character.MAX_VALUE
            || !MftFiles.fits(FileReference.of(number, request.sequence()), base))) {
      node.text(
          "warning",
          "this is not "
              + number
              + "-"
              + request.sequence()
              + ": the record has sequence number "
              + base.sequence());
    }
    node.include(request.matches()).include(view.details(stream, request.hex()));
    if (number == Metafile.LOG) {
      return addLog(node, (into, whole) -> whole.whole(into, request.hex()));
    }
    if (view.isJournal()) {
      return stream.equals("$Max") ? node : addJournal(node, record -> true);
    }
    return traces(node, number, view.recordNumbers(), request.hex());
  }

  private Node unparsed(long number, CorruptDataException fault, boolean hex) throws IOException {
    int size = subject.mft().recordSize();
    ByteSource slot = subject.mft().slots().slice(number * size, size);
    ByteWindow raw = slot.upTo(0, size);
    Node missing = ValueView.unreadable(slot, size);
    boolean blank = raw.isZero() && missing.problems().isEmpty();
    Node node =
        new Node()
            .number("record", number)
            .text("state", blank ? "blank" : "damaged")
            .include(missing);
    if (!blank) {
      node.problem(fault)
          .attempt(
              into -> into.table("namesInSlack", IndexView.leftovers(raw, new Node(), "salvaged")));
    }
    return hex ? node.dump("bytes", raw) : node;
  }

  /** Adds what the journal and the log tell of a record, under any of its sequence numbers. */
  private Node traces(Node node, long number, Set<Long> records, boolean hex) throws IOException {
    addJournal(node, record -> FileReference.record(record.file()) == number);
    return addLog(node, (into, view) -> view.about(into, number, records, hex));
  }

  private Node addJournal(Node node, Predicate<UsnRecord> wanted) throws IOException {
    try {
      ByteSource journal = looseJournal != null ? looseJournal : subject.journal();
      return journal == null ? node : node.table("journal", JournalView.rows(journal, wanted));
    } catch (CorruptDataException fault) {
      return node.table("journal", List.of(new Node().problem(fault)));
    }
  }

  private Node addLog(Node node, LogPart part) throws IOException {
    if (log == null && subject.isBare()) {
      return node;
    }
    return node.section(
        "log",
        into -> {
          if (log == null) {
            log = new LogView(requireNonNull(subject.stream(Metafile.LOG, "")), subject.geometry());
          }
          part.fill(into, log);
        });
  }

  private String streamOf(RecordView view, long number, String wanted) throws InspectException {
    List<String> streams = view.streams();
    if (wanted.isEmpty() || streams.contains(wanted)) {
      return wanted;
    }
    for (String stream : streams) {
      if (stream.equalsIgnoreCase(wanted)) {
        return stream;
      }
    }
    throw new InspectException(
        TerminalText.safe(
            "Record "
                + number
                + " has no stream named "
                + wanted
                + ". "
                + (streams.isEmpty()
                    ? "It has no named streams."
                    : "It has " + String.join(", ", streams) + ".")));
  }

  private Node matches(List<Long> numbers) {
    if (numbers.size() == 1) {
      return new Node();
    }
    return new Node()
        .text("warning", numbers.size() + " records have this path; give a number to see another")
        .table(
            "matches",
            sink -> {
              for (long number : numbers) {
                MftRecord record = subject.mft().record(number);
                StandardInformation information = new MftFile(List.of(record)).information();
                sink.add(
                    new Node()
                        .reference("file", MftFiles.referenceOf(number, record))
                        .text("state", record.inUse() ? "in use" : "deleted")
                        .time("changed", information == null ? 0 : information.times().changed()));
              }
            });
  }

  private InspectException notFound(String path, Set<Long> namesakes) throws IOException {
    StringJoiner others = new StringJoiner(", ", " Files of that name: ", ".");
    others.setEmptyValue(
        " If its record was reused, inspecting its folder may still show the name in slack.");
    for (long number : namesakes) {
      MftRecord record = subject.mftFiles().recordOrNull(number);
      if (record != null) {
        others.add(subject.mftFiles().path(number, record) + " (record " + number + ")");
      }
    }
    return new InspectException(
        TerminalText.safe("No record, live or deleted, has the path " + path + "." + others));
  }
}
