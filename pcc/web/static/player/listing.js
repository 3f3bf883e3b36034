// @ts-nocheck
// The pseudocode, with the current line marked. listing.toml has its text.

import { button, element } from "../dom.js";
import { TABLES } from "../tables.js";

const CORRECTIONS = 13; // the chapter that has them

/**
 * The step's line, with its number in the listing. A question has none, as it might answer it.
 * @param {import("./run.js").PlayedStep} step
 */
export function lineOf({ kind, line }) {
  const lines = TABLES.listing.block.flatMap((block) => block.lines);
  const place = lines.findIndex(([, , , kinds]) => kinds.includes(line));
  if (place < 0 || kind === "question" || kind === "proof") return "";
  const [, , text] = lines[place];
  return `Line ${place + 1}:\u2002${text}`;
}

export class Listing {
  node = element("div", { class: "pcc-listing", role: "group", "aria-label": "Pseudocode" });
  /** The marked line again, for a screen that cannot show the listing beside the picture. */
  line = element("p", { class: "pcc-current-line", "aria-hidden": true });

  constructor(terms, chapterLink) {
    this.terms = terms;
    this.node.tabIndex = 0; // It may need scrolling.
    const words = "The brackets give the paper's steps. The course lists its misprints in ";
    const note = element("p", { hidden: "" }, words, chapterLink(CORRECTIONS), ".");
    const compare = () => {
      const isShown = this.node.classList.toggle("pcc-with-paper");
      opener.setAttribute("aria-pressed", isShown);
      note.hidden = !isShown;
    };
    const opener = button("Compare with the paper", compare, { "aria-pressed": false });
    this.paper = element("div", { class: "pcc-paper" }, opener, note);
  }

  /** Only the blocks of these levels are listed. */
  fill(levels) {
    const listed = [...levels].sort().join();
    if (listed === this.listed) return;
    this.listed = listed;
    this.lines = [];
    const nodes = TABLES.listing.block.map((block) => this.block(block));
    this.blocks = nodes.filter((_, place) => levels.has(place + 1));
    this.node.replaceChildren(...this.blocks);
  }

  block({ title, source, lines }) {
    const heading = element("b", {}, title, element("small", {}, `[${source}]`));
    const rows = lines.map((line) => this.addLine(line));
    return element("div", {}, heading, element("ul", {}, ...rows));
  }

  addLine([paperStep, indent, text, kinds]) {
    const row = element(
      "li",
      {},
      element("i", {}, String(this.lines.length + 1)),
      element("span", { style: `margin-left: ${indent * 0.55}em` }, ...this.terms.marked(text)),
      element("small", { title: "Its step in the paper" }, paperStep && `[${paperStep}]`),
    );
    // The same terms are in the sentence, so the keyboard need not stop at each of these.
    for (const term of row.querySelectorAll(".pcc-term")) term.tabIndex = -1;
    this.lines.push([row, kinds]);
    return row;
  }

  /** A presentation shows one block: the one with the step's line, whatever the step's level. */
  mark(step, isAsking) {
    const isOwn = ([row, kinds]) => kinds.includes(step.line) && this.node.contains(row);
    const [row] = this.lines.find(isOwn) ?? [];
    const current = row ? this.blocks.find((block) => block.contains(row)) : this.blocks[0];
    for (const block of this.blocks) block.classList.toggle("pcc-current", block === current);
    for (const [each] of this.lines) {
      const isMarked = each === row && !isAsking;
      each.setAttribute("aria-current", isMarked ? "step" : "false");
    }
    this.line.textContent = row ? lineOf(step) : "";
    if (!row) return;
    const { scrollTop, clientHeight } = this.node;
    const bottom = row.offsetTop + row.offsetHeight;
    if (row.offsetTop < scrollTop || bottom > scrollTop + clientHeight) {
      this.node.scrollTop = row.offsetTop - (clientHeight - row.offsetHeight) / 2;
    }
  }
}
