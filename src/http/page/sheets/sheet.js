// The dialog over a hand.

import { h } from "../render.js";
import { remove } from "../state/stored.js";
import { taskOf } from "../state/tasks.js";
import { button, dayOf, dialog } from "../view/controls.js";
import { taskLine } from "../view/status.js";
import { actionSheet, additionSheet } from "./action.js";
import { cardSheet } from "./cards.js";
import { gameSheet, potSheet, streetSheet } from "./game.js";
import { openSheet, sceneOf } from "./open.js";
import { playerSheet } from "./player.js";

/** @type {(hand: Hand) => Child} */
export function sheet(hand) {
  const [{ sheet }, scene, task] = [hand, sceneOf(hand), taskOf(hand, "change")];
  const close = () => openSheet(hand, null);
  if (sheet?.kind === "delete" && hand.kind === "stored") return deletion(hand, close);
  const [title, ...content] = (sheet && scene && contentOf(scene, sheet)) || [];
  // The key keeps one sheet's focus from passing to the next.
  const body = h("div", { key: sheet?.kind, class: "stack" }, content);
  return (
    title && dialog("sheet", title, close, h("div", { role: "alert", class: "outcome" }, task && taskLine(task)), body)
  );
}

/**
 * The title comes first.
 * @type {(scene: Scene, sheet: Sheet) => Child[]}
 */
function contentOf(scene, sheet) {
  switch (sheet.kind) {
    case "action":
      return actionSheet(scene, sheet);
    case "add":
      return additionSheet(scene, sheet);
    case "player":
      return playerSheet(scene, sheet);
    case "cards":
      return cardSheet(scene, sheet);
    case "street":
      return streetSheet(scene, sheet);
    case "pot":
      return potSheet(scene);
    default:
      return gameSheet(scene);
  }
}

/** @type {(hand: StoredHand, close: () => void) => View} */
function deletion(hand, close) {
  const facts = [hand.reading?.replay?.title, hand.reading && dayOf(hand.reading.at)].filter(Boolean).join(", ");
  return dialog(
    "delete-dialog",
    `Delete hand ${hand.id}?`,
    close,
    h("p", {}, `${facts}. It can be brought back for 30 days, unless you erase it now.`),
    h(
      "div",
      { class: "row" },
      button("Keep it", close),
      button("Yes, delete", () => remove(hand, false), { class: "danger" }),
      button("Erase now", () => remove(hand, true), { class: "danger" }),
    ),
  );
}
