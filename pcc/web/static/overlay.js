// Draws a figure's traces as plain SVG over axes that Plotly has drawn. Plotly itself makes a node
// for each marker, which is too slow to follow a hand. Here a trace is one or two paths.

import { drawing } from "./dom.js";

const DASHES = { dot: [1, 1], dash: [3, 3] }; // in line widths, as Plotly has them
// Each marker's outline, from its centre and radius. A filled circle is a round-ended dot.
const SYMBOLS = {
  circle: (x, y) => `M${x} ${y}h0`,
  "circle-open": (x, y, r) =>
    `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  "square-open": (x, y, r) => `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`,
  "x-thin-open": (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  "triangle-up-open": (x, y, r) => `M${x} ${y - r}l${r} ${2 * r}h${-2 * r}z`,
  "triangle-down-open": (x, y, r) => `M${x} ${y + r}l${r} ${-2 * r}h${-2 * r}z`,
};

/** One SVG for each panel of the chart, which clips what is in it. */
export function overlay(chart, { data, layout }) {
  const x = chart.axis("xaxis");
  const across = x.type === "date" ? x.l2p : x.d2p;
  const hidden = chart.node.data.filter((t) => t.visible === "legendonly").map((t) => t.meta);
  return ["y", "y2"].flatMap((name) => {
    const y = chart.axis(name.replace("y", "yaxis"));
    if (!y) return [];
    // The residuals' axis is marked in units of h, so it stays true if they are scaled with h.
    const [low, high] = (name === "y2" && layout.yaxis2.range) || [];
    const up = high ? (value) => (y._length * (high - value)) / (high - low) : y.d2p;
    const traces = data.filter((t) => (t.yaxis ?? "y") === name && !hidden.includes(t.meta));
    const frame = { x: x._offset, y: y._offset, width: x._length, height: y._length };
    return drawing("svg", frame, ...traces.map((trace) => drawTrace(trace, across, up)));
  });
}

/** The trace's pixels, in runs that its gaps part. */
export function runsOf(trace, across, up) {
  const runs = [[]];
  const near = (pixel) => Math.round(pixel * 10) / 10;
  trace.y.forEach((y, k) => {
    const pixel = y === null ? [] : [near(across(trace.x[k])), near(up(y))];
    if (pixel.length && pixel.every(Number.isFinite)) runs.at(-1).push(pixel);
    else runs.push([]);
  });
  return runs.filter((run) => run.length);
}

function drawTrace(trace, across, up) {
  const runs = runsOf(trace, across, up);
  const node = drawing("g", { "data-name": trace.name, opacity: trace.opacity ?? 1, fill: "none" });
  if (trace.mode.includes("lines")) node.append(lines(trace, runs));
  if (trace.error_y) node.append(bars(trace.error_y, runs.flat(), up));
  if (trace.mode.includes("markers")) node.append(markers(trace.marker, runs.flat()));
  if (trace.mode.includes("text")) node.append(...runs.flat().map((at) => words(trace, at)));
  return node;
}

function lines({ line, fill, fillcolor }, runs) {
  return drawing("path", {
    d: runs.map((run) => `M${run.join("L")}`).join(""),
    fill: fill ? fillcolor : "none",
    stroke: line.color,
    "stroke-width": line.width,
    "stroke-linejoin": "round",
    "stroke-dasharray": DASHES[line.dash]?.map((part) => part * Math.max(line.width, 3)) ?? "none",
  });
}

function markers({ symbol = "circle", size, color, opacity = 1 }, pixels) {
  const outline = ([x, y], k) =>
    SYMBOLS[Array.isArray(symbol) ? symbol[k] : symbol](x, y, size / 2);
  return drawing("path", {
    d: pixels.map(outline).join(""),
    stroke: color ?? "none",
    "stroke-width": symbol === "circle" ? size : 2,
    "stroke-linecap": "round",
    opacity,
  });
}

function bars({ value, color }, pixels, up) {
  const reach = up(0) - up(value);
  const bar = ([x, y]) => `M${x - 4} ${y - reach}h8m-4 0v${2 * reach}m-4 0h8`;
  return drawing("path", { d: pixels.map(bar).join(""), stroke: color, "stroke-width": 2 });
}

function words({ text, textposition, textfont, marker }, [x, y]) {
  // Plotly's own offsets, so that nothing jumps on release.
  const gap = marker.size / 1.6 + 1;
  const drop = textposition.startsWith("top")
    ? -gap - textfont.size / 4
    : gap + textfont.size * 0.75;
  const look = { fill: textfont.color ?? "currentcolor", "font-size": textfont.size };
  return drawing("text", { x, y: y + drop, "text-anchor": "middle", ...look }, text);
}
