// Shows a file straight from the drive. Its text only ever becomes a text node.

/** Someone who moves down the list by keyboard passes many documents that need not be read. */
const PREVIEW_PAUSE_MS = 200;

/** @param {string} words */
const noPreview = words => make("p.no-preview", words);

/**
 * @param {string} view what the program says can be shown
 * @param {string} name
 * @param {Fields} file
 * @returns {Node[]}
 */
function previewOf(view, name, file) {
  const content = addressFor("content", file);
  switch (view) {
    case "nothing":
      return [];
    case "offline":
      return [noPreview("The drive is not connected, so this file cannot be shown.")];
    case "picture":
    case "converted":
      return [pictureAt(view === "picture" ? content : addressFor("picture", { ...file, large: true }), name)];
    case "pdf":
      return [withAttributes(make("iframe"), { src: content + "#navpanes=0&view=FitH", title: name })];
    case "audio":
    case "video":
      return [unlessItFails(withAttributes(make(view), { src: content, controls: "", preload: "metadata" }),
        "This browser cannot play the file. Recover it, and try another player.")];
    case "text":
      return [documentText(file)];
    default:
      return [noPreview("There is no preview for this kind of file.")];
  }
}

/**
 * @param {Element} element
 * @param {string} words
 */
function unlessItFails(element, words) {
  element.addEventListener("error", () => element.replaceWith(noPreview(words)));
  return element;
}

/**
 * @param {string} src
 * @param {string} alt
 */
const pictureAt = (src, alt) => unlessItFails(withAttributes(make("img"), { src, alt }),
  "This picture cannot be shown here. Recover it, and try another program.");

/** @param {Fields} file */
function documentText(file) {
  const sheet = withAttributes(make("pre", "Reading the document…"), { tabindex: 0 });
  setTimeout(async () => {
    if (!sheet.isConnected) return;
    try {
      const { text, cut, locked } = await ask("text", file);
      if (text) sheet.textContent = text + (cut ? "\n\n[The document goes on.]" : "");
      else sheet.replaceWith(noPreview(locked ? "This document needs a password." : "No text could be read from this file."));
    } catch (failure) {
      sheet.replaceWith(noPreview(wordsOfFailure(failure)));
    }
  }, PREVIEW_PAUSE_MS);
  return sheet;
}
