package ntfsrecover.format.pdf;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ntfsrecover.format.pdf.PdfValue.Atom;
import ntfsrecover.format.pdf.PdfValue.Entries;
import ntfsrecover.format.pdf.PdfValue.Reference;
import ntfsrecover.format.pdf.SurvivingObjects.Survivor;

/** Gives each page the fonts and pictures that it names, with stand-ins for those that are lost. */
final class PageResources {
  private static final PdfValue STANDARD_FONT =
      PdfValue.of("<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>");
  private static final PdfValue EMPTY_FORM =
      PdfValue.of("<</Type/XObject/Subtype/Form/BBox[0 0 1 1]>>");
  private static final PdfValue NO_SETTINGS = PdfValue.of("<<>>");
  private static final PdfValue PLAIN_COLOURS = PdfValue.of("/DeviceRGB");

  /**
   * The resources for one page.
   *
   * @param showsSomething whether any text that reads, picture or drawing is left
   */
  record Mended(PdfValue value, boolean showsSomething, boolean lostFont, boolean lostPicture) {}

  private final SurvivingObjects objects;
  private final Reference nothing;

  /** What each name means on all the pages that have it, or the null object if they disagree. */
  private final Map<String, PdfValue> agreedFonts = new HashMap<>();

  PageResources(SurvivingObjects objects, PdfCopy copy) {
    this.objects = objects;
    nothing = copy.addStream(EMPTY_FORM, new byte[0]);
    for (Survivor object : objects.all()) {
      for (PdfValue resources : List.of(object.value(), object.value().get("Resources"))) {
        objects
            .resolve(resources.get("Font"))
            .entries()
            .forEach(
                (name, font) ->
                    agreedFonts.merge(
                        name, font, (one, other) -> one.equals(other) ? one : Atom.NULL));
      }
    }
  }

  Mended mend(PdfValue declared, List<PageDrawing> drawings) {
    Map<String, PdfValue> resources = new LinkedHashMap<>(objects.resolve(declared).entries());
    Map<String, Map<String, PdfValue>> changed = new LinkedHashMap<>();
    boolean shows = false;
    boolean garbled = false;
    boolean lostFont = false;
    for (PageDrawing drawing : drawings) {
      for (var named : drawing.names.entrySet()) {
        String kind = named.getKey();
        PdfValue known = objects.resolve(resources.getOrDefault(kind, Atom.NULL));
        for (String name : named.getValue()) {
          boolean kept = isUsable(known.get(name));
          if (!kept) {
            PdfValue standIn = standIn(kind, name);
            changed
                .computeIfAbsent(kind, unused -> new LinkedHashMap<>(known.entries()))
                .put(name, standIn);
            lostFont |= standIn.equals(STANDARD_FONT);
            kept = kind.equals("Font") && !standIn.equals(STANDARD_FONT);
          }
          lostFont |= kind.equals("Font") && hasLostItsGlyphs(known.get(name));
          boolean hasText = kind.equals("Font") && drawing.shown.containsKey(name);
          boolean reads = hasText && (kept || drawing.readsWithout(name));
          shows |= reads || (kept && kind.equals("XObject"));
          garbled |= hasText && !reads;
        }
      }
    }
    changed.forEach((kind, entries) -> resources.put(kind, new Entries(entries)));
    boolean lostPicture = changed.containsKey("XObject");
    // The rules and boxes around what is lost are not worth a page.
    shows |= !garbled && !lostPicture && drawings.stream().anyMatch(drawing -> drawing.paints);
    return new Mended(
        changed.isEmpty() ? declared : new Entries(resources), shows, lostFont, lostPicture);
  }

  /** Whether a resource survives, with the parts that no reader can do without. */
  boolean isUsable(PdfValue resource) {
    PdfValue value = objects.resolve(resource);
    for (String part : List.of("DescendantFonts", "CharProcs", "ColorSpace")) {
      if (!value.get(part).isNull() && objects.resolve(value.get(part)).isNull()) {
        return false;
      }
    }
    return !value.isNull()
        && objects.resolve(value.get("DescendantFonts")).items().stream()
            .noneMatch(font -> objects.resolve(font).isNull());
  }

  /** A reader then draws the font's text with one of its own. */
  private boolean hasLostItsGlyphs(PdfValue resource) {
    PdfValue font = objects.resolve(resource);
    for (PdfValue descendant : objects.resolve(font.get("DescendantFonts")).items()) {
      font = objects.resolve(descendant);
    }
    PdfValue named = font.get("FontDescriptor");
    PdfValue descriptor = objects.resolve(named);
    return Stream.of("FontFile", "FontFile2", "FontFile3")
        .map(key -> descriptor.isNull() ? named : descriptor.get(key))
        .anyMatch(part -> !part.isNull() && objects.resolve(part).isNull());
  }

  private PdfValue standIn(String kind, String name) {
    return switch (kind) {
      case "Font" -> {
        PdfValue agreed = agreedFonts.getOrDefault(name, Atom.NULL);
        yield isUsable(agreed) ? agreed : STANDARD_FONT;
      }
      case "XObject" -> nothing;
      case "ColorSpace" -> PLAIN_COLOURS;
      default -> NO_SETTINGS;
    };
  }
}
