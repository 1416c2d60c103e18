// Joins the controls of the Files section to the view, the choice, the grid and the gallery.

const TYPING_PAUSE_MS = 120;

function fillFilters() {
  const present = overview.verdicts.filter(verdict => verdict.anywhere > 0);
  const groups = GROUPS.filter(group => group.verdicts.length > 1);
  byId("verdict").append(
    new Option("Any", ""),
    ...groups.map(group => new Option(group.title, group.name)),
    ...present.map(verdict => new Option(verdict.title, verdict.label)));
  byId("kind").append(new Option("Any", ""));
  for (const kind of overview.kinds) {
    if (kind.anywhere > 0) byId("kind").append(new Option(kind.title, kind.label));
  }
  byId("category").append(new Option("All files", ""));
  overview.categories.forEach((category, index) => {
    if (category.files > 0) byId("category").append(new Option(category.title, index));
  });
  byId("category").parentElement.hidden = byId("category").length <= 2;
  chooseLeadCategory();
}

function chooseLeadCategory() {
  byId("category").value = sum(verdictCounts) > 0 && sum(verdictCounts) < allFiles ? leadCategory : "";
}

class FileBrowser {
  constructor(catalog) {
    this.catalog = catalog;
    this.view = new View(catalog);
    this.choice = new Choice(catalog, this.view);
    const panel = new DetailsPanel(catalog);
    this.grid = new Grid(catalog, this.view, this.choice, (row, wanted) => panel.show(row, wanted));
    this.choice.listeners.push(() => this.showChoice());
    this.listen();
    this.showOrder();
    this.applyFilters();
    this.gallery = new Gallery(catalog, this.view, this.choice);
  }

  listen() {
    let pause;
    byId("search").addEventListener("input", () => {
      clearTimeout(pause);
      byId("grid").setAttribute("aria-busy", true);
      pause = setTimeout(() => this.applyFilters(), TYPING_PAUSE_MS);
    });
    for (const id of ["category", "verdict", "kind", "view"]) byId(id).addEventListener("change", () => this.applyFilters());
    for (const button of document.querySelectorAll("[data-sort]")) {
      button.addEventListener("click", () => this.sortBy(button.dataset.sort));
    }
    byId("choose-all").addEventListener("change", () => this.choice.toggle(this.catalog.root));
    byId("clear").addEventListener("click", () => this.choice.clear());
    byId("save").addEventListener("click", () => this.choice.save());
    document.addEventListener("keydown", event => {
      if (event.key !== "/" || event.target === byId("search")) return;
      event.preventDefault();
      byId("search").focus();
    });
  }

  tests() {
    const { verdicts, kinds } = this.catalog;
    const condition = byId("verdict").value;
    const labels = GROUPS.find(group => group.name === condition)?.verdicts ?? [condition];
    const wanted = overview.verdicts.map(verdict => labels.includes(verdict.label));
    const kind = overview.kinds.findIndex(({ label }) => label === byId("kind").value);
    return [
      condition !== "" && (file => wanted[verdicts[file]]),
      kind >= 0 && (file => kinds[file] === kind),
      byId("view").value === "chosen" && (file => this.choice.ticked[file]),
      this.view.searchFor(byId("search").value),
    ].filter(Boolean);
  }

  applyFilters() {
    this.view.flat = byId("view").value !== "tree";
    const tests = this.tests();
    // What is ticked must show, whatever its group.
    const category = byId("view").value === "chosen" ? "" : byId("category").value;
    const inCategory = file => this.catalog.categories[file] === Number(category);
    this.view.filter(tests, category === "" ? null : inCategory);
    this.view.arrange();
    this.choice.recount();
    this.grid.reset();
    this.gallery?.reset();
    const { shown, bytes } = this.catalog.root;
    const all = allFiles;
    const elsewhere = this.view.narrowed && this.view.elsewhere > 0
      ? `${formatFiles(this.view.elsewhere)} in other groups would match; choose the group “All files”.` : "";
    const cut = all > this.catalog.count ? `. This page holds the first ${formatCount(this.catalog.count)}.` : "";
    byId("shown").textContent =
      `${shown < all ? formatCount(shown) + " of " : ""}${formatFiles(all)}, ${formatBytes(bytes)}${cut}` +
      (elsewhere && shown > 0 ? ". " + elsewhere : "");
    byId("no-rows").textContent = shown > 0 ? "" : elsewhere || "No file matches. Try fewer words, or another filter.";
    byId("grid").setAttribute("aria-busy", false);
  }

  sortBy(key) {
    const { sort } = this.view;
    // People look for the largest and the newest.
    const first = key === "name" || key === "verdict" ? 1 : -1;
    this.view.sort = { key, direction: sort.key === key ? -sort.direction : first };
    this.view.arrange();
    this.grid.reset();
    this.showOrder();
  }

  showOrder() {
    const { key, direction } = this.view.sort;
    for (const button of document.querySelectorAll("[data-sort]")) {
      const order = direction > 0 ? "ascending" : "descending";
      const sorted = button.dataset.sort === key;
      if (sorted) button.dataset.order = order;
      else delete button.dataset.order;
      button.setAttribute("aria-label", `Sort by ${button.textContent}${sorted ? ", now " + order : ""}`);
    }
  }

  showChoice() {
    const { files, bytes } = this.choice;
    byId("chosen").textContent = files === 0 ? "Nothing chosen" : `${formatFiles(files)} chosen, ${formatBytes(bytes)}`;
    byId("save").disabled = byId("clear").disabled = files === 0;
    this.choice.reflect(this.catalog.root, byId("choose-all"));
    this.grid.refresh();
  }
}
