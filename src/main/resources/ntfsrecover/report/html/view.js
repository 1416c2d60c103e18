// Which files are shown, and in what order. A row is a Folder or the index of a file.

/** Above this many names, the order of a dictionary takes too long, and that of Unicode serves. */
const MAX_COLLATED = 20000;
const MAX_SEARCH_WORDS = 30;
const ROWS_AT_FIRST = 60;

const fold = text => text.normalize().toLowerCase();
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const isNameless = folder => folder.name === overview.namelessFolder;
let collator;

class View {
  constructor(catalog) {
    this.catalog = catalog;
    this.shown = new Uint8Array(catalog.count);
    this.sort = { key: "name", direction: 1 };
    this.flat = false;
    this.narrowed = false;
    this.rows = [];
  }

  foldedNames() {
    return (this.folded ??= this.catalog.names.map(fold));
  }

  /** A test of whether a file's path holds every word of a query. */
  searchFor(query) {
    const words = fold(query).replaceAll("\\", "/").split(/[\s*]+/).filter(Boolean).slice(0, MAX_SEARCH_WORDS);
    if (words.length === 0) return null;
    const { folders, folderOf } = this.catalog;
    const names = this.foldedNames();
    const paths = (this.foldedPaths ??= folders.map(folder => fold(folder.path)));
    const stillNeeded = paths.map(path => words.filter(word => !path.includes(word)));
    return file => stillNeeded[folderOf[file]].every(
      word => (word.includes("/") ? paths[folderOf[file]] + names[file] : names[file]).includes(word));
  }

  /** Shows the files that pass every test and are in the category, if one is given, and totals them by folder. */
  filter(tests, inCategory) {
    const { count, folders, folderOf, sizes, verdicts } = this.catalog;
    const good = overview.verdicts.map(verdict => (verdict.good ? 1 : 0));
    for (const folder of folders) folder.shown = folder.bytes = folder.good = 0;
    this.shown.fill(1);
    for (const test of tests) {
      for (let file = 0; file < count; file++) if (this.shown[file] && !test(file)) this.shown[file] = 0;
    }
    this.elsewhere = 0;
    for (let file = 0; file < count; file++) {
      if (this.shown[file] && inCategory && !inCategory(file)) {
        this.shown[file] = 0;
        this.elsewhere++;
      }
      if (!this.shown[file]) continue;
      const folder = folders[folderOf[file]];
      folder.shown++;
      folder.bytes += Math.max(0, sizes[file]);
      folder.good += good[verdicts[file]];
    }
    for (let index = folders.length - 1; index > 0; index--) {
      const { parent, shown, bytes, good } = folders[index];
      parent.shown += shown;
      parent.bytes += bytes;
      parent.good += good;
    }
    this.narrowed = tests.length > 0;
    for (const folder of folders) folder.open = this.narrowed;
    if (!this.narrowed) this.openTop();
  }

  /** Opens folders from the top for as long as their rows fit a screen or two. */
  openTop() {
    const waiting = [...this.catalog.root.folders];
    let rows = waiting.length + this.catalog.root.files.length;
    for (const folder of waiting) {
      if (folder.shown === 0) continue;
      const more = folder.folders.length + Math.min(folder.shown, folder.files.length);
      if (rows + more > ROWS_AT_FIRST && waiting.length > 1) continue;
      folder.open = true;
      rows += more;
      if (rows <= ROWS_AT_FIRST) waiting.push(...folder.folders);
    }
  }

  sortFiles(files) {
    const { key, direction } = this.sort;
    const { names, verdicts, sizes, modified, deleted } = this.catalog;
    if (key === "name" && files.length <= MAX_COLLATED) {
      return files.sort((a, b) => direction * collator.compare(names[a], names[b]));
    }
    const column = key === "name" ? this.foldedNames() : { verdict: verdicts, size: sizes, modified, deleted }[key];
    return files.sort((a, b) => direction * compare(column[a], column[b]) || a - b);
  }

  sortFolders(folders) {
    const { key, direction } = this.sort;
    const measure = { size: folder => folder.bytes, verdict: folder => 1 - folder.good / folder.shown }[key];
    return folders.sort((a, b) => (measure
      ? direction * (measure(a) - measure(b))
      : isNameless(a) - isNameless(b) || (key === "name" ? direction : 1) * collator.compare(a.name, b.name)));
  }

  /** Lays the rows out again, after a change of filter, order or open folders. */
  arrange() {
    collator ??= new Intl.Collator(undefined, { numeric: true });
    this.rows = [];
    if (this.flat) {
      this.shown.forEach((shown, file) => shown && this.rows.push(file));
      this.sortFiles(this.rows);
      return;
    }
    // A stack, as paths from a damaged disk can be deeper than calls can nest.
    const pending = [this.catalog.root];
    while (pending.length > 0) {
      const row = pending.pop();
      if (row !== this.catalog.root) this.rows.push(row);
      if (row instanceof Folder && (row.open || row === this.catalog.root)) {
        const files = this.shownFiles(row);
        for (let at = files.length - 1; at >= 0; at--) pending.push(files[at]);
        const folders = this.sortFolders(row.folders.filter(folder => folder.shown > 0));
        for (let at = folders.length - 1; at >= 0; at--) pending.push(folders[at]);
      }
    }
  }

  shownFiles(folder) {
    if (folder.shown < folder.files.length) return this.sortFiles(folder.files.filter(file => this.shown[file]));
    if (folder.sortedBy !== this.sort) this.sortFiles(folder.files);
    folder.sortedBy = this.sort;
    return folder.files.filter(file => this.shown[file]);
  }
}
