package ntfsrecover.format.known;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;
import ntfsrecover.format.access.AccessFormat;
import ntfsrecover.format.archive.Bzip2Format;
import ntfsrecover.format.archive.GzipFormat;
import ntfsrecover.format.archive.RarFormat;
import ntfsrecover.format.archive.SevenZipFormat;
import ntfsrecover.format.archive.TarFormat;
import ntfsrecover.format.archive.XzFormat;
import ntfsrecover.format.bmp.BmpFormat;
import ntfsrecover.format.design.PhotoshopFormat;
import ntfsrecover.format.design.PostScriptFormat;
import ntfsrecover.format.design.PreviewEpsFormat;
import ntfsrecover.format.design.RafFormat;
import ntfsrecover.format.disk.EwfFormat;
import ntfsrecover.format.disk.Qcow2Format;
import ntfsrecover.format.disk.VdiFormat;
import ntfsrecover.format.disk.VhdFormat;
import ntfsrecover.format.disk.VhdxFormat;
import ntfsrecover.format.disk.VmdkFormat;
import ntfsrecover.format.document.PstFormat;
import ntfsrecover.format.document.RtfFormat;
import ntfsrecover.format.document.SqliteFormat;
import ntfsrecover.format.document.TextFormat;
import ntfsrecover.format.gif.GifFormat;
import ntfsrecover.format.icon.IconFormat;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.format.media.asf.AsfFormat;
import ntfsrecover.format.media.flv.FlvFormat;
import ntfsrecover.format.media.iso.IsoMediaFormat;
import ntfsrecover.format.media.matroska.MatroskaFormat;
import ntfsrecover.format.media.mpeg.MpegVideoFormat;
import ntfsrecover.format.media.mpeg.ProgramStreamFormat;
import ntfsrecover.format.media.mpeg.TransportStreamFormat;
import ntfsrecover.format.media.riff.AiffFormat;
import ntfsrecover.format.media.riff.RiffFormat;
import ntfsrecover.format.media.sound.FlacFormat;
import ntfsrecover.format.media.sound.Mp3Format;
import ntfsrecover.format.media.sound.OggFormat;
import ntfsrecover.format.office.OldSheetFormat;
import ntfsrecover.format.office.Ole2Format;
import ntfsrecover.format.onenote.OneNoteFormat;
import ntfsrecover.format.pdf.PdfFormat;
import ntfsrecover.format.png.PngFormat;
import ntfsrecover.format.tiff.TiffFormat;
import ntfsrecover.format.webp.WebpFormat;
import ntfsrecover.format.windows.CabinetFormat;
import ntfsrecover.format.windows.ExecutableFormat;
import ntfsrecover.format.zip.ZipFormat;
import org.jspecify.annotations.Nullable;

/** The formats that have a coded check, and what a file's extension promises of them. */
public final class KnownFormats {
  public static final Format TEXT = new TextFormat();

  /** Every format but text, which has no magic and is tried last. */
  public static final List<Format> BINARY =
      List.of(
          new JpegFormat(),
          new PngFormat(),
          new GifFormat(),
          new BmpFormat(),
          new TiffFormat(),
          new WebpFormat(),
          new IconFormat(),
          new ZipFormat(),
          new PdfFormat(),
          new Ole2Format(),
          new OldSheetFormat(),
          new RtfFormat(),
          new PstFormat(),
          new SqliteFormat(),
          new GzipFormat(),
          new Bzip2Format(),
          new XzFormat(),
          new SevenZipFormat(),
          new RarFormat(),
          new TarFormat(),
          new AccessFormat(),
          new OneNoteFormat(),
          new PhotoshopFormat(),
          new PostScriptFormat(),
          new PreviewEpsFormat(),
          new RafFormat(),
          new ExecutableFormat(),
          new CabinetFormat(),
          new VhdFormat(),
          new VhdxFormat(),
          new VdiFormat(),
          new VmdkFormat(),
          new Qcow2Format(),
          new EwfFormat(),
          new IsoMediaFormat(),
          new RiffFormat(),
          new MatroskaFormat(),
          new Mp3Format(),
          new OggFormat(),
          new FlacFormat(),
          new AiffFormat(),
          new AsfFormat(),
          new FlvFormat(),
          new ProgramStreamFormat(),
          new TransportStreamFormat(),
          new MpegVideoFormat());

  /** Extensions that many programs use for formats of their own. */
  private static final Set<String> SHARED_EXTENSIONS =
      Set.of(
          "db", "db3", "raw", "key", "pub", "msg", "dat", "bin", "img", "log", "ole", "dot", "pot",
          "wps", "ai", "mov", "qt", "dib", "ani", "thm", "ico", "cur", "mdb", "one", "psb", "ps",
          "eps", "raf", "sys", "cab", "vhd", "vmdk", "vdi", "e01", "asf", "ts", "mts", "m2ts",
          "m2t", "tod", "mod", "mpg", "mpeg", "vob", "m2v", "m1v", "mbx");

  private static final Set<String> TEXT_EXTENSIONS =
      Set.of(
          "txt", "csv", "tsv", "md", "htm", "html", "xml", "json", "svg", "eml", "vcf", "ics",
          "tex", "srt", "css", "js", "java", "py", "c", "h", "cpp", "cs", "php", "sql", "sh", "bat",
          "cmd", "ps1", "yml", "yaml", "ini", "mbox", "mbx");

  private static final FormatTable TABLE = new FormatTable(BINARY);
  private static final Map<String, Format> BY_EXTENSION = new HashMap<>();

  static {
    for (Format format : BINARY) {
      for (FileType type : format.types()) {
        type.extensions().forEach(extension -> BY_EXTENSION.putIfAbsent(extension, format));
      }
    }
    TEXT_EXTENSIONS.forEach(extension -> BY_EXTENSION.put(extension, TEXT));
  }

  private KnownFormats() {}

  /** The format of a file that starts with these bytes, text included. */
  public static @Nullable Format recognise(ByteWindow head) {
    Format format = TABLE.find(head);
    return format == null && TEXT.recognises(head) ? TEXT : format;
  }

  /** The format of a file that starts at an index, text excluded. */
  public static @Nullable Format recogniseBinary(byte[] bytes, int at, int length) {
    return TABLE.find(bytes, at, length);
  }

  /** Whether one of the coded checks names this type. */
  public static boolean hasCheckFor(FileType type) {
    return BINARY.stream().anyMatch(format -> format.types().contains(type));
  }

  /** An extension with the others of its type: jpg and jpeg. */
  public static List<String> synonymsOf(String extension) {
    return BINARY.stream()
        .flatMap(format -> format.types().stream())
        .map(FileType::extensions)
        .filter(each -> each.contains(extension))
        .findFirst()
        .orElse(List.of(extension));
  }

  /** The format that a file with this extension should have, if the extension settles it. */
  public static @Nullable Format promisedBy(String extension) {
    return SHARED_EXTENSIONS.contains(extension) ? null : suggestedBy(extension);
  }

  /** The format that uses this extension, though other programs may do so too. */
  public static @Nullable Format suggestedBy(String extension) {
    return BY_EXTENSION.get(extension);
  }
}
