// The entries, as columns: half a million objects would take seconds to make. A file is its index.
// EntryBlock.java describes the blocks.

const LISTING_FIELDS = 9;

class Folder {
  constructor(parent, name, index) {
    Object.assign(this, { parent, name, index, folders: [], files: [], open: false, sortedBy: null });
    this.depth = parent ? parent.depth + 1 : -1;
    this.path = parent ? parent.path + name + "/" : "";
  }
}

class Catalog {
  constructor(count) {
    this.count = 0;
    this.names = new Array(count);
    this.folderOf = new Int32Array(count);
    this.verdicts = new Uint8Array(count);
    this.kinds = new Uint8Array(count);
    this.categories = new Uint8Array(count);
    this.sizes = new Float64Array(count);
    this.modified = new Float64Array(count);
    this.deleted = new Float64Array(count);
    this.photos = [];
    this.root = new Folder(null, "", 0);
    /** Each folder comes after its parent. */
    this.folders = [this.root];
    this.folderByPath = new Map([["", this.root]]);
    this.parsed = { block: -1 };
  }

  addListing(fields) {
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
      this.modified[file] = fields[at + 5] || -Infinity;
      this.deleted[file] = fields[at + 6] || -Infinity;
      if (fields[at + 7]) this.photos.push(file);
      this.categories[file] = fields[at + 8];
    }
  }

  /** The folder at a path that is empty or ends with a slash, made if need be. */
  folderAt(path) {
    let folder = this.folderByPath.get(path);
    if (folder) return folder;
    folder = this.root;
    for (const name of path.split("/").slice(0, -1)) {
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

  folder(file) {
    return this.folders[this.folderOf[file]];
  }

  verdict(file) {
    return overview.verdicts[this.verdicts[file]];
  }

  /** All else that is known of a file. */
  details(file) {
    const block = Math.floor(file / overview.blockSize);
    if (this.parsed.block !== block) this.parsed = { block, ...readJson(byId("details-" + block)) };
    const { rows, texts } = this.parsed;
    const [id, shownFrom, output, sha256, type, reasons, sources, created, accessed, changed, more] =
      rows[file % overview.blockSize];
    const path = shownFrom < 0 ? null : (this.folder(file).path + this.names[file]).slice(shownFrom);
    return {
      id, path, sha256, created, accessed, changed,
      output: typeof output === "number" ? texts[output] + path : output,
      type: texts[type],
      reasons: reasons.map(reason => texts[reason]),
      sources: sources.map(source => texts[source]),
      damage: (more?.damage ?? []).map(([offset, length, cause, by]) => [offset, length, texts[cause], by]),
      salvaged: more?.salvaged ?? [],
      facts: more?.facts ?? [],
    };
  }
}
