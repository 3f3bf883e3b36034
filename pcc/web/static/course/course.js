// The course: its contents, and the page that the address asks for.

import { readable } from "../address.js";
import { button, element, listenWhileShown, warning } from "../dom.js";
import { ChapterView } from "./chapter.js";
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
// The player keeps its own place, which is newer than the address's.
const PLAYERS_PLACE = ["level", "step", "proof", "triple", "practice", "present"];

/** @type {string | null} The app's Learn page opens where the reader left it. */
let lastChapter = null;

export class Course {
  /** @type {Map<string, HTMLElement>} by a chapter's number, or a tool's name */
  entries = new Map();
  here = element("span", { class: "pcc-here" });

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
    const lists = [element("ol", {}, ...chapters), element("ul", {}, ...tools)];
    const name = element("b", { class: "pcc-name" }, "Smoothing by convex hulls");
    const panel = element("div", { class: "pcc-contents" }, name, ...lists);
    if (!this.site.isInApp) panel.append(themeSwitch());
    const bar = element("div", { class: "pcc-top" }, this.opener, this.here);
    return element("nav", { "aria-label": "Contents" }, bar, panel);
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
    if (isInApp) return lastChapter ?? "";
    if (address.get("problem") !== null) return "problem";
    if (address.number("draw")) return "playground";
    return address.get("points") !== null || address.get("example") !== null ? "player" : "";
  }

  /** A tool's entry in the contents leads back to the problem or the points that were left. */
  bookmark() {
    if (this.site.isInApp || !Object.hasOwn(TOOLS, this.place)) return;
    const settings = new URLSearchParams(this.site.address.settings);
    for (const name of PLAYERS_PLACE) settings.delete(name);
    this.entries.get(this.place)?.setAttribute("href", `#${readable(settings)}`);
  }

  /** @param {boolean} isMove whether the reader has come from another page of the course */
  show(isMove) {
    const { place, site } = this;
    const isEmbedded = !site.isInApp && Boolean(site.address.number("embed"));
    this.node.classList.toggle("pcc-embedded", isEmbedded);
    const isTool = Object.hasOwn(TOOLS, place) && site.address.get("chapter") === null;
    const { key, page } = isTool ? this.openTool(place) : this.openChapter(place, isEmbedded);
    this.main.replaceChildren(page.node);
    this.mark(key);
    if (isMove) {
      this.node.closest("[data-testid=stMain]")?.scrollTo(0, 0);
      scrollTo(0, 0);
      this.main.querySelector("h1")?.focus({ preventScroll: true });
    }
    page.shown?.();
  }

  /** @param {string} key */
  openTool(key) {
    return { key, page: TOOLS[key].page(this.content, this.site) };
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
    node.append(this.backAndNext(chapter));
    return { node, shown: () => node.querySelector(`[data-part=${diagram}]`)?.scrollIntoView() };
  }

  /** @param {Chapter} chapter */
  backAndNext(chapter) {
    const { chapters } = this.content;
    const place = chapters.indexOf(chapter);
    /** @type {(word: string, other: Chapter | undefined) => HTMLElement} */
    const link = (word, other) => {
      if (!other) return element("span");
      return this.site.link(`learn?chapter=${other.number}`, `${word}: ${other.title}`);
    };
    const links = [link("Back", chapters[place - 1]), link("Next", chapters[place + 1])];
    return element("div", { class: "pcc-turn" }, ...links);
  }
}

/** The page follows the system's theme until this is pressed. */
function themeSwitch() {
  const { dataset } = document.documentElement;
  return button("Light or dark", () => {
    const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme || usual) === "dark" ? "light" : "dark";
  });
}
