// Makes elements and files. Strings become text nodes, never markup.

const FONT = "Helvetica, Arial, sans-serif";

function fill(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

function html(name, attributes = {}, ...children) {
  return fill(document.createElement(name), attributes, children);
}

function svg(name, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
}

function canvas(width, height, ...children) {
  const text = { "font-family": FONT, "font-size": 13, "stroke-linejoin": "round" };
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...text }, ...children);
}

function fromTemplate(id) {
  return document.getElementById(id).content.cloneNode(true);
}

function followWidth(element, redraw) {
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (width !== element.clientWidth) requestAnimationFrame(redraw);
    width = element.clientWidth;
  }).observe(element);
}

/** Keeps the reader's choices with the page's place in the history, for Back and Forward. */
function remember(name, view) {
  try {
    if (JSON.stringify(view) !== JSON.stringify(history.state?.[name])) history.replaceState({ ...history.state, [name]: view }, "");
  } catch {
    // Some browsers refuse many changes in a row. The controls still match the charts.
  }
}

/** A reloaded page may hold another run, so it starts afresh. */
function recalled(name) {
  return performance.getEntriesByType("navigation")[0]?.type === "back_forward" ? history.state?.[name] : {};
}

/** Replaces the characters that XML forbids or that reorder a line. */
function inert(text) {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, "\ufffd");
}

/** Shortens long names. They lose the words that all begin with, then as much of their middle as keeps them distinct. */
function shortNames(names, longest) {
  const whole = names.map((name) => [...inert(name)]);
  const long = [...new Set(names)].map((name) => [...inert(name)]).filter((name) => name.length > longest);
  let shared = 0;
  for (let k = 0; long.length > 1 && long.every((name) => k + 1 < name.length && name[k] === long[0][k]); k++) {
    if (/[^\p{L}\p{N}]/u.test(long[0][k])) shared = k;
  }
  const cut = (name, keep) => (name.length <= keep ? name : [...name.slice(0, (keep - 1) >> 1), "…", ...name.slice(-(keep >> 1))]);
  const parts = whole.map((name) => (name.length > longest && shared > 1 ? ["…", ...name.slice(shared + 1)] : name));
  return parts.map((name, i) => {
    for (let keep = longest; keep <= name.length + longest; keep++) {
      const short = cut(name, keep).join("");
      if (parts.every((other, j) => names[j] === names[i] || cut(other, keep).join("") !== short)) return short;
    }
    return whole[i].join("");
  });
}

function count(number, noun) {
  return `${number.toLocaleString("en-US", { maximumFractionDigits: 6 })} ${noun}${number === 1 ? "" : "s"}`;
}

function textWidth(text, size) {
  const ruler = (textWidth.ruler ??= html("canvas").getContext("2d"));
  ruler.font = `${size}px ${FONT}`;
  return Math.ceil(ruler.measureText(text).width);
}

function strokeOf({ color, dash }) {
  return { fill: "none", stroke: color, "stroke-width": 1.7, "stroke-dasharray": dash || "none" };
}

/** Draws what stands for an entry of a key, 30 pixels wide: a line, unless the entry has a shape of its own. */
function symbol(entry, x, y) {
  return svg("path", { ...strokeOf(entry), "stroke-width": 2, d: "M0 0h30", ...entry.shape, transform: `translate(${x} ${y})` });
}

function swatch(entry) {
  return svg("svg", { class: "swatch", width: 32, height: 16, "aria-hidden": true }, symbol(entry, 0, 8));
}

/** Saves a drawing under its key, and under a note if there is one. */
function saveSvg(name, key, width, height, parts, note = "") {
  let [x, y] = [20, 22];
  const place = (needed) => {
    if (x > 20 && x + needed > width) [x, y] = [20, y + 20];
    return (x += needed) - needed;
  };
  const legend = shortNames(key.map((entry) => entry.label), 50).flatMap((label, k) => {
    const left = place(54 + textWidth(label, 13));
    return [symbol(key[k], left, y - 4), svg("text", { x: left + 36, y }, label)];
  });
  for (const sentence of note.split(/(?<=[.:,]) /).filter(Boolean)) {
    const left = place(4 + textWidth(sentence, 11));
    legend.push(svg("text", { x: left, y, "font-size": 11 }, sentence));
  }
  const paper = svg("rect", { width, height: height + y + 6, fill: "#ffffff" });
  const sheet = canvas(width, height + y + 6, paper, ...legend, svg("g", { transform: `translate(0 ${y + 6})` }, ...parts));
  save(`${name}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(sheet));
}

function save(name, type, text) {
  const link = html("a", { href: URL.createObjectURL(new Blob([text], { type })), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
