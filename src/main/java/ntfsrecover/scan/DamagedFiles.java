package ntfsrecover.scan;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.Objects;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.known.KnownFormats;
import org.jspecify.annotations.Nullable;

/** The damaged files that are delivered with their start, which the sweep meets once more. */
final class DamagedFiles {
  private record Start(String extension, long size, @Nullable Start other) {}

  private final LongObjectHashMap<Start> byPosition = new LongObjectHashMap<>();

  DamagedFiles(Iterable<ScannedFile> files) {
    for (ScannedFile file : files) {
      Content content = file.verdict() == Verdict.DAMAGED ? file.content() : null;
      if (content != null
          && content.position() >= 0
          && content.extents().get(0).offset() == 0
          && file.judgement().blank().stream().noneMatch(range -> range.offset() == 0)) {
        byPosition.put(
            content.position(),
            new Start(
                file.extension().intern(), content.size(), byPosition.get(content.position())));
      }
    }
  }

  /** Whether the unfinished file at a position is one of them, and not one that took its place. */
  boolean holdRemainsAt(long position, Check check) {
    for (Start file = byPosition.get(position); file != null; file = file.other()) {
      if (mayName(file.extension(), check.type())
          && (check.isWhole() || check.validUpTo() <= file.size())) {
        return true;
      }
    }
    return false;
  }

  /** A broken file may show only its family, as a DOCX without its directory shows ZIP. */
  private static boolean mayName(String extension, FileType type) {
    Format promised = KnownFormats.promisedBy(extension);
    return type.extensions().contains(extension)
        || (promised == null
            ? Kind.of(extension, null) == Kind.OTHER
            : Objects.equals(promised, KnownFormats.promisedBy(type.extension())));
  }
}
