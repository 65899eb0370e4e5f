// A hand's labels, and what can be done with a saved one.

import { h } from "../render.js";
import { openSheet } from "../sheets/open.js";
import { addressOf } from "../state/address.js";
import { save } from "../state/saving.js";
import { copy } from "../state/sharing.js";
import { canMend, notesOf } from "../state/state.js";
import { reread, restore } from "../state/stored.js";
import { isBusy } from "../state/tasks.js";
import { button, dayOf, field, input } from "./controls.js";
import { markedWords } from "./words.js";

/**
 * A saved hand's name and words.
 * @type {(hand: StoredHand) => Child}
 */
export function kept(hand) {
  const { id, reading, isDeleted, isHidden } = hand;
  if (!reading && !isDeleted) return null;
  return h(
    "section",
    { id: "kept", class: "panel kept", "aria-labelledby": "kept-title" },
    h("h2", { id: "kept-title" }, `Hand ${id} · ${reading ? dayOf(reading.at) : "deleted"}`),
    !reading && button("Bring back", () => restore(id)),
    reading &&
      canMend(hand) &&
      !isHidden &&
      h("p", { id: "kept-words", class: "words" }, markedWords(reading.recap, notesOf(reading))),
  );
}

/** @type {(hand: Hand) => Child} */
export function keeping(hand) {
  if (hand.kind === "told" ? !hand.text.trim() : !hand.reading) return null;
  const stored = hand.kind === "stored" ? hand.reading : null;
  /** @type {(name: LabelName, props: Props, tag?: string) => View} */
  const box = (name, props, tag) =>
    input(hand.labels[name] ?? stored?.[name] ?? "", (text) => (hand.labels[name] = text), { name, ...props }, tag);
  return h(
    "section",
    { id: "keeping", class: "panel keeping", "aria-label": "Keep" },
    h(
      "form",
      { id: "labels", class: "fields", onsubmit: () => save(hand) },
      field("Tag", box("tag", { maxlength: 100 })),
      field("Venue", box("venue", { maxlength: 100 })),
      !hand.isHidden && field("Lesson", box("lesson", { maxlength: 4000, rows: 1 }, "textarea"), "wide"),
      h(
        "div",
        { class: "row wide" },
        h(
          "button",
          { id: "save", class: "primary", "aria-disabled": isBusy(hand, "save") },
          stored ? "Save labels" : "Save to the library",
        ),
        hand.kind === "stored" && storedButtons(hand),
      ),
    ),
  );
}

/** @type {(hand: StoredHand) => Child} */
function storedButtons(hand) {
  return [
    button("Copy link", () => copy(new URL(addressOf(hand), location.href).href), { id: "link" }),
    canMend(hand) &&
      button("Read again", () => reread(hand), { id: "reread", "aria-disabled": isBusy(hand, "change") }),
    button("Delete", () => openSheet(hand, { kind: "delete" }), { id: "delete", class: "danger" }),
  ];
}
