// Counts, lists and numbers, as a sentence has them. They match pcc/words.py to the letter.

/** @typedef {Record<string, unknown>} Blanks */

// A float that lies halfway between two roundings shows it within this many further digits.
const TIE_DIGITS = 25;
const TIE = /^50*$/;

/**
 * JavaScript rounds a tie away from 0, and Python to even.
 * @param {string} digits all those of a number, from the first that is kept
 * @param {number} kept
 */
function roundsDown(digits, kept) {
  return TIE.test(digits.slice(kept)) && Number(digits[kept - 1]) % 2 === 0;
}

/**
 * Python's format `.2f`, for any number of decimals.
 * @param {number} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (size >= 1e21) return `${sign}${BigInt(size)}${(0).toFixed(decimals).slice(1)}`;
  const exact = size.toFixed(decimals + TIE_DIGITS);
  const digits = exact.replace(".", "");
  if (!roundsDown(digits, digits.length - TIE_DIGITS)) return sign + size.toFixed(decimals);
  return sign + exact.slice(0, -TIE_DIGITS).replace(/\.$/, "");
}

/**
 * Python's format `.4g`, for any number of significant digits.
 * @param {number} value
 * @param {number} [precision]
 */
export function general(value, precision = 4) {
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  const exact = size.toExponential(precision + TIE_DIGITS);
  const isCut = roundsDown(exact.split("e")[0].replace(".", ""), precision);
  const [mantissa, power] = (isCut ? exact : size.toExponential(precision - 1)).split("e");
  const digits = mantissa.replace(".", "").slice(0, precision);
  const exponent = Number(power);
  if (exponent < -4 || exponent >= precision) {
    const suffix = `e${power[0]}${power.slice(1).padStart(2, "0")}`;
    return sign + withPoint(digits, 1) + suffix;
  }
  if (exponent < 0) return sign + withPoint("0".repeat(-exponent) + digits, 1);
  return sign + withPoint(digits, exponent + 1);
}

/**
 * @param {string} digits
 * @param {number} whole how many come before the point
 */
function withPoint(digits, whole) {
  const fraction = digits.slice(whole).replace(/0+$/, "");
  return digits.slice(0, whole) + (fraction && `.${fraction}`);
}

/** @param {number} number a whole one */
export function grouped(number) {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/**
 * Python's `str.format`, for the blanks that pcc's sentences have: {h:.4g}, {fit.q:,} and {x[0]}.
 * @param {string} text
 * @param {Blanks} blanks
 */
export function format(text, blanks) {
  return text.replace(/\{([\w.[\]]+)(?::([^}]*))?\}/g, (_, path, style = "") => {
    /** @type {any} */
    let value = blanks;
    for (const name of path.match(/\w+/g)) value = value?.[name];
    if (value === undefined) throw new Error(`Nothing fills the blank {${path}} in “${text}”.`);
    const digits = Number(style.slice(1, -1) || 6);
    if (style.endsWith("g")) return general(value, digits);
    if (style.endsWith("f")) return fixed(value, digits);
    return style === "," ? grouped(value) : String(value);
  });
}

/**
 * The clauses with these names, joined, and with their blanks filled. An empty name is none.
 * @param {Record<string, string>} clauses
 * @param {string[]} names
 * @param {Blanks} [blanks]
 */
export function sentence(clauses, names, blanks = {}) {
  const chosen = names.filter(Boolean).map((name) => {
    if (!(name in clauses)) throw new Error(`There is no clause “${name}”.`);
    return clauses[name];
  });
  return format(chosen.join(" "), blanks);
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function nounFor(number, noun, plural = `${noun}s`) {
  return number === 1 ? noun : plural;
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun, plural = `${noun}s`) {
  return `${grouped(number)} ${nounFor(number, noun, plural)}`;
}

/**
 * `total` is how many there are, if `items` has only the first of them.
 * @param {(string | number)[]} items
 */
export function listing(items, most = 5, total = items.length) {
  const words = items.slice(0, most).map(String);
  const unlisted = total - words.length;
  if (unlisted) words.push(`${grouped(unlisted)} more`);
  if (words.length < 2) return words.join("");
  return `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}
