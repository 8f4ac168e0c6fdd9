// Turns panels and the reader's choices into axes and lines.

/** A curve this many times beyond the typical one leaves a log panel, or it would flatten the rest. */
const REACH = 1e4;

const EVENT = { label: "event", color: "#59636e", dash: "3 3" };

/** Returns a plot for each panel. All share the x range, and those of one quantity the y range. */
function plotsOf(panels, view, marks) {
  const series = panels.map((panel) =>
    panel.curves.filter((curve) => !view.hidden.includes(curve.label)).map((curve) => ({ curve, points: pointsOf(panel, curve, view) })),
  );
  const x = xAxis(series.flat(), view);
  const yAxes = new Map();
  return panels.map((panel, k) => {
    if (!yAxes.has(panel.quantity)) {
      const all = series.filter((_, other) => panels[other].quantity === panel.quantity).flat().map(({ points }) => points);
      const shown = all.map((points) => points.filter((point) => onAxis(x.place(point.x))));
      yAxes.set(panel.quantity, yAxis(shown, panel.log) ?? yAxis(all, panel.log));
    }
    return { ...plotOf(panel, series[k], view.cost, x, yAxes.get(panel.quantity)), marks: marksOf(marks, series[k], view, x) };
  });
}

/** Against another cost than rounds, an event stands at the first point that is not before it. */
function marksOf(marks, series, view, axis) {
  return Object.entries(marks)
    .map(([round, label]) => ({ label, x: view.x === "rounds" ? Number(round) : series[0]?.points.find((point) => point.round >= round)?.x }))
    .map((mark) => ({ ...mark, place: axis.place(mark.x) }))
    .filter((mark) => onAxis(mark.place));
}

/** Returns { title, quantity, cost, x, y, lines }, or { x, empty } with the reason. */
function plotOf(panel, series, cost, x, y) {
  const all = series.flatMap(({ points }) => points);
  if (!y || !all.some((point) => point.value !== null && (!y.log || point.value > 0))) {
    const zero = all.length > 0 && all.every((point) => point.value === 0);
    return { x, empty: `${panel.label}: ${zero ? "exactly 0 throughout" : "nothing to draw"}` };
  }
  // Nodes that start at one point have no consensus error, and a line up from there would show nothing.
  const begun = (points, key) => points.slice(y.log ? Math.max(0, points.findIndex((point) => point[key] > 0)) : 0);
  // Far enough outside the panel to be clipped; a range that is not finite reaches there.
  const height = (value) => (value === null ? 2 : Math.max(-1, Math.min(y.place(value), 2)));
  const lines = series
    .filter(({ points }) => points.length > 0)
    .map(({ curve, points }) => ({ curve, points: begun(points, "value") }))
    .map(({ curve, points }) => ({
      curve,
      points,
      xs: points.map((point) => x.place(point.x)),
      ys: points.map((point) => (point.value === null ? null : height(point.value))),
      band: curve.low && [
        ...begun(points, "low").map((point) => [x.place(point.x), height(point.low)]),
        ...begun(points, "low").map((point) => [x.place(point.x), height(point.high)]).reverse(),
      ],
    }));
  return { title: panel.title, quantity: inert(panel.label), cost, x, y, lines };
}

/** Of several rounds with no message between them, only the last stands against messages. */
function pointsOf(panel, curve, view) {
  const steps = panel.steps[curve.steps];
  const xs = steps[view.x];
  return xs
    .map((x, k) => ({ x, round: steps.rounds[k], value: curve.values[k], low: curve.low?.[k], high: curve.high?.[k] }))
    .filter((point, k) => point.x !== null && point.x !== xs[k + 1] && (point.x > 0 || !view.logX));
}

function xAxis(series, view) {
  if (view.zoom) return new Axis(view.logX, ...view.zoom);
  const xs = series.flatMap(({ points }) => points.map((point) => point.x));
  if (!view.logX) return new Axis(false, 0, Math.max(view.cost.finest, greatest(xs)));
  const first = 10 ** Math.floor(Math.log10(xs.length > 0 ? least(xs) : 1));
  return new Axis(true, first, Math.max(10 * first, greatest(xs)));
}

function yAxis(series, log) {
  const drawable = (value) => Number.isFinite(value) && Math.abs(value) < 1e300 && (!log || value > 1e-300);
  const all = series.flat().flatMap((point) => [point.value, point.low, point.high]).filter(drawable);
  if (all.length === 0) return null;
  const curves = series.map((points) => points.map((point) => point.value).filter(drawable)).filter((values) => values.length > 0);
  if (!log || curves.length === 0) return Axis.around(log, least(all), greatest(all));
  const typical = (extreme) => curves.map(extreme).sort((a, b) => a - b)[(curves.length - 1) >> 1];
  return Axis.around(true, Math.max(least(all), typical(least) / REACH), Math.min(greatest(all), typical(greatest) * REACH));
}

function least(values) {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

function greatest(values) {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}
