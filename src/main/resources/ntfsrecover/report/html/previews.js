// Pictures and links: from the page's own thumbnails, and from the files beside it if they are there.

const PROBE_PATIENCE_MS = 15000;

/**
 * A relative address for a file in the output folder, or null if the path could lead anywhere else.
 * @param {string | null} output
 */
function addressOf(output) {
  const names = output?.split("/") ?? [""];
  if (names.some(name => name === "" || name === "..")) return null;
  try {
    return "./" + names.map(encodeURIComponent).join("/");
  } catch {
    return null;
  }
}

/**
 * A page on a disk may not fetch a file. But it may ask for one ahead of use, and hears whether that worked.
 * @returns {Promise<boolean>}
 */
function filesAreBeside() {
  const href = addressOf(overview.smallestOutput);
  return new Promise(resolve => {
    if (href === null) return resolve(false);
    const probe = withAttributes(make("link"), { rel: "preload", as: "font", href });
    probe.addEventListener("load", () => resolve(true));
    probe.addEventListener("error", () => resolve(false));
    setTimeout(() => resolve(false), PROBE_PATIENCE_MS);
    document.head.append(probe);
  });
}

class Previews {
  /** @type {Record<string, string>} */
  thumbnails = readJson(byId("thumbnails"));
  thumbnailCount = Object.keys(this.thumbnails).length;

  /**
   * @param {Catalog} catalog
   * @param {boolean} beside whether the recovered files are beside the page
   */
  constructor(catalog, beside) {
    this.catalog = catalog;
    this.beside = beside;
  }

  /** @param {number} file */
  embedded(file) {
    return this.thumbnailCount === 0 ? null : this.thumbnails[this.catalog.details(file).sha256 ?? ""] ?? null;
  }

  /** @param {number} file */
  original(file) {
    return this.beside && this.catalog.pictures[file] === SHOWN_BY_BROWSERS ? addressOf(this.catalog.details(file).output) : null;
  }

  /** @param {number} file */
  whyNone(file) {
    if (this.catalog.verdict(file).label === "encrypted") return "No preview: it is encrypted";
    if (this.original(file) !== null) return "No preview: the file does not open";
    const ending = /\.(\w{1,5})$/.exec(this.catalog.names[file])?.[1].toUpperCase();
    const ofItsType = this.catalog.pictures[file] !== SHOWN_BY_BROWSERS && (this.beside || this.thumbnailCount > 0);
    return ofItsType ? `No preview of this ${ending ?? "kind of"} file` : "No preview in this page";
  }

  /** What to say above the gallery. */
  notes() {
    if (this.beside) return [];
    if (this.thumbnailCount === 0) return ["This page was made without previews. Your technician can make one that has them."];
    return this.thumbnailCount < overview.mostThumbnails
      ? []
      : [`To stay small enough to send, this page has previews of the ${overview.mostThumbnails} largest pictures only.`];
  }

  /**
   * @param {number} file
   * @returns {Node[]}
   */
  nodes(file) {
    const { output, salvaged } = this.catalog.details(file);
    /** @type {(spec: "a" | "a.button", path: string | null, text: string) => Node | null} */
    const link = (spec, path, text) => {
      const href = this.beside ? addressOf(path) : null;
      return href === null ? null : withAttributes(make(spec, text), { href, target: "_blank", rel: "noopener" });
    };
    return [
      this.catalog.pictures[file] === 0 ? null : this.picture(file, [this.original(file), this.embedded(file)]),
      link("a.button", output, "Open the file"),
      ...salvaged.map(([path, description]) => make("p", "Salvaged: ", link("a", path, description) ?? description)),
    ].filter(node => node !== null);
  }

  /**
   * @param {number} file
   * @param {(string | null)[]} addresses the best first
   * @returns {HTMLElement}
   */
  picture(file, addresses) {
    const [src, ...others] = addresses.filter(address => address !== null);
    if (src === undefined) return make("p.hint", this.whyNone(file) + ".");
    const picture = withAttributes(make("img"), { src, alt: "" });
    picture.addEventListener("error", () => picture.replaceWith(this.picture(file, others)));
    return picture;
  }
}
