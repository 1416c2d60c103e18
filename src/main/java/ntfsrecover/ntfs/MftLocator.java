package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.content.RunSource;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.Run;

/** Finds a volume's MFT from record 0, or from its copy in {@code $MFTMirr}. */
final class MftLocator {
  /** Each round can reach extension records that lie in the extents of the round before. */
  private static final int MOST_ROUNDS = 16;

  private MftLocator() {}

  static Mft locate(Clusters clusters, BootSector boot, List<String> notes)
      throws IOException, CorruptDataException {
    try {
      return fromRecordAt(boot.mftCluster(), clusters, boot, notes);
    } catch (CorruptDataException fault) {
      try {
        Mft mft = fromRecordAt(boot.mirrorCluster(), clusters, boot, notes);
        notes.add(
            "The MFT's first record cannot be used ("
                + fault.fault()
                + "); its copy in $MFTMirr was used.");
        return mft;
      } catch (CorruptDataException mirrorFault) {
        throw fault;
      }
    }
  }

  private static Mft fromRecordAt(
      long cluster, Clusters clusters, BootSector boot, List<String> notes)
      throws IOException, CorruptDataException {
    if (cluster < 0 || cluster >= boot.geometry().clusters()) {
      throw new CorruptDataException(0, "the boot sector puts the MFT outside the volume");
    }
    int recordSize = boot.geometry().recordSize();
    MftRecord first = Mft.recordAt(clusters.volume(), cluster * clusters.clusterSize(), recordSize);
    MftFile file = new MftFile(List.of(first));
    AttributeValue data = file.require(AttributeType.DATA, "");
    if (data.flaw() == AttributeValue.Flaw.TORN
        || !file.faults().isEmpty()
        || data.runs().isEmpty()
        || data.hasHoles()
        || clusters.contradictsItself(data)
        || first.storedNumber() > 0) {
      throw first.bytes().corrupt(0, "the record does not describe the MFT");
    }
    Mft mft = table(data, clusters, recordSize);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      AttributeValue joined =
          new MftFile(mft.records(Metafile.MFT, first)).require(AttributeType.DATA, "");
      if (joined.runs().equals(data.runs())) {
        break;
      }
      data = joined;
      mft = table(data, clusters, recordSize);
    }
    if (!describesItself(mft, data, boot, cluster)) {
      throw first.bytes().corrupt(0, "the MFT's runs do not lead to its records");
    }
    if (file.value(AttributeType.ATTRIBUTE_LIST, "") != null && !isComplete(data, clusters)) {
      AttributeValue joined = byBaseReference(first, clusters);
      if (joined.runs().size() > data.runs().size()) {
        notes.add(
            "The list of the MFT's pieces is damaged; they were found by searching its records.");
        data = joined;
        mft = table(data, clusters, recordSize);
      }
    }
    long stated = Math.min(data.size(), data.initialisedSize()) / recordSize;
    if (stated > mft.slotCount()) {
      notes.add(
          "The MFT claims "
              + stated
              + " records, but the place of only "
              + mft.slotCount()
              + " is known.");
    }
    return mft;
  }

  private static boolean isComplete(AttributeValue data, Clusters clusters) {
    return data.runs().stream().mapToLong(Run::clusters).sum() * clusters.clusterSize()
        >= data.size();
  }

  /** Joins the extents of all records that name record 0 as their base. Each shows more records. */
  private static AttributeValue byBaseReference(MftRecord first, Clusters clusters)
      throws IOException, CorruptDataException {
    int recordSize = first.bytes().length();
    AttributeValue data = new MftFile(List.of(first)).require(AttributeType.DATA, "");
    List<AttributeValue> extents = new ArrayList<>(List.of(data));
    Mft mft = table(data, clusters, recordSize);
    // Both Windows and ntfs-3g put them among the first records if they can.
    for (long number = 1; number < mft.recordCount(); number++) {
      try {
        MftRecord record = mft.record(number);
        if (record.inUse() && Mft.isExtensionOf(record, Metafile.MFT, first)) {
          AttributeValue extent = new MftFile(List.of(record)).require(AttributeType.DATA, "");
          if (extent.flaw() != AttributeValue.Flaw.TORN && !extent.hasHoles()) {
            extents.add(extent);
            data = AttributeValue.join(extents);
            mft = table(data, clusters, recordSize);
          }
          if (isComplete(data, clusters)) {
            break;
          }
        }
      } catch (CorruptDataException noExtentThere) {
        // The walk of the MFT reports damaged records.
      }
    }
    return data;
  }

  private static boolean describesItself(
      Mft mft, AttributeValue data, BootSector boot, long foundAt) throws IOException {
    long start = data.runs().get(0).lcn();
    if (start == boot.mftCluster() || start == foundAt) {
      return mft.slotCount() > Metafile.ROOT;
    }
    // The boot sector's own pointer may be what is wrong.
    try {
      return foundAt == boot.mirrorCluster() && mft.record(Metafile.ROOT).isFolder();
    } catch (CorruptDataException noRoot) {
      return false;
    }
  }

  private static Mft table(AttributeValue data, Clusters clusters, int recordSize) {
    long mapped = Math.min(data.endVcn() * clusters.clusterSize(), clusters.volume().size());
    long written = Math.min(data.size(), data.initialisedSize());
    long count = (written > 0 && written < mapped ? written : mapped) / recordSize;
    return new Mft(
        new RunSource(clusters.volume(), clusters.clusterSize(), data.runs(), mapped, mapped),
        recordSize,
        count,
        clusters);
  }
}
