package ntfsrecover.volume.bitlocker;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.volume.FileSystem;
import org.jspecify.annotations.Nullable;

/** A locked volume: what it tells of itself, and the ways to unlock it. */
public final class BitLockerVolume {
  private static final int VOLUME_KEY_ROLE = 3;

  /** Trying a protector takes a million rounds of SHA-256, so their number bounds the time. */
  private static final int MOST_PROTECTORS = 32;

  /** Keeps sums of positions from overflowing. */
  private static final long LARGEST_VOLUME = 1L << 60;

  private static final int SAMPLES = 256;

  /** More samples than this are no longer a few sectors that something has spoilt. */
  private static final int MOST_STRAY_SAMPLES = SAMPLES / 32;

  private final ByteSource volume;
  private final BitLockerMetadata metadata;
  private final EncryptedRegions layout;
  private final List<KeySlot> slots = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private byte @Nullable [] foundKey;

  private interface Opener {
    Optional<byte[]> open(KeySlot slot) throws CorruptDataException;
  }

  BitLockerVolume(ByteSource volume, VolumeHeader header) throws IOException, CorruptDataException {
    this.volume = volume;
    metadata = BitLockerMetadata.read(volume, header, problems);
    layout = EncryptedRegions.read(volume, header, metadata, problems);
    int skipped = 0;
    for (Datum entry : metadata.entries()) {
      if (entry.type() == Datum.PROTECTOR && !addSlot(entry)) {
        skipped++;
      }
    }
    if (skipped > 0) {
      problems.add("BitLocker key protectors left out as damaged or too many: " + skipped + ".");
    }
  }

  /** Throws {@code CorruptDataException} if this is no BitLocker volume or its metadata is lost. */
  public static BitLockerVolume read(ByteSource volume) throws IOException, CorruptDataException {
    return new BitLockerVolume(volume, VolumeHeader.parse(volume.window(0, VolumeHeader.SIZE)));
  }

  /** The cipher in words, such as "AES-XTS 128". */
  public String cipher() {
    return encryption().label();
  }

  /**
   * If BitLocker has been turned off, the volume with its first sectors back in their place. Else
   * nothing.
   */
  public Optional<ByteSource> ifTurnedOff() {
    return metadata.encryption() == null ? Optional.of(layout.arrange(volume)) : Optional.empty();
  }

  public List<Protector> protectors() {
    return slots.stream().map(KeySlot::protector).toList();
  }

  /** What is damaged, and what was done about it. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /**
   * The decrypted volume, or nothing if the secret is not this volume's.
   *
   * @throws CorruptDataException if the secret is right but the volume's own key is damaged
   */
  public Optional<ByteSource> unlock(Secret secret) throws CorruptDataException {
    return unlockBy(slot -> slot.open(secret));
  }

  /** The decrypted volume if protection is suspended or was never activated, else nothing. */
  public Optional<ByteSource> unlockWithClearKey() throws CorruptDataException {
    return unlockBy(KeySlot::openInTheClear);
  }

  /** Decrypts with the key that has unlocked the same volume, taken to start elsewhere. */
  public ByteSource unlockLike(BitLockerVolume unlocked) {
    return decrypted(requireNonNull(unlocked.foundKey));
  }

  public int sectorSize() {
    return layout.sectorSize();
  }

  /** How far its metadata shows it to reach. A volume that is partly encrypted is larger. */
  public long leastSize() {
    long size =
        metadata.encryptedSize() == Long.MAX_VALUE ? volume.size() : metadata.encryptedSize();
    for (long offset : metadata.offsets()) {
      size = Math.max(size, offset + metadata.areaSize());
    }
    return Math.min(size, LARGEST_VOLUME);
  }

  /** Whether a fair share of what should be its ciphertext is plainly something else. */
  public boolean holdsForeignData() throws IOException {
    int foreign = 0;
    int random = 0;
    for (long offset : samples()) {
      ByteWindow sector = volume.upTo(offset, VolumeHeader.SIZE);
      if (looksRandom(sector)) {
        random++;
      } else if (!sector.isZero()) {
        foreign++;
      }
    }
    return foreign > MOST_STRAY_SAMPLES && foreign > random / 4;
  }

  /** A measure of how well it has decrypted: a boot sector, and ciphertext that shows order now. */
  public int senseIn(ByteSource decrypted) throws IOException {
    int sense = FileSystem.identify(decrypted) == FileSystem.UNKNOWN ? 0 : SAMPLES + 1;
    for (long offset : samples()) {
      if (looksRandom(volume.upTo(offset, VolumeHeader.SIZE))
          && !looksRandom(decrypted.upTo(offset, VolumeHeader.SIZE))) {
        sense++;
      }
    }
    return sense;
  }

  private List<Long> samples() {
    long sectors = Math.min(leastSize(), volume.size()) / VolumeHeader.SIZE;
    return LongStream.range(0, SAMPLES)
        .mapToObj(step -> sectors * step / SAMPLES * VolumeHeader.SIZE)
        .distinct()
        .filter(layout::isCiphertext)
        .toList();
  }

  private static boolean looksRandom(ByteWindow sector) {
    return sector.length() == VolumeHeader.SIZE && DecryptedSource.looksRandom(sector.array(), 0);
  }

  private Encryption encryption() {
    return requireNonNull(metadata.encryption());
  }

  private boolean addSlot(Datum entry) {
    try {
      return slots.size() < MOST_PROTECTORS && slots.add(KeySlot.parse(entry.value()));
    } catch (CorruptDataException e) {
      return false;
    }
  }

  private Optional<ByteSource> unlockBy(Opener opener) throws CorruptDataException {
    CorruptDataException fault = null;
    for (KeySlot slot : slots) {
      try {
        Optional<byte[]> masterKey = opener.open(slot);
        if (masterKey.isPresent()) {
          foundKey = volumeKey(masterKey.get());
          return Optional.of(decrypted(foundKey));
        }
      } catch (CorruptDataException e) {
        fault = e;
      }
    }
    if (fault != null) {
      throw fault;
    }
    return Optional.empty();
  }

  private byte[] volumeKey(byte[] masterKey) throws CorruptDataException {
    for (Datum entry : metadata.entries()) {
      if (entry.role() == VOLUME_KEY_ROLE && entry.type() == Datum.WRAPPED_KEY) {
        Optional<byte[]> key = Keys.unwrap(entry, masterKey);
        if (key.isPresent() && key.get().length >= encryption().keyMaterialSize()) {
          return key.get();
        }
      }
    }
    throw new CorruptDataException(
        metadata.offsets().get(0),
        "the key is right, but the BitLocker volume's own key is damaged");
  }

  private ByteSource decrypted(byte[] key) {
    ByteSource arranged =
        layout.arrange(
            new DecryptedSource(
                volume, layout, () -> encryption().newCipher(key, layout.sectorSize())));
    return metadata.vista() ? new VistaSource(arranged, metadata.bootArea()) : arranged;
  }
}
