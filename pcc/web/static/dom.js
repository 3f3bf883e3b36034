// Small helpers for the page. Text goes in as text, never as markup.

/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Node | string)[]} children
 */
export function drawing(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Attributes} [attributes]
 */
export function button(label, action, attributes = {}) {
  const node = element("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", () => action());
  return node;
}

/** @param {string} text */
export function warning(text) {
  return element("p", { role: "alert", class: "pcc-wrong" }, text);
}

/**
 * A checkbox in its label.
 * @param {string} label
 * @param {(isOn: boolean) => unknown} changed
 * @param {Attributes} [attributes] of the label
 */
export function checkbox(label, changed, attributes = {}) {
  const input = element("input", { type: "checkbox" });
  input.addEventListener("change", () => changed(input.checked));
  return { input, node: element("label", attributes, input, label) };
}

/** @param {[label: string, value: string | number][]} pairs */
export function optionsOf(pairs) {
  return pairs.map(([label, value]) => element("option", { value }, label));
}

/**
 * Some text, and a button that copies it.
 * @param {string} text
 */
export function copyable(text) {
  const lines = element("pre", { tabindex: 0 }, text);
  // The clipboard's own interface is closed to a page with no encryption, as on a class's server.
  const copy = button("Copy", () => {
    getSelection()?.selectAllChildren(lines);
    if (document.execCommand("copy")) copy.textContent = "Copied";
  });
  return [lines, copy];
}

/**
 * Listens for as long as `node` is on the page.
 * @param {Node} node
 * @param {EventTarget} target
 * @param {string} name
 * @param {(event: any) => unknown} listener
 */
export function listenWhileShown(node, target, name, listener) {
  const relay = (/** @type {Event} */ event) => {
    if (node.isConnected) listener(event);
    else target.removeEventListener(name, relay, true);
  };
  target.addEventListener(name, relay, true);
}

/** @param {HTMLElement} node */
export function isFilling(node) {
  return node.classList.contains("pcc-filling");
}

/**
 * Lays a node over the whole window, whatever the page has put around it, or puts it back.
 * @param {HTMLElement} node
 * @param {boolean} on
 * @param {() => void} dismissed is told of Escape, or of a phone's Back, and must put it back
 */
export function fillWindow(node, on, dismissed) {
  const former = node.closest(".pcc-filler");
  former?.replaceWith(...former.children);
  // Its place is kept, so that the page does not scroll.
  const { parentElement: parent } = node;
  if (parent) parent.style.minHeight = on ? `${parent.offsetHeight}px` : "";
  node.classList.toggle("pcc-filling", on);
  if (!on || !node.isConnected) return;
  const dialog = element("dialog", { class: "pcc-filler", "aria-label": "Full screen" });
  dialog.addEventListener("close", dismissed);
  node.replaceWith(dialog);
  dialog.append(node);
  dialog.showModal();
}

/**
 * Adds a notice to the page, in front of anything that fills the window.
 * @param {HTMLElement} notice
 */
export function showInFront(notice) {
  (document.querySelector(".pcc-filler") ?? document.body).append(notice);
}
