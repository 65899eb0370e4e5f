// The box that a hand is told in.

import { h } from "../render.js";
import { carryOver, owed } from "../state/carry.js";
import { dictate, discard, stopDictation, transcribe } from "../state/dictation.js";
import { openFile } from "../state/file.js";
import { forget, takeUp } from "../state/keep.js";
import { handOver } from "../state/sharing.js";
import { notesOf, readingOf, state } from "../state/state.js";
import { isBusy, run } from "../state/tasks.js";
import { clear, isOf, read, write } from "../state/telling.js";
import { button, input, scrollToPart } from "./controls.js";
import { markedWords } from "./words.js";

const EXAMPLES = {
  "A message":
    "1/3, 300 effective. I make it 15 on the button with AKs, BB calls. Flop Kh7h2c, he checks, I bet 20, he calls. Turn 9s x/x. River 4d, he leads, I call and he shows 99.",
  Shorthand:
    "2/5 6max. UTG opens 15, CO calls, I 3b QsQd to 70 SB, only CO calls. Js8h3d b60 c. Turn 2c, I check, he bets 150. Hero?",
  Omaha:
    "1/2 PLO. I have 400 and raise AsAhKsJd to 7 in the CO. Sal on the button has 90 and calls, BB has 250 and calls. Flop Ad Ts 4s, BB bets 20, I raise to 80, Sal goes all in, BB calls, I call. Turn 2h, BB jams, I call. River 9c. Sal shows TcTd8h7h, BB shows KdQcJh9h.",
};

/** @type {(hand: ToldHand) => View} */
export function composer(hand) {
  const submit = async () => {
    await read(hand);
    if (document.activeElement?.id === "read") scrollToPart("hand");
  };
  const examples = Object.entries(EXAMPLES).map(([name, text]) => button(name, () => write(hand, text)));
  return h(
    "form",
    { id: "composer", class: "panel composer", onsubmit: submit },
    h("label", { for: "recap" }, "Tell a hand"),
    box(hand),
    buttons(hand),
    !hand.text &&
      h("div", { id: "examples", class: "row examples", role: "group", "aria-label": "Examples" }, "Try", examples),
    hand.recordings.map((recording) => keptRecording(hand, recording)),
    earlierCorrections(hand),
    !hand.text && state.unsaved.map(unsavedHand),
  );
}

/** @type {(hand: ToldHand) => View} */
function box(hand) {
  const notes = isOf(hand.telling, hand.text) && !hand.isHidden ? notesOf(readingOf(hand)) : [];
  /** @type {Props} */
  const props = {
    id: "recap",
    class: "words",
    maxlength: 20000,
    spellcheck: "false",
    placeholder: "1/3, I raise AK to 15 on the button, BB calls. Flop K72…",
    onkeydown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && read(hand),
  };
  return h(
    "div",
    { class: "editable" },
    // The box is as tall as its marks, whose last line would else collapse when it is empty.
    h("div", { id: "recap-marks", class: "words", "aria-hidden": true }, markedWords(`${hand.text}\n`, notes)),
    input(hand.text, (text) => write(hand, text), props, "textarea"),
  );
}

/** @type {(hand: ToldHand) => View} */
function buttons(hand) {
  const isDictating = state.dictation !== null;
  const clearBox = () => {
    clear(hand);
    document.getElementById("recap")?.focus();
  };
  return h(
    "div",
    { class: "row" },
    h(
      "button",
      { id: "read", class: "primary", "aria-disabled": isBusy(hand, "read") },
      state.about && state.about.reader !== "builtin" ? "Read with the model" : "Read",
    ),
    state.about?.transcriber &&
      button(isDictating ? "Stop" : "Dictate", () => (isDictating ? stopDictation() : dictate(hand)), {
        id: "microphone",
        "aria-pressed": String(isDictating),
      }),
    button("Open a file", () => document.getElementById("file")?.click(), { id: "choose" }),
    hand.text && !isDictating && !hand.recordings.length && button("Clear", clearBox, { id: "clear", class: "quiet" }),
    h("input", {
      id: "file",
      type: "file",
      "aria-label": "A hand file or a recording",
      hidden: true,
      onchange: ({ target }) => {
        openFile(target.files[0]);
        target.value = "";
      },
    }),
  );
}

/** @type {(words: string, ...buttons: Child[]) => View} */
function aside(words, ...buttons) {
  return h("div", { class: "row aside" }, h("p", {}, words), buttons);
}

/** @type {(hand: ToldHand, recording: Recording) => Child} */
function keptRecording(hand, recording) {
  if (isBusy(recording, "transcribe")) return null;
  const extension = recording.blob.type.match(/\/(\w+)/)?.[1] ?? "webm";
  return aside(
    "A recording is kept, and not yet transcribed.",
    button("Transcribe", () => transcribe(hand, recording)),
    button("Download it", () => handOver(recording.blob, `recording.${extension}`)),
    button("Discard", () => discard(hand, recording), { class: "quiet" }),
  );
}

/** @type {(hand: ToldHand) => Child} */
function earlierCorrections(hand) {
  const followUps = owed(hand);
  if (!hand.telling || followUps.length === 0) return null;
  const apply = () => run(hand, "change", "Changing the hand", (signal) => carryOver(hand, "all", signal));
  return aside(
    `Your corrections were for an earlier text: ${followUps.map(({ summary }) => summary).join("; ")}`,
    button("Apply them again", apply, { "aria-disabled": isBusy(hand, "change") }),
    button("Drop them", () => hand.dropped.push(...followUps.map(({ id }) => id)), { class: "quiet" }),
  );
}

/** @type {(kept: KeptHand) => View} */
function unsavedHand(kept) {
  return aside(
    `Left unsaved: ${kept.text.trim() ? `${kept.text.slice(0, 70)}…` : "a recording"}`,
    button("Take it up", () => takeUp(kept)),
    button("Forget it", () => forget(kept), { class: "quiet" }),
  );
}
