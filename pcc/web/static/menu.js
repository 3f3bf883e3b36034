// A button that opens a short list of other buttons. Escape closes it, and so does a press elsewhere.

import { element } from "./dom.js";

const GAP = 4; // pixels, from the button and from the window's edges

export class Menu {
  list = element("div", { class: "pcc-menu-list", hidden: "", role: "group" });

  /** @param {string} name */
  constructor(name) {
    this.opener = element("button", { type: "button", "aria-expanded": false }, name);
    this.list.setAttribute("aria-label", name);
    this.node = element("span", { class: "pcc-menu" }, this.opener, this.list);
    this.opener.addEventListener("click", (event) => {
      // The player takes the focus after any click that it hears of.
      event.stopPropagation();
      this.toggle(!this.isOpen);
    });
    this.list.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) this.toggle(false);
    });
    this.node.addEventListener("keydown", (event) => this.press(event));
    this.node.addEventListener("focusout", ({ relatedTarget }) => {
      const hasLeft = relatedTarget instanceof Node && !this.node.contains(relatedTarget);
      if (hasLeft && this.isOpen) this.toggle(false);
    });
  }

  get isOpen() {
    return this.opener.getAttribute("aria-expanded") === "true";
  }

  /**
   * @param {HTMLButtonElement} item
   * @param {string} [hint] stands beside it
   */
  add(item, hint = "") {
    if (hint) item.setAttribute("aria-description", hint);
    this.list.append(item, element("small", {}, hint));
  }

  /** @param {boolean} isOpen */
  toggle(isOpen) {
    // Safari gives a button no focus when it is clicked.
    if (isOpen || this.list.matches(":focus-within")) this.opener.focus({ preventScroll: true });
    this.list.hidden = !isOpen;
    this.opener.setAttribute("aria-expanded", String(isOpen));
    this.node.classList.toggle("pcc-open", isOpen);
    if (isOpen) addEventListener("pointerup", this.dismiss, true);
    else removeEventListener("pointerup", this.dismiss, true);
    if (isOpen) this.place();
  }

  /** @param {PointerEvent} event */
  dismiss = (event) => {
    if (!event.composedPath().includes(this.node)) this.toggle(false);
  };

  /** It follows its button for as long as it is open, on the side that has more room. */
  place() {
    requestAnimationFrame(() => {
      if (!this.isOpen || !this.node.isConnected) return;
      const { left, top, bottom } = this.opener.getBoundingClientRect();
      const { offsetWidth, offsetHeight, style } = this.list;
      const farthest = document.documentElement.clientWidth - offsetWidth - GAP;
      const isAbove = top > innerHeight - bottom;
      const down = isAbove ? top - offsetHeight - GAP : bottom + GAP;
      const x = Math.max(GAP, Math.min(left, farthest));
      const y = Math.max(GAP, Math.min(down, innerHeight - offsetHeight - GAP));
      // Older browsers measure a fixed place from the nearest container, not from the window.
      style.inset = "0 auto auto 0";
      const origin = this.list.getBoundingClientRect();
      style.inset = `${y - origin.y}px auto auto ${x - origin.x}px`;
      this.place();
    });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.isOpen) return;
    // Escape must not also leave the full screen.
    event.stopPropagation();
    if (event.key === "Escape") {
      event.preventDefault();
      this.toggle(false);
    }
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move) return;
    event.preventDefault();
    const stops = [...this.node.querySelectorAll("button")].filter(
      (stop) => stop.offsetWidth && !stop.disabled,
    );
    const place = stops.findIndex((stop) => stop.matches(":focus"));
    stops.at((place + move) % stops.length)?.focus();
  }
}
