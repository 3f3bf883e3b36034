// What the student has read and answered. It lasts from visit to visit, if the browser allows.

import { store, stored } from "../address.js";

const LASTING = "localStorage";

/** @param {number} chapter its number */
export function noteRead(chapter) {
  store(`read ${chapter}`, true, LASTING);
}

/**
 * A right answer stands, so that the other choices can be tried for their reasons.
 * @param {number} chapter
 * @param {boolean} isRight
 */
export function noteAnswer(chapter, isRight) {
  store(`answer ${chapter}`, isRight || stored(`answer ${chapter}`, LASTING) === true, LASTING);
}

/** @param {number} chapter */
export function forgetProgress(chapter) {
  for (const kind of ["read", "answer"]) store(`${kind} ${chapter}`, null, LASTING);
}

/** @param {import("./content.js").Chapter} chapter */
export function progressIn({ number, asked }) {
  const isRead = stored(`read ${number}`, LASTING) === true;
  const answer = stored(`answer ${number}`, LASTING);
  const isRight = answer === true;
  const onAnswer = isRight ? "answered rightly" : answer === false && "answer not yet right";
  const words = [isRead && "read", onAnswer].filter(Boolean).join(", ");
  const isDone = isRead && (isRight || !asked);
  const state = isDone ? "done" : words && "begun";
  return { isRead, isRight, words, state };
}
