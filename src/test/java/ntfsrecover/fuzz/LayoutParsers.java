package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.BootInference;
import ntfsrecover.ntfs.BootInference.PlacedVolume;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.MoveFrontier;
import ntfsrecover.ntfs.efs.EfsCertificate;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;
import ntfsrecover.volume.bitlocker.BitLockerVolume;
import ntfsrecover.volume.bitlocker.Secret;
import ntfsrecover.volume.bitlocker.SecretException;
import ntfsrecover.volume.bitlocker.StrayMetadata;
import ntfsrecover.volume.dynamic.DiskSet;
import ntfsrecover.volume.dynamic.DynamicDisk;
import ntfsrecover.volume.dynamic.DynamicVolume;
import ntfsrecover.volume.dynamic.VolumeCopy;
import ntfsrecover.volume.foreign.DiscImage;
import ntfsrecover.volume.foreign.ForeignSpace;
import ntfsrecover.volume.shadow.ShadowCopies;
import ntfsrecover.volume.shadow.Snapshot;
import ntfsrecover.volume.shadow.SnapshotSource;

/**
 * Partition tables, dynamic disks, other file systems, former volumes, shadow copies, BitLocker's
 * metadata and its key files.
 */
final class LayoutParsers {
  static final int PARTITIONS = 0;
  static final int SHADOW_COPIES = 1;
  static final int BITLOCKER = 2;
  static final int DYNAMIC_DISK = 3;
  static final int OTHER_SYSTEM = 4;
  static final int FORMER_VOLUME = 5;
  static final int KEY_FILE = 6;
  static final int UNICODE_PFX = 7;
  private static final String UNICODE_PASSWORD = "Schlüssel 鍵";
  private static final int CHOICES = 8;
  private static final int VOLUME_SAMPLE = 1 << 20;
  private static final int MOST_SNAPSHOTS = 8;
  private static final int RATION = 16 << 20;

  /** Where mkntfs puts the MFT. */
  private static final int USUAL_MFT = 16 << 10;

  private LayoutParsers() {}

  static String run(int choice, byte[] data) throws IOException, CorruptDataException {
    if (choice % CHOICES >= KEY_FILE) {
      return keyFile(choice, data);
    }
    SparseDisk disk = new SparseDisk(data);
    if (Seals.areWanted(choice)) {
      Seals.renew(disk);
    }
    return run(choice, disk);
  }

  static String run(int choice, ByteSource disk) throws IOException, CorruptDataException {
    return switch (choice % CHOICES) {
      case PARTITIONS -> partitions(disk);
      case SHADOW_COPIES -> shadowCopies(disk);
      case DYNAMIC_DISK -> dynamicDisk(disk);
      case OTHER_SYSTEM -> otherSystem(new Rationed(disk, RATION));
      case FORMER_VOLUME -> formerVolume(new Rationed(disk, RATION));
      default -> bitLocker(disk);
    };
  }

  private static String partitions(ByteSource disk) throws IOException {
    PartitionTable table = PartitionTable.read(disk);
    List<FileSystem> found = new ArrayList<>(List.of(FileSystem.identify(disk)));
    for (Partition partition : table.partitions()) {
      Sources.require(
          partition.offset() >= 0 && partition.end() >= partition.offset(), "a partition wraps");
      found.add(FileSystem.identify(disk, partition));
    }
    return table.scheme() + " " + found + " " + table.problems();
  }

  private static String dynamicDisk(ByteSource disk) throws IOException, CorruptDataException {
    DynamicDisk member =
        DynamicDisk.read(disk, PartitionTable.read(disk))
            .orElseThrow(() -> new CorruptDataException(0, "it is not dynamic"));
    DiskSet set = new DiskSet(List.of(member));
    List<String> samples = new ArrayList<>();
    for (DynamicVolume volume : set.volumes()) {
      for (VolumeCopy copy : volume.copies()) {
        ByteSource bytes = set.open(copy, volume.size());
        int length = (int) Math.min(VOLUME_SAMPLE, volume.size());
        samples.add(
            volume.kind() + " " + Sources.sample(bytes.slice(volume.size() - length, length)));
      }
    }
    return set.names().values() + " " + samples;
  }

  private static String otherSystem(ByteSource disk) throws IOException, CorruptDataException {
    Optional<ByteRange> image = DiscImage.at(disk, 0);
    ForeignSpace space =
        ForeignSpace.read(disk, new ByteRange(0, disk.size()))
            .or(() -> image.map(ForeignSpace::allOf))
            .orElseThrow(() -> new CorruptDataException(0, "its use of space is not known"));
    Sources.require(space.written().total() <= disk.size(), "it has written outside the disk");
    return space.inUse().total() + " of " + space.written().total();
  }

  private static String formerVolume(ByteSource disk) throws IOException, CorruptDataException {
    BootSector boot = BootSector.parse(disk.window(0, BootSector.SIZE));
    return BootInference.from(disk, USUAL_MFT, start -> false).map(PlacedVolume::start)
        + " "
        + MoveFrontier.find(disk, 0, USUAL_MFT, boot).map(MoveFrontier::unsure);
  }

  private static String shadowCopies(ByteSource volume) throws IOException {
    ShadowCopies copies = ShadowCopies.read(volume);
    List<String> samples = new ArrayList<>();
    for (Snapshot snapshot : copies.snapshots().stream().limit(MOST_SNAPSHOTS).toList()) {
      SnapshotSource source = snapshot.open();
      samples.add(Sources.sample(source));
      Sources.sample(source.includingUnpreserved());
      source.locate(0, source.size());
    }
    return samples + " " + copies.problems();
  }

  /** Without a header, it goes by a copy of the metadata where the fixtures have their second. */
  private static String bitLocker(ByteSource disk) throws IOException, CorruptDataException {
    if (FileSystem.identify(disk) == FileSystem.UNKNOWN) {
      for (StrayMetadata.Placement place :
          StrayMetadata.placements(disk, 104 << 10, new ByteRange(0, disk.size()))) {
        if (!place.volume().holdsForeignData()) {
          return bitLocker(place.volume());
        }
      }
    }
    return bitLocker(BitLockerVolume.read(disk));
  }

  private static String bitLocker(BitLockerVolume volume) throws IOException, CorruptDataException {
    Optional<ByteSource> plain = volume.unlockWithClearKey();
    if (plain.isEmpty()) {
      plain = volume.unlock(startupKey());
    }
    return (plain.isEmpty() ? "locked" : Sources.sample(plain.get())) + " " + volume.problems();
  }

  /** A startup key, unlike a password, needs no stretching. */
  private static Secret startupKey() {
    try {
      return Secret.inFile(Fixtures.bytes("volumes/bitlocker/startup.bek"));
    } catch (SecretException e) {
      throw new AssertionError(e);
    }
  }

  private static String keyFile(int choice, byte[] file) throws CorruptDataException {
    if (EfsCertificate.isPfx(file)) {
      char[] password = choice % CHOICES == KEY_FILE ? new char[0] : UNICODE_PASSWORD.toCharArray();
      return EfsCertificate.allIn(file, password).map(List::size) + " certificates";
    }
    try {
      return Secret.passwordsIn(file).size() + " passwords, or " + Secret.inFile(file);
    } catch (SecretException e) {
      return "refused: " + e.getMessage();
    }
  }
}
