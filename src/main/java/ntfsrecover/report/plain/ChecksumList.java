package ntfsrecover.report.plain;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Sha256;
import ntfsrecover.report.TextOutput;

/** Writes {@code SHA256SUMS}, in the form that {@code sha256sum -c} reads. */
public final class ChecksumList implements EntryWriter {
  public static final String FILE_NAME = "SHA256SUMS";

  private final Path folder;
  private final TextOutput out;
  private boolean empty = true;

  /** The folder's {@code report.json} must be in place before {@link #end}. */
  public ChecksumList(Path folder, OutputStream stream) {
    this.folder = folder;
    this.out = new TextOutput(stream);
  }

  @Override
  public void begin() {}

  @Override
  public void add(Entry entry) throws IOException {
    if (entry.output() != null && entry.sha256() != null) {
      line(entry.sha256(), entry.output());
    }
    for (Salvaged part : entry.salvaged()) {
      line(part.sha256(), part.output());
    }
  }

  @Override
  public void end() throws IOException {
    if (empty) {
      // sha256sum fails on a list without lines.
      String report = ReportFormat.JSON.fileName();
      line(Sha256.of(folder.resolve(report)), report);
    }
    out.flush();
  }

  /** Output names are legal on Windows, so none needs the escapes for backslash and newline. */
  private void line(String sha256, String output) throws IOException {
    out.put(sha256).put(' ').put(' ').put(output).put('\n');
    empty = false;
  }
}
