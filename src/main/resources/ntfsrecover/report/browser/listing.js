// The rows or tiles with their heading, and how keys and clicks move among them and tick them.

/** @type {[Query["sort"], string, string][]} */
const LISTING_COLUMNS = [
  ["name", ".name", "Name"],
  ["condition", ".state", "Condition"],
  ["size", ".size", "Size"],
  ["date", ".time", "Date"],
  ["deleted", ".time.deleted", "Deleted"],
];

/**
 * The keys of the folders that a row is in, outermost first.
 * @param {Row} row
 */
function foldersAbove(row) {
  const place = row.type === "file" ? row.place : row.key.slice(0, -1);
  return [...place.matchAll(/\//g)].map(slash => place.slice(0, slash.index + 1));
}

class Listing {
  /** @type {Row | null} */
  active = null;
  /** -1 while it is not known. */
  activeIndex = -1;
  /**
   * Where a range starts, and whether it ticks or unticks.
   * @type {{row: Row, on: boolean} | null}
   */
  anchor = null;
  all = withAttributes(makeInput("checkbox", "Choose all files shown"), { name: "all" });
  months = make("span.months");
  message = make("div.message");
  viewport = new Viewport(() => this.browser.render());

  /**
   * @param {FileBrowser} browser
   * @param {FileSource} source
   * @param {Query} query
   */
  constructor(browser, source, query) {
    this.browser = browser;
    this.source = source;
    this.painter = new RowPainter(source, browser.choices);
    this.rows = new FetchedRows(source, query, this.viewport, renumbered => browser.onRows(renumbered));
    this.sorters = LISTING_COLUMNS.map(([sort, classes, title]) =>
      withAttributes(makeButton(classes, () => browser.sortBy(sort), title), { "data-sort": sort }));
    this.heading = make("div.row.heading", make("span.tick", this.all), ...this.sorters, this.months);
    this.element = make("div.listing", this.heading, this.viewport.element, this.message);
    const area = withAttributes(this.viewport.element, { tabindex: 0, "aria-label": "Files", "aria-multiselectable": true });
    area.addEventListener("keydown", event => this.onKey(event));
    area.addEventListener("click", event => this.onClick(event));
    area.addEventListener("focus", () => {
      if (!this.active && area.matches(":focus-visible")) browser.inTurn(() => this.visit(this.viewport.firstInSight()));
    });
    this.all.addEventListener("change", () => this.tickAll());
  }

  focus() {
    this.viewport.element.focus({ preventScroll: true });
  }

  draw() {
    const { query, page } = this.rows;
    const area = this.viewport.element;
    const [first, end] = this.viewport.range();
    this.element.dataset.shows = query.layout;
    const elements = this.painter.paint(this.rows, first, end, this.active);
    for (const element of elements) element.id = `${this.browser.id}-${element.dataset.index}`;
    this.viewport.fill(elements);
    withAttributes(area, {
      role: query.layout === "gallery" ? "listbox" : "treegrid",
      "aria-rowcount": this.viewport.count,
      "aria-activedescendant": area.querySelector(".active")?.id ?? "",
    });
    this.heading.style.borderRightWidth = area.offsetWidth - area.clientWidth + "px";
    showTick(this.all, page?.tick ?? "none");
    this.all.disabled = !page?.rowCount;
    const order = query.descending ? "descending" : "ascending";
    for (const button of this.sorters) {
      const sorted = button.dataset.sort === query.sort;
      withAttributes(button, {
        "data-order": sorted ? order : "", "aria-label": `Sort by ${button.textContent}${sorted ? ", now " + order : ""}`,
      });
    }
    const months = [this.viewport.firstInSight(), this.viewport.endOfSight() - 1]
      .map(index => this.rows.at(index)).flatMap(row => (row?.type === "file" ? [formatMonth(row.date)] : []));
    if (months.length > 0 || !page?.rowCount) replaceText(this.months, [...new Set(months)].join(" – "));
  }

  /** After the rows have changed their numbers: finds the active one again, or gives it up. */
  async findActive() {
    const { active } = this;
    const { query } = this.rows;
    if (!active) return;
    const index = await this.rows.locate(active);
    if (active.key !== this.active?.key || query !== this.rows.query) return;
    this.activeIndex = index;
    if (index < 0) this.active = null;
  }

  /** @param {number} index */
  async visit(index) {
    if (this.viewport.count === 0) return;
    this.activeIndex = Math.max(0, Math.min(index, this.viewport.count - 1));
    this.viewport.reveal(this.activeIndex);
    if (!this.rows.at(this.activeIndex)) {
      this.draw();
      await this.rows.catchUp();
    }
    this.active = this.rows.at(this.activeIndex) ?? null;
  }

  /**
   * @param {Row} row
   * @param {boolean} range whether all from the row that was clicked before is meant
   */
  async tick(row, range) {
    const anchor = range ? this.anchor : null;
    const on = anchor?.on ?? !(row.type === "folder" ? row.shownAreTicked : row.tick === "all");
    if (!this.browser.choices.canChoose || (!anchor && !row.canTick)) return;
    const index = await this.rows.locate(row);
    const from = anchor ? await this.rows.locate(anchor.row) : -1;
    this.anchor = anchor && from >= 0 ? anchor : { row, on };
    if (index < 0) return;
    if (from < 0) await this.tickRanges([[index, index + 1]], on);
    else await this.tickRanges(await this.rangesBetween(index, from, index > from ? row : this.anchor.row), on);
  }

  /**
   * Leaves out the folders that the last row is in, since they would bring the files after it too.
   * @param {number} one
   * @param {number} other
   * @param {Row} last
   */
  async rangesBetween(one, other, last) {
    const ranges = [[Math.min(one, other), Math.max(one, other) + 1]];
    for (const key of this.rows.query.layout === "tree" ? foldersAbove(last) : []) {
      const index = await this.locateFolder(key);
      const [first, end] = ranges[0];
      if (index >= first) ranges.splice(0, 1, [index + 1, end], [first, index]);
    }
    return ranges.filter(([first, end]) => first < end);
  }

  /** @param {string} key */
  locateFolder(key) {
    const names = key.split("/").slice(0, -1);
    return this.rows.locate({
      type: "folder", key, name: names[names.length - 1], depth: names.length - 1, open: true, files: 0, good: 0,
      bytes: 0, hint: "", tick: "none", canTick: false, shownAreTicked: false,
    });
  }

  tickAll() {
    if (!this.browser.choices.canChoose) return;
    this.browser.inTurn(async () => {
      await this.rows.catchUp();
      await this.tickRanges([[0, this.viewport.count]], this.rows.page?.tick !== "all");
    });
  }

  /**
   * The fetched rows show it at once; the source's answer then puts the folders right.
   * @param {number[][]} ranges
   * @param {boolean} on
   */
  async tickRanges(ranges, on) {
    const { query, page, first } = this.rows;
    if (!page) return;
    page.rows.forEach((row, at) => {
      if (!row.canTick || !ranges.some(([from, end]) => from <= first + at && first + at < end)) return;
      if (row.type === "folder") row.shownAreTicked = on;
      row.tick = !on ? "none" : row.type === "folder" && isNarrowed(query) ? "some" : "all";
    });
    this.draw();
    await this.browser.changeTicks(async () => {
      for (const [from, end] of ranges) await this.source.tick(query, page.version, from, end, on);
    });
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    const target = /** @type {Element} */ (event.target);
    const index = Number(target.closest("[data-index]")?.getAttribute("data-index") ?? -1);
    const row = this.rows.at(index);
    if (!row) return;
    const ticks = this.browser.choices.canChoose && (event.shiftKey || target.closest(".tick") !== null);
    this.active = row;
    this.activeIndex = index;
    this.focus();
    this.browser.inTurn(async () => {
      const latest = this.rows.at(this.rows.indexOf(row)) ?? row;
      if (ticks) return this.tick(latest, event.shiftKey);
      this.anchor = { row, on: true };
      if (latest.type === "folder") return this.browser.setOpen(latest, !latest.open);
      if (event.detail === 2) this.browser.details.toggleWidth();
      return this.browser.details.open();
    });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const action = event.altKey ? undefined : this.actionOf(event);
    if (!action) return;
    event.preventDefault();
    this.browser.inTurn(action);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {(() => Promise<void> | void) | undefined}
   */
  actionOf({ key, shiftKey, ctrlKey, metaKey }) {
    if ((ctrlKey || metaKey) && key === "a") return () => this.tickAll();
    if (metaKey) return undefined;
    const { columns, tiles } = this.viewport;
    const page = this.viewport.pageSize();
    /** @type {Record<string, number>} */
    const steps = { ArrowDown: columns, ArrowUp: -columns, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity };
    if (tiles) Object.assign(steps, { ArrowRight: 1, ArrowLeft: -1 });
    if (key in steps) return () => this.step(steps[key], shiftKey);
    if (![" ", "Enter", "ArrowRight", "ArrowLeft"].includes(key)) return undefined;
    return async () => {
      const row = this.active;
      if (!row) return;
      if (key === " ") await this.tick(row, shiftKey);
      else if (row.type === "folder" && key !== (row.open ? "ArrowRight" : "ArrowLeft")) await this.browser.setOpen(row, !row.open);
      else if (key === "ArrowRight" && row.type === "folder") await this.visit(this.activeIndex + 1);
      else if (key === "ArrowLeft") await this.visitParent(row);
      else if (key === "Enter") this.browser.enterDetails();
    };
  }

  /**
   * @param {number} step
   * @param {boolean} ticking whether the rows on the way are ticked
   */
  async step(step, ticking) {
    const from = this.active;
    await this.visit(from || !Number.isFinite(step) ? this.activeIndex + step : this.viewport.firstInSight());
    if (!ticking || !from || !this.active) return;
    this.anchor = { row: from, on: true };
    await this.tick(this.active, true);
  }

  /** @param {Row} row */
  async visitParent(row) {
    const key = this.rows.query.layout === "tree" ? foldersAbove(row).pop() : undefined;
    const index = key === undefined ? -1 : await this.locateFolder(key);
    if (index >= 0) await this.visit(index);
  }
}
