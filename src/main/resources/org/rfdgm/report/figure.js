// A figure: panels that share their controls and their legend.

class Figure {
  constructor(element, { panels, costs, marks, x, logX }) {
    Object.assign(this, { name: element.id, panels, costs, marks, picked: null });
    this.view = { x: costs.some((cost) => cost.word === x) ? x : "rounds", logX, zoom: null, hidden: [], ...recalled(this.name) };
    element.append(fromTemplate("figure-template"));
    this.control = (name) => element.querySelector(`[name=${name}]`);
    this.cells = panels.map((panel, k) => this.addCell(element.querySelector(".panels"), panel, k));
    this.addLegend(element.querySelector(".legend"));
    this.connectControls();
    this.change({});
    followWidth(element, () => this.draw());
  }

  get cost() {
    return this.costs.find((cost) => cost.word === this.view.x);
  }

  addCell(grid, panel, index) {
    grid.append(fromTemplate("panel-template"));
    const part = (selector) => grid.lastElementChild.querySelector(selector);
    const cell = { cursor: new Cursor(part(".chart"), this), save: part("button") };
    part("h3").textContent = inert(panel.title);
    part(".chart").setAttribute("aria-label", `${panel.label} ${panel.title}`);
    cell.save.addEventListener("click", () => this.save([this.plots[index]], `${this.name}-${index + 1}`));
    return cell;
  }

  addLegend(legend) {
    this.switches = keyOf(this.panels.flatMap((panel) => panel.curves)).map((curve) => {
      const button = html("button", { type: "button", value: curve.label }, swatch(curve), inert(curve.label));
      button.addEventListener("click", () => {
        const others = this.view.hidden.filter((label) => label !== curve.label);
        this.change({ hidden: others.length < this.view.hidden.length ? others : [...others, curve.label] });
      });
      return button;
    });
    legend.append(...this.switches, Object.keys(this.marks).length > 0 ? html("span", {}, swatch(EVENT), EVENT.label) : "");
  }

  connectControls() {
    this.control("x").append(...this.costs.map(({ word, label }) => html("option", { value: word }, label.toLowerCase())));
    this.control("x").addEventListener("change", (event) => this.change({ x: event.target.value, zoom: null }));
    this.control("log").addEventListener("change", (event) => this.change({ logX: event.target.checked, zoom: null }));
    this.control("closer").addEventListener("click", () => this.zoomBy(0.5));
    this.control("whole").addEventListener("click", () => this.change({ zoom: null }));
    this.control("save").addEventListener("click", () => this.save(this.plots.filter((plot) => !plot.empty), this.name));
  }

  save(plots, name) {
    const curves = plots.flatMap((plot) => plot.lines.map((line) => line.curve));
    saveCharts(plots, keyOf(plots.some((plot) => plot.marks.length > 0) ? [...curves, EVENT] : curves), name);
  }

  change(choices) {
    if (choices.x) this.picked = null;
    Object.assign(this.view, choices);
    this.draw();
    remember(this.name, this.view);
  }

  zoomTo([from, to]) {
    this.change({ zoom: [from, Math.max(to, from + this.cost.finest)] });
  }

  /** Changes the width of the x axis by a factor, around the value that was last read. */
  zoomBy(factor) {
    const [axis, whole] = [this.plots[0].x, plotsOf(this.panels, { ...this.view, cost: this.cost, zoom: null }, {})[0].x];
    const width = (factor * axis.span) / whole.span;
    const from = Math.max(0, Math.min(whole.place(this.picked ?? axis.value(0.5)) - width / 2, 1 - width));
    if (width < 0.999) this.zoomTo([whole.value(from), whole.value(from + width)]);
    else this.change({ zoom: null });
  }

  draw() {
    this.plots = plotsOf(this.panels, { ...this.view, cost: this.cost }, this.marks);
    for (const [k, cell] of this.cells.entries()) {
      cell.cursor.draw(this.plots[k]);
      cell.save.disabled = Boolean(this.plots[k].empty);
    }
    for (const button of this.switches) button.setAttribute("aria-pressed", !this.view.hidden.includes(button.value));
    this.control("x").value = this.view.x;
    this.control("log").checked = this.view.logX;
    // A button that is hidden or disabled would lose the focus.
    this.control("whole").setAttribute("aria-disabled", !this.view.zoom);
    this.control("save").disabled = this.plots.every((plot) => plot.empty);
  }
}

function keyOf(curves) {
  return [...new Map(curves.map((curve) => [curve.label, curve])).values()];
}
