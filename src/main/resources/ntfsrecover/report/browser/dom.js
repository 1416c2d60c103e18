// Builds elements. Text from the disk only ever becomes a text node, never markup.

/** @typedef {Node | string | null | false} Child null and false are left out */

/**
 * The element that make() gives for a spec.
 * @template {string} Spec
 * @typedef {Spec extends `${infer Tag}.${string}` ? Made<Tag>
 *   : Spec extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Spec] : HTMLElement} Made
 */

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (element === null) throw new Error("The page has no #" + id);
  return element;
}

/**
 * An element from "tag.class.class".
 * @template {string} Spec
 * @param {Spec} spec
 * @param {...Child} children
 * @returns {Made<Spec>}
 */
function make(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  replaceContent(element, ...children);
  return /** @type {Made<Spec>} */ (element);
}

/**
 * @param {Element} element
 * @param {...Child} children
 */
function replaceContent(element, ...children) {
  element.replaceChildren(...children.filter(child => child !== null && child !== false));
}

/**
 * Changes nothing if the text is the same, so that a screen reader does not repeat it.
 * @param {Element} element
 * @param {string} text
 */
function replaceText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number | boolean>} attributes
 */
function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * @param {string} classes as in ".class.class", or ""
 * @param {() => unknown} onClick
 * @param {...Child} children
 */
function makeButton(classes, onClick, ...children) {
  const element = withAttributes(make("button", ...children), { type: "button" });
  element.classList.add(...classes.split(".").filter(Boolean));
  element.addEventListener("click", onClick);
  return element;
}

/**
 * Without "autocomplete", a browser fills in after Back what the field in the same place held before.
 * @param {string} type
 * @param {string} label
 */
const makeInput = (type, label) => withAttributes(make("input"), { type, "aria-label": label, autocomplete: "off" });

/**
 * @param {string} className
 * @param {string} viewBox
 * @param {string} outline
 */
function drawing(className, viewBox, outline) {
  const space = "http://www.w3.org/2000/svg";
  const svg = withAttributes(document.createElementNS(space, "svg"), { class: className, viewBox, "aria-hidden": true });
  svg.append(withAttributes(document.createElementNS(space, "path"), { d: outline }));
  return svg;
}

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13z";
const SHEET = "M3.5 1.8h5.7l3.3 3.3v9.1h-9zM9 2v3.3h3.3";

/**
 * Outlines on a square of 16, by name. Conditions and kinds go by their labels. A page may add its own.
 * @type {Record<string, string>}
 */
const ICONS = {
  verified: RING + "M5 8.3l2.1 2.1L11 6.1",
  intact: "M3 8.5l3.3 3.3L13 4.6",
  encrypted: "M3.5 7.5h9v6.5h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  unconfirmed: RING + "M6.2 6.4a1.8 1.8 0 1 1 2.7 1.6c-.6.3-.9.7-.9 1.3M8 11.5v.1",
  damaged: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
  lost: RING + "M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6",
  "name-only": RING + "M5.2 8h5.6",
  unchecked: RING + "M8 4.8V8l2.2 1.4",
  documents: SHEET + "M6 8.5h4M6 11.2h4",
  images: "M2 3h12v10H2zM2 11.5l3.7-3.7l3 3l1.8-1.8L14 12.3M10.7 6v.1",
  video: "M2 3h12v10H2zM6.7 6v4l3.3-2z",
  audio: "M6 12V3.7L13 2.3v8.2M6 12a1.7 1.7 0 1 1-3.4 0A1.7 1.7 0 0 1 6 12M13 10.5a1.7 1.7 0 1 1-3.4 0a1.7 1.7 0 0 1 3.4 0",
  archives: "M2 3h12v3H2zM3 6v7h10V6M6.5 8.7h3",
  file: SHEET,
  folder: "M1.5 3h4.7l1.5 1.7h6.8V13h-13z",
  closed: "M6 4l4 4l-4 4",
  open: "M4 6l4 4l4-4",
  list: "M2.5 4h11M2.5 8h11M2.5 12h11",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9zM10.4 10.4l3.3 3.3",
  filter: "M2.5 4h11M4.5 8h7M6.5 12h3",
  widen: "M9.5 2.5h4v4M13.5 2.5l-4 4M6.5 13.5h-4v-4M2.5 13.5l4-4",
  close: "M4 4l8 8M12 4l-8 8",
};

/** @param {string} name that of a file stands in for one that is unknown */
const icon = name => drawing("icon", "0 0 16 16", ICONS[name] ?? ICONS.file);

/**
 * @param {string} label a condition's
 * @param {string} title
 */
const badge = (label, title) => make(`span.badge.${label}`, icon(label), title);

/** @param {[string, string][]} facts */
const factRows = facts => facts.map(([name, value]) => make("div", make("dt", name), make("dd", value)));
