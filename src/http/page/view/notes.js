// The notes, with the ways to answer each question, and the box for any other correction.

import { h } from "../render.js";
import { answer, canUndo, correct, undo } from "../state/mending.js";
import { canMend, notesOf, readingOf } from "../state/state.js";
import { isBusy } from "../state/tasks.js";
import { openerOf } from "../sheets/open.js";
import { button, input } from "./controls.js";

const NOTHING = 'Nothing changed. Tap what is wrong, or name the street and the fact, as in "I bet 30 on the flop".';
/** @type {Record<string, string>} In place of the server's advice to callers of the API. */
const FOR_PLAYERS = { another_hand: "Another hand seems to start here. Only the first was read: tell each by itself." };

/** @type {(note: Note) => boolean} */
export function isDoubt({ kind }) {
  return kind === "doubt" || kind === "mismatch";
}

/** @type {(hand: Hand) => Child} */
export function notes(hand) {
  const all = notesOf(readingOf(hand));
  if (hand.isHidden || (!canMend(hand) && all.length === 0)) return null;
  const isNothing = hand.changes?.length === 0;
  const messages = messagesOf(hand).map((text) => h("li", {}, text));
  return h(
    "section",
    { id: "notes", class: "panel notes", "aria-label": "Questions and notes" },
    h("ul", { id: "messages", class: "messages", "aria-label": "Your corrections" }, messages),
    h(
      "p",
      { id: "changes", class: ["changes", isNothing && "none"], role: "status" },
      isNothing
        ? h("span", { after: (words, isNew) => isNew && words.scrollIntoView({ block: "nearest" }) }, NOTHING)
        : hand.changes?.join("\n"),
    ),
    h(
      "ol",
      { id: "note-list" },
      all.map((note, index) => item(hand, note, index)),
    ),
    canMend(hand) && correction(hand),
  );
}

/**
 * The follow-ups that stand.
 * @type {(hand: Hand) => string[]}
 */
function messagesOf(hand) {
  if (hand.kind === "told") return hand.telling?.versions.flatMap(({ followUp }) => followUp?.summary ?? []) ?? [];
  const messages = hand.kind === "stored" ? (hand.reading?.messages ?? []) : [];
  return messages.filter(({ effect, undone }) => !undone && effect === "applied").map(({ text }) => text ?? "An edit");
}

/** @type {(hand: Hand, note: Note, index: number) => View} */
function item(hand, note, index) {
  const { id, kind, code, message, quote, question, target } = note;
  const change = target && openerOf(hand, target);
  return h(
    "li",
    { key: id, class: kind },
    h(
      "p",
      {},
      h("b", { class: "badge" }, `${index + 1} ${kind}`),
      `${FOR_PLAYERS[code] ?? message} `,
      quote && [h("q", {}, quote), " "],
      change && button("Change", change, { class: "link", "aria-label": `Change what note ${index + 1} is about` }),
    ),
    id && canMend(hand) && [question && answerBox(hand, id, question), choices(hand, id, note)],
  );
}

/** @type {(hand: Hand, id: string, question: string) => View} */
function answerBox(hand, id, question) {
  const text = hand.answers[id] ?? "";
  const send = async () => {
    await answer(hand, id, text);
    // The box has gone with its question, so the next takes the focus.
    if (document.activeElement !== document.body) return;
    /** @type {HTMLElement | null} */ (document.querySelector("#notes input"))?.focus({ preventScroll: true });
  };
  const box = input(text, (typed) => (hand.answers[id] = typed), { required: true });
  return h(
    "form",
    { class: "answer", onsubmit: send },
    h("label", {}, h("span", {}, question), box),
    h("button", { "aria-disabled": isBusy(hand, "change") }, "Answer"),
  );
}

/** @type {(hand: Hand, id: string, note: Note) => View} */
function choices(hand, id, note) {
  const isProblem = Boolean(readingOf(hand)?.problem);
  /** @type {(text: string, look?: string) => View} */
  const choice = (text, look) =>
    button(text, () => answer(hand, id, text), { class: look, "aria-disabled": isBusy(hand, "change") });
  return h(
    "div",
    { class: "row choices", role: "group", "aria-label": "Answers" },
    note.question && note.choices?.map((text) => choice(text)),
    !isProblem && [isDoubt(note) && choice("That's right"), note.question && choice("I don't remember", "quiet")],
  );
}

/** @type {(hand: Hand) => View} */
function correction(hand) {
  const busy = { "aria-disabled": isBusy(hand, "change") };
  return h(
    "form",
    { id: "amend", class: "row", onsubmit: () => correct(hand) },
    input(hand.correction, (text) => (hand.correction = text), {
      id: "correction",
      "aria-label": "Correct or add something",
      placeholder: "Correct or add…",
      required: true,
    }),
    h("button", busy, "Send"),
    canUndo(hand) && button("Undo", () => undo(hand), { id: "undo", class: "quiet", ...busy }),
  );
}
