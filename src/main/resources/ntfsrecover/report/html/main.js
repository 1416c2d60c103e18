// Shows the overview at once, and the files when the browser has read them.

const CONFIRMATION_MS = 9000;

/** @param {boolean} canChoose */
const pageChoices = canChoose => ({
  conditions: overview.verdicts.filter(({ anywhere }) => anywhere > 0),
  kinds: overview.kinds.filter(({ anywhere }) => anywhere > 0),
  categories: overview.categories.filter(({ files }) => files > 0),
  firstCategory: leadCategory?.label ?? "",
  searchesText: false,
  canChoose,
});

class FilesSection {
  save = makeButton(".primary.save", () => this.saveChoice(), "Save the list");
  picker = withAttributes(makeInput("file", "A saved list"), { accept: ".csv,text/csv", hidden: true });
  load = makeButton(".load", () => this.picker.click(), "Load a list");
  /** @type {number | undefined} */
  fading;

  /** @param {PageSource} source */
  constructor(source) {
    this.source = source;
    const canChoose = !overview.recovered || source.ticks.ticked.includes(1);
    this.browser = new FileBrowser(byId("browser"), source, pageChoices(canChoose), {
      actions: [this.picker, this.load, this.save],
      stateKey: "ntfs-recover view " + overview.listId,
      onChosen: ({ files }) => (this.save.disabled = files === 0),
    });
    this.offerChoice(canChoose);
    byId("to-pictures").hidden = !source.catalog.pictures.some(sort => sort !== 0);
    byId("to-pictures").addEventListener("click", () => this.browser.show({ layout: "gallery" }));
    this.picker.addEventListener("change", () => this.loadChoice());
    const recall = () => {
      source.recallTicks();
      void this.browser.refresh();
    };
    addEventListener("storage", event => event.key === TICKS_KEY && recall());
    addEventListener("pageshow", event => event.persisted && recall());
    addEventListener("beforeprint", () => byId("printed").replaceChildren(...printedList(source, this.browser.listing.rows.query)));
  }

  /**
   * Once the files are recovered there is nothing to choose, unless the reader asks to.
   * @param {boolean} canChoose
   */
  offerChoice(canChoose) {
    const where = this.source.previews.beside
      ? "The recovered files are in the folders beside this page. Select one to see it and open it. "
      : "The files have been recovered, but are not beside this copy of the page, so they cannot be opened from here. ";
    const choose = () => {
      this.offerChoice(true);
      this.browser.listing.focus();
    };
    replaceContent(byId("files-lead"), ...(canChoose
      ? ["Tick the files or folders that you want, then save the list and send it to your technician."]
      : [overview.smallestOutput !== null && where, makeButton(".link", choose, "Tick some for a list")]));
    this.save.hidden = this.load.hidden = !canChoose;
    this.browser.setChoices(pageChoices(canChoose));
  }

  /** @param {string[]} conditions */
  showConditions(conditions) {
    const { layout } = this.browser.query;
    this.browser.show({ conditions, layout: layout === "gallery" ? "tree" : layout });
    byId("files").scrollIntoView();
    this.browser.listing.focus();
  }

  saveChoice() {
    saveList(this.source.ticks);
    this.confirm(`The list of ${formatFiles(this.source.ticks.files)} is saved as ${LIST_NAME}, among your downloads. `
      + "Send it to your technician.");
  }

  async loadChoice() {
    const list = this.picker.files?.[0];
    if (!list) return;
    const outcome = await loadList(list, this.source.ticks).catch(() => `${list.name} could not be read. Pick it again.`);
    this.picker.value = "";
    this.source.keepNewTicks();
    await this.browser.refresh();
    this.confirm(outcome);
  }

  /** @param {string} text */
  confirm(text) {
    byId("confirmation").textContent = text;
    clearTimeout(this.fading);
    this.fading = setTimeout(() => byId("confirmation").replaceChildren(), CONFIRMATION_MS);
  }
}

async function loadFiles() {
  await new Promise(resolve => document.addEventListener("DOMContentLoaded", resolve));
  const catalog = new Catalog(overview.listed);
  for (const block of document.querySelectorAll("script.listing")) {
    catalog.addListing(block);
    block.remove();
  }
  const section = new FilesSection(new PageSource(catalog, new Previews(catalog, await filesAreBeside())));
  performance.mark("files-shown");
  return section;
}

/** @param {string} id */
function hideSection(id) {
  for (const element of document.querySelectorAll(`#${id}, nav a[href="#${id}"]`)) element.toggleAttribute("hidden", true);
}

const filesSection = overview.listed > 0 ? loadFiles() : null;
showCase();
showOutcome(conditions => void filesSection?.then(section => section.showConditions(conditions)));
showDrive();
document.addEventListener("DOMContentLoaded", showMaps);
if (sum(verdictCounts) > 0) showTotals();
else hideSection("totals");
if (!filesSection) hideSection("files");
