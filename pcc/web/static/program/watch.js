// Steps through the student's own program.

import { element } from "../dom.js";

/** @typedef {{name: string, x: number[], f: number[], q: number}} Call */

export class Watch {
  node = element("div", { class: "pcc-watch", hidden: "" });

  /** @param {{python: object, editor: {light: (line: number | null) => void}}} parts */
  constructor({ python, editor }) {
    this.python = python;
    this.editor = editor;
  }

  /** @param {Call | null} call */
  async open(call) {
    this.node.textContent = call ? `${call.name} on x = ${call.x} and f = ${call.f}` : "";
    this.node.hidden = false;
  }

  close() {
    this.node.hidden = true;
    this.editor.light(null);
  }
}
