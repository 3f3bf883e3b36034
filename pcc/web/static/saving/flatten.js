// Copies a part of the page into one SVG that needs no style sheet, in terms that other programs know.

import { drawing, element } from "../dom.js";

const FONT = ["font-family", "font-size", "font-weight", "font-style"];
const STROKE = ["stroke-width", "stroke-opacity", "stroke-dasharray"];
const CORNERS = ["stroke-linecap", "stroke-linejoin"];
const FOR_THE_PAGE = /^(class|style|color|aria-.*|role)$/;
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const CLEAR = "rgba(0, 0, 0, 0)";
const CENTRAL = 0.35; // ems from the middle of a line of text down to its baseline

/**
 * @param {HTMLElement} node it must be laid out
 * @returns {SVGSVGElement}
 */
export function flatten(node) {
  const origin = node.getBoundingClientRect();
  const width = Math.ceil(origin.width);
  const height = Math.ceil(origin.height);
  const ground = drawing("rect", { width, height, fill: "#ffffff" });
  const parts = [...node.childNodes].flatMap((child) => partsOf(child, origin));
  return drawing("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, ground, ...parts);
}

/**
 * @param {Node} node
 * @param {DOMRect} origin
 * @returns {SVGElement[]}
 */
function partsOf(node, origin) {
  if (node instanceof Text) return linesOf(node, origin);
  if (!(node instanceof Element)) return [];
  const style = getComputedStyle(node);
  if (style.display === "none") return [];
  const box = boxOf(node.getBoundingClientRect(), origin);
  if (node instanceof SVGSVGElement) {
    const [copy] = copiesOf(node);
    for (const [name, value] of Object.entries(box)) copy.setAttribute(name, String(value));
    copy.setAttribute("overflow", style.overflow === "visible" ? "visible" : "hidden");
    return [copy];
  }
  const inside = [...node.childNodes].flatMap((child) => partsOf(child, origin));
  const border = Number.parseFloat(style.borderTopWidth) ? style.borderTopColor : "none";
  if (style.backgroundColor === CLEAR && border === "none") return inside;
  const paints = { ...paint("fill", style.backgroundColor), ...paint("stroke", border) };
  return [drawing("rect", { ...box, ...paints }), ...inside];
}

/**
 * @param {DOMRect} box
 * @param {DOMRect} origin
 */
function boxOf({ x, y, width, height }, origin) {
  return { x: x - origin.x, y: y - origin.y, width, height };
}

/**
 * SVG does not wrap text, so each line is placed where the page broke it.
 * @param {Text} text
 * @param {DOMRect} origin
 */
function linesOf(text, origin) {
  if (!text.parentElement) return [];
  const style = getComputedStyle(text.parentElement);
  const range = new Range();
  /** @type {{x: number, y: number, words: string}[]} */
  const lines = [];
  for (const { 0: letter, index } of text.data.matchAll(/\S\s*/gu)) {
    range.setStart(text, index);
    range.setEnd(text, index + letter.trimEnd().length);
    const { x, y, height } = boxOf(range.getBoundingClientRect(), origin);
    const line = lines.at(-1);
    const middle = y + height / 2;
    if (line && middle < line.y + height / 2) line.words += letter;
    else lines.push({ x, y: middle, words: letter });
  }
  const look = { ...valuesOf(style, FONT), ...paint("fill", style.color) };
  const drop = CENTRAL * Number.parseFloat(style.fontSize);
  return lines.map(({ x, y, words }) => drawing("text", { x, y: y + drop, ...look }, words));
}

/**
 * @param {Element} node a part of an SVG
 * @returns {SVGElement[]}
 */
function copiesOf(node) {
  const style = getComputedStyle(node);
  if (style.display === "none") return [];
  const copy = /** @type {SVGElement} */ (node.cloneNode());
  for (const name of copy.getAttributeNames()) {
    if (FOR_THE_PAGE.test(name)) copy.removeAttribute(name);
  }
  if (style.opacity !== "1") copy.setAttribute("opacity", style.opacity);
  if (node.matches("svg, g")) {
    copy.append(...[...node.children].flatMap(copiesOf));
    return [copy];
  }
  set(copy, valuesOf(style, ["fill-opacity", ...STROKE, ...CORNERS]));
  set(copy, { ...paint("fill", style.fill), ...paint("stroke", style.stroke) });
  if (node instanceof SVGTextElement) return wordsOf(copy, node.textContent ?? "", style);
  // A dot is a line of no length, which some programs leave out.
  const path = copy.getAttribute("d");
  if (path) copy.setAttribute("d", path.replace(/h0(?=M|$)/g, "h.01"));
  return [copy];
}

/**
 * Office programs know neither `dominant-baseline` nor `paint-order`, so a halo is a second text.
 * @param {SVGElement} copy
 * @param {string} words
 * @param {CSSStyleDeclaration} style
 */
function wordsOf(copy, words, style) {
  copy.textContent = words;
  set(copy, valuesOf(style, [...FONT, "text-anchor"]));
  if (style.dominantBaseline === "central") {
    const drop = CENTRAL * Number.parseFloat(style.fontSize);
    set(copy, { y: Number(copy.getAttribute("y")) + drop });
  }
  if (style.stroke === "none") return [copy];
  const halo = /** @type {SVGElement} */ (copy.cloneNode(true));
  set(halo, { fill: "none" });
  set(copy, { stroke: "none" });
  return [halo, copy];
}

/**
 * @param {Element} node
 * @param {Record<string, string | number>} attributes
 */
function set(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
}

/**
 * @param {CSSStyleDeclaration} style
 * @param {string[]} names
 */
function valuesOf(style, names) {
  const values = names.map((name) => [name, style.getPropertyValue(name).replaceAll("px", "")]);
  return Object.fromEntries(values);
}

/** @type {CanvasRenderingContext2D | null} */
let palette = null;

/**
 * A canvas turns any colour of CSS into red, green and blue.
 * @param {"fill" | "stroke"} part
 * @param {string} colour
 * @returns {Record<string, string | number>}
 */
function paint(part, colour) {
  palette ??= element("canvas").getContext("2d", { willReadFrequently: true });
  if (colour === "none" || !palette) return { [part]: colour };
  palette.clearRect(0, 0, 1, 1);
  palette.fillStyle = colour;
  palette.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = palette.getImageData(0, 0, 1, 1).data;
  const solid = { [part]: `rgb(${red},${green},${blue})` };
  return alpha === 255 ? solid : { ...solid, [`${part}-opacity`]: (alpha / 255).toFixed(2) };
}

/**
 * A file's names may hold control characters, with which no program would open it.
 * @param {SVGSVGElement} picture
 */
export function svgText(picture) {
  return new XMLSerializer().serializeToString(picture).replace(NOT_IN_XML, " ");
}

/** @param {SVGSVGElement} picture */
export async function imageOf(picture) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(picture))}`;
  await image.decode();
  return image;
}
