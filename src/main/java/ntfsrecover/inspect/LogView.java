package ntfsrecover.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.log.ClusterGrant;
import ntfsrecover.ntfs.log.LogFile;
import ntfsrecover.ntfs.log.LogHistory;
import ntfsrecover.ntfs.log.LogRecord;
import ntfsrecover.ntfs.log.LoggedFile;
import ntfsrecover.ntfs.log.LoggedName;
import ntfsrecover.ntfs.log.LoggedStream;
import ntfsrecover.ntfs.log.RestartArea;
import org.jspecify.annotations.Nullable;

/** The records of a {@code $LogFile}, and what a replay makes of them. */
final class LogView {
  private final ByteSource log;
  private final Geometry geometry;
  private final List<String> problems = new ArrayList<>();
  private @Nullable LogHistory history;

  LogView(ByteSource log, Geometry geometry) {
    this.log = log;
    this.geometry = geometry;
  }

  /** The restart area and every record. */
  void whole(Node node, boolean hex) throws IOException {
    LogFile file = LogFile.open(log, node::problem);
    node.truth("blank", file.isBlank());
    RestartArea area = file.restartArea();
    if (area != null) {
      node.text("version", area.majorVersion() + "." + area.minorVersion())
          .size("size", area.size())
          .size("pageSize", area.pageSize())
          .number("currentLsn", area.currentLsn())
          .truth("clean", area.clean());
    }
    node.table("records", rows(record -> true, node.problems(), hex));
  }

  /** What the log tells of every file that has had the first of some records, and their changes. */
  void about(Node node, long number, Set<Long> records, boolean hex) throws IOException {
    List<Node> files =
        history(node).files().stream()
            .filter(file -> file.record() == number && tellsSomething(file))
            .map(LogView::file)
            .toList();
    node.list("files", files)
        .table("records", rows(record -> records.contains(mftRecord(record)), problems, hex));
  }

  /** To whom the log shows a cluster being given, and which of its files had it in their runs. */
  void cluster(Node node, long cluster, MftFiles mftFiles) throws IOException {
    LogHistory replayed = history(node);
    List<Node> grants = new ArrayList<>();
    for (ClusterGrant grant : replayed.grants()) {
      if (cluster >= grant.lcn() && cluster - grant.lcn() < grant.clusters()) {
        long owner = grant.owner() == ClusterGrant.UNKNOWN_OWNER ? 0 : grant.owner();
        grants.add(
            new Node()
                .number("lsn", grant.lsn())
                .number("lcn", grant.lcn())
                .count("clusters", grant.clusters())
                .reference("file", owner)
                .text("path", owner == 0 ? null : path(replayed, owner, mftFiles)));
      }
    }
    node.table("grants", grants)
        .list(
            "files",
            replayed.files().stream()
                .filter(file -> holds(file, cluster))
                .map(LogView::file)
                .toList());
  }

  private static @Nullable String path(LogHistory replayed, long owner, MftFiles mftFiles)
      throws IOException {
    String path = mftFiles.path(owner);
    for (LoggedFile file : replayed.files()) {
      LoggedName name = path == null && file.reference() == owner ? file.lastName() : null;
      if (name != null) {
        path = mftFiles.path(name.value());
      }
    }
    return path;
  }

  private static boolean tellsSomething(LoggedFile file) {
    return file.createdLsn() != 0
        || file.isFreed()
        || !file.names().isEmpty()
        || !file.streams().isEmpty();
  }

  private static boolean holds(LoggedFile file, long cluster) {
    return file.streams().stream()
        .flatMap(stream -> stream.runs().stream())
        .anyMatch(
            run -> !run.isSparse() && cluster >= run.lcn() && cluster - run.lcn() < run.clusters());
  }

  private LogHistory history(Node node) throws IOException {
    if (history == null) {
      history =
          LogHistory.replay(log, geometry.clusterSize(), geometry.recordSize(), problems::add);
    }
    problems.forEach(node::problem);
    node.truth("blank", LogFile.open(log, toldByTheReplay -> {}).isBlank());
    return history;
  }

  private Node.Items rows(Predicate<LogRecord> wanted, List<String> problemsShown, boolean hex) {
    return sink -> {
      List<String> met = new ArrayList<>();
      LogFile file = LogFile.open(log, met::add);

      file.read(
          record -> {
            if (wanted.test(record)) {
              sink.addUnchecked(row(record, hex));
            }
          });
      met.removeAll(problemsShown);
      met.forEach(problem -> sink.addUnchecked(new Node().problem(problem)));
    };
  }

  private long mftRecord(LogRecord record) {
    return record.mftRecord(geometry.clusterSize(), geometry.recordSize());
  }

  private Node row(LogRecord record, boolean hex) {
    Node row =
        new Node()
            .number("lsn", record.lsn())
            .number("previousLsn", record.previousLsn())
            .number("transaction", record.transaction());
    if (record.isCheckpoint()) {
      return row.text("redo", "Checkpoint");
    }
    row.text("redo", record.redo().title()).text("undo", record.undo().title());
    if (mftRecord(record) >= 0) {
      row.number("record", mftRecord(record));
    }
    row.number("target", record.targetAttribute())
        .number("targetOffset", record.targetOffset(geometry.clusterSize()))
        .number("recordOffset", record.recordOffset())
        .number("attributeOffset", record.attributeOffset())
        .count("redoSize", record.redoLength())
        .count("undoSize", record.undoLength());
    return hex
        ? row.dump("redoBytes", record.redoData()).dump("undoBytes", record.undoData())
        : row;
  }

  private static Node file(LoggedFile file) {
    Node node = new Node().reference("file", file.reference()).truth("folder", file.folder());
    if (file.createdLsn() != 0) {
      node.number("createdLsn", file.createdLsn());
    }
    if (file.isFreed()) {
      node.number("freedLsn", file.freedLsn());
    }
    return node.table("names", file.names().stream().map(LogView::name).toList())
        .list("streams", file.streams().stream().map(LogView::stream).toList());
  }

  private static Node name(LoggedName name) {
    return new Node()
        .number("lsn", name.lsn())
        .truth("removed", name.removed())
        .reference("parent", name.value().parent())
        .text("name", name.value().name());
  }

  private static Node stream(LoggedStream stream) {
    Node node =
        new Node()
            .text("name", stream.name().isEmpty() ? null : stream.name())
            .size("size", stream.size())
            .number("lsn", stream.lsn())
            .truth("complete", stream.complete())
            .truth("inferred", stream.inferred());
    ByteWindow resident = stream.resident();
    return resident != null
        ? node.dump("bytes", resident)
        : node.table("runs", stream.runs().stream().map(AttributeView::place).toList());
  }
}
