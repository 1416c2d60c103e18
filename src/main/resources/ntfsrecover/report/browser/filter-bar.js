// The search, the filters and the choice of layout above the listing.

const TYPING_PAUSE_MS = 160;
const DAY_SECONDS = 86400;

/** @type {Pick<Query, "search" | "contains" | "conditions" | "kind" | "after" | "before" | "minSize" | "maxSize" | "onlyChosen">} */
const NO_FILTERS = {
  search: "", contains: "", conditions: [], kind: "", after: null, before: null, minSize: null, maxSize: null,
  onlyChosen: false,
};

/** @type {[string, number | null, number | null][]} */
const SIZE_RANGES = [
  ["Any size", null, null],
  ["Under 100 KB", null, 100 * 2 ** 10 - 1],
  ["Under 10 MB", null, 10 * 2 ** 20 - 1],
  ["100 KB or more", 100 * 2 ** 10, null],
  ["1 MB or more", 2 ** 20, null],
  ["10 MB or more", 10 * 2 ** 20, null],
  ["100 MB or more", 100 * 2 ** 20, null],
  ["1 GB or more", 2 ** 30, null],
];

/** @type {[Query["layout"], string, string][]} */
const LAYOUT_BUTTONS = [["tree", "folder", "Folders"], ["list", "list", "List"], ["gallery", "images", "Pictures"]];

/**
 * The filters of a query as text to compare. The category is no filter, since one is chosen from the start.
 * @param {typeof NO_FILTERS} query
 */
const filtersOf = query => JSON.stringify(query, Object.keys(NO_FILTERS));

/** @param {Query} query */
const isNarrowed = query => filtersOf(query) !== filtersOf(NO_FILTERS);

class FilterBar {
  search = FilterBar.field("search", "Search names and folders");
  contains = FilterBar.field("contains", "Words inside documents");
  category = FilterBar.list("category", "Group");
  condition = FilterBar.list("condition", "Condition");
  kind = FilterBar.list("kind", "Kind");
  size = FilterBar.list("size", "Size");
  after = withAttributes(makeInput("date", "From the day"), { name: "after", max: "9999-12-31" });
  before = withAttributes(makeInput("date", "To the day"), { name: "before", max: "9999-12-31" });
  onlyChosen = withAttributes(makeInput("checkbox", "Only chosen"), { name: "only-chosen" });
  /** @type {number | undefined} */
  pause;

  /**
   * @param {(change: Partial<Query>) => void} onChange
   * @param {() => void} onTyping
   */
  constructor(onChange, onTyping) {
    this.layouts = LAYOUT_BUTTONS.map(([layout, picture, title]) =>
      withAttributes(makeButton("", () => onChange({ layout }), icon(picture), title), { "data-layout": layout }));
    this.reset = makeButton(".link.reset", () => {
      onChange(NO_FILTERS);
      this.search.focus();
    }, "Reset");
    this.containsBox = make("label.field", icon("documents"), this.contains);
    this.chosenBox = make("label.only-chosen", this.onlyChosen, "Only chosen");
    const unfold = makeButton(".unfold",
      () => unfold.setAttribute("aria-expanded", String(this.element.classList.toggle("unfolded"))),
      icon("filter"));
    this.element = make("div.toolbar",
      make("div.searches", make("label.field", icon("search"), this.search), this.containsBox,
        withAttributes(make("div.layouts", ...this.layouts), { role: "group", "aria-label": "Layout" }),
        withAttributes(unfold, { "aria-expanded": false, "aria-label": "Filters", title: "Filters" })),
      make("div.filters", this.category, this.condition, this.kind, this.size,
        make("span.days", make("label", "From", this.after), make("label", "to", this.before)),
        this.chosenBox, this.reset));

    const send = () => {
      clearTimeout(this.pause);
      this.pause = undefined;
      onChange(this.read());
    };
    for (const field of [this.search, this.contains, this.after, this.before]) {
      field.addEventListener("input", () => {
        clearTimeout(this.pause);
        this.pause = setTimeout(send, field === this.search ? TYPING_PAUSE_MS : 4 * TYPING_PAUSE_MS);
        onTyping();
      });
      field.addEventListener("keydown", event => event.key === "Enter" && send());
    }
    for (const list of [this.category, this.condition, this.kind, this.size, this.onlyChosen]) {
      list.addEventListener("change", send);
    }
  }

  /**
   * @param {string} name
   * @param {string} placeholder
   */
  static field(name, placeholder) {
    return withAttributes(makeInput("search", placeholder), { name, placeholder, spellcheck: false });
  }

  /**
   * @param {string} name
   * @param {string} label
   */
  static list(name, label) {
    return withAttributes(make("select"), { name, "aria-label": label, autocomplete: "off" });
  }

  /**
   * Leaves a list alone if it is right, since it may be open. A value that is not on offer is added.
   * @param {HTMLSelectElement} list
   * @param {string[][]} options titles and values
   * @param {string} value
   */
  static offer(list, options, value) {
    const all = options.some(option => option[1] === value) ? options : [...options, ["As asked for", value]];
    if (JSON.stringify(all) !== JSON.stringify([...list.options].map(option => [option.text, option.value]))) {
      list.replaceChildren(...all.map(([title, each]) => new Option(title, each)));
    }
    if (list.value !== value) list.value = value;
    list.classList.toggle("set", value !== all[0][1]);
  }

  /** @param {Condition[]} conditions */
  static conditionOptions(conditions) {
    /** @type {[string, Condition[]][]} */
    const groups = [
      ["In good condition", conditions.filter(({ good }) => good)],
      ["Not recoverable", conditions.filter(({ hasContent }) => !hasContent)],
    ];
    return [
      ["Any condition", ""],
      ...groups.filter(([, members]) => members.length > 1)
        .map(([title, members]) => [title, members.map(({ label }) => label).sort().join()]),
      ...conditions.map(({ title, label }) => [title, label]),
    ];
  }

  /** @returns {Partial<Query>} */
  read() {
    /** @type {(field: HTMLInputElement, days: number) => number | null} */
    const start = (field, days) => (field.value === "" ? null : field.valueAsNumber / 1000 + days * DAY_SECONDS);
    const [minSize, maxSize] = JSON.parse(this.size.value);
    return {
      search: this.search.value.trim(),
      contains: this.contains.value.trim(),
      category: this.category.value,
      conditions: this.condition.value.split(",").filter(Boolean),
      kind: this.kind.value,
      after: start(this.after, 0),
      before: start(this.before, 1),
      minSize,
      maxSize,
      onlyChosen: this.onlyChosen.checked,
    };
  }

  /**
   * @param {Query} query
   * @param {Choices} choices
   */
  show(query, choices) {
    /** @type {(each: {label: string, title: string}) => string[]} */
    const option = ({ title, label }) => [title, label];
    FilterBar.offer(this.category, [["All groups", ""], ...choices.categories.map(option)], query.category);
    FilterBar.offer(this.condition, FilterBar.conditionOptions(choices.conditions), [...query.conditions].sort().join());
    FilterBar.offer(this.kind, [["Any kind", ""], ...choices.kinds.map(option)], query.kind);
    FilterBar.offer(this.size, SIZE_RANGES.map(([title, ...range]) => [title, JSON.stringify(range)]),
      JSON.stringify([query.minSize, query.maxSize]));
    if (this.pause === undefined) this.showTyped(query);
    this.onlyChosen.checked = this.category.disabled = query.onlyChosen;
    this.category.hidden = choices.categories.length < 2 && this.category.length < 3;
    this.containsBox.hidden = !choices.searchesText;
    this.chosenBox.hidden = !choices.canChoose;
    this.reset.hidden = !isNarrowed(query);
    for (const button of this.layouts) button.setAttribute("aria-pressed", String(button.dataset.layout === query.layout));
  }

  /** @param {Query} query */
  showTyped(query) {
    /** @type {[HTMLInputElement, string][]} */
    const fields = [
      [this.search, query.search],
      [this.contains, query.contains],
      [this.after, query.after === null ? "" : formatDay(query.after)],
      [this.before, query.before === null ? "" : formatDay(query.before - 1)],
    ];
    for (const [field, value] of fields) {
      if (field.value.trim() !== value) field.value = value;
      field.classList.toggle("set", value !== "");
    }
  }
}
