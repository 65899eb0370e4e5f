// The card picker. A suit ends a card and goes on to the next, so that the suits of known ranks take a tap each.

import { h } from "../render.js";
import { SUITS, card, faceOf } from "../view/cards.js";
import { button } from "../view/controls.js";
import { editButton, options } from "./parts.js";

const FACTS = {
  player: Object.entries({ suited: "Suited", rainbow: "Offsuit", double_suited: "Double-suited" }),
  street: Object.entries({ rainbow: "Rainbow", two_tone: "Two-tone", suited: "One suit" }),
};

/** @typedef {Holding & {title: string, edits: (cards: string[]) => Edit[], facts?: string[][], target?: string}} Picked */

/** @type {(cards: string[], length: number) => string[]} */
function padded(cards, length) {
  return Array.from({ length }, (_, slot) => cards[slot] ?? "x");
}

/** @type {(scene: Scene, index: number) => Picked} */
function ofPlayer({ record, replay }, index) {
  const [player, target, count] = [record.players[index], `/players/${index}`, replay.choices.hole_cards];
  return {
    title: `The cards of ${player?.hero ? "Hero" : (player?.name ?? player?.seat)}`,
    cards: padded(player?.cards ?? [], count),
    suits: player?.suits ?? null,
    facts: FACTS.player.slice(0, count > 2 ? 3 : 2),
    target,
    edits: (cards) => [
      { target: `${target}/cards`, value: cards.every((card) => card === "x") ? null : cards.join(" ") },
    ],
  };
}

/** @type {(scene: Scene, index: number, board: number) => Picked} */
function ofStreet({ record, replay }, index, board) {
  const counts = replay.choices.board_cards;
  const [street, target, count] = [record.streets[index], `/streets/${index}`, counts[index] ?? 0];
  const start = counts.slice(0, index).reduce((sum, count) => sum + count, 0);
  const cards = padded((board ? record.boards[board]?.slice(start) : street?.cards) ?? [], count);
  const picked = { cards, suits: null, title: street ? `The ${street.street}` : "The next street" };
  if (!street) return { ...picked, edits: (cards) => [{ target: "/streets/-", op: "add", value: cards.join(" ") }] };
  if (board) {
    /** @type {(value: string, slot: number) => Edit[]} */
    const changed = (value, slot) =>
      value === cards[slot] ? [] : [{ target: `/boards/${board}/${start + slot}`, value }];
    return { ...picked, edits: (cards) => cards.flatMap(changed) };
  }
  const facts = count > 1 ? FACTS.street : undefined;
  return {
    ...picked,
    suits: street.suits,
    facts,
    target,
    edits: (cards) => [{ target: `${target}/cards`, value: cards.join(" ") }],
  };
}

/** @type {(scene: Scene, sheet: Sheet & {kind: "cards"}) => Child[]} */
export function cardSheet(scene, sheet) {
  const { holder, slot, typed } = sheet;
  const held = "player" in holder ? ofPlayer(scene, holder.player) : ofStreet(scene, holder.street, holder.board);
  const cards = held.cards.map((card, slot) => typed[slot] ?? card);
  const [rank = "x", suit = "x"] = cards[slot] ?? "";
  const { players, boards } = scene.record;
  const elsewhere = [...players.flatMap(({ cards }) => cards), ...boards.flat()].filter(
    (card) => !held.cards.includes(card),
  );
  /** @type {(rank: string, suit: string) => void} */
  const set = (rank, suit) => void (typed[slot] = rank + suit === "xx" ? "x" : rank + suit);
  const ranks = [...scene.replay.choices.ranks, "x"].map((value) =>
    button(faceOf(value), () => set(value, suit), {
      "aria-pressed": String(value === rank),
      "aria-label": value === "x" && "Rank not known",
    }),
  );
  const suits = [...Object.keys(SUITS), "x"].map((value) => {
    const pick = () => {
      set(rank, value);
      sheet.slot = Math.min(slot + 1, cards.length - 1);
    };
    return button(SUITS[value]?.[0] ?? "?", pick, {
      class: SUITS[value]?.[1],
      "aria-label": SUITS[value]?.[1] ?? "Suit not known",
      "aria-pressed": String(value === suit),
      "aria-disabled": rank !== "x" && value !== "x" && elsewhere.includes(rank + value),
    });
  });
  const hasSuits = cards.every((card) => card[1] && card[1] !== "x");
  // Suits that are all picked replace what was told of them, such as "rainbow".
  const fact = hasSuits ? "" : (typed.fact ?? held.suits ?? "");
  const facts = held.facts?.map(([value = "", label]) =>
    button(label, () => (typed.fact = value === fact ? "" : value), { "aria-pressed": String(value === fact) }),
  );
  const edits = cards.some((card, at) => card !== held.cards[at]) ? held.edits(cards) : [];
  // New cards clear what was told of the suits, unless it is said again.
  const hasFact = edits.length ? fact !== "" && edits[0]?.value !== null : fact !== (held.suits ?? "");
  if (held.target && hasFact) edits.push({ target: `${held.target}/suits`, value: fact || null });
  const slots = cards.map((token, at) => card(token, () => (sheet.slot = at), { "aria-current": at === slot }));
  return [
    held.title,
    h("div", { class: "slots" }, slots),
    h("div", { class: "ranks", role: "group", "aria-label": "Rank" }, ranks),
    h("div", { class: "suits", role: "group", "aria-label": "Suit" }, suits),
    facts && !hasSuits && options("Or all that you know of the suits", facts),
    edits.length
      ? editButton(scene, "Done", edits, { class: "primary" })
      : button("Done", () => (scene.hand.sheet = null), { class: "primary" }),
  ];
}
