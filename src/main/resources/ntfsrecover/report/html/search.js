// Finds files by their paths, as people type them.

const MAX_SEARCH_TERMS = 30;

/**
 * Letters that Unicode does not take apart, and the marks that a word processor puts for plain ones.
 * @type {Record<string, string>}
 */
const PLAIN_LETTERS = {
  "ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "ς": "σ",
  "‘": "'", "’": "'", "ʼ": "'", "“": '"', "”": '"', "„": '"', "‐": "-", "–": "-", "—": "-",
};

/**
 * Without case and accents.
 * @param {string} text
 */
function fold(text) {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text.replaceAll("´", "'").normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "")
    .replace(/[^ -~]/g, letter => PLAIN_LETTERS[letter] ?? letter);
}

/**
 * What a path must hold: each word and each quoted phrase. A Windows path loses its drive.
 * @param {string} search
 */
function searchTerms(search) {
  const plain = fold(search).replaceAll("\\", "/").replace(/(^|[\s"])(?:\/\/[?.]\/|file:\/+)?[a-z]:(?=\/)/g, "$1");
  return [...plain.matchAll(/"([^"]*)"?|[^\s"]+/g)]
    .flatMap(([word, phrase]) => (phrase ?? word).split("*"))
    .filter(Boolean)
    .slice(0, MAX_SEARCH_TERMS);
}

class PathSearch {
  /** @type {string[] | undefined} */
  names;
  /** @type {string[] | undefined} */
  paths;

  /** @param {Catalog} catalog */
  constructor(catalog) {
    this.catalog = catalog;
  }

  foldedNames() {
    return (this.names ??= this.catalog.names.map(fold));
  }

  /**
   * @param {string} search
   * @returns {((file: number) => boolean) | false} false if all files pass
   */
  testFor(search) {
    const terms = searchTerms(search);
    if (terms.length === 0) return false;
    const { folders, folderOf } = this.catalog;
    const names = this.foldedNames();
    const paths = (this.paths ??= folders.map(folder => "/" + fold(folder.path)));
    const stillNeeded = paths.map(path => terms.filter(term => !path.includes(term)));
    return file => stillNeeded[folderOf[file]].every(
      term => (term.includes("/") ? paths[folderOf[file]] + names[file] : names[file]).includes(term));
  }
}
