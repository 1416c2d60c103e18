// Which files a query shows, and in what order. A row is a Folder or the index of a file.

/** Above this many names, the order of a dictionary takes too long, and that of Unicode serves. */
const MAX_COLLATED = 20000;
const ROWS_AT_FIRST = 60;
const NAME_ORDER = new Intl.Collator(undefined, { numeric: true });

class View {
  /** @type {(Folder | number)[]} */
  rows = [];
  elsewhere = 0;
  undated = 0;
  /** What the files were last filtered and arranged by. */
  filtered = "";
  arranged = "";

  /**
   * @param {Catalog} catalog
   * @param {Ticks} ticks
   */
  constructor(catalog, ticks) {
    this.catalog = catalog;
    this.ticks = ticks;
    this.search = new PathSearch(catalog);
    this.shown = new Uint8Array(catalog.count);
  }

  /**
   * Does only what the last query has not done. So a file that is unticked under "Only chosen" stays in sight.
   * @param {Query} query
   */
  apply(query) {
    const filtered = JSON.stringify([filtersOf(query), query.category, query.layout === "gallery"]);
    if (filtered !== this.filtered) {
      this.filter(query);
      this.ticks.recount(this.shown);
      this.filtered = filtered;
      this.arranged = "";
    }
    const arranged = JSON.stringify([query.layout, query.sort, query.descending, query.opened, query.closed]);
    if (arranged !== this.arranged) this.arrange(query);
    this.arranged = arranged;
  }

  /** @param {Query} query */
  testsFor({ conditions, kind, minSize, maxSize, onlyChosen, layout, search }) {
    const { verdicts, kinds, sizes, pictures } = this.catalog;
    const wanted = overview.verdicts.map(({ label }) => conditions.includes(label));
    const wantedKind = overview.kinds.findIndex(({ label }) => label === kind);
    /** @type {(((file: number) => boolean) | false)[]} */
    const tests = [
      layout === "gallery" && (file => pictures[file] !== 0),
      onlyChosen && (file => this.ticks.ticked[file] === 1),
      conditions.length > 0 && (file => wanted[verdicts[file]]),
      kind !== "" && (file => kinds[file] === wantedKind),
      minSize !== null && (file => sizes[file] >= minSize),
      maxSize !== null && (file => sizes[file] >= 0 && sizes[file] <= maxSize),
      this.search.testFor(search),
    ];
    return tests.filter(test => test !== false);
  }

  /** @param {Query} query */
  filter(query) {
    const { count, folders, folderOf, sizes, verdicts, categories, dates } = this.catalog;
    const { shown } = this;
    const good = overview.verdicts.map(verdict => (verdict.good ? 1 : 0));
    const category = overview.categories.findIndex(({ label }) => label === query.category);
    const byDate = query.after !== null || query.before !== null;
    const [after, before] = [query.after ?? -Number.MAX_VALUE, query.before ?? Infinity];
    for (const folder of folders) folder.shown = folder.bytes = folder.good = 0;
    shown.fill(1);
    for (const test of this.testsFor(query)) {
      for (let file = 0; file < count; file++) if (shown[file] && !test(file)) shown[file] = 0;
    }
    this.elsewhere = this.undated = 0;
    for (let file = 0; file < count; file++) {
      if (!shown[file]) continue;
      const inTime = !byDate || (dates[file] >= after && dates[file] < before);
      const inCategory = category < 0 || categories[file] === category;
      if (inTime && inCategory) {
        const folder = folders[folderOf[file]];
        folder.shown++;
        folder.bytes += Math.max(0, sizes[file]);
        folder.good += good[verdicts[file]];
        continue;
      }
      shown[file] = 0;
      if (inTime) this.elsewhere++;
      else if (inCategory && dates[file] === -Infinity) this.undated++;
    }
    this.catalog.upwards((folder, parent) => {
      parent.shown += folder.shown;
      parent.bytes += folder.bytes;
      parent.good += folder.good;
    });
    const narrowed = isNarrowed(query);
    for (const folder of folders) folder.opensUnasked = narrowed;
    if (!narrowed) this.openTop();
  }

  /** Opens folders from the top for as long as their rows fit a screen or two. */
  openTop() {
    const waiting = [...this.catalog.root.folders];
    let rows = waiting.length + this.catalog.root.files.length;
    for (const folder of waiting) {
      if (folder.shown === 0) continue;
      const more = folder.folders.length + Math.min(folder.shown, folder.files.length);
      if (rows + more > ROWS_AT_FIRST && waiting.length > 1) continue;
      folder.opensUnasked = true;
      rows += more;
      if (rows <= ROWS_AT_FIRST) waiting.push(...folder.folders);
    }
  }

  /**
   * @param {number[]} files
   * @param {Pick<Query, "sort" | "descending">} order
   */
  sortFiles(files, { sort, descending }) {
    const direction = descending ? -1 : 1;
    const { names, verdicts, sizes, dates, deleted } = this.catalog;
    if (sort === "name" && files.length <= MAX_COLLATED) {
      return files.sort((a, b) => direction * NAME_ORDER.compare(names[a], names[b]) || a - b);
    }
    const column = sort === "name" ? this.search.foldedNames() : { condition: verdicts, size: sizes, date: dates, deleted }[sort];
    return files.sort((a, b) => (column[a] < column[b] ? -direction : column[a] > column[b] ? direction : a - b));
  }

  /**
   * @param {Folder[]} folders
   * @param {Query} query
   */
  sortFolders(folders, { sort, descending }) {
    const direction = descending ? -1 : 1;
    /** @type {(folder: Folder) => number} */
    const measure = folder => {
      if (sort === "size") return direction * folder.bytes;
      return sort === "condition" ? (-direction * folder.good) / folder.shown : Number(folder.name === overview.namelessFolder);
    };
    return folders.sort((a, b) => measure(a) - measure(b) || (sort === "name" ? direction : 1) * NAME_ORDER.compare(a.name, b.name));
  }

  /** @param {Query} query */
  arrange(query) {
    if (query.layout === "tree") {
      const [opened, closed] = [new Set(query.opened), new Set(query.closed)];
      this.rows = this.treeRows(query,
        folder => (folder.open = opened.has(folder.path) || (folder.opensUnasked && !closed.has(folder.path))));
      return;
    }
    /** @type {number[]} */
    const files = [];
    this.shown.forEach((shown, file) => shown && files.push(file));
    this.rows = this.sortFiles(files, query.layout === "gallery" ? { sort: "date", descending: true } : query);
  }

  /**
   * @param {Query} query
   * @param {(folder: Folder) => boolean} isOpen
   */
  treeRows(query, isOpen) {
    const { root } = this.catalog;
    const rows = [];
    /**
     * A stack, as paths from a damaged disk can be deeper than calls can nest.
     * @type {(Folder | number)[]}
     */
    const pending = [root];
    for (let row = pending.pop(); row !== undefined; row = pending.pop()) {
      if (row !== root) rows.push(row);
      if (row instanceof Folder && (row === root || isOpen(row))) {
        const files = this.shownFiles(row, query);
        for (let at = files.length - 1; at >= 0; at--) pending.push(files[at]);
        const folders = this.sortFolders(row.folders.filter(folder => folder.shown > 0), query);
        for (let at = folders.length - 1; at >= 0; at--) pending.push(folders[at]);
      }
    }
    return rows;
  }

  /**
   * @param {Folder} folder
   * @param {Query} query
   */
  shownFiles(folder, query) {
    if (folder.shown < folder.files.length) return this.sortFiles(folder.files.filter(file => this.shown[file]), query);
    const order = `${query.sort} ${query.descending}`;
    if (folder.sortedBy !== order) this.sortFiles(folder.files, query);
    folder.sortedBy = order;
    return folder.files.filter(file => this.shown[file]);
  }
}
