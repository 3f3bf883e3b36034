// The pseudocode, with the current line marked. pseudocode.py has its text.

import { element } from "./dom.js";

export class Listing {
  node = element("div", { class: "pcc-listing" });

  /** Only the blocks that these steps reach are listed. */
  fill(blocks, steps) {
    this.lines = [];
    let number = 0;
    const nodes = blocks.map(([title, source, lines]) => {
      const rows = lines.map(([paperStep, indent, text, kinds]) => {
        const row = element(
          "li",
          {},
          element("i", {}, String(++number)),
          element("span", { style: `margin-left: ${indent * 0.7}em` }, text),
          element("small", { title: "Its step in the paper" }, paperStep && `[${paperStep}]`),
        );
        this.lines.push([row, kinds]);
        return row;
      });
      const heading = element("b", {}, title, element("small", {}, source));
      return element("div", {}, heading, element("ul", {}, ...rows));
    });
    this.blocks = nodes;
    this.node.replaceChildren(
      ...nodes.filter((_, p) => steps.some((step) => step.level === p + 1)),
    );
  }

  mark(step, isAsking) {
    this.blocks.forEach((block, place) => {
      block.classList.toggle("pcc-current", place + 1 === step.level);
    });
    for (const [row, kinds] of this.lines) {
      const isCurrent = !isAsking && kinds.includes(step.line);
      row.setAttribute("aria-current", isCurrent && "step");
      const { scrollTop, clientHeight } = this.node;
      const isHidden =
        row.offsetTop < scrollTop || row.offsetTop + row.offsetHeight > scrollTop + clientHeight;
      if (isCurrent && isHidden) this.node.scrollTop = row.offsetTop - clientHeight / 2;
    }
  }
}
