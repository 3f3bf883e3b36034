// A slider beside one of Streamlit's number boxes. It moves the page's picture.

import { element } from "./dom.js";
import { hand, linked } from "./live.js";

export class Slider {
  constructor(_Plotly, { name, label }, host) {
    this.range = element("input", { type: "range", min: 0, "aria-label": label });
    this.node = element("div", { class: "pcc-slider" }, this.range);
    this.range.addEventListener("input", () => {
      const value = this.data.stops[this.range.valueAsNumber];
      const changes = { [name]: String(value), ...this.data.also };
      this.isAhead = true;
      this.label(value);
      hand.move(host, changes);
      if (linked.picture?.node.isConnected) linked.picture.live.change(changes);
    });
    linked.sliders.set(name, this);
  }

  update(data) {
    this.data = data;
    this.isAhead = false;
    this.range.max = data.stops.length - 1;
    this.stand(data.value);
  }

  /** Another slider has changed this one's value, as a bound changes q. */
  follow(value) {
    if (hand.moving?.changes[this.data.name] !== undefined || !this.node.isConnected) return;
    this.isAhead = true;
    this.stand(value);
  }

  stand(value) {
    const distances = this.data.stops.map((stop) => Math.abs(stop - value));
    this.range.value = distances.indexOf(Math.min(...distances));
    this.label(value);
  }

  /** Streamlit learns the value only on release, so until then it is written into the box. */
  label(value) {
    this.range.ariaValueText = value;
    const box = document.querySelector(`.st-key-${this.data.name} input`);
    if (box && box !== document.activeElement && Number(box.value) !== value) box.value = value;
  }
}
