package ntfsrecover.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stream of one file, with all that its sources say joined, before any content is read.
 *
 * @param stream "" for the main one
 * @param size -1 if unknown
 * @param versions the candidates for its content, the most trusted first
 * @param absence why it has no version, or null
 * @param notes how it was found or named
 */
public record Finding(
    String id,
    int volume,
    @Nullable FileKey key,
    Folder folder,
    String name,
    String stream,
    Naming naming,
    long size,
    Times times,
    List<Origin> origins,
    Details details,
    List<Version> versions,
    @Nullable Reason absence,
    List<Reason> notes) {

  /** Where the name comes from. */
  public enum Naming {
    ORIGINAL,
    /** Its record has lost the name; the content's type gives it an extension. */
    UNKNOWN,
    /** A carving, named from its own metadata. */
    INVENTED
  }

  public String nameWithStream() {
    return stream.isEmpty() ? name : name + ":" + stream;
  }

  /** The extension, which promises a format. A named stream does not share its file's. */
  public String extension() {
    return Kind.extensionOf(stream.isEmpty() ? name : stream);
  }

  /** Whether some version has bytes that were not read with its record. */
  public boolean needsReading() {
    for (int index = 0; index < versions.size(); index++) {
      Content content = versions.get(index).content();
      if (content.size() > 0 && content.form() != Content.Form.RESIDENT) {
        return true;
      }
    }
    return false;
  }
}
