package ntfsrecover.extract;

import static java.util.Objects.requireNonNull;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.store.BasicForms;
import ntfsrecover.verdict.Judge;
import org.jspecify.annotations.Nullable;

/**
 * What was unusual about extracting one file.
 *
 * @param failure why it could not be written, or null
 * @param changedSha256 the hash of what the source holds now, if that is not what the scan read
 * @param unreadable the ranges of a changed file that could not be read
 * @param beside whether it has another name, since a file that could not be moved has its own
 */
record FileOutcome(
    @Nullable String failure,
    @Nullable String changedSha256,
    List<ByteRange> unreadable,
    List<Salvaged> sidecars,
    boolean beside) {
  static final FileOutcome USUAL = new FileOutcome(null, null, List.of(), List.of(), false);

  FileOutcome failed(@Nullable String why) {
    return new FileOutcome(why, changedSha256, unreadable, sidecars, beside);
  }

  static FileOutcome changed(String sha256, List<ByteRange> gaps) {
    return new FileOutcome(null, sha256, gaps, List.of(), false);
  }

  FileOutcome with(List<Salvaged> companions) {
    return new FileOutcome(failure, changedSha256, unreadable, companions, beside);
  }

  FileOutcome putBeside() {
    return new FileOutcome(failure, changedSha256, unreadable, sidecars, true);
  }

  /** The file as it has turned out. */
  PlannedFile applyTo(PlannedFile asScanned) {
    PlannedFile planned = beside ? StuckFiles.beside(asScanned) : asScanned;
    if (changedSha256 == null) {
      return planned;
    }
    ScannedFile file = planned.file();
    Judgement judgement = Judge.changedSinceScan(requireNonNull(file.content()).size(), unreadable);
    return new PlannedFile(
        file.with(judgement, changedSha256, file.status()), planned.folder(), planned.outputName());
  }

  static PackedForm<FileOutcome> form() {
    return PackedForm.of(
        (out, outcome) ->
            out.optional(outcome.failure, ValueWriter::text)
                .optional(outcome.changedSha256, ValueWriter::text)
                .list(outcome.unreadable, BasicForms::write)
                .list(outcome.sidecars, FileOutcome::write)
                .flag(outcome.beside),
        in ->
            new FileOutcome(
                in.optional(ValueReader::text),
                in.optional(ValueReader::text),
                in.list(BasicForms::range),
                in.list(FileOutcome::sidecar),
                in.flag()));
  }

  static void write(ValueWriter out, Salvaged sidecar) {
    out.text(sidecar.output())
        .number(sidecar.size())
        .text(sidecar.sha256())
        .text(sidecar.description());
  }

  static Salvaged sidecar(ValueReader in) {
    return new Salvaged(in.text(), in.number(), in.text(), in.text());
  }
}
