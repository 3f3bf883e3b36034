// The two buttons that move a slider by one step. They look as the player's do.

import { button } from "../../dom.js";

export class StepButtons {
  /**
   * @param {HTMLInputElement} slider
   * @param {() => void} stepped is told after the slider has moved
   */
  constructor(slider, stepped) {
    this.slider = slider;
    this.stepped = stepped;
    this.back = this.button("‹", "Previous step", -1, "pcc-step");
    this.forward = this.button("›", "Next step", 1, "pcc-step pcc-forward");
  }

  /**
   * @param {string} symbol
   * @param {string} name
   * @param {number} by
   * @param {string} classes
   */
  button(symbol, name, by, classes) {
    const step = () => {
      this.slider.stepUp(by);
      this.stepped();
    };
    return button(symbol, step, { class: classes, "aria-label": name, title: name });
  }

  /** A button at the slider's end keeps the focus, so it is only marked as disabled. */
  show() {
    const { valueAsNumber, min, max } = this.slider;
    this.back.setAttribute("aria-disabled", String(valueAsNumber <= Number(min)));
    this.forward.setAttribute("aria-disabled", String(valueAsNumber >= Number(max)));
  }
}
