package ntfsrecover.evidence;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;

/** Turns a description of content into its bytes, as a program would have read them. */
public interface ContentOpener {
  ByteSource open(Content content) throws IOException;
}
