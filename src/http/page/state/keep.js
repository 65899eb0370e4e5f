// Keeps what was typed through a reload. Each tab has its own; an unsaved hand is also left where a later tab finds it.

import { browserMemory, keptRecordings, tabMemory } from "../memory.js";
import { redraw } from "../render.js";
import { newTold, state, storedHand } from "./state.js";
import { preview } from "./telling.js";

const UNSAVED = "unsaved.";
/** The server makes these again from the draft. */
const DERIVED = ["replay", "record", "hand"];

/** @type {Map<string, string>} */
const written = new Map();

/** @type {(hand: Hand) => Partial<HandParts>} */
function typedOn({ uid, labels, answers, correction, isHidden }) {
  return { uid, labels, answers, correction, isHidden };
}

/** @type {(text: string) => any} */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/**
 * Writes only what this tab has changed, so that a redraw does not put back what another has taken away.
 * @type {(memory: typeof tabMemory, key: string, value: string) => void}
 */
function write(memory, key, value) {
  if (written.get(key) !== value) memory.set(key, value);
  written.set(key, value);
}

export function keepState() {
  const { uid, text, telling, shelf, dropped, recordings } = state.told;
  const told = JSON.stringify({ ...typedOn(state.told), text, telling, shelf, dropped }, (key, value) =>
    key === "reading" ? { ...value, ...Object.fromEntries(DERIVED.map((name) => [name])) } : value,
  );
  write(tabMemory, "told", told);
  write(browserMemory, UNSAVED + uid, text.trim() || recordings.length ? told : "");
  write(tabMemory, "stored", JSON.stringify([...state.stored].map(([id, hand]) => [id, typedOn(hand)])));
}

export async function restoreState() {
  // Earlier releases kept one text for all tabs.
  state.told = await revived({ text: browserMemory.get("text"), ...parsed(tabMemory.get("told")) });
  browserMemory.set("text", "");
  for (const [id, typed] of parsed(tabMemory.get("stored")) ?? []) Object.assign(storedHand(id), typed);
  const others = browserMemory.keys(UNSAVED).filter((key) => key !== UNSAVED + state.told.uid);
  state.unsaved = others.flatMap((key) => parsed(browserMemory.get(key)) ?? []);
}

/** @type {(kept: Partial<ToldHand>) => Promise<ToldHand>} */
async function revived(kept) {
  return { ...newTold(), ...kept, recordings: kept.uid ? await keptRecordings(kept.uid) : [] };
}

/**
 * For a hand that is saved or cleared.
 * @type {(hand: {uid: string}) => void}
 */
export function forget({ uid }) {
  state.unsaved = state.unsaved.filter((other) => other.uid !== uid);
  browserMemory.set(UNSAVED + uid, "");
  written.delete(UNSAVED + uid);
}

/**
 * Puts a hand in the box, and sets aside any that is there.
 * @type {(kept: KeptHand) => Promise<void>}
 */
export async function takeUp(kept) {
  const hand = await revived(kept);
  state.unsaved = state.unsaved.filter((other) => other.uid !== kept.uid);
  if (state.told.text.trim() || state.told.recordings.length) state.unsaved.push(state.told);
  state.told = hand;
  preview(hand);
  redraw();
}
