// Each diagram, by the name that a chapter gives it.

import { bends, demo, growth, why } from "./bends.js";
import { candidate, corner, edge, section } from "./closing.js";
import { costByN, costByQ } from "./cost.js";
import { bounded, otherEnd, stopped } from "./facts.js";
import { band, scan } from "./hulls.js";
import { endsOfJoin, join, pieces } from "./joins.js";
import { average, ends, normal, string } from "./limits.js";
import { round } from "./round.js";
import { again, rounds, tilt } from "./rounds.js";
import { challenge, proof, witnesses } from "./witnesses.js";

/** @type {Record<string, import("./parts.js").Diagram>} */
export const DIAGRAMS = {
  why,
  growth,
  demo,
  bends,
  band,
  witnesses,
  challenge,
  scan,
  pieces,
  join,
  ends_of_join: endsOfJoin,
  section,
  corner,
  edge,
  candidate,
  stopped,
  other_end: otherEnd,
  bounded,
  round,
  rounds,
  proof,
  tilt,
  again,
  cost_by_n: costByN,
  cost_by_q: costByQ,
  string,
  ends,
  outlier: ends,
  normal,
  average,
};
