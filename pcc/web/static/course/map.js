// The page with which the course opens: its aims, its route, and how far the student has come.

import { button, element } from "../dom.js";
import { count } from "../words.js";
import { Editor, unedited } from "./editor.js";
import { progressIn } from "./progress.js";

/** @import { Chapter, Content } from "./content.js" */
/** @import { Site } from "./site.js" */

/**
 * @param {Content} content
 * @param {string} title
 * @param {Site} site
 * @param {() => void} forget clears the student's progress
 * @returns {import("./tools.js").Page}
 */
export function mapPage({ map, chapters }, title, site, forget) {
  const lead = site.text(map.lead);
  lead.append(onward(chapters, site));
  const figure = element("div", { class: "pcc-figure" }, taster(map.diagram, chapters));
  const route = site.text(map.route);
  for (const chapter of chapters) {
    const { state, words } = progressIn(chapter);
    const stop = route.querySelector(`[data-chapter="${chapter.number}"]`);
    stop?.setAttribute("data-progress", state);
    if (words) stop?.append(element("small", { class: "pcc-progress" }, words));
  }
  const node = element(
    "article",
    { class: "pcc-map" },
    element("h1", { tabindex: -1 }, title),
    element("section", { class: "pcc-part" }, lead, figure),
    route,
    tally(chapters, forget),
  );
  return { node };
}

/**
 * A link to the first chapter that has not been read.
 * @param {Chapter[]} chapters
 * @param {Site} site
 */
function onward(chapters, site) {
  const next = chapters.find((chapter) => !progressIn(chapter).isRead) ?? chapters[0];
  const word = next === chapters[0] ? "Start" : "Go on";
  const link = site.link(`learn?chapter=${next.number}`, `${word}: ${next.title}`);
  return element("div", { class: "pcc-turn" }, link);
}

/**
 * One of the chapters' diagrams, to play with. Its points are not kept.
 * @param {string} name
 * @param {Chapter[]} chapters
 */
function taster(name, chapters) {
  const settings = chapters.map(({ diagrams }) => diagrams[name]).find(Boolean);
  if (!settings) return "";
  const original = unedited(settings);
  const alone = { original, askedAbout: () => original.rows, released: () => undefined };
  const editor = new Editor(name, settings, original, alone);
  editor.plot.node.append(element("p", { class: "pcc-banner" }, "Drag any point"));
  return editor.node;
}

/**
 * @param {Chapter[]} chapters
 * @param {() => void} forget
 */
function tally(chapters, forget) {
  const all = chapters.map(progressIn);
  if (!all.some(({ state }) => state)) return "";
  const read = all.filter(({ isRead }) => isRead).length;
  const right = all.filter(({ isRight }) => isRight).length;
  const questions = count(chapters.filter(({ asked }) => asked).length, "question");
  const words =
    `You have read ${read} of ${count(chapters.length, "chapter")}, ` +
    `and answered ${right} of ${questions} rightly.`;
  return element("p", { class: "pcc-bar" }, words, button("Clear my progress", forget));
}
