// The player's keyboard.

/** @import { Player } from "./player.js" */

/**
 * @typedef {object} Stepped whatever moves through steps: the player, or Watch
 * @property {Node} node
 * @property {unknown[]} steps
 * @property {number} position
 * @property {number} end the last position
 * @property {boolean} [playing]
 * @property {boolean} isInset it leaves alone the keys that are pressed outside it
 * @property {(position: number) => void} seek
 * @property {(playing: boolean) => void} play
 */

const FIELDS =
  "input:not([type=range], [type=checkbox], [type=radio]), textarea, [role=radio], .pcc-handle";
const IN_OPEN_MENU = ".pcc-menu.pcc-open *";
const PRESSABLE = "a, button, summary, [type=checkbox]";

/**
 * Do what a key asks of the player, if it asks anything.
 * @param {Player} player
 * @param {KeyboardEvent & {target: Element}} event
 */
export function press(player, event) {
  if (!isFor(player, event)) return;
  const { target, key } = event;
  const action = player.practice.actionFor(key) ?? actionFor(player, key);
  if (!action) return;
  // The app's list of examples keeps the focus after a click, and would take the arrows too.
  event.preventDefault();
  event.stopPropagation();
  // A term that has the focus is about to be replaced.
  if (target.matches(".pcc-term, .pcc-look") && key !== "Escape") player.focus();
  action();
}

/**
 * A key is the player's unless the browser needs it, or whatever has the focus does.
 * @param {Stepped} player
 * @param {KeyboardEvent & {target: Element}} event
 */
export function isFor(player, { target, key, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || target.matches(FIELDS)) return false;
  if (target.matches(IN_OPEN_MENU)) return false;
  const isOwn = player.node.contains(target);
  if (player.isInset && !isOwn) return false;
  // One of the player's lists keeps the focus after a choice, and needs only these keys.
  if (target.matches("select")) return isOwn && !["ArrowUp", "ArrowDown", "Enter"].includes(key);
  const isClick = [" ", "Enter"].includes(key) && target.matches(PRESSABLE);
  return !isClick;
}

/**
 * @param {Stepped} player
 * @param {string} key
 */
export function moveFor(player, key) {
  switch (key) {
    case "ArrowLeft":
    case "PageUp":
      return () => player.seek(player.position - 1);
    case "ArrowRight":
    case "PageDown":
      return () => player.seek(player.position + 1);
    case "Home":
      return () => player.seek(0);
    case "End":
      return () => player.seek(player.steps.length - 1);
    case " ":
      return () => player.play(!player.playing);
    default:
      return undefined;
  }
}

/**
 * @param {Player} player
 * @param {string} key
 */
function actionFor(player, key) {
  switch (key) {
    case "p":
    case "P":
      return player.isInset ? undefined : () => player.present(!player.presenting);
    case "Escape":
      if (!player.terms.node.hidden) return () => player.terms.hide();
      return player.presenting ? () => player.present(false) : undefined;
    default:
      return moveFor(player, key);
  }
}
