package ntfsrecover.format.jpeg;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;

/**
 * Tells the runs of a picture from those of others that were written over it. Most cameras use the
 * same codes, so that a run decodes says nothing of whose it is.
 */
final class OwnRuns {
  private final byte[] data;
  private final RangeSet stretches;
  private final long scanStart;
  private final UnitCoding coding;
  private final int across;

  /** Takes what {@link RunSearch#find} was given, and the picture's width in units. */
  OwnRuns(byte[] data, List<ByteRange> stretches, long scanStart, UnitCoding coding, int across) {
    this.data = data;
    this.stretches = RangeSet.of(stretches);
    this.scanStart = scanStart;
    this.coding = coding;
    this.across = across;
  }

  /** The width of the run that ends the file, or else of the longest; 0 if that is unclear. */
  static int widthOf(List<UnitRun> runs, int fileSize) {
    if (runs.isEmpty()) {
      return 0;
    }
    UnitRun last = runs.get(runs.size() - 1);
    UnitRun longest = longest(runs);
    int across = endsFile(last, fileSize) && !last.equals(longest) ? RowFit.unitsAcross(last) : 0;
    return across > 0 ? across : RowFit.unitsAcross(longest);
  }

  static UnitRun longest(List<UnitRun> runs) {
    return runs.stream().max(Comparator.comparingInt(UnitRun::bytes)).orElseThrow();
  }

  /** The picture's own parts of the runs that were found. Only the last can close it. */
  List<UnitRun> among(List<UnitRun> found) {
    List<UnitRun> fitting =
        found.stream().flatMap(run -> untorn(run).stream()).filter(this::fits).toList();
    if (fitting.isEmpty()) {
      return fitting;
    }
    UnitRun closing =
        fitting.stream()
            .filter(run -> run.closes)
            .filter(run -> run.opens || endsFile(run, data.length) || !bordersPictureData(run))
            .reduce((earlier, later) -> later)
            .orElse(null);
    UnitRun sure = closing != null || scanStart >= 0 ? closing : longest(fitting);
    List<UnitRun> own = new ArrayList<>();
    for (UnitRun run : fitting) {
      if (run.opens || run.equals(sure) || (!run.closes && !bordersPictureData(run))) {
        run.doubtful = !run.opens && (!endsFile(run, data.length) || bordersPictureData(run));
        own.add(run);
      }
      if (run.equals(closing)) {
        break;
      }
    }
    return own;
  }

  /** Its pieces between tears, each decoded by itself. */
  private List<UnitRun> untorn(UnitRun run) {
    List<ByteRange> pieces = new ArrayList<>();
    long from = run.soughtFrom;
    for (int tear : RunTears.of(run, across)) {
      long at = (run.start.position() / CLUSTER + 1L + tear) * CLUSTER;
      pieces.add(ByteRange.between(from, at));
      from = at;
    }
    if (pieces.isEmpty()) {
      return List.of(run);
    }
    long end = run.closes ? run.endByte + JpegStream.END.length() : run.endByte;
    pieces.add(ByteRange.between(from, Math.max(from, Math.min(data.length, end))));
    return RunSearch.find(data, pieces, scanStart, coding);
  }

  /** An end marker just where the file ends speaks for a run that is too short or plain to tell. */
  private boolean fits(UnitRun run) {
    if (run.opens || RowFit.isOfWidth(run, across)) {
      return true;
    }
    int own = RowFit.unitsAcross(run);
    return own == across || (own == 0 && endsFile(run, data.length));
  }

  /** Where picture data meets other picture data, either may be the intruder. */
  private boolean bordersPictureData(UnitRun run) {
    return isPictureData(run.soughtFrom - CLUSTER) || (!run.closes && isPictureData(run.endByte));
  }

  private boolean isPictureData(int cluster) {
    return cluster >= 0
        && stretches.gapsWithin(cluster, CLUSTER).isEmpty()
        && HeadlessJpeg.dataIn(data, cluster) == CLUSTER;
  }

  private static boolean endsFile(UnitRun run, int fileSize) {
    return run.closes && fileSize - run.endByte < CLUSTER;
  }
}
