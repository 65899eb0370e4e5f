// Answers, corrections, edits and undo, for a hand that is saved or not.

import { Refusal, newId } from "../api.js";
import { meaningOf } from "./carry.js";
import { notesOf, readingOf, showAnew } from "./state.js";
import { changeStored } from "./stored.js";
import { run, say } from "./tasks.js";
import { bodyOf, parse, preview, shelve } from "./telling.js";

/**
 * "That's right" changes nothing in the hand, but closes its question.
 * @type {(reading: Reading, question: string | undefined) => boolean}
 */
function wasUsed(reading, question) {
  if (reading.changes?.length) return true;
  const isOpen = notesOf(reading).some(({ id }) => id === question);
  return question !== undefined && !isOpen;
}

/** @type {(hand: ToldHand, followUp: FollowUp, signal: AbortSignal) => Promise<boolean>} */
export async function amendTold(hand, followUp, signal) {
  const { telling } = hand;
  if (!telling) return false;
  const { text, question, edits } = followUp;
  const reading = await parse({ ...bodyOf(telling), ...(edits ? { edits } : { text, question }) }, signal);
  // One wrong tap on an answer must not take a whole hand off the table.
  if (question && reading.problem && !telling.versions.at(-1)?.reading.problem) throw new Refusal(reading.problem);
  const isUsed = wasUsed(reading, question);
  const summary = text ?? reading.changes?.[0] ?? followUp.summary;
  if (isUsed) telling.versions.push({ followUp: { ...followUp, summary }, reading });
  if (hand.telling === telling) showOutcome(hand, followUp, reading, isUsed);
  else shelve(hand, telling);
  return isUsed;
}

/** @type {(hand: Hand, amendment: Amendment, reading: Reading, isUsed: boolean) => void} */
function showOutcome(hand, { edits }, { changes }, isUsed) {
  if (isUsed) return showAnew(hand, changes?.length ? changes : ["Noted."]);
  hand.sheet = null;
  if (edits) say("That changed nothing.");
  else hand.changes = [];
}

/** @type {(hand: Hand, amendment: Amendment, used?: () => void) => Promise<void>} */
function amend(hand, amendment, used) {
  const seen = readingOf(hand);
  if (hand.kind === "stored") {
    return changeStored(hand, "messages", amendment, (reading) => {
      const isUsed = wasUsed(reading, amendment.question);
      showOutcome(hand, amendment, reading, isUsed);
      if (isUsed) used?.();
    });
  }
  const meaning = meaningOf(seen?.record, amendment.edits ?? []);
  const followUp = { ...amendment, id: newId(), summary: amendment.text ?? "An edit", meaning };
  return run(hand, "change", "Changing the hand", async (signal) => {
    // A retry may come after the text has been read anew.
    const isStale = meaningOf(readingOf(hand)?.record, amendment.edits ?? []) !== meaning;
    if (hand.kind === "told" && !isStale && (await amendTold(hand, followUp, signal))) used?.();
  });
}

/** @type {(hand: Hand, ...edits: Edit[]) => Promise<void>} */
export function edit(hand, ...edits) {
  const { position } = hand;
  // The replay stays at what was tapped. On a phone the notes, which list the changes, are out of sight.
  return amend(hand, { edits }, () => {
    hand.position = position;
    say(hand.changes?.join("\n") ?? "");
  });
}

/**
 * Words that were of no use stay in their box, to be put another way.
 * @type {(hand: Hand, question: string, text: string) => Promise<void>}
 */
export function answer(hand, question, text) {
  return amend(hand, { text, question }, () => hand.answers[question] === text && delete hand.answers[question]);
}

/** @type {(hand: Hand) => Promise<void>} */
export function correct(hand) {
  const text = hand.correction;
  return amend(hand, { text }, () => hand.correction === text && (hand.correction = ""));
}

/** @type {(hand: Hand) => boolean} */
export function canUndo(hand) {
  if (hand.kind === "stored") return Boolean(hand.reading?.can_undo);
  return hand.kind === "told" && (hand.telling?.versions.length ?? 0) > 1;
}

/** @type {(hand: Hand) => void} */
export function undo(hand) {
  if (hand.kind === "stored") changeStored(hand, "undo", null, ({ changes }) => showAnew(hand, changes));
  if (hand.kind !== "told" || !canUndo(hand)) return;
  hand.dropped.push(hand.telling?.versions.pop()?.followUp?.id ?? "");
  showAnew(hand);
  preview(hand);
}
