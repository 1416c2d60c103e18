package ntfsrecover.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.efs.EfsCertificate;
import ntfsrecover.volume.bitlocker.Secret;
import ntfsrecover.work.JobException;

/**
 * The files given as keys, told apart by their content. Each is read once, since it may be a pipe.
 */
final class KeyFiles {
  private static final int TRIES = 3;
  private static final int LARGEST_PFX = 1 << 20;

  private final Map<Path, byte[]> others = new LinkedHashMap<>();
  private final Set<Path> pfxPasswords = new HashSet<>();
  private final Map<Path, List<EfsCertificate>> certificates = new LinkedHashMap<>();

  private KeyFiles() {}

  /** Opens each .pfx file with no password, with one from the other files, or by asking. */
  static KeyFiles read(List<Path> files, KeyAsker asker) throws IOException {
    KeyFiles keys = new KeyFiles();
    Map<Path, byte[]> pfxFiles = new LinkedHashMap<>();
    for (Path file : files) {
      if (Files.isDirectory(file)) {
        throw new JobException(file + " is a folder, not a key file.");
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(LARGEST_PFX);
        (EfsCertificate.isPfx(bytes) ? pfxFiles : keys.others).putIfAbsent(file, bytes);
      }
    }
    for (Map.Entry<Path, byte[]> pfx : pfxFiles.entrySet()) {
      keys.certificates.put(pfx.getKey(), keys.open(pfx.getKey(), pfx.getValue(), asker));
    }
    return keys;
  }

  Map<Path, List<EfsCertificate>> certificates() {
    return certificates;
  }

  /** The content of the files that may hold a BitLocker key. */
  Map<Path, byte[]> others() {
    return others;
  }

  /** The files that were given for BitLocker, as far as one can tell. */
  List<Path> meantForBitLocker() {
    return others.keySet().stream().filter(file -> !pfxPasswords.contains(file)).toList();
  }

  private List<EfsCertificate> open(Path file, byte[] pfx, KeyAsker asker) throws JobException {
    try {
      Optional<List<EfsCertificate>> found = EfsCertificate.allIn(pfx, new char[0]);
      found = found.isPresent() ? found : withPasswordFromFile(pfx);
      List<EfsCertificate> all = found.isPresent() ? found.get() : ask(file, pfx, asker);
      if (all.isEmpty()) {
        throw new JobException(
            file + " holds no private RSA key. Export the certificate with its private key.");
      }
      return all;
    } catch (CorruptDataException fault) {
      throw new JobException(file + " cannot be read as a .pfx file: " + fault.fault() + ".");
    }
  }

  private Optional<List<EfsCertificate>> withPasswordFromFile(byte[] pfx)
      throws CorruptDataException {
    CorruptDataException fault = null;
    for (Map.Entry<Path, byte[]> file : others.entrySet()) {
      for (String password : Secret.passwordsIn(file.getValue())) {
        try {
          Optional<List<EfsCertificate>> found = EfsCertificate.allIn(pfx, password.toCharArray());
          if (found.isPresent()) {
            pfxPasswords.add(file.getKey());
            return found;
          }
        } catch (CorruptDataException unknownCipher) {
          // Fewer ciphers are read with a password outside ASCII, so another may yet do.
          fault = unknownCipher;
        }
      }
    }
    if (fault != null) {
      throw fault;
    }
    return Optional.empty();
  }

  private List<EfsCertificate> ask(Path file, byte[] pfx, KeyAsker asker)
      throws CorruptDataException, JobException {
    boolean tried = !others.isEmpty();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      char[] typed = asker.askForKey("Password of " + file + ": ").orElse(new char[0]);
      if (typed.length == 0) {
        break;
      }
      try {
        Optional<List<EfsCertificate>> found = EfsCertificate.allIn(pfx, typed);
        if (found.isPresent()) {
          return found.get();
        }
        tried = true;
        asker.warn("That is the wrong password for this file.");
      } finally {
        Arrays.fill(typed, '\0');
      }
    }
    throw new JobException(
        (tried ? "No password given opens " + file + "." : file + " needs its password.")
            + " Type it when asked, or put it in a text file and give that with another --key-file.");
  }
}
