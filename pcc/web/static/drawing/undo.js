// The Undo and Redo buttons of any picture whose points can be edited.

import { button } from "../dom.js";

export class UndoButtons {
  /** @param {(isBack: boolean) => void} retrace takes one step back, or forward */
  constructor(retrace) {
    this.nodes = ["Undo", "Redo"].map((name, place) => {
      const node = button(name, () => {
        if (node.getAttribute("aria-disabled") !== "true") retrace(place === 0);
      });
      return node;
    });
    this.show(false, false);
  }

  /**
   * They appear with the first edit. One that is spent keeps the focus.
   * @param {boolean} canUndo
   * @param {boolean} canRedo
   */
  show(canUndo, canRedo) {
    for (const [place, isOffered] of [canUndo, canRedo].entries()) {
      this.nodes[place].hidden = !canUndo && !canRedo;
      this.nodes[place].setAttribute("aria-disabled", String(!isOffered));
    }
  }
}
