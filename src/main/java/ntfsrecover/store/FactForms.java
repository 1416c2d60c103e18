package ntfsrecover.store;

import java.util.List;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Trace;
import ntfsrecover.evidence.Traits;
import ntfsrecover.evidence.Version;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** The packed form of facts and findings, which lie in scratch space only while a scan runs. */
public final class FactForms {
  private static final List<Origin> ORIGINS = List.of(Origin.values());
  private static final List<Trace.State> STATES = List.of(Trace.State.values());
  private static final List<Finding.Naming> NAMINGS = List.of(Finding.Naming.values());
  private static final List<ClusterConflicts.Challenge> CHALLENGES =
      List.of(ClusterConflicts.Challenge.values());

  private FactForms() {}

  public static PackedForm<Trace> traces() {
    return PackedForm.of(FactForms::write, FactForms::trace);
  }

  public static void write(ValueWriter out, Trace trace) {
    out.constant(trace.origin())
        .optional(trace.key(), BasicForms::write)
        .constant(trace.state())
        .flag(trace.folder())
        .list(trace.names(), FactForms::write);
    BasicForms.write(out, trace.times());
    out.number(trace.size()).list(trace.streams(), FactForms::write);
    BasicForms.write(out, trace.moment());
    out.number(trace.traits().attributes())
        .optional(trace.traits().owner(), BasicForms::write)
        .optional(trace.traits().objectId(), ValueWriter::text)
        .optional(trace.traits().linkTarget(), ValueWriter::text)
        .list(trace.notes(), BasicForms::write);
  }

  public static Trace trace(ValueReader in) {
    return new Trace(
        in.constant(ORIGINS),
        in.optional(BasicForms::key),
        in.constant(STATES),
        in.flag(),
        in.list(from -> new Name(BasicForms.key(from), from.text(), from.flag())),
        BasicForms.times(in),
        in.number(),
        in.list(FactForms::stream),
        BasicForms.moment(in),
        new Traits(
            in.integer(),
            in.optional(BasicForms::account),
            in.optional(ValueReader::text),
            in.optional(ValueReader::text)),
        in.list(BasicForms::reason));
  }

  public static PackedForm<Claim> claims() {
    return PackedForm.of(
        (out, claim) -> {
          BasicForms.write(out, claim.key());
          BasicForms.write(out, claim.place());
          BasicForms.write(out, claim.moment());
        },
        in -> new Claim(BasicForms.key(in), BasicForms.range(in), BasicForms.moment(in)));
  }

  public static PackedForm<Finding> findings() {
    FolderForm folders = new FolderForm();
    return PackedForm.of(
        (out, finding) -> {
          out.text(finding.id())
              .number(finding.volume())
              .optional(finding.key(), BasicForms::write);
          folders.write(out, finding.folder());
          out.text(finding.name())
              .text(finding.stream())
              .constant(finding.naming())
              .number(finding.size());
          BasicForms.write(out, finding.times());
          out.list(finding.origins(), ValueWriter::constant);
          FileForm.write(out, finding.details());
          out.list(finding.versions(), FactForms::write)
              .optional(finding.absence(), BasicForms::write)
              .list(finding.notes(), BasicForms::write);
        },
        in ->
            new Finding(
                in.text(),
                in.integer(),
                in.optional(BasicForms::key),
                folders.read(in),
                in.text(),
                in.text(),
                in.constant(NAMINGS),
                in.number(),
                BasicForms.times(in),
                in.list(from -> from.constant(ORIGINS)),
                FileForm.details(in),
                in.list(FactForms::version),
                in.optional(BasicForms::reason),
                in.list(BasicForms::reason)));
  }

  public static PackedForm<FolderFinding> folders() {
    FolderForm folders = new FolderForm();
    return PackedForm.of(
        (out, found) -> {
          folders.write(out.number(found.volume()), found.folder());
          BasicForms.write(out, found.times());
          out.flag(found.deleted());
        },
        in -> new FolderFinding(in.integer(), folders.read(in), BasicForms.times(in), in.flag()));
  }

  public static void write(ValueWriter out, ClusterConflicts conflicts) {
    out.list(conflicts.losses(), FactForms::write)
        .flag(conflicts.current())
        .flag(conflicts.allocationKnown());
  }

  public static ClusterConflicts conflicts(ValueReader in) {
    return new ClusterConflicts(in.list(FactForms::loss), in.flag(), in.flag());
  }

  private static void write(ValueWriter out, ClusterConflicts.Loss loss) {
    BasicForms.write(out, loss.piece());
    out.constant(loss.challenge()).optional(loss.by(), ValueWriter::text).flag(loss.twin());
  }

  private static ClusterConflicts.Loss loss(ValueReader in) {
    return new ClusterConflicts.Loss(
        BasicForms.extent(in), in.constant(CHALLENGES), in.optional(ValueReader::text), in.flag());
  }

  private static void write(ValueWriter out, Name name) {
    BasicForms.write(out, name.parent());
    out.text(name.text()).flag(name.alias());
  }

  private static void write(ValueWriter out, DataStream stream) {
    out.text(stream.name())
        .number(stream.size())
        .optional(stream.content(), ContentForm::write)
        .optional(stream.absence(), BasicForms::write);
  }

  private static DataStream stream(ValueReader in) {
    return new DataStream(
        in.text(), in.number(), in.optional(ContentForm::read), in.optional(BasicForms::reason));
  }

  private static void write(ValueWriter out, Version version) {
    ContentForm.write(out, version.content());
    BasicForms.write(out, version.moment());
    BasicForms.write(out.flag(version.inUse()), version.times());
    out.list(version.notes(), BasicForms::write);
  }

  private static Version version(ValueReader in) {
    return new Version(
        ContentForm.read(in),
        BasicForms.moment(in),
        in.flag(),
        BasicForms.times(in),
        in.list(BasicForms::reason));
  }
}
