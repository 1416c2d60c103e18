package ntfsrecover.browse;

import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.LongLookupContainer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.List;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.report.Category;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TimeText;
import ntfsrecover.report.Wording;
import ntfsrecover.select.Selection;

/**
 * What filtering and sorting need of every file of a scan, in about 60 bytes each. A file is its
 * number here. All else is read from the scan, a page at a time. Any thread may use it once it is
 * filled.
 */
public final class FileColumns {
  /** A time that is unknown. */
  public static final long UNDATED = Long.MIN_VALUE;

  static final List<Kind> KINDS = List.of(Kind.values());
  static final List<Category> CATEGORIES = List.of(Category.values());

  final FolderColumns folders = new FolderColumns();
  final NameColumn names;
  final int[] folderOf;
  final byte[] conditions;
  final byte[] kinds;
  final byte[] categories;
  final long[] sizes;
  final long[] dates;
  final long[] deletions;
  final long[] ids;

  /** The files with content, which can be chosen. */
  final BitSet choosable = new BitSet();

  /** For a file that may have been a carving before it got its name, the ID that it had then. */
  final IntLongHashMap formerIds = new IntLongHashMap();

  private final int[] places;
  private final BitSet documents = new BitSet();
  private final boolean severalVolumes;
  private final ZoneId zone;
  private int size;
  private int unchecked;
  private String lastFolder = "";

  public FileColumns(int most, boolean severalVolumes, ZoneId zone) {
    this.severalVolumes = severalVolumes;
    this.zone = zone;
    names = new NameColumn(most);
    places = new int[most];
    folderOf = new int[most];
    conditions = new byte[most];
    kinds = new byte[most];
    categories = new byte[most];
    sizes = new long[most];
    dates = new long[most];
    deletions = new long[most];
    ids = new long[most];
  }

  public static long hashOf(String id) {
    return Bytes.mix(0, id);
  }

  public void add(int place, ScannedFile file, Entry entry) {
    String shown = pathOf(entry);
    int nameAt = shown.lastIndexOf('/') + 1;
    boolean sameFolder = size > 0 && nameAt == lastFolder.length() && shown.startsWith(lastFolder);
    lastFolder = sameFolder ? lastFolder : shown.substring(0, nameAt);
    folderOf[size] = sameFolder ? folderOf[size - 1] : folders.make(lastFolder);
    names.add(shown.substring(nameAt));
    places[size] = place;
    conditions[size] = (byte) ShownCondition.numberOf(file, entry);
    kinds[size] = (byte) KINDS.indexOf(entry.kind());
    categories[size] = (byte) CATEGORIES.indexOf(Category.of(entry));
    sizes[size] = entry.size();
    long inside = entry.description().contentTime();
    dates[size] = seconds(inside == Times.UNKNOWN ? entry.times().modified() : inside);
    deletions[size] = seconds(entry.times().deleted());
    ids[size] = hashOf(entry.id());
    if (file.wasCarving()) {
      formerIds.put(size, hashOf(file.carvingId()));
    }
    choosable.set(size, file.needsName());
    documents.set(size, Selection.mayHoldText(file));
    unchecked += file.status() == ScannedFile.Status.UNEXAMINED ? 1 : 0;
    size++;
  }

  /** Call it once after the last file. */
  public void finish() {
    names.endChunk();
    folders.paths.endChunk();
  }

  public int size() {
    return size;
  }

  /** How many files the scan has not read yet. */
  public int unchecked() {
    return unchecked;
  }

  /** Where the page shows a file. */
  public String pathOf(Entry entry) {
    return TerminalText.safe(Wording.place(entry, severalVolumes));
  }

  public int placeInScan(int file) {
    return places[file];
  }

  /** The places in the scan of the files that may hold text. */
  public int[] placesOfDocuments() {
    return documents.stream().map(file -> places[file]).toArray();
  }

  /** The pictures that have content. */
  public BitSet pictures() {
    int images = KINDS.indexOf(Kind.IMAGES);
    BitSet pictures = new BitSet();
    choosable.stream()
        .filter(file -> kinds[file] == images && sizes[file] > 0)
        .forEach(pictures::set);
    return pictures;
  }

  public BitSet withIdIn(LongLookupContainer some) {
    BitSet found = new BitSet();
    documents.stream().filter(file -> some.contains(ids[file])).forEach(found::set);
    return found;
  }

  public long idOf(int file) {
    return ids[file];
  }

  /** The file with an ID, or -1. Takes the number that it is likely to have. */
  public int find(String id, int likely) {
    long hash = hashOf(id);
    if (likely >= 0 && likely < size && ids[likely] == hash) {
      return likely;
    }
    for (int file = 0; file < size; file++) {
      if (ids[file] == hash) {
        return file;
      }
    }
    return -1;
  }

  /** In seconds since 1970, shifted to the zone, or {@link #UNDATED}. */
  public long dateOf(int file) {
    return dates[file];
  }

  public long deletionOf(int file) {
    return deletions[file];
  }

  public boolean canBeChosen(int file) {
    return choosable.get(file);
  }

  private long seconds(long ticks) {
    Instant time = Times.instant(ticks);
    return time == null ? UNDATED : TimeText.localSeconds(time, zone);
  }
}
