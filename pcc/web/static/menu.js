// A button that opens a short list of other buttons. The browser closes it on Escape, or a click elsewhere.

import { element } from "./dom.js";

const GAP = 4; // pixels, from the button and from the window's edges

export class Menu {
  list = element("div", { class: "pcc-menu-list", popover: "auto", role: "group" });

  /** @param {string} name */
  constructor(name) {
    this.opener = element("button", { type: "button", "aria-expanded": false }, name);
    this.opener.popoverTargetElement = this.list;
    this.list.setAttribute("aria-label", name);
    this.node = element("span", { class: "pcc-menu" }, this.opener, this.list);
    // The player takes the focus after any click that it hears of.
    this.opener.addEventListener("click", (event) => event.stopPropagation());
    this.list.addEventListener("beforetoggle", ({ newState }) => this.toggled(newState === "open"));
    this.list.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) this.list.hidePopover();
    });
    this.node.addEventListener("keydown", (event) => this.press(event));
    this.node.addEventListener("focusout", ({ relatedTarget }) => {
      const hasLeft = relatedTarget instanceof Node && !this.node.contains(relatedTarget);
      if (hasLeft && this.isOpen) this.list.hidePopover();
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
  toggled(isOpen) {
    this.opener.setAttribute("aria-expanded", String(isOpen));
    this.node.classList.toggle("pcc-open", isOpen);
    if (isOpen) this.place();
  }

  /** It follows its button for as long as it is open, on the side that has more room. */
  place() {
    requestAnimationFrame(() => {
      if (!this.isOpen || !this.node.isConnected) return;
      const { left, top, bottom } = this.opener.getBoundingClientRect();
      const { offsetWidth, offsetHeight, style } = this.list;
      const farthest = document.documentElement.clientWidth - offsetWidth - GAP;
      const isAbove = top > innerHeight - bottom;
      const down = isAbove ? top - offsetHeight - GAP : bottom + GAP;
      style.left = `${Math.max(GAP, Math.min(left, farthest))}px`;
      style.top = `${Math.max(GAP, Math.min(down, innerHeight - offsetHeight - GAP))}px`;
      this.place();
    });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.isOpen) return;
    // Escape must not also leave the full screen.
    event.stopPropagation();
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move) return;
    event.preventDefault();
    const stops = [...this.node.querySelectorAll("button")].filter((stop) => stop.offsetWidth);
    const place = stops.findIndex((stop) => stop.matches(":focus"));
    stops.at((place + move) % stops.length)?.focus();
  }
}
