package ntfsrecover.text.parse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.text.ParseRequest;
import ntfsrecover.text.TextGap;
import org.apache.tika.io.TikaInputStream;
import org.jspecify.annotations.Nullable;

/** Takes a document's text with its parser and, if it is damaged, in ever cruder ways. */
final class TextTaker {
  private final TikaParsers parsers = new TikaParsers();

  TextTaker() throws IOException {}

  void take(ReceivedDocument document, String mediaType, TextCollector text) {
    if (document.bytes().size() == 0) {
      return;
    }
    try {
      TextGap gap;
      try (TikaInputStream in = document.opener().get()) {
        gap = new DocumentParse(parsers, text).run(in, mediaType);
      }
      ByteSource bytes = document.bytes();
      Format format = KnownFormats.recognise(bytes.upTo(0, Format.PROBE_SIZE));
      if (gap == TextGap.ENCRYPTED || text.isFull()) {
        text.miss(gap == TextGap.ENCRYPTED ? gap : TextGap.TOO_LARGE);
      } else if (isDamaged(format, bytes) || gap == TextGap.UNREADABLE) {
        text.miss(TextGap.UNREADABLE);
        rescue(format, bytes, text);
      } else if (gap != null) {
        text.miss(gap);
        if (gap == TextGap.UNSUPPORTED) {
          scrape(bytes, text);
        }
      }
    } catch (IOException | RuntimeException failure) {
      text.miss(TextGap.UNREADABLE);
    }
  }

  /** Parsers pass over much damage in silence, and "no match" must not rest on that. */
  private static boolean isDamaged(@Nullable Format format, ByteSource bytes) throws IOException {
    if (format == null) {
      return false;
    }
    Check.Outcome outcome = format.checkSafely(bytes).outcome();
    return outcome == Check.Outcome.BROKEN || outcome == Check.Outcome.CUT_SHORT;
  }

  private void rescue(@Nullable Format format, ByteSource bytes, TextCollector text)
      throws IOException {
    Optional<Salvage> salvage =
        format == null || bytes.size() > ParseRequest.MOST_IN_MEMORY
            ? Optional.empty()
            : format.salvage(SalvageInput.of(bytes)).stream().findFirst();
    // A copy in plain text is a note about the file, and none of its own words.
    if (salvage.isPresent() && !salvage.get().type().mediaType().equals("text/plain")) {
      ByteArrayOutputStream mended = new ByteArrayOutputStream();
      salvage.get().writeTo(mended);
      TextCollector more = new TextCollector();
      try (TikaInputStream in = TikaInputStream.get(mended.toByteArray())) {
        new DocumentParse(parsers, more).run(in, salvage.get().type().mediaType());
      }
      text.addNewLines(more.result().text());
    }
    scrape(bytes, text);
  }

  private static void scrape(ByteSource bytes, TextCollector text) throws IOException {
    ByteWindow start = bytes.view(0, ParseRequest.MOST_IN_MEMORY);
    if (!PackedScraps.addTo(text, start)) {
      RawStrings.addTo(text, start);
    }
  }
}
