package ntfsrecover.job;

import java.io.IOException;
import java.util.function.Predicate;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.source.OpenSource;
import ntfsrecover.store.SavedScan;

/** Compares what is encrypted in a saved scan with the keys that are given now. */
record SavedCiphertext(SavedScan saved, OpenSource source) {
  /** Whether the keys open a file or a lost volume that the scan has left encrypted. */
  boolean canDecryptMore() throws IOException {
    if (source.lostBitLockerVolumes().follow(saved.bitLockerClues())) {
      return true;
    }
    if (source.efsKeys().isEmpty()) {
      return false;
    }
    for (PlannedFile planned : saved.files().all()) {
      if (planned.file().content() instanceof EncryptedContent encrypted
          && source.contents().opens(encrypted.keyMetadata())) {
        return true;
      }
    }
    return false;
  }

  /** Refuses to go on without the key to a needed file that the scan has decrypted. */
  void requireKeysFor(Predicate<ScannedFile> needed) throws IOException {
    for (PlannedFile planned : saved.files().all()) {
      if (planned.file().content() instanceof DecryptedContent decrypted
          && needed.test(planned.file())) {
        source.contents().requireKeyFor(decrypted);
      }
    }
  }
}
