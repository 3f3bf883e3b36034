// Answers the Python tests: `node jobs.js NAME` reads cases as JSON, and prints a result for each.

import { text } from "node:stream/consumers";
import { parsePoints } from "../../pcc/web/static/address.js";
import { withNoise } from "../../pcc/web/static/app/live_fit.js";
import { fitScene, residualScene } from "../../pcc/web/static/drawing/fit_picture.js";
import { solvedOf } from "../../pcc/web/static/drawing/solved.js";
import { playedRun } from "../../pcc/web/static/player/run.js";
import { envelope } from "../../pcc/web/static/solver/envelope.js";
import { observe, xLabel } from "../../pcc/web/static/solver/points.js";
import { leastQ } from "../../pcc/web/static/solver/routes.js";
import { countInflections, fitRows, witnessesOf } from "../../pcc/web/static/solver/solution.js";
import { tautString } from "../../pcc/web/static/solver/taut.js";
import { whyNoCloser } from "../../pcc/web/static/tracing/narration.js";
import { questionsOn } from "../../pcc/web/static/tracing/questions.js";
import { record } from "../../pcc/web/static/tracing/recorder.js";
import { format } from "../../pcc/web/static/words.js";

const JOBS = {
  fit({ q, start, ...rows }) {
    const fit = fitRows(rows, q, start);
    return {
      ...fit.outline,
      y: fit.y,
      witnesses: witnessesOf(fit).map((triple) => triple.map(({ point }) => point)),
      inflections: countInflections(fit),
      proof: whyNoCloser(fit, (j) => xLabel(fit.points, j)),
    };
  },
  steps: ({ q, start, level, ...rows }) => record(fitRows(rows, q, start), level).steps,
  questions({ q, start, level, ...rows }) {
    const fit = fitRows(rows, q, start);
    const { steps } = record(fit, level);
    const questions = questionsOn(steps, fit);
    return steps.map((step, place) => ({ ...step, question: questions.get(place) }));
  },
  played(problem) {
    const { level, notice, steps, title } = playedRun(problem);
    return { level, notice, title, last: steps.at(-1) };
  },
  envelope: ({ q, start, ...rows }) => [...envelope(fitRows(rows, q, start), start)],
  points: (text) => parsePoints(text) ?? null,
  scenes({ sent, layers, q, start, ...rows }) {
    return [sent, solvedOf(fitRows(rows, q, start), rows)].map((solved) => [
      ...fitScene(solved, { layers }).shapes,
      ...residualScene(solved).shapes,
    ]);
  },
  noise: ({ noise, size }) => withNoise(noise, size),
  string: ({ h, first, last, ...rows }) => tautString(observe(rows), h, first, last),
  leastQ: ({ eps, start, ...rows }) => leastQ(observe(rows), eps, start),
  format: ([template, value]) => format(template, { value }),
};

const { cases } = JSON.parse(await text(process.stdin));
process.stdout.write(JSON.stringify(cases.map((each) => JOBS[process.argv[2]](each))));
