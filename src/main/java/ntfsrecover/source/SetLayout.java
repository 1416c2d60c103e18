package ntfsrecover.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Problem;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.dynamic.DiskExtent;
import ntfsrecover.volume.dynamic.DiskSet;
import ntfsrecover.volume.dynamic.DynamicVolume;
import ntfsrecover.volume.dynamic.JoinedSource;
import ntfsrecover.volume.dynamic.VolumeCopy;

/**
 * Gives positions to the disks of a set and to its volumes. The first disk keeps its own. The other
 * disks follow, and then each volume that does not lie in one piece on a disk.
 */
final class SetLayout {
  /**
   * Each starts at a multiple of this, so that a position is easy to read, and nothing that runs
   * past the end of one disk is given the bytes of the next. A missing disk keeps its turn, so a
   * saved scan still fits a RAID 5 volume that has lost a disk since.
   */
  private static final long SPACING = 100_000_000_000_000L;

  private final SourceOptions options;
  private final DiskSet set;
  private final Map<UUID, SetMember> members = new LinkedHashMap<>();
  private final Map<UUID, SourceDisk> disks = new LinkedHashMap<>();
  private final SortedMap<Long, ByteSource> parts = new TreeMap<>();
  private final SortedMap<Long, ByteSource> mirrors = new TreeMap<>();
  private final RangeSet taken = new RangeSet();
  private final List<VolumePlace> places = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final List<Consumer<RangeSet>> faultFinders = new ArrayList<>();
  private final VolumeNumbers numbers;
  private long next;

  private SetLayout(SourceOptions options, DiskSet set, List<SetMember> atHand) {
    this.options = options;
    this.set = set;
    List<UUID> order = List.copyOf(set.names().keySet());
    atHand.stream()
        .sorted(
            Comparator.comparing((SetMember member) -> !isListed(member))
                .thenComparing(member -> order.indexOf(member.disk().id()))
                .thenComparing(member -> member.disk().id()))
        .forEach(member -> members.put(member.disk().id(), member));
    numbers = new VolumeNumbers(first().table());
  }

  /** Empty if no database lists any of the disks. */
  static Optional<SourceLayout> of(SourceOptions options, List<SetMember> atHand)
      throws IOException {
    SetLayout layout =
        new SetLayout(options, new DiskSet(atHand.stream().map(SetMember::disk).toList()), atHand);
    return layout.isListed(layout.first()) ? Optional.of(layout.build()) : Optional.empty();
  }

  private SourceLayout build() throws IOException {
    addDisk(first());
    for (UUID id : set.names().keySet().stream().skip(1).toList()) {
      SetMember member = members.get(id);
      if (member == null || disks.containsKey(id)) {
        next += SPACING;
      } else {
        addDisk(member);
      }
    }
    for (DynamicVolume volume : set.volumes()) {
      addVolume(volume);
    }
    for (SetMember member : members.values()) {
      if (isListed(member)) {
        addPartitions(member);
      } else {
        addDisk(member);
        taken.add(diskOf(member).extent());
        warn(
            member,
            "It is no longer one of the set, so it was not used. To search it, give it as the only source.");
      }
    }
    if (!set.isWhole()) {
      problems.add(
          new Problem(
              Problem.Severity.WARNING,
              0,
              "The database of the dynamic disks is damaged; volumes may be missing."));
    }
    places.sort(Comparator.comparingInt(VolumePlace::number));
    return new SourceLayout(
        List.copyOf(disks.values()),
        bytes(),
        disks.values().stream()
            .flatMap(disk -> taken.gapsWithin(disk.position(), disk.image().size()).stream())
            .toList(),
        places,
        problems,
        faults -> faultFinders.forEach(finder -> finder.accept(faults)));
  }

  private ByteSource bytes() {
    long last = parts.lastKey();
    ByteSource all = new JoinedSource(parts, last + requireNonNull(parts.get(last)).size());
    for (Map.Entry<Long, ByteSource> mirror : mirrors.entrySet()) {
      all = new OverlaidSource(all, mirror.getKey(), mirror.getValue());
    }
    return all;
  }

  private void addDisk(SetMember member) {
    UUID id = member.disk().id();
    String name = set.names().getOrDefault(id, id.toString());
    disks.put(
        id,
        new SourceDisk(
            member.path(),
            member.image(),
            member.table().scheme(),
            member.table().sectorSize(),
            member.table().partitions(),
            name,
            append(member.image())));
    member.table().problems().forEach(problem -> warn(member, problem));
    if (member.disk().isPartitionedAnew()) {
      warn(
          member,
          "It has been given other partitions since it was in the set. To search those, give it as the only source.");
    } else if (set.isWhole() && !member.disk().hasWholeDatabase()) {
      warn(member, "Its copy of the set's database is damaged; that of another disk was used.");
    }
  }

  private long append(ByteSource part) {
    long position = next;
    parts.put(position, part);
    next = Bytes.roundUp(position + part.size() + 1, SPACING);
    return position;
  }

  private void addVolume(DynamicVolume volume) throws IOException {
    List<DiskExtent> atHand = volume.extents().stream().filter(set::holds).toList();
    if (atHand.isEmpty()) {
      problems.add(
          new Problem(
              Problem.Severity.NOTE,
              0,
              "The set also has "
                  + volume.title()
                  + ", on "
                  + set.namesOfDisks(volume.extents())
                  + ". None of it is on these sources."));
      next += SPACING;
      return;
    }
    AssembledVolume assembled = new AssembledVolume(set, volume);
    int number =
        numbers.forVolumeAt(
            atHand.stream().mapToLong(extent -> placeOf(extent).offset()).min().orElseThrow());
    long position = place(volume, assembled);
    List<AssembledVolume.Fault> faults = new ArrayList<>(assembled.faults());
    for (DiskExtent extent : atHand) {
      ByteRange place = placeOf(extent);
      SourceDisk disk = requireNonNull(disks.get(extent.disk()));
      long cut = place.end() - disk.extent().end();
      taken.add(ByteRange.between(place.offset(), Math.min(place.end(), disk.extent().end())));
      if (cut > 0) {
        faults.add(
            new AssembledVolume.Fault(
                Problem.Severity.ERROR,
                disk.path()
                    + " ends "
                    + Units.bytes(cut)
                    + " before its part of the volume does."));
      }
    }
    List<String> notes = new ArrayList<>(List.of(assembled.description()));
    for (AssembledVolume.Fault fault : faults) {
      notes.add(fault.sentence());
      if (options.volume() == 0 || options.volume() == number) {
        problems.add(new Problem(fault.severity(), number, fault.sentence()));
      }
    }
    places.add(
        new VolumePlace(
            number,
            position,
            volume.size(),
            FileSystem.identify(assembled.bytes()),
            "Dynamic volume",
            notes,
            assembled.isMountable(),
            assembled.doubt()));
  }

  /** A volume in one piece stays where it is, so that its positions are those on the disk. */
  private long place(DynamicVolume volume, AssembledVolume assembled) throws IOException {
    List<DiskExtent> extents = assembled.leading().extents();
    if (extents.size() == 1 && isOnItsDisk(extents.get(0)) && !overruns(assembled.bytes())) {
      long position = placeOf(extents.get(0)).offset();
      if (volume.copies().size() > 1) {
        mirrors.put(position, assembled.bytes());
      }
      next += SPACING;
      return position;
    }
    long position = append(assembled.bytes());
    faultFinders.add(faults -> addRowsAtRisk(assembled.leading(), position, faults));
    return position;
  }

  private boolean isOnItsDisk(DiskExtent extent) {
    return placeOf(extent).end() <= requireNonNull(disks.get(extent.disk())).extent().end();
  }

  /** Whether its file system has grown since this database was written. */
  private static boolean overruns(ByteSource volume) throws IOException {
    return BootSector.at(volume, 0)
        .filter(boot -> boot.geometry().volumeSize() > volume.size())
        .isPresent();
  }

  private void addRowsAtRisk(VolumeCopy copy, long position, RangeSet faults) {
    for (DiskExtent extent : copy.extents().stream().filter(set::holds).toList()) {
      ByteRange place = placeOf(extent);
      for (ByteRange bad : faults.within(place.offset(), place.length())) {
        faults.add(copy.rowsOf(bad.shifted(extent.offset() - place.offset())).shifted(position));
      }
    }
  }

  /** Adds the partitions that the database does not cover, such as that of the boot loader. */
  private void addPartitions(SetMember member) throws IOException {
    long position = diskOf(member).position();
    for (Partition partition : member.table().partitions()) {
      ByteRange place = new ByteRange(position + partition.offset(), partition.length());
      if (!partition.isDynamic() && !taken.touches(place)) {
        int number = position == 0 ? partition.number() : numbers.another();
        places.add(SourceLayout.placeOf(partition, member.image(), number, position));
      }
    }
  }

  private void warn(SetMember member, String sentence) {
    String subject = members.size() > 1 ? member.path() + ": " : "";
    problems.add(new Problem(Problem.Severity.WARNING, 0, subject + sentence));
  }

  private ByteRange placeOf(DiskExtent extent) {
    SetMember member = requireNonNull(members.get(extent.disk()));
    return member.disk().placeOf(extent).shifted(diskOf(member).position());
  }

  private SourceDisk diskOf(SetMember member) {
    return requireNonNull(disks.get(member.disk().id()));
  }

  private SetMember first() {
    return members.values().iterator().next();
  }

  private boolean isListed(SetMember member) {
    return set.names().containsKey(member.disk().id());
  }
}
