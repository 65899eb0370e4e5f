// Writes amounts one way throughout: 12.30, 0.05/0.10 and 837,500.

import { h } from "../render.js";

const NUMBER = /\d+(?:\.\d+)?/g;
/** A number that stands as a word, but not the ratio or percentage of pot odds; or a lone `?`. */
const FIGURE = /((?<![^\s(+-])~?[+-]?\d+(?:\.\d+)?(?![\w%]|\.\d| to 1:)|\?)/;

/**
 * Big blinds have no cents.
 * @type {(text: string, unit: Unit | undefined) => string}
 */
export function money(text, unit) {
  return text.replace(NUMBER, (number) => {
    const [whole = "", part] = number.split(".");
    const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ",");
    return part ? `${grouped}.${unit === "big_blinds" ? part : part.padEnd(2, "0")}` : grouped;
  });
}

/**
 * @param {string} amount `31`, `~31` or `?`.
 * @param {Unit | undefined} unit
 */
export function figure(amount, unit) {
  const kind = amount === "?" ? "unknown" : amount.startsWith("~") && "assumed";
  const title = kind && (kind === "unknown" ? "Not told" : "An estimate");
  return h("span", { class: ["figure", kind], title }, money(amount, unit));
}

/**
 * The names are left as they are, though they may have numbers in them.
 * @type {(sentence: string, unit: Unit | undefined, names?: (string | null)[]) => Child[]}
 */
export function withFigures(sentence, unit, names = []) {
  const name = names.find((name) => name && /[\d?]/.test(name) && sentence.includes(name));
  if (name) return sentence.split(name).map((rest, index) => [index > 0 && name, withFigures(rest, unit, names)]);
  return sentence.split(FIGURE).map((piece, index) => (index % 2 ? figure(piece, unit) : piece));
}

/** @type {(scene: Scene, sentence: string) => Child[]} */
export function phrase({ record }, sentence) {
  const names = record.players.map(({ name }) => name);
  return withFigures(sentence, record.unit, names);
}

/**
 * As the server takes it, and empty if it is unknown.
 * @type {(amount: Amount | undefined) => string}
 */
export function written(amount) {
  if (!amount || amount.value === null) return "";
  return `${amount.certainty === "estimated" ? "~" : ""}${amount.value}`;
}
