// Draws a plot with uPlot, with values under the pointer.

const BAND_OPACITY = 0.14;

/** Draws into an element, and calls zoom with the values between which the reader drags. */
function drawChart(element, plot, zoom) {
  const tip = html("div", { class: "tip", hidden: "" });
  const data = uPlot.join(plot.lines.map((line) => [line.xs, line.ys]));
  const xTicks = plot.x.ticks(Math.max(3, Math.floor(element.clientWidth / 85)), finestStep(plot.cost));
  const yTicks = plot.y.ticks(plot.y.log ? 8 : 6);
  const yWidth = Math.max(48, 14 + 7.5 * greatest(yTicks.map((tick) => tickText(tick).length)));
  const options = {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [8, 24, 0, 0],
    legend: { show: false },
    scales: { x: { time: false, range: () => [0, 1] }, y: { range: () => [0, 1] } },
    axes: [chartAxis(COSTS[plot.cost], xTicks, 28), chartAxis(plot.quantity, yTicks, yWidth)],
    series: [{}, ...plot.lines.map(chartSeries)],
    cursor: {
      y: false,
      drag: { setScale: false, dist: 8 },
      dataIdx: (chart, series, index) =>
        series === 0 ? index : data[0].indexOf(plot.lines[series - 1].xs[nearest(plot.lines[series - 1], data[0][index])]),
    },
    hooks: {
      drawAxes: [(chart) => drawBands(chart, plot)],
      setCursor: [(chart) => showValues(chart, plot, tip)],
      setSelect: [
        (chart) => {
          const { left, width } = chart.select;
          if (width > 0) zoom([left, left + width].map((pixel) => plot.x.value(chart.posToVal(pixel, "x"))));
        },
      ],
    },
  };
  const chart = new uPlot(options, data, element);
  element.append(tip);
  return chart;
}

function tickText(tick) {
  return tick.text + (tick.exponent ?? "").replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻");
}

function chartAxis(label, ticks, size) {
  return {
    label,
    size,
    labelSize: 20,
    font: `13px ${FONT}`,
    labelFont: `13px ${FONT}`,
    stroke: "#333333",
    grid: { stroke: "#e9ecef", width: 1 },
    ticks: { show: false },
    space: 1,
    splits: () => ticks.map((tick) => tick.place),
    values: () => ticks.map(tickText),
  };
}

function chartSeries({ curve, points }) {
  return {
    stroke: curve.color,
    width: 1.7,
    pxAlign: 0,
    dash: curve.dash ? curve.dash.split(" ").map((length) => length * devicePixelRatio) : [],
    points: { show: points.length === 1, fill: curve.color },
  };
}

function drawBands(chart, plot) {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.globalAlpha = BAND_OPACITY;
  for (const line of plot.lines.filter((line) => line.band)) {
    ctx.beginPath();
    for (const [x, y] of line.band) ctx.lineTo(chart.valToPos(x, "x", true), chart.valToPos(y, "y", true));
    ctx.fillStyle = line.curve.color;
    ctx.fill();
  }
  ctx.restore();
}

function nearest(line, place) {
  return line.xs.reduce((best, x, k) => (Math.abs(x - place) < Math.abs(line.xs[best] - place) ? k : best), 0);
}

function showValues(chart, plot, tip) {
  const { idx, left } = chart.cursor;
  tip.hidden = idx === null || left < 0;
  if (tip.hidden) return;
  const place = chart.data[0][idx];
  const x = plot.cost === "seconds" ? Number(plot.x.value(place).toPrecision(3)) : Math.round(plot.x.value(place));
  const heading = plot.cost === "rounds" ? `Round ${x.toLocaleString("en-US")}` : count(x, COSTS[plot.cost].toLowerCase().slice(0, -1));
  const rows = plot.lines.flatMap((line) => {
    const point = line.points[nearest(line, place)];
    const range = line.band ? `${digits(point.low, 2)} to ${digits(point.high, 2)}` : "";
    const round = plot.cost === "rounds" && point.round === x ? "" : `round ${point.round.toLocaleString("en-US")}`;
    const value = html("b", {}, digits(point.value, plot.y.log ? 3 : 7));
    const detail = html("small", {}, [range, round].filter(Boolean).join(", "));
    return [swatch(line.curve), html("span", {}, caption(line.curve.label, 32)), value, detail];
  });
  tip.replaceChildren(html("strong", {}, heading), ...rows);
  placeTip(tip, chart.over.getBoundingClientRect().left + left);
}

/** Puts the tip beside the pointer, on the side where the window has room. */
function placeTip(tip, pointer) {
  const fitsRight = pointer + 14 + tip.offsetWidth < document.documentElement.clientWidth;
  const left = fitsRight ? pointer + 14 : Math.max(0, pointer - 14 - tip.offsetWidth);
  tip.style.left = `${left - tip.parentElement.getBoundingClientRect().left}px`;
}
