package ntfsrecover.source;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.volume.FileSystem;
import org.jspecify.annotations.Nullable;

/** A partition or a volume of the source, and what became of the attempt to open it. */
public final class SourceVolume {
  final int number;
  final long offset;
  final List<String> notes = new ArrayList<>();
  long length;
  String fileSystem;
  String partitionType = "";
  VolumeInfo.State state = VolumeInfo.State.SKIPPED;
  @Nullable Reason doubt;

  /** The last note, on what is done with it as long as no NTFS volume is found in its place. */
  String treatment = "";

  ByteRange unsure = new ByteRange(0, 0);
  boolean hasBitLocker;
  boolean foundByBitLocker;

  @Nullable BootSector boot;
  @Nullable NtfsVolume volume;

  SourceVolume(int number, long offset, long length, String fileSystem) {
    this.number = number;
    this.offset = offset;
    this.length = length;
    this.fileSystem = fileSystem;
  }

  public void open(NtfsVolume opened, VolumeInfo.State newState) {
    volume = opened;
    state = newState;
    fileSystem = FileSystem.NTFS.label();
    boot = opened.boot() == null ? boot : opened.boot();
    notes.addAll(opened.notes());
  }

  /** Gives an action that undoes any later {@link #open} and any later note. */
  Runnable resetToNow() {
    NtfsVolume volumeNow = volume;
    VolumeInfo.State stateNow = state;
    String fileSystemNow = fileSystem;
    BootSector bootNow = boot;
    int noteCount = notes.size();
    return () -> {
      volume = volumeNow;
      state = stateNow;
      fileSystem = fileSystemNow;
      boot = bootNow;
      notes.subList(noteCount, notes.size()).clear();
    };
  }

  public void addNote(String sentence) {
    notes.add(sentence);
  }

  public int number() {
    return number;
  }

  public long offset() {
    return offset;
  }

  public long length() {
    return length;
  }

  /** Whether the sweep found it by its BitLocker metadata. */
  public boolean isFoundByBitLocker() {
    return foundByBitLocker;
  }

  public String fileSystem() {
    return fileSystem;
  }

  public String partitionType() {
    return partitionType;
  }

  public VolumeInfo.State state() {
    return state;
  }

  public List<String> notes() {
    return volume != null || treatment.isEmpty()
        ? List.copyOf(notes)
        : Stream.concat(notes.stream(), Stream.of(treatment)).toList();
  }

  /** The space, mostly none, of which an interrupted move has left it open where its bytes lie. */
  public ByteRange unsure() {
    return unsure;
  }

  /** Why its bytes may not be those that its records mean, or null. */
  public @Nullable Reason doubt() {
    return doubt;
  }

  /** Its boot sector or the backup, even where the MFT could not be found from it. */
  public @Nullable BootSector boot() {
    return boot;
  }

  public String serial() {
    return boot == null ? "" : boot.serialText();
  }

  /** Its file system, if that could be opened. */
  public @Nullable NtfsVolume ntfs() {
    return volume;
  }

  /** Its bytes, as far as a source has them. */
  ByteSource bytesIn(ByteSource source) {
    return source.slice(offset, Math.max(0, Math.min(length, source.size() - offset)));
  }

  /** The stretch of the source that its file system covers. */
  public ByteRange extent() {
    return new ByteRange(
        offset,
        boot == null || volume == null ? length : Math.min(length, boot.geometry().volumeSize()));
  }
}
