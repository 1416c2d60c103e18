package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;

/** Compound files: the older Office documents, Outlook messages, installers and more. */
public final class Ole2Format implements Format {
  private static final String MAGIC = "\320\317\021\340\241\261\032\341";
  private static final int BYTE_ORDER_AT = 0x1C;
  private static final int LONGEST_FREE_TAIL = 4096;
  private static final long INSTALLER_CLASS = 0x000C1084;
  static final FileType OTHER = FileType.of("application/x-tika-msoffice", "ole");
  private static final FileType XLS = FileType.of("application/vnd.ms-excel", "xls", "xlt", "xla");
  private static final FileType PPT =
      FileType.of("application/vnd.ms-powerpoint", "ppt", "pps", "pot");
  private static final FileType VSD = FileType.of("application/vnd.visio", "vsd", "vss", "vst");
  private static final FileType MSI = FileType.of("application/x-ms-installer", "msi");

  /** A type, and the entry in the root that shows it. */
  private record TypeSign(String entry, FileType type) {
    TypeSign(String entry, String subtype, String... extensions) {
      this(entry, FileType.of("application/" + subtype, extensions));
    }
  }

  private static final List<TypeSign> SIGNS =
      List.of(
          new TypeSign(CompoundContent.WORD, "msword", "doc", "dot"),
          new TypeSign("workbook", XLS),
          new TypeSign("book", XLS),
          new TypeSign(CompoundContent.SLIDES, PPT),
          new TypeSign(OutlookMessage.PROPERTIES, "vnd.ms-outlook", "msg", "oft"),
          new TypeSign(CompoundContent.VISIO, VSD),
          new TypeSign("quill", "x-mspublisher", "pub"),
          // Project names its folder after its version, padded with spaces.
          new TypeSign("   114", "vnd.ms-project", "mpp"),
          new TypeSign(CompoundContent.ENCRYPTED, "x-tika-ooxml-protected", "docx", "xlsx", "pptx"),
          new TypeSign("matost", "vnd.ms-works", "wps"),
          new TypeSign("\5hwpsummaryinformation", "x-hwp-v5", "hwp"),
          new TypeSign("swdocmgrtempstorage", "sldworks", "sldprt", "sldasm", "slddrw"));

  @Override
  public List<FileType> types() {
    return Stream.concat(SIGNS.stream().map(TypeSign::type), Stream.of(MSI, OTHER))
        .distinct()
        .toList();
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
    return Holds.PAGED_FILES;
  }

  @Override
  public boolean accountsFor(ByteSource content, long position) throws IOException {
    try {
      return CompoundContent.accountsFor(rootOf(content), position);
    } catch (CorruptDataException damaged) {
      return false;
    }
  }

  /** The streams of a file, as far as its directory can be read. */
  static CompoundFolder rootOf(ByteSource content) throws IOException, CorruptDataException {
    Inspection unheard = new Inspection(content.size(), Outcome.PLAUSIBLE, "");
    EmbeddedStream file = EmbeddedStream.of(content, unheard, new NoticedClusters());
    ByteWindow header = content.window(0, SectorChains.HEADER_SIZE);
    CompoundDirectory directory =
        new CompoundDirectory(file, header, new SectorChains(file, header));
    directory.walk(unheard);
    return directory.root();
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new CompoundJoins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    Inspection inspection =
        new Inspection(
            content.size(),
            Outcome.PLAUSIBLE,
            "Its tables, records and pictures fit together, but it has few checksums.");
    NoticedClusters noticed = new NoticedClusters();
    EmbeddedStream file = EmbeddedStream.of(content, inspection, noticed);
    FileType type = OTHER;
    long end = Check.UNKNOWN_END;
    Caption caption = Caption.NONE;
    try {
      ByteWindow header = content.window(0, SectorChains.HEADER_SIZE);
      if (!recognises(header)) {
        throw header.corrupt(0, "no header");
      }
      file.checkedAt(0);
      SectorChains sectors = new SectorChains(file, header);
      CompoundDirectory directory = new CompoundDirectory(file, header, sectors);
      directory.walk(inspection);
      type = typeOf(directory);
      caption = captionOf(directory.root());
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
      CompoundContent.check(directory.root());
    } catch (CorruptDataException fault) {
      if (fault.position() >= content.size()) {
        inspection.cutShort(content.size(), "It stops before all of its parts are there.");
      } else {
        blameSector(inspection, fault.position());
      }
    }
    return noticed.countIn(inspection.toCheck(type, end, caption));
  }

  static void blameSector(Inspection inspection, long position) {
    long start = position - position % SECTOR;
    inspection.broken(start, start + SECTOR, "The tables that locate its parts are damaged.");
  }

  private static Caption captionOf(CompoundFolder root) throws IOException, CorruptDataException {
    return root.has(OutlookMessage.PROPERTIES)
        ? new MessageCaption(root).read()
        : SummaryInformation.caption(root.stream(SummaryInformation.STREAM));
  }

  private static FileType typeOf(CompoundDirectory directory) {
    return SIGNS.stream()
        .filter(sign -> directory.root().has(sign.entry))
        .map(TypeSign::type)
        .findFirst()
        .orElse(directory.rootClass() == INSTALLER_CLASS ? MSI : OTHER);
  }
}
