// A figure: panels that share their controls and their legend.

class Figure {
  constructor(element, panels, x, logX) {
    this.name = element.id;
    this.view = { x, logX, zoom: null, hidden: new Set() };
    element.append(fromTemplate("figure-template"));
    this.control = (name) => element.querySelector(`[name=${name}]`);
    this.cells = panels.map((panel, k) => this.addCell(element.querySelector(".panels"), panel, k));
    this.addLegend(element.querySelector(".legend"), panels);
    this.connectControls();
    this.draw();
    this.followWidth(element);
  }

  addCell(grid, panel, index) {
    grid.append(fromTemplate("panel-template"));
    const part = (selector) => grid.lastElementChild.querySelector(selector);
    const cell = { panel, element: part(".chart"), save: part("button"), plot: null, chart: null };
    part("h3").textContent = caption(panel.title, 200);
    cell.element.setAttribute("aria-label", `${panel.label} ${panel.title}`);
    cell.element.addEventListener("dblclick", () => this.change({ zoom: null }));
    cell.save.addEventListener("click", () => saveSvg(figureSvg([cell.plot]), `${this.name}-${index + 1}`));
    return cell;
  }

  addLegend(legend, panels) {
    const curves = new Map(panels.flatMap((panel) => panel.curves.map((curve) => [curve.label, curve])));
    for (const [label, curve] of curves) {
      const button = html("button", { type: "button", "aria-pressed": true }, swatch(curve), caption(label));
      button.addEventListener("click", () => {
        const wasHidden = this.view.hidden.delete(label);
        if (!wasHidden) this.view.hidden.add(label);
        button.setAttribute("aria-pressed", wasHidden);
        this.draw();
      });
      legend.append(button);
    }
  }

  connectControls() {
    this.control("x").append(...Object.entries(COSTS).map(([value, name]) => html("option", { value }, name.toLowerCase())));
    this.control("x").value = this.view.x;
    this.control("log").checked = this.view.logX;
    this.control("log").addEventListener("change", (event) => this.change({ logX: event.target.checked, zoom: null }));
    this.control("x").addEventListener("change", (event) => this.change({ x: event.target.value, zoom: null }));
    this.control("whole").addEventListener("click", () => this.change({ zoom: null }));
    this.control("save").addEventListener("click", () => saveSvg(figureSvg(this.drawnPlots()), this.name));
  }

  followWidth(element) {
    let width = element.clientWidth;
    new ResizeObserver(() => {
      if (width !== element.clientWidth) {
        width = element.clientWidth;
        requestAnimationFrame(() => this.draw());
      }
    }).observe(element);
  }

  drawnPlots() {
    return this.cells.map((cell) => cell.plot).filter((plot) => !plot.empty);
  }

  change(choices) {
    Object.assign(this.view, choices);
    this.draw();
  }

  zoomTo([from, to]) {
    // Later, because uPlot is still handling the drag on the chart that this replaces.
    setTimeout(() => this.change({ zoom: [from, Math.max(to, from + finestStep(this.view.x))] }));
  }

  draw() {
    const plots = plotsOf(this.cells.map((cell) => cell.panel), this.view);
    for (const [k, cell] of this.cells.entries()) {
      cell.chart?.destroy();
      cell.plot = plots[k];
      const { empty } = cell.plot;
      cell.element.replaceChildren(empty ? html("div", { class: "empty" }, empty) : "");
      cell.chart = empty ? null : drawChart(cell.element, cell.plot, (range) => this.zoomTo(range));
      cell.save.disabled = Boolean(empty);
    }
    this.control("whole").hidden = !this.view.zoom;
    this.control("save").disabled = this.drawnPlots().length === 0;
  }
}
