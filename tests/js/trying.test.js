// Every function is tried, whatever an earlier one does to Python.

import assert from "node:assert/strict";
import test from "node:test";
import { cellsOf, FUNCTION_SECONDS, markFile } from "../../pcc/web/static/program/marking.js";
import { StillRunning, Stopped } from "../../pcc/web/static/program/python.js";
import { FUNCTIONS } from "../../pcc/web/static/program/trying.js";

/** The row of a file whose functions pass, after each has met its fate. Loading is named "". */
async function rowFor(fates) {
  const python = {
    stopper: new AbortController(),
    end() {},
    stop() {
      this.stopper.abort(new Stopped());
      this.stopper = new AbortController();
    },
    async run(_module, _entry, [, skip], heard) {
      const { signal } = this.stopper;
      heard({ event: "flags", notes: ["flagged"] });
      for (const name of ["", ...FUNCTIONS.slice(Number(skip))]) {
        heard({ event: "calling", name });
        fates[name]?.(this);
        signal.throwIfAborted();
        if (name) heard({ event: "verdict", name, outcome: "passed" });
      }
    },
  };
  const mark = await markFile(new Blob([]), python);
  return cellsOf({ name: "", notes: [], mark }).slice(1);
}

const hang = () => {
  throw new StillRunning();
};
const crash = () => {
  throw new Error();
};

test("a hang or a crash fails that function alone", async () => {
  const row = await rowFor({ lower_hull: hang, fit_one_change: crash });
  assert.match(row.pop(), /^flagged; lower_hull: It was still [^;]*; fit_one_change: Python[^;]*$/);
  assert.deepEqual(row, ["failed", "passed", "failed", "passed"]);
});

test("each function has its own time", async ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const taking = (share) => () => mock.timers.tick(1000 * FUNCTION_SECONDS * share);
  const row = await rowFor({ lower_hull: taking(2), fit_convex: taking(0.9), fit: taking(0.9) });
  assert.match(row.pop(), /lower_hull: It had not finished/);
  assert.deepEqual(row, ["failed", "passed", "passed", "passed"]);
});

test("a file that hangs as it loads is not tried", async () => {
  const row = await rowFor({ "": hang });
  assert.match(row.pop(), /does not load/);
  assert.deepEqual(row, Array(4).fill("not tried"));
});

test("Stop is not blamed on the file", async () => {
  await assert.rejects(rowFor({ fit_convex: (python) => python.stop() }), Stopped);
});
