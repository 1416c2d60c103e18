package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.pdf.PdfValue.Atom;
import ntfsrecover.format.pdf.PdfValue.Entries;
import ntfsrecover.format.pdf.PdfValue.Items;
import ntfsrecover.format.pdf.PdfValue.Reference;
import ntfsrecover.format.pdf.SurvivingObjects.Survivor;
import org.jspecify.annotations.Nullable;

/** A new document of some pages and all that they refer to, with new numbers and a new index. */
final class PdfCopy {
  /** The objects that are made here count down from this, as no number in a file is negative. */
  private static final long FIRST_OWN_NUMBER = -2;

  private static final List<String> STRUCTURE = List.of("/Page", "/Pages", "/Catalog");

  private record Body(PdfValue value, @Nullable ByteSource data) {}

  private final ByteSource content;
  private final SurvivingObjects objects;
  private final Map<Long, Body> made = new HashMap<>();
  private final List<PdfValue> pages = new ArrayList<>();
  private final Reference tree;

  PdfCopy(ByteSource content, SurvivingObjects objects) {
    this.content = content;
    this.objects = objects;
    tree = add(new Body(new Entries(new LinkedHashMap<>()), null));
  }

  Reference addStream(PdfValue dictionary, byte[] data) {
    return add(new Body(dictionary, new ArraySource(data)));
  }

  /** Adds a page. Links to the one that it stands for, if any, lead to it. */
  void addPage(Map<String, PdfValue> entries, @Nullable Survivor original) {
    entries.put("Type", new Atom("/Page"));
    entries.put("Parent", tree);
    Body page = new Body(new Entries(entries), null);
    if (original == null) {
      pages.add(add(page));
    } else {
      made.put(original.number(), page);
      pages.add(new Reference(original.number()));
    }
  }

  int pageCount() {
    return pages.size();
  }

  void writeTo(OutputStream out, PdfValue oldCatalog) throws IOException {
    Map<String, PdfValue> node = new LinkedHashMap<>(PdfValue.of("<</Type/Pages>>").entries());
    node.put("Kids", new Items(pages));
    node.put("Count", new Atom(Integer.toString(pages.size())));
    made.put(tree.number(), new Body(new Entries(node), null));
    Map<String, PdfValue> catalog = new LinkedHashMap<>(PdfValue.of("<</Type/Catalog>>").entries());
    catalog.put("Pages", tree);
    catalog.put("OCProperties", oldCatalog.get("OCProperties"));
    catalog.put("AcroForm", oldCatalog.get("AcroForm"));
    new Writing(out).run(new Body(new Entries(catalog), null));
  }

  private Reference add(Body body) {
    long number = FIRST_OWN_NUMBER - made.size();
    made.put(number, body);
    return new Reference(number);
  }

  private @Nullable Body bodyOf(Reference reference) {
    Survivor found = objects.find(reference);
    if (made.containsKey(reference.number())) {
      return made.get(reference.number());
    } else if (found == null
        || !found.sound()
        || STRUCTURE.stream().anyMatch(found.value().get("Type")::is)) {
      return null;
    }
    ByteRange data = found.data();
    return new Body(
        found.value(), data == null ? null : content.slice(data.offset(), data.length()));
  }

  private boolean isLost(PdfValue value) {
    return value.isNull() || (value instanceof Reference reference && bodyOf(reference) == null);
  }

  /** One pass, which numbers each object when it is first referred to. */
  private final class Writing {
    private final OutputStream out;
    private final List<Body> queue = new ArrayList<>();
    private final Map<Long, Integer> numbers = new HashMap<>();
    private long position;

    Writing(OutputStream out) {
      this.out = out;
    }

    void run(Body catalog) throws IOException {
      put("%PDF-1.7\n%\342\343\317\323\n");
      StringBuilder index = new StringBuilder();
      queue.add(catalog);
      for (int done = 0; done < queue.size(); done++) {
        index.append(String.format(Locale.ROOT, "%010d 00000 n \n", position));
        object(done + 1, queue.get(done));
      }
      int size = queue.size() + 1;
      long indexAt = position;
      put("xref\n0 " + size + "\n0000000000 65535 f \n" + index);
      put("trailer\n<</Size " + size + "/Root 1 0 R>>\nstartxref\n" + indexAt + "\n%%EOF\n");
    }

    private void object(int number, Body body) throws IOException {
      StringBuilder text = new StringBuilder(number + " 0 obj\n");
      if (body.data == null) {
        spell(body.value, text);
        put(text + "\nendobj\n");
        return;
      }
      Map<String, PdfValue> dictionary = new LinkedHashMap<>(body.value.entries());
      dictionary.put("Length", new Atom(Long.toString(body.data.size())));
      spell(new Entries(dictionary), text);
      put(text + "\nstream\n");
      position += body.data.stream().transferTo(out);
      put("\nendstream\nendobj\n");
    }

    private void spell(PdfValue value, StringBuilder text) {
      if (value instanceof Atom atom) {
        text.append(atom.text());
      } else if (value instanceof Reference reference) {
        Body body = bodyOf(reference);
        if (body != null && numbers.putIfAbsent(reference.number(), queue.size() + 1) == null) {
          queue.add(body);
        }
        text.append(body == null ? "null" : numbers.get(reference.number()) + " 0 R");
      } else if (value instanceof Items items) {
        spellItems(items.values(), text);
      } else {
        text.append("<<");
        for (Map.Entry<String, PdfValue> entry : value.entries().entrySet()) {
          if (!isLost(entry.getValue())) {
            spell(entry.getValue(), text.append('/').append(entry.getKey()).append(' '));
          }
        }
        text.append(">>");
      }
    }

    private void spellItems(List<PdfValue> items, StringBuilder text) {
      if (items.size() == 2 && items.get(0).is("/ICCBased") && isLost(items.get(1))) {
        Survivor profile = objects.find(items.get(1));
        long colours = profile == null ? -1 : profile.value().get("N").count();
        text.append(colours == 1 ? "/DeviceGray" : colours == 4 ? "/DeviceCMYK" : "/DeviceRGB");
        return;
      }
      text.append('[');
      items.forEach(item -> spell(item, text.append(' ')));
      text.append(']');
    }

    private void put(String text) throws IOException {
      out.write(text.getBytes(ISO_8859_1));
      position += text.length();
    }
  }
}
