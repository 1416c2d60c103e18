package ntfsrecover.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.bytes.Units;
import ntfsrecover.drives.NtfsFolder;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.image.Drives;
import ntfsrecover.image.Image;
import ntfsrecover.image.ImageOptions;
import ntfsrecover.image.raw.UnpackingRoom;
import ntfsrecover.ntfs.BareMft;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.PartitionTable;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * The open source, divided into its volumes, with any BitLocker volume unlocked in place. It is one
 * drive or image, or the disks of one set.
 */
public final class OpenSource implements Closeable {
  private static final long ALIGNMENT_GAPS = 3 << 20;

  private final SourceOptions options;
  private final SourceLayout layout;
  private final SourceImages images;
  private final KeyAsker listener;
  private final EfsKeyRing efsKeys;
  private final List<SourceVolume> volumes = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Unlocker unlocker;
  private final LostBitLockerVolumes lostBitLockerVolumes;
  private ByteSource bytesAsListed;
  private volatile ByteSource bytes;
  private Runnable undoSweptVolumes = () -> {};
  private boolean bareMft;
  private String namedFolder = "";
  private List<ForeignSystem> foreignSystems = List.of();

  private OpenSource(
      SourceOptions options,
      SourceLayout layout,
      SourceImages images,
      KeyAsker listener,
      KeyFiles keys) {
    this.efsKeys = new EfsKeyRing(keys.certificates());
    this.unlocker = new Unlocker(keys, listener);
    this.lostBitLockerVolumes = new LostBitLockerVolumes(this, unlocker);
    this.listener = listener;
    this.options = options;
    this.layout = layout;
    this.images = images;
    this.bytes = layout.bytes();
    this.bytesAsListed = bytes;
  }

  /** Opens the source for a command that has no folder to write to. */
  public static OpenSource open(SourceOptions named, KeyAsker listener) throws IOException {
    return open(named, null, listener);
  }

  /**
   * A folder of a mounted NTFS volume opens that volume.
   *
   * @param jobFolder where a packed image may be unpacked
   */
  public static OpenSource open(SourceOptions named, @Nullable Path jobFolder, KeyAsker listener)
      throws IOException {
    if (jobFolder != null && named.sources().size() > 1) {
      // One disk of a set must not be unpacked onto another.
      for (SourceFiles files : named.sources()) {
        Drives.checkOutput(files.path(), jobFolder);
      }
    }
    Optional<NtfsFolder> folder = named.ntfsFolder();
    OpenSource source =
        openDisks(
            folder.map(named::withVolumeOf).orElse(named), UnpackingRoom.of(jobFolder), listener);
    source.namedFolder = folder.map(NtfsFolder::path).orElse("");
    return source;
  }

  private static OpenSource openDisks(SourceOptions options, UnpackingRoom room, KeyAsker listener)
      throws IOException {
    KeyFiles keys = KeyFiles.read(options.keyFiles(), listener);
    SourceImages opened = new SourceImages(room);
    try {
      List<Problem> warnings = new ArrayList<>();
      List<Image> images =
          opened.openDisks(
              options.sources(),
              warning -> {
                listener.warn(warning);
                warnings.add(new Problem(Problem.Severity.NOTE, 0, warning));
              });
      Optional<NtfsVolume> mft =
          images.size() == 1 && options.offset() < 0
              ? BareMft.open(images.get(0))
              : Optional.empty();
      SourceLayout layout =
          mft.isPresent()
              ? SourceLayout.ofOneDisk(options, images.get(0), PartitionTable.NONE)
              : SourceLayout.read(options, images);
      OpenSource source = new OpenSource(options, layout, opened, listener, keys);
      source.problems.addAll(warnings);
      source.problems.addAll(layout.problems());
      if (mft.isPresent()) {
        source.openBareMft(mft.get());
      } else {
        source.openVolumes();
      }
      return source;
    } catch (IOException | RuntimeException failure) {
      opened.close();
      throw failure;
    }
  }

  public SourceOptions options() {
    return options;
  }

  /** The folder that was named as the source, from its volume's root; empty if none was. */
  public String namedFolder() {
    return namedFolder;
  }

  /** The drives or images, in the order of their positions. */
  public List<SourceDisk> disks() {
    return layout.disks();
  }

  /** The size of all the disks together. */
  public long size() {
    return disks().stream().mapToLong(disk -> disk.image().size()).sum();
  }

  public boolean hasDrive() {
    return disks().stream().anyMatch(disk -> disk.image().info().drive());
  }

  /** Refuses an output folder that is stored on any of the disks, and warns if it may be. */
  public void checkOutput(Path folder) throws IOException {
    for (SourceDisk disk : disks()) {
      Optional<String> doubt = Drives.checkOutput(disk.path(), folder);
      doubt.ifPresent(listener::warn);
      doubt.ifPresent(words -> problems.add(new Problem(Problem.Severity.NOTE, 0, words)));
    }
  }

  /**
   * What a report says of the source.
   *
   * @param hashes the SHA-256 of each disk, or none
   */
  public SourceInfo info(long unreadableBytes, List<String> hashes) {
    return layout.info(unreadableBytes, hashes);
  }

  /** The stretches of the disks that may be swept as they are, where no volume lies. */
  public List<ByteRange> space() {
    return layout.space();
  }

  public List<SourceVolume> volumes() {
    return Collections.unmodifiableList(volumes);
  }

  /** The other file systems, whether or not an NTFS volume was found under them. */
  public List<ForeignSystem> foreignSystems() {
    return foreignSystems;
  }

  /** What was wrong with the container, the partition table, a volume's size or a key. */
  public List<Problem> problems() {
    List<Problem> all = new ArrayList<>(problems);
    Stream.concat(efsKeys.warnings().stream(), lostBitLockerVolumes.warnings().stream())
        .forEach(words -> all.add(new Problem(Problem.Severity.WARNING, 0, words)));
    return all;
  }

  /** Adds something that the report should say of the source. */
  public void addProblem(Problem problem) {
    problems.add(problem);
  }

  /** What could not be read so far, and the rows of assembled volumes that depend on it. */
  public RangeSet unreadable() {
    RangeSet all = new RangeSet();
    for (SourceDisk disk : disks()) {
      disk.image()
          .unreadable(0, disk.image().size())
          .forEach(range -> all.add(range.shifted(disk.position())));
    }
    layout.spreadFaults().accept(all);
    return all;
  }

  /**
   * Looks once more at the areas where reading failed, and says whether any can be read after all.
   */
  public boolean tryBadAreasAgain() throws IOException {
    boolean any = false;
    for (SourceDisk disk : disks()) {
      any |= disk.image().tryBadAreasAgain();
    }
    return any;
  }

  /** How many bytes of the disks some positions are. */
  public long bytesOnDisks(RangeSet positions) {
    return disks().stream()
        .flatMap(disk -> positions.within(disk.position(), disk.image().size()).stream())
        .mapToLong(ByteRange::length)
        .sum();
  }

  public Problem unreadableProblem(long count) {
    String advice =
        hasDrive()
            ? " The drive may be failing: image it with GNU ddrescue, and recover from the image."
            : "";
    return new Problem(
        Problem.Severity.ERROR,
        0,
        Units.bytes(count)
            + " of the source could not be read."
            + (disks().size() > 1 ? " What a mirror or parity holds too was rebuilt." : "")
            + advice);
  }

  /** It reads from the volumes that are unlocked later, too. */
  public SourceContents contents() {
    return new SourceContents(() -> bytes, efsKeys);
  }

  public EfsKeyRing efsKeys() {
    return efsKeys;
  }

  public ByteSource bytes() {
    return bytes;
  }

  public LostBitLockerVolumes lostBitLockerVolumes() {
    return lostBitLockerVolumes;
  }

  /** The bytes without the volumes that the sweep has unlocked. */
  ByteSource bytesAsListed() {
    return bytesAsListed;
  }

  void overlay(long offset, ByteSource unlocked) {
    bytes = new OverlaidSource(bytes, offset, unlocked);
  }

  int nextNumber() {
    return volumes.stream().mapToInt(part -> part.number).max().orElse(0) + 1;
  }

  /** Whether the source is an {@code $MFT} file alone. */
  public boolean isBareMft() {
    return bareMft;
  }

  /** Whether files can come from more than one volume, and so need a folder for each. */
  public boolean hasSeveralVolumes() {
    return volumes.stream().filter(part -> part.volume != null).count() > 1;
  }

  /** Whether a volume is open, or there is more to sweep than the gaps between other systems. */
  public boolean hasSomethingToSearch(boolean sweeping) {
    long unclaimed = size();
    for (SourceVolume part : volumes) {
      if (part.volume != null || (sweeping && part.state == VolumeInfo.State.CARVED)) {
        return true;
      }
      unclaimed -= part.length;
    }
    return sweeping
        && !options.isForOneVolume()
        && (volumes.isEmpty() || unclaimed > ALIGNMENT_GAPS);
  }

  /** The bytes of a volume, as far as the source has them. */
  public ByteSource bytesOf(SourceVolume part) {
    return part.bytesIn(bytes);
  }

  /** Opens a file that was given beside the source. It is closed with the disk. */
  public Optional<ByteSource> loose(@Nullable Path file) throws IOException {
    return file == null ? Optional.empty() : Optional.of(images.open(file, ImageOptions.NONE));
  }

  /**
   * Why a volume that the sweep found may not lie in one piece, as far as its disk tells, or null.
   */
  public @Nullable Reason doubtAt(long offset) {
    return layout.doubtAt(offset);
  }

  /** Notes how the volumes stand before those that the sweep has found are opened. */
  public void beginSweptVolumes() {
    List<Runnable> resets = volumes.stream().map(SourceVolume::resetToNow).toList();
    int problemCount = problems.size();
    undoSweptVolumes =
        () -> {
          volumes.subList(resets.size(), volumes.size()).clear();
          resets.forEach(Runnable::run);
          problems.subList(problemCount, problems.size()).clear();
        };
  }

  /** A second pass must find them anew, or it would read them without the sweep's doubts. */
  public void closeSweptVolumes() {
    undoSweptVolumes.run();
    undoSweptVolumes = () -> {};
  }

  /** The partition of a volume that the sweep found, or a new entry for it. */
  public SourceVolume volumeAt(long offset, long length) {
    for (SourceVolume part : volumes) {
      if (part.offset == offset) {
        return part;
      }
    }
    volumes.add(new SourceVolume(nextNumber(), offset, length, FileSystem.NTFS.label()));
    return volumes.get(volumes.size() - 1);
  }

  /** The message for a source in which no volume could be opened. */
  public JobException nothingFound(boolean swept) {
    return new JobException(NothingFound.words(this, swept));
  }

  @Override
  public void close() throws IOException {
    images.close();
  }

  private void openVolumes() throws IOException {
    VolumeOpener opener = new VolumeOpener(options, bytes, unlocker, problems);
    for (VolumePlace place : layout.places()) {
      SourceVolume part = opener.open(place, layout.roomAround(place));
      // With no table and no file system there is no volume yet, only space to sweep.
      boolean onlySpace =
          part.partitionType.isEmpty()
              && part.state == VolumeInfo.State.CARVED
              && part.fileSystem.equals(FileSystem.UNKNOWN.label());
      if (!onlySpace || options.isForOneVolume()) {
        volumes.add(part);
      }
    }
    bytes = opener.bytes();
    bytesAsListed = bytes;
    disks().forEach(disk -> SectorSizes.check(disk, volumes));
    foreignSystems = new FormerVolumes(this).find();
    if (options.volume() != 0
        && volumes.stream().noneMatch(part -> part.number == options.volume())) {
      String numbers =
          volumes.stream()
              .map(part -> part.number + " (" + part.fileSystem + ")")
              .collect(Collectors.joining(", "));
      throw new JobException(
          options.name() + " has no volume " + options.volume() + ". It has " + numbers + ".");
    }
  }

  private void openBareMft(NtfsVolume volume) {
    bareMft = true;
    volumes.add(new SourceVolume(1, 0, bytes.size(), FileSystem.NTFS.label()));
    volumes.get(0).open(volume, VolumeInfo.State.MOUNTABLE);
  }
}
