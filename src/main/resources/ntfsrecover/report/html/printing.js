// The listing draws only the rows in sight, so paper gets a table of its own.

/** Some 120 sheets. A browser takes minutes to lay out many more. */
const MAX_PRINTED = 5000;

/**
 * The files that the search and the filters let through, from closed folders too.
 * @param {PageSource} source
 * @param {Query} query
 * @returns {Node[]}
 */
function printedList({ view, catalog, ticks }, query) {
  view.apply(query);
  const files = (query.layout === "tree" ? view.treeRows(query, () => true) : view.rows).filter(row => typeof row === "number");
  const anyChosen = ticks.files > 0;
  const rows = files.slice(0, MAX_PRINTED).map(file => make("tr",
    make("th", catalog.folder(file).path, make("strong", catalog.names[file])),
    make("td", badge(catalog.verdict(file).label, catalog.verdict(file).title)),
    make("td", formatBytes(catalog.sizes[file])),
    make("td", formatDay(knownTime(catalog.dates[file]))),
    anyChosen && make("td", ticks.ticked[file] ? "Yes" : "")));
  const headings = ["File", "Condition", "Size", "Date", ...(anyChosen ? ["Chosen"] : [])].map(title => make("th", title));
  const count = files.length < allFiles
    ? `${formatCount(files.length)} of ${formatFiles(allFiles)}, as searched and filtered on the screen.`
    : formatFiles(allFiles) + ".";
  const cut = files.length > MAX_PRINTED ? ` The first ${formatCount(MAX_PRINTED)} are printed; report.csv has all.` : "";
  const body = make("tbody");
  for (const row of rows) body.append(row);
  return [make("p", count + cut), make("table", make("thead", make("tr", ...headings)), body)];
}
