// One chapter: its text, its diagrams, its question and its mathematics.

import { button, element, warning } from "../dom.js";
import { Lighting } from "../drawing/lighting.js";
import { Player } from "../player/player.js";
import { Desk, shortcuts } from "../program/desk.js";
import { JOINS } from "../tracing/steps.js";
import { Editor } from "./editor.js";
import { ChapterEdits } from "./edits.js";
import { embedding } from "./embedding.js";
import { Play } from "./play.js";
import { Quiz } from "./quiz.js";

/** @import { Chapter, Part, Programming } from "./content.js" */
/** @import { Site } from "./site.js" */

const PLAYER = "moves"; // the name of the diagram that is the player, closing one join
export const PROGRAM = "program"; // and of the one that is the student's editor
const HOW_TO_DRAG =
  "Drag a point to move it, and double-click to add one. By keyboard: Tab to a point, move it " +
  "with the arrows, and remove it with Delete.";

/** @type {Desk | undefined} It outlasts a look at another chapter, with its verdicts and Python. */
let desk;

export class ChapterView {
  /** @type {(() => void)[]} each redraws something that depends on the question's points */
  followers = [];
  /** @type {(() => void)[]} each writes a diagram's code for embedding again */
  embedders = [];
  /** @type {Play | undefined} of the diagram that the question is about */
  play;

  /**
   * @param {Chapter} chapter
   * @param {Site} site
   * @param {boolean} isEmbedded
   * @param {Programming} programming
   */
  constructor(chapter, site, isEmbedded, programming) {
    this.programming = programming;
    this.chapter = chapter;
    this.site = site;
    this.edits = new ChapterEdits(chapter, site.address, isEmbedded);
    this.warnings = [...this.edits.warnings].map(warning);
  }

  article() {
    const { title, parts, mathematics, diagrams } = this.chapter;
    const node = element("article", {}, element("h1", { tabindex: -1 }, title));
    node.append(...this.warnings, ...parts.map((part) => this.part(part)));
    if (mathematics) {
      const summary = element("summary", {}, "The mathematics");
      const text = this.site.text(mathematics);
      node.append(element("details", { class: "pcc-mathematics" }, summary, text));
    }
    if (Object.values(diagrams).some(({ points }) => points)) {
      node.append(element("p", { class: "pcc-hint" }, HOW_TO_DRAG));
    }
    return node;
  }

  /**
   * On a wide screen, the style sheet keeps the diagram beside its text.
   * @param {Part} part
   */
  part({ before, diagram, after }) {
    if (!diagram) return this.site.text(before);
    const rest = this.site.text(after);
    const figure = element("div", { class: "pcc-figure" }, this.diagram(diagram, true));
    if (diagram === this.chapter.asked && this.play) {
      const quiz = new Quiz(this.chapter, this.site, this.play);
      this.follow(() => quiz.show(this.edits.of(diagram).rows));
      rest.append(quiz.node);
    }
    const attributes = { class: "pcc-part", "data-part": diagram };
    const node = element("section", attributes, this.site.text(before), figure, rest);
    if (diagram === PROGRAM) node.append(shortcuts(figure, node));
    else new Lighting(figure).link(node);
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
    if (name === PROGRAM) {
      desk ??= new Desk(this.programming);
      return desk.node;
    }
    const { node, buttons, menu } = name === PLAYER ? this.player() : this.editor(name);
    if (!offersEmbedding) return node;
    const code = element("div", { class: "pcc-embedding", hidden: "" });
    const write = () => code.replaceChildren(...(code.hidden ? [] : this.embedding(name)));
    this.embedders.push(write);
    const offer = button("Embed", () => {
      code.hidden = !code.hidden;
      offer.setAttribute("aria-expanded", String(!code.hidden));
      write();
    });
    offer.setAttribute("aria-expanded", "false");
    if (menu) menu.add(offer, "HTML for a page of your own");
    else buttons.append(offer);
    buttons.after(code);
    return node;
  }

  /** @param {string} name */
  editor(name) {
    const { asked, diagrams } = this.chapter;
    const editor = new Editor(name, diagrams[name], this.edits.of(name), {
      original: this.edits.original(name),
      askedAbout: () => this.edits.of(asked || name).rows,
      released: (edits) => {
        this.edits.set(name, edits);
        for (const write of this.embedders) write();
        if (name !== asked) return;
        for (const show of this.followers) show();
      },
    });
    if (name === asked) this.play = new Play(editor);
    else this.followers.push(() => editor.draw());
    return editor;
  }

  player() {
    const stepped = () => {
      for (const write of this.embedders) write();
    };
    const player = new Player({ chapterLink: () => "", stepped }, true);
    this.shownPlayer = player;
    this.follow(() => {
      const { rows } = this.edits.of(this.chapter.asked);
      player.load({ ...rows, q: 1, start: "convex", finest: JOINS });
      // The first step is the bare points, and the second has the open join.
      if (!player.place) player.seek(1);
    });
    const step = this.site.address.number("step");
    if (step) player.seek(step - 1);
    const buttons = element("div", { class: "pcc-bar pcc-tools" });
    const node = element("div", { "data-diagram": PLAYER }, player.node, buttons);
    return { node, buttons, menu: undefined };
  }

  /** @param {string} name */
  embedding(name) {
    // The player has the question's points.
    const changes = this.edits.settingsOf(name === PLAYER ? this.chapter.asked : name);
    const step = name === PLAYER && this.shownPlayer ? String(this.shownPlayer.place + 1) : null;
    return embedding(this.chapter, name, { ...changes, step }, this.site.isInApp);
  }
}
