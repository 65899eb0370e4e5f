// Changes what belongs to no one player: the game, a street, or the result.

import { h } from "../render.js";
import { button } from "../view/controls.js";
import { written } from "../view/money.js";
import { MOVES, openSheet } from "./open.js";
import { AMOUNT, choice, editButton, options, seatsOf, valueBox } from "./parts.js";

const FORMATS = Object.entries({ cash: "Cash", tournament: "Tournament" });

/** @type {(scene: Scene) => Child[]} */
export function gameSheet(scene) {
  const { hand, record, replay } = scene;
  const blinds = record.blinds.map(written);
  const posts = record.events.flatMap(({ seat, post, amount }, event) => {
    const words = `${seat} ${post?.replace("_", " ")} ${written(amount)}`;
    return post && !post.endsWith("blind") ? button(words, () => openSheet(hand, { kind: "action", event })) : [];
  });
  const empty = replay.choices.seats.filter((seat) => record.players.every((player) => player.seat !== seat));
  const games = replay.choices.games.map((game) => [game]);
  return [
    "The game",
    h(
      "div",
      { class: "pairs" },
      valueBox(scene, "Blinds", "/blinds", blinds.every(Boolean) ? blinds.join("/") : "", { placeholder: "1/3" }),
      valueBox(scene, "Effective stack", "/effective_stack", written(record.effective_stack), AMOUNT),
      valueBox(scene, "Players dealt in", "/table_size", String(record.table_size ?? ""), AMOUNT),
      valueBox(scene, "Straddle or ante", "/blinds", "", { placeholder: "ante 1", required: true }, "add"),
    ),
    posts.length > 0 && options("Forced bets", posts),
    choice(scene, "Game", games, record.game, (value) => [{ target: "/game", value }]),
    choice(scene, "Format", FORMATS, record.format, (value) => [{ target: "/format", value }]),
    empty.length > 0 &&
      choice(scene, "Seat a player", seatsOf(scene, empty), null, (value) => [
        { target: "/players/-", op: "add", value },
      ]),
  ];
}

/** @type {(event: HandEvent) => string} */
function asInDraft({ seat, action, amount, all_in: isAllIn }) {
  const isSized = action === "bet" || action === "raise";
  return isSized ? `${seat} ${isAllIn ? "allin" : action} ${written(amount)}`.trim() : `${seat} ${action}`;
}

/**
 * All its action can be written at once, for a change that is legal only as a whole.
 * @type {(scene: Scene, sheet: {street: number}) => Child[]}
 */
export function streetSheet(scene, { street: index }) {
  const { hand, record, replay } = scene;
  const [street, target] = [record.streets[index], `/streets/${index}`];
  if (!street) return [];
  const moves = record.events.filter((event) => event.street === street.street && MOVES.includes(event.action));
  const example = { placeholder: "BB check, hero bet 20, BB call", required: true };
  return [
    replay.steps.find((step) => step.street_index === index)?.street,
    valueBox(scene, "All its action", target, moves.map(asInDraft).join(", "), example),
    index > 0 && valueBox(scene, "The pot before its betting", `${target}/pot`, written(street.pot), AMOUNT),
    h(
      "div",
      { class: "row choices" },
      button("Add an action", () => openSheet(hand, { kind: "add", street: index })),
      replay.choices.board_cards[index] &&
        button("Cards", () => openSheet(hand, { kind: "cards", holder: { street: index, board: 0 }, slot: 0 })),
      index > 0 && editButton(scene, "Remove it and all after", [{ target, value: null }], { class: "danger" }),
    ),
  ];
}

/** @type {(scene: Scene) => Child[]} */
export function potSheet(scene) {
  const { pots, pot, rake } = scene.record;
  const winners = pots.map(({ eligible, winners }, index) => {
    const title = pots.length === 1 ? "Who won" : index ? `Who won side pot ${index}` : "Who won the main pot";
    const values = [...seatsOf(scene, eligible), [eligible.join(", "), "Split"]];
    const edits = (/** @type {string} */ value) => [{ target: `/pots/${index}/winners`, value }];
    return eligible.length > 1 && choice(scene, title, values, winners.join(", "), edits);
  });
  return [
    "The result",
    winners,
    valueBox(scene, "The final pot", "/pot", written(pot), AMOUNT),
    valueBox(scene, "Rake", "/rake", written(rake), AMOUNT),
  ];
}
