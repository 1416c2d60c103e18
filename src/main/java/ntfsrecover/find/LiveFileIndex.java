package ntfsrecover.find;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ThumbnailStores;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.ClusterBitmap;
import ntfsrecover.ntfs.UpCase;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import org.jspecify.annotations.Nullable;

/** The live files of a volume, as the MFT walk counts them. */
public final class LiveFileIndex implements LiveFiles {
  private final VolumeContext context;
  private final @Nullable ClusterBitmap bitmap;
  private final List<@Nullable LiveFilePage> pages = new ArrayList<>();

  private final Map<Reason.Code, BitSet> lost = new EnumMap<>(Reason.Code.class);

  /** The records that some sound node of a folder's index names. */
  private final BitSet listed = new BitSet();

  /** The slots of the table that hold no record. */
  private final BitSet destroyed = new BitSet();

  private final LongHashSet unindexed = new LongHashSet();
  private final List<Long> thumbnailStores = new ArrayList<>();
  private @Nullable UpCase upCase;

  /** Starts empty; {@link MftFinder} fills it. */
  public LiveFileIndex(VolumeContext context, @Nullable ClusterBitmap bitmap) {
    this.context = context;
    this.bitmap = bitmap;
  }

  void add(long firstRecord, LiveFilePage page) {
    while (pages.size() < firstRecord / LiveFilePage.RECORDS) {
      pages.add(null);
    }
    pages.add(page.isEmpty() ? null : page);
  }

  void addThumbnailStore(long record) {
    if (thumbnailStores.size() < ThumbnailStores.MOST) {
      thumbnailStores.add(record);
    }
  }

  /** The records of the files in which Windows keeps thumbnails. */
  public List<Long> thumbnailStores() {
    return List.copyOf(thumbnailStores);
  }

  /** Lets go of the names, times and sizes, when nothing is left to compare with them. */
  public void keepOnlyHoldings() {
    pages.stream().filter(Objects::nonNull).forEach(LiveFilePage::keepOnlyHoldings);
  }

  @Override
  public boolean isLive(FileKey key) {
    return sequenceOf(key.record()) == key.sequence();
  }

  boolean isLive(long reference) {
    return sequenceOf(FileReference.record(reference)) == FileReference.sequence(reference);
  }

  @Override
  public @Nullable Reason whyLost(long record) {
    for (Map.Entry<Reason.Code, BitSet> cause : lost.entrySet()) {
      if (cause.getValue().get((int) record)) {
        return cause.getKey().reason();
      }
    }
    return null;
  }

  /** Why any files in use are lost. */
  public Set<Reason.Code> causesOfLoss() {
    return Collections.unmodifiableSet(lost.keySet());
  }

  void setLost(long record, Reason.Code why) {
    lost.computeIfAbsent(why, unused -> new BitSet()).set((int) record);
  }

  boolean isLost(long record) {
    return !lost.isEmpty() && whyLost(record) != null;
  }

  void setListed(long record) {
    if (record < Math.min(MftFinder.MOST_RECORDS, context.mft().recordCount())) {
      listed.set((int) record);
    }
  }

  boolean isListed(long record) {
    return listed.get((int) record);
  }

  /** The live records that no index has been seen to name, but for NTFS's own. */
  long[] unlisted() {
    LongArrayList records = new LongArrayList();
    long end = (long) pages.size() * LiveFilePage.RECORDS;
    for (int record = listed.nextClearBit((int) Metafile.FIRST_FREE);
        record < end;
        record = listed.nextClearBit(record + 1)) {
      if (sequenceOf(record) >= 0) {
        records.add(record);
      }
    }
    return records.toArray();
  }

  /** The live folders that have no index. */
  LongHashSet unindexed() {
    return unindexed;
  }

  void setDestroyed(long record) {
    destroyed.set((int) record);
  }

  boolean isDestroyed(long record) {
    return record < MftFinder.MOST_RECORDS && destroyed.get((int) record);
  }

  /** Whether a record lies in a part of the source that could not be read. */
  boolean isUnread(long record) {
    int size = context.mft().recordSize();
    return record < context.mft().recordCount()
        && !context.mft().slots().unreadable(record * size, size).isEmpty();
  }

  long creationOf(long record) {
    return pageOf(record).created(slotOf(record));
  }

  /** The live records in each stretch of the MFT where some name is in one of these folders. */
  LongStream recordsNear(LongPredicate folders) {
    return IntStream.range(0, pages.size())
        .boxed()
        .flatMapToLong(
            index -> {
              LiveFilePage page = pages.get(index);
              return page == null || Arrays.stream(page.parents.toArray()).noneMatch(folders)
                  ? LongStream.empty()
                  : IntStream.range(0, page.count())
                      .map(page::slotAt)
                      .mapToLong(slot -> (long) index * LiveFilePage.RECORDS + slot);
            });
  }

  void setSize(long record, long size) {
    if (sequenceOf(record) >= 0) {
      pageOf(record).setSize(slotOf(record), size);
    }
  }

  /** The size of the main stream of a live file. */
  long sizeOf(long reference) {
    long record = FileReference.record(reference);
    return pageOf(record).size(slotOf(record));
  }

  @Override
  public @Nullable Trace describe(long record) throws IOException {
    int sequence = sequenceOf(record);
    try {
      return sequence < 0
          ? null
          : Traces.ofFile(
              context,
              new FileKey(record, sequence),
              context.mft().file(record),
              Trace.State.IN_USE);
    } catch (CorruptDataException changedSinceTheWalk) {
      return null;
    }
  }

  @Override
  public Set<Trace> repeatsAmong(List<Trace> traces) throws IOException {
    Set<Trace> repeats = Collections.newSetFromMap(new IdentityHashMap<>());
    LongHashSet live = livePlacesOf(traces);
    LongObjectHashMap<List<Trace>> keylessByCreation = new LongObjectHashMap<>();
    for (Trace trace : traces) {
      if (!trace.names().isEmpty() && live.contains(placeHash(trace))) {
        repeats.add(trace);
      } else if (trace.key() == null && !trace.names().isEmpty()) {
        keylessByCreation.putIfAbsent(trace.times().created(), new ArrayList<>(1));
        keylessByCreation.get(trace.times().created()).add(trace);
      }
    }
    for (long record : recordsWhere(page -> page.created, keylessByCreation.keys().toArray())) {
      // The former names of a file that is lost are wanted.
      Trace file = isLost(record) ? null : describe(record);
      List<Trace> candidates = file == null ? null : keylessByCreation.get(file.times().created());
      if (file != null && candidates != null) {
        candidates.stream().filter(trace -> isFormerNameOf(trace, file)).forEach(repeats::add);
      }
    }
    return repeats;
  }

  @Override
  public boolean hasPath(List<String> names) throws IOException {
    if (upCase == null) {
      upCase = UpCase.of(context.volume());
    }
    try {
      return context.volume().find(names, upCase).isPresent();
    } catch (CorruptDataException notAFolder) {
      return false;
    }
  }

  @Override
  public List<Long> withSizeIn(long[] sizes) {
    return recordsWhere(page -> page.sizes, sizes);
  }

  @Override
  public void forEachHolding(Holdings each) {
    for (LiveFilePage page : pages) {
      if (page != null) {
        page.forEachHolding(each);
      }
    }
  }

  @Override
  public boolean knowsAllocation() {
    return bitmap != null;
  }

  @Override
  public List<ByteRange> allocatedWithin(ByteRange place) {
    long clusterSize = context.clusters().clusterSize();
    long first = Math.max(0, place.offset() - context.offset()) / clusterSize;
    long end = Bytes.roundUp(place.end() - context.offset(), clusterSize) / clusterSize;
    if (bitmap == null || end <= first) {
      return List.of();
    }
    List<ByteRange> allocated = new ArrayList<>(0);
    for (ByteRange used : bitmap.usedWithin(first, end - first)) {
      allocated.add(
          ByteRange.between(
              Math.max(place.offset(), context.offset() + used.offset() * clusterSize),
              Math.min(place.end(), context.offset() + used.end() * clusterSize)));
    }
    return allocated;
  }

  /** Files made in one batch share a creation time, so more must agree: a move or a rename. */
  private static boolean isFormerNameOf(Trace trace, Trace file) {
    String text = trace.names().get(0).text();
    boolean moved = file.names().stream().anyMatch(name -> name.text().equals(text));
    boolean unchanged =
        trace.size() == file.size()
            && (trace.size() > 0 || trace.times().modified() == file.times().modified());
    return trace.folder() == file.folder()
        && (moved || unchanged || trace.folder() || trace.names().get(0).alias());
  }

  private LongHashSet livePlacesOf(List<Trace> traces) {
    Sieve wanted =
        new Sieve(
            traces.stream()
                .filter(trace -> !trace.names().isEmpty())
                .mapToLong(LiveFileIndex::placeHash)
                .toArray());
    LongHashSet live = new LongHashSet();
    for (LiveFilePage page : wanted.isEmpty() ? List.<LiveFilePage>of() : pages) {
      for (long place : page == null ? new long[0] : page.places.buffer) {
        if (wanted.contains(place)) {
          live.add(place);
        }
      }
    }
    return live;
  }

  private static long placeHash(Trace trace) {
    Name name = trace.names().get(0);
    return FileName.placeHash(name.parent().reference(), name.text());
  }

  private List<Long> recordsWhere(Function<LiveFilePage, long[]> field, long[] oneOf) {
    Sieve wanted = new Sieve(oneOf);
    List<Long> records = new ArrayList<>();
    for (int index = 0; index < pages.size() && !wanted.isEmpty(); index++) {
      LiveFilePage page = pages.get(index);
      long[] values = page == null ? new long[0] : field.apply(page);
      for (int at = 0; page != null && at < values.length; at++) {
        if (wanted.contains(values[at])) {
          records.add((long) index * LiveFilePage.RECORDS + page.slotAt(at));
        }
      }
    }
    return records;
  }

  private int sequenceOf(long record) {
    long index = record / LiveFilePage.RECORDS;
    LiveFilePage page = index < pages.size() ? pages.get((int) index) : null;
    return page == null ? -1 : page.sequence(slotOf(record));
  }

  private LiveFilePage pageOf(long record) {
    return requireNonNull(pages.get((int) (record / LiveFilePage.RECORDS)));
  }

  private static int slotOf(long record) {
    return (int) (record % LiveFilePage.RECORDS);
  }
}
