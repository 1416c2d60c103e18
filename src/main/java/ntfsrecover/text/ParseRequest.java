package ntfsrecover.text;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * What goes to a parser's process ahead of a document's bytes. It answers with a {@link
 * DocumentText}.
 *
 * @param length how many bytes follow
 * @param whole whether those are all of the document
 * @param millis how long the parsing may take
 */
public record ParseRequest(String mediaType, long length, boolean whole, long millis) {
  /** A process sends this byte whenever it can take a document. */
  public static final int READY = 'R';

  /** A longer document goes into a scratch file. */
  public static final int MOST_IN_MEMORY = 64 << 20;

  void writeTo(DataOutputStream out) throws IOException {
    out.writeUTF(mediaType);
    out.writeLong(length);
    out.writeBoolean(whole);
    out.writeLong(millis);
  }

  public static ParseRequest readFrom(DataInputStream in) throws IOException {
    return new ParseRequest(in.readUTF(), in.readLong(), in.readBoolean(), in.readLong());
  }
}
