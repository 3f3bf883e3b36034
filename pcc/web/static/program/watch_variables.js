// Beside Watch's plot: the calls that led to a step, its variables, and what has been printed.

import { checkbox, element } from "../dom.js";
import { TABLES } from "../tables.js";
import { callsOf, printedBy } from "./watch_words.js";

/** @import { Run } from "./watch_run.js" */
/** @import { Drawn } from "./watch_scene.js" */

export class Variables {
  calls = element("p", { class: "pcc-watch-calls" });
  list = element("dl");
  printed = element("pre", { "aria-label": "Printed", role: "group" });
  node = element(
    "div",
    { class: "pcc-watch-state", role: "group", "aria-label": "Variables", tabindex: 0 },
    this.calls,
    this.list,
    this.printed,
  );
  /** @type {Set<string>} the lists that the student has taken off the plot */
  unwanted = new Set();

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
  }

  /**
   * @param {Run} run
   * @param {number} position
   * @param {Drawn[]} drawn
   */
  show({ steps, variables }, position, drawn) {
    const step = steps[position];
    const calls = callsOf(steps, step);
    const own = element("b", {}, calls.pop() ?? "");
    this.calls.replaceChildren(...calls.map((call) => `${call} › `), own);
    // x and f are on the plot already, and would push what matters off a small screen.
    const inputs = steps[0].variables.slice(0, 2).map((number) => variables[number].text);
    const rank = (/** @type {number} */ number) => Number(inputs.includes(variables[number].text));
    const ordered = step.variables.toSorted((a, b) => rank(a) - rank(b));
    const rows = ordered.map((number) => {
      const { name, text, shape } = variables[number];
      const look = drawn.find((list) => list.shape.key === shape?.key)?.look;
      const value = step.changed.includes(number) ? element("mark", {}, text) : text;
      const term = element("dt", {}, shape ? this.switchFor(name, look) : name);
      return element("div", {}, term, element("dd", {}, value));
    });
    this.list.replaceChildren(...rows);
    this.printed.textContent = printedBy(steps, position);
    this.printed.hidden = !this.printed.textContent;
    const changed = this.list.querySelector("mark");
    const news = step.printed ? this.printed : changed;
    this.node.scrollTop = news ? news.offsetTop - this.node.clientHeight / 2 : 0;
  }

  /**
   * Watch only guesses that a list holds places or values, so each can be taken off the plot.
   * @param {string} name
   * @param {string} [look]
   */
  switchFor(name, look) {
    const changed = (/** @type {boolean} */ isOn) => {
      if (isOn) this.unwanted.delete(name);
      else this.unwanted.add(name);
      this.redraw();
    };
    const { input, node } = checkbox(name, changed, { title: `Draw ${name}` });
    input.checked = !this.unwanted.has(name);
    const { colours, looks } = TABLES.style;
    if (look) input.style.accentColor = colours[looks[look].colour];
    return node;
  }
}
