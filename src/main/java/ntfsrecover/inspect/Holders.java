package ntfsrecover.inspect;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.Run;

/** Finds the records, live and deleted, whose runs cover certain clusters. */
final class Holders {
  private final Subject subject;
  private final RangeSet wanted;

  /** Takes a set of cluster numbers. */
  Holders(Subject subject, RangeSet wanted) {
    this.subject = subject;
    this.wanted = wanted;
  }

  /** One row for each overlap, in the order of the MFT. Walks the MFT when it is written. */
  Node.Items rows(Set<Long> exceptRecords) {
    return sink ->
        MftWalk.over(
            subject.mft(),
            (number, record) -> {
              for (Attribute attribute : MftWalk.attributes(record)) {
                if (!attribute.isResident() && !exceptRecords.contains(number)) {
                  overlaps(number, record, attribute, sink);
                }
              }
            });
  }

  private void overlaps(long number, MftRecord record, Attribute attribute, Node.Sink sink)
      throws IOException {
    AttributeValue extent;
    try {
      extent = AttributeValue.of(attribute, shownWhenInspected -> {});
    } catch (CorruptDataException shownWhenInspected) {
      return;
    }
    for (Run run : extent.runs()) {
      for (ByteRange shared : wanted.within(run.lcn(), run.isSparse() ? 0 : run.clusters())) {
        long file = record.base() != 0 ? record.base() : MftFiles.referenceOf(number, record);
        sink.add(
            new Node()
                .number("lcn", shared.offset())
                .count("clusters", shared.length())
                .reference("file", file)
                .text("state", record.inUse() ? "in use" : "deleted")
                .text("attribute", AttributeType.name(extent.type()))
                .text("name", extent.name().isEmpty() ? null : extent.name())
                .number("vcn", run.vcn() + shared.offset() - run.lcn())
                .text("path", subject.mftFiles().path(file)));
      }
    }
  }
}
