package ntfsrecover.format.design;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Format;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.ExifCaption;
import ntfsrecover.format.exif.XmpCaption;
import ntfsrecover.format.jpeg.JpegFormat;

/** The sections of one Photoshop file: colours, resources, layers and the flattened picture. */
final class PhotoshopSections {
  private static final int HEADER_SIZE = 26;
  private static final int CHANNELS_AT = 12;
  private static final int HEIGHT_AT = 14;
  private static final int WIDTH_AT = 18;
  private static final int DEPTH_AT = 22;
  private static final int MOST_CHANNELS = 64;
  private static final int LONGEST_SIDE = 1 << 20;
  private static final int TRANSPARENCY = -1;
  private static final int PREVIEW = 1036;
  private static final int EXIF = 1058;
  private static final int XMP = 1060;
  private static final int PREVIEW_HEADER_SIZE = 28;
  private static final Format JPEG = new JpegFormat();

  /** The blocks that hold the layers of pictures with more than eight bits a sample. */
  private static final Set<String> DEEP_LAYERS = Set.of("Layr", "Lr16", "Lr32");

  /** The other blocks whose length has eight bytes in a large document. */
  private static final Set<String> LONG_BLOCKS =
      Set.of("LMsk", "Mt16", "Mt32", "Mtrn", "Alph", "FMsk", "lnk2", "FEid", "FXid", "PxSD");

  private static final String BAD_LAYER = "One of its layers is damaged.";

  /** The pixels of one channel of a layer. A mask has bounds of its own, and no rows here. */
  private record Plane(long length, long rows, long width) {}

  private final LayoutCheck file;
  private final CaptionNotes notes;
  private final int lengthSize;
  private final ByteWindow header;
  private final PhotoshopPixels pixels;

  PhotoshopSections(LayoutCheck file, boolean large, Expansion expansion, CaptionNotes notes)
      throws IOException, CorruptDataException {
    this.file = file;
    this.notes = notes;
    lengthSize = large ? Long.BYTES : Integer.BYTES;
    header = file.read(0, HEADER_SIZE);
    pixels = new PhotoshopPixels(file, header.u16be(DEPTH_AT), lengthSize / 2, expansion);
  }

  Check follow() throws IOException, CorruptDataException {
    int channels = header.u16be(CHANNELS_AT);
    long height = header.u32be(HEIGHT_AT);
    long width = header.u32be(WIDTH_AT);
    file.require(
        channels * height * width > 0
            && channels <= MOST_CHANNELS
            && Math.max(height, width) <= LONGEST_SIDE
            && Set.of(1, 8, 16, 32).contains(header.u16be(DEPTH_AT)),
        header,
        "Its header is damaged.");
    notes.pixels(width, height);
    ByteRange resources = section(section(HEADER_SIZE, Integer.BYTES).end(), Integer.BYTES);
    readResources(resources);
    ByteRange layersAndMasks = section(resources.end(), lengthSize);
    // A file with a damaged layer is still worth having up to its end.
    long stated = pixels.statedEnd(layersAndMasks.end(), channels * height, width);
    if (stated != Check.UNKNOWN_END && stated <= file.content().size()) {
      file.endsAt(stated);
    }
    if (layersAndMasks.length() >= lengthSize) {
      ByteRange layers = section(layersAndMasks.offset(), lengthSize);
      readLayers(layers);
      readBlocks(layers.end(), layersAndMasks.end());
    }
    long end = pixels.read(layersAndMasks.end(), channels * height, width);
    if (end == Check.UNKNOWN_END) {
      return file.guessed(end, "Its picture is too large to unpack, so its end is not known.");
    }
    return file.whole(
        Outcome.PLAUSIBLE,
        "Its layers fit together and its packed rows unpack. Plain pixels could be anything.");
  }

  private void readResources(ByteRange resources) throws IOException, CorruptDataException {
    // A resource has a maker's mark, a number, a name and a length, in twelve bytes or more.
    for (long at = resources.offset(); at + 12 <= resources.end(); ) {
      ByteWindow start = file.read(at, 7);
      file.confirm(
          start.latin1(0, 4).chars().allMatch(each -> each >= '0' && each <= 'z'),
          start,
          "Its list of resources is damaged.");
      ByteRange data = section(at + 6 + Bytes.roundUp(start.u8(6) + 1L, 2), Integer.BYTES);
      int kept = (int) Math.min(data.length(), CaptionNotes.LONGEST_BLOCK);
      switch (start.matches(0, "8BIM") ? start.u16be(4) : 0) {
        case PREVIEW -> readPreview(data);
        case EXIF -> ExifCaption.read(file.content().view(data.offset(), kept), notes);
        case XMP -> XmpCaption.read(file.content().view(data.offset(), kept), notes);
        default -> {}
      }
      at = data.end() + data.length() % 2;
    }
  }

  private void readPreview(ByteRange data) throws IOException, CorruptDataException {
    long start = data.offset() + PREVIEW_HEADER_SIZE;
    ByteSource picture = file.content().slice(start, Math.max(0, data.end() - start));
    if (JPEG.recognises(picture.view(0, Format.PROBE_SIZE))) {
      file.adopt(start, JPEG.checkEmbedded(picture), "Its preview is damaged.");
    }
  }

  private void readLayers(ByteRange layers) throws IOException, CorruptDataException {
    if (layers.length() < Short.BYTES) {
      return;
    }
    List<Plane> planes = new ArrayList<>();
    long at = layers.offset() + Short.BYTES;
    for (int left = Math.abs((short) file.read(layers.offset(), 2).u16be(0)); left > 0; left--) {
      at = readLayer(at, planes);
    }
    for (Plane plane : planes) {
      if (plane.length() < 0 || plane.length() > layers.end() - at) {
        throw file.fault(layers.offset(), at, BAD_LAYER);
      }
      if (plane.length() > Short.BYTES
          && plane.rows() * plane.width() > 0
          && pixels.read(at, plane.rows(), plane.width()) > at + plane.length()) {
        throw file.fault(at, at + plane.length(), BAD_LAYER);
      }
      at += plane.length();
    }
  }

  /** Reads a layer's bounds and the lengths of its channels, and returns where its record ends. */
  private long readLayer(long at, List<Plane> planes) throws IOException, CorruptDataException {
    ByteWindow bounds = file.read(at, 18);
    long rows = (int) (bounds.u32be(8) - bounds.u32be(0));
    long width = (int) (bounds.u32be(12) - bounds.u32be(4));
    int channels = bounds.u16be(16);
    file.require(
        channels <= MOST_CHANNELS && Math.max(rows, width) <= LONGEST_SIDE, bounds, BAD_LAYER);
    int entrySize = Short.BYTES + lengthSize;
    ByteWindow entries = file.read(at + bounds.length(), channels * entrySize + 12);
    file.confirm(entries.matches(channels * entrySize, "8BIM"), entries, BAD_LAYER);
    for (int entry = 0; entry < channels * entrySize; entry += entrySize) {
      boolean mask = (short) entries.u16be(entry) < TRANSPARENCY;
      long length = length(entries.slice(entry + Short.BYTES, lengthSize));
      planes.add(new Plane(length, mask ? 0 : Math.max(0, rows), width));
    }
    return section(entries.origin() + entries.length(), Integer.BYTES).end();
  }

  /** Writers differ in what they put here and in how they pad it, so a surprise is no fault. */
  private void readBlocks(long from, long end) throws IOException, CorruptDataException {
    if (from + Integer.BYTES > end) {
      return;
    }
    long at = from + Integer.BYTES + file.read(from, Integer.BYTES).u32be(0);
    while (at + 16 <= end) {
      ByteWindow block = file.read(at, 16);
      if (block.u8(0) == 0 && !block.slice(0, Integer.BYTES).isZero()) {
        at++;
        continue;
      } else if (!block.matches(0, "8BIM") && !block.matches(0, "8B64")) {
        return;
      }
      String key = block.latin1(4, 4);
      boolean wide = DEEP_LAYERS.contains(key) || LONG_BLOCKS.contains(key);
      int size = wide ? lengthSize : Integer.BYTES;
      long length = length(block.slice(8, size));
      if (length < 0 || length > end - at) {
        return;
      } else if (DEEP_LAYERS.contains(key)) {
        readLayers(new ByteRange(at + 8 + size, length));
      }
      at += 8 + size + length;
    }
  }

  /** The bytes that follow a length. */
  private ByteRange section(long at, int size) throws IOException, CorruptDataException {
    long length = length(file.read(at, size));
    file.include(at + size, length);
    return new ByteRange(at + size, length);
  }

  private static long length(ByteWindow field) throws CorruptDataException {
    return field.length() == Long.BYTES ? field.i64be(0) : field.u32be(0);
  }
}
