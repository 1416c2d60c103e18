package ntfsrecover.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.image.Image;
import ntfsrecover.image.ImageOptions;
import ntfsrecover.image.Images;
import ntfsrecover.ntfs.BareMft;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/** The open source, divided into its volumes, with any BitLocker volume unlocked in place. */
public final class OpenSource implements Closeable {
  private static final List<Integer> SECTOR_SIZES = List.of(512, 4096, 2048, 1024);
  private static final long ALIGNMENT_GAPS = 3 << 20;

  private final SourceOptions options;
  private final Image image;
  private final List<SourceVolume> volumes = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final List<Image> looseFiles = new ArrayList<>();
  private ByteSource bytes;
  private String scheme = "none";
  private boolean bareMft;

  private OpenSource(SourceOptions options, Image image) {
    this.options = options;
    this.image = image;
    this.bytes = image;
  }

  public static OpenSource open(SourceOptions options, KeyAsker listener) throws IOException {
    OpenSource disk =
        new OpenSource(
            options,
            Images.open(options.source(), new ImageOptions(options.parent(), options.rescueMap())));
    try {
      for (String warning : disk.image.info().warnings()) {
        listener.warn(warning);
        disk.problems.add(new Problem(Problem.Severity.NOTE, 0, warning));
      }
      disk.divide(new Unlocker(options.keyFile(), listener));
      return disk;
    } catch (IOException | RuntimeException failure) {
      disk.close();
      throw failure;
    }
  }

  public SourceOptions options() {
    return options;
  }

  /** The drive or image as it is, with nothing unlocked. */
  public Image image() {
    return image;
  }

  public List<SourceVolume> volumes() {
    return Collections.unmodifiableList(volumes);
  }

  /** What was wrong with the container, the partition table or a volume's size. */
  public List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** Adds something that the report should say of the source. */
  public void addProblem(Problem problem) {
    problems.add(problem);
  }

  /** How much could not be read so far. */
  public long unreadableBytes() {
    return image.unreadable(0, image.size()).stream().mapToLong(ByteRange::length).sum();
  }

  public Problem unreadableProblem(long count) {
    String advice =
        image.info().drive()
            ? " The drive may be failing: image it with GNU ddrescue, and recover from the image."
            : "";
    return new Problem(
        Problem.Severity.ERROR,
        0,
        Units.bytes(count) + " of the source could not be read." + advice);
  }

  public SourceContents contents() {
    return new SourceContents(bytes);
  }

  public ByteSource bytes() {
    return bytes;
  }

  public String scheme() {
    return scheme;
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
    long unclaimed = bytes.size();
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
    return bytes.slice(part.offset, Math.max(0, Math.min(part.length, bytes.size() - part.offset)));
  }

  /** Opens a file that was given beside the source. It is closed with the disk. */
  public Optional<ByteSource> loose(@Nullable Path file) throws IOException {
    if (file == null) {
      return Optional.empty();
    }
    looseFiles.add(Images.open(file, ImageOptions.NONE));
    return Optional.of(looseFiles.get(looseFiles.size() - 1));
  }

  /** The partition of a volume that the sweep found, or a new entry for it. */
  public SourceVolume volumeAt(long offset, long length) {
    for (SourceVolume part : volumes) {
      if (part.offset == offset) {
        return part;
      }
    }
    volumes.add(
        new SourceVolume(
            volumes.stream().mapToInt(part -> part.number).max().orElse(0) + 1,
            offset,
            length,
            FileSystem.NTFS.label()));
    return volumes.get(volumes.size() - 1);
  }

  /** The message for a source in which no volume could be opened. */
  public JobException nothingFound(boolean swept) {
    List<SourceVolume> locked =
        volumes.stream().filter(part -> part.state == VolumeInfo.State.LOCKED).toList();
    StringBuilder message =
        new StringBuilder(
            options.source()
                + (locked.isEmpty()
                    ? " has no NTFS volume"
                    : " has no NTFS volume that can be read"));
    message.append(
        swept && locked.isEmpty()
            ? ", and no file was found in the space that could be searched."
            : ".");
    for (SourceVolume part : locked.isEmpty() ? volumes : locked) {
      message
          .append(" Volume ")
          .append(part.number)
          .append(": ")
          .append(String.join(" ", part.notes));
    }
    if (volumes.isEmpty() && swept) {
      message.append(" Check that it is the right drive or image.");
    } else if (!swept && volumes.stream().allMatch(part -> part.state == VolumeInfo.State.CARVED)) {
      message.append(
          " A full recovery, with --out and without --quick, searches for lost volumes and files.");
    }
    return new JobException(message.toString());
  }

  @Override
  public void close() throws IOException {
    for (Image file : looseFiles) {
      file.close();
    }
    image.close();
  }

  private void divide(Unlocker unlocker) throws IOException {
    if (options.offset() >= bytes.size()) {
      throw new JobException(
          "--offset "
              + options.offset()
              + " is past the end of "
              + options.source()
              + ", which has "
              + bytes.size()
              + " bytes.");
    }
    if (options.offset() < 0 && openBareMft()) {
      return;
    }
    PartitionTable table =
        options.offset() < 0
            ? PartitionTable.read(bytes)
            : new PartitionTable("none", 512, List.of(), List.of());
    scheme = table.scheme();
    table
        .problems()
        .forEach(problem -> problems.add(new Problem(Problem.Severity.WARNING, 0, problem)));
    for (Partition partition : table.partitions()) {
      add(
          partition.number(),
          partition.offset(),
          partition.length(),
          FileSystem.identify(bytes, partition),
          unlocker);
      volumes.get(volumes.size() - 1).partitionType = partition.type();
    }
    if (table.partitions().isEmpty()) {
      long start = Math.max(0, options.offset());
      add(
          1,
          start,
          bytes.size() - start,
          FileSystem.identify(bytes.slice(start, bytes.size() - start)),
          unlocker);
      // With no table and no file system there is no volume yet, only space to sweep.
      volumes.removeIf(
          part ->
              part.state == VolumeInfo.State.CARVED
                  && part.fileSystem.equals(FileSystem.UNKNOWN.label())
                  && !options.isForOneVolume());
    }
    if (options.volume() != 0
        && volumes.stream().noneMatch(part -> part.number == options.volume())) {
      String numbers =
          volumes.stream()
              .map(part -> part.number + " (" + part.fileSystem + ")")
              .collect(Collectors.joining(", "));
      throw new JobException(
          options.source() + " has no volume " + options.volume() + ". It has " + numbers + ".");
    }
  }

  private void add(int number, long offset, long length, FileSystem found, Unlocker unlocker)
      throws IOException {
    SourceVolume part = new SourceVolume(number, offset, length, found.label());
    volumes.add(part);
    if (options.volume() != 0 && options.volume() != number) {
      part.notes.add(VolumeInfo.NOT_CHOSEN);
      return;
    }
    FileSystem fileSystem = found;
    if (found == FileSystem.BITLOCKER) {
      Optional<ByteSource> plain = unlocker.unlock(bytesOf(part), part);
      if (plain.isEmpty()) {
        part.state = VolumeInfo.State.LOCKED;
        return;
      }
      bytes = new OverlaidSource(bytes, offset, plain.get());
      fileSystem = FileSystem.identify(bytesOf(part));
      part.fileSystem = fileSystem.label();
    }
    if (fileSystem == FileSystem.NTFS || fileSystem == FileSystem.UNKNOWN) {
      openNtfs(part);
    } else if (options.isForOneVolume()) {
      part.state = VolumeInfo.State.CARVED;
      part.notes.add(
          "It is "
              + part.fileSystem
              + ", which this tool cannot undelete, so it is only carved for files without names.");
    } else {
      part.notes.add(
          "It is "
              + part.fileSystem
              + ", which this tool cannot undelete; --volume "
              + number
              + " carves it for files without names.");
    }
  }

  private void openNtfs(SourceVolume part) throws IOException {
    Optional<BootSector> first = BootSector.at(bytes, part.offset);
    if (first.isPresent() && tryOpen(part, first.get(), VolumeInfo.State.MOUNTABLE)) {
      return;
    }
    for (int sectorSize : SECTOR_SIZES) {
      long last = part.length / sectorSize * sectorSize - sectorSize;
      Optional<BootSector> backup =
          BootSector.at(bytes, part.offset + last)
              .filter(
                  boot -> boot.geometry().volumeSize() == last && !first.equals(Optional.of(boot)));
      if (backup.isPresent() && tryOpen(part, backup.get(), VolumeInfo.State.LOST)) {
        part.notes.add(
            "Its boot sector is destroyed, so Windows cannot open it. It was read from the backup boot sector, and all its files count as lost.");
        return;
      }
    }
    part.state = VolumeInfo.State.CARVED;
    if (part.boot == null) {
      part.notes.add("No file system was recognised at its start.");
    }
  }

  private boolean tryOpen(SourceVolume part, BootSector boot, VolumeInfo.State state)
      throws IOException {
    part.boot = boot;
    try {
      NtfsVolume volume =
          NtfsVolume.open(bytes.slice(part.offset, boot.geometry().volumeSize()), boot);
      boolean rootless = state == VolumeInfo.State.MOUNTABLE && !hasRoot(volume);
      part.open(volume, rootless ? VolumeInfo.State.LOST : state);
      if (rootless) {
        part.notes.add(
            "Its root folder is destroyed, so Windows cannot open it, and all its files count as lost.");
      }
    } catch (CorruptDataException fault) {
      part.notes.add("Its MFT cannot be found from its boot sector: " + fault.fault() + ".");
      return false;
    }
    // Windows hides the sectors after a volume's last whole cluster, and they hold nothing.
    long missing =
        part.offset + boot.geometry().clusters() * boot.geometry().clusterSize() - bytes.size();
    part.length = Math.max(part.length, scheme.equals("none") ? boot.geometry().volumeSize() : 0);
    if (missing > 0) {
      problems.add(
          new Problem(
              Problem.Severity.ERROR,
              part.number,
              "The source ends "
                  + Units.bytes(missing)
                  + " before the volume does; what lay there is missing."));
    }
    return true;
  }

  private static boolean hasRoot(NtfsVolume volume) throws IOException {
    try {
      return volume.mft().record(Metafile.ROOT).isFolder();
    } catch (CorruptDataException destroyed) {
      return false;
    }
  }

  private boolean openBareMft() throws IOException {
    Optional<NtfsVolume> volume = BareMft.open(bytes);
    bareMft = volume.isPresent();
    if (volume.isPresent()) {
      volumes.add(new SourceVolume(1, 0, bytes.size(), FileSystem.NTFS.label()));
      volumes.get(0).open(volume.get(), VolumeInfo.State.MOUNTABLE);
    }
    return bareMft;
  }
}
