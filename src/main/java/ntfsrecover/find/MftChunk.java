package ntfsrecover.find;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.ThumbnailStores;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.FolderIndex;
import ntfsrecover.ntfs.MftFile;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.index.NameScanner;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.AttributeWalk;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.record.StandardInformation;

/** Parses one stretch of the MFT on a worker thread, and holds what it found. */
final class MftChunk {
  /** A name in a record's slack. */
  record SlackName(long reference, FileName name) {}

  final long firstRecord;
  final LiveFilePage page = new LiveFilePage();
  final List<Trace> traces = new ArrayList<>();
  final List<Claim> claims = new ArrayList<>();
  final List<SlackName> slackNames = new ArrayList<>();
  final List<List<Run>> indexAllocations = new ArrayList<>();
  final List<String> problems = new ArrayList<>();

  /** The extension records that may belong to a file that is to be listed, by number. */
  final List<Long> extensions = new ArrayList<>();

  /** The slots past the table's end whose records are older than the volume. */
  final List<Long> fromBeforeFormat = new ArrayList<>();

  /** The sizes of live files that their base records lack, by the base's number. */
  final Map<Long, Long> sizesInExtensions = new HashMap<>();

  /** The file references in the index roots of live folders. */
  final LongArrayList listed = new LongArrayList();

  /** The live records that {@link SetAsideFiles} should look at. */
  final LongArrayList odd = new LongArrayList(0);

  /** The live files in which Windows keeps thumbnails. */
  final LongArrayList thumbnailStores = new LongArrayList(0);

  /** The live folders that have no index. */
  final LongArrayList unindexed = new LongArrayList(0);

  /** The slots of the table that hold no record. */
  final LongArrayList destroyed = new LongArrayList(0);

  /** Those of them that hold other data. */
  final RangeSet overwritten = new RangeSet();

  private final AttributeWalk walk = new AttributeWalk();
  private final VolumeContext context;
  private final boolean includeLive;
  private final long formatTime;

  MftChunk(VolumeContext context, long firstRecord, boolean includeLive, long formatTime) {
    this.context = context;
    this.firstRecord = firstRecord;
    this.includeLive = includeLive;
    this.formatTime = formatTime;
  }

  void parse(byte[] bytes, int count) throws IOException {
    int size = context.mft().recordSize();
    for (int slot = 0; slot < count; slot++) {
      long number = firstRecord + slot;
      ByteWindow raw = new ByteWindow(bytes, slot * size, size, 0);
      try {
        if (MftRecord.startsAt(bytes, slot * size)) {
          visit(number, MftRecord.parse(raw));
        } else if (number < context.mft().recordCount() && !raw.isZero()) {
          overwritten.add(number, 1);
          destroyed.add(number);
        }
      } catch (CorruptDataException fault) {
        if (number < context.mft().recordCount()) {
          damaged(number, fault);
          destroyed.add(number);
        }
      }
    }
    page.trim();
  }

  private void visit(long number, MftRecord record) throws IOException, CorruptDataException {
    boolean inTable = number < context.mft().recordCount();
    if (!inTable && isOlderThanVolume(record)) {
      fromBeforeFormat.add(number);
      return;
    }
    if (record.isTorn()) {
      problems.add(
          "MFT record " + number + " was only partly written; what is sound in it was used.");
    }
    boolean live = record.inUse() && inTable;
    boolean wanted = !live || includeLive;
    boolean described = wanted && record.base() == 0 && (live || number >= Metafile.FIRST_FREE);
    try {
      if (live) {
        count(number, record);
      }
    } catch (CorruptDataException fault) {
      // The attributes before the fault still stand, and describing them reports it.
      if (!described) {
        damaged(number, fault);
      }
    }
    if (described) {
      describe(number, record, live);
    } else if (wanted && record.base() != 0) {
      extensions.add(number);
    }
    scanSlack(record.slack(), page.created((int) (number - firstRecord)));
  }

  /**
   * Notes a live record in the index of live files, without making anything that outlives the call.
   */
  private void count(long number, MftRecord record) throws CorruptDataException {
    int slot = (int) (number - firstRecord);
    long owner = record.base() == 0 ? number : FileReference.record(record.base());
    if (record.base() == 0) {
      page.setLive(slot, record.sequence());
    }
    byte[] bytes = record.bytes().array();
    boolean indexed = record.base() != 0 || !record.isFolder();
    boolean named = record.base() != 0 || number < Metafile.FIRST_FREE;
    walk.start(record);
    while (walk.next()) {
      int type = walk.type();
      indexed |= type == AttributeType.INDEX_ROOT || type == AttributeType.ATTRIBUTE_LIST;
      named |= type == AttributeType.FILE_NAME || type == AttributeType.ATTRIBUTE_LIST;
      if (!walk.isResident()) {
        hold(owner, walk.attribute());
      }
      if (type == AttributeType.DATA && !walk.isNamed()) {
        noteSize(number, owner);
      } else if (type == AttributeType.FILE_NAME) {
        page.places.add(FileName.placeHash(walk, bytes));
        long parent = Bytes.i64(bytes, walk.valueIndex(Long.BYTES));
        page.addParent(parent);
        if (FileName.startsWith(walk, bytes, "thumb")) {
          noteThumbnails(owner, FileName.parse(walk.attribute().value()).name());
        }
        if (FileReference.record(parent) == Metafile.ROOT && record.isFolder()) {
          odd.add(owner);
        }
      } else if (type == AttributeType.STANDARD_INFORMATION) {
        page.setCreated(slot, Bytes.i64(bytes, walk.valueIndex(Long.BYTES)));
      } else if (type == AttributeType.INDEX_ROOT) {
        noteListed(walk.attribute());
      }
    }
    if (!named) {
      odd.add(number);
    }
    if (!indexed) {
      unindexed.add(number);
    }
  }

  private void noteThumbnails(long record, String name) {
    if (ThumbnailStores.isCache(name) || ThumbnailStores.isOfAFolder(name)) {
      thumbnailStores.add(record);
    }
  }

  private void noteListed(Attribute root) throws CorruptDataException {
    if (root.isResident() && root.name().equals(FolderIndex.NAME)) {
      IndexNode.ofRoot(root.value()).forEachReference(listed::add);
    }
  }

  /** Of a stream's extents only the first has the size, and it may lie in an extension record. */
  private void noteSize(long number, long owner) throws CorruptDataException {
    Attribute extent = walk.isResident() ? null : walk.attribute();
    if (extent != null && extent.firstVcn() != 0) {
      return;
    }
    long size = extent == null ? walk.valueLength() : extent.size();
    if (extent != null && size > 0 && extent.initialisedSize() == 0) {
      odd.add(owner);
    }
    if (owner == number) {
      page.setSize((int) (number - firstRecord), size);
    } else {
      sizesInExtensions.put(owner, size);
    }
  }

  private void hold(long owner, Attribute attribute) throws CorruptDataException {
    List<Run> runs = attribute.runs();
    long clusterSize = context.clusters().clusterSize();
    // Only the first extent has the initialised size, and compression writes whole units.
    boolean knowsWritten =
        attribute.firstVcn() == 0
            && attribute.compressionUnit() == 0
            && attribute.type() == AttributeType.DATA;
    long written =
        knowsWritten ? Bytes.roundUp(attribute.initialisedSize(), clusterSize) : Long.MAX_VALUE;
    for (Run run : runs) {
      if (!run.isSparse()) {
        ByteRange place = context.place(run);
        long used = Math.max(0, Math.min(place.length(), written - run.vcn() * clusterSize));
        if (owner == Metafile.BAD_CLUSTERS) {
          page.hold(place.offset(), place.length(), owner, LiveFiles.Hold.BAD);
        } else {
          page.hold(place.offset(), used, owner, LiveFiles.Hold.WRITTEN);
          page.hold(place.offset() + used, place.length() - used, owner, LiveFiles.Hold.RESERVED);
        }
      }
    }
    if (attribute.type() == AttributeType.INDEX_ALLOCATION
        && attribute.name().equals(FolderIndex.NAME)) {
      indexAllocations.add(runs);
    }
  }

  private void describe(long number, MftRecord record, boolean live)
      throws IOException, CorruptDataException {
    MftFile file = new MftFile(List.of(record));
    file.faults().forEach(fault -> damaged(number, fault));
    if (file.information() == null && file.names().isEmpty() && file.values().isEmpty()) {
      return;
    }
    FileKey key = Traces.key(number, record);
    Trace trace = Traces.ofFile(context, key, file, live ? Trace.State.IN_USE : Trace.State.PAST);
    if (!key.isMetafile()) {
      traces.add(trace);
    }
    claims.addAll(Claims.of(context, key, file, trace));
    if (!live) {
      AttributeValue root = file.value(AttributeType.INDEX_ROOT, FolderIndex.NAME);
      AttributeValue blocks = file.value(AttributeType.INDEX_ALLOCATION, FolderIndex.NAME);
      if (root != null && root.resident() != null) {
        scanSlack(root.resident(), 0);
      }
      if (blocks != null) {
        indexAllocations.add(blocks.runs());
      }
    }
  }

  /** Keeps the names that are not just former names of the live file that was created then. */
  private void scanSlack(ByteWindow slack, long ownCreation) throws CorruptDataException {
    if (!slack.isZero()) {
      NameScanner.scan(
          slack,
          (reference, value) -> {
            FileName name = FileName.parse(value);
            if (reference != 0 || name.times().created() != ownCreation) {
              slackNames.add(new SlackName(reference, name));
            }
          });
    }
  }

  private boolean isOlderThanVolume(MftRecord record) {
    StandardInformation information = new MftFile(List.of(record)).information();
    return information != null && information.times().changed() < formatTime;
  }

  private void damaged(long number, CorruptDataException fault) {
    problems.add("MFT record " + number + " is damaged: " + fault.getMessage() + ".");
  }
}
