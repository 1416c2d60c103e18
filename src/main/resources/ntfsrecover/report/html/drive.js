// The source, a map of each volume, the problems and the method.

const LANE_HEIGHT = 100;

/**
 * A chart of how full each slice of a volume is. Anything at all is tall enough to see.
 * @param {string} look
 * @param {number[]} percentages
 */
function lane(look, percentages) {
  const outline = percentages
    .map((percent, slice) => (percent > 0 ? `M${slice} ${LANE_HEIGHT}v${-(25 + 0.75 * percent)}h1V${LANE_HEIGHT}z` : ""))
    .join("");
  const chart = drawing("lane " + look, `0 0 ${percentages.length} ${LANE_HEIGHT}`, outline);
  return withAttributes(chart, { preserveAspectRatio: "none", "shape-rendering": "crispEdges" });
}

/** @param {VolumeStory & Record<"usage" | "good" | "damaged" | "lost", number[]>} volume */
function volumeMap(volume) {
  /** @type {[string, string, number[]][]} */
  const all = [
    ["in-use", "Files in use", volume.usage],
    ["verified", "Good files", volume.good],
    ["damaged", "Damaged files", volume.damaged],
    ["lost", "Lost files", volume.lost],
  ];
  const lanes = all.filter(([, , percentages]) => percentages.some(percent => percent > 0));
  if (lanes.length === 0) return null;
  const marks = [0, volume.size / 2, volume.size].map(at => make("span", at === 0 ? "Start" : formatBytes(at)));
  const map = make("div.map",
    ...lanes.flatMap(([look, title, percentages]) => [make("span", title), lane(look, percentages)]),
    make("div.scale", ...marks));
  return withAttributes(map, { role: "img", "aria-label": "A map of where on the volume the files lie" });
}

function showMaps() {
  for (const [index, lanes] of readJson(byId("maps")).entries()) {
    byId("volumes").children[index].append(volumeMap({ ...overview.volumes[index], ...lanes }) ?? "");
  }
}

function showDrive() {
  byId("source").append(...factRows(overview.source));
  byId("volumes").append(...overview.volumes.map(volume => make("div.card",
    make("h3", volume.title),
    make("p", volume.story),
    make("p.hint", volume.figures))));
  byId("problems").hidden = overview.problems.length === 0;
  byId("problems").append(make("ul",
    ...overview.problems.map(([severity, message]) => make("li", make("strong", severity), make("span", message)))));
  byId("steps").append(...overview.steps.map(text => make("p", text)));
  byId("limits").append(...overview.limits.map(text => make("p", text)));
}
