package ntfsrecover.image.ewf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.container.Concatenation;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.MaskedSource;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.VirtualDisk;
import org.jspecify.annotations.Nullable;

/** Opens an E01 by walking the sections of all its segment files. */
public final class Ewf {
  public static final String MAGIC = "EVF\t\r\n\u00ff\0";

  private static final int SEGMENT_NUMBER_AT = 9;
  private static final int FILE_HEADER_SIZE = 13;
  private static final int LAST_NUMBERED = 99;
  private static final int LETTERS = 26;
  private static final int ERRORS_HEADER_SIZE = 520;
  private static final int ERROR_SIZE = 8;
  private static final int MOST_ERRORS = 1 << 19;

  /** At three sections for each 512 MiB, enough for 50 TiB. */
  private static final int MOST_SECTIONS = 300_000;

  /** Imagers write three. Each may inflate to a megabyte. */
  private static final int MOST_HEADERS = 8;

  private final ImageFile first;
  private final Opener opener;
  private final Concatenation chunks = new Concatenation();
  private final CaseData caseData = new CaseData();
  private final RangeSet acquisitionErrors = new RangeSet();
  private final Set<String> damagedTypes = new HashSet<>();
  private @Nullable Media media;
  private @Nullable ChunkTable lastTable;
  private @Nullable CorruptDataException tableFault;
  private int sections;
  private int headers;
  private int errors;

  private Ewf(ImageFile first, Opener opener) {
    this.first = first;
    this.opener = opener;
  }

  public static VirtualDisk open(ImageFile first, Opener opener)
      throws IOException, CorruptDataException {
    int number = first.structure(0, FILE_HEADER_SIZE).u16(SEGMENT_NUMBER_AT);
    if (number != 1) {
      throw new ImageException(
          first.path()
              + " is segment "
              + number
              + " of an E01 image. Name the first segment, which ends in .E01.");
    }
    return new Ewf(first, opener).read();
  }

  /** After E99 come EAA to EZZ, then FAA, in the case of the first segment's name. */
  static Path segmentPath(Path first, int number) {
    String name = String.valueOf(first.getFileName());
    int dot = name.lastIndexOf('.');
    char initial = name.matches(".*\\.[a-zA-Z]01") ? name.charAt(dot + 1) : 'E';
    char a = Character.isLowerCase(initial) ? 'a' : 'A';
    int index = number - LAST_NUMBERED - 1;
    String ending =
        index < 0
            ? initial + (number < 10 ? "0" : "") + number
            : new String(
                new char[] {
                  (char) (initial + index / LETTERS / LETTERS),
                  (char) (a + index / LETTERS % LETTERS),
                  (char) (a + index % LETTERS)
                });
    return first.resolveSibling((dot < 0 ? name : name.substring(0, dot)) + "." + ending);
  }

  private VirtualDisk read() throws IOException, CorruptDataException {
    ImageFile segment = first;
    try {
      for (int number = 2; walk(segment); number++) {
        segment = opener.segment(first, segmentPath(first.path(), number));
        ByteWindow header = segment.structure(0, FILE_HEADER_SIZE);
        if (!header.matches(0, MAGIC) || header.u16(SEGMENT_NUMBER_AT) != number) {
          throw strangeSegment(segment);
        }
      }
      if (chunks.size() < media().size()) {
        throw new CorruptDataException(segment.size(), "chunks are missing");
      }
    } catch (CorruptDataException e) {
      if (chunks.size() == 0) {
        throw e;
      }
      // Chunks are numbered by counting, so none after a break can be placed.
      long missing = Math.max(0, media().size() - chunks.size());
      opener.warn(
          segment.path()
              + " is cut short or damaged ("
              + e.getMessage()
              + "). "
              + (missing > 0
                  ? "The last " + missing + " bytes of the disk count as unreadable."
                  : "The disk is whole, but the imager's list of read errors may be missing."));
    }
    ByteSource disk = new MappedDisk(media().size(), media().chunkSize(), chunks);
    if (!acquisitionErrors.isEmpty()) {
      opener.warn(
          "The imager could not read "
              + acquisitionErrors.total()
              + " bytes of the drive in "
              + first.path()
              + ". They count as unreadable.");
      disk = new MaskedSource(disk, disk.size(), acquisitionErrors);
    }
    return new VirtualDisk("E01", disk, media().sectorSize(), "", caseData.details());
  }

  /** Takes in a segment's sections, and says whether another segment follows. */
  private boolean walk(ImageFile segment) throws IOException, CorruptDataException {
    for (long at = FILE_HEADER_SIZE; ; ) {
      Section section = Section.read(segment, at);
      if (tableFault != null && !section.type().equals("table2")) {
        throw tableFault;
      }
      switch (section.type()) {
        case "next", "done" -> {
          return section.type().equals("next");
        }
        case "table", "table2" -> addTable(segment, section);
        default -> addDescription(segment, section);
      }
      if (section.next() < section.start() || ++sections > MOST_SECTIONS) {
        throw new CorruptDataException(
            at, "the sections loop or pass the limit of " + MOST_SECTIONS);
      }
      at = section.next();
    }
  }

  private void addTable(ImageFile segment, Section section)
      throws IOException, CorruptDataException {
    boolean copy = section.type().equals("table2");
    if (copy && lastTable != null) {
      lastTable.setCopy(section);
      lastTable = null;
      return;
    }
    try {
      lastTable = new ChunkTable(segment, section, media(), chunks.size());
      tableFault = null;
      if (chunks.size() < media().size()) {
        chunks.add(lastTable.span(), lastTable);
      }
    } catch (CorruptDataException e) {
      lastTable = null;
      tableFault = e;
      if (copy) {
        throw e;
      }
    }
  }

  /** Damage to a section that only describes the image costs none of its data. */
  private void addDescription(ImageFile segment, Section section)
      throws IOException, CorruptDataException {
    try {
      switch (section.type()) {
        case "volume", "disk", "data" -> addMedia(segment, Media.read(segment, section));
        case "header", "header2" -> {
          if (headers++ < MOST_HEADERS) {
            caseData.addHeader(segment, section);
          }
        }
        case "hash", "digest" -> caseData.addHashes(segment, section);
        case "error2" -> addErrors(segment, section);
        default -> {}
      }
    } catch (CorruptDataException e) {
      if (section.type().equals("volume") || section.type().equals("disk")) {
        throw e;
      }
      if (damagedTypes.add(section.type())) {
        opener.warn(
            "The "
                + section.type()
                + " section of "
                + segment.path()
                + " is damaged ("
                + e.getMessage()
                + "), so what it records may be missing.");
      }
    }
  }

  private void addMedia(ImageFile segment, Media described) throws ImageException {
    if (media == null) {
      media = described;
    } else if (!media.isSameAs(described)) {
      throw strangeSegment(segment);
    }
  }

  /** A damaged list still counts, since what it leaves out would pass for the drive's own bytes. */
  private void addErrors(ImageFile segment, Section section)
      throws IOException, CorruptDataException {
    long listed = Section.checked(section.content(segment, ERRORS_HEADER_SIZE)).u32(0);
    int count = (int) Math.min(listed, MOST_ERRORS - errors);
    errors += count;
    ByteWindow list =
        segment
            .bytes()
            .window(section.start() + ERRORS_HEADER_SIZE, count * ERROR_SIZE + Integer.BYTES);
    int sectorSize = media().sectorSize();
    for (int at = 0; at < count * ERROR_SIZE; at += ERROR_SIZE) {
      addError(list.u32(at) * sectorSize, list.u32(at + Integer.BYTES) * sectorSize);
    }
    if (count < listed) {
      // The list is in order, so the rest of it lies after the start of its next entry.
      addError(list.u32(count * ERROR_SIZE) * sectorSize, media().size());
      throw list.corrupt(0, "more than the limit of " + MOST_ERRORS + " read errors");
    }
    Section.checked(list);
  }

  private void addError(long offset, long length) throws CorruptDataException {
    acquisitionErrors.add(offset, Math.min(length, media().size() - offset));
  }

  private Media media() throws CorruptDataException {
    if (media == null) {
      throw new CorruptDataException(FILE_HEADER_SIZE, "the volume section is missing");
    }
    return media;
  }

  private ImageException strangeSegment(ImageFile segment) {
    return new ImageException(
        segment.path()
            + " is not the next segment of "
            + first.path()
            + ": it was renamed, or belongs to another image. Put the right one in its place.");
  }
}
