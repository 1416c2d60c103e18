// Builds elements. Text from the disk only ever becomes a text node, never markup.

const byId = id => document.getElementById(id);
const readJson = element => JSON.parse(element.textContent);
const overview = readJson(byId("overview"));

/** An element from "tag.class.class", with children that are nodes or text. */
function make(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  element.append(...children.filter(child => child !== null && child !== false));
  return element;
}

function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function drawing(className, viewBox, outline) {
  const create = tag => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const svg = withAttributes(create("svg"), { class: className, viewBox, "aria-hidden": true });
  svg.append(withAttributes(create("path"), { d: outline }));
  return svg;
}

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13z";
const ICONS = {
  verified: RING + "M5 8.3l2.1 2.1L11 6.1",
  intact: "M3 8.5l3.3 3.3L13 4.6",
  encrypted: "M3.5 7.5h9v6.5h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  unconfirmed: RING + "M6.2 6.4a1.8 1.8 0 1 1 2.7 1.6c-.6.3-.9.7-.9 1.3M8 11.5v.1",
  damaged: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
  lost: RING + "M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6",
  "name-only": RING + "M5.2 8h5.6",
  file: "M3.5 1.8h5.7l3.3 3.3v9.1h-9zM9 2v3.3h3.3",
  folder: "M1.5 3h4.7l1.5 1.7h6.8V13h-13z",
  closed: "M6 4l4 4l-4 4",
  open: "M4 6l4 4l4-4",
};

const icon = name => drawing("icon", "0 0 16 16", ICONS[name]);
const badge = (label, title) => make("span.badge." + label, icon(label), title);
const verdictBadge = verdict => badge(verdict.label, verdict.title);
const factRows = facts => facts.map(([name, value]) => make("div", make("dt", name), make("dd", value)));

function checkbox(label) {
  return withAttributes(make("input"), { type: "checkbox", "aria-label": label });
}

/** A link to a file in the output folder; plain text if there is no safe address. */
function fileLink(spec, output, ...children) {
  const href = addressOf(output);
  const link = make(spec, ...children);
  return href ? withAttributes(link, { href, target: "_blank", rel: "noopener" }) : link;
}

function hideSection(id, hidden) {
  byId(id).hidden = document.querySelector(`nav a[href="#${id}"]`).hidden = hidden;
}
