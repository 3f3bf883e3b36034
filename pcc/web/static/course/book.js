// The course on paper: one chapter, or all of them as a book. It is laid out again out of sight,
// so that neither the window's width nor its theme shows in print.

import { Address } from "../address.js";
import { element } from "../dom.js";
import { layOutPlots } from "../drawing/plot.js";
import { flatten } from "../saving/flatten.js";
import { ChapterView, PROGRAM } from "./chapter.js";
import { Site } from "./site.js";

/** @import { Chapter, Content } from "./content.js" */

const PAGE_NUMBERS = "@page { @bottom-center { content: counter(page); font: 9pt sans-serif } }";

/** A printed chapter neither reads the page's address nor changes it. */
class NoAddress extends Address {
  inLocation() {
    return new URLSearchParams();
  }

  set() {}
}

function nowhere() {
  const stay = () => {};
  const site = new Site(false, stay, stay);
  site.address = new NoAddress("hash");
  return site;
}

class PrintedChapter extends ChapterView {
  /**
   * There is only one editor, and it stays on screen.
   * @param {string} name
   */
  diagram(name) {
    if (name === PROGRAM) return element("pre", {}, this.programming.starter);
    if (this.chapter.diagrams[name]?.sliders[0]?.printed) return this.stills(name);
    const node = super.diagram(name, false);
    // The player would wait for the next frame.
    this.shownPlayer?.draw?.();
    return node;
  }

  /**
   * Paper has no slider, so it shows several of its values, and the one where the student left it.
   * @param {string} name
   */
  stills(name) {
    const { rows, values } = this.edits.of(name);
    const [own, ...others] = values;
    const { printed = [] } = this.chapter.diagrams[name].sliders[0];
    // With the student's points the slider may end sooner, so that two values give one picture.
    const stills = new Map();
    for (const value of [...printed, own].sort((a, b) => a - b)) {
      const editor = this.editor(name);
      editor.load({ rows, values: [value, ...others] });
      stills.set(editor.values[0], editor.node);
    }
    return element("div", { class: "pcc-stills" }, ...stills.values());
  }
}

/**
 * @param {Content} content
 * @param {string} title
 */
export function book(content, title) {
  const chapters = content.chapters.map((chapter) => articleOf(chapter, content));
  return onPaper(frontOf(content, title), ...chapters);
}

/**
 * @param {Content} content
 * @param {string} title
 */
export function printedMap(content, title) {
  return onPaper(frontOf(content, title));
}

/**
 * @param {Content} content
 * @param {string} title
 */
function frontOf({ map }, title) {
  const texts = [map.lead, map.route].map((html) => nowhere().text(html));
  return element("article", {}, element("h1", {}, title), ...texts);
}

/**
 * @param {Chapter} chapter
 * @param {Content} content
 */
export function printedChapter(chapter, content) {
  return onPaper(articleOf(chapter, content));
}

/**
 * @param {Chapter} chapter
 * @param {Content} content
 */
function articleOf(chapter, { programming }) {
  const article = new PrintedChapter(chapter, nowhere(), false, programming).article();
  article.id = `chapter=${chapter.number}`;
  return article;
}

/**
 * @param {Element} picture
 * @param {string} title
 */
export function printedPicture(picture, title) {
  picture.classList.add("pcc-picture");
  return onPaper(element("article", {}, element("h1", {}, title), picture));
}

/** @param {HTMLElement[]} articles */
function onPaper(...articles) {
  // In a form of their own, the questions' choices do not clear those on screen.
  const main = element("form", { class: "pcc-main" }, ...articles);
  const node = element("div", { class: "pcc pcc-book" }, element("style", {}, PAGE_NUMBERS), main);
  for (const fold of node.querySelectorAll("details")) fold.open = true;
  for (const link of node.querySelectorAll('a[href^="#"]')) {
    const isHere = articles.some(({ id }) => link.getAttribute("href") === `#${id}`);
    if (!isHere) link.removeAttribute("href");
  }
  document.body.append(node);
  layOutPlots(node);
  // A picture scales to any paper, where a plot would keep the size that it was drawn at.
  const plots = /** @type {HTMLElement[]} */ ([...node.querySelectorAll(".pcc-plot")]);
  const pictures = plots.map(flatten);
  for (const [k, plot] of plots.entries()) {
    pictures[k].classList.add("pcc-picture");
    plot.replaceWith(pictures[k]);
  }
  node.remove();
  return node;
}
