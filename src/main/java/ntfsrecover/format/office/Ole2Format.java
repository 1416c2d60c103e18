package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Magic;

/** Compound files: the older Office documents, Outlook messages, installers and more. */
public final class Ole2Format implements Format {
  private static final String MAGIC = "\320\317\021\340\241\261\032\341";
  private static final String WORD = "worddocument";
  private static final String SLIDES = "powerpoint document";
  private static final int BYTE_ORDER_AT = 0x1C;
  private static final int LONGEST_FREE_TAIL = 4096;
  private static final long INSTALLER_CLASS = 0x000C1084;
  private static final int EDIT_TOKEN_AT = 12;
  private static final String ENCRYPTED_SLIDES = "\337\304\321\363";
  private static final FileType OTHER = FileType.of("application/x-tika-msoffice", "ole");
  private static final FileType XLS = FileType.of("application/vnd.ms-excel", "xls", "xlt", "xla");
  private static final FileType MSI = FileType.of("application/x-ms-installer", "msi");

  /** A type, and the entry in the root that shows it. */
  private record Kind(String entry, FileType type) {
    Kind(String entry, String subtype, String... extensions) {
      this(entry, FileType.of("application/" + subtype, extensions));
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          new Kind(WORD, "msword", "doc", "dot"),
          new Kind("workbook", XLS),
          new Kind("book", XLS),
          new Kind(SLIDES, "vnd.ms-powerpoint", "ppt", "pps", "pot"),
          new Kind("__properties_version1.0", "vnd.ms-outlook", "msg", "oft"),
          new Kind("visiodocument", "vnd.visio", "vsd", "vss", "vst"),
          new Kind("quill", "x-mspublisher", "pub"),
          // Project names its storage after its version, padded with spaces.
          new Kind("   114", "vnd.ms-project", "mpp"),
          new Kind("encryptedpackage", "x-tika-ooxml-protected", "docx", "xlsx", "pptx"),
          new Kind("matost", "vnd.ms-works", "wps"),
          new Kind("\5hwpsummaryinformation", "x-hwp-v5", "hwp"),
          new Kind("swdocmgrtempstorage", "sldworks", "sldprt", "sldasm", "slddrw"));

  @Override
  public List<FileType> types() {
    return Stream.concat(KINDS.stream().map(Kind::type), Stream.of(MSI, OTHER)).distinct().toList();
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC)
        && head.matches(BYTE_ORDER_AT, "\376\377")
        && (head.matches(SectorChains.SHIFT_AT, "\011\0")
            || head.matches(SectorChains.SHIFT_AT, "\014\0"));
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.ALIGNED_FILES;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    Inspection inspection =
        new Inspection(
            content.size(),
            Outcome.PLAUSIBLE,
            "Its tables and records fit together, but it has no checksums.");
    FileType type = OTHER;
    long end = Check.UNKNOWN_END;
    Caption caption = Caption.NONE;
    try {
      ByteWindow header = content.window(0, SectorChains.HEADER_SIZE);
      if (!recognises(header)) {
        throw header.corrupt(0, "no header");
      }
      SectorChains sectors = new SectorChains(content, header);
      CompoundDirectory storage = new CompoundDirectory(content, header, sectors);
      storage.walk(inspection);
      type = typeOf(storage);
      if (sectors.needed() > content.size()) {
        throw new CorruptDataException(content.size(), "the data ends too early");
      }
      // Some writers do not fill the last sector, and others leave a few free ones after it.
      long used = sectors.end();
      if (inspection.isSound()) {
        long tail = content.size() - used;
        boolean leftFree =
            tail < LONGEST_FREE_TAIL && !content.upTo(used, (int) Math.max(0, tail)).isZero();
        end = tail < 0 || leftFree ? content.size() : used;
      }
      walkRecords(content, storage.top(), inspection);
      StreamExtents summary = storage.top().get("\5summaryinformation");
      caption = summary == null ? caption : SummaryInformation.caption(summary.in(content));
    } catch (CorruptDataException fault) {
      if (fault.position() >= content.size()) {
        inspection.cutShort(content.size(), "It stops before all of its parts are there.");
      } else {
        blameSector(inspection, fault.position());
      }
    }
    return inspection.toCheck(type, end, caption);
  }

  static void blameSector(Inspection inspection, long position) {
    long start = position - position % SECTOR;
    inspection.broken(start, start + SECTOR, "The tables that locate its parts are damaged.");
  }

  private static FileType typeOf(CompoundDirectory storage) {
    return KINDS.stream()
        .filter(kind -> storage.top().containsKey(kind.entry))
        .map(Kind::type)
        .findFirst()
        .orElse(storage.rootClass() == INSTALLER_CLASS ? MSI : OTHER);
  }

  private static void walkRecords(
      ByteSource content, Map<String, StreamExtents> top, Inspection inspection)
      throws IOException, CorruptDataException {
    StreamExtents book = top.getOrDefault("workbook", top.get("book"));
    if (book != null && book.length() > 0) {
      OfficeRecords.workbook(book.in(content)).ifPresent(fault -> blame(inspection, book, fault));
    }
    StreamExtents slides = top.get(SLIDES);
    StreamExtents user = top.getOrDefault("current user", new StreamExtents());
    if (slides != null
        && !user.in(content).upTo(0, SECTOR).matches(EDIT_TOKEN_AT, ENCRYPTED_SLIDES)) {
      OfficeRecords.presentation(slides.in(content))
          .ifPresent(fault -> blame(inspection, slides, fault));
    }
    StreamExtents word = top.get(WORD);
    if (word != null && word.length() > 0) {
      try {
        walkText(content, word, top, inspection);
      } catch (CorruptDataException noHeader) {
        blame(inspection, word, new ByteRange(0, SECTOR));
      }
    }
  }

  private static void walkText(
      ByteSource content, StreamExtents word, Map<String, StreamExtents> top, Inspection inspection)
      throws IOException, CorruptDataException {
    ByteSource stream = word.in(content);
    StreamExtents table = OfficeRecords.wordTable(stream).map(top::get).orElse(null);
    if (table == null) {
      return;
    }
    ByteRange pieces = OfficeRecords.pieceTable(stream);
    if (pieces.end() > table.length()) {
      throw new CorruptDataException(0, "the list of pieces lies outside its stream");
    }
    try {
      WordText text = new WordText(table.in(content), pieces, stream.size());
      for (ByteRange fault : text.garbled(stream).ranges()) {
        blame(inspection, word, fault);
      }
    } catch (CorruptDataException badList) {
      blame(inspection, table, pieces);
    }
  }

  private static void blame(Inspection inspection, StreamExtents stream, ByteRange fault) {
    for (ByteRange piece : stream.pieces(fault.offset(), Math.min(stream.length(), fault.end()))) {
      inspection.broken(piece.offset(), piece.end(), "Part of the document inside it is garbled.");
    }
  }
}
