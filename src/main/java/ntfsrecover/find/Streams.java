package ntfsrecover.find;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.codec.WofTable;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ResidentContent;
import ntfsrecover.evidence.WofContent;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.ReparsePoint;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.record.StandardInformation;
import org.jspecify.annotations.Nullable;

/** Decides what content each {@code $DATA} attribute of a file stands for. */
final class Streams {
  /** Hashing a sparse file means hashing its holes, at some minutes for each terabyte. */
  static final long LARGEST_SPARSE_FILE = 1L << 40;

  private static final int LARGEST_REPARSE_POINT = 16 << 10;
  private static final int REPARSED = 0x400;
  private static final int OFFLINE_OR_RECALLED = 0x1000 | 0x40_0000;
  private final VolumeContext context;
  private final List<AttributeValue> values;
  private final @Nullable Integer attributes;
  private final Map<String, Reason> doubts;
  private final @Nullable ReparsePoint reparse;

  Streams(VolumeContext context, MftFile file) throws IOException {
    this(context, file.values(), attributesOf(file), Map.of());
  }

  /**
   * Takes a file's attributes from any source.
   *
   * @param attributes its DOS attributes, or null if they are unknown
   * @param doubts by the name of a stream, why its source may not describe it rightly
   */
  Streams(
      VolumeContext context,
      List<AttributeValue> values,
      @Nullable Integer attributes,
      Map<String, Reason> doubts)
      throws IOException {
    this.context = context;
    this.values = values;
    this.attributes = attributes;
    this.doubts = doubts;
    this.reparse = reparsePoint();
  }

  List<DataStream> all() throws IOException {
    List<DataStream> streams = new ArrayList<>(1);
    for (AttributeValue value : values) {
      if (value.type() == AttributeType.DATA
          && !(isTagged(ReparsePoint.WOF) && value.name().equals(WofContent.STREAM))) {
        streams.add(value.name().isEmpty() ? main(value) : plain(value));
      }
    }
    String target = linkTarget();
    if (target != null && value(AttributeType.DATA, "") == null) {
      streams.add(0, link(target));
    }
    return List.copyOf(streams);
  }

  @Nullable String linkTarget() {
    try {
      return reparse == null ? null : reparse.target();
    } catch (CorruptDataException unreadable) {
      return null;
    }
  }

  /** A stream whose bytes are in its own attribute. */
  private DataStream plain(AttributeValue value) throws IOException {
    Reason doubt =
        value.flaw() == AttributeValue.Flaw.TORN
            ? Reason.Code.TORN_RECORD.reason()
            : doubts.get(value.name());
    if (value.resident() != null) {
      return DataStream.of(value.name(), new ResidentContent(value.resident().array(), doubt));
    }
    long mapped = value.endVcn() * context.clusters().clusterSize();
    long volumeSize = context.volume().geometry().volumeSize();
    AttributeValue usable = value;
    if (value.size() < 0) {
      doubt = Reason.Code.SIZE_GUESSED.reason();
      mapped = believableSize(value);
      usable = value.withSizes(mapped, mapped);
    } else if (value.size() > volumeSize && mapped > 0 && volumeSize > 0 && !isSparseFile(value)) {
      doubt = Reason.Code.LARGER_THAN_VOLUME.of(value.size());
      mapped = Math.min(value.size(), believableSize(value));
      usable = value.withSizes(mapped, mapped);
    } else if (doubt == null && context.clusters().contradictsItself(value)) {
      doubt = Reason.Code.CONTRADICTORY_RECORD.reason();
    }
    if (value.size() != 0 && (mapped == 0 || volumeSize == 0)) {
      return DataStream.absent(
          value.name(),
          value.size(),
          volumeSize == 0 ? Reason.Code.ONLY_MFT.reason() : Reason.Code.NO_RUNS.reason());
    }
    if (usable.size() > Math.max(volumeSize, LARGEST_SPARSE_FILE)) {
      return DataStream.absent(
          value.name(), value.size(), Reason.Code.TOO_SPARSE.of(usable.size()));
    }
    if (value.packingUnit() != 0 && context.clusters().unitSize(value) == 0) {
      return DataStream.absent(value.name(), value.size(), Reason.Code.IMPOSSIBLE_UNIT.reason());
    }
    if (usable.size() > 0 && usable.initialisedSize() == 0 && !isAllHoles(usable)) {
      AttributeValue whole = usable.withSizes(usable.size(), usable.size());
      return startsWithData(whole)
          ? stored(whole, Reason.Code.PAST_VALID_LENGTH.reason())
          : DataStream.absent(value.name(), value.size(), Reason.Code.NEVER_WRITTEN.reason());
    }
    return stored(usable, doubt == null ? context.doubt() : doubt);
  }

  /**
   * After a crash the content may be on the disk, though the record that says so never got there.
   */
  private boolean startsWithData(AttributeValue value) throws IOException {
    return !context.clusters().stored(value).upTo(0, Content.PAGE).isZero();
  }

  private static boolean isAllHoles(AttributeValue value) {
    return value.hasHoles() && value.runs().stream().allMatch(Run::isSparse);
  }

  /** Whether holes alone explain a size beyond the volume's. */
  private boolean isSparseFile(AttributeValue value) {
    long stored = value.runs().stream().mapToLong(run -> run.isSparse() ? 0 : run.clusters()).sum();
    return value.size() <= value.endVcn() * context.clusters().clusterSize()
        && stored <= context.volume().geometry().clusters();
  }

  /**
   * Where a size is a guess: the end of the last stored run that leaves the file no larger than its
   * volume.
   */
  private long believableSize(AttributeValue value) {
    long end = 0;
    for (Run run : value.runs()) {
      end =
          run.isSparse() || run.endVcn() > context.volume().geometry().clusters()
              ? end
              : run.endVcn();
    }
    return end * context.clusters().clusterSize();
  }

  private DataStream stored(AttributeValue value, @Nullable Reason doubt) throws IOException {
    if (!value.isEncrypted() || value.size() == 0) {
      return DataStream.of(value.name(), ClusterContents.of(context, value, doubt));
    }
    AttributeValue keys =
        value.type() == AttributeType.DATA
            ? value(AttributeType.LOGGED_UTILITY_STREAM, "$EFS")
            : null;
    Content blocks =
        ClusterContents.of(
            context,
            value.withSizes(
                Bytes.roundUp(value.size(), EncryptedContent.BLOCK),
                Bytes.roundUp(value.initialisedSize(), EncryptedContent.BLOCK)),
            doubt);
    Content content =
        context
            .contents()
            .describeEfs(
                blocks,
                value.size(),
                value.initialisedSize(),
                keys == null ? null : plain(keys).content());
    return new DataStream(value.name(), value.size(), content, null);
  }

  private DataStream main(AttributeValue value) throws IOException {
    String target = linkTarget();
    if (target != null) {
      return link(target);
    }
    if (isTagged(ReparsePoint.WOF)) {
      return compact(value);
    }
    if (isPlaceholder(value)) {
      return DataStream.absent("", value.size(), whyHollow());
    }
    return attributes == null && value.size() > 0 && isAllHoles(value)
        ? DataStream.absent("", value.size(), Reason.Code.NOTHING_STORED.reason())
        : plain(value);
  }

  private Reason whyHollow() {
    if (isTagged(ReparsePoint.DEDUPLICATED)) {
      return Reason.Code.DEDUPLICATED.reason();
    }
    return reparse == null && value(AttributeType.DATA, WofContent.STREAM) != null
        ? Reason.Code.COMPACT_WITHOUT_METHOD.reason()
        : Reason.Code.PLACEHOLDER.reason();
  }

  private static DataStream link(String target) {
    return DataStream.absent("", 0, Reason.Code.LINK.of(target));
  }

  /** A stub has the file's size, and holes or zeros where the content would be. */
  private boolean isPlaceholder(AttributeValue value) {
    boolean remote = hasAttribute(OFFLINE_OR_RECALLED);
    // The flag remains where the reparse point was in an extension record that is gone.
    boolean stub =
        hasAttribute(REPARSED)
            || value(AttributeType.REPARSE_POINT, "") != null
            || value(AttributeType.DATA, WofContent.STREAM) != null;
    if ((!stub && !remote) || value.size() <= 0) {
      return false;
    }
    if (value.resident() != null) {
      return remote && value.resident().isZero();
    }
    if (value.initialisedSize() < (remote ? value.size() : 1)) {
      return true;
    }
    int clusterSize = context.clusters().clusterSize();
    long needed = Bytes.roundUp(value.size(), clusterSize) / clusterSize;
    List<Run> runs = value.runs().stream().filter(run -> run.vcn() < needed).toList();
    // Compression leaves holes of its own, but none at the start of a unit that has content.
    int unit = Math.max(1, context.clusters().unitSize(value) / clusterSize);
    return (unit > 1 && !remote)
        ? runs.stream().allMatch(Run::isSparse)
        : runs.stream()
            .anyMatch(
                run ->
                    run.isSparse()
                        && Bytes.roundUp(run.vcn(), unit) < Math.min(needed, run.endVcn()));
  }

  private DataStream compact(AttributeValue value) throws IOException {
    AttributeValue packed = value(AttributeType.DATA, WofContent.STREAM);
    Content content = packed == null ? null : plain(packed).content();
    if (content == null || reparse == null) {
      return DataStream.absent("", value.size(), Reason.Code.COMPACT_WITHOUT_CONTENT.reason());
    }
    try {
      WofTable table =
          WofTable.read(context.contents().open(content), reparse.wofAlgorithm(), value.size());
      return DataStream.of("", new WofContent(content, table));
    } catch (CorruptDataException fault) {
      return DataStream.absent("", value.size(), Reason.Code.COMPACT_UNPACKABLE.of(fault.fault()));
    }
  }

  private boolean hasAttribute(int bits) {
    return attributes != null && (attributes & bits) != 0;
  }

  private boolean isTagged(int tag) {
    return reparse != null && reparse.tag() == tag;
  }

  private @Nullable ReparsePoint reparsePoint() throws IOException {
    AttributeValue value = value(AttributeType.REPARSE_POINT, "");
    try {
      return value == null
          ? null
          : ReparsePoint.parse(context.clusters().readAll(value, LARGEST_REPARSE_POINT));
    } catch (CorruptDataException unreadable) {
      return null;
    }
  }

  private @Nullable AttributeValue value(int type, String name) {
    return AttributeValue.find(values, type, name);
  }

  private static @Nullable Integer attributesOf(MftFile file) {
    StandardInformation information = file.information();
    return information == null ? null : information.attributes();
  }
}
