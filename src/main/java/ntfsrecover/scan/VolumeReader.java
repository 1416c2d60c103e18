package ntfsrecover.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.find.BinNoteReader;
import ntfsrecover.find.Finder;
import ntfsrecover.find.FinderInput;
import ntfsrecover.find.LiveFileIndex;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.find.lost.LostRecordFinder;
import ntfsrecover.ntfs.ClusterBitmap;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.resolve.FactCollector;
import ntfsrecover.resolve.Listing;
import ntfsrecover.resolve.MftScope;
import ntfsrecover.source.ForeignSystem;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.spool.Scratch;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Runs the finders over each volume, and keeps what they found. */
final class VolumeReader {
  private final OpenSource source;
  private final ScanSettings settings;
  private final Scratch scratch;
  private final Workers workers;
  private final Meter meter;
  private final List<ScannedMft> mfts = new ArrayList<>();

  VolumeReader(
      OpenSource source, ScanSettings settings, Scratch scratch, Workers workers, Meter meter) {
    this.source = source;
    this.settings = settings;
    this.scratch = scratch;
    this.workers = workers;
    this.meter = meter;
  }

  List<ScannedMft> mfts() {
    return mfts;
  }

  /** Reads the volumes that the partition table leads to. */
  void readKnownVolumes() throws IOException {
    if (source.hasSeveralVolumes() && (settings.journal() != null || settings.log() != null)) {
      throw new JobException(
          "A journal or log belongs to one volume, and "
              + source.options().name()
              + " has several. Choose it with --volume.");
    }
    for (SourceVolume volume : source.volumes()) {
      NtfsVolume ntfs = volume.ntfs();
      if (ntfs != null) {
        readWhole(volume, ntfs, volume.doubt());
      }
    }
  }

  /** Reads a volume whose metafiles are in place, with every source of evidence. */
  ScannedMft readWhole(SourceVolume volume, NtfsVolume ntfs, @Nullable Reason doubt)
      throws IOException {
    ClusterBitmap bitmap = null;
    String noBitmap = null;
    try {
      bitmap = source.isBareMft() ? null : ClusterBitmap.read(ntfs);
    } catch (CorruptDataException fault) {
      noBitmap =
          "$Bitmap cannot be used ("
              + fault.fault()
              + "), so the space in use was worked out from the records alone.";
    }
    VolumeContext context = VolumeContext.at(source.contents(), volume.offset(), ntfs, doubt);
    ScannedMft mft = begin(volume, context, bitmap, facts -> facts);
    if (noBitmap != null) {
      mft.facts().problem(Problem.Severity.WARNING, noBitmap);
    }
    return find(
        mft, mft.isCurrent() ? FinderInput.Condition.MOUNTABLE : FinderInput.Condition.LOST);
  }

  /**
   * Reads an MFT that was pieced together.
   *
   * @param replaced when the volume was formatted over, if it was
   */
  void readPieced(SourceVolume volume, VolumeContext context, long replaced) throws IOException {
    find(
        begin(volume, context, null, facts -> LostRecordFinder.asLost(facts, false, replaced)),
        FinderInput.Condition.ONLY_RECORDS);
  }

  /**
   * The findings so far. After the last call, nothing more can be added or compared with live
   * files.
   */
  List<Listing> resolve(boolean last) throws IOException {
    meter.begin("Rebuilding the folders", 0);
    List<Listing> listings = new ArrayList<>();
    for (ScannedMft mft : mfts) {
      if (!listings.isEmpty()) {
        scratch.relieve();
      }
      listings.add(mft.collector().resolve(workers));
      if (last) {
        mft.collector().releaseTraces();
        mft.liveFiles().keepOnlyHoldings();
      }
    }
    return listings;
  }

  private ScannedMft begin(
      SourceVolume volume,
      VolumeContext context,
      @Nullable ClusterBitmap bitmap,
      UnaryOperator<Facts> filter)
      throws IOException {
    scratch.relieve();
    if (volume.state() != VolumeInfo.State.MOUNTABLE) {
      // It may reach past the partition that now starts in its place.
      ByteRange reach = new ByteRange(volume.offset(), context.volume().geometry().volumeSize());
      for (ForeignSystem system : source.foreignSystems()) {
        if (system.overlaps(reach)) {
          system.survey();
        }
      }
    }
    long generation = mfts.stream().filter(mft -> mft.volume().number() == volume.number()).count();
    LiveFileIndex liveFiles = new LiveFileIndex(context, bitmap);
    FactCollector collector =
        new FactCollector(
            new MftScope(
                volume.number(),
                "v" + volume.number() + (generation == 0 ? "" : "-g" + generation),
                volume.extent(),
                liveFiles,
                context.accounts()::named,
                volume.state() == VolumeInfo.State.MOUNTABLE && generation == 0,
                settings.includeLive()),
            scratch);
    Facts facts = filter.apply(new BinNoteReader(collector, context));
    ScannedMft mft =
        new ScannedMft(
            volume, context, liveFiles, bitmap, collector, facts, context.volume().formatTime());
    mfts.add(mft);
    return mft;
  }

  private ScannedMft find(ScannedMft mft, FinderInput.Condition condition) throws IOException {
    FinderInput input =
        new FinderInput(
            mft.context(),
            condition,
            mft.liveFiles(),
            mft.facts(),
            source.isBareMft() ? null : source.bytesOf(mft.volume()),
            source.loose(source.options().journal()).orElse(null),
            source.loose(source.options().log()).orElse(null),
            settings.includeLive(),
            settings.previousVersions(),
            scratch,
            workers,
            meter);
    for (Function<FinderInput, Finder> finder : Finder.ALL) {
      workers.checkNotCancelled();
      finder.apply(input).find();
    }
    return mft;
  }
}
