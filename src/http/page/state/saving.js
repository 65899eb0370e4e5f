// Puts a hand in the library, with the labels that were typed on it.

import { call, keyOf, refusalOf } from "../api.js";
import { addressOf, go } from "./address.js";
import { carryOver } from "./carry.js";
import { forget } from "./keep.js";
import { newTold, readingOf, shownHand, state, storedHand } from "./state.js";
import { load } from "./stored.js";
import { dismiss, isBusy, run, say, taskOf } from "./tasks.js";
import { bodyOf, catchUp, isOf } from "./telling.js";

/**
 * Sends only those that were typed, since another tab may have changed the rest.
 * @type {(id: number, labels: Labels, signal: AbortSignal) => Promise<unknown>}
 */
async function sendLabels(id, labels, signal) {
  const typed = Object.entries(labels).map(([name, text]) => [name, text?.trim() || null]);
  return typed.length && call("PATCH", `v1/hands/${id}`, { body: Object.fromEntries(typed), signal });
}

/** @type {(labels: Labels, sent: Labels) => Labels} */
function typedSince(labels, sent) {
  const names = /** @type {LabelName[]} */ (Object.keys(labels));
  return Object.fromEntries(names.filter((name) => labels[name] !== sent[name]).map((name) => [name, labels[name]]));
}

/** @type {(hand: Hand) => Promise<void>} */
export function save(hand) {
  return run(hand, "save", "Saving", (signal) => {
    if (hand.kind === "told") return saveTold(hand, signal);
    return hand.kind === "file" ? saveFromFile(hand, signal) : saveLabels(hand, signal);
  });
}

/**
 * Where the model fails again, the library keeps a flat log.
 * @type {(hand: ToldHand) => Promise<void>}
 */
export function saveText(hand) {
  dismiss(taskOf(hand, "read"));
  return run(hand, "save", "Saving", (signal) => store(hand, { text: hand.text }, signal));
}

/** @type {(hand: ToldHand, signal: AbortSignal) => Promise<void>} */
async function saveTold(hand, signal) {
  await catchUp(hand, signal).catch((error) => {
    if (!["needs_model", "not_a_hand"].includes(refusalOf(error).problem.code)) throw error;
  });
  await carryOver(hand, "similar", signal);
  const { telling, text } = hand;
  await store(hand, telling && isOf(telling, text) ? bodyOf(telling) : { text }, signal);
}

/** @type {(hand: ToldHand, body: object, signal: AbortSignal) => Promise<void>} */
async function store(hand, body, signal) {
  const [text, reading, labels] = [hand.text, readingOf(hand), { ...hand.labels }];
  const { id } = await call("POST", "v1/hands", { body, key: keyOf(hand, body), signal });
  await sendLabels(id, labels, signal);
  const stored = Object.assign(storedHand(id), { isHidden: hand.isHidden });
  const isSpoken = hand.recordings.length > 0 || state.dictation?.hand === hand;
  if (hand.text !== text || readingOf(hand) !== reading || isBusy(hand, "change") || isSpoken) {
    return say(`Saved as hand ${id}. What you added since is still here, unsaved.`, openOffer(stored));
  }
  Object.assign(stored, {
    answers: hand.answers,
    correction: hand.correction,
    labels: typedSince(hand.labels, labels),
  });
  const wasShown = shownHand() === hand;
  state.tasks.filter((task) => task.owner === hand && task.name !== "save").forEach(dismiss);
  forget(hand);
  if (state.told === hand) state.told = newTold();
  if (wasShown) go(addressOf(stored));
  say(`Saved as hand ${id}.`);
}

/** @type {(hand: StoredHand) => Offer} */
function openOffer(hand) {
  return ["Open it", () => go(addressOf(hand))];
}

/** @type {(hand: FileHand, signal: AbortSignal) => Promise<void>} */
async function saveFromFile(hand, signal) {
  const labels = { ...hand.labels };
  /** @type {Imported} */
  const { added, known } = await call("POST", "v1/hands/import", { body: new Blob([hand.reading.source]), signal });
  const id = Number(added[0] ?? known[0]);
  await sendLabels(id, labels, signal);
  hand.savedAs = id;
  say(`Saved as hand ${id}.`, openOffer(Object.assign(storedHand(id), { isHidden: hand.isHidden })));
}

/** @type {(hand: StoredHand, signal: AbortSignal) => Promise<void>} */
async function saveLabels(hand, signal) {
  const labels = { ...hand.labels };
  await sendLabels(hand.id, labels, signal);
  await load(hand, signal);
  hand.labels = typedSince(hand.labels, labels);
  say(`The labels of hand ${hand.id} are saved.`);
}
