// What the page says while Python loads, and when it cannot.

import { element } from "../dom.js";
import { checkerButton } from "./files.js";

/** @import { Programming } from "../course/content.js" */
/** @import { Python } from "./python.js" */

/**
 * A node that shows whenever this Python is loading.
 * @param {Python} python
 */
export function loadingBar(python) {
  const bar = element("progress", { "aria-label": "Loading Python" });
  const words = element("span", { role: "status" });
  const node = element("div", { class: "pcc-progress", hidden: "" }, words, bar);
  python.loading = (share) => {
    node.hidden = share === null;
    const text = share === 1 ? "Starting Python…" : "Fetching Python, about 6 MB…";
    if (words.textContent !== text) words.textContent = text;
    if (share && share < 1) bar.value = share;
    else bar.removeAttribute("value");
  };
  return node;
}

/**
 * @param {Error} error
 * @param {Programming} programming
 */
export function withoutPython(error, programming) {
  const advice = "Check your connection, and try again. Or, on a computer that has Python, run ";
  const command = element("code", {}, "python check.pyz mine.py");
  return element(
    "div",
    { role: "alert", class: "pcc-wrong" },
    element("p", {}, error.message),
    element("p", {}, advice, command, ". It is the same checker."),
    checkerButton(programming),
  );
}
