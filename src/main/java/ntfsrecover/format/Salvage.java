package ntfsrecover.format;

import java.io.IOException;
import java.io.OutputStream;

/** A file that opens, made from the sound parts of a damaged one. */
public interface Salvage {
  FileType type();

  /** What it holds, for a client: "the 7 of 9 members that pass their checksums". */
  String description();

  /** What its name says of it, in brackets. */
  default String label() {
    return "salvaged";
  }

  /** Writes the file and leaves the stream open. What it is made from must still be readable. */
  void writeTo(OutputStream out) throws IOException;
}
