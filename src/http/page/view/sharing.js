// The ways to take a hand elsewhere.

import { h } from "../render.js";
import { copy, download, forumText } from "../state/sharing.js";
import { readingOf, state } from "../state/state.js";
import { isBusy } from "../state/tasks.js";
import { button, select } from "./controls.js";

/** @type {(hand: Hand) => Child} */
export function sharing(hand) {
  if (!readingOf(hand)?.replay) return null;
  const { report } = hand;
  const formats = state.about?.formats.map(({ name, title }) => [name, title]) ?? [];
  const choose = (/** @type {string} */ format) => Object.assign(hand, { format, report: null });
  return h(
    "section",
    { id: "sharing", class: "panel sharing", "aria-label": "Share" },
    h(
      "div",
      { class: "row" },
      button("Copy as forum text", () => copy(forumText(hand)), { id: "copy" }),
      select(hand.format, choose, formats, { id: "format", "aria-label": "Format" }),
      button("Download", () => download(hand, false), { id: "download", "aria-disabled": isBusy(hand, "download") }),
    ),
    h(
      "div",
      { id: "export-notes", class: "export-notes", role: "status" },
      report && [
        h("p", {}, report.heading),
        h(
          "ul",
          {},
          report.lines.map((line) => h("li", {}, line)),
        ),
        report.canFill && button("Fill the gaps and download", () => download(hand, true), { class: "primary" }),
      ],
    ),
  );
}
