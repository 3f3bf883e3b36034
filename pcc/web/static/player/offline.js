// Starts the player in a saved file, or in a notebook's frame.

import { Address } from "../address.js";
import { Player } from "./player.js";

/** @type {{problem: import("./run.js").Problem, chapters: Record<string, string>}} */
const { problem, chapters } = JSON.parse(document.getElementById("content")?.textContent ?? "");
const main = document.querySelector("main");
const heading = document.querySelector("h1");

/** @param {string} title */
function titled(title) {
  document.title = title;
  heading?.replaceChildren(title);
}

const isInNotebook = location.protocol === "about:"; // Its frame has no address.
const part = location.hash ? "hash" : "search";
const player = new Player({
  address: isInNotebook ? undefined : new Address(part),
  chapterLink: (number) => `“${chapters[number]}”`,
  titled,
});
main?.append(player.node);
player.load(problem);

// A frame is as tall as what it holds.
const frame = /** @type {HTMLElement | null} */ (window.frameElement);
if (frame) {
  document.documentElement.classList.add("pcc-framed");
  new ResizeObserver(() => {
    if (!player.presenting) frame.style.height = `${document.body.offsetHeight}px`;
  }).observe(document.body);
}
