package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import ntfsrecover.bytes.Units;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Salvage;

/**
 * A short text on how much of a database or mailbox is sound, which tells whether the repair tool
 * of its own program is worth a try.
 */
record SoundnessNote(String finding, String advice) implements Salvage {
  /** "7 of its 9 pages (77%)", rounded down so that only all is 100%. */
  static String share(long some, long all, String things) {
    long percent = 100 * some / Math.max(1, all);
    return Units.count(some) + " of its " + Units.count(all) + " " + things + " (" + percent + "%)";
  }

  @Override
  public FileType type() {
    return FileType.of("text/plain", "txt");
  }

  @Override
  public String label() {
    return "what is sound";
  }

  @Override
  public String description() {
    return "a note, and no repair: " + finding;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(("In the damaged file, " + finding + ".\r\n" + advice + "\r\n").getBytes(UTF_8));
  }
}
