// The text of an unsaved hand, and its readings. The built-in reader follows the typing; a model is asked on submit.

import { call, refusalOf } from "../api.js";
import { redraw } from "../render.js";
import { carryOver } from "./carry.js";
import { forget, takeUp } from "./keep.js";
import { newTold, showAnew, state } from "./state.js";
import { dismiss, run, say } from "./tasks.js";

const PAUSE_MS = 200;
const SHELF_SIZE = 5;
let timer = 0;

/**
 * An impossible hand is a reading too, since an answer can mend it.
 * @type {(body: object, signal?: AbortSignal) => Promise<Reading>}
 */
export async function parse(body, signal) {
  try {
    return await call("POST", "v1/parse", { query: { replay: "true" }, body, signal });
  } catch (error) {
    const { problem } = refusalOf(error);
    if (problem.code !== "impossible" || "edits" in body) throw error;
    return { notes: [], problem, draft: problem.draft, changes: problem.changes };
  }
}

/**
 * A telling as the server takes it.
 * @type {(telling: Telling) => {draft: unknown, told: string[]}}
 */
export function bodyOf({ recap, versions }) {
  const texts = versions.flatMap(({ followUp }) => followUp?.text ?? []);
  return { draft: versions.at(-1)?.reading.draft, told: [recap, ...texts] };
}

/** @type {(telling: Telling | null, text: string) => boolean} */
export function isOf(telling, text) {
  return telling?.recap.trimEnd() === text.trimEnd();
}

/**
 * A telling that cost a correction or a model's time is shelved, and comes back with its text.
 * @type {(hand: ToldHand, telling: Telling | null) => void}
 */
export function shelve(hand, telling) {
  if (telling && !hand.shelf.includes(telling) && (telling.versions.length > 1 || telling.reader === "model")) {
    hand.shelf = [...hand.shelf, telling].slice(-SHELF_SIZE);
  }
}

/** @type {(hand: ToldHand, telling: Telling | null) => void} */
function adopt(hand, telling) {
  hand.shelf = hand.shelf.filter((other) => other !== telling);
  shelve(hand, hand.telling);
  hand.telling = telling;
  showAnew(hand);
}

/** @type {(recap: string, reading: Reading, reader: string) => Telling} */
function newTelling(recap, reading, reader) {
  return { recap, reader: reading.reader?.kind ?? reader, versions: [{ reading }] };
}

/** @type {(hand: ToldHand, text: string) => void} */
export function write(hand, text) {
  hand.text = text;
  if (state.file && hand === state.told) state.file.shown = null;
  clearTimeout(timer);
  timer = setTimeout(() => preview(hand), PAUSE_MS);
}

/**
 * Gives the hand a reading of the text as it stands, and asks no model.
 * @type {(hand: ToldHand, signal?: AbortSignal) => Promise<void>}
 */
export async function catchUp(hand, signal) {
  const { text } = hand;
  if (!isOf(hand.telling, text)) {
    const shelved = hand.shelf.findLast((telling) => isOf(telling, text));
    if (shelved || !text.trim()) adopt(hand, shelved ?? null);
    else {
      const isWanted = () => hand.text === text && !isOf(hand.telling, text);
      const reading = await parse({ text, reader: "builtin" }, signal).catch((error) => {
        if (isWanted()) adopt(hand, null);
        throw error;
      });
      if (isWanted()) adopt(hand, newTelling(text, reading, "builtin"));
    }
  }
  // A reload keeps only the drafts and their notes.
  const reading = hand.telling?.versions.at(-1)?.reading;
  if (hand.telling && reading && !reading.replay && !reading.problem) {
    const { record, replay, text } = await parse(bodyOf(hand.telling), signal);
    Object.assign(reading, { record, replay, text });
  }
}

/**
 * Half a hand is no error, so its problem is only a hint on the table.
 * @type {(hand: ToldHand) => Promise<void>}
 */
export async function preview(hand) {
  const { text } = hand;
  await catchUp(hand).catch((error) => {
    const { code, detail } = refusalOf(error).problem;
    if (hand.text !== text) return;
    if (code === "not_a_hand") hand.hint = "Go on: the cards, and who did what.";
    else hand.hint = code === "unauthorized" && state.about?.token ? "Sign in to have this read." : detail;
  });
  redraw();
}

/**
 * Reads with the server's own reader.
 * @type {(hand: ToldHand) => Promise<void>}
 */
export function read(hand) {
  const hasModel = state.about?.reader !== "builtin";
  if (state.file) state.file.shown = null;
  return run(hand, "read", hasModel ? "The model is reading the hand" : "Reading", async (signal) => {
    const { text } = hand;
    const known = [hand.telling, ...hand.shelf].some((telling) => telling?.reader === "model" && isOf(telling, text));
    if (!hasModel || known || !text.trim()) await catchUp(hand, signal);
    else {
      const telling = newTelling(text, await parse({ text }, signal), "model");
      if (!isOf(telling, hand.text)) {
        shelve(hand, telling);
        return say("The model has read the text as it was before you typed on.");
      }
      adopt(hand, telling);
    }
    await carryOver(hand, "similar", signal);
  });
}

/** @type {(hand: ToldHand) => void} */
export function clear(hand) {
  state.tasks.filter((task) => task.owner === hand && task.name !== "save").forEach(dismiss);
  forget(hand);
  state.told = newTold();
  say("Cleared.", ["Bring it back", () => takeUp(hand)]);
}
