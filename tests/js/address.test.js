// The address, as a host that frames the app comes to hear of it.

import assert from "node:assert/strict";
import test from "node:test";
import { Address } from "../../pcc/web/static/address.js";

test("a host that frames the app is told its settings", () => {
  const told = [];
  globalThis.window = {};
  globalThis.parent = { postMessage: (message) => told.push(message) };
  globalThis.location = new URL("http://127.0.0.1/?q=1&signal=sine");
  globalThis.history = { replaceState() {} };
  new Address("search").set({ q: 2 });
  const queryParams = "?q=2&signal=sine";
  assert.deepEqual(told, [{ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams }]);
});
