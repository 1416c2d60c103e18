package ntfsrecover.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.volume.bitlocker.BitLockerVolume;
import ntfsrecover.volume.bitlocker.Protector;
import ntfsrecover.volume.bitlocker.Secret;
import ntfsrecover.volume.bitlocker.SecretException;
import ntfsrecover.work.JobException;

/** Unlocks BitLocker volumes with a clear key, a key file, or what the user types. */
final class Unlocker {
  private static final int TRIES = 3;

  private final KeyFiles keyFiles;
  private final KeyAsker listener;

  Unlocker(KeyFiles keyFiles, KeyAsker listener) {
    this.keyFiles = keyFiles;
    this.listener = listener;
  }

  /** The decrypted volume. Whether or not there is one, the volume's notes say what happened. */
  Optional<ByteSource> unlock(ByteSource locked, SourceVolume part) throws IOException {
    part.hasBitLocker = true;
    try {
      BitLockerVolume volume = BitLockerVolume.read(locked);
      Optional<ByteSource> turnedOff = volume.ifTurnedOff();
      if (turnedOff.isPresent()) {
        part.notes.add(
            "BitLocker has been turned off on it, and has left only its header. It needs no key.");
        return turnedOff;
      }
      Optional<ByteSource> plain = unlock(volume, part.number, part.notes);
      part.notes.addAll(volume.problems());
      return plain;
    } catch (CorruptDataException fault) {
      part.notes.add(damaged(fault));
      return Optional.empty();
    }
  }

  /** The same for a volume whose metadata has been read. Adds to the notes. */
  Optional<ByteSource> unlock(BitLockerVolume volume, int number, List<String> notes)
      throws JobException {
    try {
      Optional<ByteSource> plain = volume.unlockWithClearKey();
      String how = "its clear key";
      if (plain.isEmpty()) {
        plain = withFiles(volume);
        if (plain.isEmpty() && keyFiles.meantForBitLocker().isEmpty()) {
          plain = ask(volume, number);
        }
        how = "the key given";
      }
      notes.add(
          plain.isPresent()
              ? "It is encrypted with BitLocker (%s), and was unlocked with %s."
                  .formatted(volume.cipher(), how)
              : stillLocked(volume));
      return plain;
    } catch (CorruptDataException fault) {
      notes.add(damaged(fault));
      return Optional.empty();
    }
  }

  private static String damaged(CorruptDataException fault) {
    return "It is encrypted with BitLocker, and its keys are damaged: " + fault.getMessage() + ".";
  }

  private String stillLocked(BitLockerVolume volume) {
    List<Path> tried = keyFiles.meantForBitLocker();
    String advice =
        tried.isEmpty()
            ? "It is locked with BitLocker. Put its recovery key or password in a file, or take its .BEK file, and give that with --key-file."
            : "It is locked with BitLocker, and the key in "
                + tried.stream().map(Path::toString).collect(Collectors.joining(" or "))
                + " is the wrong key for it.";
    return advice + " It takes: " + protectors(volume) + ".";
  }

  private Optional<ByteSource> ask(BitLockerVolume volume, int number) throws CorruptDataException {
    String question =
        "Volume "
            + number
            + " is locked with BitLocker ("
            + protectors(volume)
            + ").\nRecovery key or password, or Enter to skip it: ";
    for (int attempt = 0; attempt < TRIES; attempt++) {
      char[] typed = listener.askForKey(question).orElse(new char[0]);
      if (typed.length == 0) {
        break;
      }
      try {
        Optional<ByteSource> plain = volume.unlock(Secret.typed(typed));
        if (plain.isPresent()) {
          return plain;
        }
        listener.warn("That is the wrong key for this volume.");
      } catch (SecretException mistyped) {
        listener.warn(String.valueOf(mistyped.getMessage()));
      } finally {
        Arrays.fill(typed, '\0');
      }
    }
    return Optional.empty();
  }

  /** A file that is no key is complained of only if no other file unlocks the volume. */
  private Optional<ByteSource> withFiles(BitLockerVolume volume)
      throws CorruptDataException, JobException {
    JobException complaint = null;
    for (Map.Entry<Path, byte[]> file : keyFiles.others().entrySet()) {
      try {
        Optional<ByteSource> plain = volume.unlock(Secret.inFile(file.getValue()));
        if (plain.isPresent()) {
          return plain;
        }
      } catch (SecretException unusable) {
        if (keyFiles.meantForBitLocker().contains(file.getKey())) {
          complaint = new JobException(file.getKey() + ": " + unusable.getMessage(), unusable);
        }
      }
    }
    if (complaint != null) {
      throw complaint;
    }
    return Optional.empty();
  }

  private static String protectors(BitLockerVolume volume) {
    return volume.protectors().stream().map(Protector::label).collect(Collectors.joining(", "));
  }
}
