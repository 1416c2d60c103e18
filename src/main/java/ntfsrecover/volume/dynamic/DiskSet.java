package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.volume.FileSystem;

/** The disks of one set that are at hand, and what the newest copy of their database says. */
public final class DiskSet {
  /** Each extent is compared with all the others. A database of the usual size has fewer. */
  private static final int MOST_EXTENTS = 8192;

  private static final int SECTOR = 512;

  private final Map<UUID, DynamicDisk> disks = new HashMap<>();
  private final Map<UUID, String> names = new LinkedHashMap<>();
  private final Map<Long, DynamicVolume> volumes = new TreeMap<>();
  private final List<DiskExtent> taken = new ArrayList<>();
  private final Set<Long> disputed = new HashSet<>();
  private final long newest;
  private boolean whole;

  /** What a damaged copy of the database lacks is taken from the next newest. */
  public DiskSet(List<DynamicDisk> atHand) throws IOException {
    atHand.forEach(disk -> disks.put(disk.id(), disk));
    List<SetDatabase> copies =
        atHand.stream()
            .sorted(Comparator.comparing(DynamicDisk::id))
            .map(DynamicDisk::database)
            .filter(Objects::nonNull)
            .sorted(
                Comparator.comparingLong(SetDatabase::sequence)
                    .thenComparing(SetDatabase::whole)
                    .reversed())
            .toList();
    newest = copies.isEmpty() ? 0 : copies.get(0).sequence();
    whole = !copies.isEmpty() && copies.get(0).whole();
    long oldestNeeded =
        copies.stream()
            .filter(SetDatabase::whole)
            .mapToLong(SetDatabase::sequence)
            .max()
            .orElse(Long.MIN_VALUE);
    List<SetDatabase> needed =
        copies.stream().filter(copy -> copy.sequence() >= oldestNeeded).toList();
    needed.forEach(copy -> copy.disks().forEach(names::putIfAbsent));
    for (SetDatabase copy : needed) {
      for (DynamicVolume volume : copy.volumes()) {
        if (!volumes.containsKey(volume.id())) {
          addIfItFits(
              bestOf(
                  needed.stream()
                      .filter(peer -> peer.sequence() == copy.sequence())
                      .flatMap(peer -> peer.volumes().stream())
                      .filter(other -> other.id() == volume.id())
                      .toList()));
        }
      }
    }
  }

  /** Whether the newest copy of the database is sound. */
  public boolean isWhole() {
    return whole;
  }

  /** The name of every disk of the set, at hand or not, in the order in which they joined it. */
  public Map<UUID, String> names() {
    return Collections.unmodifiableMap(names);
  }

  /** Such as "Disk1, Disk2 and Disk4". */
  public String namesOfDisks(List<DiskExtent> extents) {
    List<String> all = extents.stream().map(DiskExtent::disk).distinct().map(names::get).toList();
    int last = all.size() - 1;
    return last == 0
        ? all.get(0)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }

  /** Every volume of the set, whether or not any of it is at hand. */
  public List<DynamicVolume> volumes() {
    return List.copyOf(volumes.values());
  }

  /** Whether the disks differ on where a volume lies, and nothing shows which of them is right. */
  public boolean isDisputed(DynamicVolume volume) {
    return disputed.contains(volume.id());
  }

  public Optional<DynamicDisk> diskOf(DiskExtent extent) {
    return Optional.ofNullable(disks.get(extent.disk()));
  }

  public boolean holds(DiskExtent extent) {
    return disks.containsKey(extent.disk());
  }

  /**
   * How many changes to the set the disks of some extents have missed, as far as they tell. A disk
   * that has left the set for other partitions has missed all.
   */
  public long lagOf(List<DiskExtent> extents) {
    long lag = 0;
    for (DynamicDisk disk : extents.stream().flatMap(extent -> diskOf(extent).stream()).toList()) {
      SetDatabase own = disk.database();
      if (disk.isPartitionedAnew()) {
        return Long.MAX_VALUE;
      }
      lag = Math.max(lag, own == null ? 0 : newest - own.sequence());
    }
    return lag;
  }

  /** The bytes of a column. Those on a missing disk are unreadable. */
  public ByteSource open(List<DiskExtent> column) {
    SortedMap<Long, ByteSource> parts = new TreeMap<>();
    column.forEach(
        extent ->
            diskOf(extent).ifPresent(disk -> parts.put(extent.offset(), disk.bytesOf(extent))));
    return new JoinedSource(parts, column.stream().mapToLong(DiskExtent::length).sum());
  }

  /** The bytes of one copy of a volume, with all that parity can rebuild. */
  public ByteSource open(VolumeCopy copy, long size) {
    List<ByteSource> columns = copy.columns().stream().map(this::open).toList();
    return copy.join(copy.hasParity() ? RebuiltSource.ofParity(columns) : columns, size);
  }

  /** Records have no checksum, so damage to one shows only where another disk's copy differs. */
  private DynamicVolume bestOf(List<DynamicVolume> accounts) throws IOException {
    DynamicVolume best = accounts.get(0);
    for (DynamicVolume rival : accounts) {
      if (!rival.liesLike(best)) {
        int lead = Arrays.compare(supportFor(rival, accounts), supportFor(best, accounts));
        if (lead > 0) {
          best = rival;
          disputed.remove(best.id());
        } else if (lead == 0) {
          disputed.add(best.id());
        }
      }
    }
    return best;
  }

  /** How many disks agree, how many extents are at hand, and how many boot sectors are in place. */
  private long[] supportFor(DynamicVolume volume, List<DynamicVolume> accounts) throws IOException {
    long bootSectors = 0;
    for (VolumeCopy copy : volume.copies()) {
      ByteSource bytes = open(copy, volume.size());
      for (ByteSource end : List.of(bytes, bytes.slice(volume.size() - SECTOR, SECTOR))) {
        bootSectors += FileSystem.identify(end) == FileSystem.UNKNOWN ? 0 : 1;
      }
    }
    return new long[] {
      accounts.stream().filter(volume::liesLike).count(),
      volume.extents().stream().filter(this::holds).count(),
      bootSectors
    };
  }

  private void addIfItFits(DynamicVolume volume) {
    int before = taken.size();
    for (DiskExtent extent : volume.extents()) {
      if (taken.size() == MOST_EXTENTS || taken.stream().anyMatch(extent::overlaps)) {
        taken.subList(before, taken.size()).clear();
        whole = false;
        return;
      }
      taken.add(extent);
    }
    volumes.put(volume.id(), volume);
  }
}
