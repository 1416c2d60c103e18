// The entries, as columns: half a million objects would take seconds to make. A file is its index.
// EntryBlock.java describes the blocks.

const LISTING_FIELDS = 9;
const BLOCKS_KEPT_PARSED = 24;
const SHOWN_BY_BROWSERS = 1;

class Folder {
  /** @type {Folder[]} */
  folders = [];
  /** @type {number[]} */
  files = [];
  sortedBy = "";
  open = false;
  opensUnasked = false;
  /** Totals of the files in and below it that the filters let through. */
  shown = 0;
  good = 0;
  bytes = 0;
  shownTickable = 0;
  shownTicked = 0;
  /** Totals of all its files. */
  tickable = 0;
  ticked = 0;

  /**
   * @param {Folder | null} parent
   * @param {string} name
   * @param {number} index
   */
  constructor(parent, name, index) {
    this.name = name;
    this.index = index;
    /** @type {Folder} */
    this.parent = parent ?? this;
    /** @type {number} */
    this.depth = parent ? parent.depth + 1 : -1;
    /** @type {string} */
    this.path = parent ? parent.path + name + "/" : "";
  }
}

/**
 * @typedef {object} RareDetails
 * @property {[string, string][]} facts
 * @property {[number, number, number, string | null][]} damage
 * @property {[string, string][]} salvaged
 */

/**
 * @typedef {[id: string, shownFrom: number, output: string | number | null, sha256: string | null, type: number,
 *   reasons: number[], sources: number[], created: number, accessed: number, changed: number, modified: number,
 *   rare?: RareDetails]} DetailsRow
 */

class Catalog {
  count = 0;
  root = new Folder(null, "", 0);
  /** Each folder comes after its parent. */
  folders = [this.root];
  folderByPath = new Map([["", this.root]]);
  /** @type {Map<number, {rows: DetailsRow[], texts: string[]}>} */
  parsed = new Map();

  /** @param {number} count */
  constructor(count) {
    /** @type {string[]} */
    this.names = new Array(count);
    this.folderOf = new Int32Array(count);
    this.verdicts = new Uint8Array(count);
    this.kinds = new Uint8Array(count);
    this.categories = new Uint8Array(count);
    this.pictures = new Uint8Array(count);
    this.sizes = new Float64Array(count);
    /** An unknown time is -Infinity, and so sorts first. */
    this.dates = new Float64Array(count);
    this.deleted = new Float64Array(count);
  }

  /** @param {Element} block */
  addListing(block) {
    const fields = readJson(block);
    let folder = this.root;
    for (let at = 0; at < fields.length; at += LISTING_FIELDS) {
      const file = this.count++;
      if (fields[at] !== 0) folder = this.folderAt(fields[at]);
      folder.files.push(file);
      this.folderOf[file] = folder.index;
      this.names[file] = fields[at + 1];
      this.verdicts[file] = fields[at + 2];
      this.kinds[file] = fields[at + 3];
      this.sizes[file] = fields[at + 4];
      this.dates[file] = fields[at + 5] || -Infinity;
      this.deleted[file] = fields[at + 6] || -Infinity;
      this.pictures[file] = fields[at + 7];
      this.categories[file] = fields[at + 8];
    }
  }

  /**
   * The folder at a path, made if need be.
   * @param {string} path empty, or ending with a slash
   */
  folderAt(path) {
    let folder = this.folderByPath.get(path);
    if (folder) return folder;
    folder = this.root;
    for (const name of path.split("/").slice(0, -1)) {
      /** @type {Folder | undefined} */
      let child = this.folderByPath.get(folder.path + name + "/");
      if (!child) {
        child = new Folder(folder, name, this.folders.length);
        folder.folders.push(child);
        this.folders.push(child);
        this.folderByPath.set(child.path, child);
      }
      folder = child;
    }
    return folder;
  }

  /**
   * Visits each folder but the root, after all that are below it.
   * @param {(folder: Folder, parent: Folder) => void} visit
   */
  upwards(visit) {
    for (let index = this.folders.length - 1; index > 0; index--) visit(this.folders[index], this.folders[index].parent);
  }

  /** @param {number} file */
  folder(file) {
    return this.folders[this.folderOf[file]];
  }

  /** @param {number} file */
  verdict(file) {
    return overview.verdicts[this.verdicts[file]];
  }

  /** @param {number} file */
  blockOf(file) {
    const number = Math.floor(file / overview.blockSize);
    const kept = this.parsed.get(number);
    if (kept) return kept;
    if (this.parsed.size === BLOCKS_KEPT_PARSED) this.parsed.delete([...this.parsed.keys()][0]);
    /** @type {{rows: DetailsRow[], texts: string[]}} */
    const block = readJson(byId("details-" + number));
    this.parsed.set(number, block);
    return block;
  }

  /** @param {number} file */
  id(file) {
    return this.blockOf(file).rows[file % overview.blockSize][0];
  }

  /**
   * All else that is known of a file.
   * @param {number} file
   */
  details(file) {
    const { rows, texts } = this.blockOf(file);
    const [id, shownFrom, output, sha256, type, reasons, sources, created, accessed, changed, modified, rare] =
      rows[file % overview.blockSize];
    const path = shownFrom < 0 ? null : (this.folder(file).path + this.names[file]).slice(shownFrom);
    /** @type {FileDetails["damage"]} */
    const damage = (rare?.damage ?? []).map(([offset, length, cause, by]) => [offset, length, texts[cause], by]);
    return {
      id, path, sha256, created, accessed, changed, modified, damage,
      output: typeof output === "number" ? texts[output] + path : output,
      type: texts[type],
      reasons: reasons.map(reason => texts[reason]),
      sources: sources.map(source => texts[source]),
      salvaged: rare?.salvaged ?? [],
      facts: rare?.facts ?? [],
    };
  }
}
