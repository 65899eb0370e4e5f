// Changes, moves, removes or adds an action.

import { h } from "../render.js";
import { edit } from "../state/mending.js";
import { isBusy } from "../state/tasks.js";
import { button, field, input } from "../view/controls.js";
import { phrase, written } from "../view/money.js";
import { MOVES, openSheet } from "./open.js";
import { AMOUNT, choice, editButton, options, seatsOf, valueBox } from "./parts.js";

const ACTIONS = Object.entries({
  fold: "Fold",
  check: "Check",
  call: "Call",
  bet: "Bet",
  raise: "Raise",
  allin: "All in",
});
const SIZED = ["bet", "raise", "allin"];
const SHARES = ["33%", "50%", "75%", "100%"];

/** @type {(scene: Scene, sheet: {event: number, isOnSize?: boolean}) => Child[]} */
export function actionSheet(scene, { event: index, isOnSize }) {
  const [event, target] = [scene.record.events[index], `/events/${index}`];
  if (!event) return [];
  const { seat, action, amount, post } = event;
  const size = valueBox(scene, "Size, in total", `${target}/amount`, written(amount), {
    ...AMOUNT,
    autofocus: isOnSize,
  });
  const who = choice(scene, "Who", seatsOf(scene), seat, (value) => [{ target: `${target}/seat`, value }]);
  const removal = editButton(scene, "Remove", [{ target, value: null }], { class: "danger" });
  if (post) return [`${seat} posts: ${post.replace("_", " ")}`, size, !post.endsWith("blind") && [who, removal]];
  const shares = SHARES.map((value) => editButton(scene, value, [{ target: `${target}/amount`, value }]));
  const current = event.all_in && action !== "call" ? "allin" : action;
  return [
    phrase(scene, scene.replay.steps.find((step) => step.event === index)?.text ?? `${seat} ${action}`),
    SIZED.includes(action) && [size, options("Or a share of the pot", shares)],
    who,
    choice(scene, "Action", ACTIONS, current, (value) => [{ target: `${target}/action`, value }]),
    h("div", { class: "row choices" }, order(scene, index), removal),
  ];
}

/**
 * Adds beside an action, or swaps it with a neighbour on its street.
 * @type {(scene: Scene, index: number) => Child}
 */
function order(scene, index) {
  const { hand, record } = scene;
  const name = record.events[index]?.street;
  const street = record.streets.findIndex((street) => street.street === name);
  const moves = record.events.flatMap(({ street, action }, at) =>
    street === name && MOVES.includes(action) ? at : [],
  );
  const [earlier, later] = [moves.findLast((at) => at < index), moves.find((at) => at > index)];
  /** @type {(label: string, from: number, to: number) => View} */
  const move = (label, from, to) =>
    editButton(scene, label, [{ target: `/events/${from}`, op: "move", value: `/events/${to}` }]);
  return [
    button("Add before", () => openSheet(hand, { kind: "add", street, before: index })),
    button("Add after", () => openSheet(hand, { kind: "add", street, before: later })),
    earlier !== undefined && move("Earlier", index, earlier),
    later !== undefined && move("Later", later, index),
  ];
}

/** @type {(scene: Scene, sheet: Sheet & {kind: "add"}) => Child[]} */
export function additionSheet(scene, { street, before, typed }) {
  const { hand, record } = scene;
  const { seat = record.to_act ?? "", action = "", size = "" } = typed;
  const target = before === undefined ? `/streets/${street}` : `/events/${before}`;
  /** @type {(...words: string[]) => void} */
  const add = (...words) => edit(hand, { target, op: "add", value: [seat, ...words].join(" ").trim() });
  const isOff = !seat || isBusy(hand, "change");
  const seats = seatsOf(scene).map(([value = "", label]) =>
    button(label, () => (typed.seat = value), { "aria-pressed": String(value === seat) }),
  );
  const actions = ACTIONS.map(([value, label]) =>
    button(label, () => (SIZED.includes(value) ? (typed.action = value) : add(value)), {
      "aria-pressed": String(value === action),
      "aria-disabled": isOff,
    }),
  );
  const box = input(size, (text) => (typed.size = text), { ...AMOUNT, after: (box, isNew) => isNew && box.focus() });
  return [
    `Add an action: ${record.streets[street]?.street}`,
    options("Who", seats),
    options("Action", actions),
    action &&
      h(
        "form",
        { class: "value", onsubmit: () => add(action, size) },
        field("Size, in total", box),
        h("button", { class: "primary", "aria-disabled": isOff }, "Add"),
      ),
  ];
}
