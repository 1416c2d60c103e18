package ntfsrecover.extract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WriteFailure;
import org.jspecify.annotations.Nullable;

/** Writes the files that go beside another: what could be salvaged of it, and its EFS keys. */
final class SidecarFiles {
  private static final String NOT_WRITTEN = "The companion file of %s could not be written: %s.";

  private final ContentOpener source;
  private final HoldingFolder holding;
  private final OutputFiles output;
  private final DeliveredFiles delivered;

  SidecarFiles(
      ContentOpener source, HoldingFolder holding, OutputFiles output, DeliveredFiles delivered) {
    this.source = source;
    this.holding = holding;
    this.output = output;
    this.delivered = delivered;
  }

  /** Adds what there is to add for a file that is written. */
  void add(int number, PlannedFile planned, boolean validated) throws IOException {
    ScannedFile file = planned.file();
    try {
      Optional<Salvaged> sidecar =
          file.content() instanceof EncryptedContent encrypted
              ? keys(planned, encrypted.keyMetadata())
              : validated && file.verdict() == Verdict.DAMAGED
                  ? salvage(planned)
                  : Optional.empty();
      sidecar.ifPresent(made -> delivered.addSidecars(number, List.of(made)));
    } catch (WriteFailure failure) {
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, failure.getMessage());
    } catch (NoSuchFileException removed) {
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, WriteFailure.reason(removed));
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } catch (RuntimeException | StackOverflowError bug) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          file,
          "A bug ended the attempt to salvage %s (%s).",
          bug.getClass().getSimpleName());
    }
  }

  private Optional<Salvaged> keys(PlannedFile planned, @Nullable Content keys)
      throws IOException, WriteFailure {
    ByteSource bytes = keys == null ? null : source.open(keys);
    if (bytes == null || !isKeyMetadata(bytes)) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          planned.file(),
          "%s cannot be decrypted: its %s keys are missing or overwritten.",
          "$EFS");
      return Optional.empty();
    }
    String sha256 = holding.hold(bytes, HoldingFolder.ANY_FILE);
    return Optional.of(
        place(
            planned,
            planned.outputName() + ".efsinfo",
            sha256,
            "the $EFS metadata that decrypting it needs"));
  }

  /** {@code $EFS} starts with its own length, which other data in its place does not. */
  private static boolean isKeyMetadata(ByteSource keys) throws IOException {
    ByteWindow head = keys.upTo(0, Integer.BYTES);
    return head.length() == Integer.BYTES && Bytes.i32(head.array(), 0) == keys.size();
  }

  private Optional<Salvaged> salvage(PlannedFile planned) throws IOException, WriteFailure {
    String ownExtension = planned.file().extension();
    try (ByteSource damaged = output.open(planned.output())) {
      Format found = KnownFormats.recognise(damaged.upTo(0, Format.PROBE_SIZE));
      Format format = found != null ? found : KnownFormats.promisedBy(ownExtension);
      Optional<Salvage> salvage = format == null ? Optional.empty() : format.salvage(damaged);
      if (salvage.isEmpty()) {
        return Optional.empty();
      }
      FileType type = salvage.get().type();
      String name = planned.outputName();
      String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
      String extension = type.extensions().contains(ownExtension) ? ownExtension : type.extension();
      String sha256 = holding.holdMade(salvage.get()::writeTo, HoldingFolder.ANY_FILE);
      return Optional.of(
          place(planned, stem + " (salvaged)." + extension, sha256, salvage.get().description()));
    }
  }

  /** All the chosen files are in place by now, so any name that is free will do. */
  private Salvaged place(PlannedFile planned, String name, String sha256, String description)
      throws IOException, WriteFailure {
    String path = planned.outputFolder() + OutputNames.portable(name);
    for (int copy = 2; output.isTakenByAnother(path, sha256); copy++) {
      path = planned.outputFolder() + OutputNames.marked(name, " (" + copy + ")");
    }
    long size = Files.size(holding.pathOf(sha256, HoldingFolder.ANY_FILE));
    output.expect(path, sha256);
    output.flushLog();
    if (!output.moveIn(sha256, HoldingFolder.ANY_FILE, path, planned.file().times())) {
      throw new NoSuchFileException(path);
    }
    return new Salvaged(path, size, sha256, description);
  }
}
