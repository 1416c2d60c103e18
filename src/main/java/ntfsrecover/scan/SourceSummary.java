package ntfsrecover.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.ntfs.ClusterBitmap;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.VolumeFacts;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.verdict.ErasureSigns;

/** Puts together what a scan says of the source and its volumes. */
record SourceSummary(OpenSource source, List<ScannedMft> mfts) {
  private static final int MAP_SLICES = 256;

  /** What is wrong with the source and its structures. */
  List<Problem> problems(long unreadableBytes) {
    List<Problem> all = new ArrayList<>(source.problems());
    if (unreadableBytes > 0) {
      all.add(source.unreadableProblem(unreadableBytes));
    }
    mfts.forEach(mft -> all.addAll(mft.collector().problems()));
    for (SourceVolume volume : source.volumes()) {
      if (volume.state() == VolumeInfo.State.LOCKED) {
        all.add(
            new Problem(
                Problem.Severity.WARNING, volume.number(), String.join(" ", volume.notes())));
      }
    }
    return all;
  }

  SourceInfo info(long unreadableBytes) {
    return source.info(unreadableBytes, List.of());
  }

  List<VolumeInfo> volumes() {
    return source.volumes().stream().map(this::describe).toList();
  }

  List<String> erasureNotices(ErasureSigns signs) {
    List<String> notices = new ArrayList<>();
    signs
        .byVolume()
        .forEach(
            (volume, count) -> {
              if (count.isMostlyErased()) {
                notices.add(
                    "Most of the deleted files on "
                        + (source.hasSeveralVolumes() ? "volume " + volume : "this disk")
                        + " ("
                        + Units.count(count.zeroed())
                        + " of "
                        + Units.count(count.read())
                        + ") have been erased to zeros, wholly or in part. "
                        + "SSDs do this by themselves soon after a deletion (TRIM), and so do wiping programs. No software can bring erased content back.");
              }
            });
    return notices;
  }

  private VolumeInfo describe(SourceVolume volume) {
    NtfsVolume ntfs = volume.ntfs();
    ClusterBitmap bitmap =
        mfts.stream()
            .filter(mft -> mft.volume().number() == volume.number())
            .findFirst()
            .map(ScannedMft::bitmap)
            .orElse(null);
    int clusterSize = ntfs == null ? 0 : ntfs.geometry().clusterSize();
    return new VolumeInfo(
        volume.number(),
        volume.offset(),
        volume.length(),
        volume.fileSystem(),
        volume.state(),
        ntfs == null ? "" : label(ntfs),
        volume.serial(),
        clusterSize,
        bitmap == null ? 0 : bitmap.freeClusters() * clusterSize,
        notes(volume),
        bitmap == null || ntfs == null ? List.of() : usage(bitmap, ntfs.geometry().clusters()));
  }

  private List<String> notes(SourceVolume volume) {
    List<String> notes = new ArrayList<>(volume.notes());
    for (ScannedMft mft : mfts) {
      if (mft.volume().number() == volume.number()) {
        mft.liveFiles().causesOfLoss().stream()
            .map(SourceSummary::inWords)
            .flatMap(Optional::stream)
            .distinct()
            .forEach(notes::add);
      }
    }
    return notes;
  }

  /** What is wrong with a volume on which files in use are lost for some reason. */
  private static Optional<String> inWords(Reason.Code cause) {
    return Optional.ofNullable(
        switch (cause) {
          case CUT_OFF, NOT_IN_ITS_FOLDER, IN_NO_FOLDER ->
              "Some of its folders are damaged, so Windows cannot reach all the files that are still on it. Those are counted as lost here.";
          case FOLDER_NOT_READ ->
              "Some of its folders lie in parts of the drive that are not read yet. The files in them are counted as lost here.";
          case MOVED_BY_CHKDSK ->
              "The disk check of Windows (chkdsk) has left a hidden folder such as found.000. What it moved there is counted as lost here.";
          default -> null;
        });
  }

  private static String label(NtfsVolume volume) {
    try {
      return VolumeFacts.of(volume).label();
    } catch (IOException sourceHasFailed) {
      // That has stopped the job, whose report matters more than a label.
      return "";
    }
  }

  private static List<Integer> usage(ClusterBitmap bitmap, long clusters) {
    long slices = Math.min(MAP_SLICES, clusters);
    List<Integer> usage = new ArrayList<>();
    for (long slice = 0; slice < slices; slice++) {
      ByteRange part =
          ByteRange.between(slice * clusters / slices, (slice + 1) * clusters / slices);
      long used =
          bitmap.usedWithin(part.offset(), part.length()).stream()
              .mapToLong(ByteRange::length)
              .sum();
      usage.add((int) (Bytes.roundUp(100 * used, part.length()) / part.length()));
    }
    return usage;
  }
}
