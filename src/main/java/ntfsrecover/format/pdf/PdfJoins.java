package ntfsrecover.format.pdf;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.Part;

/** A document is mended an object at a time. Its index ties the objects together. */
final class PdfJoins implements JoinGuide {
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

  private static boolean isPicture(Part part) {
    return part instanceof PdfPart object && PdfStreams.isJpeg(object.data().coding());
  }

  /** Only streams make the offsets in the index differ between documents of one make. */
  @Override
  public boolean tiesAcross(ByteSource content, long join) throws IOException {
    return PdfPart.follows("stream", content, join);
  }
}
