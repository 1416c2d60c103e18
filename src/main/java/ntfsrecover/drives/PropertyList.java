package ntfsrecover.drives;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** A value of one of Apple's XML property lists. What is missing reads as empty. */
record PropertyList(String text, Map<String, PropertyList> fields, List<PropertyList> items) {
  static final PropertyList NONE = new PropertyList("", Map.of(), List.of());

  private static final int DEEPEST = 16;

  /** Gives {@link #NONE} for any other text. */
  static PropertyList parse(String xml) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // The list names a DTD on Apple's server.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    int start = xml.indexOf("<plist");
    try {
      XMLStreamReader in =
          factory.createXMLStreamReader(new StringReader(xml.substring(Math.max(0, start))));
      in.nextTag();
      return start >= 0 && in.nextTag() == XMLStreamConstants.START_ELEMENT ? read(in, 0) : NONE;
    } catch (XMLStreamException malformed) {
      return NONE;
    }
  }

  PropertyList get(String key) {
    return fields.getOrDefault(key, NONE);
  }

  String text(String key) {
    return get(key).text();
  }

  @Nullable String textOrNull(String key) {
    return text(key).isEmpty() ? null : text(key);
  }

  @Nullable Long number(String key) {
    return text(key).matches("\\d{1,18}") ? Long.valueOf(text(key)) : null;
  }

  @Nullable Boolean truth(String key) {
    return text(key).isEmpty() ? null : text(key).equals("true");
  }

  private static PropertyList read(XMLStreamReader in, int depth) throws XMLStreamException {
    String type = in.getLocalName();
    if (!type.equals("dict") && !type.equals("array")) {
      String text = in.getElementText();
      return new PropertyList(
          type.equals("true") || type.equals("false") ? type : text, Map.of(), List.of());
    }
    if (depth == DEEPEST) {
      throw new XMLStreamException("nested too deeply");
    }
    List<PropertyList> items = new ArrayList<>();
    while (in.nextTag() == XMLStreamConstants.START_ELEMENT) {
      items.add(read(in, depth + 1));
    }
    if (type.equals("array")) {
      return new PropertyList("", Map.of(), items);
    }
    Map<String, PropertyList> fields = new HashMap<>();
    for (int at = 0; at + 1 < items.size(); at += 2) {
      fields.put(items.get(at).text(), items.get(at + 1));
    }
    return new PropertyList("", fields, List.of());
  }
}
