// Files that the page saves and opens.

import { button, element } from "../dom.js";
import { checkerBytes } from "./python.js";

/** @import { Programming } from "../course/content.js" */

export const MOST_KILOBYTES = 100;

/** @param {File} file */
export function isTooLarge(file) {
  return file.size > 1000 * MOST_KILOBYTES;
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function saveFile(name, content) {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** @param {Programming} programming */
export function checkerButton(programming) {
  return button("Download check.pyz", () => saveFile("check.pyz", checkerBytes(programming)));
}

/**
 * A button that opens the browser's dialog for files.
 * @param {string} label
 * @param {import("../dom.js").Attributes} attributes of the input
 * @param {(files: File[]) => void} chosen
 */
export function chooser(label, attributes, chosen) {
  const input = element("input", { type: "file", hidden: "", ...attributes });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    // So that the same file can be chosen again.
    input.value = "";
    if (files.length) chosen(files);
  });
  const opener = button(label, () => input.click());
  return element("span", {}, opener, input);
}

/**
 * Else the browser would leave the page, to show the file.
 * @param {HTMLElement} node
 * @param {(transfer: DataTransfer) => void} dropped
 */
export function takeDrops(node, dropped) {
  node.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  node.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    dropped(event.dataTransfer);
  });
}

/**
 * A program's text. Windows' tools may have written it in UTF-16, or in their code page.
 * @param {File} file
 */
export async function programIn(file) {
  if (isTooLarge(file)) throw new Error(`It is over ${MOST_KILOBYTES} kB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  let text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\ufffd")) text = new TextDecoder("windows-1252").decode(bytes);
  if (text.includes("\0")) throw new Error("It is not plain text. Choose a .py file.");
  if (!text.trim()) throw new Error("It is empty.");
  return text;
}
