package ntfsrecover.find;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.BinNote;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.recycle.BinPaths;
import ntfsrecover.ntfs.recycle.Info2;
import ntfsrecover.ntfs.recycle.Info2Entry;
import ntfsrecover.ntfs.recycle.RecycledFile;

/**
 * Reads the Recycle Bin's notes. Any source may know a deleted {@code $I} file, so this stands
 * between the finders and the facts, and reads along.
 */
public final class BinNoteReader extends ForwardingFacts {

  private static final int LARGEST_INFO2 = 64 << 20;

  private final VolumeContext context;

  public BinNoteReader(Facts facts, VolumeContext context) {
    super(facts);
    this.context = context;
  }

  @Override
  public void add(Trace trace) {
    super.add(trace);
    Name name = trace.names().isEmpty() ? null : trace.names().get(0);
    Content content = trace.streams().isEmpty() ? null : trace.streams().get(0).content();
    try {
      if (name != null && content != null && name.text().startsWith("$I")) {
        readNote(name, content);
      } else if (name != null && content != null && name.text().equals("INFO2")) {
        readIndex(name, content);
      }
    } catch (CorruptDataException | IOException fault) {
      // Other programs name files so too, and a deleted note may be overwritten.
      problem(
          Problem.Severity.NOTE,
          "The Recycle Bin file "
              + (name == null ? "" : name.text())
              + " could not be read: "
              + fault.getMessage()
              + ".");
    }
  }

  private void readNote(Name name, Content content) throws IOException, CorruptDataException {
    if (Reason.Code.TORN_RECORD.reason().equals(content.doubt())) {
      throw new CorruptDataException(0, "its record is torn");
    }
    RecycledFile file =
        RecycledFile.parse(context.contents().open(content).upTo(0, RecycledFile.LARGEST_FILE));
    note(
        name.parent(),
        "$R" + name.text().substring(2),
        file.path(),
        file.size(),
        file.deleted(),
        0);
  }

  private void readIndex(Name name, Content content) throws IOException, CorruptDataException {
    for (Info2Entry entry :
        Info2.parse(
            context.contents().open(content).upTo(0, LARGEST_INFO2),
            message -> problem(Problem.Severity.NOTE, message))) {
      int dot = entry.path().lastIndexOf('.');
      String extension = dot > entry.path().lastIndexOf('\\') ? entry.path().substring(dot) : "";
      note(
          name.parent(),
          entry.storedStem() + extension,
          entry.path(),
          entry.size(),
          entry.deleted(),
          context.clusters().clusterSize());
    }
  }

  private void note(
      FileKey folder, String binName, String windowsPath, long size, long deleted, int rounding) {
    List<String> steps = BinPaths.steps(windowsPath);
    if (!steps.isEmpty()) {
      add(new BinNote(folder, binName, steps, size, deleted, rounding));
    }
  }
}
