// What the visitor does with pcc's own controls. While a hand moves, only the browser hears of it.
// On release it is numbered and sent, and whatever the server sends that does not yet include it is
// held back. So a picture never jumps back, and a late answer undoes nothing.

/** @typedef {Record<string, string>} Changes settings, as a link has them */
/** @typedef {{number: number, changes: Changes, download?: string}} Action */

const KEYS_REST = 150; // ms without a key press that count as a release
const PATIENCE = 15_000; // ms after which an action is taken to be lost

class Actions {
  /** @type {Action[]} those that the server has not yet answered */
  unanswered = [];
  /** @type {Changes | undefined} */
  moving;
  isDown = false;
  /** @type {Map<Node, () => void>} */
  held = new Map();
  /** @type {Map<Node, (changes: Changes) => void>} */
  followers = new Map();
  /** @type {(actions: Action[]) => void} set by the one component that talks to the server */
  post = () => {};
  lastNumber = 0;
  /** The number of the last action that the server has had. */
  answered = 0;
  timer = 0;
  giveUp = 0;

  constructor() {
    const lift = () => {
      this.isDown = false;
      this.release();
    };
    addEventListener("pointerdown", ({ button }) => this.setDown(button === 0), true);
    addEventListener("keydown", () => this.setDown(false), true);
    addEventListener("pointerup", lift, true);
    addEventListener("pointercancel", lift, true);
  }

  /** @param {boolean} isDown */
  setDown(isDown) {
    this.isDown = isDown;
  }

  /**
   * `follow` is told of every change that the server has yet to show, while `node` is on the page.
   * @param {Node} node
   * @param {(changes: Changes) => void} follow
   */
  follow(node, follow) {
    this.followers.set(node, follow);
  }

  /** @param {Changes} changes */
  move(changes) {
    this.moving = { ...this.moving, ...changes };
    clearTimeout(this.timer);
    if (!this.isDown) this.timer = setTimeout(() => this.release(), KEYS_REST);
    const ahead = Object.assign({}, ...this.unanswered.map((each) => each.changes), this.moving);
    for (const [node, follow] of this.followers) {
      if (node.isConnected) follow(ahead);
      else this.followers.delete(node);
    }
  }

  /** @param {Changes} changes */
  send(changes) {
    this.move(changes);
    this.release();
  }

  release() {
    if (!this.moving) return;
    const changes = this.moving;
    this.moving = undefined;
    this.dispatch({ changes });
  }

  /**
   * Sends an action that changes nothing, and gives its number. Its answer includes all before it.
   * @param {string} [download] the key of a button whose file is wanted
   */
  ask(download) {
    this.release();
    this.dispatch({ changes: {}, download });
    return this.lastNumber;
  }

  /** @param {Omit<Action, "number">} action */
  dispatch(action) {
    // The time, so that the numbers still rise after the page is loaded again.
    this.lastNumber = Math.max(this.lastNumber + 1, Date.now());
    this.unanswered.push({ number: this.lastNumber, ...action });
    this.post(this.unanswered);
    clearTimeout(this.giveUp);
    this.giveUp = setTimeout(() => this.showHeld(), PATIENCE);
  }

  /**
   * Calls `show` unless the server, which has had the actions up to `answered`, is behind the hand.
   * @param {number} answered
   * @param {Node} node
   * @param {() => void} show
   */
  unlessBehind(answered, node, show) {
    this.unanswered = this.unanswered.filter(({ number }) => number > answered);
    if (this.moving || this.unanswered.length) {
      this.held.set(node, show);
      return;
    }
    this.held.delete(node);
    show();
  }

  showHeld() {
    if (this.moving) return;
    this.unanswered = [];
    for (const show of this.held.values()) show();
    this.held.clear();
  }
}

export const actions = new Actions();
