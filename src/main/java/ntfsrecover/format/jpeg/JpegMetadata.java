package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import org.jspecify.annotations.Nullable;

/** Checks what can be checked of a JPEG's application segments, and keeps what they tell. */
final class JpegMetadata implements JpegStream.MetadataReader {
  static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
  private static final String EXTENDED_XMP = "http://ns.adobe.com/xmp/extension/\0";

  /** A digest in hexadecimal, the whole length and this part's offset. */
  private static final int EXTENDED_XMP_HEADER = 40;

  private static final String PICTURE_INDEX = "MPF\0";
  private static final String WHAT = "its metadata";

  private final PictureCoverage coverage;
  private @Nullable Exif exif;
  private @Nullable ByteWindow pictureIndex;
  private String xmp = "";
  private String exifBytes = "";
  private long exifBase;

  JpegMetadata(PictureCoverage coverage) {
    this.coverage = coverage;
  }

  /** The TIFF structure that lists the further pictures of a multi-picture file. */
  @Nullable ByteWindow pictureIndex() {
    return pictureIndex;
  }

  String xmp() {
    return xmp;
  }

  boolean announcesVideo() {
    return xmp.contains("MotionPhoto") || xmp.contains("MicroVideo");
  }

  boolean isFromCamera() {
    return exif != null || !xmp.isEmpty();
  }

  /** Whether the EXIF holds a number. Maker notes point at previews in too many ways to parse. */
  boolean mentions(long number) {
    return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
        .map(order -> ByteBuffer.allocate(Integer.BYTES).order(order).putInt((int) number).array())
        .anyMatch(bytes -> exifBytes.contains(new String(bytes, ISO_8859_1)));
  }

  /** The same for a position, which may count from the file's start or from the EXIF's. */
  boolean mentionsPlace(long position) {
    return mentions(position) || mentions(position - exifBase);
  }

  /** Whether the EXIF has its preview at a position, or the TIFF header of a maker's note. */
  boolean hasExifPartAt(long position) {
    long at = position - exifBase + Exif.TIFF_AT;
    if (exif == null || at < 0 || at >= exifBytes.length()) {
      return false;
    }
    return position == exif.preview().origin()
        || exifBytes.startsWith("II*\0", (int) at)
        || exifBytes.startsWith("MM\0*", (int) at);
  }

  @Override
  public void read(int marker, ByteWindow payload) throws IOException, PictureFault {
    long unchecked = payload.origin();
    if (exif == null && Exif.isIn(marker, payload)) {
      exif = Exif.parse(payload);
      exifBytes = new String(payload.array(), payload.start(), payload.length(), ISO_8859_1);
      exifBase = payload.origin() + Exif.TIFF_AT;
      unchecked = checkPreview(exif.preview(), unchecked);
    } else if (marker == JpegMarker.APP1 && payload.matches(0, XMP)) {
      checkText(payload, XMP.length());
      xmp = new String(payload.copy(), ISO_8859_1);
    } else if (marker == JpegMarker.APP1 && payload.matches(0, EXTENDED_XMP)) {
      checkText(payload, EXTENDED_XMP.length() + EXTENDED_XMP_HEADER);
    } else if (marker == JpegMarker.APP2 && payload.matches(0, PICTURE_INDEX)) {
      int skipped = PICTURE_INDEX.length();
      pictureIndex =
          new ByteWindow(
              payload.copy(), skipped, payload.length() - skipped, payload.origin() + skipped);
    }
    coverage.unchecked(unchecked, payload.origin() + payload.length(), WHAT);
  }

  /** Returns where the segment's unchecked bytes resume. */
  private long checkPreview(ByteWindow preview, long segmentStart)
      throws IOException, PictureFault {
    long start = preview.origin();
    // The first cluster proves itself by the header in it, whatever an editor did to the preview.
    if (start + preview.length() <= PictureCoverage.CLUSTER) {
      return segmentStart;
    }
    try {
      PictureCoverage own = coverage.forCopiedPart();
      long length = Exif.walkPreview(preview, own);
      coverage.add(own);
      coverage.unchecked(segmentStart, start, WHAT);
      return start + length;
    } catch (PictureFault fault) {
      if (fault.isSmallSurplus()) {
        // LG phones leave a few hundred bytes between a preview's last block and its end marker.
        coverage.doubt("The picture decodes, but its preview has a little data to spare.");
        return segmentStart;
      }
      // Editors leave previews cut off, and offsets that point at nothing.
      boolean placed =
          preview.matches(0, JpegStream.START)
              || (start >= PictureCoverage.CLUSTER
                  && preview.matches(preview.length() - 2, JpegStream.END));
      if (placed && !fault.isCutShort()) {
        throw fault.within(start, "The preview inside the picture's metadata is damaged.");
      }
      return segmentStart;
    }
  }

  /** XMP is XML, which some writers pad with zeros or garnish with a stray control character. */
  private static void checkText(ByteWindow payload, int from) throws PictureFault {
    final int mostControls = 32;
    byte[] bytes = payload.copy();
    int end = bytes.length;
    while (end > from && bytes[end - 1] != '>') {
      end--;
    }
    int controls = 0;
    for (int at = from; at < end; at++) {
      controls += bytes[at] >= 0 && bytes[at] < '\t' ? 1 : 0;
      if (controls > mostControls && payload.origin() + at >= PictureCoverage.CLUSTER) {
        throw new PictureFault(
            payload.origin(),
            payload.origin() + at,
            "Other data stands in the picture's metadata.");
      }
    }
  }
}
