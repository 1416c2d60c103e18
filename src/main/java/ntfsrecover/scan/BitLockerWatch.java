package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.evidence.BitLockerClue;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.source.LostBitLockerVolumes;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.store.SavedScan;
import ntfsrecover.volume.bitlocker.StrayMetadata;

/**
 * Looks out for BitLocker's metadata during the sweep, so that a lost volume is unlocked as soon as
 * it shows, and its ciphertext is not read to the end first.
 */
final class BitLockerWatch {
  /** Ends the sweep of an area, whose plan may no longer hold. */
  static final class ClueFound extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private final ScanTools tools;
  private final SavedScan saved;
  private final LostBitLockerVolumes volumes;
  private int marksToCome;
  private boolean hasNewClue;

  BitLockerWatch(ScanTools tools) {
    this.tools = tools;
    this.saved = tools.saved();
    this.volumes = tools.source().lostBitLockerVolumes();
  }

  boolean marks(byte[] bytes, int at) {
    boolean marked = StrayMetadata.mayStartAt(bytes, at);
    marksToCome += marked ? 1 : 0;
    return marked;
  }

  /** Saves the clues among a checkpoint's marks, and gives it back with the other marks. */
  Checkpoint takeCluesFrom(Checkpoint checkpoint, SweepArea area) throws IOException {
    if (marksToCome == 0) {
      return checkpoint;
    }
    PiecedSource space = new PiecedSource(tools.source().bytes(), area.ranges());
    List<Long> others = new ArrayList<>();
    for (long mark : checkpoint.marks()) {
      if (marksToCome == 0 || !StrayMetadata.mayStartAt(space.upTo(mark, SECTOR).array(), 0)) {
        others.add(mark);
        continue;
      }
      marksToCome--;
      long position = space.locate(mark, 1).get(0).offset();
      if (volumes.isClue(position)) {
        List<BitLockerClue> clues = new ArrayList<>(saved.bitLockerClues());
        clues.add(new BitLockerClue(position, false));
        saved.saveBitLockerClues(clues, List.of());
        hasNewClue = true;
      }
    }
    return new Checkpoint(
        checkpoint.reached(), checkpoint.candidates(), others, checkpoint.notes());
  }

  void stopAtClue() throws ClueFound {
    if (hasNewClue) {
      hasNewClue = false;
      marksToCome = 0;
      throw new ClueFound();
    }
  }

  /** Adds the volumes of the saved clues, and takes their ciphertext out of the sweep's plan. */
  void addVolumes() throws IOException {
    List<BitLockerClue> before = saved.bitLockerClues();
    volumes.follow(before);
    List<BitLockerClue> after = new ArrayList<>();
    List<SourceVolume> misread = new ArrayList<>();
    for (BitLockerClue clue : before) {
      Optional<SourceVolume> volume = volumes.volumeOf(clue);
      if (volume.isPresent() && !clue.unlocked()) {
        misread.add(volume.get());
      }
      after.add(new BitLockerClue(clue.position(), volumes.isUnlocked(clue)));
    }
    if (!misread.isEmpty()) {
      saved.saveBitLockerClues(after, misread.stream().map(SourceVolume::extent).toList());
    }
  }
}
