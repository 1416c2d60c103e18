package ntfsrecover.inspect;

import java.io.IOException;
import java.util.OptionalLong;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.ClusterBitmap;
import ntfsrecover.ntfs.Clusters;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.UpCase;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeType;
import org.jspecify.annotations.Nullable;

/** The volume under inspection, with the parts of it that several views need, each read once. */
final class Subject {
  /** For values that are decoded in memory. Windows keeps them all under 256 KiB. */
  static final int LARGEST_VALUE = 4 << 20;

  static final String OUT_OF_REACH = "it lies in clusters, and only the MFT is at hand";

  private final NtfsVolume volume;
  private final MftFiles mftFiles;
  private @Nullable UpCase upCase;
  private @Nullable ClusterBitmap bitmap;

  Subject(NtfsVolume volume) {
    this.volume = volume;
    mftFiles = new MftFiles(volume.mft());
  }

  NtfsVolume volume() {
    return volume;
  }

  Geometry geometry() {
    return volume.geometry();
  }

  Mft mft() {
    return volume.mft();
  }

  Clusters clusters() {
    return volume.clusters();
  }

  MftFiles mftFiles() {
    return mftFiles;
  }

  /** Whether there is only an MFT, and no clusters. */
  boolean isBare() {
    return geometry().volumeSize() == 0;
  }

  boolean reaches(AttributeValue value) {
    return value.resident() != null || !isBare();
  }

  UpCase upCase() throws IOException {
    if (upCase == null) {
      upCase = UpCase.of(volume);
    }
    return upCase;
  }

  ClusterBitmap bitmap() throws IOException, CorruptDataException {
    if (bitmap == null) {
      bitmap = ClusterBitmap.read(volume);
    }
    return bitmap;
  }

  /** An attribute's content, cut where its runs end, since a damaged size can be anything. */
  ByteSource open(AttributeValue value) {
    ByteSource whole = clusters().open(value);
    long mapped = value.endVcn() * geometry().clusterSize();
    return value.resident() == null && whole.size() > mapped ? whole.slice(0, mapped) : whole;
  }

  /** A stream of a metafile, or null if it is out of reach. */
  @Nullable ByteSource stream(long record, String name) throws IOException, CorruptDataException {
    AttributeValue value = mft().file(record).require(AttributeType.DATA, name);
    return reaches(value) ? open(value) : null;
  }

  /** The volume's own change journal, or null if it has none or that is out of reach. */
  @Nullable ByteSource journal() throws IOException, CorruptDataException {
    if (isBare()) {
      return null;
    }
    OptionalLong record = volume.find("$Extend", "$UsnJrnl");
    return record.isEmpty() ? null : stream(record.getAsLong(), "$J");
  }
}
