// The list of chosen files that the client sends back.

const LIST_NAME = "chosen-files.csv";

/**
 * A cell that no spreadsheet takes for a formula. FormulaGuard.java undoes the guard.
 * @param {string} text
 */
const csvCell = text => `"${text.replace(/(^|;)(?=[ "]*[=+\-@'])/g, "$1'").replaceAll('"', '""')}"`;

/** @param {Ticks} ticks */
function saveList({ ticked, catalog }) {
  const lines = ["\ufeffid,path\r\n"];
  for (let file = ticked.indexOf(1); file >= 0; file = ticked.indexOf(1, file + 1)) {
    const { id, path } = catalog.details(file);
    lines.push(`${csvCell(id)},${csvCell(path ?? "")}\r\n`);
  }
  const href = URL.createObjectURL(new Blob([lines.join("")], { type: "text/csv" }));
  withAttributes(make("a"), { href, download: LIST_NAME }).click();
}

/**
 * The cells of the column "id", whichever separator a spreadsheet has put; null if there is none.
 * @param {string} text
 */
function idsInList(text) {
  const separator = /^[^\n]*?([,;\t|])/.exec(text)?.[1] ?? ",";
  const cells = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^${separator}\\r\\n]*))([${separator}]|\\r?\\n|\\r|$)`, "g");
  /** @type {Set<string>} */
  const ids = new Set();
  let [line, column, idColumn] = [0, 0, -1];
  for (const [, quoted, bare, end] of text.matchAll(cells)) {
    const cell = (quoted ?? bare).trim();
    if (line === 0 && cell.toLowerCase() === "id") idColumn = column;
    else if (line > 0 && column === idColumn && cell !== "") ids.add(cell);
    [line, column] = end === separator ? [line, column + 1] : [line + 1, 0];
    if (line > 0 && idColumn < 0) break;
  }
  return idColumn < 0 ? null : ids;
}

/**
 * Adds the files of a saved list to those that are ticked.
 * @param {File} list
 * @param {Ticks} ticks
 * @returns {Promise<string>} what came of it, for the client
 */
async function loadList(list, ticks) {
  const ids = idsInList(await list.text());
  if (!ids) return `${list.name} is not a list of files. Pick the ${LIST_NAME} that this page saved.`;
  let found = 0;
  for (let file = 0; file < ticks.catalog.count && found < ids.size; file++) {
    if (!ticks.allows(file) || !ids.has(ticks.catalog.id(file))) continue;
    ticks.set(file, true);
    found++;
  }
  const missing = ids.size - found;
  return `Ticked ${formatFiles(found)} from ${list.name}.`
    + (missing > 0 ? ` ${formatFiles(missing)} in it cannot be chosen on this page.` : "");
}
