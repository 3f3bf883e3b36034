// Each diagram, by the name that a chapter gives it.

import { bends, demo, why } from "./bends.js";
import { candidate, section } from "./closing.js";
import { costByN, costByQ } from "./cost.js";
import { band, scan } from "./hulls.js";
import { endsOfJoin, join, pieces } from "./joins.js";
import { average, ends, normal, string } from "./limits.js";
import { again, rounds, tilt } from "./rounds.js";
import { challenge, proof, witnesses } from "./witnesses.js";

/** @type {Record<string, import("./parts.js").Diagram>} */
export const DIAGRAMS = {
  why,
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
  candidate,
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
