// The player on the Steps page. It traces its own problem, and tells the server of each change.

import { Address, formatPoints } from "../address.js";
import { button, element } from "../dom.js";
import { Player } from "../player/player.js";
import { attempt } from "../saving/files.js";
import { actions } from "./actions.js";
import { GONE, saving, until } from "./saving.js";

/** @import { Change, Example } from "../player/picker.js" */
/** @import { Problem } from "../player/run.js" */
/** @import { Rows } from "../solver/points.js" */

/**
 * @typedef {object} StepsContent pcc/web/player.py has the same shape
 * @property {Problem} problem
 * @property {Record<string, string>} chapters their titles, by number
 * @property {Record<string, Example>} examples
 * @property {Rows} leftOut rows that the player lacks, and that an edit must not lose
 */

const PLAYER_FILE = "player"; // the key under which pages/steps_page.py offers it

let isFirstPlayer = true;

export class Steps {
  /** The last of the visitor's actions that it shows. component.js sets it. */
  lastAction = 0;

  /** @param {StepsContent} content */
  constructor(content) {
    this.content = content;
    const address = new Address("search");
    // After Back, the address has a place in whatever data was shown then. Each run keeps its own.
    if (!isFirstPlayer) {
      address.set({ level: null, step: null, proof: null, triple: null, practice: null });
    }
    isFirstPlayer = false;
    this.player = new Player({
      address,
      examples: content.examples,
      hasControls: true,
      chapterLink: (number) => {
        const href = `learn?chapter=${number}`;
        return element("a", { href, target: "_blank" }, content.chapters[number]);
      },
      changed: (problem, change) => this.tell(problem, change),
      ready: () => this.catchUp(),
    });
    this.node = this.player.node;
    const { saves } = this.player;
    const order = () => attempt(saves.opener, () => saving.order(PLAYER_FILE));
    saves.add(button("Download the player", order), "One HTML file that works offline");
  }

  async catchUp() {
    const number = await saving.catchUp();
    await until(() => this.lastAction >= number || !this.node.isConnected);
    if (!this.node.isConnected) throw new Error(GONE);
    await new Promise(requestAnimationFrame); // The picture is a frame behind the words.
  }

  /** @param {StepsContent} content */
  update(content) {
    this.content = content;
    const { problem } = content;
    // Until a point has been moved, only the player knows that it is being edited.
    const isEditing = problem.isEditing ?? this.player.picker.isEditing;
    this.player.load({ ...problem, isEditing });
  }

  /**
   * @param {Problem} problem
   * @param {Change} change
   */
  tell({ x, f, q, example = "", isEditing }, change) {
    const draw = isEditing ? "1" : "0";
    if (change === "q") actions.send({ q: String(q), choose: "hand" });
    if (change === "example") actions.send({ example });
    if (change === "draw" && this.content.problem.isEditing !== undefined) actions.send({ draw });
    if (change !== "points") return;
    const { leftOut } = this.content;
    const points = formatPoints({ x: [...x, ...leftOut.x], f: [...f, ...leftOut.f] });
    const rules = leftOut.x.map((own, k) => `leave:${own}:${own}:${leftOut.f[k]}:${leftOut.f[k]}`);
    actions.send({ points, out: rules.join(), draw });
  }
}
