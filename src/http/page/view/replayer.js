// The panel of the table: its title, its controls, and the action list beside it.

import { h } from "../render.js";
import { opener, sceneOf } from "../sheets/open.js";
import { goTo, hide, isLandmark, playOrPause, positionOf, stepBy, stepsOf } from "../state/replay.js";
import { canEdit, canMend, notesOf, readingOf } from "../state/state.js";
import { actions, followCurrent } from "./actions.js";
import { button, scrollToPart } from "./controls.js";
import { money, phrase } from "./money.js";
import { isDoubt } from "./notes.js";
import { emptyTable, table } from "./table.js";

const WELCOME = "Type a hand, or drop a hand file here. It forms on this table.";

/** @type {(hand: Hand) => View} */
export function replayer(hand) {
  const [scene, step] = [sceneOf(hand), stepsOf(hand)[positionOf(hand)]];
  const props = { id: "hand", class: ["panel hand", !step && "empty"], "aria-labelledby": "title" };
  if (!scene || !step) {
    const head = h("div", { class: "hand-head" }, h("h2", { id: "title" }, "The table"), hand.isHidden && hider(hand));
    return h("section", props, head, h("div", { class: "view" }, emptyTable(hintOf(hand))));
  }
  const [title, change] = [money(scene.replay.title, scene.record.unit), opener(hand, { kind: "game" })];
  const heading = change ? button(title, change, { class: "part", title: "Change the game" }) : title;
  return h(
    "section",
    props,
    h("div", { class: "hand-head" }, h("h2", { id: "title" }, heading), hider(hand)),
    caveat(hand),
    h("div", { class: "view" }, table(scene, step), h("div", { id: "replayer" }, caption(scene, step), controls(hand))),
    actions(scene),
    legend(hand),
  );
}

/** @type {(hand: Hand) => string} */
function hintOf(hand) {
  const reading = readingOf(hand);
  if (reading?.problem?.code === "impossible") return "That cannot have happened. See the marked words.";
  if (hand.kind !== "told") return reading ? "These words were kept, but not replayed." : hand.hint;
  return hand.text.trim() ? hand.hint : WELCOME;
}

/** @type {(hand: Hand) => View} */
function hider(hand) {
  /** @type {Props} */
  const box = { id: "hide", type: "checkbox", checked: hand.isHidden, onchange: () => hide(hand, !hand.isHidden) };
  return h("label", { id: "hide-label", class: "switch" }, h("input", box), " Hide the result");
}

/**
 * On a phone the notes are below the table, where a wrong result would be seen before its doubt.
 * @type {(hand: Hand) => Child}
 */
function caveat(hand) {
  const count = notesOf(readingOf(hand)).filter(isDoubt).length;
  const words = `This may be wrong: see ${count === 1 ? "the note" : `${count} notes`}`;
  return (
    !hand.isHidden && count > 0 && button(words, () => scrollToPart("notes"), { id: "caveat", class: "caveat doubt" })
  );
}

/** @type {(scene: Scene, step: Step) => View} */
function caption(scene, { text, odds }) {
  return h(
    "p",
    { id: "caption", class: "caption", "aria-live": "polite" },
    h("span", {}, phrase(scene, text.split("\n").at(-1) ?? "")),
    odds && h("small", {}, phrase(scene, odds)),
  );
}

/** @type {(hand: Hand) => View} */
function controls(hand) {
  const [steps, position] = [stepsOf(hand), positionOf(hand)];
  const current = steps.slice(0, position + 1).findLastIndex(isLandmark);
  /** @type {(id: string, label: string, key: string, press: () => void, isOff?: boolean) => View} */
  const icon = (id, label, key, press, isOff) =>
    button(null, press, {
      id,
      class: ["icon", id, id === "play" && "primary"],
      "aria-label": label,
      "aria-keyshortcuts": key,
      "aria-disabled": isOff,
    });
  /** @type {(step: Step, index: number) => Child} */
  const landmark = (step, index) =>
    isLandmark(step) &&
    button(step.kind === "result" ? "End" : step.street, () => goTo(hand, index), {
      "aria-current": index === current && "step",
    });
  return h(
    "div",
    { class: "controls", role: "group", "aria-label": "Replay" },
    icon("back", "Step back", "ArrowLeft", () => stepBy(hand, -1), position === 0),
    icon("play", hand.player ? "Pause" : "Play", "Space", () => playOrPause(hand)),
    icon("forward", "Step forward", "ArrowRight", () => stepBy(hand, 1), position === steps.length - 1),
    h(
      "div",
      {
        id: "streets",
        class: "streets",
        role: "group",
        "aria-label": "Jump to a street",
        after: (list) => followCurrent(list),
      },
      steps.map(landmark),
    ),
  );
}

/** @type {(hand: Hand) => View} */
function legend(hand) {
  const reader = hand.kind === "told" ? hand.telling?.reader : hand.reading?.reader?.kind;
  const source = reader === "model" ? "Read by the model." : "Read by the built-in reader.";
  return h(
    "p",
    { class: "legend" },
    h("span", { id: "reader" }, canMend(hand) ? source : "As its file has it."),
    canEdit(hand) && h("span", {}, "Tap anything to change it."),
    h("span", {}, h("span", { class: "unknown" }, "?"), " not told"),
    h("span", {}, h("span", { class: "assumed" }, "~40"), " assumed"),
  );
}
