// Starts the player in a saved file, or in a notebook's frame.

import { Address, formatPoints, store, stored } from "../address.js";
import { asLinked } from "./link.js";
import { Player } from "./player.js";

/** @import { Change } from "./picker.js" */
/** @import { Problem } from "./run.js" */

const QUERY_SETTINGS = ["level", "step", "proof", "triple", "practice", "present"];

/** @type {{problem: Problem, chapters: Record<string, string>}} */
const { problem, chapters } = JSON.parse(document.getElementById("content")?.textContent ?? "");
const main = document.querySelector("main");
const heading = document.querySelector("h1");

/** @param {string} title */
function titled(title) {
  document.title = title;
  heading?.replaceChildren(title);
}

/** Settings are kept after #, since edited points must not be sent to the file's host. */
function ownAddress() {
  const own = new Address("hash");
  if (!location.hash) {
    const given = [...new URLSearchParams(location.search)];
    own.settings = new URLSearchParams(given.filter(([name]) => QUERY_SETTINGS.includes(name)));
  }
  addEventListener("hashchange", () => location.reload());
  return own;
}

const isInNotebook = location.protocol === "about:"; // Its frame has no address.
const address = isInNotebook ? undefined : ownAddress();

/**
 * @param {Problem} shown
 * @param {Change} change
 */
function changed(shown, change) {
  if (isInNotebook && window.name) store(window.name, shown);
  if (change === "q") address?.set({ q: shown.q === problem.q ? null : shown.q });
  if (change === "points") address?.set({ points: formatPoints(shown) || null });
}

const player = new Player({
  address,
  chapterLink: (number) => `“${chapters[number]}”`,
  changed,
  titled,
});
const linked = address && !problem.exercise ? asLinked(problem, address) : undefined;
main?.append(...(linked?.warnings ?? []), player.node);
const kept = isInNotebook ? stored(window.name) : null;
player.load(linked?.problem ?? kept ?? problem);

// A frame is as tall as what it holds.
const frame = /** @type {HTMLElement | null} */ (window.frameElement);
if (frame) {
  document.documentElement.classList.add("pcc-framed");
  new ResizeObserver(() => {
    if (!player.presenting) frame.style.height = `${document.body.offsetHeight}px`;
  }).observe(document.body);
}
