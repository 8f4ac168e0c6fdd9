// Draws plots as SVG: plain paths and text, at a size that the window does not change.

const CELL = { width: 450, height: 310 };
const FRAME = { left: 76, top: 30, width: 346, height: 230 };

/** Returns the plots two to a row, under a legend of the series that are switched on. */
function figureSvg(plots) {
  const columns = Math.min(plots.length, 2);
  const width = columns * CELL.width;
  const legend = legendSvg(plots, width);
  const height = legend.height + Math.ceil(plots.length / columns) * CELL.height;
  const panels = plots.map((plot, k) => {
    const x = (k % columns) * CELL.width + FRAME.left;
    const y = legend.height + Math.floor(k / columns) * CELL.height + FRAME.top;
    return svg("g", { transform: `translate(${x} ${y})` }, ...panelSvg(plot));
  });
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": 13, "stroke-linejoin": "round" },
    svg("clipPath", { id: "panel" }, svg("rect", { width: FRAME.width, height: FRAME.height })),
    svg("rect", { width, height, fill: "#ffffff" }),
    ...legend.parts,
    ...panels,
  );
}

function legendSvg(plots, width) {
  const curves = new Map(plots.flatMap((plot) => plot.lines.map(({ curve }) => [curve.label, curve])));
  const ruler = html("canvas").getContext("2d");
  ruler.font = `13px ${FONT}`;
  const parts = [];
  let [x, y] = [FRAME.left, 22];
  for (const curve of curves.values()) {
    const label = caption(curve.label, 50);
    const needed = 40 + Math.ceil(ruler.measureText(label).width);
    if (x > FRAME.left && x + needed > width - 10) [x, y] = [FRAME.left, y + 22];
    parts.push(svg("path", { ...strokeOf(curve), d: `M${x} ${y - 4}h34` }), svg("text", { x: x + 40, y }, label));
    x += needed + 18;
  }
  return { parts, height: y + 6 };
}

function panelSvg(plot) {
  const { width, height } = FRAME;
  const across = (place) => Number((place * width).toFixed(1));
  const down = (place) => Number(((1 - place) * height).toFixed(1));
  const rule = (d, stroke) => svg("path", { d, fill: "none", stroke, "stroke-width": 0.8 });
  const label = (x, y, anchor, ...content) => svg("text", { x, y, "text-anchor": anchor }, ...content);
  const tickLabel = (tick) => [tick.text, tick.exponent ? svg("tspan", { dy: -5, "font-size": 10 }, tick.exponent) : ""];
  const band = (line) => `M${line.band.map(([x, y]) => `${across(x)} ${down(y)}`).join("L")}z`;
  const path = ({ xs, ys }) =>
    ys.map((y, k) => (y === null ? "" : `${k > 0 && ys[k - 1] !== null ? "L" : "M"}${across(xs[k])} ${down(y)}`)).join("");
  return [
    ...plot.x.ticks(6, finestStep(plot.cost)).flatMap((tick) => [
      rule(`M${across(tick.place)} 0v${height}`, "#e4e4e4"),
      label(across(tick.place), height + 18, "middle", ...tickLabel(tick)),
    ]),
    ...plot.y.ticks(plot.y.log ? 8 : 6).flatMap((tick) => [
      rule(`M0 ${down(tick.place)}h${width}`, "#e4e4e4"),
      label(-7, down(tick.place) + 4, "end", ...tickLabel(tick)),
    ]),
    svg(
      "g",
      { "clip-path": "url(#panel)" },
      ...plot.lines
        .filter((line) => line.band)
        .map((line) => svg("path", { fill: line.curve.color, "fill-opacity": BAND_OPACITY, d: band(line) })),
      ...plot.lines.map((line) => svg("path", { ...strokeOf(line.curve), d: path(line) })),
    ),
    rule(`M0 0h${width}v${height}H0z`, "#333333"),
    label(0, -9, "start", plot.title),
    label(width / 2, height + 38, "middle", COSTS[plot.cost]),
    svg("text", { transform: `translate(${18 - FRAME.left} ${height / 2}) rotate(-90)`, "text-anchor": "middle" }, plot.quantity),
  ];
}
