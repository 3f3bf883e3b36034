// @ts-nocheck
// The pseudocode, with the current line marked. listing.toml has its text.

import { element } from "../dom.js";
import { TABLES } from "../tables.js";

export class Listing {
  node = element("div", { class: "pcc-listing", role: "group", "aria-label": "Pseudocode" });

  constructor(terms) {
    this.terms = terms;
    this.node.tabIndex = 0; // It may need scrolling.
  }

  /** Only the blocks of these levels are listed. */
  fill(levels) {
    const listed = [...levels].sort().join();
    if (listed === this.listed) return;
    this.listed = listed;
    this.lines = [];
    let number = 0;
    const nodes = TABLES.listing.block.map(({ title, source, lines }) => {
      const rows = lines.map(([paperStep, indent, text, kinds]) => {
        const row = element(
          "li",
          {},
          element("i", {}, String(++number)),
          element("span", { style: `margin-left: ${indent * 0.55}em` }, ...this.terms.marked(text)),
          element("small", { title: "Its step in the paper" }, paperStep && `[${paperStep}]`),
        );
        this.lines.push([row, kinds]);
        return row;
      });
      const heading = element("b", {}, title, element("small", {}, `[${source}]`));
      return element("div", {}, heading, element("ul", {}, ...rows));
    });
    // The same terms are in the sentence, so the keyboard need not stop at each of these.
    for (const node of nodes)
      for (const term of node.querySelectorAll(".pcc-term")) term.tabIndex = -1;
    this.blocks = nodes.filter((_, place) => levels.has(place + 1));
    this.node.replaceChildren(...this.blocks);
  }

  /** A presentation shows one block: the one with the step's line, whatever the step's level. */
  mark(step, isAsking) {
    const isOwn = ([row, kinds]) => kinds.includes(step.line) && this.node.contains(row);
    const [row] = this.lines.find(isOwn) ?? [];
    for (const block of this.blocks)
      block.classList.toggle("pcc-current", row ? block.contains(row) : block === this.blocks[0]);
    for (const [each] of this.lines)
      each.setAttribute("aria-current", each === row && !isAsking && "step");
    if (!row) return;
    const { scrollTop, clientHeight } = this.node;
    const bottom = row.offsetTop + row.offsetHeight;
    if (row.offsetTop < scrollTop || bottom > scrollTop + clientHeight)
      this.node.scrollTop = row.offsetTop - (clientHeight - row.offsetHeight) / 2;
  }
}
