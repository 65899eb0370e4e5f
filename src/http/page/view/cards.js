// Draws cards, so that what is unknown looks it.

import { h } from "../render.js";
import { button } from "./controls.js";

/** @type {Record<string, [symbol: string, name: string]>} U+FE0E keeps a phone from drawing a suit as an emoji. */
export const SUITS = {
  s: ["♠\uFE0E", "spades"],
  h: ["♥\uFE0E", "hearts"],
  d: ["♦\uFE0E", "diamonds"],
  c: ["♣\uFE0E", "clubs"],
};
/** @type {Record<string, string>} */
const RANKS = { A: "ace", K: "king", Q: "queen", J: "jack", T: "ten", x: "unknown card" };

/** @type {(rank: string) => string} */
export function faceOf(rank) {
  return rank === "x" ? "?" : rank === "T" ? "10" : rank;
}

/**
 * @param {string} token `Ah`, `Ax`, `xh` or `x`.
 * @param {(() => void) | false} [change]
 * @param {Props} [props]
 */
export function card(token, change, props) {
  const [rank = "x", letter = "x"] = token;
  const [suit, name] = [SUITS[letter], RANKS[rank] ?? rank];
  const label = suit ? `${name} of ${suit[1]}` : rank === "x" ? name : `${name}, suit not told`;
  const look = ["card", suit?.[1] ?? "no-suit", rank === "x" && "no-rank", rank === "T" && "ten"];
  const face = [h("b", {}, faceOf(rank)), h("i", {}, suit ? suit[0] : rank !== "x" && "?")];
  if (change) return button(face, change, { class: look, "aria-label": `Change the ${label}`, ...props });
  return h("span", { class: look, role: "img", "aria-label": label }, face);
}

/** @type {(group: Group, change?: ((slot: number) => void) | false) => View} */
export function group({ cards, suits }, change) {
  return h(
    "span",
    { class: ["cards", cards.length > 3 && "many"] },
    cards.map((token, slot) => card(token, change && (() => change(slot)))),
    suits && h("small", {}, suits),
  );
}

/** @type {(count: number, change?: (() => void) | false, label?: string) => View} */
export function faceDown(count, change, label) {
  const backs = Array.from({ length: count }, () => h("span", { class: "card back" }));
  const look = ["cards", "down", count > 3 && "many"];
  return change && count
    ? button(backs, change, { class: look, "aria-label": label })
    : h("span", { class: look }, backs);
}
