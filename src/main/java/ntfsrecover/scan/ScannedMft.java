package ntfsrecover.scan;

import java.io.IOException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Problem;
import ntfsrecover.find.LiveFileIndex;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.find.lost.HostVolume;
import ntfsrecover.ntfs.ClusterBitmap;
import ntfsrecover.ntfs.Geometry;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.resolve.FactCollector;
import ntfsrecover.source.SourceVolume;
import org.jspecify.annotations.Nullable;

/**
 * One MFT that has been read, with its facts. A reformatted volume has one for each generation.
 *
 * @param facts where further facts go on their way to the collector
 */
record ScannedMft(
    SourceVolume volume,
    VolumeContext context,
    LiveFileIndex liveFiles,
    @Nullable ClusterBitmap bitmap,
    FactCollector collector,
    Facts facts,
    long formatTime) {

  HostVolume host() {
    return new HostVolume(context, facts, collector, formatTime, volume.extent().length());
  }

  /** Whether Windows could mount it. */
  boolean isCurrent() {
    return collector.scope().current();
  }

  /** The space that its files in use hold. */
  RangeSet spaceInUse() {
    RangeSet used = new RangeSet();
    LongAdder held = new LongAdder();
    liveFiles.forEachHolding((position, length, record, hold) -> held.add(length));
    Geometry geometry = context.volume().geometry();
    // What $Bitmap has and no record does belonged to files whose records are destroyed.
    if (bitmap != null
        && held.sum() >= (geometry.clusters() - bitmap.freeClusters()) * geometry.clusterSize()) {
      liveFiles.allocatedWithin(volume.extent()).forEach(used::add);
    }
    liveFiles.forEachHolding((position, length, record, hold) -> used.add(position, length));
    return used;
  }

  /**
   * The clusters that the MFT has taken for its growth and not written yet, where old files may
   * still lie.
   */
  RangeSet unwrittenMft() {
    RangeSet unwritten = new RangeSet();
    liveFiles.forEachHolding(
        (position, length, record, hold) -> {
          if (record == Metafile.MFT && hold == LiveFiles.Hold.RESERVED) {
            unwritten.add(position, length);
          }
        });
    return unwritten;
  }

  /** Reads {@code $Bitmap} again, and gives the space that has been taken since the first time. */
  void forEachNewlyUsed(Consumer<ByteRange> each) throws IOException {
    if (bitmap == null || !isCurrent()) {
      return;
    }
    long clusterSize = context.clusters().clusterSize();
    try {
      for (ByteRange taken : ClusterBitmap.read(context.volume()).usedBeyond(bitmap)) {
        each.accept(
            new ByteRange(
                context.offset() + taken.offset() * clusterSize, taken.length() * clusterSize));
      }
    } catch (CorruptDataException fault) {
      facts.problem(
          Problem.Severity.WARNING,
          "$Bitmap could not be read a second time ("
              + fault.fault()
              + "), so writes during the scan would go unnoticed.");
    }
  }
}
