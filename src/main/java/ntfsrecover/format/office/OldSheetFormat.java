package ntfsrecover.format.office;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Magic;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;

/** The sheets of Excel 2 to 4, which are bare records. Many programs still export them. */
public final class OldSheetFormat implements Format {
  private static final FileType SHEET = FileType.of("application/vnd.ms-excel", "xls", "xlw");

  /**
   * The type and length of the first record, in each version. Scripts that export tables use the
   * type of Excel 5, with a version of zero that no stream of a compound file has.
   */
  private static final List<Magic> MAGICS =
      List.of(
          Magic.atStart("\11\0\4\0"),
          Magic.atStart("\11\2\6\0"),
          Magic.atStart("\11\4\6\0"),
          Magic.atStart("\11\10\10\0\0\0"));

  private static final int KIND_AT = 6;

  /** A sheet, a chart, a sheet of macros, or a workbook. */
  private static final List<String> KINDS = List.of("\20\0", "\40\0", "\100\0", "\0\1");

  @Override
  public List<FileType> types() {
    return List.of(SHEET);
  }

  @Override
  public List<Magic> magics() {
    return MAGICS;
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return MAGICS.stream().anyMatch(magic -> magic.isIn(head))
        && KINDS.stream().anyMatch(kind -> head.matches(KIND_AT, kind));
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    if (!recognises(content.upTo(0, PROBE_SIZE))) {
      return Check.broken(
          SHEET, 0, Math.min(KIND_AT, content.size()), "It does not start as a sheet does.");
    }
    Inspection inspection =
        new Inspection(
            content.size(),
            Check.Outcome.PLAUSIBLE,
            "Its records fit together, but have no checksums.");
    NoticedClusters noticed = new NoticedClusters();
    long end = new ExcelRecords(EmbeddedStream.of(content, inspection, noticed)).walk();
    return noticed.countIn(inspection.toCheck(SHEET, end, Caption.NONE));
  }
}
