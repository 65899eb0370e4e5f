// An open file, with the list of its hands.

import { h } from "../render.js";
import { moreOfFile, saveFile } from "../state/file.js";
import { pause } from "../state/replay.js";
import { state } from "../state/state.js";
import { isBusy } from "../state/tasks.js";
import { group } from "./cards.js";
import { button, dayOf } from "./controls.js";
import { money, phrase } from "./money.js";

/** @type {(file: OpenFile) => View} */
export function filePanel(file) {
  const { blob, isBackup, hands, refused, next, outcome } = file;
  const count = `${next === null ? "" : "The first "}${hands.length} ${hands.length === 1 ? "hand" : "hands"}.`;
  const faults = refused.length > 0 && ` ${refused.length} cannot be replayed, such as ${refused[0]?.detail}`;
  const more =
    next !== null &&
    h(
      "li",
      {},
      button("Show more", () => moreOfFile(file), { "aria-disabled": isBusy(file, "more") }),
    );
  return h(
    "section",
    { id: "open-file", class: "panel stack file", "aria-labelledby": "file-title" },
    h("h2", { id: "file-title" }, blob.name),
    h("p", { class: "soft" }, isBackup ? "This is a backup of a library." : [count, faults]),
    !isBackup &&
      h(
        "ol",
        { id: "picker", "aria-label": "Hands of the file" },
        hands.map((hand) => row(file, hand)),
        more,
      ),
    h(
      "div",
      { class: "row" },
      (isBackup || hands.length > 1) &&
        button(isBackup ? "Restore it" : "Save them all", () => saveFile(file), {
          "aria-disabled": isBusy(file, "save"),
        }),
      button("Close the file", () => (state.file = null), { class: "quiet" }),
    ),
    h("p", { id: "file-outcome", class: "changes", role: "status" }, outcome),
  );
}

/** @type {(file: OpenFile, hand: FileHand) => Child} */
function row(file, hand) {
  const { number, at, record, replay } = hand.reading;
  if (!record || !replay) return null;
  const hero = record.players.find(({ hero }) => hero);
  const facts = [`${number}. ${money(replay.title, record.unit)}`, hero?.seat, at && dayOf(at, true)];
  const ending = replay.steps.at(-1)?.text.split("\n").at(-1) ?? "";
  const dealt = [hero?.cards, !hand.isHidden && record.boards[0]];
  const content = [
    h(
      "span",
      { class: "dealt" },
      dealt.map((cards) => cards && group({ cards, suits: null })),
    ),
    h("small", {}, facts.filter(Boolean).join(" · "), hand.savedAs && h("span", { class: "tag" }, "saved")),
    !hand.isHidden && h("span", {}, phrase({ hand, record, replay }, ending)),
  ];
  const pick = () => {
    if (file.shown) pause(file.shown);
    file.shown = hand;
  };
  return h("li", {}, button(content, pick, { "aria-current": file.shown === hand }));
}
