// What the sheets are made of. Each control sends its edit at once, and the sheet closes when the hand has changed.

import { h } from "../render.js";
import { edit } from "../state/mending.js";
import { isBusy } from "../state/tasks.js";
import { button, field, input } from "../view/controls.js";

/** @type {(scene: Scene, label: Child, edits: Edit[], props?: Props) => View} */
export function editButton({ hand }, label, edits, props) {
  return button(label, () => edit(hand, ...edits), { "aria-disabled": isBusy(hand, "change"), ...props });
}

/** @type {(title: string, ...buttons: Child[]) => View} */
export function options(title, ...buttons) {
  return h("fieldset", {}, h("legend", {}, title), h("div", { class: "row choices" }, buttons));
}

/**
 * A row of values, of which one is the hand's.
 * @type {(scene: Scene, title: string, values: string[][], current: string | null, edits: (value: string) => Edit[]) => View}
 */
export function choice(scene, title, values, current, edits) {
  const buttons = values.map(([value = "", label = value]) =>
    value === current
      ? button(label, () => (scene.hand.sheet = null), { "aria-pressed": "true" })
      : editButton(scene, label, edits(value), { "aria-pressed": "false" }),
  );
  return options(title, buttons);
}

/**
 * A box for one value. An empty one clears it.
 * @type {(scene: Scene, label: string, target: string, current: string, props?: Props, op?: "add") => View}
 */
export function valueBox({ hand }, label, target, current, props, op) {
  const typed = hand.sheet?.typed ?? {};
  const text = typed[label] ?? current;
  /** @type {Props} */
  const box = { onfocus: ({ target }) => target.select(), ...props };
  return h(
    "form",
    { class: "value", onsubmit: () => edit(hand, { target, value: text.trim() || null, op }) },
    field(
      label,
      input(text, (value) => (typed[label] = value), box),
    ),
    h("button", { "aria-label": `Set: ${label}`, "aria-disabled": isBusy(hand, "change") }, op ? "Add" : "Set"),
  );
}

/** @type {Props} */
export const AMOUNT = { inputmode: "decimal", placeholder: "Not told" };

/**
 * Each seat with who sits there.
 * @type {(scene: Scene, seats?: string[]) => string[][]}
 */
export function seatsOf({ record, replay }, seats) {
  const all = seats ?? [...new Set([...replay.choices.seats, ...record.players.map(({ seat }) => seat)])];
  return all.map((seat) => {
    const player = record.players.find((player) => player.seat === seat);
    const name = player?.hero ? "Hero" : player?.name;
    return [seat, name ? `${seat} ${name}` : seat];
  });
}
