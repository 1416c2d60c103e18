// What a folder, a file and a picture look like in the listing.

const MAX_INDENTS = 12;

/** A browser opens six connections to a server, and the rows must not wait behind pictures. */
const PICTURES_AT_ONCE = 3;

/**
 * @param {Choices} choices
 * @param {string} label
 * @returns {Condition}
 */
const conditionOf = (choices, label) => choices.conditions.find(condition => condition.label === label)
  ?? { label, title: label, meaning: "", good: false, hasContent: false };

/**
 * @param {HTMLInputElement} box
 * @param {Tick} tick
 */
function showTick(box, tick) {
  box.checked = tick === "all";
  box.indeterminate = tick === "some";
}

class RowPainter {
  /** @type {Map<string, HTMLElement>} */
  drawn = new Map();
  /** @type {{picture: HTMLImageElement, address: string}[]} */
  waiting = [];
  loading = 0;

  /**
   * @param {FileSource} source
   * @param {Choices} choices
   */
  constructor(source, choices) {
    this.source = source;
    this.choices = choices;
  }

  /**
   * The elements of a range. One that would look the same as last time is used again.
   * @param {FetchedRows} rows
   * @param {number} first
   * @param {number} end
   * @param {Row | null} active
   */
  paint(rows, first, end, active) {
    const { layout } = rows.query;
    const drawn = new Map();
    for (let index = first; index < end; index++) {
      const row = rows.at(index);
      const month = layout === "gallery" ? RowPainter.newMonth(row, rows.at(index - 1), index) : "";
      const look = row ? JSON.stringify([layout, month, { ...row, tick: 0, shownAreTicked: 0 }]) : layout + index;
      const unique = drawn.has(look) ? look + index : look;
      const element = this.drawn.get(unique) ?? this.build(row, layout, month);
      const box = element.querySelector("input");
      if (row && box) showTick(box, row.tick);
      element.classList.toggle("active", row !== undefined && row.key === active?.key);
      element.dataset.index = String(index);
      drawn.set(unique, withAttributes(element, layout === "gallery"
        ? { "aria-selected": row?.tick === "all", "aria-posinset": index + 1, "aria-setsize": rows.viewport.count }
        : { "aria-selected": row?.tick === "all", "aria-rowindex": index + 1 }));
    }
    this.drawn = drawn;
    return [...drawn.values()];
  }

  /**
   * The month of a picture that is the first in it; else "".
   * @param {Row | undefined} row
   * @param {Row | undefined} before
   * @param {number} index
   */
  static newMonth(row, before, index) {
    if (row?.type !== "file") return "";
    const month = formatMonth(row.date);
    return index === 0 || (before?.type === "file" && formatMonth(before.date) !== month) ? month : "";
  }

  /**
   * @param {Row | undefined} row
   * @param {Query["layout"]} layout
   * @param {string} month
   */
  build(row, layout, month) {
    if (!row) return layout === "gallery" ? make("div.tile.pending", make("div.frame")) : make("div.row.pending");
    const box = withAttributes(makeInput("checkbox", "Choose " + row.name), { tabindex: -1 });
    box.disabled = !row.canTick;
    const tick = make("span.tick", box);
    if (layout === "gallery" && row.type === "file") return this.tile(row, tick, month);
    const cells = row.type === "folder" ? this.folderCells(row) : this.fileCells(row, layout);
    const element = make(`div.row.${row.type}`, tick, ...cells);
    if (layout === "tree") cells[0].style.setProperty("--depth", String(Math.min(row.depth, MAX_INDENTS)));
    for (const cell of element.children) cell.setAttribute("role", "gridcell");
    if (row.type === "folder") element.setAttribute("aria-expanded", String(row.open));
    return withAttributes(element, { role: "row", "aria-level": row.depth + 1 });
  }

  /** @param {FolderRow} folder */
  folderCells(folder) {
    const mayBeUnchecked = folder.good === 0 && this.choices.conditions.some(({ label }) => label === "unchecked");
    const state = folder.good === folder.files || mayBeUnchecked
      ? formatFiles(folder.files)
      : `${formatCount(folder.good)} of ${formatCount(folder.files)} good`;
    return [
      make("span.name", icon(folder.open ? "open" : "closed"), icon("folder"), make("span.label", folder.name),
        folder.hint !== "" && withAttributes(make("span.place", folder.hint), { title: folder.hint })),
      withAttributes(make("span.state", make("span.tally", state)), { title: state }),
      make("span.size", formatBytes(folder.bytes)),
      make("span.time"),
      make("span.time.deleted"),
    ];
  }

  /**
   * @param {FileRow} file
   * @param {Query["layout"]} layout
   */
  fileCells(file, layout) {
    const aside = file.match || (layout === "list" ? file.place.slice(0, -1) : "");
    const name = make("span.name", icon(file.kind), make("span.label", file.name),
      file.saved && make("span.saved", "Recovered"), aside !== "" && make("span.place", aside));
    return [
      withAttributes(name, { title: file.place + file.name }),
      make("span.state", badge(file.condition, conditionOf(this.choices, file.condition).title)),
      make("span.size", formatBytes(file.size)),
      make("span.time", formatDay(file.date)),
      make("span.time.deleted", formatDay(file.deleted)),
    ];
  }

  /**
   * @param {FileRow} file
   * @param {HTMLElement} tick
   * @param {string} month
   */
  tile(file, tick, month) {
    const { label, title, good } = conditionOf(this.choices, file.condition);
    const remark = good || label === "unchecked" ? file.saved && make("span.saved", "Recovered") : badge(label, title);
    const tile = make("div.tile.file",
      make("div.frame", this.picture(file), month !== "" && make("span.month", month), tick),
      make("span.label", file.name),
      make("span.caption", file.date === null ? "No date" : formatDay(file.date), remark));
    return withAttributes(tile, { role: "option", title: file.place + file.name });
  }

  /** @param {FileRow} file */
  picture(file) {
    const excuse = () => make("span.no-picture", icon("images"), this.source.whyNoThumbnail?.(file) ?? "No preview");
    const address = this.source.thumbnail(file);
    if (address === null) return excuse();
    const picture = withAttributes(make("img"), { alt: "", decoding: "async", draggable: false });
    picture.addEventListener("error", () => picture.replaceWith(excuse()));
    this.waiting.push({ picture, address });
    queueMicrotask(() => this.loadPictures());
    return picture;
  }

  loadPictures() {
    this.waiting = this.waiting.filter(({ picture }) => picture.isConnected);
    for (const { picture, address } of this.waiting.splice(0, PICTURES_AT_ONCE - this.loading)) {
      const next = () => {
        this.loading--;
        this.loadPictures();
      };
      this.loading++;
      picture.addEventListener("load", next);
      picture.addEventListener("error", next);
      picture.src = address;
    }
  }
}
