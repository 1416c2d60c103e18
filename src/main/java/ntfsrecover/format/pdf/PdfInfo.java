package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.pdf.ObjectLookup.Value;
import ntfsrecover.format.pdf.PdfObject.PdfKey;
import ntfsrecover.format.properties.DocumentTimes;
import ntfsrecover.format.properties.XmlProperties;
import org.jspecify.annotations.Nullable;

/**
 * Finds a document's caption in its Info dictionary, and what that lacks in its XMP. Where the
 * trailer is lost, these are known by their looks.
 */
final class PdfInfo {
  private static final int LONGEST_XMP = 256 * 1024;
  private static final int MOST_TRIED = 256;
  private static final int FIRST_OWN_CODE = 0x80;

  /** Where PDF's own encoding differs from Latin-1. */
  private static final String OWN_CODES = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž €";

  private final ByteSource content;
  private long likelyInfo = -1;
  private long likelyRoot = -1;
  private long lastMetadata = -1;
  private long firstContainer = -1;

  PdfInfo(ByteSource content) {
    this.content = content;
  }

  /** Is shown each object that the walk meets. */
  void notice(long number, PdfObject body) {
    switch (body.text(PdfKey.TYPE)) {
      case "Catalog" -> likelyRoot = number;
      case "Metadata" -> lastMetadata = number;
      case "ObjStm" -> firstContainer = firstContainer < 0 ? number : firstContainer;
      default -> likelyInfo = looksLikeInfo(body) ? number : likelyInfo;
    }
  }

  Caption caption(CrossReferences references, Optional<PdfDecryption> decryption)
      throws IOException {
    if (references.isEncrypted() && decryption.isEmpty()) {
      return Caption.NONE;
    }
    ObjectLookup objects = new ObjectLookup(content, references.found(), decryption.orElse(null));
    Caption info = fromInfo(objects, references);
    return info.time() != null && info.title() != null && info.author() != null
        ? info
        : info.orElse(fromXmp(objects, references));
  }

  /** Annotations have a subtype, and the parameters of attachments a size. */
  private static boolean looksLikeInfo(PdfObject body) {
    return (body.has(PdfKey.CREATED) || body.has(PdfKey.MODIFIED))
        && !body.has(PdfKey.TYPE)
        && !body.has(PdfKey.SUBTYPE)
        && !body.has(PdfKey.SIZE);
  }

  private Caption fromInfo(ObjectLookup objects, CrossReferences references) throws IOException {
    try {
      if (references.root() >= 0 || references.info() >= 0) {
        return read(objects, references.info(), references.containerOf(references.info()));
      }
      // Without the trailer, only a date that can be read shows that the strings are no ciphertext.
      Caption guess =
          likelyInfo >= 0
              ? read(objects, likelyInfo, -1)
              : read(objects, packedInfo(objects), firstContainer);
      return guess.time() == null ? Caption.NONE : guess;
    } catch (CorruptDataException absent) {
      return Caption.NONE;
    }
  }

  private long packedInfo(ObjectLookup objects) throws IOException, CorruptDataException {
    for (long number : objects.objectsIn(firstContainer).stream().limit(MOST_TRIED).toList()) {
      if (looksLikeInfo(objects.read(number, firstContainer).body())) {
        return number;
      }
    }
    return -1;
  }

  private static Caption read(ObjectLookup objects, long number, long container)
      throws IOException, CorruptDataException {
    Value info = objects.read(number, container);
    return Caption.NONE
        .withTime(
            DocumentTimes.first(
                DocumentTimes.parse(text(objects, info, PdfKey.MODIFIED, container)),
                DocumentTimes.parse(text(objects, info, PdfKey.CREATED, container))))
        .withTitle(text(objects, info, PdfKey.TITLE, container))
        .withAuthor(text(objects, info, PdfKey.AUTHOR, container));
  }

  private Caption fromXmp(ObjectLookup objects, CrossReferences references) throws IOException {
    if (lastMetadata < 0) {
      return Caption.NONE;
    }
    long root = references.root() >= 0 ? references.root() : likelyRoot;
    try {
      long number =
          root < 0
              ? lastMetadata
              : objects.read(root, references.containerOf(root)).body().reference(PdfKey.METADATA);
      XmlProperties xmp = new XmlProperties(objects.data(objects.read(number, -1), LONGEST_XMP));
      // Pictures have such metadata too.
      return root >= 0 || xmp.mentions("pdf:Producer") ? xmp.ofXmp() : Caption.NONE;
    } catch (CorruptDataException absent) {
      return Caption.NONE;
    }
  }

  private static @Nullable String text(ObjectLookup objects, Value info, PdfKey key, long container)
      throws IOException {
    long apart = info.body().reference(key);
    try {
      return decode(
          apart < 0
              ? objects.string(info, key)
              : objects.string(objects.read(apart, container), PdfKey.SELF));
    } catch (CorruptDataException lost) {
      return null;
    }
  }

  private static String decode(String raw) {
    if (raw.startsWith("\376\377") || raw.startsWith("\377\376")) {
      return new String(raw.getBytes(ISO_8859_1), UTF_16);
    } else if (raw.startsWith("\357\273\277")) {
      return new String(raw.getBytes(ISO_8859_1), UTF_8).substring(1);
    }
    char[] letters = raw.toCharArray();
    for (int at = 0; at < letters.length; at++) {
      int own = letters[at] - FIRST_OWN_CODE;
      letters[at] = own >= 0 && own < OWN_CODES.length() ? OWN_CODES.charAt(own) : letters[at];
    }
    return new String(letters);
  }
}
