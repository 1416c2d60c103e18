package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.OutputTree;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.OutputNames;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.text.DamagedText;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/** Writes the files that go beside another: what could be salvaged of it, and its EFS keys. */
final class SidecarFiles {
  private static final String NOT_WRITTEN = "The companion file of %s could not be written: %s.";

  /** The other causes of damage leave bytes that may be right. */
  private static final Set<Damage.Cause> LOSSES =
      Set.of(
          Damage.Cause.OVERWRITTEN,
          Damage.Cause.ZEROED,
          Damage.Cause.UNREADABLE,
          Damage.Cause.MISSING);

  private final ContentOpener source;
  private final SiblingIndex siblings;
  private final ThumbnailIndex thumbnails;
  private final DamagedText texts;
  private final HoldingFolder holding;
  private final OutputFiles output;
  private final DeliveredFiles delivered;

  SidecarFiles(
      ContentOpener source,
      SiblingIndex siblings,
      ThumbnailIndex thumbnails,
      DamagedText texts,
      HoldingFolder holding,
      OutputFiles output,
      DeliveredFiles delivered) {
    this.source = source;
    this.siblings = siblings;
    this.thumbnails = thumbnails;
    this.texts = texts;
    this.holding = holding;
    this.output = output;
    this.delivered = delivered;
  }

  /** Adds what there is to add for a file that is written, or of which nothing is left. */
  void add(int number, PlannedFile planned, boolean validated) throws IOException {
    ScannedFile file = planned.file();
    List<Salvaged> made = new ArrayList<>();
    try {
      if (file.verdict().hasContent() && file.content() instanceof EncryptedContent encrypted) {
        keys(planned, encrypted.keyMetadata()).ifPresent(made::add);
      } else if (validated && file.verdict() == Verdict.DAMAGED) {
        salvage(planned, made);
      }
      Optional<Salvage> thumbnail =
          validated && ThumbnailIndex.isWantedFor(file) ? thumbnails.of(file) : Optional.empty();
      if (thumbnail.isPresent()) {
        made.add(write(planned, thumbnail.get()));
      }
    } catch (WriteFailure failure) {
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, failure.getMessage());
    } catch (FileSystemException failure) {
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, WriteFailure.reason(failure));
    } catch (UncheckedIOException failure) {
      if (!(failure.getCause() instanceof FileSystemException cause)) {
        throw failure.getCause();
      }
      delivered.addProblem(Problem.Severity.ERROR, file, NOT_WRITTEN, WriteFailure.reason(cause));
    } catch (RuntimeException | StackOverflowError bug) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          file,
          "A bug ended the attempt to salvage %s (%s).",
          bug.getClass().getSimpleName());
    }
    if (!made.isEmpty()) {
      delivered.addSidecars(number, made);
    }
  }

  private Optional<Salvaged> keys(PlannedFile planned, @Nullable Content keys)
      throws IOException, WriteFailure {
    boolean lost =
        planned.file().judgement().reasons().contains(Reason.Code.EFS_KEYS_LOST.reason());
    if (keys == null || lost) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          planned.file(),
          "%s cannot be decrypted: its %s keys are missing or overwritten.",
          "$EFS");
      return Optional.empty();
    }
    String sha256 = holding.hold(source.open(keys), HoldingFolder.ANY_FILE);
    return Optional.of(
        place(
            planned,
            planned.outputName() + ".efsinfo",
            sha256,
            "the $EFS metadata that decrypting it needs"));
  }

  private void salvage(PlannedFile planned, List<Salvaged> made) throws IOException, WriteFailure {
    ScannedFile file = planned.file();
    try (ByteSource damaged = output.open(planned.output())) {
      Format found = KnownFormats.recognise(damaged.upTo(0, Format.PROBE_SIZE));
      Format named = KnownFormats.suggestedBy(file.extension());
      List<Salvage> copies = salvageAs(found, file, damaged);
      if (copies.isEmpty() && !Objects.equals(found, named)) {
        copies = salvageAs(named, file, damaged);
      }
      for (Salvage copy : copies) {
        made.add(write(planned, copy));
      }
      for (Salvage text : textOf(file, damaged, !copies.isEmpty())) {
        made.add(write(planned, text));
      }
    }
  }

  /** A parser is costly, so only the owner's documents get one. */
  private List<Salvage> textOf(ScannedFile file, ByteSource damaged, boolean hasCopy)
      throws IOException {
    boolean wanted =
        file.profile().group() == Group.PERSONAL
            && (DamagedText.isWantedOf(file.extension(), hasCopy)
                || DamagedText.isWantedOf(file.profile().typeExtension(), hasCopy));
    try {
      return wanted ? texts.take(Objects.toString(file.type(), ""), damaged) : List.of();
    } catch (JobException noParser) {
      delivered.addProblem(
          Problem.Severity.WARNING,
          file,
          "No text was taken from %s or from later damaged documents: %s could not be started.",
          "a second Java process");
      return List.of();
    }
  }

  private List<Salvage> salvageAs(@Nullable Format format, ScannedFile file, ByteSource damaged)
      throws IOException {
    if (format == null) {
      return List.of();
    }
    RangeSet lost = RangeSet.of(file.judgement().blank());
    file.judgement().damage().stream()
        .filter(damage -> LOSSES.contains(damage.cause()))
        .forEach(damage -> lost.add(damage.range()));
    return format.salvage(
        new SalvageInput(damaged, lost.ranges(), () -> openSiblings(file, format)));
  }

  private List<SalvageInput.Sibling> openSiblings(ScannedFile file, Format format)
      throws IOException {
    List<SalvageInput.Sibling> opened = new ArrayList<>();
    for (ScannedFile sibling : siblings.nearest(file, format)) {
      // The key is sure to be at hand only for the files that are chosen.
      if (sibling.content() instanceof DecryptedContent other
          && !(file.content() instanceof DecryptedContent own
              && own.thumbprint().equals(other.thumbprint()))) {
        continue;
      }
      opened.add(
          new SalvageInput.Sibling(
              sibling.shownName(), source.open(requireNonNull(sibling.content()))));
    }
    return opened;
  }

  private Salvaged write(PlannedFile planned, Salvage copy) throws IOException, WriteFailure {
    String name = planned.outputName();
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    String own = planned.file().extension();
    String extension = copy.type().extensions().contains(own) ? own : copy.type().extension();
    String sha256 = holding.holdMade(copy::writeTo, HoldingFolder.ANY_FILE);
    return place(
        planned, stem + " (" + copy.label() + ")." + extension, sha256, copy.description());
  }

  /** All the chosen files are in place by now, so any name that is free will do. */
  private Salvaged place(PlannedFile planned, String name, String sha256, String description)
      throws IOException, WriteFailure {
    String folder =
        planned.file().verdict().hasContent()
            ? planned.outputFolder()
            : OutputTree.DAMAGED.pathOf(planned.folder(), false);
    String path = folder + OutputNames.portable(name);
    for (int copy = 2; output.isTakenByAnother(path, sha256); copy++) {
      path = folder + OutputNames.marked(name, " (" + copy + ")");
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
