// All that the page knows. An answer of the server goes to the hand that asked, whatever is on show by then.

import { newId } from "../api.js";

/** @type {State} */
export const state = {
  about: null,
  view: "tell",
  told: newTold(),
  unsaved: [],
  stored: new Map(),
  storedId: 0,
  file: null,
  library: { filters: {}, query: null, rows: [], next: null, total: null, scroll: 0, loads: 0, deleted: null },
  tasks: [],
  notice: null,
  signIn: null,
  dictation: null,
  isDropping: false,
};

/** @returns {HandParts} */
export function handParts() {
  return {
    uid: newId(),
    labels: {},
    answers: {},
    correction: "",
    isHidden: false,
    position: null,
    player: 0,
    changes: null,
    sheet: null,
    format: "pokerstars",
    report: null,
    hint: "",
  };
}

/** @returns {ToldHand} */
export function newTold() {
  return { ...handParts(), kind: "told", text: "", telling: null, shelf: [], dropped: [], recordings: [] };
}

/** @type {(id: number) => StoredHand} */
export function storedHand(id) {
  /** @type {StoredHand} */
  const hand = state.stored.get(id) ?? { ...handParts(), kind: "stored", id, reading: null, loads: 0 };
  state.stored.set(id, hand);
  return hand;
}

/** @returns {Hand | null} */
export function shownHand() {
  if (state.view === "library") return null;
  return state.view === "hand" ? storedHand(state.storedId) : (state.file?.shown ?? state.told);
}

/** @type {(hand: Hand) => Reading | null} */
export function readingOf(hand) {
  return hand.kind === "told" ? (hand.telling?.versions.at(-1)?.reading ?? null) : hand.reading;
}

/**
 * A problem counts as the one note.
 * @type {(reading: Reading | null) => Note[]}
 */
export function notesOf(reading) {
  const problem = reading?.problem;
  if (!problem) return reading?.notes ?? [];
  const kind = problem.code === "impossible" ? "impossible" : "doubt";
  return [{ ...problem, kind, id: problem.question, message: problem.detail }];
}

/**
 * A room's hand stays as the room wrote it.
 * @type {(hand: Hand) => boolean}
 */
export function canMend(hand) {
  if (hand.kind !== "stored") return hand.kind === "told" && hand.telling !== null;
  return hand.reading?.origin === "typed" || hand.reading?.origin === "spoken";
}

/**
 * A sheet would show the cards that are hidden.
 * @type {(hand: Hand) => boolean}
 */
export function canEdit(hand) {
  return canMend(hand) && !hand.isHidden;
}

/**
 * Called when a hand gets another reading. An open sheet points into the old one.
 * @type {(hand: Hand, changes?: string[]) => void}
 */
export function showAnew(hand, changes) {
  clearTimeout(hand.player);
  Object.assign(hand, { position: null, player: 0, sheet: null, report: null, hint: "", changes: changes ?? null });
}
