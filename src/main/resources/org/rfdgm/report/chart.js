// Draws plots as SVG, for the page and for the saved file alike.

const CELL = { width: 450, height: 288, title: 22 };
const HALO = { fill: "#39424c", stroke: "#ffffff", "stroke-width": 3, "paint-order": "stroke", "font-size": 12, "pointer-events": "none" };
let clips = 0;

/** Returns the drawing of a plot in pixels, and the frame within it that holds the curves. */
function drawChart(plot, outerWidth, outerHeight) {
  const yTicks = plot.y.ticks(plot.y.log ? 8 : 6);
  const left = Math.max(76, 34 + 7 * greatest(yTicks.map((tick) => tick.text.length + (tick.exponent?.length ?? 0))));
  const [top, width, height] = [8, outerWidth - left - 28, outerHeight - 58];
  const across = (place) => Number((place * width).toFixed(1));
  const down = (place) => Number(((1 - place) * height).toFixed(1));
  const rule = (d, stroke, more) => svg("path", { d, fill: "none", stroke, "stroke-width": 0.8, ...more });
  const label = (x, y, anchor, ...content) => svg("text", { x, y, "text-anchor": anchor }, ...content);
  const tickLabel = (tick) => [tick.text, tick.exponent ? svg("tspan", { dy: -5, "font-size": 11 }, tick.exponent) : ""];
  const band = (line) => `M${line.band.map(([x, y]) => `${across(x)} ${down(y)}`).join("L")}z`;
  const path = ({ xs, ys }) =>
    ys.map((y, k) => (y === null ? "" : `${(ys[k - 1] ?? null) === null ? "M" : "L"}${across(xs[k])} ${down(y)}`)).join("");
  const dot = ({ xs, ys, curve }) => svg("circle", { cx: across(xs[0]), cy: down(ys[0] ?? 2), r: 3, fill: curve.color });
  const clip = `frame${++clips}`;
  const frame = rule(`M0 0h${width}v${height}H0z`, "#333333", { class: "frame" });
  const inner = svg(
    "g",
    { transform: `translate(${left} ${top})` },
    svg("clipPath", { id: clip }, svg("rect", { width, height })),
    ...plot.x.ticks(Math.max(3, Math.floor(width / 57)), plot.cost.finest).flatMap((tick) => [
      rule(`M${across(tick.place)} 0v${height}`, "#e4e4e4"),
      label(across(tick.place), height + 18, "middle", ...tickLabel(tick)),
    ]),
    ...yTicks.flatMap((tick) => [rule(`M0 ${down(tick.place)}h${width}`, "#e4e4e4"), label(-7, down(tick.place) + 4, "end", ...tickLabel(tick))]),
    ...plot.marks.map(({ place }) => rule(`M${across(place)} 0v${height}`, EVENT.color, { class: "mark", "stroke-dasharray": EVENT.dash })),
    svg(
      "g",
      { "clip-path": `url(#${clip})` },
      ...plot.lines.filter((line) => line.band).map((line) => svg("path", { fill: line.curve.color, "fill-opacity": 0.14, d: band(line) })),
      ...plot.lines.map((line) => (line.xs.length === 1 ? dot(line) : svg("path", { ...strokeOf(line.curve), d: path(line) }))),
    ),
    ...spaced(plot.marks, 15 / width).map(({ place, label }) =>
      svg("text", { transform: `translate(${across(place) - 4} 4) rotate(-90)`, "text-anchor": "end", ...HALO }, shortNames([label], 30)[0]),
    ),
    frame,
    label(width / 2, height + 38, "middle", plot.cost.label),
    svg("text", { transform: `translate(${18 - left} ${height / 2}) rotate(-90)`, "text-anchor": "middle" }, plot.quantity),
  );
  return { drawing: canvas(outerWidth, outerHeight, inner), frame };
}

/** Returns the marks that have so much room for their name on their left. */
function spaced(marks, room) {
  return marks.filter(({ place }, k) => place - (marks[k - 1]?.place ?? 0) >= room);
}

/** Saves the plots two to a row, at a size that the window does not change. */
function saveCharts(plots, key, name) {
  const [columns, pitch] = [Math.min(plots.length, 2), CELL.title + CELL.height];
  // The marks on the methods' names mean nothing without the terms of the comparison.
  const terms = document.querySelector(".terms")?.textContent;
  const titles = shortNames(plots.map((plot) => plot.title), 55);
  const cells = plots.map((plot, k) =>
    svg(
      "g",
      { transform: `translate(${(k % columns) * CELL.width} ${Math.floor(k / columns) * pitch + CELL.title})` },
      svg("text", { x: 76 }, titles[k]),
      ...drawChart(plot, CELL.width, CELL.height).drawing.children,
    ),
  );
  saveSvg(name, key, columns * CELL.width, Math.ceil(plots.length / columns) * pitch, cells, terms);
}
