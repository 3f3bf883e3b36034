// The course: its contents, and the page that the address asks for.

import { readable } from "../address.js";
import { button, element, listenWhileShown, warning } from "../dom.js";
import { putOnPaper } from "../saving/files.js";
import { book, printedChapter, printedMap, printedPicture } from "./book.js";
import { ChapterView } from "./chapter.js";
import { mapPage } from "./map.js";
import { forgetProgress, noteRead, progressIn } from "./progress.js";
import { Site } from "./site.js";
import { markPage, playerPage, playgroundPage, problemPage } from "./tools.js";

/** @import { Chapter, Content } from "./content.js" */
/** @import { Page } from "./tools.js" */

/** @type {Record<string, {title: string, href: string, page: typeof playerPage}>} */
const TOOLS = {
  player: { title: "The player", href: "steps?example=peak", page: playerPage },
  problem: { title: "Problems", href: "steps?problem=1", page: problemPage },
  playground: { title: "Playground", href: "./?draw=1&example=waves", page: playgroundPage },
  mark: { title: "Mark a class", href: "learn?mark=1", page: markPage },
};
const TITLE = "Smoothing by convex hulls";
const MAP = "map";
// With no chapter named, a link that has one of these is to the first chapter.
const OF_A_CHAPTER = ["diagram", "points", "sliders", "data", "embed"];
// The player keeps its own place, which is newer than the address's.
const PLAYERS_PLACE = ["level", "step", "proof", "triple", "practice", "present"];

/** @type {string | null} The app's Learn page opens where the student left it. */
let lastChapter = null;

export class Course {
  /** @type {Map<string, HTMLElement>} by a chapter's number, or a tool's name */
  entries = new Map();
  here = element("span", { class: "pcc-here" });
  /** @type {Page | undefined} the one on screen */
  page;

  /**
   * @param {Content} content
   * @param {boolean} isInApp
   */
  constructor(content, isInApp) {
    this.content = content;
    this.site = new Site(
      isInApp,
      () => this.bookmark(),
      () => this.show(true),
    );
    // The app's page has a main part of its own.
    this.main = element(isInApp ? "div" : "main", { class: "pcc-main" });
    this.opener = button("Contents", () =>
      this.openContents(this.opener.getAttribute("aria-expanded") !== "true"),
    );
    this.nav = this.contents();
    const frame = element("div", { class: "pcc-course-frame" }, this.nav, this.main);
    this.node = element("div", { class: "pcc pcc-course" }, frame);
    const returned = () => {
      this.bookmark();
      const before = this.site.address.settings.toString();
      this.site.address.reread();
      const isOtherPage = isInApp && !location.pathname.endsWith("/learn");
      if (!isOtherPage && this.site.address.settings.toString() !== before) this.show(true);
    };
    for (const event of ["popstate", "hashchange"]) {
      listenWhileShown(this.node, window, event, returned);
    }
    listenWhileShown(this.node, window, "beforeprint", () => this.printPage());
    this.main.addEventListener("change", () => this.markProgress());
    this.nav.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape") return;
      this.openContents(false);
      this.opener.focus();
    });
  }

  contents() {
    /** @type {(key: string, href: string, title: string) => HTMLElement} */
    const entry = (key, href, title) => {
      const link = this.site.link(href, title);
      this.entries.set(key, link);
      return element("li", {}, link);
    };
    const chapters = this.content.chapters.map(({ number, title }) =>
      entry(String(number), `learn?chapter=${number}`, title),
    );
    const tools = Object.entries(TOOLS).map(([name, { href, title }]) => {
      // In the app the playground is the Fit page, on which any example can be edited.
      const isFit = this.site.isInApp && name === "playground";
      return entry(name, isFit ? "./?example=waves" : href, title);
    });
    chapters.unshift(entry(MAP, "learn?map=1", "Map of the course"));
    const lists = [element("ol", {}, ...chapters), element("ul", {}, ...tools)];
    const name = element("b", { class: "pcc-name" }, TITLE);
    const panel = element("div", { class: "pcc-contents" }, name, ...lists);
    const printer = button("Print the book", () => {
      putOnPaper(book(this.content, TITLE));
      print();
    });
    const buttons = element("div", { class: "pcc-bar" }, printer);
    if (!this.site.isInApp) buttons.append(themeSwitch());
    panel.append(buttons);
    const bar = element("div", { class: "pcc-top" }, this.opener, this.here);
    return element("nav", { "aria-label": "Contents" }, bar, panel);
  }

  /** The browser's own Print gives the map, the chapter that is open, or a tool's picture. */
  printPage() {
    if (document.querySelector(".pcc-printed, .pcc-embedded")) return;
    const chapter = this.content.chapters.find(({ number }) => String(number) === this.place);
    if (chapter) putOnPaper(printedChapter(chapter, this.content));
    if (this.place === MAP) putOnPaper(printedMap(this.content, TITLE));
    const picture = this.page?.picture?.();
    if (picture) putOnPaper(printedPicture(picture, this.here.textContent ?? ""));
  }

  /** @param {boolean} isOpen */
  openContents(isOpen) {
    this.opener.setAttribute("aria-expanded", String(isOpen));
    this.nav.classList.toggle("pcc-open", isOpen);
  }

  /** The key of the entry in the contents that the address asks for. */
  get place() {
    const { address, isInApp } = this.site;
    const chapter = address.get("chapter");
    if (chapter !== null) return chapter;
    if (address.number("mark")) return "mark";
    if (address.number(MAP)) return MAP;
    const first = OF_A_CHAPTER.some((name) => address.get(name) !== null) ? "" : MAP;
    if (isInApp) return lastChapter ?? first;
    if (address.get("problem") !== null) return "problem";
    if (address.number("draw")) return "playground";
    return address.get("points") !== null || address.get("example") !== null ? "player" : first;
  }

  /** A tool's entry in the contents leads back to the problem or the points that were left. */
  bookmark() {
    if (this.site.isInApp || !Object.hasOwn(TOOLS, this.place)) return;
    const settings = new URLSearchParams(this.site.address.settings);
    for (const name of PLAYERS_PLACE) settings.delete(name);
    this.entries.get(this.place)?.setAttribute("href", `#${readable(settings)}`);
  }

  /** @param {boolean} isMove whether the student has come from another page of the course */
  show(isMove) {
    const { place, site } = this;
    const isEmbedded = !site.isInApp && Boolean(site.address.number("embed"));
    this.node.classList.toggle("pcc-embedded", isEmbedded);
    const isChapter = !place || site.address.get("chapter") !== null || place === lastChapter;
    const { key, page } = isChapter ? this.openChapter(place, isEmbedded) : this.openOther(place);
    this.page = page;
    this.main.replaceChildren(page.node);
    this.mark(key);
    if (isMove) {
      this.node.closest("[data-testid=stMain]")?.scrollTo(0, 0);
      scrollTo(0, 0);
      this.main.querySelector("h1")?.focus({ preventScroll: true });
    }
    page.shown?.();
  }

  /** @param {string} key the map's, or a tool's */
  openOther(key) {
    const { content, site } = this;
    if (key !== MAP) return { key, page: TOOLS[key].page(content, site) };
    site.address.set({ map: 1 });
    const forget = () => {
      for (const { number } of content.chapters) forgetProgress(number);
      this.show(true);
    };
    return { key, page: mapPage(content, TITLE, site, forget) };
  }

  /**
   * The first chapter stands in for one that the course lacks.
   * @param {string} wanted its number
   * @param {boolean} isEmbedded
   */
  openChapter(wanted, isEmbedded) {
    const { chapters } = this.content;
    const found = chapters.find(({ number }) => String(number) === wanted);
    const chapter = found ?? chapters[0];
    const key = String(chapter.number);
    lastChapter = key;
    this.site.address.set({ chapter: key });
    const page = this.chapterPage(chapter, isEmbedded);
    if (wanted && !found) page.node.prepend(warning("The link's chapter is not in this course."));
    return { key, page };
  }

  /** @param {string} key */
  mark(key) {
    for (const [own, link] of this.entries) {
      if (own === key) link.setAttribute("aria-current", "page");
      else link.removeAttribute("aria-current");
    }
    const title = this.entries.get(key)?.textContent ?? "";
    this.here.textContent = title;
    if (!this.site.isInApp) document.title = `${title} · pcc`;
    this.openContents(false);
    this.markProgress();
  }

  markProgress() {
    for (const chapter of this.content.chapters) {
      const { state, words } = progressIn(chapter);
      const link = this.entries.get(String(chapter.number));
      link?.setAttribute("data-progress", state);
      link?.setAttribute("title", words);
    }
  }

  /**
   * A chapter is read once its foot has come into view.
   * @param {Chapter} chapter
   * @param {HTMLElement} foot
   */
  awaitEnd({ number }, foot) {
    const watcher = new IntersectionObserver((changes) => {
      if (!changes.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      noteRead(number);
      this.markProgress();
    });
    watcher.observe(foot);
  }

  /**
   * @param {Chapter} chapter
   * @param {boolean} isEmbedded
   * @returns {Page}
   */
  chapterPage(chapter, isEmbedded) {
    const view = new ChapterView(chapter, this.site, isEmbedded, this.content.programming);
    const named = this.site.address.get("diagram");
    const names = chapter.parts.map(({ diagram }) => diagram).filter(Boolean);
    const diagram = names.find((name) => name === named);
    if (isEmbedded && names.length) {
      const node = element("div", {}, element("h1", {}, chapter.title));
      if (named && !diagram) {
        node.append(warning(`This chapter's diagrams are ${names.join(", ")}.`));
      }
      node.append(...view.warnings, view.diagram(diagram ?? names[0], false));
      return { node };
    }
    const node = view.article();
    const foot = this.backAndNext(chapter);
    node.append(foot);
    this.awaitEnd(chapter, foot);
    return { node, shown: () => scrollToPart(node.querySelector(`[data-part=${diagram}]`)) };
  }

  /** @param {Chapter} chapter */
  backAndNext(chapter) {
    const { chapters } = this.content;
    const place = chapters.indexOf(chapter);
    /** @type {(word: string, other: Chapter | undefined) => HTMLElement} */
    const link = (word, other) => {
      if (!other) return this.site.link("learn?map=1", `${word}: The map`);
      return this.site.link(`learn?chapter=${other.number}`, `${word}: ${other.title}`);
    };
    const links = [link("Back", chapters[place - 1]), link("Next", chapters[place + 1])];
    return element("div", { class: "pcc-turn" }, ...links);
  }
}

/**
 * `scrollIntoView` would also scroll a page that frames this one.
 * @param {Element | null} part
 */
function scrollToPart(part) {
  if (!part) return;
  const margin = Number.parseFloat(getComputedStyle(part).scrollMarginTop);
  const scroller = part.closest("[data-testid=stMain]") ?? window;
  scroller.scrollBy(0, part.getBoundingClientRect().top - margin);
}

/** The page follows the system's theme until this is pressed. */
function themeSwitch() {
  const { dataset } = document.documentElement;
  return button("Light or dark", () => {
    const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme || usual) === "dark" ? "light" : "dark";
  });
}
