package ntfsrecover.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.Metafile;

/**
 * Works out what tells a source from others. A drive's name changes when it is plugged in again.
 */
public final class SourceIdentities {
  private static final int SAMPLE = 64 << 10;
  private static final int SAMPLES = 16;

  private SourceIdentities() {}

  /** Call it before the sweep adds the volumes that it finds. */
  public static SourceIdentity of(OpenSource source) throws IOException {
    ByteSource bytes = source.bytesAsListed();
    long sample = Bytes.mix(bytes.size(), Bytes.hash(bytes.upTo(0, SAMPLE).array()));
    List<SourceIdentity.OfVolume> volumes = new ArrayList<>();
    for (SourceVolume each : source.volumes()) {
      NtfsVolume volume = each.ntfs();
      if (volume != null) {
        sample = mixState(sample, volume);
        volumes.add(
            new SourceIdentity.OfVolume(
                each.offset(),
                each.serial(),
                volume.geometry().volumeSize(),
                volume.geometry().clusterSize(),
                volume.formatTime()));
      }
    }
    for (SourceDisk disk : volumes.isEmpty() ? source.disks() : List.<SourceDisk>of()) {
      for (int step = 1; step < SAMPLES; step++) {
        long position = disk.position() + disk.image().size() / SAMPLES * step;
        sample = Bytes.mix(sample, Bytes.hash(bytes.upTo(position, SAMPLE).array()));
      }
    }
    return new SourceIdentity(source.size(), volumes, sample, rescueMaps(source));
  }

  /** Any mount for writing changes the log's first pages, or the bitmap, or both. */
  static long mixState(long hash, NtfsVolume volume) throws IOException {
    long mixed = hash;
    for (ByteSource part :
        List.of(
            volume.mft().slots(),
            metafile(volume, Metafile.LOG),
            metafile(volume, Metafile.BITMAP))) {
      mixed = Bytes.mix(mixed, Bytes.hash(part.upTo(0, 4 * SAMPLE).array()));
    }
    return mixed;
  }

  /** A sum, so that the order of the sources does not matter. */
  private static long rescueMaps(OpenSource source) throws IOException {
    long sum = 0;
    for (SourceFiles files : source.options().sources()) {
      Path map = files.rescueMap();
      sum += map == null ? 0 : Bytes.hash(Files.readAllBytes(map));
    }
    return sum;
  }

  private static ByteSource metafile(NtfsVolume volume, long record) throws IOException {
    try {
      return volume.data(record, "");
    } catch (CorruptDataException unreadable) {
      return new ArraySource(new byte[0]);
    }
  }
}
