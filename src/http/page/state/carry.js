// Carries corrections over to a new reading of an edited text.

import { refusalOf } from "../api.js";
import { amendTold } from "./mending.js";
import { notesOf, readingOf } from "./state.js";
import { say } from "./tasks.js";

const SIMILAR_SHARE = 0.7;

/** @type {(telling: Telling | null) => FollowUp[]} */
function followUpsOf(telling) {
  return telling?.versions.flatMap(({ followUp }) => followUp ?? []) ?? [];
}

/**
 * Whether one text is an edit of the other, as against another hand typed over it.
 * @type {(earlier: string, later: string) => boolean}
 */
function isSimilar(earlier, later) {
  const pairs = (/** @type {string} */ text) =>
    text.split(/\s+/).map((word, index, words) => `${words[index - 1]} ${word}`);
  const [old, kept] = [pairs(earlier), new Set(pairs(later))];
  return old.filter((pair) => kept.has(pair)).length >= old.length * SIMILAR_SHARE;
}

/**
 * The corrections that were made to earlier readings, and that this one lacks.
 * @type {(hand: ToldHand, which?: "similar" | "all") => FollowUp[]}
 */
export function owed(hand, which = "all") {
  const done = new Set([...hand.dropped, ...followUpsOf(hand.telling).map(({ id }) => id)]);
  const shelved = hand.shelf.filter(({ recap }) => which === "all" || isSimilar(recap, hand.text));
  return shelved.flatMap(followUpsOf).filter(({ id }) => !done.has(id) && done.add(id));
}

/**
 * What an edit's pointers mean: they hold in another record only if it has the same players and events at them.
 * @type {(record: HandRecord | null | undefined, edits: Edit[]) => string}
 */
export function meaningOf(record, edits) {
  const meanings = edits.map(({ target }) => {
    const [, list, index] = target.split("/");
    if (list === "players") return record?.players[Number(index)]?.seat;
    if (list !== "events") return list;
    return record?.events.slice(0, Number(index) + 1).map(({ street, seat, action }) => [street, seat, action]);
  });
  return JSON.stringify(meanings);
}

/** @type {(hand: ToldHand, followUp: FollowUp) => boolean} */
function fits(hand, { edits, question, meaning }) {
  const reading = readingOf(hand);
  if (edits) return meaningOf(reading?.record, edits) === meaning;
  return !question || notesOf(reading).some(({ id }) => id === question);
}

/** @type {(hand: ToldHand, which: "similar" | "all", signal: AbortSignal) => Promise<void>} */
export async function carryOver(hand, which, signal) {
  const { telling } = hand;
  const left = [];
  for (const followUp of owed(hand, which)) {
    if (!telling || hand.telling !== telling) break;
    const isApplied =
      fits(hand, followUp) &&
      (await amendTold(hand, followUp, signal).catch((error) => {
        if (["impossible", "invalid_request"].includes(refusalOf(error).problem.code)) return false;
        throw error;
      }));
    if (!isApplied) {
      hand.dropped.push(followUp.id);
      left.push(followUp.summary);
    }
  }
  if (left.length) say(`The new reading has no place for: ${left.join("; ")}`, ["OK", () => {}]);
}
