// What one point can change: h against its height, and h without it.

import { clip, extent, range } from "../arrays.js";
import { element } from "../dom.js";
import { fitRows } from "../solver/solution.js";
import { general } from "../words.js";
import { rangeAround } from "./handles.js";
import { Plot } from "./plot.js";
import { Scene } from "./scene.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Start } from "../solver/routes.js" */

const MOST_HEIGHTS = 80;
const FEWEST_HEIGHTS = 12;
const WORK = 2e6; // points × (q + 1), over all the heights that are tried

/**
 * @param {Rows} rows
 * @param {number} row
 * @param {number} q
 * @param {Start} start
 */
export function whatIf({ x, f }, row, q, start) {
  const hAt = (/** @type {number} */ height) => fitRows({ x, f: f.with(row, height) }, q, start).h;
  const now = { x: f[row], y: hAt(f[row]) };
  const others = { x: x.toSpliced(row, 1), f: f.toSpliced(row, 1) };
  const without = others.x.length ? fitRows(others, q, start).h : 0;
  // Far enough each way for h to rise, if this point can raise it at all.
  const [least, greatest] = extent(f);
  const reach = 5 * now.y || (greatest - least) / 2 || 1;
  const affordable = WORK / (x.length * (q + 1));
  const tried = clip(affordable, FEWEST_HEIGHTS, MOST_HEIGHTS);
  const half = Math.floor(tried / 2);
  const heights = range(-half, half + 1).map((k) => now.x + (reach * k) / half);
  return { now, without, curve: heights.map((height) => ({ x: height, y: hAt(height) })) };
}

export class WhatIf {
  plot = new Plot("h, against the height of this point");
  says = element("p", {});
  node = element("div", { class: "pcc-what-if" }, this.plot.node, this.says);

  /**
   * @param {Rows} rows
   * @param {number} row
   * @param {number} q
   * @param {Start} start
   */
  show(rows, row, q, start, name = "its height") {
    const { now, without, curve } = whatIf(rows, row, q, start);
    const heights = curve.map(({ x }) => x);
    const level = extent(heights).map((x) => ({ x, y: without }));
    const scene = new Scene().add("limits", level).add("test", curve).add("witnesses", [now]);
    scene.label(now, "now", "witness");
    const [, greatest] = extent(curve.map(({ y }) => y));
    const top = 1.3 * greatest || 1;
    const view = { across: rangeAround(heights, 0.02), xName: `What if ${name} were…`, yName: "h" };
    this.plot.frame({ ...view, up: [-0.04 * top, top] });
    this.plot.show(scene);
    const before = general(now.y);
    const after = general(without);
    const change = before === after ? `stay at ${before}` : `fall from ${before} to ${after}`;
    this.says.textContent = `Without it, h would ${change} at q = ${q} (the dashed line).`;
  }
}
