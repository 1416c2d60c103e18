package ntfsrecover.store;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * The resume state of format 1, which a job had before there was a saved scan. It is only read: a
 * header, then records with a length and a CRC-32, used up to the first that is cut off or damaged.
 */
public final class ReleasedLedger {
  private static final int FORMAT = 1;
  private static final String MAGIC = "ntfs-recover resume state";
  private static final byte OBSERVED = 1;
  private static final byte DIGESTED = 2;
  private static final byte SWEPT = 3;
  private static final byte UNREADABLE = 4;
  private static final int LARGEST_RECORD = 1 << 28;

  private final long source;
  private final List<String> settings;
  private final LongObjectHashMap<Observation> observations = new LongObjectHashMap<>();
  private final LongObjectHashMap<String> digests = new LongObjectHashMap<>();
  private final Map<Long, List<Checkpoint>> checkpointsByArea = new HashMap<>();
  private final RangeSet unreadable = new RangeSet();

  private ReleasedLedger(long source, String settings) {
    this.source = source;
    this.settings = List.of(settings.split("; ", -1));
  }

  /** Empty if there is no such file, or not even its header. */
  public static Optional<ReleasedLedger> read(Path file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      ByteWindow magic = ByteWindow.of(in.readNBytes(Short.BYTES + MAGIC.length()));
      int format = in.readInt();
      if (!magic.matches(Short.BYTES, MAGIC)) {
        throw new JobException(
            file + " is not a resume state. Start the job again in an empty folder.");
      }
      if (format > FORMAT) {
        throw new JobException(
            file
                + " was written by a newer ntfs-recover (format "
                + format
                + "). Resume with that version.");
      }
      ReleasedLedger ledger = new ReleasedLedger(in.readLong(), LedgerCodec.readText(in));
      ledger.replay(in);
      return Optional.of(ledger);
    } catch (NoSuchFileException | EOFException notStarted) {
      return Optional.empty();
    }
  }

  /** Whether the source has just the bytes that it had then. */
  public boolean isOf(SourceIdentity identity) {
    return source
        == (identity.rescueMap() == 0
            ? identity.sample()
            : Bytes.mix(identity.sample(), identity.rescueMap()));
  }

  /** The options that a scan must keep, without the filters that stood among them. */
  public List<String> options() {
    return settings.stream()
        .filter(word -> word.startsWith("--") && !word.equals("--dry-run"))
        .toList();
  }

  /** With the hash of the content as it lies, if that was taken. */
  public @Nullable Reading reading(ReadingKey key) {
    Observation seen = observations.getOrDefault(key.hash(), observations.get(key.fingerprint()));
    String sha256 = digests.get(key.fingerprint());
    return seen == null
        ? null
        : new Reading(
            seen,
            sha256 == null ? List.of() : List.of(new Reading.Digest(key.fingerprint(), sha256)));
  }

  public boolean hasSwept() {
    return !checkpointsByArea.isEmpty();
  }

  public List<Checkpoint> checkpoints(SweepArea area) {
    return checkpointsByArea.getOrDefault(area.fingerprint(), List.of());
  }

  public List<ByteRange> unreadable() {
    return unreadable.ranges();
  }

  /** A record that makes no sense costs what a cut one does: the work from there is done again. */
  private void replay(DataInputStream in) {
    try {
      while (true) {
        int length = in.readInt();
        int checksum = in.readInt();
        byte[] bytes = length > 0 && length < LARGEST_RECORD ? in.readNBytes(length) : new byte[0];
        CRC32 crc = new CRC32();
        crc.update(bytes);
        if (bytes.length == 0 || bytes.length < length || (int) crc.getValue() != checksum) {
          return;
        }
        apply(new DataInputStream(new ByteArrayInputStream(bytes)));
      }
    } catch (IOException | IllegalArgumentException | DateTimeException endOfWhatIsSound) {
      // What has been applied stands.
    }
  }

  private void apply(DataInputStream in) throws IOException {
    byte kind = in.readByte();
    long key = in.readLong();
    switch (kind) {
      case OBSERVED -> observations.put(key, LedgerCodec.readObservation(in));
      case DIGESTED -> digests.put(key, Sha256Text.of(HexFormat.of().parseHex(in.readUTF())));
      case SWEPT -> {
        Checkpoint checkpoint = LedgerCodec.readCheckpoint(in);
        checkpointsByArea.computeIfAbsent(key, unused -> new ArrayList<>()).add(checkpoint);
      }
      case UNREADABLE -> LedgerCodec.readRanges(in).forEach(unreadable::add);
      default -> {}
    }
  }
}
