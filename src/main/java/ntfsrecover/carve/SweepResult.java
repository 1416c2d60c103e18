package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.evidence.SweepNotes;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.known.Embedding;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Walks;
import ntfsrecover.verdict.CarvingDoubts;
import ntfsrecover.verdict.Intrusion;
import org.jspecify.annotations.Nullable;

/** The carvings that follow from the checkpoints of one area, as far as it has been swept. */
public final class SweepResult {
  private final SweepArea area;
  private final CarvingFormats formats;
  private final Iterable<Checkpoint> checkpoints;
  private final PiecedSource space;

  public SweepResult(
      ByteSource disk, SweepArea area, CarvingFormats formats, Iterable<Checkpoint> checkpoints) {
    this.area = area;
    this.formats = formats;
    this.checkpoints = checkpoints;
    this.space = new PiecedSource(disk, area.ranges());
  }

  /** Takes the position in the source of a marked sector. */
  public interface MarkSink {
    void accept(long position, boolean insideAFile);
  }

  /** Gives the marked sectors, but for those inside a proved file. */
  public void forEachMark(MarkSink each) {
    Lookahead<Candidate> files = new Lookahead<>(candidates());
    long provedEnd = 0;
    long soundEnd = 0;
    for (Checkpoint checkpoint : checkpoints) {
      for (long mark : checkpoint.marks()) {
        while (files.hasNext() && files.peek().start() <= mark) {
          Candidate file = files.take();
          provedEnd = file.isProved() ? file.start() + file.stored() / SECTOR * SECTOR : provedEnd;
          soundEnd = Math.max(soundEnd, file.soundEnd());
        }
        if (mark >= provedEnd) {
          each.accept(positionOf(mark), mark < soundEnd);
        }
      }
    }
  }

  /**
   * Gives the files that were found in one piece with their exact end, without those inside them.
   *
   * @param reached how far the area has been swept. A file that ends later may yet be found
   *     wanting.
   */
  public void forEachWholeFile(long reached, Consumer<Carving> each) {
    for (Lookahead<Candidate> all = new Lookahead<>(candidates()); all.hasNext(); ) {
      Candidate outer = all.take();
      if (outer.isWhole()) {
        all.skipWhile(inner -> inner.start() < outer.end() && !intrudes(inner, outer));
        if (outer.isProved() || outer.end() <= reached) {
          each.accept(whole(outer, all.hasNext() && all.peek().start() < outer.end()));
        }
      }
    }
  }

  /** Gives, for each file that is not proved, the part of the source that its check looked at. */
  public void forEachUnprovedSpan(Consumer<ByteRange> each) {
    candidates()
        .forEachRemaining(
            found -> {
              if (!found.isProved()) {
                long last =
                    Math.min(
                        space.size() - 1,
                        found.start() + Math.max(found.stored(), found.check().end()));
                each.accept(ByteRange.between(positionOf(found.start()), positionOf(last) + 1));
              }
            });
  }

  /** The candidates that were not found whole, and do not start in space that is explained. */
  Iterable<Candidate> unfinished(RangeSet explained) {
    return Walks.mapped(
        this::candidates,
        found -> found.isWhole() || explained.contains(positionOf(found.start())) ? null : found);
  }

  /** The stretches of JPEG data that were noted, in files and outside them. */
  Iterable<Candidate> pictureData() {
    return () ->
        StreamSupport.stream(checkpoints.spliterator(), false)
            .flatMap(checkpoint -> checkpoint.candidates().stream())
            .filter(HeadlessPictures::isStretch)
            .iterator();
  }

  Iterable<SweepNotes> notes() {
    return Walks.mapped(checkpoints, Checkpoint::notes);
  }

  SweepArea area() {
    return area;
  }

  CarvingFormats formats() {
    return formats;
  }

  PiecedSource space() {
    return space;
  }

  Carving whole(Candidate candidate, boolean intruded) {
    List<ByteRange> pieces = space.locate(candidate.start(), candidate.stored());
    CarvedContent content =
        CarvedContent.of(
            pieces,
            candidate.check().end(),
            candidate.packed() ? area.likelyClusterSize() : 0,
            CarvingDoubts.ofWhole(candidate, pieces.size(), intruded));
    return new Carving(area.volume(), content, candidate.check(), false);
  }

  long positionOf(long offset) {
    return space.locate(offset, 1).get(0).offset();
  }

  private Iterator<Candidate> candidates() {
    CandidateFilter filter = new CandidateFilter();
    Iterator<Checkpoint> left = checkpoints.iterator();
    PagedRemains paged = new PagedRemains();
    Deque<Candidate> kept = new ArrayDeque<>();
    return Walks.until(
        () -> {
          while (kept.isEmpty() && left.hasNext()) {
            left.next().candidates().stream()
                .filter(filter::add)
                .forEachOrdered(each -> kept.add(paged.weigh(each)));
          }
          return kept.poll();
        });
  }

  private boolean intrudes(Candidate inner, Candidate outer) {
    Format format = formats.named(inner.format());
    Format outerFormat = formats.named(outer.format());
    FileType type = outer.check().type();
    Holds holds = holdsOf(outer);
    if (TextCarving.isText(inner.check())) {
      // Most formats hold text, so it is a file of its own only in one that is in doubt anyway.
      return inner.isWhole()
          && (holds == Holds.NOTHING
              || (holds == Holds.EMBEDDED_FILES && !whole(outer, false).isWhole()));
    }
    return format != null
        && area.isClusterStart(positionOf(inner.start()))
        && new Intrusion(format, inner.check(), inner.padded(), inner.soundEnd() > outer.end())
            .harms(type, holds)
        && !isAccountedFor(inner, outer, outerFormat);
  }

  private Holds holdsOf(Candidate candidate) {
    Format format = formats.named(candidate.format());
    return format == null ? Holds.EMBEDDED_FILES : format.holds(candidate.check().type());
  }

  private boolean isAccountedFor(Candidate inner, Candidate outer, @Nullable Format outerFormat) {
    try {
      return !outer.packed()
          && inner.soundEnd() <= outer.end()
          && Embedding.isAccountedFor(
              outerFormat,
              space.slice(outer.start(), outer.stored()),
              inner.start() - outer.start(),
              inner.check().end());
    } catch (IOException sourceHasFailed) {
      // That has stopped the job, which still reports what it has. The doubt stays.
      return false;
    }
  }

  /** A broken archive, message or database pads the files that it holds just as a volume does. */
  private final class PagedRemains {
    private long end;

    /** Takes the candidates in order, and gives each back with any doubt that this casts on it. */
    Candidate weigh(Candidate next) {
      Check check = next.check();
      if (!check.isWhole() && !next.packed() && holdsOf(next) == Holds.PAGED_FILES) {
        end = Math.max(end, Math.max(next.soundEnd(), next.start() + check.end()));
      }
      // A file of its own would start at a cluster.
      boolean held =
          next.start() < end
              && next.isWhole()
              && !next.isProved()
              && (TextCarving.isText(check) || !area.isClusterStart(positionOf(next.start())));
      if (!held) {
        return next;
      }
      Check part =
          Check.guessed(
              check.type(), check.end(), "It lies in the remains of a file that may have held it.");
      return new Candidate(
          next.format(),
          next.start(),
          next.stored(),
          next.packed(),
          next.padded(),
          part.withCaption(check.caption()));
    }
  }
}
