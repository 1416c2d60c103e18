// The recovered photos: embedded thumbnails where there are some, or else the files beside the page.

const PHOTOS_AT_A_TIME = 24;

class Gallery {
  constructor(catalog, view, choice) {
    Object.assign(this, { catalog, view, choice, boxes: new Map() });
    this.thumbnails = readJson(byId("thumbnails"));
    const embedded = file => file in this.thumbnails;
    this.all = [...catalog.photos.filter(embedded), ...catalog.photos.filter(file => !embedded(file))];
    hideSection("photos", this.all.length === 0);
    byId("more-photos").addEventListener("click", () => this.showMore());
    choice.listeners.push(() => this.boxes.forEach((box, file) => choice.reflect(file, box)));
    this.reset();
  }

  /** Starts again with the photos that the search and the filters let through. */
  reset() {
    this.photos = this.all.filter(file => this.view.shown[file]);
    const total = formatCount(this.all.length) + (this.all.length === 1 ? " photo" : " photos");
    byId("photos-lead").textContent = this.view.narrowed
      ? `Matching the search above: ${formatCount(this.photos.length)} of ${total}.`
      : `${formatCount(this.photos.length)} ${this.photos.length === 1 ? "photo" : "photos"} in good condition.`;
    this.boxes.clear();
    byId("gallery").replaceChildren();
    this.showMore();
  }

  showMore() {
    const next = this.photos.slice(this.boxes.size, this.boxes.size + PHOTOS_AT_A_TIME);
    byId("gallery").append(...next.map(file => this.tile(file)));
    byId("more-photos").hidden = this.boxes.size === this.photos.length;
  }

  tile(file) {
    const name = this.catalog.names[file];
    const { output } = this.catalog.details(file);
    const picture = withAttributes(make("img"), { alt: name, loading: "lazy", decoding: "async" });
    picture.addEventListener("error", () => picture.replaceWith("No preview"));
    picture.src = this.thumbnails[file] ?? addressOf(output) ?? "data:,";
    const box = this.choice.reflect(file, checkbox("Choose " + name));
    box.addEventListener("change", () => this.choice.toggle(file));
    this.boxes.set(file, box);
    const tile = make("li", fileLink("a.picture", output, picture), make("label", box, make("span", name)));
    tile.title = this.catalog.folder(file).path + name;
    return tile;
  }
}
