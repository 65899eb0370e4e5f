// The list of saved hands, its filters, and the deleted ones.

import { h } from "../render.js";
import { applyFilters, moreRows, toggleDeleted } from "../state/library.js";
import { state } from "../state/state.js";
import { restore } from "../state/stored.js";
import { isBusy } from "../state/tasks.js";
import { group } from "./cards.js";
import { button, dayOf, field, input, select } from "./controls.js";
import { money, withFigures } from "./money.js";

const ANY = ["", "Any"];
const SEATS = ["UTG", "UTG1", "UTG2", "MP", "LJ", "HJ", "CO", "BTN", "SB", "BB"].map((seat) => [seat]);
const RESULTS = Object.entries({ won: "Won", lost: "Lost", split: "Split", open: "Open", flat: "Not replayed" });

/** @type {(library: Library) => View} */
export function library(library) {
  const { rows, total, next, deleted } = library;
  const tell = h("a", { href: "#/" }, "Tell one");
  return h(
    "main",
    { id: "library", class: "library" },
    filters(library),
    total &&
      h(
        "p",
        { id: "count", class: "soft", role: "status" },
        `${total.toLocaleString("en")} ${total === 1 ? "hand" : "hands"}`,
      ),
    h("ul", { id: "hands", class: "hands", "aria-label": "Hands" }, rows.map(row)),
    total === 0 &&
      h("p", { id: "no-hands", class: "panel" }, "No hands here. ", tell, " and save it, or loosen the filters."),
    next && button("Show more", moreRows, { id: "more", "aria-disabled": isBusy(library, "list") }),
    h(
      "section",
      { id: "deleted", class: "panel stack" },
      button("Recently deleted", toggleDeleted, { class: "quiet", "aria-expanded": String(deleted !== null) }),
      deleted?.map(({ id, summary }) =>
        h(
          "p",
          {},
          `${id}. ${summary} `,
          button("Bring back", () => restore(id)),
        ),
      ),
      deleted?.length === 0 && h("p", {}, "None in the last 30 days."),
    ),
  );
}

/** @type {(library: Library) => View} */
function filters(library) {
  /** @type {(name: string) => [string, (value: string) => void]} */
  const bound = (name) => [library.filters[name] ?? "", (value) => (library.filters[name] = value)];
  return h(
    "form",
    { id: "filters", class: "panel fields", role: "search", onsubmit: applyFilters, onchange: applyFilters },
    field("Stakes", input(...bound("stakes"), { placeholder: "1/3" })),
    field("Seat", select(...bound("seat"), [ANY, ...SEATS])),
    field("Result", select(...bound("result"), [ANY, ...RESULTS])),
    field("Tag", input(...bound("tag"))),
    field("Venue", input(...bound("venue"))),
    field("From", input(...bound("since"), { type: "date" })),
    field("To", input(...bound("until"), { type: "date" })),
    h("button", {}, "Filter"),
  );
}

/** @type {(hand: Summary) => View} */
function row(hand) {
  const { id, marks, tag, summary } = hand;
  const isHidden = state.stored.get(id)?.isHidden;
  const game = `${money(hand.stakes ?? "", marks?.unit)} ${hand.game ?? ""}`.trim();
  const facts = [game, hand.seat, hand.venue, dayOf(hand.at)].filter(Boolean).join(" · ");
  const dealt = [hand.hero_cards ?? [], isHidden ? [] : hand.board].map((cards) => group({ cards, suits: null }));
  const story = hand.has_structured ? withFigures(summary, marks?.unit) : `Not replayed: ${summary}`;
  const doubt = marks?.is_doubted && h("span", { class: "tag doubt" }, "may be wrong");
  return h(
    "li",
    { key: id, class: "panel" },
    h(
      "a",
      { href: `#/hand/${id}` },
      h("span", { class: "dealt" }, dealt),
      h("span", { class: "story" }, isHidden ? "The result is hidden." : story),
      h("small", {}, facts, tag && h("span", { class: "tag" }, tag), doubt),
      !isHidden && net(hand),
    ),
  );
}

/** @type {(hand: Summary) => Child} */
function net({ hero_net: value, marks }) {
  if (value === null) return null;
  const unit = marks?.unit === "big_blinds" ? " bb" : marks?.unit === "money" ? ` ${marks.currency}` : "";
  const sign = `${marks?.certainty === "estimated" ? "~" : ""}${value > 0 ? "+" : ""}`;
  const text = `${sign}${money(String(value), marks?.unit)}${unit}${marks?.is_doubted ? " ?" : ""}`;
  return h("b", { class: ["net", value > 0 && "up", value < 0 && "down"] }, text);
}
