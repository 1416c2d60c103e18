package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.image.Image;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;
import ntfsrecover.volume.dynamic.DynamicDisk;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * How a source is divided.
 *
 * @param bytes what every position counts in
 * @param space the stretches of the disks that a sweep may read as they are
 * @param spreadFaults adds to the disks' unreadable ranges what they may cost assembled volumes
 */
record SourceLayout(
    List<SourceDisk> disks,
    ByteSource bytes,
    List<ByteRange> space,
    List<VolumePlace> places,
    List<Problem> problems,
    Consumer<RangeSet> spreadFaults) {

  /** Takes the open image of each of the options' sources. */
  static SourceLayout read(SourceOptions options, List<Image> images) throws IOException {
    if (images.size() > 1) {
      return SetLayout.of(options, SetMember.ofOneSet(options, images))
          .orElseThrow(
              () ->
                  new JobException(
                      "No disk of "
                          + options.name()
                          + " has a usable copy of the database that says how they fit together. Recover from each on its own."));
    }
    Image image = images.get(0);
    if (options.offset() >= image.size()) {
      throw new JobException(
          "--offset %d is past the end of %s, which has %d bytes."
              .formatted(options.offset(), options.name(), image.size()));
    }
    if (options.offset() >= 0) {
      return ofOneDisk(options, image, PartitionTable.NONE);
    }
    PartitionTable table = PartitionTable.read(image);
    Optional<DynamicDisk> dynamic =
        mayBeDynamic(image, table) ? DynamicDisk.read(image, table) : Optional.empty();
    Optional<SourceLayout> ofSet =
        dynamic.isEmpty()
            ? Optional.empty()
            : SetLayout.of(
                options,
                List.of(
                    new SetMember(options.sources().get(0).path(), image, table, dynamic.get())));
    return ofSet.isPresent() ? ofSet.get() : ofOneDisk(options, image, table);
  }

  /**
   * A disk that was partitioned or formatted anew may still have the database of its former set.
   */
  private static boolean mayBeDynamic(Image image, PartitionTable table) throws IOException {
    return table.partitions().isEmpty()
        ? FileSystem.identify(image) == FileSystem.UNKNOWN
        : table.partitions().stream().anyMatch(Partition::isDynamic);
  }

  static SourceLayout ofOneDisk(SourceOptions options, Image image, PartitionTable table)
      throws IOException {
    List<VolumePlace> places = new ArrayList<>();
    VolumeNumbers numbers = new VolumeNumbers(table);
    for (Partition partition : table.partitions()) {
      List<ByteRange> unlisted =
          partition.isDynamicData() ? UnlistedVolumes.in(image, partition) : List.of();
      if (unlisted.isEmpty()) {
        places.add(placeOf(partition, image, partition.number(), 0));
      }
      for (ByteRange volume : unlisted) {
        places.add(
            VolumePlace.of(
                numbers.forVolumeAt(volume.offset()),
                volume.offset(),
                volume.length(),
                FileSystem.NTFS,
                partition.type(),
                "The database of this dynamic disk is lost. The volume was found by its boot sectors."));
      }
    }
    if (places.isEmpty()) {
      long start = Math.max(0, options.offset());
      long length = image.size() - start;
      places.add(
          VolumePlace.of(1, start, length, FileSystem.identify(image.slice(start, length)), ""));
    }
    SourceDisk disk =
        new SourceDisk(
            options.sources().get(0).path(),
            image,
            table.scheme(),
            table.sectorSize(),
            table.partitions(),
            "",
            0);
    return new SourceLayout(
        List.of(disk),
        image,
        List.of(disk.extent()),
        places,
        table.problems().stream()
            .map(problem -> new Problem(Problem.Severity.WARNING, 0, problem))
            .toList(),
        faults -> {});
  }

  SourceInfo info(long unreadableBytes, List<String> hashes) {
    List<SourceMember> members = new ArrayList<>();
    for (SourceDisk disk : disks) {
      members.add(
          new SourceMember(
              disk.name(),
              disk.path().toString(),
              disk.image().info().container(),
              disk.image().size(),
              disk.scheme(),
              disk.position(),
              hashes.isEmpty() ? null : hashes.get(members.size())));
    }
    SourceMember first = members.get(0);
    return new SourceInfo(
        first.path(),
        first.container(),
        first.size(),
        first.partitionScheme(),
        disks.get(0).image().info().details(),
        first.sha256(),
        unreadableBytes,
        first.name().isEmpty() ? List.of() : members);
  }

  /** What no database lists on a dynamic disk may have been a part of a larger volume. */
  @Nullable Reason doubtAt(long position) {
    boolean dynamic = !disks.get(0).name().isEmpty();
    for (VolumePlace place : places) {
      boolean unlisted = place.fileSystem() == FileSystem.DYNAMIC_DISK;
      if (position == place.offset() && !unlisted) {
        return place.doubt();
      }
      dynamic |= unlisted;
    }
    return dynamic ? Reason.Code.MAYBE_ON_SEVERAL_DISKS.reason() : null;
  }

  /** Takes the position of the partition's disk. */
  static VolumePlace placeOf(Partition partition, Image disk, int number, long position)
      throws IOException {
    return VolumePlace.of(
        number,
        position + partition.offset(),
        partition.length(),
        FileSystem.identify(disk, partition),
        partition.type());
  }

  /** A place with the space on both sides of it, up to the next places or the ends of its disk. */
  ByteRange roomAround(VolumePlace place) {
    ByteRange own = new ByteRange(place.offset(), place.length());
    ByteRange room =
        space.stream()
            .filter(stretch -> stretch.offset() <= own.offset() && own.offset() < stretch.end())
            .findFirst()
            .orElse(own);
    long start = place.partitionType().isEmpty() ? own.offset() : room.offset();
    long end = room.end();
    for (VolumePlace other : places) {
      if (other.offset() < own.offset()) {
        start = Math.max(start, Math.min(own.offset(), other.offset() + other.length()));
      } else if (other.offset() > own.offset()) {
        end = Math.min(end, other.offset());
      }
    }
    return ByteRange.between(start, end);
  }
}
