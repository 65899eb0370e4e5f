// The action list. A tap on a row's words changes them, and one beside them goes to that step.

import { h } from "../render.js";
import { isEditable, opener } from "../sheets/open.js";
import { goTo, positionOf, stepsOf } from "../state/replay.js";
import { canEdit } from "../state/state.js";
import { group } from "./cards.js";
import { button } from "./controls.js";
import { phrase } from "./money.js";

/** @type {WeakMap<HTMLElement, HTMLElement>} */
const followed = new WeakMap();

/**
 * Scrolls only the list itself to its current item, and only when that is another.
 * @type {(list: HTMLElement, staysPut?: boolean) => void}
 */
export function followCurrent(list, staysPut) {
  const current = /** @type {HTMLElement | null} */ (list.querySelector("[aria-current]"));
  if (!current || followed.get(list) === current) return;
  followed.set(list, current);
  if (!staysPut) list.scrollTo(current.offsetLeft - list.clientWidth / 2, current.offsetTop - list.clientHeight / 2);
}

/** @type {(scene: Scene) => View} */
export function actions(scene) {
  const rows = stepsOf(scene.hand).map((step, index) => [
    step.kind === "result" && continuations(scene),
    row(scene, step, index),
  ]);
  // After an edit, the list stays where it was tapped.
  const isMended = scene.hand.changes !== null && scene.hand.position === null;
  const after = (/** @type {HTMLElement} */ list) => followCurrent(list, isMended);
  return h("ol", { id: "actions", class: "actions", "aria-label": "Actions", after }, rows);
}

/** @type {(scene: Scene, step: Step, index: number) => View} */
function row(scene, step, index) {
  const { hand, replay } = scene;
  const position = positionOf(hand);
  const isHeros = step.kind === "action" && replay.seats[step.seat ?? -1]?.is_hero;
  return h(
    "li",
    {
      class: [step.kind, isHeros && "heros", index > position && "ahead"],
      "aria-current": index === position && "step",
    },
    button(null, () => goTo(hand, index), { class: "jump", "aria-label": `Go to step ${index + 1}` }),
    h(
      "span",
      { class: ["said", step.is_assumed && "assumed"] },
      canEdit(hand) ? parts(scene, step) : phrase(scene, step.text),
      step.is_assumed && " (assumed)",
    ),
    step.odds && h("small", {}, phrase(scene, step.odds)),
  );
}

/** @type {(scene: Scene, words: string, topic: Topic, label?: string) => Child} */
function part(scene, words, topic, label) {
  const open = opener(scene.hand, topic);
  return open && button(phrase(scene, words), open, { class: "part", "aria-label": label });
}

/** @type {(scene: Scene, step: Step) => Child} */
function parts(scene, step) {
  const { text, event: index, street_index: street } = step;
  const event = scene.record.events[index ?? -1];
  if (step.kind === "street") {
    const [cards, board] = [step.board.at(-1), 0];
    const hasCards = Boolean(scene.record.streets[street]?.cards.length);
    const pick = (/** @type {number} */ slot) => opener(scene.hand, { kind: "cards", holder: { street, board }, slot });
    const heading = part(
      scene,
      text.replace(/: .*/, ""),
      { kind: "street", street },
      `Change the ${step.street.toLowerCase()}`,
    );
    return [heading, hasCards && cards && [" ", group(cards, (slot) => pick(slot)?.())]];
  }
  if (step.kind === "result") return text.split("\n").map((line) => [resultLine(scene, line), "\n"]);
  if (index === null || !event || !isEditable(event)) return phrase(scene, text);
  const [, words = text, size] = (event.action !== "call" && text.match(/^(.*) (~?[\d.]+|\?)( all in)?$/)) || [];
  const sized =
    size &&
    part(
      scene,
      text.slice(words.length + 1),
      { kind: "action", event: index, isOnSize: true },
      `Change the size: ${text}`,
    );
  return [part(scene, words, { kind: "action", event: index }, `Change: ${text}`), sized && [" ", sized]];
}

/** @type {(scene: Scene, line: string) => Child} */
function resultLine(scene, line) {
  const player = scene.record.players.findIndex(({ name, seat }) => line.startsWith(`${name ?? seat} has `));
  return part(scene, line, player < 0 ? { kind: "pot" } : { kind: "cards", holder: { player }, slot: 0 });
}

/**
 * The ways to go on with a hand that stops short.
 * @type {(scene: Scene) => Child}
 */
function continuations({ hand, record, replay }) {
  const street = record.streets.length;
  const add = record.ending === "unfinished" && opener(hand, { kind: "add", street: street - 1 });
  const canDeal = replay.choices.board_cards[street] && record.ending !== "uncontested";
  const deal = canDeal && opener(hand, { kind: "cards", holder: { street, board: 0 }, slot: 0 });
  return (
    (add || deal) &&
    h(
      "li",
      { class: "more" },
      add && button("+ Action", add, { class: "link", "aria-label": "Add an action" }),
      deal && button("+ Street", deal, { class: "link", "aria-label": "Deal the next street" }),
    )
  );
}
