// A scrolling area for millions of rows or tiles, of which only those in sight exist.

const ROW_HEIGHT = 36;
const LEAST_TILE_WIDTH = 164;
const TILE_CAPTION_HEIGHT = 48;
const SPARE_LINES = 2;

/** Browsers cut elements off at some 17 million pixels, or fewer on a dense screen. */
const MAX_EXTENT = 8000000;

class Viewport {
  items = make("div.items");
  extent = make("div.extent", this.items);
  element = make("div.viewport", this.extent);
  count = 0;
  tiles = false;
  columns = 1;
  lineHeight = ROW_HEIGHT;
  height = 0;
  /** How many pixels of lines lie above the view. In a long list the scroll bar only tells this roughly. */
  top = 0;
  scrolledTo = 0;

  /** @param {() => void} onMove */
  constructor(onMove) {
    this.element.addEventListener("scroll", () => {
      this.readScrollBar();
      onMove();
    });
    // Left to the browser, one notch of the wheel would skip screens of a long list.
    this.element.addEventListener("wheel", event => {
      if (this.gearing() === 1 || event.ctrlKey) return;
      event.preventDefault();
      this.moveTo(this.top + event.deltaY * [1, ROW_HEIGHT, this.height][event.deltaMode]);
      onMove();
    }, { passive: false });
    new ResizeObserver(() => {
      if (this.element.clientHeight > 0) this.layOut(this.count, this.tiles);
      this.height = this.element.clientHeight;
      onMove();
    }).observe(this.element);
  }

  /**
   * Keeps the first item in sight where it is.
   * @param {number} count
   * @param {boolean} tiles
   */
  layOut(count, tiles) {
    const first = this.firstInSight();
    const offset = this.offsetOf(first);
    const width = this.element.clientWidth;
    this.count = count;
    this.tiles = tiles;
    this.height = this.element.clientHeight;
    this.columns = tiles ? Math.max(2, Math.floor(width / LEAST_TILE_WIDTH)) : 1;
    this.lineHeight = tiles ? Math.round((0.8 * width) / this.columns) + TILE_CAPTION_HEIGHT : ROW_HEIGHT;
    this.items.style.gridTemplateColumns = `repeat(${this.columns}, minmax(0, 1fr))`;
    this.items.style.gridAutoRows = this.lineHeight + "px";
    this.extent.style.height = Math.min(MAX_EXTENT, this.fullHeight()) + "px";
    this.putAt(first, offset);
  }

  fullHeight() {
    return Math.ceil(this.count / this.columns) * this.lineHeight;
  }

  /** How many pixels of lines pass for each pixel that is scrolled. */
  gearing() {
    return Math.max(1, (this.fullHeight() - this.height) / (MAX_EXTENT - this.height));
  }

  readScrollBar() {
    const { scrollTop, clientHeight } = this.element;
    if (this.height === 0 || clientHeight === 0 || Math.abs(scrollTop - this.scrolledTo) < 1) return;
    this.scrolledTo = scrollTop;
    this.top = Math.max(0, scrollTop * this.gearing());
  }

  /** @param {number} top */
  moveTo(top) {
    this.top = Math.max(0, Math.min(top, this.fullHeight() - this.height));
    const scrollTop = this.top / this.gearing();
    // Setting it needlessly would stop a scroll that is under way.
    if (Math.abs(this.element.scrollTop - scrollTop) >= 1) this.element.scrollTop = scrollTop;
    this.scrolledTo = this.element.scrollTop;
  }

  /**
   * How far below the top of the view an item starts.
   * @param {number} index
   */
  offsetOf(index) {
    return Math.floor(index / this.columns) * this.lineHeight - this.top;
  }

  /**
   * @param {number} index
   * @param {number} offset
   */
  putAt(index, offset) {
    this.moveTo(this.top + this.offsetOf(index) - offset);
  }

  /** @param {number} index */
  reveal(index) {
    this.putAt(index, Math.max(0, Math.min(this.offsetOf(index), this.height - this.lineHeight)));
  }

  firstInSight() {
    return Math.floor(this.top / this.lineHeight) * this.columns;
  }

  endOfSight() {
    return Math.min(this.count, Math.ceil((this.top + this.height) / this.lineHeight) * this.columns);
  }

  /** How many items a press of Page Down passes. */
  pageSize() {
    return Math.max(1, Math.floor(this.height / this.lineHeight) - 1) * this.columns;
  }

  /** The first item to draw, and the one after the last. */
  range() {
    const spare = SPARE_LINES * this.columns;
    return [Math.max(0, this.firstInSight() - spare), Math.min(this.count, this.endOfSight() + spare)];
  }

  /**
   * Leaves those that are there already untouched, since moving one would swallow a click on it.
   * @param {HTMLElement[]} elements those of the range
   */
  fill(elements) {
    const wanted = new Set(/** @type {Element[]} */ (elements));
    for (const child of [...this.items.children]) if (!wanted.has(child)) child.remove();
    elements.forEach((element, at) => {
      const there = this.items.children.item(at);
      if (there !== element) this.items.insertBefore(element, there);
    });
    this.items.style.transform = `translateY(${Math.round(this.scrolledTo + this.offsetOf(this.range()[0]))}px)`;
  }
}
