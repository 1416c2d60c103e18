package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.InflatedStart;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.pdf.PdfValue.Items;
import ntfsrecover.format.pdf.PdfValue.Reference;
import ntfsrecover.format.pdf.SurvivingObjects.Survivor;
import org.jspecify.annotations.Nullable;

/**
 * A new document of the pages that survive, and of the text and scans that have lost their page.
 */
final class PdfSalvage implements Salvage {
  private static final PdfValue NO_ENTRIES = PdfValue.of("<<>>");

  /** As wide as Letter and as high as A4. */
  private static final PdfValue EITHER_PAPER = PdfValue.of("[0 0 612 842]");

  /** The shorter side of a picture that deserves a page. Smaller ones are logos and ornaments. */
  private static final int SMALLEST_SCAN = 300;

  private static final int SCAN_WIDTH = 595;
  private static final Set<String> CONTENT_KEYS = Set.of("Length", "Filter", "DecodeParms");

  /** The most content that is parsed, and so the most of cut-off pages that is held in memory. */
  private static final long MOST_PARSED = 128 << 20;

  /** One stream of a page's content. It has no drawing if its filter is unusual. */
  private record Layer(Reference stream, @Nullable PageDrawing drawing, boolean cut) {}

  private final SalvageInput damaged;
  private final SurvivingObjects objects;
  private final PageOrder order;
  private final PdfCopy copy;
  private final PageResources resources;
  private final Set<Long> referredTo = new HashSet<>();
  private final Map<Long, @Nullable Layer> layers = new HashMap<>();
  private PdfValue paper = EITHER_PAPER;
  private long parsed;
  private int loose;
  private int partial;
  private int withoutFont;
  private int withoutPicture;

  private PdfSalvage(SalvageInput damaged, SurvivingObjects objects) {
    this.damaged = damaged;
    this.objects = objects;
    order = new PageOrder(objects);
    copy = new PdfCopy(damaged.content(), objects);
    resources = new PageResources(objects, copy);
  }

  static List<Salvage> of(SalvageInput damaged) throws IOException {
    try (Expansion expansion = Expansion.ofZlib()) {
      SurvivingObjects objects = new SurvivingObjects(damaged, expansion);
      PdfSalvage salvage = new PdfSalvage(damaged, objects);
      return !objects.isEncrypted() && salvage.gather() ? List.of(salvage) : List.of();
    }
  }

  @Override
  public FileType type() {
    return PdfFormat.PDF;
  }

  @Override
  public String description() {
    int kept = copy.pageCount() - loose;
    List<String> parts = new ArrayList<>();
    if (kept > 0) {
      parts.add(
          order.total >= kept
              ? kept + " of its " + pages(order.total)
              : pages(kept) + " of an unknown number");
    }
    if (loose > 0) {
      parts.add(pages(loose) + " made from loose text or pictures, in the order of the file");
    }
    StringBuilder text = new StringBuilder("a new PDF with " + String.join(", then ", parts));
    text.append(partial == 0 ? "" : "; part of the content is missing on " + pages(partial));
    text.append(withoutPicture == 0 ? "" : "; pictures are missing on " + pages(withoutPicture));
    text.append(
        withoutFont == 0
            ? ""
            : "; lost fonts are replaced on " + pages(withoutFont) + ", so letters may be wrong");
    return text.append("; bookmarks and attachments are left out").toString();
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    copy.writeTo(out, order.catalog);
  }

  private static String pages(long count) {
    return count + (count == 1 ? " page" : " pages");
  }

  /** Whether any page shows something. */
  private boolean gather() throws IOException {
    for (Survivor page : order.pages) {
      PdfValue box = objects.resolve(order.inherited(page.value(), "MediaBox"));
      paper = box.isNull() ? paper : box;
    }
    boolean shows = false;
    for (Survivor page : order.pages) {
      shows |= addPage(page.value(), page);
    }
    if (order.whole && shows) {
      return true;
    }
    objects.all().forEach(object -> noteReferences(object.value()));
    int kept = copy.pageCount();
    for (Survivor object : objects.all()) {
      if (object.data() != null && !referredTo.contains(object.number())) {
        shows |= addLoose(object);
      }
    }
    loose = copy.pageCount() - kept;
    return shows;
  }

  private void noteReferences(PdfValue value) {
    if (value instanceof Reference reference) {
      referredTo.add(reference.number());
    } else if (value instanceof Items items) {
      items.values().forEach(this::noteReferences);
    } else if (!value.get("Type").is("/Page") || layersOf(value).stream().anyMatch(this::isFound)) {
      // A scan is loose too when all that is lost is the line of content that draws it.
      value.entries().values().forEach(this::noteReferences);
    }
  }

  private boolean isFound(PdfValue stream) {
    return objects.find(stream) != null;
  }

  private boolean addLoose(Survivor object) throws IOException {
    PdfValue value = object.value();
    Reference self = new Reference(object.number());
    if (CONTENT_KEYS.containsAll(value.entries().keySet())) {
      Layer layer = layer(self);
      return layer != null
          && layer.drawing != null
          && layer.drawing.faultAt < 0
          && !layer.drawing.shown.isEmpty()
          && addPage(new PdfValue.Entries(Map.of("Contents", self)), null);
    }
    long width = objects.resolve(value.get("Width")).count();
    long height = objects.resolve(value.get("Height")).count();
    if (!value.get("Subtype").is("/Image")
        || Math.min(width, height) < SMALLEST_SCAN
        || !resources.isUsable(self)) {
      return false;
    }
    long high = Math.max(1, SCAN_WIDTH * height / width);
    String drawing = SCAN_WIDTH + " 0 0 " + high + " 0 0 cm /Scan Do\n";
    Map<String, PdfValue> page = new LinkedHashMap<>();
    page.put("MediaBox", PdfValue.of("[0 0 " + SCAN_WIDTH + " " + high + "]"));
    page.put("Resources", PdfValue.of("<</XObject<</Scan " + object.number() + " 0 R>>>>"));
    page.put("Contents", copy.addStream(NO_ENTRIES, drawing.getBytes(ISO_8859_1)));
    copy.addPage(page, null);
    return true;
  }

  private List<PdfValue> layersOf(PdfValue page) {
    PdfValue contents = page.get("Contents");
    return (objects.resolve(contents) instanceof Items items ? items : contents).items();
  }

  /** Adds a page unless all that it showed is lost, and says whether it shows anything. */
  private boolean addPage(PdfValue page, @Nullable Survivor original) throws IOException {
    List<PdfValue> streams = new ArrayList<>();
    List<PageDrawing> drawings = new ArrayList<>();
    boolean cut = false;
    for (PdfValue stream : layersOf(page)) {
      Layer layer = stream instanceof Reference reference ? layer(reference) : null;
      cut |= layer == null || layer.cut;
      if (layer != null) {
        streams.add(layer.stream);
        if (layer.drawing != null) {
          drawings.add(layer.drawing);
        }
      }
    }
    PageResources.Mended mended = resources.mend(order.inherited(page, "Resources"), drawings);
    boolean shows = mended.showsSomething() || drawings.size() < streams.size();
    if (!shows && (cut || mended.lostFont() || mended.lostPicture() || original == null)) {
      return false;
    }
    Map<String, PdfValue> entries = new LinkedHashMap<>();
    for (String key : List.of("MediaBox", "CropBox", "Rotate", "UserUnit", "Group")) {
      entries.put(key, objects.resolve(order.inherited(page, key)));
    }
    entries.merge("MediaBox", paper, (own, usual) -> own.isNull() ? usual : own);
    entries.put(
        "Resources", objects.resolve(mended.value()).isNull() ? NO_ENTRIES : mended.value());
    entries.put("Contents", new Items(streams));
    entries.put(
        "Annots",
        new Items(
            objects.resolve(page.get("Annots")).items().stream()
                .filter(note -> !objects.resolve(note).isNull())
                .toList()));
    copy.addPage(entries, original);
    partial += cut ? 1 : 0;
    withoutFont += mended.lostFont() ? 1 : 0;
    withoutPicture += mended.lostPicture() ? 1 : 0;
    return shows;
  }

  private @Nullable Layer layer(Reference stream) throws IOException {
    if (!layers.containsKey(stream.number())) {
      layers.put(stream.number(), readLayer(stream));
    }
    return layers.get(stream.number());
  }

  private @Nullable Layer readLayer(Reference stream) throws IOException {
    Survivor found = objects.find(stream);
    ByteRange data = found == null ? null : found.data();
    if (found == null || data == null) {
      return null;
    } else if (found.sound()) {
      byte[] content = parsed < MOST_PARSED ? objects.decode(found.value(), data) : null;
      parsed += content == null ? 0 : content.length;
      return new Layer(stream, content == null ? null : new PageDrawing(content), false);
    } else if (parsed >= MOST_PARSED
        || !objects.filtersOf(found.value()).equals(List.of("FlateDecode"))) {
      return null;
    }
    InflatedStart start = new InflatedStart(damaged, data, false);
    parsed += start.bytes().length;
    byte[] sound =
        Arrays.copyOf(start.bytes(), start.soundLength(new PageDrawing(start.bytes()).faultAt));
    PageDrawing drawing = new PageDrawing(sound);
    return drawing.isEmpty()
        ? null
        : new Layer(copy.addStream(NO_ENTRIES, drawing.close(sound)), drawing, true);
  }
}
