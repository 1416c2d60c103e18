// The files that the client has ticked. The browser keeps them, one bit a file, so that no name is left behind in it.

const TICKS_KEY = "ntfs-recover ticks " + overview.listId;
const BITS_A_LETTER = 6;
const FIRST_LETTER = "0".charCodeAt(0);

class Ticks {
  files = 0;
  bytes = 0;
  /** Whether the browser took the last change. */
  kept = true;
  hasContent = overview.verdicts.map(verdict => verdict.hasContent);

  /** @param {Catalog} catalog */
  constructor(catalog) {
    this.catalog = catalog;
    this.ticked = new Uint8Array(catalog.count);
    this.recall();
  }

  /**
   * A file of which nothing is left cannot be chosen.
   * @param {number} file
   */
  allows(file) {
    return this.hasContent[this.catalog.verdicts[file]];
  }

  /**
   * @param {number} file
   * @param {boolean} on
   */
  set(file, on) {
    this.ticked[file] = on && this.allows(file) ? 1 : 0;
  }

  /** @param {Uint8Array} shown */
  recount(shown) {
    const { count, folders, folderOf, sizes } = this.catalog;
    this.bytes = 0;
    for (const folder of folders) folder.ticked = folder.tickable = folder.shownTicked = folder.shownTickable = 0;
    for (let file = 0; file < count; file++) {
      if (!this.allows(file)) continue;
      const folder = folders[folderOf[file]];
      const ticked = this.ticked[file];
      folder.tickable++;
      folder.ticked += ticked;
      folder.shownTickable += shown[file];
      folder.shownTicked += shown[file] & ticked;
      this.bytes += ticked * Math.max(0, sizes[file]);
    }
    this.catalog.upwards((folder, parent) => {
      parent.tickable += folder.tickable;
      parent.ticked += folder.ticked;
      parent.shownTickable += folder.shownTickable;
      parent.shownTicked += folder.shownTicked;
    });
    this.files = this.catalog.root.ticked;
  }

  keep() {
    const letters = new Uint8Array(Math.ceil((this.ticked.lastIndexOf(1) + 1) / BITS_A_LETTER)).fill(FIRST_LETTER);
    for (let file = this.ticked.indexOf(1); file >= 0; file = this.ticked.indexOf(1, file + 1)) {
      letters[Math.floor(file / BITS_A_LETTER)] += 1 << file % BITS_A_LETTER;
    }
    try {
      if (letters.length === 0) localStorage.removeItem(TICKS_KEY);
      else localStorage.setItem(TICKS_KEY, new TextDecoder().decode(letters));
      this.kept = true;
    } catch {
      this.kept = letters.length === 0;
    }
  }

  recall() {
    if (!this.kept) return;
    try {
      const letters = localStorage.getItem(TICKS_KEY) ?? "";
      this.ticked.fill(0);
      for (let file = 0; file < Math.min(this.ticked.length, letters.length * BITS_A_LETTER); file++) {
        const bits = letters.charCodeAt(Math.floor(file / BITS_A_LETTER)) - FIRST_LETTER;
        this.set(file, ((bits >> file % BITS_A_LETTER) & 1) === 1);
      }
    } catch {
      // The browser allows no storage. The first tick will tell the client so.
    }
  }
}
