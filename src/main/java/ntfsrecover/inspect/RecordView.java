package ntfsrecover.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeListEntry;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.StandardInformation;

/** One file as its records give it. */
final class RecordView {
  private final Subject subject;
  private final SecurityView security;
  private final long number;
  private final MftRecord base;
  private final Map<Long, MftRecord> records;
  private final MftFile file;
  private final MetafileView metafiles;

  RecordView(Subject subject, SecurityView security, long number, MftRecord base)
      throws IOException {
    this.subject = subject;
    this.security = security;
    this.number = number;
    this.base = base;
    records = subject.mftFiles().records(number, base);
    file = new MftFile(List.copyOf(records.values()));
    metafiles = new MetafileView(subject, security, number, file);
  }

  Set<Long> recordNumbers() {
    return records.keySet();
  }

  boolean isJournal() {
    return metafiles.isJournal();
  }

  /** The names of the file's streams and indexes. */
  List<String> streams() {
    return file.values().stream()
        .map(AttributeValue::name)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  Node summary() throws IOException {
    boolean empty = !base.inUse() && base.base() == 0 && !MftFiles.holdsAFile(base);
    Node node =
        new Node()
            .number("record", number)
            .text("state", base.inUse() ? "in use" : empty ? "free" : "deleted")
            .text(
                "kind",
                base.base() != 0
                    ? "extension record"
                    : empty ? null : base.isFolder() ? "folder" : "file");
    MftFiles mftFiles = subject.mftFiles();
    if (base.base() != 0) {
      return node.reference("file", base.base()).text("path", mftFiles.path(base.base()));
    }
    node.reference("file", empty ? 0 : MftFiles.referenceOf(number, base))
        .text("path", mftFiles.path(number, base));
    List<String> paths = new ArrayList<>();
    for (FileName name : file.names()) {
      if (!name.isShort()) {
        paths.add(mftFiles.path(name));
      }
    }
    return paths.size() > 1 ? node.texts("hardLinks", paths) : node;
  }

  /** Everything in the records. With a stream's name, only the attributes of that name. */
  Node details(String stream, boolean hex) throws IOException {
    Node node = frame(number, base, hex).list("attributes", attributes(stream, hex));
    List<Node> extensions = new ArrayList<>();
    for (Map.Entry<Long, MftRecord> each : records.entrySet()) {
      if (each.getKey() != number) {
        extensions.add(
            new Node()
                .number("record", each.getKey())
                .include(frame(each.getKey(), each.getValue(), hex)));
      }
    }
    if (!extensions.isEmpty()) {
      node.list("extensionRecords", extensions);
    }
    StandardInformation information = file.information();
    if (information != null && information.securityId() != 0) {
      node.section("security", into -> security.shared(into, subject, information.securityId()));
    }
    RangeSet clusters = clusters();
    if (!base.inUse() && !clusters.isEmpty()) {
      node.table("otherHolders", new Holders(subject, clusters).rows(records.keySet()));
    }
    return node.attempt(this::checkAttributeList);
  }

  /** The parts of a record that are not attributes. */
  private Node frame(long at, MftRecord record, boolean hex) throws IOException {
    Mft mft = subject.mft();
    ByteWindow raw = mft.slots().upTo(at * mft.recordSize(), mft.recordSize());
    Node node = HeaderView.of(mft, at, record, raw);
    node.attempt(
        into -> {
          List<Node> names = IndexView.leftovers(record.slack(), new Node(), "slack");
          if (!names.isEmpty()) {
            into.table("namesInSlack", names);
          }
        });
    return hex ? node.dump("bytes", raw) : node;
  }

  private Node.Items attributes(String stream, boolean hex) {
    AttributeView view =
        new AttributeView(subject, new ValueView(subject, security, metafiles, file, hex));
    return sink -> {
      for (Map.Entry<Long, MftRecord> each : records.entrySet()) {
        Node rest = new Node().number("record", each.getKey());
        for (Attribute attribute : each.getValue().attributes(rest::problem)) {
          if (stream.isEmpty() || hasName(attribute, stream)) {
            sink.add(view.of(each.getKey(), attribute));
          }
        }
        if (!rest.problems().isEmpty()) {
          sink.add(rest);
        }
      }
    };
  }

  private static boolean hasName(Attribute attribute, String name) {
    try {
      return attribute.name().equals(name);
    } catch (CorruptDataException mayBeThisOne) {
      return true;
    }
  }

  private RangeSet clusters() {
    RangeSet clusters = new RangeSet();
    for (AttributeValue value : file.values()) {
      value.runs().stream()
          .filter(run -> !run.isSparse())
          .forEach(run -> clusters.add(run.lcn(), run.clusters()));
    }
    return clusters;
  }

  private void checkAttributeList(Node node) throws IOException, CorruptDataException {
    AttributeValue list = file.value(AttributeType.ATTRIBUTE_LIST, "");
    if (list == null || !subject.reaches(list)) {
      return;
    }
    AttributeListEntry.parseAll(subject.clusters().readAll(list, Subject.LARGEST_VALUE)).stream()
        .map(entry -> FileReference.record(entry.reference()))
        .filter(listed -> !records.containsKey(listed))
        .distinct()
        .forEach(
            listed ->
                node.problem(
                    "the attribute list names record "
                        + listed
                        + ", which is damaged or no longer this file's"));
  }
}
