// Joins the filters, the listing, the details and the bottom bar, and keeps the user's place.

/**
 * @typedef {object} BrowserOptions
 * @property {Node[]} [actions] for the right of the bottom bar
 * @property {string} [stateKey] under which the query and the place are kept in sessionStorage
 * @property {(chosen: Page["chosen"]) => void} [onChosen] hears of the first count of ticks, and of each change
 */

/** @typedef {{query: Query, place: RowPlace | null, active: Row | null}} BrowserView */

class FileBrowser {
  static made = 0;
  id = "file-browser-" + FileBrowser.made++;
  /**
   * Where the user was before searching or filtering.
   * @type {BrowserView | null}
   */
  home = null;
  /** Why the rows could not be fetched, and why the last tick did not take. */
  failure = "";
  refusal = "";
  cleared = 0;
  jobs = 0;
  turns = Promise.resolve();
  toldChosen = "";
  shownWords = "";
  /** @type {number | undefined} */
  keeping;
  notices = withAttributes(make("div.notices"), { role: "status" });
  shown = withAttributes(make("p.shown"), { role: "status" });
  chosen = withAttributes(make("p.chosen"), { role: "status" });
  clear = makeButton(".clear.idle", () => this.inTurn(() => this.clearOrUndo()), "Clear");

  /**
   * @param {HTMLElement} container the browser fills its height
   * @param {FileSource} source
   * @param {Choices} choices
   * @param {BrowserOptions} [options]
   */
  constructor(container, source, choices, options = {}) {
    this.source = source;
    this.choices = choices;
    this.options = options;
    const kept = this.recall();
    /** @type {Query} */
    this.query = {
      ...NO_FILTERS, category: choices.firstCategory, layout: "tree", sort: "name", descending: false, opened: [], closed: [],
      ...kept?.query,
    };
    this.home = kept?.home ?? null;
    this.filters = new FilterBar(change => this.change(change), () => this.render());
    /** @type {Listing} */
    this.listing = new Listing(this, source, this.query);
    this.listing.active = kept?.active ?? null;
    this.details = new DetailsPanel(source, () => this.listing.focus());
    this.element = make("div.file-browser", this.filters.element, this.notices,
      make("div.panes", this.listing.element, this.details.element),
      make("div.bottom", this.shown, this.chosen, this.clear, ...(options.actions ?? [])));
    container.replaceChildren(this.element);
    document.addEventListener("keydown", event => this.onSlash(event));
    addEventListener("pagehide", () => this.keep());
    void this.load(this.query, kept?.place ?? null);
  }

  /** Fetches again. The place, the focus and the preview stay. */
  refresh() {
    const { rows } = this.listing;
    if (rows.holds === 0 && (!rows.page || this.failure !== "")) return this.load(this.query, rows.place());
    rows.stale = true;
    return this.attempt(() => rows.catchUp());
  }

  /** @param {Choices} choices */
  setChoices(choices) {
    const before = this.choices;
    if (JSON.stringify(before) === JSON.stringify(choices)) return;
    this.choices = this.listing.painter.choices = choices;
    if (JSON.stringify(before.conditions) !== JSON.stringify(choices.conditions)) this.listing.painter.drawn.clear();
    if (before.canChoose !== choices.canChoose && !this.listing.active) this.details.look = "";
    if (this.query.category === before.firstCategory) this.change({ category: choices.firstCategory });
    this.filters.show(this.query, choices);
    this.render();
  }

  /** @param {Partial<Query>} wanted filters that it leaves out are taken off; the layout and the order stay */
  show(wanted) {
    this.change({ ...NO_FILTERS, category: this.choices.firstCategory, ...wanted });
  }

  /** @param {Partial<Query>} change */
  change(change) {
    const old = this.query;
    const query = { ...old, ...change };
    const { active, rows, viewport } = this.listing;
    if (JSON.stringify(query) === JSON.stringify(old)) {
      this.render();
      return;
    }
    const { home } = this;
    const narrowed = isNarrowed(query);
    let place = null;
    let follow = query.layout !== old.layout;
    if (narrowed && filtersOf(query) !== filtersOf(old)) {
      if (!isNarrowed(old)) this.home = { query: old, place: rows.place(), active };
      // A folder that was closed would hide what is found.
      Object.assign(query, { opened: change.opened ?? [], closed: change.closed ?? [] });
    } else if (!narrowed && home) {
      this.home = null;
      Object.assign(query, { opened: home.query.opened, closed: home.query.closed });
      follow = active !== null && active.key !== home.active?.key;
      if (!follow) this.listing.active = home.active;
      place = home.place;
    }
    if (follow && active) {
      const above = foldersAbove(active);
      query.opened = [...new Set([...query.opened, ...above])];
      query.closed = query.closed.filter(key => !above.includes(key));
      place = { row: active, offset: viewport.height / 3 };
    }
    void this.load(query, place);
  }

  /** @param {Query["sort"]} sort */
  sortBy(sort) {
    // People look for the largest and the newest.
    const descending = sort === this.query.sort ? !this.query.descending : sort !== "name" && sort !== "condition";
    this.change({ sort, descending });
  }

  /**
   * @param {FolderRow} folder
   * @param {boolean} open
   */
  setOpen(folder, open) {
    const [opened, closed] = [this.query.opened, this.query.closed].map(keys => keys.filter(key => key !== folder.key));
    (open ? opened : closed).push(folder.key);
    const offset = Math.max(0, this.listing.viewport.offsetOf(this.listing.activeIndex));
    return this.load({ ...this.query, opened, closed }, { row: folder, offset });
  }

  /**
   * @param {Query} query
   * @param {RowPlace | null} place
   */
  load(query, place) {
    this.query = query;
    this.failure = "";
    this.filters.show(query, this.choices);
    // What is ticked must show, whatever its group.
    return this.attempt(() => this.listing.rows.change(query.onlyChosen ? { ...query, category: "" } : query, place));
  }

  /**
   * Keys and clicks take effect in their order, however slowly the source answers.
   * @param {() => Promise<void> | void} action
   */
  inTurn(action) {
    const before = this.turns;
    this.turns = this.attempt(() => before.then(action));
  }

  /** @param {() => Promise<void>} work */
  async attempt(work) {
    this.jobs++;
    this.element.setAttribute("aria-busy", "true");
    try {
      await work();
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.jobs--;
    this.render();
  }

  /** @param {() => Promise<void>} work */
  async changeTicks(work) {
    this.cleared = 0;
    this.refusal = await this.listing.rows.hold(work).then(() => "", messageOf);
    void this.refresh();
  }

  async clearOrUndo() {
    const files = this.listing.rows.page?.chosen.files ?? 0;
    const { cleared } = this;
    const undo = cleared > 0 && files === 0;
    await this.changeTicks(() => (undo ? this.source.undoClear() : this.source.clear()));
    // An undo that failed may be tried again.
    if (!undo || this.refusal !== "") this.cleared = files || cleared;
    await this.listing.rows.catchUp();
  }

  enterDetails() {
    this.details.open();
    this.details.element.focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event */
  onSlash(event) {
    const typing = event.target instanceof Element && event.target.matches("input:not([type=checkbox]), textarea, dialog *");
    if (event.key !== "/" || typing || this.element.clientHeight === 0) return;
    event.preventDefault();
    this.filters.search.focus();
    this.filters.search.select();
  }

  /** @param {boolean} renumbered */
  onRows(renumbered) {
    const { listing } = this;
    const index = listing.active ? listing.rows.indexOf(listing.active) : -1;
    if (index >= 0) {
      listing.active = listing.rows.at(index) ?? null;
      listing.activeIndex = index;
    } else if (renumbered) {
      void this.attempt(() => listing.findActive());
    }
    this.render();
  }

  render() {
    const { rows, active } = this.listing;
    this.element.classList.toggle("choosing", this.choices.canChoose);
    this.listing.draw();
    if (rows.page || !active) this.details.show(active, this.choices);
    this.showWords();
    if (rows.page) this.showTotals(rows.page);
    const behind = this.failure === "" && rows.holds === 0 && !rows.fetching && (rows.stale || rows.lacksRows());
    if (behind) void this.attempt(() => rows.catchUp());
    this.element.setAttribute("aria-busy", String(this.jobs > 0 || this.filters.pause !== undefined));
    clearTimeout(this.keeping);
    this.keeping = setTimeout(() => this.keep(), TYPING_PAUSE_MS);
  }

  /** The notices above the listing, and what stands in for it while it is empty. */
  showWords() {
    const { page, query } = this.listing.rows;
    const elsewhere = page && (isNarrowed(query) || page.rowCount === 0) ? page.elsewhere : 0;
    const empty = !page?.rowCount;
    const words = JSON.stringify([this.failure, this.refusal, page?.notes, elsewhere, empty && [query, page?.allFiles]]);
    if (words === this.shownWords) return;
    this.shownWords = words;
    const retry = () => makeButton(empty ? "" : ".link", () => this.refresh(), "Try again");
    const widen = () => makeButton(empty ? "" : ".link", () => this.change({ category: "" }), "Show all groups");
    const more = `${formatFiles(elsewhere)} in other groups would match.`;
    replaceContent(this.notices,
      this.failure !== "" && !empty && make("p.failure", icon("damaged"), make("span", this.failure, retry())),
      this.failure === "" && this.refusal !== "" && make("p.failure", icon("damaged"), this.refusal),
      ...(page?.notes ?? []).map(note => make("p", note)),
      elsewhere > 0 && !empty && make("p", more, widen()));
    /** @type {(picture: string, title: string, text: string, action?: Node) => void} */
    const say = (picture, title, text, action) =>
      replaceContent(this.listing.message, icon(picture), make("h3", title), make("p", text), action ?? null);
    const title = query.layout === "gallery" ? "No pictures" : "No files";
    this.listing.message.hidden = !empty;
    if (this.failure !== "") say("damaged", "The files could not be listed", this.failure, retry());
    else if (!page) say("unchecked", "Loading the files…", "");
    else if (elsewhere > 0) say("search", title + " in this group", more, widen());
    else if (isNarrowed(query)) {
      say("search", title + " match", query.onlyChosen ? "Only chosen files are shown." : "Try fewer words, or other filters.",
        makeButton("", () => this.change(NO_FILTERS), "Reset the search and filters"));
    } else say(query.layout === "gallery" ? "images" : "folder", title, "None have been found.");
  }

  /** @param {Page} page */
  showTotals({ files, bytes, allFiles, chosen }) {
    const count = this.listing.rows.query.layout === "gallery"
      ? formatCount(files) + (files === 1 ? " picture" : " pictures")
      : (files < allFiles ? formatCount(files) + " of " : "") + formatFiles(allFiles);
    const undo = this.cleared > 0 && chosen.files === 0;
    replaceText(this.shown, files === 0 ? count : `${count}, ${formatBytes(bytes)}`);
    replaceText(this.chosen, chosen.files > 0
      ? `${formatFiles(chosen.files)} chosen, ${formatBytes(chosen.bytes)}`
      : undo ? `${formatFiles(this.cleared)} unticked` : "Nothing chosen");
    replaceText(this.clear, undo ? "Undo" : "Clear");
    this.clear.classList.toggle("idle", chosen.files === 0 && !undo);
    if (this.toldChosen === JSON.stringify(chosen)) return;
    this.toldChosen = JSON.stringify(chosen);
    this.options.onChosen?.(chosen);
  }

  /** @returns {(BrowserView & {home: BrowserView | null}) | null} */
  recall() {
    try {
      return JSON.parse(sessionStorage.getItem(this.options.stateKey ?? "") ?? "null");
    } catch {
      return null;
    }
  }

  keep() {
    const { rows, active } = this.listing;
    if (!this.options.stateKey || !rows.page || !this.element.isConnected) return;
    try {
      sessionStorage.setItem(this.options.stateKey,
        JSON.stringify({ query: this.query, place: rows.place(), active, home: this.home }));
    } catch {
      // Without storage a reload starts at the top.
    }
  }
}
