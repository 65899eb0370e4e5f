// The table at one step.

import { h } from "../render.js";
import { opener } from "../sheets/open.js";
import { positionOf, stepBy } from "../state/replay.js";
import { faceDown, group } from "./cards.js";
import { button } from "./controls.js";
import { figure } from "./money.js";
import { cells } from "./seating.js";

const SWIPE_PIXELS = 40;
/** @type {number | null} */
let swipeStart = null;

/** @type {(props: Props, ...pieces: Child[]) => View} */
function room(props, ...pieces) {
  const all = { id: "table", class: "table", role: "group", "aria-label": "The table", ...props };
  return h("div", { class: "room" }, h("div", all, h("div", { class: "felt" }), pieces));
}

/** @type {(hint: string) => View} */
export function emptyTable(hint) {
  return room({}, h("p", { class: "hint" }, hint));
}

/**
 * The hero sits at the bottom.
 * @type {(scene: Scene, step: Step) => View}
 */
export function table(scene, step) {
  const { seats } = scene.replay;
  const first = Math.max(
    0,
    seats.findIndex((seat) => seat.is_hero),
  );
  const [tall, wide] = [cells("tall", seats.length), cells("wide", seats.length)];
  const pieces = seats.map((place, index) => {
    const spot = (index - first + seats.length) % seats.length;
    const [[row, column] = [], [wideRow, wideColumn] = []] = [tall[spot], wide[spot]];
    const style = { row, column, "wide-row": wideRow, "wide-column": wideColumn };
    const chair = step.chairs[index];
    const look = [spot === 0 && "bottom", wideRow === 5 && "near", step.seat === index && "acting"];
    return chair && seat(scene, place, chair, look, style);
  });
  return room(swipes(scene.hand), middle(scene, step), pieces);
}

/**
 * A scroll cancels the pointer, and is no swipe.
 * @type {(hand: Hand) => Props}
 */
function swipes(hand) {
  return {
    onpointerdown: ({ clientX }) => (swipeStart = clientX),
    onpointercancel: () => (swipeStart = null),
    onpointerleave: () => (swipeStart = null),
    onpointerup: ({ clientX }) => {
      const distance = (swipeStart ?? clientX) - clientX;
      swipeStart = null;
      if (Math.abs(distance) > SWIPE_PIXELS) stepBy(hand, Math.sign(distance));
    },
  };
}

/** @type {(content: Child, look: unknown, open: (() => void) | undefined, label: string) => View} */
function tappable(content, look, open, label) {
  return open ? button(content, open, { class: look, title: label }) : h("div", { class: look }, content);
}

/** @type {(scene: Scene, place: Place, chair: Chair, look: unknown[], style: object) => View} */
function seat(scene, place, chair, look, style) {
  const { hand, record } = scene;
  const { name, position, player, is_assumed: isAssumed } = place;
  const label = h(
    "span",
    { class: ["position", isAssumed && "assumed"], title: isAssumed && "This seat is assumed" },
    position,
    isAssumed && "?",
  );
  const plate = [
    h("span", { class: "who" }, name ? h("bdi", {}, name) : label),
    h("span", { class: "behind" }, name && label, chair.stack && figure(chair.stack, record.unit)),
    place.is_button && h("span", { class: "button", role: "img", "aria-label": "dealer button" }, "D"),
  ];
  const pick = (slot = 0) => (player === null ? undefined : opener(hand, { kind: "cards", holder: { player }, slot }));
  const cards = chair.face_up
    ? group(chair.face_up, pick() && ((slot) => pick(slot)?.()))
    : faceDown(chair.face_down, pick(), `Set the cards of ${name ?? position}`);
  return h(
    "div",
    {
      class: ["seat", place.is_hero && "hero", chair.is_out && "out", chair.won && "winner", ...look],
      style,
      "data-seat": position,
    },
    cards,
    tappable(plate, "plate", opener(hand, { kind: "player", seat: position }), "Change the player"),
    front(scene, place, chair),
  );
}

/**
 * What a player has last done, and the chips before him.
 * @type {(scene: Scene, place: Place, chair: Chair) => View}
 */
function front(scene, place, { deed, bet, won }) {
  const chips = won ?? bet;
  const topic = won ? /** @type {Topic} */ ({ kind: "pot" }) : lastAction(scene, place);
  const spoken = h("span", { class: "spoken" }, `${place.name ?? place.position} ${won ? "takes" : "has in"} `);
  const content = [
    deed && h("span", { class: "deed", "data-deed": deed }, deed),
    chips && h("span", { class: ["bet", won && "won"] }, spoken, figure(chips, scene.record.unit)),
  ];
  return tappable(content, "front", deed || chips ? opener(scene.hand, topic) : undefined, "Change it");
}

/**
 * A blind has no step of its own, and belongs to the game.
 * @type {(scene: Scene, place: Place) => Topic}
 */
function lastAction({ hand, replay }, place) {
  const past = replay.steps.slice(0, positionOf(hand) + 1);
  const event = past.findLast(({ kind, seat }) => kind === "action" && replay.seats[seat ?? -1] === place)?.event;
  return typeof event === "number" ? { kind: "action", event } : { kind: "game" };
}

/** @type {(scene: Scene, step: Step) => View} */
function middle(scene, step) {
  const { hand, record } = scene;
  /** @type {(name: string, amount: string) => View} */
  const pot = (name, amount) =>
    tappable([name, figure(amount, record.unit)], "pot", opener(hand, { kind: "pot" }), "Change the result");
  const sides = step.pots.map((amount, index) => pot(index ? "Side " : "Main ", amount));
  const isTwice = step.second_board.length > 0;
  return h(
    "div",
    { class: ["middle", isTwice && "twice"] },
    h("div", { class: "pots" }, sides.length ? sides : pot("Pot ", step.pot)),
    board(scene, step.board, 0),
    isTwice && board(scene, step.second_board, 1),
  );
}

/** @type {(scene: Scene, groups: Group[], board: number) => Child} */
function board({ hand, record, replay }, groups, board) {
  // The first street has no cards.
  const streets = replay.choices.board_cards.slice(1).map((count, index) => {
    const [street, cards] = [index + 1, groups[index]];
    const canPick =
      street < record.streets.length || (street === record.streets.length && record.ending !== "uncontested");
    const pick = (slot = 0) => (canPick ? opener(hand, { kind: "cards", holder: { street, board }, slot }) : undefined);
    if (cards) return group(cards, pick() && ((slot) => pick(slot)?.()));
    return Array.from({ length: count }, (_, slot) => tappable(null, "card gap", pick(slot), "Deal this card"));
  });
  const hasBoard = replay.choices.board_cards.some(Boolean);
  return hasBoard && h("div", { class: "board", role: "group", "aria-label": "Board" }, streets);
}
