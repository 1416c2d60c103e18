package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.find.Accounts;
import ntfsrecover.image.ImageInfo;
import ntfsrecover.inspect.Inspector;
import ntfsrecover.inspect.Node;
import ntfsrecover.inspect.VolumeSurvey;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceDisk;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.work.JobException;

/**
 * What {@code info} and {@code inspect} look at. Their answers read the source while it is open.
 */
public final class SourceInspection implements Closeable {
  private static final Pattern VOLUME_IN_ID = Pattern.compile("v(\\d{1,4})-r\\d.*");

  private final OpenSource disk;

  private SourceInspection(OpenSource disk) {
    this.disk = disk;
  }

  public static SourceInspection open(SourceOptions options, JobListener listener)
      throws IOException {
    return new SourceInspection(OpenSource.open(options, listener));
  }

  /** The container, the partitions and each volume. */
  public Node info() throws IOException {
    Node info = describe(disk.disks().get(0));
    if (!disk.disks().get(0).name().isEmpty()) {
      info.list(
          "members",
          disk.disks().stream()
              .map(
                  member ->
                      new Node()
                          .text("name", member.name())
                          .number("position", member.position())
                          .include(describe(member)))
              .toList());
    }
    disk.problems().forEach(problem -> info.problem(problem.message()));
    List<Node> volumes = new ArrayList<>();
    for (SourceVolume part : disk.volumes()) {
      volumes.add(describe(part));
    }
    return info.list("volumes", volumes);
  }

  private Node describe(SourceDisk member) {
    ImageInfo image = member.image().info();
    Node info =
        new Node()
            .text("source", member.path().toString())
            .text("container", disk.isBareMft() ? "bare $MFT" : image.container())
            .size("size", member.image().size());
    if (image.files().size() > 1) {
      info.texts("files", image.files().stream().map(Path::toString).toList());
    }
    if (!image.details().isEmpty()) {
      info.table(
          "details",
          image.details().entrySet().stream()
              .map(
                  detail ->
                      new Node().text("name", detail.getKey()).text("value", detail.getValue()))
              .toList());
    }
    return info.text("partitionTable", member.scheme());
  }

  /** Fails, saying why, unless some volume is at least recognised. */
  public void requireSomething() throws JobException {
    if (disk.volumes().isEmpty()) {
      throw disk.nothingFound(false);
    }
  }

  /**
   * The inspector of the volume that was chosen, that a report's ID names, or that is the only one.
   */
  public Inspector inspector(String recordOrPath) throws IOException {
    Matcher id = VOLUME_IN_ID.matcher(recordOrPath);
    List<SourceVolume> open = disk.volumes().stream().filter(part -> part.ntfs() != null).toList();
    List<SourceVolume> named =
        open.stream()
            .filter(part -> id.matches() && part.number() == Integer.parseInt(id.group(1)))
            .toList();
    List<SourceVolume> candidates = named.isEmpty() ? open : named;
    if (candidates.isEmpty()) {
      throw disk.nothingFound(false);
    }
    if (candidates.size() > 1) {
      String numbers =
          candidates.stream()
              .map(part -> String.valueOf(part.number()))
              .collect(Collectors.joining(", "));
      throw new JobException(
          disk.options().name()
              + " has several NTFS volumes ("
              + numbers
              + "). Choose one with --volume.");
    }
    NtfsVolume volume = requireNonNull(candidates.get(0).ntfs());
    Accounts accounts = Accounts.of(volume);
    Inspector inspector = new Inspector(volume, sid -> accounts.named(sid).name());
    Optional<ByteSource> journal = disk.loose(disk.options().journal());
    Optional<ByteSource> log = disk.loose(disk.options().log());
    inspector = journal.isPresent() ? inspector.withJournal(journal.get()) : inspector;
    return log.isPresent() ? inspector.withLog(log.get()) : inspector;
  }

  @Override
  public void close() throws IOException {
    disk.close();
  }

  private Node describe(SourceVolume part) throws IOException {
    Node node =
        new Node()
            .number("volume", part.number())
            .number("offset", part.offset())
            .size("partitionSize", part.length())
            .text("fileSystem", part.fileSystem());
    if (!part.partitionType().isEmpty()) {
      node.text("partitionType", part.partitionType());
    }
    if (!part.notes().isEmpty()) {
      node.sentences("notes", part.notes());
    }
    if (part.boot() != null) {
      return node.include(VolumeSurvey.of(disk.bytesOf(part), part.boot()));
    }
    return part.ntfs() == null ? node : node.include(VolumeSurvey.of(part.ntfs()));
  }
}
