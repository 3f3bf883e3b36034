// Handing over a file or printed pages, and saying why if that fails.

import { element, showInFront } from "../dom.js";

const NOTICE_TIME = 8000; // ms
const FETCH_TIME = 60_000; // ms for which the browser may still be reading a file

/** How many files are on their way. A rerun may replace their buttons, so the page shows it too. */
let pending = 0;

/**
 * @param {HTMLElement} button is marked as busy meanwhile
 * @param {() => Promise<unknown>} work
 */
export async function attempt(button, work) {
  button.setAttribute("aria-busy", "true");
  pending++;
  document.body.classList.add("pcc-saving");
  try {
    await work();
  } catch (error) {
    sayNotSaved(/** @type {Error} */ (error).message);
  } finally {
    button.removeAttribute("aria-busy");
    pending--;
    document.body.classList.toggle("pcc-saving", pending > 0);
  }
}

/** @param {string} reason */
function sayNotSaved(reason) {
  document.querySelector(".pcc-not-saved")?.remove();
  const attributes = { class: "pcc-not-saved", role: "alert" };
  const notice = element("p", attributes, `Nothing was saved. ${reason}`);
  showInFront(notice);
  setTimeout(() => notice.remove(), NOTICE_TIME);
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function download(name, content) {
  const url = URL.createObjectURL(content);
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), FETCH_TIME);
}

/**
 * Opens the print dialog, with a page for each picture and nothing else.
 * @param {SVGSVGElement[]} pictures all of one shape
 */
export function printPages(pictures) {
  const { width, height } = pictures[0].viewBox.baseVal;
  const size = `160mm ${(160 * height) / width}mm`; // as wide as Beamer's 16:9 frame
  const style = element("style", {}, `@page { size: ${size}; margin: 0 }`);
  putOnPaper(element("div", { class: "pcc-pages" }, style, ...pictures));
  print();
}

/**
 * The next printing has this, in place of the page.
 * @param {HTMLElement} node
 */
export function putOnPaper(node) {
  document.querySelector(".pcc-printed")?.remove();
  node.classList.add("pcc-printed");
  document.body.prepend(node);
  addEventListener("afterprint", () => node.remove(), { once: true });
}
