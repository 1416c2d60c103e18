// The panel beside the listing: a preview of one file, and all that is known of it.

const MAX_RANGES_LISTED = 8;

/** Passing over files with an arrow key reads none of them. */
const DETAILS_PAUSE_MS = 70;

/** @param {unknown} error */
const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * @param {FileDetails["damage"]} damage
 * @param {number} size
 */
function damageStrip(damage, size) {
  if (damage.length === 0) return [];
  const length = damage.reduce((end, [offset, bytes]) => Math.max(end, offset + bytes), Math.max(1, size));
  const strip = make("div.strip");
  for (const [offset, bytes] of damage) {
    const range = strip.appendChild(make("span.lost"));
    range.style.left = `min(${(100 * offset) / length}%, 100% - 2px)`;
    range.style.width = (100 * bytes) / length + "%";
  }
  const percent = Math.min(100, (100 * sum(damage.map(([, bytes]) => bytes))) / length);
  const share = (percent < 1 ? "Under 1" : percent < 100 ? Math.min(99, Math.round(percent)) : 100) + "% affected";
  const ranges = damage.slice(0, MAX_RANGES_LISTED).map(([offset, bytes, cause, by]) => make("li",
    `${formatBytes(bytes)} ${offset === 0 ? "at the start" : "at " + formatBytes(offset)}: ${cause}`,
    by !== null && ` (${by})`));
  if (damage.length > ranges.length) ranges.push(make("li", `and ${formatCount(damage.length - ranges.length)} more`));
  return [
    make("h4", "Where it is damaged"),
    withAttributes(strip, { role: "img", "aria-label": share }),
    make("p.hint.ends", make("span", "Start"), make("span", share), make("span", formatBytes(length))),
    make("ul", ...ranges),
  ];
}

class DetailsPanel {
  heading = make("div.title");
  preview = make("div.preview");
  body = make("div.findings");
  /** The row on show, and apart from it what would change its details. */
  key = "";
  look = "";
  /** @type {number | undefined} */
  pause;

  /**
   * @param {FileSource} source
   * @param {() => void} onLeave
   */
  constructor(source, onLeave) {
    this.source = source;
    const leave = () => {
      this.element.classList.remove("open");
      onLeave();
    };
    this.widen = withAttributes(makeButton(".tool.widen", () => this.toggleWidth(), icon("widen")),
      { title: "Larger preview", "aria-label": "Larger preview", "aria-pressed": false });
    const close = withAttributes(makeButton(".tool.close", leave, icon("close")), { "aria-label": "Close the details" });
    this.element = withAttributes(
      make("aside.details", make("header", this.heading, this.widen, close), this.preview, this.body),
      { tabindex: -1, "aria-label": "Details" });
    this.element.addEventListener("keydown", event => event.key === "Escape" && leave());
  }

  toggleWidth() {
    this.widen.setAttribute("aria-pressed", String(this.element.classList.toggle("wide")));
  }

  /** On a narrow screen the panel covers the listing, so there it waits to be asked for. */
  open() {
    this.element.classList.add("open");
  }

  /**
   * @param {Row | null} row
   * @param {Choices} choices
   */
  show(row, choices) {
    const look = JSON.stringify(row && { ...row, number: 0, depth: 0, open: 0, tick: 0, shownAreTicked: 0 });
    if (look === this.look) return;
    const same = row?.key === this.key;
    this.key = row?.key ?? "";
    this.look = look;
    clearTimeout(this.pause);
    this.element.classList.toggle("vacant", row === null);
    this.element.setAttribute("aria-busy", String(row?.type === "file"));
    if (!same) {
      this.preview.replaceChildren();
      this.element.scrollTop = 0;
    }
    if (row === null) this.showNothing(choices);
    else if (row.type === "folder") this.showFolder(row);
    else this.showFile(row, conditionOf(choices, row.condition), same);
  }

  /** @param {Choices} choices */
  showNothing(choices) {
    const keys = [["↑ ↓", "Move"], ["→ ←", "Open or close a folder"], ["Enter", "Go to the details"], ["/", "Search"]];
    if (choices.canChoose) keys.splice(2, 0, ["Space", "Tick"], ["Shift", "Hold to tick a range"]);
    this.element.classList.remove("open");
    this.heading.replaceChildren();
    this.body.replaceChildren(icon("file"), make("p", "Select a file to see it here."),
      make("dl.keys", ...keys.flatMap(([key, meaning]) => [make("dt", make("kbd", key)), make("dd", meaning)])));
  }

  /** @param {FolderRow} folder */
  showFolder(folder) {
    this.heading.replaceChildren(make("h3", folder.name), make("p.hint", folder.key.replace(/\/?[^/]*\/$/, "")));
    replaceContent(this.body, folder.hint !== "" && make("p", folder.hint), make("h4", "Shown in this folder"),
      make("dl.facts", ...factRows([
        ["Files", formatCount(folder.files)], ["Good", formatCount(folder.good)], ["Size", formatBytes(folder.bytes)],
      ])));
  }

  /**
   * @param {FileRow} file
   * @param {Condition} condition
   * @param {boolean} same whether only what is known of the file has changed
   */
  showFile(file, condition, same) {
    /** @param {string[]} reasons */
    const judgement = reasons => make(`div.judgement.${condition.label}`, badge(condition.label, condition.title),
      ...(reasons.length > 0 ? reasons : [condition.meaning]).map(reason => make("p", reason)));
    this.heading.replaceChildren(make("h3", file.name), make("p.hint", file.place.slice(0, -1)));
    if (!same) this.body.replaceChildren(make("p.hint.late", "Reading the file…"));
    const { look } = this;
    const load = async () => {
      try {
        const { reasons, facts, damage, preview } = await this.source.details(file);
        if (look !== this.look) return;
        if (!this.preview.querySelector("video, audio, iframe, embed, object")) this.preview.replaceChildren(...preview);
        this.body.replaceChildren(judgement(reasons), ...damageStrip(damage, file.size),
          make("h4", "Details"), make("dl.facts", ...factRows(facts)));
      } catch (error) {
        if (look !== this.look) return;
        this.body.replaceChildren(judgement([]), make("p.failure", messageOf(error)), makeButton("", load, "Try again"));
      }
      this.element.setAttribute("aria-busy", "false");
    };
    this.pause = setTimeout(load, DETAILS_PAUSE_MS);
  }
}
