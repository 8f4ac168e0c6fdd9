// Turns a panel and the reader's choices into axes and lines, for the chart and its SVG alike.

/** A curve this many times beyond the typical one leaves a log panel, or it would flatten the rest. */
const REACH = 1e4;

/** Returns { title, quantity, xName, x, y, lines }, or { empty } with the reason. */
function plotOf(panel, view) {
  const curves = panel.curves.filter((curve) => !view.hidden.has(curve.label));
  const series = curves.map((curve) => ({ curve, points: pointsOf(panel, curve, view) }));
  const x = xAxis(series, view);
  const shown = series.map(({ points }) => points.filter((point) => onAxis(x.place(point.x))));
  const y = yAxis(shown, panel.log) ?? yAxis(series.map(({ points }) => points), panel.log);
  if (!y) {
    const zero = shown.flat().length > 0 && shown.flat().every((point) => point.value === 0);
    return { empty: `${panel.quantity}: ${zero ? "exactly 0 throughout" : "nothing to draw"}` };
  }
  // Far enough outside the panel to be clipped; a range that is not finite reaches there.
  const height = (value) => (value === null ? 2 : Math.max(-1, Math.min(y.place(value), 2)));
  const lines = series
    .filter(({ points }) => points.length > 0)
    .map(({ curve, points }) => ({
      curve,
      points,
      xs: points.map((point) => x.place(point.x)),
      ys: points.map((point) => (point.value === null ? null : height(point.value))),
      band: curve.low && [
        ...points.map((point) => [x.place(point.x), height(point.low)]),
        ...points.map((point) => [x.place(point.x), height(point.high)]).reverse(),
      ],
    }));
  const xName = view.x === "rounds" ? "Rounds" : "Messages";
  return { title: caption(panel.title), quantity: panel.quantity, xName, x, y, lines };
}

/** Of several rounds with no message between them, only the last stands against messages. */
function pointsOf(panel, curve, view) {
  const steps = panel.steps[curve.steps];
  const xs = steps[view.x];
  return xs
    .map((x, k) => ({ x, round: steps.rounds[k], value: curve.values[k], low: curve.low?.[k], high: curve.high?.[k] }))
    .filter((point, k) => point.x !== xs[k + 1] && (point.x > 0 || !view.logX));
}

function xAxis(series, view) {
  if (view.zoom) return new Axis(view.logX, ...view.zoom);
  const xs = series.flatMap(({ points }) => points.map((point) => point.x));
  if (!view.logX) return new Axis(false, 0, Math.max(1, greatest(xs)));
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
