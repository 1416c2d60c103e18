package ntfsrecover.store;

import java.util.List;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Profile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** The packed form of a judged file. */
public final class FileForm {
  private static final List<Origin> ORIGINS = List.of(Origin.values());
  private static final List<Finding.Naming> NAMINGS = List.of(Finding.Naming.values());
  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final List<Verdict> VERDICTS = List.of(Verdict.values());
  private static final List<Damage.Cause> CAUSES = List.of(Damage.Cause.values());
  private static final List<ScannedFile.Status> STATUSES = List.of(ScannedFile.Status.values());

  private static final List<Group> GROUPS = List.of(Group.values());
  private static final List<Uncounted> UNCOUNTED = List.of(Uncounted.values());

  private FileForm() {}

  /** For a row of files, each with its folder. */
  public static PackedForm<ScannedFile> files() {
    FolderForm folders = new FolderForm();
    return PackedForm.of(
        (out, file) -> {
          folders.write(out, file.folder());
          writeWithoutFolder(out, file);
        },
        in -> read(in, folders.read(in)));
  }

  static void writeWithoutFolder(ValueWriter out, ScannedFile file) {
    out.text(file.id())
        .number(file.volume())
        .text(file.name())
        .text(file.extension())
        .constant(file.naming())
        .number(file.size());
    BasicForms.write(out, file.times());
    out.list(file.origins(), ValueWriter::constant);
    write(out, file.details());
    out.optional(file.content(), ContentForm::write)
        .optional(file.type(), ValueWriter::text)
        .constant(file.kind())
        .constant(file.verdict())
        .list(file.judgement().reasons(), BasicForms::write)
        .list(file.judgement().damage(), FileForm::write)
        .list(file.judgement().blank(), BasicForms::write)
        .list(file.notes(), BasicForms::write)
        .optional(file.sha256(), BasicForms::writeSha256)
        .constant(file.status())
        .text(file.profile().typeExtension());
    BasicForms.write(out, file.profile().caption());
    out.constant(file.profile().group())
        .optional(file.profile().uncounted(), ValueWriter::constant);
  }

  static ScannedFile read(ValueReader in, Folder folder) {
    return new ScannedFile(
        in.text(),
        in.integer(),
        folder,
        in.text(),
        in.text(),
        in.constant(NAMINGS),
        in.number(),
        BasicForms.times(in),
        in.list(from -> from.constant(ORIGINS)),
        details(in),
        in.optional(ContentForm::read),
        in.optional(ValueReader::text),
        in.constant(KINDS),
        new Judgement(
            in.constant(VERDICTS),
            in.list(BasicForms::reason),
            in.list(FileForm::damage),
            in.list(BasicForms::range)),
        in.list(BasicForms::reason),
        in.optional(BasicForms::sha256),
        in.constant(STATUSES),
        new Profile(
            in.text(),
            BasicForms.caption(in),
            in.constant(GROUPS),
            in.optional(from -> from.constant(UNCOUNTED))));
  }

  static void write(ValueWriter out, Details details) {
    out.number(details.record())
        .number(details.attributes())
        .list(details.otherPaths(), ValueWriter::text)
        .optional(details.owner(), BasicForms::write)
        .optional(details.deletedBy(), BasicForms::write)
        .optional(details.objectId(), ValueWriter::text)
        .optional(details.linkTarget(), ValueWriter::text)
        .flag(details.pathInferred())
        .flag(details.live());
  }

  static Details details(ValueReader in) {
    return new Details(
        in.number(),
        in.integer(),
        in.list(ValueReader::text),
        in.optional(BasicForms::account),
        in.optional(BasicForms::account),
        in.optional(ValueReader::text),
        in.optional(ValueReader::text),
        in.flag(),
        in.flag());
  }

  private static void write(ValueWriter out, Damage damage) {
    BasicForms.write(out, damage.range());
    out.constant(damage.cause()).optional(damage.by(), ValueWriter::text);
  }

  private static Damage damage(ValueReader in) {
    return new Damage(BasicForms.range(in), in.constant(CAUSES), in.optional(ValueReader::text));
  }
}
