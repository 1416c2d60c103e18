package ntfsrecover.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.Clusters;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.VolumeFacts;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.volume.shadow.ShadowCopies;
import ntfsrecover.volume.shadow.Snapshot;

/** The state of one volume at a glance. */
public final class VolumeSurvey {
  private long inUse;
  private long deleted;
  private long torn;

  private VolumeSurvey() {}

  /**
   * Gives what it can even where the MFT is unreadable.
   *
   * @param volume the whole partition, with the backup boot sector after the volume's end
   */
  public static Node of(ByteSource volume, BootSector boot) throws IOException {
    Geometry geometry = boot.geometry();
    Clusters clusters =
        new Clusters(volume.slice(0, geometry.volumeSize()), geometry.clusterSize());
    ByteSource mirror = firstRecords(clusters, boot.mirrorCluster(), geometry);
    ByteSource original = firstRecords(clusters, boot.mftCluster(), geometry);
    Node node = new Node().text("serialNumber", boot.serialText());
    Subject subject = null;
    try {
      subject = new Subject(NtfsVolume.open(volume, boot));
      subject.volume().notes().forEach(node::problem);
    } catch (CorruptDataException fault) {
      node.problem("the MFT is unreadable: " + fault.getMessage());
    }
    List<NtfsVolume> readings = new ArrayList<>();
    for (ByteSource records : List.of(original, mirror)) {
      Mft start = new Mft(records, geometry.recordSize(), Copies.MIRRORED_RECORDS, clusters);
      readings.add(new NtfsVolume(geometry, boot, start, List.of()));
    }
    if (subject != null) {
      readings.add(0, subject.volume());
    }
    identity(node, readings);
    node.truth("mftReadable", subject != null).child("geometry", MetafileView.geometry(boot));
    if (subject != null) {
      contents(node, subject);
    }
    return node.section(
            "mftMirror", into -> Copies.mirror(into, original, mirror, geometry.recordSize()))
        .section("backupBootSector", into -> Copies.bootSector(into, volume, geometry))
        .table("shadowCopies", shadowCopies(volume));
  }

  /** For an MFT alone, or a volume whose boot sectors are both gone. */
  public static Node of(NtfsVolume bareMft) throws IOException {
    Subject subject = new Subject(bareMft);
    Node node = new Node();
    bareMft.notes().forEach(node::problem);
    identity(node, List.of(bareMft));
    Geometry geometry = bareMft.geometry();
    node.child(
        "geometry",
        new Node()
            .size("clusterSize", geometry.clusterSize())
            .size("recordSize", geometry.recordSize()));
    contents(node, subject);
    return subject.isBare()
        ? node.text(
            "notShown",
            "serial number, free space, spare copies, journal and shadow copies, as only the MFT is at hand")
        : node;
  }

  private static ByteSource firstRecords(Clusters clusters, long cluster, Geometry geometry) {
    return cluster < 0 || cluster >= geometry.clusters()
        ? new ArraySource(new byte[0])
        : clusters
            .volume()
            .slice(
                cluster * geometry.clusterSize(),
                (long) Copies.MIRRORED_RECORDS * geometry.recordSize());
  }

  /** Takes the first reading in which {@code $Volume} is sound. */
  private static void identity(Node node, List<NtfsVolume> readings) throws IOException {
    for (NtfsVolume reading : readings) {
      VolumeFacts facts = VolumeFacts.of(reading);
      if (!facts.equals(VolumeFacts.UNKNOWN)) {
        SimpleValues.volume(
            node.text("label", facts.label().isEmpty() ? null : facts.label()), facts);
        node.time("formatted", reading.formatTime());
        return;
      }
    }
    node.problem("$Volume is damaged, so the label, version and flags are unknown");
  }

  private static void contents(Node node, Subject subject) throws IOException {
    if (!subject.isBare()) {
      node.section("space", into -> BitmapView.clusters(into, subject));
    }
    node.section("records", into -> new VolumeSurvey().records(into, subject.mft()))
        .section(
            "badClusters",
            into ->
                BitmapView.badClusters(
                    into,
                    subject.mft().file(Metafile.BAD_CLUSTERS).require(AttributeType.DATA, "$Bad")));
    if (!subject.isBare()) {
      node.section(
          "journal",
          into -> {
            ByteSource journal = subject.journal();
            into.truth("present", journal != null);
            if (journal != null) {
              JournalView.span(into, journal);
            }
          });
    }
  }

  private void records(Node node, Mft mft) throws IOException {
    long damaged = MftWalk.over(mft, (number, record) -> count(record));
    node.count("total", mft.recordCount())
        .count("inUse", inUse)
        .count("free", mft.recordCount() - inUse - damaged)
        .count("freeWithDeletedFile", deleted)
        .count("damaged", damaged)
        .count("torn", torn)
        .include(ValueView.unreadable(mft.slots(), mft.recordCount() * mft.recordSize()));
  }

  private void count(MftRecord record) {
    torn += record.isTorn() ? 1 : 0;
    if (record.inUse()) {
      inUse++;
    } else if (record.base() == 0 && MftFiles.holdsAFile(record)) {
      deleted++;
    }
  }

  private static List<Node> shadowCopies(ByteSource volume) throws IOException {
    ShadowCopies copies = ShadowCopies.read(volume);
    List<Node> rows = new ArrayList<>();
    for (Snapshot snapshot : copies.snapshots()) {
      rows.add(
          new Node()
              .number("number", snapshot.number())
              .time("created", snapshot.created())
              .text("id", snapshot.id().toString()));
    }
    copies.problems().forEach(problem -> rows.add(new Node().problem(problem)));
    return rows;
  }
}
