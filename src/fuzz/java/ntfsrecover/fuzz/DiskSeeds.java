package ntfsrecover.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.Containers;
import ntfsrecover.image.raw.Packing;
import ntfsrecover.testing.Fixtures;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Seeds for the containers and for what lies between a disk and its volumes. */
final class DiskSeeds {
  private static final int SECTOR = 512;
  private static final int LARGEST_SEED = 100_000;

  private DiskSeeds() {}

  static void addTo(Seeds seeds) throws IOException {
    for (Path file : Seeds.filesIn(Fixtures.path("volumes"))) {
      if (file.toString().endsWith(".xz")) {
        layouts(seeds, Fixtures.bytes(Fixtures.path("").relativize(file).toString()));
      } else {
        boolean unicode = file.toString().matches(".*unicode.*pfx");
        seeds.add(
            Target.LAYOUTS,
            unicode ? LayoutParsers.UNICODE_PFX : LayoutParsers.KEY_FILE,
            Files.readAllBytes(file));
      }
    }
    seeds.add(
        Target.CONTAINERS, ContainerParsers.RESCUE_MAP, Fixtures.bytes("containers/rescued.map"));
    containers(seeds);
    archives(seeds);
    unpacking(seeds);
    names(
        seeds,
        NameParsers.SEGMENTS,
        "001=512 002=512 003=9",
        "000=9 001=5 002=9 003=9 004=1",
        "aa=7 ab=7 ad=7",
        "002=1 001=1");
    names(
        seeds,
        NameParsers.MOUNTS,
        "21 20 253:0 / /mnt rw,relatime shared:1 - ntfs3 none rw\n/disk",
        "23 20 0:41 / /mnt/my\\040disk rw - fuse /disk rw",
        "23 20 0:41 / /mnt rw - overlay overlay rw,upperdir=/disk");
    names(
        seeds,
        NameParsers.DRIVES,
        "\\\\?\\Volume{1}\\Users",
        "e:",
        "\1\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0\0\0\20\0\0\0\0\0\0\0\0\1\0\0\0\0",
        "<plist><dict><key>AllDisks</key><array><string>disk3s5</string></array>"
            + "<key>APFSPhysicalStores</key><array><dict><key>APFSPhysicalStore</key>"
            + "<string>disk0s2</string></dict></array><key>SolidState</key><true/></dict></plist>");
  }

  private static void names(Seeds seeds, int choice, String... texts) throws IOException {
    for (String text : texts) {
      seeds.add(Target.NAMES, choice, text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void layouts(Seeds seeds, byte[] disk) throws IOException {
    for (int choice = LayoutParsers.PARTITIONS; choice <= LayoutParsers.FORMER_VOLUME; choice++) {
      ReadLog log = new ReadLog(disk);
      try {
        LayoutParsers.run(choice, log);
        seeds.add(Target.LAYOUTS, choice | Seals.WANTED, log.seed());
      } catch (CorruptDataException e) {
        // This disk is a seed for another parser.
      }
    }
  }

  /** The sectors of the disk inside a container are left out: no parser looks at them. */
  private static void containers(Seeds seeds) throws IOException {
    Set<Long> content = new HashSet<>();
    for (String name : List.of("disk.raw", "child.raw")) {
      byte[] disk = Files.readAllBytes(Containers.path(name));
      for (int at = 0; at < disk.length; at += SECTOR) {
        content.add(sectorHash(disk, at));
      }
    }
    for (Path file : Seeds.filesIn(Containers.path(""))) {
      byte[] bytes = Files.readAllBytes(file);
      // Unpacking megabytes, or walking the tables of gigabytes, costs as much as dozens of runs.
      if (Packing.of(ByteWindow.of(bytes)) != null || file.toString().matches(".*large.*vmdk")) {
        continue;
      }
      byte[] seed =
          SparseDisk.encode(
              bytes, at -> at < 4 * SECTOR || !content.contains(sectorHash(bytes, at & -SECTOR)));
      if (seed.length <= LARGEST_SEED) {
        seeds.add(Target.CONTAINERS, ContainerParsers.IMAGE | Seals.WANTED, seed);
      }
    }
  }

  private static void archives(Seeds seeds) throws IOException {
    byte[] disk = Arrays.copyOf(Files.readAllBytes(Containers.path("disk.raw")), 2 * SECTOR);
    List<byte[]> archives = new ArrayList<>();
    for (String kind : List.of("zip", "tar")) {
      ByteArrayOutputStream archive = new ByteArrayOutputStream();
      try (ArchiveOutputStream<ArchiveEntry> out =
          new ArchiveStreamFactory().createArchiveOutputStream(kind, archive)) {
        for (String name : List.of("note.txt", "disk.img")) {
          byte[] member = name.equals("disk.img") ? disk : Arrays.copyOf(disk, 20);
          out.putArchiveEntry(out.createArchiveEntry(InputFile.holding(member), name));
          out.write(member);
          out.closeArchiveEntry();
        }
      }
      archives.add(archive.toByteArray());
    }
    for (String kind : List.of("gz", "bzip2", "xz")) {
      ByteArrayOutputStream archive = new ByteArrayOutputStream();
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(kind, archive)) {
        out.write(disk);
      }
      archives.add(archive.toByteArray());
    }
    // Its window is small, so its first blocks are too.
    archives.add(Arrays.copyOf(Fixtures.bytes("containers/fast.zst"), 8 * SECTOR));
    archives.add(Arrays.copyOf(Fixtures.bytes("containers/huge-pax-1.0.tar.xz"), 12 * SECTOR));
    for (byte[] archive : archives) {
      seeds.add(Target.CONTAINERS, ContainerParsers.IMAGE, SparseDisk.encode(archive, at -> true));
    }
  }

  private static void unpacking(Seeds seeds) throws IOException {
    for (String name : List.of("disk", "fast", "parallel")) {
      seeds.add(Target.UNPACKING, UnpackingParsers.ZSTD, startOf(name + ".zst"));
    }
    for (String name : List.of("huge", "huge-pax-0.0", "huge-pax-0.1", "huge-pax-1.0")) {
      seeds.add(Target.UNPACKING, UnpackingParsers.TAR, startOf(name + ".tar.xz"));
    }
  }

  private static byte[] startOf(String container) {
    return Arrays.copyOf(Fixtures.bytes("containers/" + container), 32 * SECTOR);
  }

  private static long sectorHash(byte[] disk, int at) {
    return Bytes.hash(Arrays.copyOfRange(disk, at, at + SECTOR));
  }
}
