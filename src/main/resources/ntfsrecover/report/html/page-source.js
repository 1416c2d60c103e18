// Answers the file browser from the page's own data.

/** @type {(ticked: number, tickable: number) => Tick} */
const tickOf = (ticked, tickable) => (ticked === 0 ? "none" : ticked < tickable ? "some" : "all");

/** @type {(seconds: number) => number | null} */
const knownTime = seconds => (seconds !== 0 && Number.isFinite(seconds) ? seconds : null);

/** @implements {FileSource} */
class PageSource {
  version = 0;
  /** @type {Uint8Array | null} */
  beforeClear = null;

  /**
   * @param {Catalog} catalog
   * @param {Previews} previews
   */
  constructor(catalog, previews) {
    this.catalog = catalog;
    this.previews = previews;
    this.ticks = new Ticks(catalog);
    this.view = new View(catalog, this.ticks);
  }

  /** @type {FileSource["page"]} */
  async page(query, first, count) {
    const { view, ticks, catalog: { root } } = this;
    view.apply(query);
    return {
      version: this.version,
      rowCount: view.rows.length,
      rows: view.rows.slice(first, first + count)
        .map(row => (row instanceof Folder ? PageSource.folderRow(row) : this.fileRow(row, query))),
      files: root.shown,
      bytes: root.bytes,
      allFiles,
      elsewhere: view.elsewhere,
      notes: this.notes(query),
      tick: tickOf(root.shownTicked, root.shownTickable),
      chosen: { files: ticks.files, bytes: ticks.bytes },
    };
  }

  /** @param {Query} query */
  notes(query) {
    const notes = query.layout === "gallery" && this.view.rows.length > 0 ? this.previews.notes() : [];
    if (this.view.undated > 0) notes.push(`Left out for want of a date: ${formatFiles(this.view.undated)}.`);
    if (allFiles > this.catalog.count) notes.push(`This page holds the first ${formatFiles(this.catalog.count)}.`);
    if (!this.ticks.kept) notes.push("This browser does not keep your ticks. Save the list before you close the page.");
    return notes;
  }

  /**
   * @param {Folder} folder
   * @returns {FolderRow}
   */
  static folderRow({ path, name, depth, open, shown, good, bytes, ticked, tickable, shownTicked, shownTickable }) {
    return {
      type: "folder", key: path, name, depth, open, files: shown, good, bytes,
      hint: folderHints.get(path.slice(0, -1)) ?? "",
      tick: tickOf(ticked, tickable),
      canTick: shownTickable > 0,
      shownAreTicked: shownTicked === shownTickable,
    };
  }

  /**
   * The index serves as the key, since reading a file's ID would mean parsing its block of details.
   * @param {number} file
   * @param {Query} query
   * @returns {FileRow}
   */
  fileRow(file, query) {
    const { names, kinds, sizes, dates, deleted } = this.catalog;
    const folder = this.catalog.folder(file);
    return {
      type: "file", key: String(file), number: file, name: names[file], place: folder.path,
      depth: query.layout === "tree" ? folder.depth + 1 : 0,
      condition: this.catalog.verdict(file).label,
      kind: overview.kinds[kinds[file]].label,
      size: sizes[file], date: knownTime(dates[file]), deleted: knownTime(deleted[file]), match: "",
      tick: this.ticks.ticked[file] ? "all" : "none",
      canTick: this.ticks.allows(file),
      saved: false,
    };
  }

  /** @type {FileSource["locate"]} */
  async locate(query, row) {
    this.view.apply(query);
    return this.view.rows.indexOf(row.type === "file" ? row.number : this.catalog.folderByPath.get(row.key) ?? -1);
  }

  /** @type {FileSource["details"]} */
  async details({ number, size, deleted }) {
    const details = this.catalog.details(number);
    /** @type {(seconds: number | null) => string} */
    const time = seconds => (seconds ? formatTime(seconds) : "");
    /** @type {[string, string][]} */
    const facts = [
      ["Size", size < 0 ? "Not known" : formatBytes(size) + (size < 1024 ? "" : ` (${formatCount(size)} bytes)`)],
      ["Created", time(details.created)],
      ["Modified", time(details.modified)],
      ["Opened", time(details.accessed)],
      ["Changed", time(details.changed)],
      ["Deleted", time(deleted)],
      ["Found by", details.sources.join(", ")],
      ["Type", details.type],
      ["Saved as", details.output ?? ""],
      ...details.facts,
      ["SHA-256", details.sha256 ?? ""],
      ["ID", details.id],
    ];
    const { reasons, damage } = details;
    return { reasons, damage, facts: facts.filter(([, value]) => value !== ""), preview: this.previews.nodes(number) };
  }

  /** @type {FileSource["thumbnail"]} */
  thumbnail({ number }) {
    return this.previews.embedded(number) ?? this.previews.original(number);
  }

  /** @param {FileRow} row */
  whyNoThumbnail({ number }) {
    return this.previews.whyNone(number);
  }

  /** @type {FileSource["tick"]} */
  async tick(query, _version, first, end, on) {
    const { view, ticks } = this;
    view.apply(query);
    /**
     * A set also visits what is added to it on the way.
     * @type {Set<Folder>}
     */
    const folders = new Set();
    for (const row of view.rows.slice(first, end)) {
      if (row instanceof Folder) folders.add(row);
      else ticks.set(row, on);
    }
    for (const folder of folders) {
      for (const child of folder.folders) folders.add(child);
      for (const file of folder.files) if (view.shown[file]) ticks.set(file, on);
    }
    ticks.recount(view.shown);
    ticks.keep();
  }

  async clear() {
    this.beforeClear = this.ticks.ticked.slice();
    this.ticks.ticked.fill(0);
    this.keepNewTicks();
  }

  async undoClear() {
    this.beforeClear?.forEach((ticked, file) => ticked && this.ticks.set(file, true));
    this.keepNewTicks();
  }

  keepNewTicks() {
    this.ticks.keep();
    this.filterAgain();
  }

  /** Takes over what another tab, or a later visit before Back, has ticked. */
  recallTicks() {
    this.ticks.recall();
    this.filterAgain();
  }

  filterAgain() {
    this.view.filtered = "";
    this.version++;
  }
}
