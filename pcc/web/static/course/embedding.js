// The HTML that puts one diagram in a teacher's own page.

import { readable } from "../address.js";
import { copyable, element } from "../dom.js";

/** @import { Chapter } from "./content.js" */

const USUAL_NAME = "course.html";
const ADVICE = "Paste this into your page. Its src must lead to your copy of the course's file.";

/**
 * Where a teacher's page would find the course's file. A host's query may hold the student's own
 * token, and a path on disk means nothing to others, so neither is given away.
 * @param {boolean} isInApp
 */
function fileAddress(isInApp) {
  const { protocol, host, pathname } = location;
  if (isInApp) return USUAL_NAME;
  if (protocol === "file:") return pathname.slice(pathname.lastIndexOf("/") + 1);
  return /^https?:$/.test(protocol) ? `${protocol}//${host}${pathname}` : USUAL_NAME;
}

/**
 * @param {Chapter} chapter
 * @param {string} diagram
 * @param {Record<string, string | null>} changes the settings that hold the teacher's edits
 * @param {boolean} isInApp
 */
export function embedding(chapter, diagram, changes, isInApp) {
  const settings = new URLSearchParams({ chapter: String(chapter.number), diagram, embed: "1" });
  for (const [setting, value] of Object.entries(changes)) {
    if (value) settings.set(setting, value);
  }
  const frame = element("iframe", { title: chapter.title, width: "100%", height: 560 });
  const source = `${fileAddress(isInApp)}#${readable(settings)}`;
  // Not set on the node, which some browsers would take as a reason to fetch it.
  const html = frame.outerHTML.replace("<iframe", () => `<iframe src="${source}"`);
  return [element("p", {}, ADVICE), ...copyable(html)];
}
