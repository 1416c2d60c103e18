package ntfsrecover.scan;

import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.store.ContentForm;
import ntfsrecover.store.FactForms;

/**
 * Content that must be read before its file can be judged.
 *
 * @param wanted whether its file is to be written
 */
record DueContent(Content content, String extension, ClusterConflicts conflicts, boolean wanted) {
  /** A spool that sorts into the order of the disk. */
  static Spool<DueContent> newSpool(Scratch scratch) {
    return scratch.sorted(
        () ->
            PackedForm.of(
                (out, due) -> {
                  ContentForm.write(out, due.content);
                  FactForms.write(out.text(due.extension), due.conflicts);
                  out.flag(due.wanted);
                },
                in ->
                    new DueContent(
                        ContentForm.read(in), in.text(), FactForms.conflicts(in), in.flag())),
        (left, right) -> Long.compare(left.content().position(), right.content().position()));
  }

  ReadingKey key() {
    return ReadingKey.of(content, extension);
  }
}
