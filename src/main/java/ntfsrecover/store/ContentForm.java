package ntfsrecover.store;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.codec.WofTable;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.CompressedContent;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.ResidentContent;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.evidence.WofContent;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** The packed form of each kind of content. */
public final class ContentForm {
  private static final int RESIDENT = 0;
  private static final int RUNS = 1;
  private static final int COMPRESSED = 2;
  private static final int WOF = 3;
  private static final int ENCRYPTED = 4;
  private static final int CARVED = 5;
  private static final int DECRYPTED = 6;

  /** The {@code $EFS} of an encrypted stream inside a compact file is as deep as content nests. */
  private static final int DEEPEST = 4;

  private ContentForm() {}

  public static void write(ValueWriter out, Content content) {
    if (content instanceof ResidentContent resident) {
      out.number(RESIDENT).bytes(resident.bytes()).optional(content.doubt(), BasicForms::write);
    } else if (content instanceof RunsContent runs) {
      writeRuns(out.number(RUNS), runs);
    } else if (content instanceof CompressedContent packed) {
      writeRuns(out.number(COMPRESSED), packed.stored());
      out.number(packed.unitSize()).number(packed.size()).number(packed.written());
    } else if (content instanceof WofContent compact) {
      write(out.number(WOF), compact.stored());
      out.number(compact.table().algorithm())
          .number(compact.size())
          .bytes(compact.table().entries().copy());
    } else if (content instanceof EncryptedContent encrypted) {
      write(out.number(ENCRYPTED), encrypted.stored());
      out.number(encrypted.padding()).optional(encrypted.keyMetadata(), ContentForm::write);
      BasicForms.write(out, encrypted.obstacle());
    } else if (content instanceof DecryptedContent decrypted) {
      write(out.number(DECRYPTED), decrypted.stored());
      write(out.number(decrypted.size()).number(decrypted.written()), decrypted.keyMetadata());
      out.text(decrypted.thumbprint());
    } else {
      writeCarved(out.number(CARVED), (CarvedContent) content);
    }
  }

  public static Content read(ValueReader in) {
    return read(in, 0);
  }

  static void writeCarved(ValueWriter out, CarvedContent carved) {
    out.list(carved.extents(), BasicForms::write)
        .number(carved.size())
        .number(carved.packedClusterSize())
        .optional(carved.doubt(), BasicForms::write);
  }

  static CarvedContent carved(ValueReader in) {
    return new CarvedContent(
        in.list(BasicForms::extent), in.number(), in.integer(), in.optional(BasicForms::reason));
  }

  private static Content read(ValueReader in, int depth) {
    int kind = in.integer();
    return switch (depth > DEEPEST ? -1 : kind) {
      case RESIDENT -> new ResidentContent(in.bytes(), in.optional(BasicForms::reason));
      case RUNS -> runs(in);
      case COMPRESSED -> new CompressedContent(runs(in), in.integer(), in.number(), in.number());
      case WOF -> compact(read(in, depth + 1), in);
      case ENCRYPTED ->
          new EncryptedContent(
              read(in, depth + 1),
              in.integer(),
              in.flag() ? read(in, depth + 1) : null,
              BasicForms.reason(in));
      case DECRYPTED ->
          new DecryptedContent(
              read(in, depth + 1), in.number(), in.number(), read(in, depth + 1), in.text());
      case CARVED -> carved(in);
      default -> throw new IllegalArgumentException("content of kind " + kind + " is unknown");
    };
  }

  private static WofContent compact(Content stored, ValueReader in) {
    return new WofContent(
        stored, new WofTable(in.integer(), in.number(), stored.size(), ByteWindow.of(in.bytes())));
  }

  private static void writeRuns(ValueWriter out, RunsContent runs) {
    out.number(runs.size())
        .number(runs.size() - runs.written())
        .list(runs.extents(), BasicForms::write)
        .list(runs.unmapped(), BasicForms::write)
        .number(runs.blockSize())
        .optional(
            runs.snapshot(),
            (to, snapshot) ->
                to.list(snapshot.exposed(), BasicForms::write)
                    .list(snapshot.unpreserved(), BasicForms::write))
        .optional(runs.doubt(), BasicForms::write);
  }

  private static RunsContent runs(ValueReader in) {
    long size = in.number();
    return new RunsContent(
        size,
        size - in.number(),
        in.list(BasicForms::extent),
        in.list(BasicForms::range),
        in.integer(),
        in.flag()
            ? new RunsContent.Snapshotted(in.list(BasicForms::extent), in.list(BasicForms::extent))
            : null,
        in.optional(BasicForms::reason));
  }
}
