// The graph and the list of its messages, with controls over the rounds.

/** A longer list takes seconds to lay out. */
const MOST_MESSAGES = 1000;

const disc = (radius) => `M${15 - radius} 0a${radius} ${radius} 0 1 0 0 -0.01z`;
const KEY = {
  active: { label: "in use this round", color: "#1c2128" },
  late: { label: "arrives late", color: "#E69F00", dash: "7 2" },
  lost: { label: "lost; the cross is at its receiver", color: "#C1272D", shape: { d: "M0 0h25m-4 -4l8 8m0 -8l-8 8" } },
  idle: { label: "used in other rounds", color: "#d0d7de" },
  source: { label: "followed node", color: "#D55E00", shape: { d: disc(7) } },
  reached: { label: "can have heard from it", color: "#0072B2", shape: { d: disc(5), fill: "#0072B2" } },
  away: { label: "off or absent", color: "#8c959f", shape: { d: disc(5), fill: "#d0d7de" } },
};

class NetworkView {
  constructor(element, { ids, directed, losing, delaying, end, noun }, replay) {
    Object.assign(this, { ids, end, noun, replay, timer: null, arrows: directed || losing || delaying });
    this.view = { round: 1, source: 0, ...recalled("network") };
    this.part = (selector) => element.querySelector(selector);
    this.control = (name) => this.part(`[name=${name}]`);
    this.names = shortNames(ids, 14);
    this.places = layoutGraph(ids.length, replay.union);
    this.key = [KEY.active, delaying && KEY.late, losing && KEY.lost, KEY.idle, ...(noun === "link" ? [] : [KEY.source, KEY.reached]), replay.away.length > 0 && KEY.away].filter(Boolean);
    this.part(".legend").append(...this.key.map((entry) => html("span", {}, swatch(entry), entry.label)));
    // Where nodes do not wait, the rounds tell neither the messages nor how far news has spread.
    this.part(".messages").hidden = this.control("source").parentElement.hidden = noun === "link";
    this.control("source").append(...this.names.map((name, value) => html("option", { value }, name)));
    this.control("round").max = this.control("slider").max = replay.rounds;
    const on = (name, type, handle) => this.control(name).addEventListener(type, ({ target }) => handle(target));
    on("slider", "input", (slider) => this.goTo(slider.valueAsNumber));
    on("round", "input", (field) => field.value && field.validity.valid && this.goTo(field.valueAsNumber));
    on("round", "change", (field) => this.goTo(field.value ? field.valueAsNumber : this.view.round));
    on("earlier", "click", () => this.goTo(this.view.round - 1));
    on("later", "click", () => this.goTo(this.view.round + 1));
    on("source", "change", (list) => this.change({ source: list.selectedIndex }));
    on("play", "click", () => this.play(this.timer === null));
    on("save", "click", () => this.save());
    this.change({});
    followWidth(element, () => this.change({}));
  }

  goTo(round) {
    this.change({ round: Math.max(1, Math.min(Math.round(round), this.replay.rounds)) });
  }

  play(playing) {
    clearInterval(this.timer);
    this.control("play").textContent = playing ? "Pause" : "Play";
    if (playing && this.view.round === this.replay.rounds) this.goTo(1);
    const step = () => {
      this.goTo(this.view.round + 1);
      if (this.view.round === this.replay.rounds) this.play(false);
    };
    this.timer = playing ? setInterval(step, 350) : null;
  }

  change(choices) {
    const { round, source } = Object.assign(this.view, choices);
    this.messages = this.replay.messages(round);
    this.reached = this.noun === "link" ? null : this.replay.reached(source, round);
    const [prompt, late, lost] = [0, 1, LOST].map((sign) => this.messages.filter((message) => Math.sign(message.late) === sign));
    const both = this.noun === "link" && !this.replay.directed;
    const traffic = [count(this.messages.length / (both ? 2 : 1), this.noun), lost.length && `${whole(lost.length)} lost`, late.length && `${whole(late.length)} late`];
    const others = this.reached && `${this.reached.filter(Boolean).length - 1} of ${count(this.ids.length - 1, "other")}`;
    const spread = others ? `; node ${this.names[source]} ${this.noun === "message" ? "has" : "can have"} reached ${others}` : "";
    this.caption = `Round ${whole(round)}: ${traffic.filter(Boolean).join(", ")}${spread}`;
    this.part("output").textContent = this.caption;
    this.control("round").value = this.control("slider").value = round;
    this.control("source").value = source;
    const width = this.part(".drawing").clientWidth;
    this.part(".drawing").replaceChildren(fill(this.draw(width), { role: "img", "aria-label": this.caption }));
    const row = ({ from, to, late }) => html("tr", {}, ...[this.ids[from], this.ids[to], this.fate(late)].map((text) => html("td", {}, inert(text))));
    const all = this.messages.length <= MOST_MESSAGES;
    const listed = [...lost, ...late, ...prompt].filter(({ from, to }) => all || from === source || to === source);
    this.part(".messages p").textContent = all ? "" : "Of so many messages, only those of the followed node are listed.";
    this.part("tbody").replaceChildren(...listed.map(row));
    this.part(".table").dataset.file = `messages-${round}`;
    remember("network", this.view);
  }

  fate(late) {
    const due = this.view.round + late;
    const text = late === LOST ? "lost" : late === 0 ? "arrives" : due > this.end ? "still under way at the end" : `arrives late, in round ${whole(due)}`;
    return this.noun === "message" ? text : `if sent, ${text}`;
  }

  save() {
    const drawing = this.draw(820);
    const caption = svg("text", { x: 20, y: 16, "font-weight": "bold" }, this.caption);
    saveSvg(`network-${this.view.round}`, this.key, 820, drawing.viewBox.baseVal.height, [caption, ...drawing.children]);
  }

  /** Draws in pixels of the screen, so that names keep their size. A narrow graph stands upright. */
  draw(width) {
    const [tallest, margin, radius] = [560, 42, this.ids.length > 80 ? 5 : 7];
    const places = width < tallest ? this.places.map(([x, y]) => [y, x]) : this.places;
    const points = fitted(places, width - 2 * margin, tallest - 2 * margin).map((point) => point.map((at) => Math.round(at + margin)));
    const height = greatest(points.map(([, y]) => y)) + margin;
    const line = ([a, b]) => `M${points[a]}L${points[b]}`;
    const paths = Object.entries({ active: 0, late: 1, lost: LOST }).map(([kind, sign]) => {
      const some = this.messages.filter(({ from, to, late }) => Math.sign(late) === sign && (this.arrows || from < to));
      const d = some.map(({ from, to }) => (this.arrows ? arrow(points[from], points[to], radius, sign === LOST) : line([from, to])));
      return svg("path", { class: kind, ...strokeOf(KEY[kind]), "stroke-width": sign === LOST ? 2 : 1.2, d: d.join("") });
    });
    const nodes = points.map(([cx, cy], i) => {
      const kind = this.replay.isAway(i, this.view.round) ? KEY.away : KEY.reached;
      const colors = { stroke: kind.color, "stroke-width": 1.5, fill: kind === KEY.away || this.reached?.[i] ? kind.shape.fill : "#ffffff" };
      const node = svg("circle", { cx, cy, r: radius, ...colors }, svg("title", {}, inert(this.ids[i])));
      node.addEventListener("click", () => this.change({ source: i }));
      return node;
    });
    const [cx, cy] = points[this.view.source];
    return canvas(
      width,
      height,
      svg("path", { stroke: KEY.idle.color, "stroke-width": this.replay.union.length > 400 ? 0.4 : 0.8, d: this.replay.union.map(line).join("") }),
      ...paths,
      this.reached ? svg("circle", { cx, cy, r: radius + 4, ...strokeOf(KEY.source), "stroke-width": 2.5 }) : "",
      ...nodes,
      svg("g", HALO, ...labels(points, this.names, radius, width)),
    );
  }
}

function whole(number) {
  return number.toLocaleString("en-US");
}

/** Draws a message to the right of its link, so that the two directions stand side by side. */
function arrow([x, y], [toX, toY], radius, lost) {
  const length = Math.hypot(toX - x, toY - y) || 1;
  const [dx, dy] = [(toX - x) / length, (toY - y) / length];
  const at = (along, aside) => [x + along * dx - (aside + 3) * dy, y + along * dy + (aside + 3) * dx].map((c) => c.toFixed(1));
  const end = length - radius - (lost ? 7 : 3);
  const head = lost ? `M${at(end - 4, -4)}L${at(end + 4, 4)}M${at(end - 4, 4)}L${at(end + 4, -4)}` : `M${at(end - 7, -3)}L${at(end, 0)}L${at(end - 7, 3)}`;
  return `M${at(0, 0)}L${at(end, 0)}${head}`;
}
