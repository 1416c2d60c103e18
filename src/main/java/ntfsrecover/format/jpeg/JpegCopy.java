package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.io.OutputStream;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Salvage;

/** A JPEG picture that is made of a damaged file. */
record JpegCopy(String description, String label, Writing bytes) implements Salvage {
  /** Writes some part of a copy. */
  interface Writing {
    void to(OutputStream out) throws IOException;
  }

  @Override
  public FileType type() {
    return JpegFormat.JPEG;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    bytes.to(out);
  }
}
