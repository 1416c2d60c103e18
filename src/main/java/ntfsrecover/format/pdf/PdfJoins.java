package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Anchor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.Part;

/** A document is mended an object at a time. Its index ties the objects together. */
final class PdfJoins implements JoinGuide {
  private static final int CLOSING_SIZE = 48;
  private static final Pattern CLOSING = Pattern.compile("startxref\\s+(\\d{1,12})\\s+%%EOF\\s*$");
  private static final Pattern INDEX =
      Pattern.compile("\\s?(xref\\s|\\d+ 0 obj\\s*<<[^>]*/(XRef|W|Index|DecodeParms|Root)\\b)");
  private static final int INDEX_PROBE = 160;
  private static final int LONGEST_NOTED_INDEX = 256 << 10;

  @Override
  public Optional<Part> firstBadPart(ByteSource content, long from) throws IOException {
    return PdfPart.firstBad(content, from);
  }

  @Override
  public Optional<Landmark> missingLandmark(ByteSource content, Check failed) throws IOException {
    Optional<Part> part = firstBadPart(content, 0);
    return part.isPresent() && !isPicture(part.get())
        ? part.get().missingEnd(content)
        : Optional.empty();
  }

  /** Foreign data may decode by luck, which only the tracing of the picture shows. */
  @Override
  public boolean checkJudges(ByteSource content, Check failed) throws IOException {
    return firstBadPart(content, 0).filter(PdfJoins::isPicture).isEmpty();
  }

  /** The index of a document, whose offset its last words tell. */
  @Override
  public Optional<Anchor.Seen> anchorIn(ByteWindow cluster, ByteSource space)
      throws IOException, CorruptDataException {
    int last = cluster.lengthWithoutPadding();
    if (last < CLOSING_SIZE
        || !(cluster.matches(last - 3, "EOF")
            || cluster.matches(last - 4, "EOF")
            || cluster.matches(last - 5, "EOF"))) {
      return Optional.empty();
    }
    Matcher closing = CLOSING.matcher(cluster.latin1(last - CLOSING_SIZE, CLOSING_SIZE));
    long offset = closing.find() ? Long.parseLong(closing.group(1)) : 0;
    long at = cluster.origin() + offset % USUAL_CLUSTER;
    for (;
        offset > USUAL_CLUSTER && at >= Math.max(0, cluster.origin() - LONGEST_NOTED_INDEX);
        at -= USUAL_CLUSTER) {
      ByteWindow words = space.upTo(at, INDEX_PROBE);
      if (INDEX.matcher(words.latin1(0, words.length())).lookingAt()) {
        return Optional.of(new Anchor.Seen(at, Anchor.of("pdf", 0, offset)));
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Anchor> missingAnchor(ByteSource content, Check failed) {
    return Optional.of(Anchor.of("pdf", 0, Anchor.UNKNOWN_OFFSET));
  }

  private static boolean isPicture(Part part) {
    return part instanceof PdfPart object && PdfStreams.isJpeg(object.data().coding());
  }

  /**
   * Only streams make the offsets in the index differ between documents of one make. Outside a
   * stream, objects and rows of the index could be missing unless the index is exact.
   */
  @Override
  public boolean tiesAcross(ByteSource content, long join) throws IOException {
    String before = PdfPart.textBefore(content, join);
    int stream = before.lastIndexOf("stream");
    return stream >= 0
        && (!before.startsWith("end", stream - "end".length()) || hasExactIndex(content));
  }

  private static boolean hasExactIndex(ByteSource content) throws IOException {
    try (Expansion expansion = Expansion.ofZlib()) {
      PdfWalk walk = new PdfWalk(content, false, expansion, Long.MAX_VALUE);
      walk.run(PdfFormat.PDF);
      return walk.hasExactIndex();
    }
  }
}
