// The foot of the page: slow work, what went wrong, and what was done.

import { h } from "../render.js";
import { saveText } from "../state/saving.js";
import { shownHand, state } from "../state/state.js";
import { dismiss } from "../state/tasks.js";
import { button } from "./controls.js";

/** The same request would only get the same answer. */
const FINAL =
  /^(impossible|invalid_|stale|not_|empty_|too_(large|many)|unreadable_|unsupported_|needs_|from_a_|nothing_|cannot_|incomplete|bug)/;

export function status() {
  const [{ notice }, hand] = [state, shownHand()];
  // An open sheet shows its own change, since all behind it is out of reach.
  const tasks = state.tasks.filter(({ owner, name }) => !(hand?.sheet && owner === hand && name === "change"));
  const close = () => (state.notice = null);
  /** @type {(offer: Offer) => Child} */
  const offered = ([label, take]) => [
    button(label, () => {
      close();
      take();
    }),
    label !== "OK" && button("Close", close),
  ];
  return h(
    "div",
    { id: "status", class: "status", role: "alert" },
    tasks.map(taskLine),
    notice && h("div", { key: "notice" }, h("p", {}, notice.text), notice.offer && offered(notice.offer)),
  );
}

/**
 * A task of a hand that is not on show says whose it is.
 * @type {(owner: object) => string}
 */
function whose(owner) {
  if (owner === shownHand()) return "";
  const stored = [...state.stored.values()].find((hand) => hand === owner);
  return stored ? `Hand ${stored.id}: ` : owner === state.told ? "The unsaved hand: " : "";
}

/** @type {(task: Task) => View} */
export function taskLine(task) {
  const { owner, name, label, problem, retry } = task;
  if (!problem) {
    const words = h("p", {}, `${whose(owner)}${label}…`);
    return h(
      "div",
      { key: `${whose(owner)}${name}`, class: "working" },
      words,
      button("Cancel", () => dismiss(task)),
    );
  }
  const isLocked = problem.code === "unauthorized" && state.about?.token;
  const isModels = owner === state.told && name === "read" && /^(model|rate|busy)/.test(problem.code);
  return h(
    "div",
    { class: "failure" },
    h("p", {}, whose(owner), isLocked ? "This server needs its token." : problem.detail),
    !FINAL.test(problem.code) && button("Try again", retry),
    isModels && button("Save the text as it is", () => saveText(state.told)),
    button("Close", () => dismiss(task)),
  );
}
