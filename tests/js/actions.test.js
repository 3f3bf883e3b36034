// The order of the visitor's actions and the server's answers.

import assert from "node:assert/strict";
import test from "node:test";

globalThis.addEventListener = () => {};
const { actions } = await import("../../pcc/web/static/app/actions.js");

test("an answer is shown only if it includes all that the hand has done", (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const shown = [];
  const node = { isConnected: true };
  const answer = (number, name) => actions.unlessBehind(number, node, () => shown.push(name));
  let ahead;
  actions.follow(node, (changes) => {
    ahead = changes;
  });

  actions.send({ q: "1", eps: "2" });
  const first = actions.lastNumber;
  actions.send({ q: "2" });
  const second = actions.lastNumber;
  assert.ok(second > first);
  assert.deepEqual(ahead, { q: "2", eps: "2" });
  answer(first, "behind");
  assert.deepEqual(actions.unanswered, [{ number: second, changes: { q: "2" } }]);
  answer(second, "level");
  assert.deepEqual(shown, ["level"]);

  actions.move({ q: "3" });
  answer(second, "under a moving hand");
  context.mock.timers.tick(150);
  assert.equal(actions.unanswered.length, 1);
  assert.deepEqual(shown, ["level"]);
  // An action that is never answered does not freeze the page.
  context.mock.timers.tick(15_000);
  assert.deepEqual(shown, ["level", "under a moving hand"]);
});
