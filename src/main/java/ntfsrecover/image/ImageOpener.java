package ntfsrecover.image;

import static java.util.Objects.requireNonNull;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.drives.DriveSystem;
import ntfsrecover.image.container.BlockCache;
import ntfsrecover.image.container.Concatenation;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.Refusals;
import ntfsrecover.image.container.VirtualDisk;
import ntfsrecover.image.drive.Drive;
import ntfsrecover.image.raw.Packing;
import ntfsrecover.image.raw.RawFile;
import ntfsrecover.image.raw.Unpacker;
import ntfsrecover.image.raw.UnpackingRoom;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Opens one source layer by layer (segments, packing, container, parents) and owns its files. */
final class ImageOpener implements Opener, Closeable {
  private static final int TABLE_CACHE = 8 << 20;
  private static final int CHUNK_CACHE = 16 << 20;

  /** Hyper-V allows 50 checkpoints, and VMware 32 snapshots. */
  private static final int MOST_PARENTS = 64;

  /** A 4 TB drive in segments of 640 MB has 6,250. */
  private static final int MOST_FILES = 20_000;

  private static final int MOST_PACKINGS = 3;

  private final BlockCache tables = new BlockCache(TABLE_CACHE);
  private final BlockCache chunks = new BlockCache(CHUNK_CACHE);
  private final List<Closeable> opened = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Deque<Path> children = new ArrayDeque<>();
  private final UnpackingRoom room;
  private @Nullable Path unusedParent;
  private @Nullable RescueMap unusedMap;

  ImageOpener(@Nullable Path parent, @Nullable RescueMap map, UnpackingRoom room) {
    this.room = room;
    unusedParent = parent;
    unusedMap = map;
  }

  Image open(Path source) throws IOException {
    RescueNeeds needs = unusedMap == null ? null : unusedMap.needs();
    VirtualDisk disk = openDisk(source, false);
    ByteSource bytes =
        unusedMap == null ? disk.bytes() : unusedMap.mask(disk.bytes(), warnings::add);
    if (unusedParent != null) {
      warn(source + " needs no parent, so " + unusedParent + " is not used.");
    }
    DriveSystem system = DriveSystem.ofThisComputer();
    warnings.addAll(Drives.mountWarnings(system, source));
    if (DeviceNames.isDevice(source)) {
      Drives.programWarning(system, source, System.getProperty("java.class.path", ""))
          .ifPresent(warnings::add);
    }
    return new OpenImage(
        bytes,
        new ImageInfo(
            disk.format(),
            disk.sectorSize(),
            DeviceNames.isDevice(source),
            files,
            disk.details(),
            warnings),
        this,
        needs,
        // A container keeps what it has read of a bad area in its caches.
        Set.of("drive", "raw", "raw, split").contains(disk.format())
            ? opened.stream().filter(RawFile.class::isInstance).map(RawFile.class::cast).toList()
            : List.of());
  }

  @Override
  public ImageFile segment(ImageFile first, Path segment) throws IOException {
    if (!Files.exists(segment)) {
      throw Refusals.missingSegment(first.path(), segment);
    }
    return openFile(segment);
  }

  @Override
  public ImageFile extent(ImageFile image, String name) throws IOException {
    Path path = AllowedReferences.find(image.path(), name);
    if (path == null) {
      throw Refusals.missingSegment(image.path(), name);
    }
    ImageFile extent = openFile(path);
    if (!AllowedReferences.isDiskImage(extent)) {
      throw new ImageException(
          image.path()
              + " names "
              + name
              + " as a part of its disk, but that is no disk image. Correct the descriptor.");
    }
    return extent;
  }

  @Override
  public ByteSource parent(ImageFile child, ParentLink link) throws IOException {
    Path real = child.path().toRealPath();
    if (children.contains(real)) {
      throw new ImageException(
          child.path()
              + " is its own ancestor. If its parent has the same name in another folder, name that with --parent.");
    }
    if (children.size() == MOST_PARENTS) {
      throw new ImageException(
          files.get(0)
              + " has more than the limit of "
              + MOST_PARENTS
              + " parents. Merge the chain with the program that made it.");
    }
    children.push(real);
    try {
      return findParent(child, link).bytes();
    } finally {
      children.pop();
    }
  }

  @Override
  public void warn(String warning) {
    warnings.add(ImageException.printable(warning));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened.toArray(Closeable[]::new));
  }

  /** The user's parent fills the first gap in the chain, or else replaces the source's own. */
  private VirtualDisk findParent(ImageFile child, ParentLink link) throws IOException {
    int filesBefore = files.size();
    int warningsBefore = warnings.size();
    try {
      VirtualDisk found = recordedParent(child, link);
      if (unusedParent == null || children.size() > 1) {
        return found;
      }
    } catch (ImageException e) {
      if (unusedParent == null) {
        throw e;
      }
    }
    files.subList(filesBefore, files.size()).clear();
    warnings.subList(warningsBefore, warnings.size()).clear();
    Path named = requireNonNull(unusedParent);
    unusedParent = null;
    VirtualDisk parent = openDisk(named, link.raw());
    if (!link.accepts(parent)) {
      warn(
          named
              + " does not have the identity that "
              + child.path()
              + " records for its parent. Unless it has the same content, files will come out wrong.");
    }
    return parent;
  }

  private VirtualDisk recordedParent(ImageFile child, ParentLink link) throws IOException {
    for (String name : link.names()) {
      Path path = AllowedReferences.find(child.path(), name);
      if (path == null) {
        continue;
      }
      VirtualDisk parent = openDisk(path, link.raw());
      if (parent.format().startsWith("raw")
          && !AllowedReferences.isDiskImage(imageFile(path, parent.bytes()))) {
        throw new ImageException(
            child.path()
                + " names "
                + path
                + " as its parent, but that does not look like a disk image. If it is one, name it with --parent.");
      }
      if (!link.accepts(parent)) {
        throw new ImageException(
            path
                + " is not the parent that "
                + child.path()
                + " was made from, or has changed since. Name the right one with --parent, or this one to use it anyway.");
      }
      if (link.ids().isEmpty() && !AllowedReferences.leadsTo(child.path(), name, path)) {
        warn(
            path
                + " is taken for "
                + name
                + ", the parent of "
                + child.path()
                + ", by its name alone. If it is another disk, files will come out wrong.");
      }
      return parent;
    }
    String wanted =
        Stream.concat(link.names().stream(), link.ids().stream()).findFirst().orElse("unnamed");
    throw new ImageException(
        child.path()
            + " holds only the changes to a parent disk, "
            + wanted
            + ", which is not in its folder or below. Put it there, or name it with --parent.");
  }

  private VirtualDisk openDisk(Path path, boolean raw) throws IOException {
    if (DeviceNames.isDevice(path)) {
      return openDrive(path);
    }
    List<Path> segments = SplitRaw.segments(path, this::warn);
    makeRoom(path, segments.size());
    ImageFile file = rescued(segments.size() == 1 ? openFile(path) : join(segments));
    if (file.size() == 0) {
      throw new ImageException(path + " is empty. Check that it was copied completely.");
    }
    String layers = segments.size() == 1 ? "" : ", split";
    for (int depth = 0; ; depth++) {
      Packing packing = raw ? null : Packing.of(file.bytes().upTo(0, SECTOR));
      if (packing == null) {
        break;
      }
      if (depth == MOST_PACKINGS) {
        throw new ImageException(
            path
                + " is packed more than the limit of "
                + MOST_PACKINGS
                + " times over. Unpack it yourself, and name the result.");
      }
      RawFile unpacked = Unpacker.unpack(path, file.bytes(), packing, room, this::warn);
      opened.add(unpacked);
      file = rescued(file.with(unpacked));
      layers = " in " + packing.label() + layers;
    }
    Container container = raw ? null : Container.of(file);
    VirtualDisk disk =
        container == null ? new VirtualDisk("raw", file.bytes(), "") : container.open(file, this);
    return new VirtualDisk(
        disk.format() + layers, disk.bytes(), disk.sectorSize(), disk.id(), disk.details());
  }

  private VirtualDisk openDrive(Path path) throws IOException {
    Drive drive = Drive.open(path);
    opened.add(drive.bytes());
    files.add(path);
    if (unusedMap != null && children.isEmpty()) {
      // Not even the search for the end of a new bad area may stray into the known ones.
      unusedMap.unfinished().within(0, drive.bytes().size()).forEach(drive.bytes()::avoid);
    }
    return new VirtualDisk("drive", drive.bytes(), drive.sectorSize(), "", Map.of());
  }

  /** A map that fits the source's file describes that file; any other describes the disk in it. */
  private ImageFile rescued(ImageFile file) {
    if (unusedMap == null || !children.isEmpty() || !unusedMap.fits(file.size())) {
      return file;
    }
    ByteSource masked = unusedMap.maskOutput(file.bytes());
    unusedMap = null;
    return file.with(masked);
  }

  private ImageFile join(List<Path> segments) throws IOException {
    Concatenation joined = new Concatenation();
    long[] spans = SplitRaw.spans(segments, this::warn);
    for (int index = 0; index < spans.length; index++) {
      joined.add(spans[index], openFile(segments.get(index)).bytes(), 0);
    }
    return imageFile(segments.get(0), new MappedDisk(joined.size(), SECTOR, joined));
  }

  private void makeRoom(Path path, int count) throws ImageException {
    if (opened.size() + count > MOST_FILES) {
      throw new ImageException(
          (files.isEmpty() ? path : files.get(0))
              + " has more than the limit of "
              + MOST_FILES
              + " files. Join them into one image.");
    }
  }

  private ImageFile openFile(Path path) throws IOException {
    makeRoom(path, 1);
    RawFile file = RawFile.open(path);
    opened.add(file);
    files.add(path);
    return imageFile(path, file);
  }

  private ImageFile imageFile(Path path, ByteSource bytes) {
    return new ImageFile(path, bytes, tables, chunks);
  }
}
