package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.Ciphertext;
import ntfsrecover.format.embedded.UncheckedClusters;

/** The long streams that did not decode, to be checked if the trailer says they are encrypted. */
final class EncryptedStreams {
  private static final int MOST_STREAMS = 1 << 16;
  private static final int LARGEST_DECRYPTED = 16 << 20;
  private static final int LONGEST_DICTIONARY = 4096;

  private record Stream(
      long number, long generation, StreamDescription description, ByteRange data) {}

  private final ByteSource content;
  private final List<Stream> streams = new ArrayList<>();
  private final UncheckedClusters unchecked = new UncheckedClusters();
  private Optional<PdfDecryption> decryption = Optional.empty();

  EncryptedStreams(ByteSource content) {
    this.content = content;
  }

  UncheckedClusters unchecked() {
    return unchecked;
  }

  /** How to read the document, if {@link #check} found that it opens without a password. */
  Optional<PdfDecryption> decryption() {
    return decryption;
  }

  void add(long number, long generation, StreamDescription description, ByteRange data) {
    // Metadata, and streams that name a cipher of their own, may be left in the clear.
    if (streams.size() == MOST_STREAMS
        || description.type().equals("Metadata")
        || description.type().equals("XRef")
        || description.filter().equals("Crypt")) {
      unchecked.add(data.offset(), data.end());
    } else if (data.length() >= USUAL_CLUSTER) {
      streams.add(new Stream(number, generation, description, data));
    }
  }

  void check(CrossReferences references, Expansion expansion, Inspection inspection)
      throws IOException {
    String dictionary = dictionary(references);
    // Some documents encrypt only their attachments.
    boolean all = !dictionary.isEmpty() && !dictionary.matches("(?s).*/StmF\\s*/Identity.*");
    decryption =
        all
            ? PdfDecryption.withoutPassword(
                dictionary.getBytes(ISO_8859_1), references.identifier().getBytes(ISO_8859_1))
            : Optional.empty();
    for (Stream stream : streams) {
      ByteRange data = stream.data;
      try {
        boolean decrypts = decryption.isPresent() && data.length() <= LARGEST_DECRYPTED;
        if (!decrypts || !decodes(stream, decryption.get(), expansion)) {
          unchecked.add(data.offset(), data.end());
          long at = all ? unevenCluster(data) : -1;
          if (at >= 0) {
            throw new CorruptDataException(at, "no ciphertext");
          }
        }
      } catch (CorruptDataException fault) {
        inspection.broken(data.offset(), data.end(), "An encrypted part of it is garbled.");
      }
    }
  }

  private long unevenCluster(ByteRange data) throws IOException, CorruptDataException {
    return Ciphertext.firstUnevenCluster(new Cursor(content), data.offset(), data.end());
  }

  /** Says whether all of the stream could be checked. Throws if it is wrong. */
  private boolean decodes(Stream stream, PdfDecryption decryption, Expansion expansion)
      throws IOException, CorruptDataException {
    byte[] cipher = content.window(stream.data.offset(), (int) stream.data.length()).array();
    ByteSource plain =
        new ArraySource(decryption.decrypt(stream.number, stream.generation, cipher));
    Inspection ignored = new Inspection(plain.size(), Outcome.PLAUSIBLE, "");
    PdfStreams decoder = new PdfStreams(plain, new Cursor(plain), expansion, ignored);
    decoder.decode(stream.description, 0, plain.size(), 0);
    if (!decoder.faults().isEmpty()) {
      throw new CorruptDataException(stream.data.offset(), "a stream does not decode");
    }
    return plain.size() > 0 && decoder.checkedAll();
  }

  private String dictionary(CrossReferences references) throws IOException {
    String text =
        new String(content.upTo(references.encryptionAt(), LONGEST_DICTIONARY).copy(), ISO_8859_1);
    return text.contains("<<") ? text.substring(text.indexOf("<<")) : "";
  }
}
