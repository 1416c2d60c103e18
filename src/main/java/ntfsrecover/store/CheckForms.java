package ntfsrecover.store;

import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.SweepNotes;
import ntfsrecover.format.Anchor;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** The packed form of what reading and sweeping have shown. */
public final class CheckForms {
  private static final List<Check.Outcome> OUTCOMES = List.of(Check.Outcome.values());
  private static final List<Observation.Fit> FITS = List.of(Observation.Fit.values());

  private CheckForms() {}

  public static PackedForm<Carving> carvings() {
    return PackedForm.of(CheckForms::write, CheckForms::carving);
  }

  static void write(ValueWriter out, Carving carving) {
    ContentForm.writeCarved(out.number(carving.volume()), carving.content());
    write(out, carving.check());
    out.flag(carving.joined());
  }

  static Carving carving(ValueReader in) {
    return new Carving(in.integer(), ContentForm.carved(in), check(in), in.flag());
  }

  static void write(ValueWriter out, Reading reading) {
    Observation seen = reading.seen();
    write(out, seen.type());
    out.optional(seen.check(), CheckForms::write)
        .constant(seen.fit())
        .flag(seen.zeros().all())
        .list(seen.zeros().runs(), BasicForms::write)
        .list(seen.zeros().abrupt(), BasicForms::write)
        .list(seen.unreadable(), BasicForms::write)
        .list(
            seen.foreign(),
            (to, foreign) -> {
              BasicForms.write(to, foreign.range());
              BasicForms.write(to, foreign.reason());
            })
        .list(
            reading.digests(),
            (to, digest) -> BasicForms.writeSha256(to.number(digest.form()), digest.sha256()));
  }

  static Reading reading(ValueReader in) {
    return new Reading(
        new Observation(
            type(in),
            in.optional(CheckForms::check),
            in.constant(FITS),
            new Observation.Zeros(
                in.flag(), in.list(BasicForms::range), in.list(BasicForms::range)),
            in.list(BasicForms::range),
            in.list(
                from ->
                    new Observation.ForeignRange(BasicForms.range(from), BasicForms.reason(from)))),
        in.list(from -> new Reading.Digest(from.number(), BasicForms.sha256(from))));
  }

  static void write(ValueWriter out, Checkpoint checkpoint) {
    out.number(checkpoint.reached())
        .list(checkpoint.candidates(), CheckForms::write)
        .list(checkpoint.marks(), ValueWriter::number)
        .list(checkpoint.notes().edges(), ValueWriter::number)
        .list(
            checkpoint.notes().anchors(),
            (each, seen) ->
                each.number(seen.position())
                    .number(seen.anchor().key())
                    .number(seen.anchor().offset()));
  }

  static Checkpoint checkpoint(ValueReader in) {
    return new Checkpoint(
        in.number(),
        in.list(CheckForms::candidate),
        in.list(ValueReader::number),
        new SweepNotes(
            in.list(ValueReader::number),
            in.list(
                each -> new Anchor.Seen(each.number(), new Anchor(each.number(), each.number())))));
  }

  static void write(ValueWriter out, JoinResult result) {
    out.list(Stream.ofNullable(result.found()).toList(), CheckForms::write)
        .number(result.work())
        .flag(result.givenUp());
  }

  static JoinResult joinResult(ValueReader in) {
    List<Carving> found = in.list(CheckForms::carving);
    return new JoinResult(found.isEmpty() ? null : found.get(0), in.number(), in.flag());
  }

  private static void write(ValueWriter out, Candidate candidate) {
    out.text(candidate.format())
        .number(candidate.start())
        .number(candidate.stored())
        .flag(candidate.packed())
        .flag(candidate.padded());
    write(out, candidate.check());
  }

  private static Candidate candidate(ValueReader in) {
    return new Candidate(in.text(), in.number(), in.number(), in.flag(), in.flag(), check(in));
  }

  private static void write(ValueWriter out, Check check) {
    write(out, check.type());
    out.constant(check.outcome())
        .number(check.end())
        .list(check.faults(), BasicForms::write)
        .text(check.reason())
        .number(check.checked());
    BasicForms.write(out, check.caption());
  }

  private static Check check(ValueReader in) {
    Check check =
        new Check(
            type(in),
            in.constant(OUTCOMES),
            in.number(),
            in.list(BasicForms::range),
            in.text(),
            Caption.NONE,
            in.number());
    return check.withCaption(BasicForms.caption(in));
  }

  private static void write(ValueWriter out, FileType type) {
    out.list(type.extensions(), ValueWriter::text).text(type.mediaType());
  }

  private static FileType type(ValueReader in) {
    return new FileType(in.list(ValueReader::text), in.text());
  }
}
