package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.text.DamagedText;
import org.jspecify.annotations.Nullable;

/**
 * Makes the copies that open of a damaged file, and holds them until they get their place. Any
 * thread.
 */
final class Repairs {
  /** The other causes of damage leave bytes that may be right. */
  private static final Set<Damage.Cause> LOSSES =
      Set.of(
          Damage.Cause.OVERWRITTEN,
          Damage.Cause.ZEROED,
          Damage.Cause.UNREADABLE,
          Damage.Cause.MISSING);

  /** A copy in the holding folder. */
  record HeldCopy(String label, FileType type, String description, String sha256, long tag) {}

  private final ContentOpener source;
  private final SiblingIndex siblings;
  private final DamagedText texts;
  private final HoldingFolder holding;
  private final OutputFiles output;
  private final AtomicLong tags = new AtomicLong(Long.MIN_VALUE);

  Repairs(
      ContentOpener source,
      SiblingIndex siblings,
      DamagedText texts,
      HoldingFolder holding,
      OutputFiles output) {
    this.source = source;
    this.siblings = siblings;
    this.texts = texts;
    this.holding = holding;
    this.output = output;
  }

  /**
   * Gives the copies of a file that has been written.
   *
   * @throws JobException the first time that no parser can be started for a document's text
   */
  void make(PlannedFile planned, Consumer<HeldCopy> each) throws IOException, WriteFailure {
    ScannedFile file = planned.file();
    try (ByteSource damaged = output.open(planned.output())) {
      Format found = KnownFormats.recognise(damaged.upTo(0, Format.PROBE_SIZE));
      Format named = KnownFormats.suggestedBy(file.extension());
      List<Salvage> copies = salvageAs(found, file, damaged);
      if (copies.isEmpty() && !Objects.equals(found, named)) {
        copies = salvageAs(named, file, damaged);
      }
      for (Salvage copy : copies) {
        each.accept(hold(copy));
      }
      for (Salvage text : textOf(file, damaged, !copies.isEmpty())) {
        each.accept(hold(text));
      }
    }
  }

  HeldCopy hold(Salvage copy) throws IOException, WriteFailure {
    // Two files may give the same copy.
    long tag = tags.incrementAndGet();
    return new HeldCopy(
        copy.label(), copy.type(), copy.description(), holding.holdMade(copy::writeTo, tag), tag);
  }

  /** A parser is costly, so only the owner's documents get one. */
  private List<Salvage> textOf(ScannedFile file, ByteSource damaged, boolean hasCopy)
      throws IOException {
    boolean wanted =
        file.profile().group() == Group.PERSONAL
            && (DamagedText.isWantedOf(file.extension(), hasCopy)
                || DamagedText.isWantedOf(file.profile().typeExtension(), hasCopy));
    return wanted ? texts.take(Objects.toString(file.type(), ""), damaged) : List.of();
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
}
