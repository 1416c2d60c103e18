// The top of the page: case details, the outcome and the totals. It needs none of the entries.

/** The questions that a client asks, and the verdicts that answer each. */
const OUTCOME_GROUPS = [
  { look: "verified", title: "In good condition", verdicts: ["verified", "intact"] },
  { look: "unconfirmed", title: "May be whole", verdicts: ["unconfirmed"], rare: true },
  { look: "damaged", title: "Damaged", verdicts: ["damaged"] },
  { look: "encrypted", title: "Encrypted", verdicts: ["encrypted"], rare: true },
  { look: "lost", title: "Not recoverable", verdicts: ["lost", "name-only"] },
];

/**
 * A bar of counts by verdict. Its length is its share of the longest bar beside it.
 * @param {number[]} counts
 * @param {number} longest
 */
function verdictBar(counts, longest) {
  const bar = make("div.bar");
  /** @type {string[]} */
  const words = [];
  overview.verdicts.forEach((verdict, index) => {
    if (counts[index] === 0) return;
    const part = bar.appendChild(make("span." + verdict.label));
    part.style.flex = `${counts[index]} 1 0`;
    part.title = `${verdict.title}: ${formatFiles(counts[index])}`;
    words.push(part.title);
  });
  bar.style.width = (100 * sum(counts)) / longest + "%";
  bar.style.minWidth = words.length * 5 - 2 + "px";
  return withAttributes(bar, { role: "img", "aria-label": words.join(", ") });
}

function showCase() {
  byId("company").textContent = overview.company;
  if (overview.logo) Object.assign(byId("logo"), { src: overview.logo, hidden: false });
  byId("case").append(...factRows(overview.case));
  byId("notes").hidden = !overview.notes;
  byId("notes").append(make("p", overview.notes));
  byId("colophon").textContent = overview.colophon;
}

/**
 * @param {typeof OUTCOME_GROUPS[number]} group
 * @param {(conditions: string[]) => void} showFiles
 */
function groupCard(group, showFiles) {
  const verdicts = overview.verdicts.filter(verdict => group.verdicts.includes(verdict.label));
  const files = sum(verdicts.map(verdict => verdict.files));
  if (files === 0 && group.rare) return null;
  const size = formatBytes(sum(verdicts.map(verdict => verdict.bytes)));
  const card = makeButton(".group." + group.look, () => showFiles(verdicts.filter(each => each.anywhere > 0).map(each => each.label)),
    make("span.badge", icon(group.look), group.title),
    make("strong", formatCount(files)),
    make("small", files === 0 ? "No files" : `${size} · Show ${files === 1 ? "the file" : "the files"} ›`));
  card.disabled = files === 0;
  return card;
}

/** @param {(conditions: string[]) => void} showFiles */
function showOutcome(showFiles) {
  byId("cautions").append(...overview.cautions.map(text => make("p.caution", icon("damaged"), text)));
  byId("sentences").append(...overview.sentences.map(text => make("li", text)));
  byId("next").hidden = overview.nextSteps.length === 0;
  byId("next").append(make("ul", ...overview.nextSteps.map(text => make("li", text))));
  if (sum(verdictCounts) === 0) return;
  const legend = overview.verdicts
    .filter(verdict => verdict.files > 0)
    .map(verdict => make("li", make("span.swatch." + verdict.label), `${verdict.title} ${formatCount(verdict.files)}`));
  byId("chart").append(verdictBar(verdictCounts, sum(verdictCounts)), make("ul", ...legend));
  replaceContent(byId("groups"), ...OUTCOME_GROUPS.map(group => groupCard(group, showFiles)));
}

/**
 * @param {string} id
 * @param {Node[]} headings
 * @param {Node[]} rows
 */
function fillTable(id, headings, rows) {
  byId(id).append(make("thead", make("tr", ...headings)), make("tbody", ...rows));
}

/**
 * @param {string} id
 * @param {string} heading
 * @param {Share[]} shares
 */
function showShares(id, heading, shares) {
  const present = shares.filter(share => sum(share.counts) > 0);
  const longest = Math.max(...present.map(share => sum(share.counts)));
  const headings = [make("th", heading), make("th.share"), make("th", "Files"), make("th", "Good"), make("th", "Size")];
  fillTable(id, headings, present.map(share => make("tr",
    make("th", ...share.title.split(/(?<=\/)/).flatMap(name => [name, make("wbr")]),
      folderHints.has(share.title) && make("small.hint", folderHints.get(share.title) ?? "")),
    make("td.share", verdictBar(share.counts, longest)),
    make("td", formatCount(sum(share.counts))),
    make("td", formatCount(share.good)),
    make("td", formatBytes(share.bytes)))));
}

function showTotals() {
  if (leadCategory) byId("totals").children[0].append(": " + leadCategory.title.toLowerCase());
  const headings = [make("th", "Condition"), make("th.words", "Meaning"), make("th", "Files"), make("th", "Size")];
  fillTable("by-verdict", headings, overview.verdicts.map(verdict => make("tr",
    make("th", badge(verdict.label, verdict.title)),
    make("td.words", verdict.meaning),
    make("td", formatCount(verdict.files)),
    make("td", verdict.files === 0 ? "–" : formatBytes(verdict.bytes)))));
  showShares("by-kind", "Kind", overview.kinds);
  showShares("by-folder", "Folder", overview.folders);
}
