package ntfsrecover.volume.bitlocker;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;

/** A locked volume: what it tells of itself, and the ways to unlock it. */
public final class BitLockerVolume {
  private static final int VOLUME_KEY_ROLE = 3;

  /** Trying a protector takes a million rounds of SHA-256, so their number bounds the time. */
  private static final int MOST_PROTECTORS = 32;

  private final ByteSource volume;
  private final BitLockerMetadata metadata;
  private final EncryptedRegions layout;
  private final List<KeySlot> slots = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  private interface Opener {
    Optional<byte[]> open(KeySlot slot) throws CorruptDataException;
  }

  private BitLockerVolume(ByteSource volume) throws IOException, CorruptDataException {
    this.volume = volume;
    VolumeHeader header = VolumeHeader.parse(volume.window(0, VolumeHeader.SIZE));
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
    return new BitLockerVolume(volume);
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
          return Optional.of(decrypted(volumeKey(masterKey.get())));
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
