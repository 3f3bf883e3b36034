// The course's pages that are no chapters: the player, the problems, the playground and Mark.

import { formatPoints, parsePoints } from "../address.js";
import { button, element, warning } from "../dom.js";
import { asLinked, refusal } from "../player/link.js";
import { exampleProblem } from "../player/picker.js";
import { Player } from "../player/player.js";
import { MarkPage } from "../program/mark_page.js";
import { Playground } from "./playground.js";

/** @import { Host } from "../player/picker.js" */
/** @import { Content } from "./content.js" */
/** @import { Site } from "./site.js" */

const USUAL_EXAMPLE = "peak";
const USUAL_Q = 2;

/**
 * The data, q and start that the address asks for. A bad value gets its default, and a warning.
 * @param {Content} content
 * @param {Site} site
 */
function linkedProblem({ examples }, { address }) {
  const name = address.get("example") ?? USUAL_EXAMPLE;
  const isKnown = Object.hasOwn(examples, name);
  const shown = isKnown ? name : USUAL_EXAMPLE;
  const usual = exampleProblem(shown, examples[shown]);
  if (parsePoints(address.get("points") ?? "")) usual.q = USUAL_Q;
  const { problem, warnings } = asLinked(usual, address);
  if (!isKnown) warnings.unshift(refusal("example", `one of ${Object.keys(examples).join(", ")}`));
  return { problem, warnings };
}

/**
 * @param {Content} content
 * @param {Site} site
 * @param {Partial<Host>} [more]
 */
function playerIn({ chapters, examples }, site, more) {
  const heading = element("h1", { tabindex: -1 });
  const player = new Player({
    address: site.address,
    examples,
    chapterLink: (number) => {
      const title = chapters.find((chapter) => chapter.number === number)?.title;
      return site.link(`learn?chapter=${number}`, title ?? `Chapter ${number}`);
    },
    titled: (title) => heading.replaceChildren(title),
    ...more,
  });
  return { heading, player };
}

/**
 * A page is put on screen before it is `shown`, since a presentation needs a place to return to.
 * If it has a `picture`, the browser's Print gives that.
 * @typedef {{node: HTMLElement, shown?: () => void, picture?: () => Element | undefined}} Page
 */

/**
 * @param {Content} content
 * @param {Site} site
 * @returns {Page}
 */
export function playerPage(content, site) {
  const { problem, warnings } = linkedProblem(content, site);
  const { heading, player } = playerIn(content, site, {
    changed: ({ example, q, start, ...rows }) => {
      const data = { example: example ?? null, points: example ? null : formatPoints(rows) };
      site.address.set({ ...data, q, start: start === "auto" ? null : start });
    },
  });
  const keys = "Keys: ← and → step, Space plays, Home and End jump, P presents.";
  const hint = element("p", { class: "pcc-hint" }, keys);
  const node = element("div", { class: "pcc-tool" }, heading, ...warnings, player.node, hint);
  return { node, shown: () => player.load(problem) };
}

/**
 * @param {Content} content
 * @param {Site} site
 * @returns {Page}
 */
export function problemPage(content, site) {
  const most = content.problems.length - 1;
  const number = site.address.number("problem", -1);
  const open = (/** @type {number} */ next) =>
    site.go(new URLSearchParams({ problem: String(next) }));
  const box = element("input", { type: "number", min: 0, max: most, required: "" });
  box.addEventListener("change", () => box.reportValidity() && open(box.valueAsNumber));
  const following = number >= 0 && number < most ? number + 1 : 1;
  const another = button("Another problem", () => open(following));
  const bar = element("div", { class: "pcc-bar" }, element("label", {}, "Problem", box), another);
  const digits = content.problems[number];
  if (!digits) {
    const why = `This file holds the problems numbered 0 to ${most}. pcc's app has higher ones.`;
    const heading = element("h1", { tabindex: -1 }, "Problems");
    return { node: element("div", { class: "pcc-tool" }, heading, warning(why), bar) };
  }
  box.value = String(number);
  const { title, q, level } = content.topics[number % content.topics.length];
  const f = [...digits].map(Number);
  const exercise = { number, level, title: `Problem ${number}: ${title} (q = ${q})` };
  const { heading, player } = playerIn(content, site);
  const top = element("div", { class: "pcc-bar pcc-heading" }, heading, bar);
  return {
    node: element("div", { class: "pcc-tool" }, top, player.node),
    shown: () => player.load({ x: f.map((_, j) => j + 1), f, q, start: "convex", exercise }),
  };
}

/**
 * @param {Content} content
 * @param {Site} site
 * @returns {Page}
 */
export function playgroundPage(content, site) {
  const { problem, warnings } = linkedProblem(content, site);
  const isBlank = problem.example && !site.address.get("example");
  const rows = isBlank ? { x: [], f: [] } : { x: problem.x, f: problem.f };
  site.address.set({ example: null });
  const playground = new Playground(site, { rows, q: problem.q, start: problem.start });
  const heading = element("h1", { tabindex: -1 }, "Playground");
  const node = element("div", { class: "pcc-tool" }, heading, ...warnings, playground.node);
  const picture = () =>
    playground.handles.rows.x.length ? playground.figure().picture : undefined;
  return { node, picture };
}

/** @type {MarkPage | undefined} Marking goes on while the teacher reads a chapter. */
let marking;

/**
 * @param {Content} content
 * @returns {Page}
 */
export function markPage({ programming }) {
  marking ??= new MarkPage(programming);
  return { node: marking.node };
}
