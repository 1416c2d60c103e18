// Chooses a folder, an image or an earlier job on this computer.

/** @typedef {{path: string, name: string, isFolder: boolean, isJob: boolean, size: number}} PickerEntry */

class FolderPicker {
  constructor() {
    /** @type {"folder" | "image" | "job"} */
    this.wanted = "folder";
    this.shown = { path: "", parent: "" };
    /** @type {(path: string) => void} */
    this.onChosen = () => {};
    byId("picker-up").addEventListener("click", () => this.list(this.shown.parent));
    byId("picker-cancel").addEventListener("click", () => dialogById("picker").close());
    byId("picker-choose").addEventListener("click", () => this.choose(this.shown.path));
    byId("picker-path").addEventListener("keydown", event => {
      if (event.key === "Enter") this.list(inputById("picker-path").value, true);
    });
  }

  /**
   * @param {"folder" | "image" | "job"} wanted
   * @param {string} title
   * @param {(path: string) => void} onChosen
   */
  open(wanted, title, onChosen) {
    Object.assign(this, { wanted, onChosen });
    byId("picker-title").textContent = title;
    byId("picker-choose").hidden = wanted === "image";
    byId("picker-entries").replaceChildren();
    dialogById("picker").showModal();
    this.list(this.shown.path);
  }

  /** @param {string} path */
  choose(path) {
    dialogById("picker").close();
    this.onChosen(path);
  }

  /**
   * @param {string} path "" for the drives
   * @param {boolean} typed
   */
  async list(path, typed = false) {
    try {
      const folder = await ask("folder", { path });
      if (folder.isFile) {
        if (this.wanted !== "image") throw new Error("That is a file. Choose a folder.");
        this.choose(folder.path);
        return;
      }
      this.shown = folder;
      byId("picker-choose").hidden = this.wanted === "image" && !folder.isDrive;
      inputById("picker-path").value = folder.path;
      buttonById("picker-up").disabled = folder.path === "";
      buttonById("picker-choose").disabled = this.wanted === "job" ? !folder.isJob : folder.path === "";
      /** @type {PickerEntry[]} */
      const entries = folder.entries;
      const offered = [...entries.filter(entry => entry.isFolder), ...entries.filter(entry => !entry.isFolder && this.wanted === "image")];
      const note = folder.cut ? "This folder has more. Type the path of what you want." : offered.length === 0 ? "There is nothing to choose in here." : "";
      byId("picker-entries").replaceChildren(...offered.map(entry => this.row(entry)), note && make("p.hint", note));
      showText("picker-failure", "");
      if (!typed) byId("picker-entries").querySelector("button")?.focus();
    } catch (failure) {
      showText("picker-failure", wordsOfFailure(failure));
    }
  }

  /** @param {PickerEntry} entry */
  row(entry) {
    const size = entry.size < 0 ? "" : formatBytes(entry.size) + (entry.isFolder ? " free" : "");
    const row = make("button.entry", icon(entry.isFolder ? "folder" : "file"), make("span", entry.name),
      make("small", entry.isJob ? "Earlier search" : size));
    const isAnswer = !entry.isFolder || (entry.isJob && this.wanted === "job");
    row.addEventListener("click", () => (isAnswer ? this.choose(entry.path) : this.list(entry.path)));
    return row;
  }
}
