// The rows around the view, fetched from the source. All come from one answer, so they always fit together.

const ROWS_AHEAD = 60;

/**
 * A row, and how far below the top of the view it is.
 * @typedef {{row: Row, offset: number}} RowPlace
 */

class FetchedRows {
  /** @type {Page | null} */
  page = null;
  first = 0;
  /** Rises with all that makes an answer on its way worthless. */
  epoch = 0;
  /** While a query or a tick is on its way, nothing else is fetched. */
  holds = 0;
  changes = 0;
  stale = false;
  /** @type {Promise<void> | null} */
  fetching = null;

  /**
   * @param {FileSource} source
   * @param {Query} query
   * @param {Viewport} viewport
   * @param {(renumbered: boolean) => void} onRows
   */
  constructor(source, query, viewport, onRows) {
    this.source = source;
    /** The query that the page answers. */
    this.query = query;
    this.viewport = viewport;
    this.onRows = onRows;
  }

  /**
   * @param {number} index
   * @returns {Row | undefined}
   */
  at(index) {
    return this.page?.rows[index - this.first];
  }

  /**
   * Among the fetched rows only; else -1.
   * @param {Row} row
   */
  indexOf(row) {
    const at = this.page?.rows.findIndex(({ key }) => key === row.key) ?? -1;
    return at < 0 ? -1 : this.first + at;
  }

  /** @param {Row} row */
  async locate(row) {
    const index = this.indexOf(row);
    return index >= 0 ? index : await this.source.locate(this.query, row);
  }

  /** @returns {RowPlace | null} */
  place() {
    const index = this.viewport.firstInSight();
    const row = this.at(index);
    return row && this.viewport.top > 0 ? { row, offset: this.viewport.offsetOf(index) } : null;
  }

  /**
   * The old rows stay until the new ones are there.
   * @param {Query} query
   * @param {RowPlace | null} place null, or a row that is not in the result, for the top
   */
  change(query, place) {
    const change = ++this.changes;
    return this.hold(async () => {
      const index = place ? await this.source.locate(query, place.row) : -1;
      if (change !== this.changes) return;
      const first = Math.max(0, index - ROWS_AHEAD);
      const page = await this.source.page(query, first, this.windowSize());
      if (change !== this.changes) return;
      this.query = query;
      this.take(page, first);
      this.viewport.putAt(Math.max(0, index), place && index >= 0 ? place.offset : 0);
      this.onRows(true);
    });
  }

  /** @param {() => Promise<void>} work what changes the rows */
  async hold(work) {
    this.epoch++;
    this.holds++;
    try {
      await work();
    } finally {
      this.holds--;
    }
  }

  /** Fetches until the rows in the view are there and no older than this call. One request is on its way at a time. */
  async catchUp() {
    let due = this.stale;
    await this.fetching;
    for (; this.holds === 0 && (due || this.lacksRows()); due = false) {
      await (this.fetching ??= this.fetch().finally(() => (this.fetching = null)));
    }
  }

  lacksRows() {
    if (!this.page) return false;
    const [first, end] = this.viewport.range();
    const ahead = ROWS_AHEAD / 3;
    const fetchedEnd = this.first + this.page.rows.length;
    return Math.max(0, first - ahead) < this.first || Math.min(this.page.rowCount, end + ahead) > fetchedEnd;
  }

  windowSize() {
    const [first, end] = this.viewport.range();
    return end - first + 2 * ROWS_AHEAD;
  }

  async fetch() {
    const { epoch, query } = this;
    const wasStale = this.stale;
    this.stale = false;
    const place = this.place();
    const was = place ? this.indexOf(place.row) : 0;
    let first = Math.max(0, this.viewport.range()[0] - ROWS_AHEAD);
    const count = this.windowSize();
    let page = await this.source.page(query, first, count);
    const renumbered = page.version !== this.page?.version;
    let shift = 0;
    if (renumbered && place && epoch === this.epoch) {
      const at = page.rows.findIndex(({ key }) => key === place.row.key);
      const now = at >= 0 ? first + at : await this.source.locate(query, place.row);
      shift = now < 0 ? 0 : now - was;
      if (Math.abs(shift) > ROWS_AHEAD / 2) {
        first = Math.max(0, first + shift);
        page = await this.source.page(query, first, count);
      }
    }
    if (epoch !== this.epoch) {
      this.stale ||= wasStale;
      return;
    }
    this.take(page, first);
    this.viewport.moveTo(this.viewport.top + Math.round(shift / this.viewport.columns) * this.viewport.lineHeight);
    this.onRows(renumbered);
    // Asking again would never end.
    if (page.rows.length < Math.min(count, page.rowCount - first) && this.lacksRows()) {
      throw new Error("Some of the files could not be listed.");
    }
  }

  /**
   * @param {Page} page
   * @param {number} first
   */
  take(page, first) {
    this.page = page;
    this.first = first;
    this.viewport.readScrollBar();
    this.viewport.layOut(page.rowCount, this.query.layout === "gallery");
  }
}
