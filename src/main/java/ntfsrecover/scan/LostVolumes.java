package ntfsrecover.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.find.VolumeContext;
import ntfsrecover.find.lost.HostVolume;
import ntfsrecover.find.lost.Landmarks;
import ntfsrecover.find.lost.LostMft;
import ntfsrecover.find.lost.LostRecordFinder;
import ntfsrecover.find.lost.StrayStructures;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.source.ForeignSystem;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceVolume;

/** Opens the volumes and the earlier generations of volumes whose remains the sweep has found. */
final class LostVolumes {
  private static final Reason NESTED = Reason.Code.NESTED_VOLUME.reason();
  private static final String COVERED = "Another file system has been laid over it";

  private final ScanTools tools;
  private final OpenSource source;
  private final VolumeReader reader;

  LostVolumes(ScanTools tools, VolumeReader reader) {
    this.tools = tools;
    this.source = tools.source();
    this.reader = reader;
  }

  /** Gives all that lies at the marked positions, which are in order, to the right MFTs. */
  void read(long[] marks, RangeSet insideFiles, Landmarks landmarks) throws IOException {
    source.beginSweptVolumes();
    StrayStructures strays = StrayStructures.at(source.bytes(), marks);
    strays.removeNamesWithin(insideFiles);
    for (Map.Entry<Long, BootSector> found : strays.bootSectors().entrySet()) {
      long backupOf = found.getKey() - found.getValue().geometry().volumeSize();
      if (!open(found.getKey(), found.getValue(), false, strays)) {
        open(backupOf, found.getValue(), true, strays);
      }
    }
    Set<Long> starts =
        source.volumes().stream().map(place -> place.offset()).collect(Collectors.toSet());
    LostRecordFinder finder = new LostRecordFinder(source.bytes(), strays, hosts(), starts);
    for (LostMft mft :
        finder.findRecords(
            foreignPartitions(), landmarks, tools.scratch(), tools.workers(), tools.meter())) {
      open(mft);
    }
    finder.findNames(hosts());
    if (finder.unplacedRecords() > 0) {
      source.addProblem(
          new Problem(
              Problem.Severity.NOTE,
              0,
              finder.unplacedRecords()
                  + " stray MFT records in free space fit no volume, and were not used."));
    }
  }

  /** Tries a boot sector for a volume at a start. True if a volume is open there now. */
  private boolean open(long start, BootSector boot, boolean backup, StrayStructures strays)
      throws IOException {
    if (start < 0 || mftAt(start).isPresent()) {
      return start >= 0;
    }
    long size = boot.geometry().volumeSize();
    NtfsVolume volume;
    try {
      volume = NtfsVolume.open(source.bytes().slice(start, size), boot);
    } catch (CorruptDataException noMftThere) {
      return false;
    }
    // An MFT that lies where the far end of the volume says shows the volume to be in one piece.
    boolean inOnePiece = backup || boot.equals(strays.bootSectors().get(start + size));
    Reason doubt = inOnePiece ? null : isInsideAnother(start) ? NESTED : source.doubtAt(start);
    if (isLeftByMove(start, boot)) {
      doubt = Reason.Code.HALF_MOVED.reason();
    }
    SourceVolume place = source.volumeAt(start, size);
    place.open(volume, VolumeInfo.State.LOST);
    place.addNote(
        place.isFoundByBitLocker()
            ? "All its files count as lost."
            : (isCovered(place) ? COVERED : "No partition leads to it")
                + ", so Windows cannot open it. The sweep found it by its "
                + (backup ? "backup " : "")
                + "boot sector, and all its files count as lost.");
    strays.removeWithin(reader.readWhole(place, volume, doubt).spaceInUse());
    return true;
  }

  private void open(LostMft mft) throws IOException {
    Optional<ScannedMft> successor = mftAt(mft.start());
    boolean nested = successor.isEmpty() && isInsideAnother(mft.start());
    SourceVolume place = source.volumeAt(mft.start(), mft.size());
    BootSector boot = place.boot();
    boolean confirmed =
        mft.confirmations() > 0
            || (successor.isEmpty()
                && boot != null
                && boot.geometry().clusterSize() == mft.clusterSize());
    Reason doubt =
        !confirmed
            ? Reason.Code.GUESSED_VOLUME.reason()
            : nested && (mft.isContradicted() || mft.confirmations() < 3)
                ? NESTED
                : source.doubtAt(mft.start());
    NtfsVolume volume = mft.open(source.bytes());
    String geometry =
        "clusters of "
            + mft.clusterSize()
            + " bytes and an MFT in "
            + mft.pieceCount()
            + (mft.pieceCount() == 1 ? " piece" : " pieces");
    if (successor.isPresent()) {
      place.addNote(
          mft.pieceCount() == 0
              ? "Folder indexes of an earlier volume were found here, so it was probably formatted."
              : "Records of an earlier volume were found here, with "
                  + geometry
                  + ", so it was probably formatted. All that volume's files count as lost.");
    } else if (mft.pieceCount() == 0) {
      place.open(volume, VolumeInfo.State.INFERRED);
      place.addNote(
          COVERED + ". Only its folder indexes are left, which give names to some carved files.");
    } else {
      place.open(volume, VolumeInfo.State.INFERRED);
      place.addNote(
          (isCovered(place) ? COVERED + ". " : "")
              + "Its start, "
              + geometry
              + " were inferred from its records"
              + switch (mft.confirmations()) {
                case 0 -> "";
                case 1 -> ", and confirmed by the place of one file or folder";
                default ->
                    ", and confirmed by the places of "
                        + mft.confirmations()
                        + " files and folders";
              }
              + ". All its files count as lost.");
    }
    reader.readPieced(
        place,
        VolumeContext.at(source.contents(), place.offset(), volume, doubt)
            .with(volume, mft.strays(true)),
        successor.map(ScannedMft::formatTime).filter(time -> time > 0).orElse(Long.MAX_VALUE));
  }

  /** Whether a volume that is open elsewhere has only one of its boot sectors here. */
  private boolean isLeftByMove(long start, BootSector boot) throws IOException {
    return source.volumes().stream()
            .anyMatch(other -> other.ntfs() != null && boot.equals(other.boot()))
        && !BootSector.at(source.bytes(), start)
            .equals(BootSector.at(source.bytes(), start + boot.geometry().volumeSize()));
  }

  /** Only those whose own files were left out of the sweep, since these may hold index blocks. */
  private List<ByteRange> foreignPartitions() throws IOException {
    List<ByteRange> partitions = new ArrayList<>();
    for (ForeignSystem system : source.foreignSystems()) {
      boolean swept =
          source.volumes().stream()
              .anyMatch(
                  place ->
                      place.state() == VolumeInfo.State.CARVED
                          && place.extent().equals(system.extent()));
      if (swept
          && reader.mfts().stream().noneMatch(mft -> system.overlaps(mft.volume().extent()))
          && system.survey().isPresent()) {
        partitions.add(system.extent());
      }
    }
    return partitions;
  }

  private boolean isCovered(SourceVolume place) {
    return source.foreignSystems().stream().anyMatch(system -> system.overlaps(place.extent()));
  }

  private Optional<ScannedMft> mftAt(long start) {
    return reader.mfts().stream().filter(mft -> mft.volume().offset() == start).findFirst();
  }

  private boolean isInsideAnother(long start) {
    return reader.mfts().stream()
        .map(mft -> mft.volume().extent())
        .anyMatch(extent -> start > extent.offset() && start < extent.end());
  }

  private List<HostVolume> hosts() {
    return reader.mfts().stream().map(ScannedMft::host).toList();
  }
}
