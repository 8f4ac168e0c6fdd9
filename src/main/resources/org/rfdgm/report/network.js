// The graph, with a slider over the rounds.

const CANVAS = { width: 820, height: 560, margin: 36 };
const LOST = -1;

class NetworkView {
  constructor(section, { ids, union, links, directed, lateness, rounds }) {
    this.ids = ids;
    this.links = links.map(pairs);
    this.arrows = directed || lateness !== null;
    this.messages = this.links.map((edges, round) =>
      edges
        .flatMap(([a, b]) => (directed ? [[a, b]] : [[a, b], [b, a]]))
        .map(([from, to], k) => ({ from, to, late: lateness?.[round][k] ?? 0 })),
    );
    this.source = 0;
    this.timer = null;
    this.slider = section.querySelector("input");
    this.playButton = section.querySelector("[name=play]");
    this.readout = section.querySelector("output");
    const drawing = this.build(pairs(union));
    section.append(drawing);
    this.slider.max = rounds;
    this.slider.addEventListener("input", () => this.draw());
    this.playButton.addEventListener("click", () => (this.timer === null ? this.play() : this.pause()));
    section.querySelector("[name=save]").addEventListener("click", () => saveSvg(`network-${this.slider.value}`, [], CANVAS.width, CANVAS.height, [drawing.cloneNode(true)]));
    this.draw();
  }

  build(union) {
    const { width, height, margin } = CANVAS;
    this.points = layoutGraph(this.ids.length, union, width - 2 * margin, height - 2 * margin).map((point) =>
      point.map((coordinate) => Math.round(coordinate + margin)),
    );
    const radius = this.ids.length > 80 ? 5 : 7;
    this.radius = radius;
    this.active = svg("path", { class: "active", fill: "none", stroke: "#1c2128", "stroke-width": 1.5 });
    this.late = svg("path", { class: "late", fill: "none", stroke: "#E69F00", "stroke-width": 1.5, "stroke-dasharray": "7 2" });
    this.lost = svg("path", { class: "lost", fill: "none", stroke: "#C1272D", "stroke-width": 1.5 });
    this.ring = svg("circle", { r: radius + 4, fill: "none", stroke: "#D55E00", "stroke-width": 2.5 });
    this.nodes = this.points.map(([cx, cy], i) => {
      const node = svg("circle", { cx, cy, r: radius, stroke: "#0072B2", "stroke-width": 1.5 }, svg("title", {}, inert(this.ids[i])));
      node.addEventListener("click", () => {
        this.source = i;
        this.draw();
      });
      return node;
    });
    const short = shortNames(this.ids, 12);
    const names = this.points.map(([x, y], i) => svg("text", { x, y: y - radius - 6 }, short[i]));
    return svg(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": 11, "text-anchor": "middle" },
      svg("path", { stroke: union.length > 400 ? "#e8ebee" : "#d0d7de", "stroke-width": 0.8, d: this.path(union) }),
      this.active,
      this.late,
      this.lost,
      this.ring,
      ...this.nodes,
      svg("g", { fill: "#39424c", stroke: "#ffffff", "stroke-width": 3, "paint-order": "stroke", "pointer-events": "none" }, ...(this.ids.length > 80 ? [] : names)),
    );
  }

  path(edges) {
    return edges.map(([a, b]) => `M${this.points[a]}L${this.points[b]}`).join("");
  }

  /** Draws a message to the right of its link, so that the two directions stand side by side. */
  arrow({ from, to, late }) {
    const [[x, y], [toX, toY]] = [this.points[from], this.points[to]];
    const length = Math.hypot(toX - x, toY - y) || 1;
    const [dx, dy] = [(toX - x) / length, (toY - y) / length];
    const at = (along, aside) => [x + along * dx - (aside + 3) * dy, y + along * dy + (aside + 3) * dx].map((c) => c.toFixed(1));
    const end = late === LOST ? length / 2 : length - this.radius - 3;
    const head = late === LOST ? `M${at(end - 4, -4)}L${at(end + 4, 4)}M${at(end - 4, 4)}L${at(end + 4, -4)}` : `M${at(end - 7, -3)}L${at(end, 0)}L${at(end - 7, 3)}`;
    return `M${at(0, 0)}L${at(end, 0)}${head}`;
  }

  /** Information travels one link a round, so it is stuck once a whole cycle has added no node. */
  reachedBy(last) {
    const informed = this.ids.map((_, i) => (i === this.source ? 0 : Infinity));
    for (let round = 1, grown = 0; round <= last && round - grown <= this.messages.length; round++) {
      for (const { from, to, late } of this.messages[(round - 1) % this.messages.length]) {
        if (late !== LOST && informed[from] < round && round + late < informed[to]) {
          informed[to] = round + late;
          grown = round;
        }
      }
    }
    return new Set([...informed.keys()].filter((i) => informed[i] <= last));
  }

  draw() {
    const round = this.slider.valueAsNumber;
    const [links, messages] = [this.links, this.messages].map((rounds) => rounds[(round - 1) % rounds.length]);
    const reached = this.reachedBy(round);
    const [cx, cy] = this.points[this.source];
    const [prompt, late, lost] = [0, 1, LOST].map((sign) => messages.filter((message) => Math.sign(message.late) === sign));
    const arrows = (some) => some.map((message) => this.arrow(message)).join("");
    this.active.setAttribute("d", this.arrows ? arrows(prompt) : this.path(links));
    this.late.setAttribute("d", arrows(late));
    this.lost.setAttribute("d", arrows(lost));
    const traffic = [
      this.arrows ? count(messages.length, "message") : count(links.length, "link"),
      lost.length > 0 && `${lost.length} lost`,
      late.length > 0 && `${late.length} late`,
    ];
    fill(this.ring, { cx, cy }, []);
    this.nodes.forEach((node, i) => node.setAttribute("fill", reached.has(i) ? "#0072B2" : "#ffffff"));
    this.readout.textContent =
      `Round ${round.toLocaleString("en-US")}: ${traffic.filter(Boolean).join(", ")}; ` +
      `node ${inert(this.ids[this.source])} has reached ${reached.size - 1} of ${count(this.ids.length - 1, "other")}`;
  }

  play() {
    if (this.slider.value === this.slider.max) this.slider.value = 1;
    this.playButton.textContent = "Pause";
    this.draw();
    this.timer = setInterval(() => {
      this.slider.stepUp();
      this.draw();
      if (this.slider.value === this.slider.max) this.pause();
    }, 350);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.playButton.textContent = "Play";
  }
}

function pairs(ends) {
  return Array.from({ length: ends.length / 2 }, (_, k) => [ends[2 * k], ends[2 * k + 1]]);
}
