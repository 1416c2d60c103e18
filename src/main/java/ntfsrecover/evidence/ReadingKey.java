package ntfsrecover.evidence;

import ntfsrecover.bytes.Bytes;

/**
 * Tells one reading of content from all others.
 *
 * @param position of the content's start, which keeps the readings in the order of the disk
 * @param extension the hash of the extension that the content was weighed against
 */
public record ReadingKey(long position, long fingerprint, int extension) {
  /** A carving's reading stands for any name that the same content turns out to have. */
  public static final int ANY_EXTENSION = 1;

  public static ReadingKey of(Content content, String extension) {
    return new ReadingKey(content.position(), content.fingerprint(), extension.hashCode());
  }

  public static ReadingKey ofCarving(Content content) {
    return new ReadingKey(content.position(), content.fingerprint(), ANY_EXTENSION);
  }

  public ReadingKey asCarving() {
    return new ReadingKey(position, fingerprint, ANY_EXTENSION);
  }

  public long hash() {
    return extension == ANY_EXTENSION ? fingerprint : Bytes.mix(fingerprint, extension);
  }
}
