// Makes elements. Strings become text nodes, never markup.

const FONT = "Helvetica, Arial, sans-serif";

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function html(name, attributes = {}, ...children) {
  return fill(document.createElement(name), attributes, children);
}

function svg(name, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
}

function fromTemplate(id) {
  return document.getElementById(id).content.cloneNode(true);
}

/** Shortens a user's text, and replaces the characters that XML forbids or that reorder a line. */
function caption(text, longest = 60) {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, "\ufffd")];
  return characters.length > longest ? characters.slice(0, longest - 1).join("") + "…" : characters.join("");
}

function count(number, noun) {
  return `${number.toLocaleString("en-US", { maximumFractionDigits: 6 })} ${noun}${number === 1 ? "" : "s"}`;
}

function strokeOf(curve) {
  return { fill: "none", stroke: curve.color, "stroke-width": 1.7, "stroke-dasharray": curve.dash || "none" };
}

function swatch(curve) {
  return svg("svg", { class: "swatch", width: 30, height: 6 }, svg("path", { ...strokeOf(curve), "stroke-width": 2.5, d: "M0 3h30" }));
}

function saveSvg(drawing, name) {
  const file = new Blob([new XMLSerializer().serializeToString(drawing)], { type: "image/svg+xml" });
  const link = html("a", { href: URL.createObjectURL(file), download: `${name}.svg` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
