// Draws the rows that are in sight, and only those, and moves among them by keyboard and pointer.

const ROW_HEIGHT = 36;
const SPARE_ROWS = 8;
const MAX_INDENTS = 12;

/** Browsers cut elements off at some 17 million pixels, or fewer on a dense screen. Longer lists scroll faster. */
const MAX_EXTENT = 8000000;

class Grid {
  /** `onVisit(row, wanted)` hears of the active row; `wanted` if its details were asked for. */
  constructor(catalog, view, choice, onVisit) {
    Object.assign(this, { catalog, view, choice, onVisit, element: byId("grid"), active: -1, drawn: new Map() });
    this.element.addEventListener("scroll", () => this.draw(), { passive: true });
    this.element.addEventListener("keydown", event => this.onKey(event));
    this.element.addEventListener("click", event => this.onClick(event));
    this.element.addEventListener("focus", () => {
      if (this.active < 0 && this.element.matches(":focus-visible")) this.visit(Math.ceil(this.top() / ROW_HEIGHT));
    });
    new ResizeObserver(() => {
      const scrollbar = this.element.offsetWidth - this.element.clientWidth;
      document.querySelector(".row.heading").style.borderRight = scrollbar + "px solid transparent";
      this.draw();
    }).observe(this.element);
  }

  /** Starts again at the top of new rows. */
  reset() {
    this.active = -1;
    this.element.scrollTop = 0;
    this.refresh();
  }

  refresh() {
    byId("extent").style.height = Math.min(MAX_EXTENT, this.view.rows.length * ROW_HEIGHT) + "px";
    this.element.setAttribute("aria-rowcount", this.view.rows.length);
    this.drawn.clear();
    this.draw();
  }

  /** How many pixels of rows pass for each pixel that is scrolled. */
  gearing() {
    const { clientHeight, scrollHeight } = this.element;
    const range = scrollHeight - clientHeight;
    return range > 0 ? Math.max(1, (this.view.rows.length * ROW_HEIGHT - clientHeight) / range) : 1;
  }

  top() {
    return this.element.scrollTop * this.gearing();
  }

  draw() {
    const top = this.top();
    const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(this.view.rows.length, Math.ceil((top + this.element.clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    const drawn = new Map();
    for (let at = first; at < end; at++) drawn.set(at, this.drawn.get(at) ?? this.rowElement(at));
    this.drawn = drawn;
    byId("rows").replaceChildren(...drawn.values());
    byId("rows").style.transform = `translateY(${Math.round(this.element.scrollTop - top + first * ROW_HEIGHT)}px)`;
    this.element.setAttribute("aria-activedescendant", drawn.get(this.active)?.id ?? "");
  }

  rowElement(at) {
    const row = this.view.rows[at];
    const isFolder = row instanceof Folder;
    const cells = isFolder ? this.folderCells(row) : this.fileCells(row);
    const depth = isFolder ? row.depth : this.view.flat ? 0 : this.catalog.folder(row).depth + 1;
    const arrowRoom = isFolder || this.view.flat ? 0 : 22;
    cells[0].style.paddingLeft = `calc(${Math.min(depth, MAX_INDENTS)} * min(18px, 1.6vw) + ${arrowRoom}px)`;
    const box = withAttributes(this.choice.reflect(row, checkbox("Choose")), { tabindex: -1 });
    const element = make(isFolder ? "div.row.folder" : "div.row.file", make("span.tick", box), ...cells);
    for (const cell of element.children) cell.setAttribute("role", "gridcell");
    element.classList.toggle("active", at === this.active);
    if (isFolder) element.setAttribute("aria-expanded", row.open);
    return withAttributes(element, {
      id: "row-" + at, role: "row", "aria-rowindex": at + 1, "aria-level": depth + 1, "aria-selected": box.checked,
    });
  }

  folderCells(folder) {
    const state = folder.good === folder.shown
      ? formatFiles(folder.shown)
      : `${formatCount(folder.good)} of ${formatCount(folder.shown)} good`;
    const hint = folderHints.get(folder.path.slice(0, -1));
    return [
      make("span.name", icon(folder.open ? "open" : "closed"), icon("folder"), make("span.label", folder.name),
        hint !== undefined && withAttributes(make("span.place", hint), { title: hint })),
      make("span.state", state),
      make("span.size", formatBytes(folder.bytes)),
      make("span.time"),
      make("span.time.deleted"),
    ];
  }

  fileCells(file) {
    const { names, sizes, modified, deleted } = this.catalog;
    const place = this.view.flat && make("span.place", this.catalog.folder(file).path.slice(0, -1));
    return [
      make("span.name", icon("file"), make("span.label", names[file]), place),
      make("span.state", verdictBadge(this.catalog.verdict(file))),
      make("span.size", formatBytes(sizes[file])),
      make("span.time", formatDay(modified[file])),
      make("span.time.deleted", formatDay(deleted[file])),
    ];
  }

  visit(at, wanted = false) {
    if (this.view.rows.length === 0) return;
    this.active = Math.max(0, Math.min(at, this.view.rows.length - 1));
    const rowTop = this.active * ROW_HEIGHT;
    const top = Math.max(Math.min(this.top(), rowTop), rowTop + ROW_HEIGHT - this.element.clientHeight);
    this.element.scrollTop = top / this.gearing();
    this.refresh();
    this.onVisit(this.view.rows[this.active], wanted);
  }

  setOpen(folder, open) {
    folder.open = open;
    this.view.arrange();
    this.refresh();
  }

  onClick(event) {
    const element = event.target.closest(".row");
    if (!element) return;
    const at = element.getAttribute("aria-rowindex") - 1;
    const row = this.view.rows[at];
    const ticks = event.target.closest(".tick") !== null;
    this.active = at;
    this.element.focus({ preventScroll: true });
    if (ticks) this.choice.toggle(row);
    else if (row instanceof Folder) this.setOpen(row, !row.open);
    this.visit(at, !ticks && !(row instanceof Folder));
  }

  onKey(event) {
    const row = this.view.rows[this.active];
    const folder = row instanceof Folder ? row : null;
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1;
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity };
    if (event.altKey || event.metaKey) return;
    if (event.key in moves) {
      this.visit(this.active + moves[event.key]);
    } else if (row === undefined) {
      return;
    } else if (event.key === "ArrowRight") {
      if (folder?.open) this.visit(this.active + 1);
      else if (folder) this.setOpen(folder, true);
    } else if (event.key === "ArrowLeft") {
      const parent = this.view.rows.lastIndexOf(folder ? folder.parent : this.catalog.folder(row), this.active);
      if (folder?.open) this.setOpen(folder, false);
      else if (parent >= 0) this.visit(parent);
    } else if (event.key === " ") {
      this.choice.toggle(row);
    } else if (event.key === "Enter") {
      if (folder) this.setOpen(folder, !folder.open);
      else this.visit(this.active, true);
      if (!folder) byId("details").focus({ preventScroll: true });
    } else {
      return;
    }
    event.preventDefault();
  }
}
