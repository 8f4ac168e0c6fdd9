// The graph, with a slider over the rounds.

const CANVAS = { width: 820, height: 560, margin: 36 };

class NetworkView {
  constructor(section, { ids, union, links, rounds }) {
    this.ids = ids;
    this.links = links.map(pairs);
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
    section.querySelector("[name=save]").addEventListener("click", () => saveSvg(drawing, `network-${this.slider.value}`));
    this.draw();
  }

  build(union) {
    const { width, height, margin } = CANVAS;
    this.points = layoutGraph(this.ids.length, union, width - 2 * margin, height - 2 * margin).map((point) =>
      point.map((coordinate) => Math.round(coordinate + margin)),
    );
    const radius = this.ids.length > 80 ? 5 : 7;
    this.active = svg("path", { class: "active", stroke: "#1c2128", "stroke-width": 1.5 });
    this.ring = svg("circle", { r: radius + 4, fill: "none", stroke: "#D55E00", "stroke-width": 2.5 });
    this.nodes = this.points.map(([cx, cy], i) => {
      const node = svg("circle", { cx, cy, r: radius, stroke: "#0072B2", "stroke-width": 1.5 }, svg("title", {}, caption(this.ids[i], 200)));
      node.addEventListener("click", () => {
        this.source = i;
        this.draw();
      });
      return node;
    });
    const names = this.points.map(([x, y], i) => svg("text", { x, y: y - radius - 6 }, caption(this.ids[i], 12)));
    return svg(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": 11, "text-anchor": "middle" },
      svg("path", { stroke: union.length > 400 ? "#e8ebee" : "#d0d7de", "stroke-width": 0.8, d: this.path(union) }),
      this.active,
      this.ring,
      ...this.nodes,
      svg("g", { fill: "#39424c", stroke: "#ffffff", "stroke-width": 3, "paint-order": "stroke", "pointer-events": "none" }, ...(this.ids.length > 80 ? [] : names)),
    );
  }

  path(edges) {
    return edges.map(([a, b]) => `M${this.points[a]}L${this.points[b]}`).join("");
  }

  linksOf(round) {
    return this.links[(round - 1) % this.links.length];
  }

  /** Information travels one link a round, so it is stuck once a whole cycle has added no node. */
  reachedBy(last) {
    const reached = new Set([this.source]);
    for (let round = 1, grown = 0; round <= last && round - grown <= this.links.length; round++) {
      for (const edge of this.linksOf(round).filter(([a, b]) => reached.has(a) !== reached.has(b))) {
        edge.forEach((node) => reached.add(node));
        grown = round;
      }
    }
    return reached;
  }

  draw() {
    const round = this.slider.valueAsNumber;
    const links = this.linksOf(round);
    const reached = this.reachedBy(round);
    const [cx, cy] = this.points[this.source];
    this.active.setAttribute("d", this.path(links));
    fill(this.ring, { cx, cy }, []);
    this.nodes.forEach((node, i) => node.setAttribute("fill", reached.has(i) ? "#0072B2" : "#ffffff"));
    this.readout.textContent =
      `Round ${round.toLocaleString("en-US")}: ${count(links.length, "link")}; ` +
      `node ${caption(this.ids[this.source])} has reached ${reached.size - 1} of ${count(this.ids.length - 1, "other")}`;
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
