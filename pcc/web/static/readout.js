// The figures and the sentence that go with a picture.

import { element } from "./dom.js";
import { linked } from "./live.js";

export class Readout {
  figures = element("dl", { class: "pcc-figures" });
  says = element("p", { class: "pcc-sentence", "aria-live": "polite" });
  node = element("div", { class: "pcc-readout" }, this.figures, this.says);

  /** While it is live it keeps its height, or a longer sentence would move the chart. */
  show({ figures = {}, says, settings = {} }, isLive = false) {
    if (isLive) this.node.style.height ||= `${this.node.getBoundingClientRect().height}px`;
    else this.node.style.height = "";
    this.says.ariaBusy = isLive;
    this.says.textContent = says;
    const figure = ([name, value]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, value));
    this.figures.replaceChildren(...Object.entries(figures).map(figure));
    if (!isLive) return;
    for (const [name, value] of Object.entries(settings)) linked.sliders.get(name)?.follow(value);
  }
}
