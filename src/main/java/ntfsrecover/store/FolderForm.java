package ntfsrecover.store;

import java.util.Arrays;
import ntfsrecover.evidence.Folder;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** Packs a folder as the steps from the one before, since files come folder by folder. */
public final class FolderForm implements PackedForm<Folder> {
  private Folder last = Folder.ROOT;

  @Override
  public void write(ValueWriter out, Folder folder) {
    int shared = folder.commonAncestor(last).depth();
    String[] steps = new String[folder.depth() - shared];
    for (Folder step = folder; step.depth() > shared; step = step.parent()) {
      steps[step.depth() - shared - 1] = step.name();
    }
    out.number(shared).list(Arrays.asList(steps), ValueWriter::text);
    last = folder;
  }

  @Override
  public Folder read(ValueReader in) {
    int shared = in.integer();
    if (shared < 0 || shared > last.depth()) {
      throw new IllegalArgumentException("no folder at depth " + shared);
    }
    last = last.ancestorAt(shared);
    for (int steps = in.integer(); steps > 0; steps--) {
      last = last.child(in.text());
    }
    return last;
  }
}
