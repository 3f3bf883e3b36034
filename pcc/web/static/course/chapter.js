// One chapter: its text, its diagrams, its question and its mathematics.

import { formatPoints, readable } from "../address.js";
import { button, copyable, element } from "../dom.js";
import { Player } from "../player/player.js";
import { JOINS } from "../tracing/steps.js";
import { Editor, POINT_LIMITS, sketch, unedited } from "./editor.js";
import { Quiz } from "./quiz.js";

/** @import { Rows } from "../solver/points.js" */
/** @import { Chapter, Part } from "./content.js" */
/** @import { Edits } from "./editor.js" */
/** @import { Site } from "./site.js" */

const PLAYER = "moves"; // the name of the diagram that is the player, closing one join
const HOW_TO_DRAG =
  "Drag a point to move it, and double-click to add one. By keyboard: Tab to a point, move it " +
  "with the arrows, and remove it with Delete.";

/** @type {Map<string, Edits>} by diagram. They last while the reader is in other chapters. */
const EDITS = new Map();

export class ChapterView {
  /** @type {(() => void)[]} each redraws something that depends on the question's points */
  followers = [];

  /**
   * @param {Chapter} chapter
   * @param {Site} site
   */
  constructor(chapter, site) {
    this.chapter = chapter;
    this.site = site;
    const named = site.address.get("diagram") ?? "";
    const hasPoints = Object.hasOwn(chapter.diagrams, named) && chapter.diagrams[named].points;
    /** The diagram that the address's points are for. */
    this.linked = hasPoints ? named : chapter.asked;
    this.warning = this.takeLinkedPoints();
  }

  /** Returns a warning if they cannot be used. */
  takeLinkedPoints() {
    const text = this.site.address.get("points");
    if (!text || !this.linked) return "";
    const rows = sketch(text);
    if (rows) {
      EDITS.set(this.linked, { ...this.editsOf(this.linked), rows });
      return "";
    }
    const [fewest, most] = POINT_LIMITS;
    return (
      `A diagram needs ${fewest} to ${most} points at different x, written like 1:0,2:1.5,3:1. ` +
      "The course's own are shown instead of the link's."
    );
  }

  /** @param {string} name */
  editsOf(name) {
    return EDITS.get(name) ?? unedited(this.chapter.diagrams[name]);
  }

  /**
   * A diagram with no points of its own has the question's.
   * @param {string} name
   * @returns {Rows}
   */
  rowsOf(name) {
    return this.editsOf(name in this.chapter.diagrams ? name : this.chapter.asked).rows;
  }

  /**
   * Its points as a link holds them, if the reader has changed them.
   * @param {string} name
   */
  changedPoints(name) {
    const settings = this.chapter.diagrams[name] ?? this.chapter.diagrams[this.chapter.asked];
    const points = formatPoints(this.rowsOf(name));
    return points === formatPoints(unedited(settings).rows) ? null : points;
  }

  article() {
    const { title, parts, mathematics, diagrams } = this.chapter;
    const node = element("article", {}, element("h1", { tabindex: -1 }, title));
    if (this.warning) {
      node.append(element("p", { role: "alert", class: "pcc-wrong" }, this.warning));
    }
    node.append(...parts.map((part) => this.part(part)));
    if (mathematics) {
      const summary = element("summary", {}, "The mathematics");
      const text = this.text(mathematics);
      node.append(element("details", { class: "pcc-mathematics" }, summary, text));
    }
    if (Object.values(diagrams).some(({ points }) => points)) {
      node.append(element("p", { class: "pcc-hint" }, HOW_TO_DRAG));
    }
    if (this.linked) this.site.address.set({ points: this.changedPoints(this.linked) });
    return node;
  }

  /**
   * On a wide screen, the style sheet keeps the diagram beside its text.
   * @param {Part} part
   */
  part({ before, diagram, after }) {
    if (!diagram) return this.text(before);
    const rest = this.text(after);
    if (diagram === this.chapter.asked) {
      const quiz = new Quiz(this.chapter, this.site);
      this.follow(() => quiz.show(this.rowsOf(diagram)));
      rest.append(quiz.node);
    }
    const figure = element("div", { class: "pcc-figure" }, this.diagram(diagram, true));
    const attributes = { class: "pcc-part", "data-part": diagram };
    return element("section", attributes, this.text(before), figure, rest);
  }

  /**
   * The address has room for one diagram's points, and holds those that were changed last.
   * @param {string} name
   */
  link(name) {
    const points = this.changedPoints(name);
    if (name !== this.linked) {
      if (!points) return;
      this.linked = name;
      this.site.address.set({ diagram: name });
    }
    this.site.address.set({ points });
  }

  /**
   * Python made the HTML from Markdown, and let no tag of the author's through.
   * @param {string} html
   */
  text(html) {
    const node = element("div", { class: "pcc-text" });
    node.innerHTML = html;
    for (const link of node.querySelectorAll("a")) {
      link.replaceWith(this.site.link(link.getAttribute("href") ?? "", ...link.childNodes));
    }
    // They may need scrolling, by keyboard too.
    for (const wide of node.querySelectorAll("pre, table")) wide.setAttribute("tabindex", "0");
    return node;
  }

  /** @param {() => void} show */
  follow(show) {
    this.followers.push(show);
    show();
  }

  /**
   * @param {string} name
   * @param {boolean} offersEmbedding
   * @returns {HTMLElement}
   */
  diagram(name, offersEmbedding) {
    const { node, buttons } = name === PLAYER ? this.player() : this.editor(name);
    if (!offersEmbedding) return node;
    const code = element("div", { class: "pcc-embedding", hidden: "" });
    const offer = button("Embed", () => {
      code.hidden = !code.hidden;
      offer.ariaExpanded = String(!code.hidden);
      code.replaceChildren(...this.embedding(name));
    });
    offer.ariaExpanded = "false";
    buttons.append(offer);
    buttons.after(code);
    return node;
  }

  /** @param {string} name */
  editor(name) {
    const { asked, diagrams } = this.chapter;
    const editor = new Editor(name, diagrams[name], this.editsOf(name), {
      askedAbout: () => this.rowsOf(asked || name),
      released: (edits) => {
        EDITS.set(name, edits);
        if (diagrams[name].points) this.link(name);
        if (name !== asked) return;
        for (const show of this.followers) show();
      },
    });
    if (name !== asked) this.followers.push(() => editor.draw());
    return editor;
  }

  player() {
    const player = new Player({ chapterLink: () => "" }, true);
    this.follow(() => {
      player.load({ ...this.rowsOf(PLAYER), q: 1, start: "convex", finest: JOINS });
      // The first step is the bare points, and the second has the open join.
      if (!player.place) player.seek(1);
    });
    const buttons = element("div", { class: "pcc-bar pcc-tools" });
    return { node: element("div", { "data-diagram": PLAYER }, player.node, buttons), buttons };
  }

  /** @param {string} name */
  embedding(name) {
    const settings = new URLSearchParams({
      chapter: String(this.chapter.number),
      diagram: name,
      embed: "1",
    });
    const points = this.changedPoints(name);
    if (points) settings.set("points", points);
    const frame = element("iframe", { title: this.chapter.title, width: "100%", height: 560 });
    const address = `${this.site.fileAddress}#${readable(settings)}`;
    const source = encodeURI(decodeURI(address));
    // Not set on the node, which some browsers would take as a reason to fetch it.
    const html = frame.outerHTML.replace("<iframe", `<iframe src="${source}"`);
    const advice =
      "Paste this into your page. Its src must lead to your copy of the course's file.";
    return [element("p", {}, advice), ...copyable(html)];
  }
}
