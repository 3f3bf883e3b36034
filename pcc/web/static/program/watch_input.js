// What Watch runs the program on: a function, its q, and points that can be dragged.

import { element, optionsOf } from "../dom.js";
import { Handles, isWithin, rangeAround } from "../drawing/handles.js";
import { Plot } from "../drawing/plot.js";
import { FUNCTIONS } from "./trying.js";
import { pointsScene } from "./watch_scene.js";

/** @typedef {{name: string, x: number[], f: number[], q: number}} Call */

const MOST_POINTS = 20;
const MOST_Q = 9;
const MOST_ROOM = 3; // on each side of the points, in ranges of f

export class WatchInput {
  name = element("select", { "aria-label": "Function" });
  q = element("select", { "aria-label": "Changes of bend, q" });

  /**
   * @param {() => void} changed is told when there is another call to make
   * @param {() => void} moving is told while a point moves
   */
  constructor(changed, moving) {
    this.handles = new Handles(
      [1, MOST_POINTS],
      {
        moved: (rows) => {
          moving();
          this.plot.show(pointsScene(rows));
        },
        released: changed,
      },
      0,
    );
    this.plot = new Plot("The points, and your program's lists", (axes) =>
      this.handles.place(axes),
    );
    this.plot.node.append(this.handles.node);
    this.plot.node.addEventListener("click", (event) => this.handles.addUnder(event));
    this.name.append(...optionsOf(FUNCTIONS.map((name) => [name, name])));
    for (const list of [this.name, this.q]) {
      list.addEventListener("change", () => {
        this.q.hidden = this.name.value !== "fit";
        changed();
      });
    }
    const edits = [this.handles.adder, this.handles.remover, ...this.handles.undo.nodes];
    this.node = element("div", { class: "pcc-bar pcc-watch-input" }, this.name, this.q, ...edits);
  }

  /** @returns {Call} */
  get call() {
    return { name: this.name.value, ...this.handles.rows, q: Number(this.q.value) };
  }

  /** @param {Call} call */
  load({ name, x, f, q }) {
    const counts = Array.from({ length: Math.max(q, MOST_Q) + 1 }, (_, count) => count);
    this.q.replaceChildren(...optionsOf(counts.map((count) => [`q = ${count}`, count])));
    this.q.value = String(q);
    this.q.hidden = name !== "fit";
    this.name.value = name;
    this.handles.bounds = { across: rangeAround(x, 0.15), up: rangeAround(f, 0.25) };
    this.handles.load({ x, f });
    this.show(pointsScene({ x, f }));
  }

  /** @param {number[]} heights of a curve. Those that would flatten the points stay out of view. */
  makeRoom(heights) {
    const { across, up } = this.handles.bounds;
    const { f } = this.handles.rows;
    const reach = rangeAround(f, MOST_ROOM);
    const near = heights.filter((height) => isWithin([height], reach));
    if (isWithin(near, up)) return;
    this.handles.bounds = { across, up: rangeAround([...f, ...near], 0.15) };
  }

  /** @param {import("../drawing/scene.js").Scene} scene */
  show(scene) {
    this.plot.frame(this.handles.bounds);
    this.plot.show(scene);
  }
}
