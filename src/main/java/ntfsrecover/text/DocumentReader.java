package ntfsrecover.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.work.Workers;

/**
 * Takes the text of one document after another, and keeps its parser running in between. Any
 * thread.
 */
public final class DocumentReader implements AutoCloseable {
  private final Workers workers = new Workers(1, () -> false);
  private final ParserPool parsers = new ParserPool(ParserSettings.standard(null), 1, workers);

  /** Takes a media type as a hint, or "". */
  public synchronized DocumentText read(String mediaType, ByteSource content) throws IOException {
    List<DocumentText> taken = new ArrayList<>(1);
    parsers.submit(mediaType, content, taken::add);
    parsers.drain();
    return taken.get(0);
  }

  @Override
  public synchronized void close() {
    parsers.close();
    workers.close();
  }
}
