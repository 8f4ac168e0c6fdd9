// Reads a chart's values and zooms it, by mouse, touch or keyboard.

class Cursor {
  constructor(element, figure) {
    Object.assign(this, { element, figure, plot: null, dragFrom: null });
    this.tip = html("div", { class: "tip", role: "status", hidden: "" });
    this.line = html("div", { class: "cursor", hidden: "" });
    const on = (type, handle) => element.addEventListener(type, (event) => this.plot && handle(event));
    on("pointerdown", (event) => {
      element.setPointerCapture(event.pointerId);
      this.dragFrom = event.button === 0 ? this.placeOf(event) : null;
      this.showAt(this.placeOf(event));
    });
    on("pointermove", (event) => this.showAt(this.placeOf(event)));
    on("pointerup", (event) => this.endDrag(this.placeOf(event)));
    on("pointercancel", () => this.hide());
    on("pointerleave", (event) => event.pointerType === "mouse" && this.hide());
    on("dblclick", () => figure.change({ zoom: null }));
    on("focus", () => element.matches(":focus-visible") && this.step(0));
    on("blur", () => this.hide());
    on("keydown", (event) => this.press(event));
  }

  press(event) {
    const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity }[event.key];
    const factor = { "+": 0.5, "=": 0.5, "-": 2, 0: Infinity }[event.key];
    if (event.key === "Escape") this.hide();
    if (event.ctrlKey || event.metaKey || event.altKey || !(steps || factor)) return;
    event.preventDefault();
    if (factor) this.figure.zoomBy(factor);
    this.step(steps ?? 0);
  }

  /** Moves by so many points from the one that was last read. At its edge, a zoomed chart moves along. */
  step(points) {
    const from = nearest(this.stops, this.figure.picked ?? this.plot.x.value(0));
    const stop = Math.max(0, Math.min(from + points, this.stops.length - 1));
    this.figure.picked = this.stops[stop];
    if (!onAxis(this.plot.x.place(this.stops[stop]))) this.figure.zoomBy(1);
    this.show(stop);
  }

  draw(plot) {
    this.hide();
    this.plot = plot.empty ? null : plot;
    if (plot.empty) return this.element.replaceChildren(html("div", { class: "empty" }, plot.empty));
    const { drawing, frame } = drawChart(plot, this.element.clientWidth, CELL.height);
    this.frame = frame;
    this.stops = [...new Set(plot.lines.flatMap((line) => line.points.map((point) => point.x)))].sort((a, b) => a - b);
    this.element.replaceChildren(drawing, this.line, this.tip);
  }

  placeOf(event) {
    const { left, width } = this.frame.getBoundingClientRect();
    return Math.max(0, Math.min((event.clientX - left) / width, 1));
  }

  endDrag(place) {
    const ends = [this.dragFrom ?? place, place].sort((a, b) => a - b);
    this.dragFrom = null;
    if (ends[1] - ends[0] > 0.03) this.figure.zoomTo(ends.map((end) => this.plot.x.value(end)));
  }

  hide() {
    this.tip.hidden = this.line.hidden = true;
    this.dragFrom = null;
  }

  showAt(place) {
    const places = this.stops.map((x) => this.plot.x.place(x)).map((at) => (onAxis(at) ? at : Infinity));
    if (places.some(Number.isFinite)) this.show(nearest(places, place));
  }

  show(stop) {
    const { x: axis, y, cost, lines, marks } = this.plot;
    const x = (this.figure.picked = this.stops[stop]);
    const place = axis.place(x);
    const roundOf = (round) => `round ${round.toLocaleString("en-US")}`;
    const amount = cost.finest < 1 ? Number(x.toPrecision(3)) : x;
    const heading = cost.word === "rounds" ? `R${roundOf(x).slice(1)}` : count(amount, cost.label.toLowerCase().replace(/s$/, ""));
    const names = shortNames(lines.map((line) => line.curve.label), 28);
    const rows = lines.flatMap((line, k) => {
      const point = line.points[nearest(line.xs, place)];
      const range = line.band && `${digits(point.low, 2)} to ${digits(point.high, 2)}`;
      const round = (cost.word !== "rounds" || point.round !== x) && roundOf(point.round);
      const detail = html("small", {}, [range, round].filter(Boolean).join(", "));
      return [swatch(line.curve), html("span", {}, names[k]), html("b", {}, digits(point.value, y.log ? 3 : 7)), detail];
    });
    const events = marks.filter((mark) => mark.x <= x && !(mark.x <= this.stops[stop - 1]));
    this.tip.replaceChildren(html("strong", {}, heading), ...events.slice(-3).map((mark) => html("em", {}, inert(mark.label))), ...rows);
    this.tip.hidden = this.line.hidden = false;
    this.position(place);
  }

  /** Puts the tip beside the line, on the side where the window has room, and never outside it. */
  position(place) {
    const [frame, origin] = [this.frame, this.element].map((part) => part.getBoundingClientRect());
    const [at, from] = [place, this.dragFrom ?? place].map((share) => frame.left + share * frame.width);
    Object.assign(this.line.style, { left: `${Math.min(at, from) - origin.left}px`, width: `${Math.abs(at - from)}px` });
    const room = document.documentElement.clientWidth - this.tip.offsetWidth - 4;
    const left = at + 14 < room ? at + 14 : Math.max(4, at - 14 - this.tip.offsetWidth);
    this.tip.style.left = `${left - origin.left}px`;
  }
}

function nearest(places, place) {
  return places.reduce((best, x, k) => (Math.abs(x - place) < Math.abs(places[best] - place) ? k : best), 0);
}
