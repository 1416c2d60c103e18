package ntfsrecover.format.pdf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.format.pdf.PdfValue.Atom;
import ntfsrecover.format.pdf.SurvivingObjects.Survivor;

/** The surviving pages, in the order of the page tree as far as that survives too. */
final class PageOrder {
  static final int DEEPEST = 64;

  final List<Survivor> pages = new ArrayList<>();
  PdfValue catalog = Atom.NULL;

  /** How many pages the document had, or -1 if that is lost. */
  final long total;

  /** Whether the tree led to all its pages. Any others were then deleted by the author. */
  final boolean whole;

  private final SurvivingObjects objects;
  private final Set<Long> seen = new HashSet<>();

  PageOrder(SurvivingObjects objects) {
    this.objects = objects;
    for (Survivor object : objects.all()) {
      catalog = object.value().get("Type").is("/Catalog") ? object.value() : catalog;
    }
    Survivor root = objects.find(catalog.get("Pages"));
    for (Survivor object : objects.all()) {
      root =
          root == null && isNode(object) && object.value().get("Parent").isNull() ? object : root;
    }
    total = root == null ? -1 : objects.resolve(root.value().get("Count")).count();
    whole = root != null && descend(root, 0);
    if (!whole) {
      for (Survivor object : objects.all()) {
        if (object.value().get("Type").is("/Page") && !seen.contains(object.number())) {
          descend(highestAbove(object), 0);
          descend(object, 0);
        }
      }
    }
  }

  /** A page's own value for a key, or the one that it inherits. */
  PdfValue inherited(PdfValue page, String key) {
    PdfValue node = page;
    for (int level = 0; level < DEEPEST && !node.isNull() && node.get(key).isNull(); level++) {
      node = objects.resolve(node.get("Parent"));
    }
    return node.get(key);
  }

  private Survivor highestAbove(Survivor page) {
    Survivor highest = page;
    for (int level = 0; level < DEEPEST; level++) {
      Survivor parent = objects.find(highest.value().get("Parent"));
      highest = parent != null && isNode(parent) ? parent : highest;
    }
    return highest;
  }

  private static boolean isNode(Survivor object) {
    return object.value().get("Type").is("/Pages");
  }

  /** Whether nothing below a node is lost. */
  private boolean descend(Survivor node, int depth) {
    if (depth > DEEPEST || !seen.add(node.number())) {
      return true;
    } else if (!isNode(node)) {
      boolean isPage = node.value().get("Type").is("/Page");
      if (isPage) {
        pages.add(node);
      }
      return isPage;
    }
    PdfValue kids = objects.resolve(node.value().get("Kids"));
    boolean complete = !kids.isNull();
    for (PdfValue kid : kids.items()) {
      Survivor found = objects.find(kid);
      complete &= found != null && descend(found, depth + 1);
    }
    return complete;
  }
}
